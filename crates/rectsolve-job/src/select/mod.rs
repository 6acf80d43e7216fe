//! The task `select`.

mod former;
mod in_layers;
mod run;

pub(crate) use former::Former;
pub(crate) use in_layers::in_layers;
pub(crate) use run::{Found, Selected, added_columns};
