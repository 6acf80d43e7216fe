//! From places to a labeling, by the solver for boxes where it fits and by local search elsewhere.

mod bound;
mod boxes;
mod entry;
mod level;
mod nested;
mod required;
#[cfg(test)]
mod tests;
mod zooms;

pub use entry::{greedy, label, label_with};
