//! Selections in several layers, with pins, required groups and the cost of leaving an earlier answer.

mod bound;
mod certificate;
mod check;
mod earlier;
mod error;
mod problem;

pub use bound::layering_bound;
pub use certificate::{LayerPrice, LayeringCertificate};
pub use check::check_layering;
pub use earlier::{Earlier, Tally};
pub use error::LayerProblemError;
pub use problem::LayerProblem;
