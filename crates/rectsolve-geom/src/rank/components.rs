//! Connected components of rectangles, by a sweep that lists no pairs.

use super::{RankRect, rerank};

/// Sets of ids that can be merged.
#[derive(Clone, Debug)]
pub struct DisjointSets {
    /// A set's root is its least id.
    parents: Vec<u32>,
}

impl DisjointSets {
    /// Each id below `count` alone in its set.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    /// The least id in the set of `id`.
    #[inline]
    pub fn find(&mut self, mut id: u32) -> u32 {
        while self.parents[id as usize] != id {
            let grandparent = self.parents[self.parents[id as usize] as usize];
            self.parents[id as usize] = grandparent;
            id = grandparent;
        }
        id
    }

    /// Merges the sets of `a` and `b`.
    #[inline]
    pub fn unite(&mut self, a: u32, b: u32) {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b) as usize] = a.min(b);
    }

    /// Each id's set, numbered from 0 in order of first appearance, and the number of sets.
    pub fn into_labels(self) -> (Vec<u32>, usize) {
        let (mut labels, mut count) = (self.parents, 0);
        for id in 0..labels.len() {
            let parent = labels[id] as usize;
            labels[id] = if parent == id { count } else { labels[parent] };
            count += u32::from(parent == id);
        }
        (labels, count as usize)
    }
}

/// Each rectangle's component, numbered from 0 in order of first appearance. O(n log n).
pub fn components(rects: &[RankRect]) -> Vec<u32> {
    let rects = rerank(rects);
    let mut order: Vec<u32> = (0..rects.len() as u32).collect();
    order.sort_unstable_by_key(|&id| rects[id as usize].x1);
    let leaves = (2 * rects.len()).next_power_of_two();
    let mut sweep =
        Sweep { nodes: vec![Node::default(); 2 * leaves], sets: DisjointSets::new(rects.len()) };
    for id in order {
        sweep.insert(1, 0, leaves as u32 - 1, id, &rects[id as usize]);
    }
    sweep.sets.into_labels().0
}

/// A range of y in a segment tree. A rectangle is live while its right side is ahead of the sweep.
#[derive(Clone, Copy, Default)]
struct Node {
    /// The furthest right side of the rectangles stored here, and whose it is. The live ones
    /// meet one another, so one stands for all.
    cover: (u32, u32),
    /// The furthest right side of the rectangles stored here or below.
    reach: u32,
    /// A member of the one set that holds all of those that are live, if that is known. It spares
    /// walking the subtree again, which keeps the walks at amortized O(log n).
    merged: Option<u32>,
}

struct Sweep {
    nodes: Vec<Node>,
    sets: DisjointSets,
}

impl Sweep {
    fn insert(&mut self, at: usize, low: u32, high: u32, id: u32, rect: &RankRect) {
        if high < rect.y1 || rect.y2 < low {
            return;
        }
        if rect.y1 <= low && high <= rect.y2 {
            self.merge_subtree(at, id, rect.x1);
            self.nodes[at].cover = self.nodes[at].cover.max((rect.x2, id));
            self.nodes[at].merged = Some(id);
        } else {
            self.merge_cover(at, id, rect.x1);
            self.nodes[at].merged = None;
            let middle = low + (high - low) / 2;
            self.insert(2 * at, low, middle, id, rect);
            self.insert(2 * at + 1, middle + 1, high, id, rect);
        }
        self.nodes[at].reach = self.nodes[at].reach.max(rect.x2);
    }

    fn merge_cover(&mut self, at: usize, id: u32, x: u32) {
        let (reach, cover) = self.nodes[at].cover;
        if reach > x {
            self.sets.unite(cover, id);
        }
    }

    fn merge_subtree(&mut self, at: usize, id: u32, x: u32) {
        let Some(node) = self.nodes.get_mut(at).filter(|node| node.reach > x) else { return };
        if let Some(member) = node.merged.replace(id) {
            self.sets.unite(member, id);
        } else {
            self.merge_cover(at, id, x);
            self.merge_subtree(2 * at, id, x);
            self.merge_subtree(2 * at + 1, id, x);
        }
    }
}
