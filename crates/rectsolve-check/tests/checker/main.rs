//! The checker against its definitions, written out with all pairs and big integers.

mod answers;
mod arithmetic;
mod bounds;
mod cases;
mod cliques;
#[cfg(feature = "serde")]
mod coloring_rules;
#[cfg(feature = "serde")]
mod json;
mod problems;
#[cfg(feature = "serde")]
mod version_2;
#[cfg(feature = "serde")]
mod version_3;
