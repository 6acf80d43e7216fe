//! The task `label`.

mod columns;
mod graticule;
mod picture;
mod run;
mod scene;

pub(crate) use columns::{added_columns, read};
pub(crate) use run::Labeled;
