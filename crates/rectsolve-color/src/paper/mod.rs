//! The coloring results of Chalermsook and Walczak's "Coloring and Maximum Weight Independent Set
//! of Rectangles", each as the algorithm of its proof.
//!
//! | Result | Function | Families | Colors, at most |
//! |---|---|---|---|
//! | Theorem 1 | [`color_hierarchical`] | all | [`color_bound`], which is O(ω log ω) |
//! | Lemma 3 | [`color_sparse`] | s-sparse | (2s + 4)(ω − 1) |
//! | Corollary 4 | [`color_without_crossings`] | no crossings | 4(ω − 1) |
//! | Lemma 5 | [`color_asplund_grunbaum`] | all | 4ω(ω − 1) |
//! | Proposition 6 (1) | [`color_crossing_or_nested`] | crossings and containments only | ω |
//! | Proposition 6 (2) | [`color_vertical`] | vertical intersections only | 3ω − 2 |
//!
//! Where ω = 1, each uses one color. [`Decomposition`] shows the inside of Theorem 1. These are
//! for study: [`color`](crate::color) keeps Theorem 1's guarantee and uses fewer colors.
//!
//! Costs are for `n` rectangles with `e` conflicting pairs. The pairs come from an R-tree and are
//! never stored.
//!
//! ```
//! use rectsolve_color::{Family, paper};
//!
//! let plus = Family::new([[0.0, 1.0, 3.0, 2.0], [1.0, 0.0, 2.0, 3.0]])?;
//! assert_eq!(paper::color_crossing_or_nested(&plus)?.num_colors(), 2);
//! assert!(paper::color_hierarchical(&plus).num_colors() <= paper::color_bound(2));
//!
//! let refusal = paper::color_without_crossings(&plus).unwrap_err();
//! assert_eq!(refusal.pair(), Some((0, 1)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boxes;
mod covering;
mod decomposition;
mod degenerate;
mod hierarchy;
mod precondition;
mod rounds;
#[cfg(test)]
mod tests;
mod warm_up;

pub use decomposition::{Decomposition, Node, Witness};
pub use precondition::PreconditionError;
pub use rectsolve_geom::{Intersection, Point};

use crate::Coloring;
use boxes::{Boxes, to_the_end};
use degenerate::{color_by_antichains, color_by_degeneracy};
use precondition::{require_kinds, require_sparse};
use rectsolve_geom::Family;
use rectsolve_geom::rank::RankRect;
use rectsolve_run::{Run, Stop};
use rounds::Layers;

/// The most colors that Theorem 1 uses on a family of clique number `omega`.
///
/// That is 2^k · (160 · max(k − 2, 0) + 224) for k = ⌈log₂ ω⌉, and 0 for the empty family. It
/// saturates at `usize::MAX`.
pub fn color_bound(omega: usize) -> usize {
    /// Round i colors 2^i parts, each 3-sparse with clique number at most 16 · 2^(k−i).
    const PER_ROUND: u128 = (2 * 3 + 4) * 16;
    /// A leaf has clique number at most 8, and Lemma 5 colors it.
    const PER_LEAF: u128 = 4 * 8 * 7;
    let k = rounds::height(omega);
    let bound = (PER_ROUND * u128::from(k.saturating_sub(2)) + PER_LEAF) << k;
    if omega == 0 { 0 } else { bound.try_into().unwrap_or(usize::MAX) }
}

/// Theorem 1: colors any family with at most [`color_bound`]`(ω)` colors.
///
/// Takes O((n + e) log n log ω) time and O(n) memory. For a time limit, call
/// [`color_with`](crate::color_with) with [`Algorithm::Paper`](crate::Algorithm::Paper).
pub fn color_hierarchical(family: &Family) -> Coloring {
    Coloring::new(family, to_the_end(|run| color_ranks(family.ranks(), run)))
}

/// Theorem 1 on rectangles of which no two sides are collinear. No color is skipped.
#[doc(hidden)]
pub fn color_ranks(rects: &[RankRect], run: &Run) -> Result<Vec<u32>, Stop> {
    Ok(Layers::new(&Boxes::new(rects.to_vec()), run)?.colors)
}

/// Lemma 3: colors an s-sparse family with at most (2s + 4)(ω − 1) colors.
///
/// `points[i]` are the points fixed in rectangle `i`, and s is the length of the longest list.
/// Takes O(n log n + s·(n + e)) time.
///
/// # Errors
/// If there is not one list for each rectangle, a rectangle does not
/// [hold](crate::Touching::holds) one of its points, or two rectangles cross where neither has a
/// point.
pub fn color_sparse(
    family: &Family,
    points: &[impl AsRef<[Point]>],
) -> Result<Coloring, PreconditionError> {
    let boxes = Boxes::of_family(family);
    require_sparse(family, &boxes, points)?;
    Ok(Coloring::new(family, to_the_end(|run| color_by_degeneracy(&boxes, run))))
}

/// Corollary 4: colors a family without crossings with at most 4(ω − 1) colors, in
/// O(n log n + e) time.
///
/// # Errors
/// Names the first pair that crosses.
pub fn color_without_crossings(family: &Family) -> Result<Coloring, PreconditionError> {
    let boxes = Boxes::of_family(family);
    require_kinds(family, &boxes, |kind| kind != Intersection::Crossing)?;
    Ok(Coloring::new(family, to_the_end(|run| color_by_degeneracy(&boxes, run))))
}

/// Lemma 5, of Asplund and Grünbaum: colors any family with at most 4ω(ω − 1) colors, in
/// O(n log n + e) time.
pub fn color_asplund_grunbaum(family: &Family) -> Coloring {
    Coloring::new(family, to_the_end(|run| color_by_antichains(&Boxes::of_family(family), run)))
}

/// Proposition 6 (1): colors a family whose intersections are all crossings or containments with
/// exactly ω colors, in O((n + e) log n) time.
///
/// # Errors
/// Names the first pair that meets in another way.
pub fn color_crossing_or_nested(family: &Family) -> Result<Coloring, PreconditionError> {
    color_by_witnessing_cliques(family, |kind| {
        matches!(kind, Intersection::Crossing | Intersection::Containment)
    })
}

/// Proposition 6 (2): colors a family whose intersections are all
/// [vertical](Intersection::is_vertical) with at most 3ω − 2 colors, in O((n + e) log n) time.
///
/// # Errors
/// Names the first pair that meets in another way.
pub fn color_vertical(family: &Family) -> Result<Coloring, PreconditionError> {
    color_by_witnessing_cliques(family, Intersection::is_vertical)
}

fn color_by_witnessing_cliques(
    family: &Family,
    allowed: fn(Intersection) -> bool,
) -> Result<Coloring, PreconditionError> {
    let boxes = Boxes::of_family(family);
    require_kinds(family, &boxes, allowed)?;
    Ok(Coloring::new(family, to_the_end(|run| warm_up::color(family.rects(), &boxes, run))))
}
