//! Chooses the heaviest intervals or rectangles that fit in K rooms, lanes or pages, and proves how
//! good the choice is. Time and memory follow the rectangles, whatever K is.
//!
//! ```
//! use rectsolve_layers::{Family, LayerProblem, Options, Problem, select_in_layers};
//!
//! // Three stays that share a night, and two rooms.
//! let stays = Family::new([[0.0, 0.0, 3.0, 1.0], [1.0, 0.0, 4.0, 1.0], [2.0, 0.0, 5.0, 1.0]])?;
//! let rooms = LayerProblem::new(Problem::new(&stays, &[3.0, 1.0, 2.0])?, 2)?;
//! let plan = select_in_layers(&rooms, Options::default())?;
//! assert_eq!((plan.chosen(), plan.layers()), (&[0, 2][..], &[0, 1][..]));
//! assert!(plan.is_optimal());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`LayerProblem`] also takes pins, required groups, and an [`Earlier`] answer with the costs of
//! leaving it. [`check_layering`] confirms an answer and its bound without the solver, and
//! [`explain`] says why each rectangle was left out.
//!
//! # Features
//!
//! - `serde`: serialization of [`Layering`], its certificate and the other data types.
//! - `geo-types`: conversions between [`Rect`] and `geo_types::Rect`.

mod beam;
mod board;
mod error;
mod explain;
mod fit;
mod flow;
mod layering;
mod line;
mod listed;
mod lns;
mod lp;
mod order;
mod patch;
mod piece;
mod proof;
mod required;
mod schedule;
mod search;
mod select;
mod split;
mod ties;
mod whole;

pub use error::LayerError;
pub use explain::explain;
pub use layering::Layering;
pub use rectsolve_check::{
    Bounds, Earlier, LayerPrice, LayerProblem, LayerProblemError, LayeringCertificate, Problem,
    ProblemError, Tally, Violation, check_layering,
};
pub use rectsolve_geom::{Family, FamilyBuilder, InputError, Rect, Touching};
pub use rectsolve_mwis::Verdict;
pub use rectsolve_run::{Effort, Options, Progress, Stop};
pub use select::select_in_layers;
#[doc(hidden)]
pub use ties::keep_more;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
