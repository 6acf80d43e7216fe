//! Theorem 2 of Chalermsook and Walczak's "Coloring and Maximum Weight Independent Set of
//! Rectangles", one step at a time.
//!
//! 1. Solve the [clique LP](clique_lp), for a fractional solution x.
//! 2. Round m·x, where m = ⌈9 ln n⌉, to whole numbers of copies (Claim 14):
//!    [`round_derandomized`] or [`round_randomized`].
//! 3. Color the copies by Theorem 1, and take the [heaviest class](Rounding::heaviest_class).
//!
//! That class weighs at least [`guaranteed_share`]`(n)` · w·x, which is Ω(w·x / log log n). The
//! guarantee does not cover groups.
//!
//! ```
//! use rectsolve_mwis::{Family, paper};
//!
//! // Five rectangles in a ring: half of each is feasible, but only two fit.
//! let ring = Family::new([
//!     [0.0, 0.0, 1.0, 3.0], [1.0, 0.0, 3.0, 1.0], [3.0, 0.0, 4.0, 3.0],
//!     [2.0, 2.0, 3.0, 3.0], [1.0, 2.0, 2.0, 3.0],
//! ])?;
//! let rounding = paper::round_derandomized(&ring, &[1.0; 5], &[0.5; 5])?;
//! assert_eq!((rounding.scale(), rounding.copies()), (15, &[8; 5][..]));
//! assert_eq!(rounding.heaviest_class().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod claim;
mod clique_lp;
mod copies;
mod derandomize;
mod risk;
mod rounding;
#[cfg(test)]
mod tests;

pub use clique_lp::{CliqueLp, clique_lp};
pub use rounding::{Rounding, RoundingError, round_derandomized, round_randomized};

pub(crate) use clique_lp::select;

use claim::Claim;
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
pub(crate) fn round_and_color(
    rects: &[RankRect],
    weights: &[f64],
    x: &[f64],
    run: &Run,
) -> Result<Vec<u32>, Stop> {
    let counts = Claim::new(rects, weights, x).round_derandomized(run)?;
    Ok(copies::heaviest_classes(rects, weights, &counts, 1, run)?.pop().unwrap_or_default())
}

fn poll(run: &Run) -> Result<(), Stop> {
    if run.should_stop() { Err(run.stop()) } else { Ok(()) }
}
