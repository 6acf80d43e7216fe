//! Colors a family, or one part of it, from start to end.

use super::adjacency::Adjacency;
use super::bound::Bound;
use super::budget::Budget;
use super::partial::scatter;
use super::{greedy, listed, unlisted};
use crate::coloring::count_colors;
use crate::paper;
use rectsolve_geom::parallel::pick;
use rectsolve_geom::rank::{RankRect, deepest, spatial_order};
use rectsolve_run::Run;

/// A coloring that skips no color, and a lower bound. The sides of `ranks` are 0 to 2n − 1 on each
/// axis, and `omega` is their clique number.
pub(super) fn color_ranks(
    ranks: &[RankRect],
    omega: u32,
    budget: &Budget,
    run: &Run,
) -> (Vec<u32>, Bound) {
    let order = spatial_order(ranks);
    let rects = pick(ranks, &order);
    let (colors, bound) = match listed::graph(&rects, budget.edges) {
        Some(graph) => listed::color(&rects, &graph, omega, budget, run),
        None => unlisted::color(&rects, omega, budget, run),
    };
    let mut in_input_order = vec![0; colors.len()];
    scatter(&keep_guarantee(&rects, colors, omega, run), &order, &mut in_input_order);
    (in_input_order, bound.among(&order))
}

/// A coloring within the run's budget, with no report of progress.
pub(crate) fn color_quickly(ranks: &[RankRect], run: &Run) -> Vec<u32> {
    let omega = deepest(ranks).map_or(0, |(_, depth)| depth as u32);
    color_ranks(ranks, omega, &Budget { reports: false, ..Budget::new(ranks.len(), run) }, run).0
}

/// Replaces a coloring that is past the bound of Theorem 1 with the paper's own, compacted.
fn keep_guarantee(rects: &[RankRect], colors: Vec<u32>, omega: u32, run: &Run) -> Vec<u32> {
    if count_colors(&colors) as usize <= paper::color_bound(omega as usize) {
        return colors;
    }
    let Ok(colors) = paper::color_ranks(rects, run) else { return colors };
    greedy::compact(&Adjacency::indexed(rects.to_vec()), &colors, run).unwrap_or(colors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{assert_proper, scattered, unhurried};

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
