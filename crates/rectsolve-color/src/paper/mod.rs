//! Placeholder for the paper's algorithms.

use rectsolve_geom::rank::RankRect;
use rectsolve_run::{Run, Stop};

/// The most colors that Theorem 1 uses.
pub fn color_bound(omega: usize) -> usize {
    224 * omega
}

pub(crate) fn color_ranks(_: &[RankRect], _: &Run) -> Result<Vec<u32>, Stop> {
    Err(Stop::Cancelled)
}
