//! Steps 2 and 3 together, and what they promise.

use super::claim::{self, Claim};
use super::{copies, derandomize::derandomize};
use rectsolve_color::paper::color_bound;
use rectsolve_geom::rank::RankRect;
use rectsolve_run::{Run, Stop};

/// The fraction of w·x that Theorem 2 promises for `n` rectangles.
///
/// The copies weigh at least m·w·x / 2 and have clique number at most 2m, so this is m / 2 over
/// Theorem 1's bound for 2m. Answers are far better in practice.
pub fn guaranteed_share(n: usize) -> f64 {
    let m = claim::scale(n);
    f64::from(m) / 2.0 / color_bound(2 * m as usize) as f64
}

/// Steps 2 and 3 for a feasible `x`: the heaviest class, sorted. No two sides are collinear.
pub(super) fn round_and_color(
    rects: &[RankRect],
    weights: &[f64],
    x: &[f64],
    run: &Run,
) -> Result<Vec<u32>, Stop> {
    let counts = derandomize(&Claim::new(rects, weights, x), run)?;
    Ok(copies::heaviest_classes(rects, weights, &counts, 1, run)?.pop().unwrap_or_default())
}
