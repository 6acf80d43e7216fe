//! What the developer tasks share with the criterion benchmarks.

pub mod families;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
