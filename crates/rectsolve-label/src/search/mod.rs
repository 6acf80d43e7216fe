//! Local search on a labeling, which looks conflicts up as it goes and never lists them.

mod across_zooms;
mod anneal;
mod merge;
mod noise;
mod polish;
mod rounds;
mod settle;
mod solution;

pub(crate) use across_zooms::improve_across_zooms;
pub(crate) use polish::polish;
pub(crate) use rounds::{Goal, disputed, improve};
pub(crate) use settle::settle;
pub(crate) use solution::Solution;
