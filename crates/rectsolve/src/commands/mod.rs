//! One module for each kind of command.

pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod solve;
