//! Colorings, and their rules: pins, sets that keep together, and the input's order.

mod answer;
mod bounds;
mod clashes;
mod error;
mod nodes;
mod problem;

pub use answer::{check_coloring, check_coloring_problem};
pub use error::ColoringProblemError;
pub use problem::{ColoringProblem, ColoringProblemBuilder};
