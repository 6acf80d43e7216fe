//! Colorings that never go back: first fit, DSATUR and compaction. None of them skips a color.

use super::adjacency::Adjacency;
use super::partial::UNCOLORED;
use rectsolve_geom::rank::Graph;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Vertices colored between two looks at the clock.
const POLL_EVERY: usize = 256;

/// Finds the least color that no neighbor has, in time linear in their number.
#[derive(Default)]
pub(crate) struct FirstFit {
    taken: Vec<bool>,
}

impl FirstFit {
    #[inline]
    pub(crate) fn least_free(&mut self, neighbors: &[u32], color_of: impl Fn(u32) -> u32) -> u32 {
        if neighbors.len() < u64::BITS as usize {
            let bit = |&other: &u32| 1u64.unbounded_shl(color_of(other));
            return neighbors.iter().map(bit).fold(0, |taken, bit| taken | bit).trailing_ones();
        }
        // The answer is at most the degree, so the slot after it takes all higher colors.
        let overflow = neighbors.len() + 1;
        self.taken.clear();
        self.taken.resize(overflow + 1, false);
        for &other in neighbors {
            self.taken[overflow.min(color_of(other) as usize)] = true;
        }
        self.taken.iter().take_while(|&&taken| taken).count() as u32
    }
}

/// Gives each vertex of `order`, in turn, the least color that its neighbors lack. `colors`
/// starts at the vertex `first`.
pub(super) fn first_fit(graph: &Graph, order: &[u32], first: usize, colors: &mut [u32]) {
    let mut fit = FirstFit::default();
    for &vertex in order {
        let color_of = |other: u32| colors[other as usize - first];
        colors[vertex as usize - first] = fit.least_free(graph.neighbors(vertex), color_of);
    }
}

/// Recolors class by class with first fit, from the last class, which never adds a color.
/// `None` if the run stops first.
pub(super) fn compact(adjacency: &Adjacency, colors: &[u32], run: &Run) -> Option<Vec<u32>> {
    let mut order: Vec<u32> = (0..colors.len() as u32).collect();
    order.stable_sort_by_key(|&vertex| Reverse(colors[vertex as usize]));
    let (mut fit, mut buffer) = (FirstFit::default(), Vec::new());
    let mut compacted = vec![UNCOLORED; colors.len()];
    for batch in order.chunks(POLL_EVERY) {
        if run.should_stop() {
            return None;
        }
        for &vertex in batch {
            let neighbors = adjacency.neighbors(vertex, &mut buffer);
            compacted[vertex as usize] =
                fit.least_free(neighbors, |other| compacted[other as usize]);
        }
    }
    Some(compacted)
}

/// Brélaz's DSATUR: next comes the vertex that sees the most colors, then has the most neighbors.
/// `None` if it needs more than `limit` colors. O(m log n) time and n × `limit` bytes.
pub(super) fn dsatur(graph: &Graph, limit: u32) -> Option<Vec<u32>> {
    let row = |vertex: u32| vertex as usize * limit as usize;
    let entry = |seen: u32, vertex: u32| (seen, graph.neighbors(vertex).len() as u32, vertex);
    let mut colors = vec![UNCOLORED; graph.len()];
    let mut sees = vec![false; graph.len() * limit as usize];
    let mut saturations = vec![0; graph.len()];
    let mut queue: BinaryHeap<_> = (0..graph.len() as u32).map(|v| entry(0, v)).collect();
    for _ in 0..graph.len() {
        // A vertex's newest entry is its greatest, so the older ones find it colored.
        let vertex = std::iter::from_fn(|| queue.pop())
            .map(|(_, _, vertex)| vertex)
            .find(|&vertex| colors[vertex as usize] == UNCOLORED)?;
        let color = sees[row(vertex)..row(vertex + 1)].iter().position(|&seen| !seen)?;
        colors[vertex as usize] = color as u32;
        for &other in graph.neighbors(vertex) {
            if colors[other as usize] == UNCOLORED && !sees[row(other) + color] {
                sees[row(other) + color] = true;
                saturations[other as usize] += 1;
                queue.push(entry(saturations[other as usize], other));
            }
        }
    }
    Some(colors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{assert_proper, cycle, graph_of, scattered, unhurried};
    use crate::coloring::count_colors;

    #[test]
    fn dsatur_is_exact_on_cycles() {
        assert!(dsatur(&cycle(40), 2).is_some());
        assert!(dsatur(&cycle(41), 2).is_none());
        assert!(dsatur(&cycle(41), 3).is_some());
    }

    #[test]
    fn every_order_is_proper_and_compaction_adds_no_color() {
        for seed in 0..30 {
            let rects = scattered(120, 1.0 + 2.0 * seed as f64, seed);
            let graph = graph_of(&rects);
            let mut in_order = vec![UNCOLORED; 120];
            first_fit(&graph, &Vec::from_iter(0..120), 0, &mut in_order);
            for colors in [in_order, dsatur(&graph, 120).unwrap()] {
                assert_proper(&rects, &colors);
                let [listed, indexed] =
                    [Adjacency::Listed(graph.clone()), Adjacency::indexed(rects.clone())]
                        .map(|adjacency| compact(&adjacency, &colors, &unhurried()).unwrap());
                assert_eq!(listed, indexed);
                assert_proper(&rects, &listed);
                assert!(count_colors(&listed) <= count_colors(&colors));
            }
        }
    }
}
