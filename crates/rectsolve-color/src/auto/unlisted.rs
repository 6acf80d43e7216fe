//! Colors a family that has too many edges to list, in O(n) memory.

use super::adjacency::Adjacency;
use super::bound::Bound;
use super::budget::Budget;
use super::descent::{Piece, descend};
use super::partial::scatter;
use super::sweep::{self, CAREFUL_GAPS, QUICK_GAPS};
use crate::coloring::count_colors;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{Lists, RankRect, components, rerank};
use rectsolve_run::Run;

/// A coloring and a lower bound. The sides of `rects` are 0 to 2n − 1 on each axis.
pub(super) fn color(
    rects: &[RankRect],
    omega: u32,
    budget: &Budget,
    run: &Run,
) -> (Vec<u32>, Bound) {
    if run.should_stop() {
        return (sweep::color(rects, QUICK_GAPS, run), Bound::of(omega));
    }
    // The sweep reuses every color that it has opened. Taking the components one by one keeps a
    // shallow one to its own few colors.
    let labels = components(rects);
    let components = Lists::by_label(&labels, count_colors(&labels) as usize);
    let members: Vec<&[u32]> = components.iter().filter(|members| members.len() > 1).collect();
    let own_rects =
        |members: &[u32]| rerank(&members.iter().map(|&id| rects[id as usize]).collect::<Vec<_>>());
    let swept = parallel::map(&members, |members| best_sweep(&own_rects(members), budget, run));
    let mut colors = vec![0; rects.len()];
    members.iter().zip(&swept).for_each(|(members, own)| scatter(own, members, &mut colors));
    if !budget.careful || run.should_stop() {
        return (colors, Bound::of(omega));
    }
    let in_excess = members.into_iter().zip(swept).filter(|(_, own)| count_colors(own) > omega);
    let mut pieces = parallel::map(in_excess, |(members, own)| {
        Piece::new(members, Adjacency::indexed(own_rects(members)), own)
    });
    let lower = descend(rects, &mut pieces, omega, budget, run);
    pieces.iter().for_each(|piece| piece.write_colors(&mut colors));
    (colors, lower)
}

/// Sweeps along x and, with time to spare, along y too.
fn best_sweep(rects: &[RankRect], budget: &Budget, run: &Run) -> Vec<u32> {
    if !budget.careful {
        return sweep::color(rects, QUICK_GAPS, run);
    }
    let turn = |&RankRect { x1, y1, x2, y2 }| RankRect { x1: y1, y1: x1, x2: y2, y2: x2 };
    let (along_x, along_y) = parallel::join(
        || sweep::color(rects, CAREFUL_GAPS, run),
        || sweep::color(&rects.iter().map(turn).collect::<Vec<_>>(), CAREFUL_GAPS, run),
    );
    std::cmp::min_by_key(along_x, along_y, |colors| count_colors(colors))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{assert_proper, scattered, unhurried};
    use rectsolve_geom::rank::deepest;

    fn color_within(rects: &[RankRect], work: u64) -> u32 {
        let (omega, budget) =
            (deepest(rects).unwrap().1, Budget { edges: 0, work, careful: true, reports: true });
        let (colors, lower) = color(rects, omega as u32, &budget, &unhurried());
        assert_proper(rects, &colors);
        assert!(lower.colors <= count_colors(&colors));
        count_colors(&colors)
    }

    #[test]
    fn many_components_are_each_colored_properly() {
        for seed in 0..20 {
            color_within(&scattered(300, 0.2 * (1 + seed) as f64, seed), 1 << 20);
        }
    }

    #[test]
    fn search_improves_on_the_sweep() {
        let rects = scattered(2000, 100.0, 1);
        assert!(color_within(&rects, 1 << 25) < color_within(&rects, 0));
    }
}
