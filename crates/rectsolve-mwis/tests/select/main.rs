//! The public API against exhaustive search and the checker.

mod anytime;
mod cases;
mod constraints;
mod dense;
mod intervals;
mod pairs;
mod ranked;
mod runs;
mod weights;
