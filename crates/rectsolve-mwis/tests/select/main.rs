//! The public API against exhaustive search and the checker.

mod anytime;
mod cases;
mod certificates;
mod constraints;
mod dense;
mod intervals;
mod pairs;
mod placements;
mod ranked;
mod runs;
mod weights;
