//! Seeded families of weighted rectangles. All coordinates are integers, so ties occur.

mod constructions;
mod grouped;
mod instance;
mod labels;
mod random;
mod scenario;
mod shape;

pub use constructions::lp_gap;
pub use instance::Instance;
pub use random::scattered;
pub use scenario::{Posed, Scenario};
pub use shape::Shape;
