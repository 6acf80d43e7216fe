//! The task `plan`. It turns windows, sizes and costs into whole ticks, and placements back into
//! the table's numbers and dates; rectsolve-plan does the rest.

mod axis;
mod check;
mod columns;
mod doubts;
mod faults;
mod items;
mod picture;
mod problem;
mod ruler;
mod run;
mod windows;
mod written;

pub(crate) use check::check;
pub(crate) use columns::added_columns;
pub(crate) use run::Planned;
pub(crate) use windows::Windows;
