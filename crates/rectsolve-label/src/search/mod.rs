//! Local search on a labeling, which looks conflicts up as it goes and never lists them.

mod across_zooms;
mod anneal;
mod board;
mod merge;
mod noise;
mod rounds;
mod settle;

pub(crate) use across_zooms::improve_across_zooms;
pub(crate) use board::Board;
pub(crate) use rounds::{Goal, disputed, improve};
pub(crate) use settle::settle;
