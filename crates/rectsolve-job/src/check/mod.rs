//! The task `check`. It turns an answer's rows into positions; rectsolve-check does the rest.

mod coloring;
mod float_sums;
pub(crate) mod rows;
mod selection;
mod verdict;

pub(crate) use coloring::coloring;
pub(crate) use selection::{layering, selection};
pub(crate) use verdict::CERTIFICATE;
