//! Places things of a given size within their windows, so that none overlap and the value is
//! greatest. Every plan comes with an upper bound, and says whether it is proved optimal.
//!
//! ```
//! use rectsolve_plan::{Area, Problem, Row, Spec, check_plan, plan};
//!
//! // Three jobs of 4 hours, all due within 10, on one machine.
//! let job = |job, fee| Row::new(job, Area::interval(0, 10), 4).with_weight(fee);
//! let problem = Problem::new(Spec::new(vec![job(0, 5.0), job(1, 3.0), job(2, 4.0)]))?;
//! let best = plan(&problem)?;
//! assert_eq!(best.totals().value, 9.0);
//!
//! // The checker shares no search with the solver.
//! check_plan(&problem, best.placements(), best.certificate())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Spec`] lists the rules. [`plan_with`] takes a time limit, an effort, a seed, threads and a
//! progress callback. [`reasons`] says why rows are left out.
//!
//! # Features
//!
//! - `serde`: the certificate's JSON form.

mod budget;
mod component;
mod conflict;
mod construct;
mod free;
mod improve;
mod model;
mod outcome;
mod prove;
mod random;
mod reasons;
mod schedule;
mod solve;

pub use outcome::{Plan, PlanError};
pub use reasons::{Reason, reasons};
pub use rectsolve_check::plan::{
    Area, Earlier, Fault, Grid, Item, MAX_COPIES, MAX_TICKS, Obstacle, Placement, PlanCertificate,
    Problem, Row, Spec, SpecError, Totals, check_plan, evaluate,
};
pub use rectsolve_check::{Bounds, Touching};
pub use rectsolve_run::{Effort, Options, Progress, Stop};
pub use solve::{plan, plan_with};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
