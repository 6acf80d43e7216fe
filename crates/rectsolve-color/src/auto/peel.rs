//! The smallest-last order, and the core that it leaves.
//!
//! Vertices go in waves: all with at most d neighbors left, for the least d that has any. That
//! bounds the colors as well as a bucket queue does, and walks memory nearly in order.

use super::greedy::first_fit;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::Graph;

/// Consecutive vertices that are peeled on their own. In spatial order they are a patch of the
/// plane with a short border, and their edges stay in cache. Tests need several blocks.
const BLOCK: usize = if cfg!(test) { 32 } else { 1 << 15 };
/// Added to the degree of a vertex on a block's border, to keep it out of the block's waves.
const HELD_BACK: u32 = 1 << 31;

/// A graph taken apart by removing, again and again, the vertices with the fewest neighbors left.
/// In each list, the last vertex removed comes first.
pub(super) struct Peeling {
    core: Vec<u32>,
    /// What went after the blocks' own waves, and before the core.
    borders: Vec<u32>,
    /// For each block, what it removed on its own. These have no neighbor in another block.
    interiors: Vec<Vec<u32>>,
}

impl Peeling {
    /// Peels `graph` in O(n + m), in parallel. The core is what remains once no vertex has fewer
    /// than `colors` neighbors.
    pub(super) fn new(graph: &Graph, colors: u32) -> Self {
        let mut degrees = vec![0; graph.len()];
        let peeled = parallel::map(degrees.chunks_mut(BLOCK).enumerate(), |(block, degrees)| {
            peel_block(graph, block * BLOCK, degrees, colors)
        });
        let (interiors, left): (Vec<_>, Vec<_>) = peeled.into_iter().unzip();
        let mut left = left.concat();
        let borders = peel(graph, 0, &mut degrees, &mut left, colors);
        let core = peel(graph, 0, &mut degrees, &mut left, u32::MAX);
        Self { core, borders, interiors }
    }

    /// The largest subgraph in which every vertex has `colors` neighbors, in smallest-last order.
    pub(super) fn core(&self) -> &[u32] {
        &self.core
    }

    /// Extends a coloring of the core to the rest. Each vertex has fewer than `colors` neighbors
    /// that come before it, so first fit stays within that many colors.
    pub(super) fn color_fringe(&self, graph: &Graph, colors: &mut [u32]) {
        first_fit(graph, &self.borders, 0, colors);
        let blocks = colors.chunks_mut(BLOCK).zip(&self.interiors).enumerate();
        parallel::for_each(blocks, |(block, (colors, order))| {
            first_fit(graph, order, block * BLOCK, colors)
        });
    }
}

/// Peels the inside of the block that starts at `first`, and returns what went and what is left.
/// Leaves in `degrees` the neighbors that remain, or 0 for a vertex that went.
fn peel_block(
    graph: &Graph,
    first: usize,
    degrees: &mut [u32],
    colors: u32,
) -> (Vec<u32>, Vec<u32>) {
    let block = first as u32..(first + degrees.len()) as u32;
    for (vertex, degree) in block.clone().zip(&mut *degrees) {
        let neighbors = graph.neighbors(vertex);
        let mut extremes = neighbors.first().into_iter().chain(neighbors.last());
        let is_inside = extremes.all(|other| block.contains(other));
        *degree = neighbors.len() as u32 + if is_inside { 0 } else { HELD_BACK };
    }
    let mut left = block.collect();
    let gone = peel(graph, first, degrees, &mut left, colors);
    degrees.iter_mut().for_each(|degree| *degree %= HELD_BACK);
    gone.iter().for_each(|&vertex| degrees[vertex as usize - first] = 0);
    (gone, left)
}

/// Takes vertices out of `left` while any has fewer than `limit` neighbors, and returns them,
/// last first. `degrees` starts at the vertex `first`.
fn peel(
    graph: &Graph,
    first: usize,
    degrees: &mut [u32],
    left: &mut Vec<u32>,
    limit: u32,
) -> Vec<u32> {
    let slot = |vertex: u32| vertex as usize - first;
    let mut order = Vec::new();
    loop {
        let least = left.iter().map(|&vertex| degrees[slot(vertex)]).min();
        let Some(wave) = least.filter(|&least| least < limit) else { break };
        let mut next = order.len();
        order.extend(left.iter().filter(|&&vertex| degrees[slot(vertex)] == wave));
        while let Some(&vertex) = order.get(next) {
            next += 1;
            for &other in graph.neighbors(vertex) {
                // A degree stops falling at the wave that takes its vertex.
                let degree = degrees[slot(other)];
                degrees[slot(other)] = degree - u32::from(degree > wave);
                if degree == wave + 1 {
                    order.push(other);
                }
            }
        }
        left.retain(|&vertex| degrees[slot(vertex)] > wave);
    }
    order.reverse();
    order
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{graph_of, scattered};

    #[test]
    fn the_core_is_what_repeated_removal_leaves() {
        for seed in 0..60 {
            let mut rects = scattered(80, 0.5 + (seed % 5) as f64, seed);
            rects.sort_unstable();
            let (graph, colors) = (graph_of(&rects), seed as u32 % 12);
            let among = |vertex: u32, set: &[u32]| {
                graph.neighbors(vertex).iter().filter(|other| set.contains(other)).count() as u32
            };
            let mut expected: Vec<u32> = (0..80).collect();
            while let Some(at) = expected.iter().position(|&v| among(v, &expected) < colors) {
                expected.remove(at);
            }
            let peeling = Peeling::new(&graph, colors);
            let mut placed = peeling.core().to_vec();
            placed.sort_unstable();
            assert_eq!(placed, expected);
            for &vertex in peeling.borders.iter().chain(peeling.interiors.iter().flatten()) {
                assert!(!placed.contains(&vertex) && among(vertex, &placed) < colors);
                placed.push(vertex);
            }
            assert_eq!(placed.len(), 80);
        }
    }
}
