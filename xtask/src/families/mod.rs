//! Seeded families of weighted rectangles. All coordinates are integers, so ties occur.

mod constructions;
mod grouped;
mod instance;
mod labels;
mod random;
mod shape;

pub use constructions::lp_gap;
pub use instance::Instance;
pub use random::scattered;
pub use shape::Shape;
