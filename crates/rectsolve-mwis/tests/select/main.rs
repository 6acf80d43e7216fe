//! The public API against exhaustive search and the checker.

mod cases;
mod constraints;
mod dense;
mod runs;
mod weights;
