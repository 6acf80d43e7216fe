//! What the developer tasks share with the criterion benchmarks.

pub mod families;
