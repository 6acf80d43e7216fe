//! Lower bounds from odd rings of cliques, which are the usual reason that ω colors are too few.
//!
//! Take 2t + 1 points, and let a rectangle that holds h of them score ⌊h/2⌋. The rectangles of
//! one color hold each point at most once, so they score at most t. Any coloring therefore has at
//! least (total score)/t colors. Backtracking would need exponential time for this count.

use super::adjacency::Adjacency;
use super::bound::{Bound, Proof};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::IndexedRandom};
use rectsolve_geom::rank::{RankRect, deepest};

/// Past this depth one climb takes too long to go without a look at the clock.
pub(super) const MAX_DEPTH: u32 = 1024;
/// The values of t to draw from. Rings of five are by far the most common.
const HALVES: [usize; 8] = [2, 2, 2, 2, 2, 3, 3, 4];
/// Sweeping a rectangle costs about as much as this many neighbors.
const SWEEP_WORK: i64 = 64;

/// The rectangles of a piece, by vertex.
#[derive(Clone, Copy)]
pub(super) struct Shapes<'a> {
    pub rects: &'a [RankRect],
    pub members: &'a [u32],
}

impl Shapes<'_> {
    fn of(&self, vertex: u32) -> RankRect {
        self.rects[self.members[vertex as usize] as usize]
    }
}

/// A search for points of high score, by hill climbing from random starts.
pub(super) struct Rings {
    rng: Xoshiro256PlusPlus,
    /// Work granted and not yet spent. A climb may overdraw it.
    credit: i64,
}

impl Rings {
    pub(super) fn new(seed: u64) -> Self {
        Self { rng: Xoshiro256PlusPlus::seed_from_u64(seed), credit: 0 }
    }

    /// The best bound that about `work` finds near the vertex `start`, if it is above `known`.
    pub(super) fn advance(
        &mut self,
        adjacency: &Adjacency,
        shapes: Shapes,
        start: u32,
        work: u64,
        mut known: u32,
    ) -> Option<Bound> {
        self.credit += work as i64;
        let mut best = None;
        while self.credit > 0 {
            let half = HALVES[self.rng.random_range(0..HALVES.len())];
            let mut cliques = self.random_walk(adjacency, shapes, start, 2 * half + 1);
            let unpaired = self.climb(adjacency, shapes, &mut cliques);
            let score = (cliques.iter().map(Vec::len).sum::<usize>() - unpaired) / 2;
            if score.div_ceil(half) as u32 > known {
                known = score.div_ceil(half) as u32;
                best = Some(Bound::proved(known, Proof::Ring(cliques)));
            }
        }
        best
    }

    /// Large cliques along a random walk from `vertex`, one for each step.
    fn random_walk(
        &mut self,
        adjacency: &Adjacency,
        shapes: Shapes,
        mut vertex: u32,
        steps: usize,
    ) -> Vec<Vec<u32>> {
        let mut buffer = Vec::new();
        let mut step = || {
            let from = vertex;
            let neighbors = adjacency.neighbors(from, &mut buffer);
            vertex = neighbors.choose(&mut self.rng).copied().unwrap_or(from);
            self.grown(adjacency, shapes, &[from, vertex])
        };
        (0..steps).map(|_| step()).collect()
    }

    /// Moves one point after another to where it pairs up the most rectangles, until none gains.
    /// Returns the number of rectangles that hold an odd number of the points.
    fn climb(&mut self, adjacency: &Adjacency, shapes: Shapes, cliques: &mut [Vec<u32>]) -> usize {
        let mut odd = cliques.iter().fold(Vec::new(), |odd, clique| toggled(&odd, clique));
        let (mut turn, mut idle) = (0, 0);
        while idle < cliques.len() {
            let others = toggled(&odd, &cliques[turn]);
            let paired = (others.len() + cliques[turn].len() - odd.len()) / 2;
            let best =
                self.largest_clique(others.iter().map(|&vertex| (vertex, shapes.of(vertex))));
            idle += 1;
            if best.len() > paired {
                cliques[turn] = self.grown(adjacency, shapes, &best);
                odd = toggled(&others, &cliques[turn]);
                idle = 1;
            }
            turn = (turn + 1) % cliques.len();
        }
        odd.len()
    }

    /// The largest clique that includes `clique`, which is not empty.
    fn grown(&mut self, adjacency: &Adjacency, shapes: Shapes, clique: &[u32]) -> Vec<u32> {
        let common = (clique.iter().map(|&vertex| shapes.of(vertex)))
            .reduce(|a, b| a.intersection(&b).expect("the rectangles of a clique share a point"))
            .expect("the clique is not empty");
        let mut buffer = Vec::new();
        let neighbors = adjacency.neighbors(clique[0], &mut buffer);
        self.credit -= adjacency.work(neighbors) as i64;
        let clipped = |&vertex: &u32| Some((vertex, shapes.of(vertex).intersection(&common)?));
        self.largest_clique(neighbors.iter().chain(&clique[..1]).filter_map(clipped))
    }

    fn largest_clique(&mut self, among: impl Iterator<Item = (u32, RankRect)>) -> Vec<u32> {
        let (vertices, rects): (Vec<u32>, Vec<RankRect>) = among.unzip();
        self.credit -= SWEEP_WORK * rects.len() as i64;
        let Some((point, _)) = deepest(&rects) else { return Vec::new() };
        let holders = vertices.into_iter().zip(rects).filter(|(_, rect)| rect.holds(point));
        holders.map(|(vertex, _)| vertex).collect()
    }
}

/// The vertices that are in just one of the two sets, ascending.
fn toggled(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut both = [a, b].concat();
    both.sort();
    both.chunk_by(|a, b| a == b).filter(|run| run.len() == 1).map(|run| run[0]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::greedy::dsatur;
    use crate::auto::testing::{graph_of, scattered};
    use rectsolve_geom::rank::rerank;

    fn bound(rects: &[RankRect]) -> u32 {
        let shapes = Shapes { rects, members: &Vec::from_iter(0..rects.len() as u32) };
        Rings::new(1)
            .advance(&Adjacency::Listed(graph_of(rects)), shapes, 0, 1 << 20, 0)
            .map_or(0, |it| it.colors)
    }

    #[test]
    fn copies_of_a_five_cycle_need_half_their_number() {
        let ring = [[1, 0, 3, 1], [3, 0, 5, 1], [5, 1, 6, 3], [1, 3, 5, 4], [0, 1, 1, 3]];
        let ring = ring.map(|[x1, y1, x2, y2]| RankRect { x1, y1, x2, y2 });
        for copies in [1, 2, 7, 20] {
            assert_eq!(bound(&rerank(&ring.repeat(copies))), (5 * copies as u32).div_ceil(2));
        }
    }

    #[test]
    fn no_coloring_beats_the_bound() {
        for seed in 0..40 {
            let rects = scattered(40, 1.0 + seed as f64, seed);
            assert!(dsatur(&graph_of(&rects), bound(&rects).saturating_sub(1)).is_none());
        }
    }
}
