//! Rows that are windows, each with the size of what must fit in it, and the places found for those.

mod duration;
mod fixed;
mod measure;
mod names;
mod sides;
mod time_style;

pub use duration::seconds;
pub use fixed::{FIXED_PLACES, Fixed, ONE, fixed, fixed_time};
pub use measure::{Measure, Quantity};
pub use names::{Suspect, length_columns, window_columns};
pub use sides::TimeWriter;
