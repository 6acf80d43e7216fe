//! Greedy passes: take each vertex in turn unless a chosen one conflicts with it.

use crate::boxes::NO_GROUP;
use crate::instance::Instance;
use crate::vertices::{flagged, marked, tabulate, those_where};
use rayon::prelude::*;
use rectsolve_geom::rank::{Index, RankRect};
use std::cmp::Reverse;

/// The answer of taking the heaviest first.
pub(crate) fn heaviest_set(instance: &Instance) -> Vec<bool> {
    let order = heaviest_first(instance, (0..instance.len() as u32).collect());
    marked(instance.len(), &take_in_order(instance, order))
}

/// Makes the independent set `chosen` maximal, taking the heaviest first.
pub(crate) fn complete(instance: &Instance, chosen: &mut [bool]) {
    let mut taken = Taken::new(instance);
    flagged(chosen).for_each(|vertex| taken.insert(vertex));
    for vertex in heaviest_first(instance, those_where(instance.len(), |v| taken.has_room(v))) {
        if taken.has_room(vertex as usize) {
            taken.insert(vertex);
            chosen[vertex as usize] = true;
        }
    }
}

/// Those of `order` that a greedy pass takes.
pub(crate) fn take_in_order(instance: &Instance, mut order: Vec<u32>) -> Vec<u32> {
    let mut taken = Taken::new(instance);
    order.retain(|&vertex| taken.has_room(vertex as usize).then(|| taken.insert(vertex)).is_some());
    order
}

/// `vertices` by falling weight, ties in input order.
pub(crate) fn heaviest_first(instance: &Instance, vertices: Vec<u32>) -> Vec<u32> {
    let boxes = &instance.boxes;
    let mut keys = tabulate(vertices.len(), |at| {
        let vertex = vertices[at] as usize;
        // Ticks come from an `f64`, so their length and leading bits order them exactly.
        let zeros = boxes.weights[vertex].leading_zeros();
        let leading = ((boxes.weights[vertex] as u128) << zeros >> 72) as u64;
        (Reverse(u64::from(128 - zeros) << 56 | leading), boxes.rows[vertex], vertex as u32)
    });
    keys.par_sort_unstable();
    tabulate(keys.len(), |at| keys[at].2)
}

/// `vertices` by falling `score`, which is not negative.
pub(crate) fn by_score(vertices: &[u32], score: impl Fn(usize) -> f32 + Send + Sync) -> Vec<u32> {
    let key = |vertex: u32| u64::from(!score(vertex as usize).to_bits()) << 32 | u64::from(vertex);
    let mut keys = tabulate(vertices.len(), |at| key(vertices[at]));
    keys.par_sort_unstable();
    keys.into_iter().map(|key| key as u32).collect()
}

/// A growing independent set.
struct Taken<'a> {
    instance: &'a Instance,
    /// With a graph, the vertices that are taken or conflict with one that is.
    blocked: Vec<bool>,
    /// Without one, the taken rectangles: a test then costs the same however many conflict. Runs
    /// of them are indexed, each run at least twice as long as the next.
    rects: Vec<RankRect>,
    runs: Vec<(usize, Index)>,
    indexed: usize,
    groups: Vec<bool>,
}

impl<'a> Taken<'a> {
    /// Rectangles that wait for an index, and are scanned until then.
    const UNINDEXED: usize = 64;

    fn new(instance: &'a Instance) -> Self {
        let (blocked, groups) = (vec![false; instance.len()], vec![false; instance.members.len()]);
        Self { instance, blocked, rects: Vec::new(), runs: Vec::new(), indexed: 0, groups }
    }

    #[inline]
    fn has_room(&self, vertex: usize) -> bool {
        if self.instance.graph().is_some() {
            return !self.blocked[vertex];
        }
        let (rect, group) =
            (&self.instance.boxes.rects[vertex], self.instance.boxes.groups[vertex]);
        (group == NO_GROUP || !self.groups[group as usize])
            && !self.runs.iter().any(|(_, index)| index.any_meets(rect))
            && !self.rects[self.indexed..].iter().any(|taken| taken.meets(rect))
    }

    fn insert(&mut self, vertex: u32) {
        if let Some(graph) = self.instance.graph() {
            self.blocked[vertex as usize] = true;
            return graph.neighbors(vertex).iter().for_each(|&v| self.blocked[v as usize] = true);
        }
        if let Some(group) =
            self.groups.get_mut(self.instance.boxes.groups[vertex as usize] as usize)
        {
            *group = true;
        }
        self.rects.push(self.instance.boxes.rects[vertex as usize]);
        let mut length = self.rects.len() - self.indexed;
        if length == Self::UNINDEXED {
            while let Some((merged, _)) = self.runs.pop_if(|(last, _)| *last <= length) {
                length += merged;
            }
            self.indexed = self.rects.len();
            self.runs.push((length, Index::new(&self.rects[self.indexed - length..])));
        }
    }
}
