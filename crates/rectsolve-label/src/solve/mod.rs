//! From places to a labeling, by the solver for boxes where it fits and by local search elsewhere.

mod bound;
mod boxes;
mod entry;
mod level;
mod required;
mod stack;
#[cfg(test)]
mod tests;
mod zoom_bound;
mod zooms;

pub(crate) use boxes::{Boxes, Limits};
pub use entry::{greedy, label, label_with};
