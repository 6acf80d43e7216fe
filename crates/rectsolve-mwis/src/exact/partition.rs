//! Cuts a graph into patches. The cuts depend on the graph alone, never on the thread count.

use rectsolve_geom::parallel::{self, tabulate};
use rectsolve_geom::rank::Graph;
use std::ops::Range;

/// Patches grow within blocks of this many consecutive vertices, one block to a task.
const BLOCK: usize = 1 << 16;
/// Whole components share a patch until it has this many vertices, so that it stays narrow.
const SMALL_PATCH: usize = 32;
/// The vertices by which a graph is judged local, and how many of them may have a far neighbor.
const SAMPLE: usize = 256;
const MOST_FAR: usize = SAMPLE / 4;
const UNPLACED: u32 = u32::MAX;

pub(super) struct Partition {
    /// The vertices, patch by patch.
    pub order: Vec<u32>,
    /// Where each vertex is in `order`.
    pub positions: Vec<u32>,
    /// Ranges of `order`.
    pub patches: Vec<Range<usize>>,
}

/// Whether most vertices have all their neighbors within half a block. Groups and pairs that
/// span the plane make it false, and patches that kept to a block would then be all boundary.
pub(super) fn is_local(graph: &Graph) -> bool {
    let has_far_neighbor = |&vertex: &usize| {
        let neighbors = graph.neighbors(vertex as u32);
        let ends = [neighbors.first(), neighbors.last()];
        ends.into_iter().flatten().any(|&end| vertex.abs_diff(end as usize) > BLOCK / 2)
    };
    let sample = (0..graph.len()).step_by(graph.len().div_ceil(SAMPLE).max(1));
    graph.len() <= BLOCK || sample.filter(has_far_neighbor).count() <= MOST_FAR
}

impl Partition {
    /// Runs of at most `size` consecutive vertices, which are compact in spatial order.
    pub(super) fn runs(graph: &Graph, size: usize) -> Self {
        let count = graph.len();
        let runs_from = |first: usize| {
            let (mut patches, mut start, mut farthest) = (Vec::new(), first, 0);
            let block_end = count.min(first + BLOCK);
            for end in first + 1..=block_end {
                let last_neighbor = graph.neighbors(end as u32 - 1).last();
                farthest = last_neighbor.map_or(farthest, |&u| farthest.max(u as usize));
                let is_closed = farthest < end && end - start >= SMALL_PATCH;
                if is_closed || end - start == size || end == block_end {
                    patches.push(start..end);
                    (start, farthest) = (end, 0);
                }
            }
            patches
        };
        let patches = parallel::flat_map((0..count).step_by(BLOCK), runs_from);
        let identity = || tabulate(count, |v| v as u32);
        Self { order: identity(), positions: identity(), patches }
    }

    /// Breadth-first balls of at most `size` vertices, around the `urgent` vertices first.
    pub(super) fn balls(graph: &Graph, size: usize, urgent: impl Fn(usize) -> bool + Sync) -> Self {
        let mut order = vec![0; graph.len()];
        let mut positions = vec![UNPLACED; graph.len()];
        let length = if is_local(graph) { BLOCK } else { graph.len() };
        let blocks = order.chunks_mut(length).zip(positions.chunks_mut(length));
        let patches = parallel::flat_map(blocks.enumerate(), |(block, (order, positions))| {
            let vertices = block * length..block * length + order.len();
            let seeds = vertices.clone().filter(|&v| urgent(v)).chain(vertices.clone());
            Block { first: vertices.start, placed: 0, order, positions }.grow(graph, size, seeds)
        });
        Self { order, positions, patches }
    }
}

/// One task's part of a partition under way.
struct Block<'a> {
    first: usize,
    placed: usize,
    order: &'a mut [u32],
    positions: &'a mut [u32],
}

impl Block<'_> {
    fn grow(
        mut self,
        graph: &Graph,
        size: usize,
        seeds: impl Iterator<Item = usize>,
    ) -> Vec<Range<usize>> {
        let (mut patches, mut start) = (Vec::new(), 0);
        for seed in seeds {
            let mut next = self.placed;
            self.place(seed as u32);
            while next < self.placed && self.placed - start < size {
                for &u in graph.neighbors(self.order[next]) {
                    if self.placed - start < size {
                        self.place(u);
                    }
                }
                next += 1;
            }
            let is_last = self.placed == self.order.len();
            if is_last || self.placed - start >= SMALL_PATCH.min(size) {
                patches.push(self.first + start..self.first + self.placed);
                start = self.placed;
            }
            if is_last {
                break;
            }
        }
        patches
    }

    /// Adds `v` to the current patch, if it is in this block and in no patch yet.
    fn place(&mut self, v: u32) {
        let position = self.positions.get_mut((v as usize).wrapping_sub(self.first));
        if let Some(position) = position.filter(|position| **position == UNPLACED) {
            *position = (self.first + self.placed) as u32;
            self.order[self.placed] = v;
            self.placed += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patches_follow_edges_that_span_many_blocks() {
        const HALF: u32 = 2 * BLOCK as u32;
        let near = Graph::from_lists((0..2 * HALF).map(|v| [v ^ 1]));
        let far = Graph::from_lists((0..2 * HALF).map(|v| [v ^ HALF]));
        assert!(is_local(&near) && !is_local(&far));
        let Partition { positions, .. } = Partition::balls(&far, 512, |_| false);
        let place = |vertex: u32| positions[vertex as usize];
        assert!((0..HALF).all(|vertex| place(vertex + HALF) == place(vertex) + 1));
    }
}
