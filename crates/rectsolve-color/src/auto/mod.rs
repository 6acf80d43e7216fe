//! The practical algorithm: a quick coloring, then search in the few places that decide the count.
//!
//! A family whose edges fit the budget is peeled down to its core ([`listed`]). A denser one is
//! colored by a sweep ([`unlisted`]). Either way the connected pieces that need more than ω colors
//! go to [`descent`], which takes away one color after another.

mod adjacency;
mod budget;
mod descent;
mod exact;
mod gaps;
mod greedy;
mod listed;
mod peel;
mod rings;
mod search;
mod sweep;
#[cfg(test)]
mod testing;
mod unlisted;

use crate::coloring::count_colors;
use crate::paper;
use adjacency::Adjacency;
use budget::Budget;
use rectsolve_geom::parallel::pick;
use rectsolve_geom::{Family, rank::RankRect};
use rectsolve_run::Run;

/// Stands for the color of a vertex that has none.
const UNCOLORED: u32 = u32::MAX;

/// A coloring that skips no color, and a lower bound. `omega` is the clique number.
pub(crate) fn color(family: &Family, omega: u32, run: &Run) -> (Vec<u32>, u32) {
    if omega <= 1 {
        return (vec![0; family.len()], omega);
    }
    let order = family.in_spatial_order(&Vec::from_iter(0..family.len() as u32));
    let rects = pick(family.ranks(), &order);
    let budget = Budget::new(rects.len(), run);
    let (colors, lower) = match listed::graph(&rects, budget.edges) {
        Some(graph) => listed::color(&rects, &graph, omega, &budget, run),
        None => unlisted::color(&rects, omega, &budget, run),
    };
    let colors = keep_guarantee(&rects, colors, omega, run);
    run.report(f64::from(count_colors(&colors)), f64::from(lower));
    let mut in_input_order = vec![0; colors.len()];
    scatter(&colors, &order, &mut in_input_order);
    (in_input_order, lower)
}

/// Replaces a coloring that is past the bound of Theorem 1 with the paper's own, compacted.
fn keep_guarantee(rects: &[RankRect], colors: Vec<u32>, omega: u32, run: &Run) -> Vec<u32> {
    if count_colors(&colors) as usize <= paper::color_bound(omega as usize) {
        return colors;
    }
    let Ok(colors) = paper::color_ranks(rects, run) else { return colors };
    greedy::compact(&Adjacency::indexed(rects.to_vec()), &colors, run).unwrap_or(colors)
}

/// Copies the colors of a subset to the places that its `members` have in `all`.
fn scatter(colors: &[u32], members: &[u32], all: &mut [u32]) {
    for (&member, &color) in members.iter().zip(colors) {
        all[member as usize] = color;
    }
}

#[cfg(test)]
mod tests {
    use super::testing::{assert_proper, scattered, unhurried};
    use super::*;
    use rectsolve_geom::rank::deepest;

    #[test]
    fn a_coloring_past_the_guarantee_is_replaced() {
        let rects = scattered(4000, 0.1, 1);
        let omega = deepest(&rects).unwrap().1;
        assert!(rects.len() > paper::color_bound(omega));
        let colors = keep_guarantee(&rects, (0..4000).collect(), omega as u32, &unhurried());
        assert_proper(&rects, &colors);
        assert!(count_colors(&colors) as usize <= 2 * omega);
    }
}
