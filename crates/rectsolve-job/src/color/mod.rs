//! The task `color`.

mod earlier;
pub(crate) mod rules;
mod run;

pub(crate) use earlier::no_column;
pub(crate) use run::{Colored, added_columns, span_columns};
