//! The smallest-last order, and the core that it leaves.

use rectsolve_geom::rank::Graph;

/// A graph taken apart by removing, again and again, the vertices with the fewest neighbors left.
pub(super) struct Peeling {
    /// The last vertex removed comes first.
    order: Vec<u32>,
    core_len: usize,
}

impl Peeling {
    /// Peels `graph` in O(n + m), and notes where the vertices with fewer than `colors` neighbors
    /// ran out.
    ///
    /// Vertices go in waves: all with at most d neighbors left, for the least d that has any.
    /// That bounds the colors as well as a bucket queue does, and walks memory nearly in order.
    pub(super) fn new(graph: &Graph, colors: u32) -> Self {
        let mut left: Vec<u32> = (0..graph.len() as u32).collect();
        let mut degrees: Vec<u32> = left.iter().map(|&v| graph.neighbors(v).len() as u32).collect();
        let mut order = Vec::with_capacity(graph.len());
        let mut core_len = graph.len();
        while let Some(wave) = left.iter().map(|&vertex| degrees[vertex as usize]).min() {
            let mut next = order.len();
            order.extend(left.iter().filter(|&&vertex| degrees[vertex as usize] == wave));
            while let Some(&vertex) = order.get(next) {
                next += 1;
                for &other in graph.neighbors(vertex) {
                    // A degree stops falling at the wave that takes its vertex.
                    let degree = degrees[other as usize];
                    degrees[other as usize] = degree - u32::from(degree > wave);
                    if degree == wave + 1 {
                        order.push(other);
                    }
                }
            }
            left.retain(|&vertex| degrees[vertex as usize] > wave);
            if wave < colors {
                core_len = left.len();
            }
        }
        order.reverse();
        Self { order, core_len }
    }

    /// The largest subgraph in which every vertex has `colors` neighbors, in smallest-last order.
    pub(super) fn core(&self) -> &[u32] {
        &self.order[..self.core_len]
    }

    /// The other vertices. Each has fewer than `colors` neighbors in the core and before it here,
    /// so first fit extends any coloring of the core within that many colors.
    pub(super) fn fringe(&self) -> &[u32] {
        &self.order[self.core_len..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{graph_of, scattered};

    #[test]
    fn the_core_is_what_repeated_removal_leaves() {
        for seed in 0..60 {
            let (graph, colors) = (graph_of(&scattered(80, 3.0, seed)), seed as u32 % 12);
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
            for &vertex in peeling.fringe() {
                assert!(!placed.contains(&vertex) && among(vertex, &placed) < colors);
                placed.push(vertex);
            }
            assert_eq!(placed.len(), 80);
        }
    }
}
