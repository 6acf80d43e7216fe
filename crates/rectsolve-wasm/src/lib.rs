//! rectsolve for JavaScript: turns its values into a job, and the outcome back into its values.
//!
//! Only the JavaScript in `package` and `page` calls this. It has already reduced what the user
//! passed to arrays of plain values, so no user's code runs in here but the progress callback.

mod arrays;
mod catalog;
mod earlier;
#[cfg(feature = "files")]
mod file;
mod listener;
mod memory;
#[cfg(feature = "files")]
mod preview;
mod values;
mod wording;

pub use catalog::{catalog, tasks};
#[cfg(feature = "files")]
pub use file::{inspect, solve_file};
pub use memory::solve;
