//! Plans: things of a given size, each to be placed somewhere in a window.
//!
//! A [`Spec`] lists the rows and the rules, in whole ticks, and a [`Problem`] is one that has been
//! validated. [`evaluate`] confirms that placements are a valid plan and adds up their value.
//! [`check_plan`] also recomputes a bound on every valid plan from the prices of a
//! [`PlanCertificate`].
//!
//! ```
//! use rectsolve_check::plan::{Area, Grid, PlanCertificate, Placement, Problem, Row, Spec};
//! use rectsolve_check::plan::check_plan;
//!
//! // Two jobs of 3 hours, worth 6 each, and a machine that is free for 3 hours.
//! let job = |item| Row::new(item, Area::interval(0, 3), 3).with_weight(6.0);
//! let problem = Problem::new(Spec::new(vec![job(0), job(1)]))?;
//!
//! // If those hours cost 6, no job gains anything beyond their price.
//! let hours = Grid::new(0, vec![0, 3], vec![0, 1], vec![6.0]);
//! let certificate = PlanCertificate::new(&problem, vec![hours], 0.0, 6.0);
//! assert!(check_plan(&problem, &[Placement::new(1, 0, 0, 0)], &certificate)?.optimal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod area;
mod bound;
mod certificate;
mod check;
mod error;
mod footprint;
mod money;
mod problem;
mod spec;
mod tariff;

pub use area::Area;
pub use certificate::{Grid, PlanCertificate};
pub use check::{Placement, Totals, check_plan, evaluate};
pub use error::{Fault, SpecError};
pub use problem::Problem;
pub use spec::{Earlier, Item, MAX_COPIES, MAX_TICKS, Obstacle, Row, Spec};
#[doc(hidden)]
pub use {
    bound::{Goal, blocked, gain_bound},
    footprint::{Footprint, Misfit, ceil_to, floor_to},
    money::{Money, gcd},
};
