//! The public API against exhaustive search and the checker.

mod cases;
mod constraints;
mod dense;
mod intervals;
mod pairs;
mod runs;
mod weights;
