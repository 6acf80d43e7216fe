//! A k-d tree over the four sides of rectangles, for queries that must not list all that they meet.
//!
//! Splitting on sides keeps long thin rectangles of different directions apart, which an R-tree
//! does not. A query that finds nothing visits O(n^(3/4)) nodes at worst, and typically O(log n).

use super::RankRect;

/// Scanning this many rectangles costs about as much as another level.
const LEAF_SIZE: usize = 8;

type Entry = (RankRect, u32);

/// Node 1 has all the entries, and nodes `2k` and `2k + 1` have the two halves of node `k`'s.
#[derive(Clone, Debug)]
pub struct SideTree {
    entries: Vec<Entry>,
    /// For each node, the hull of its rectangles and the least of their positions.
    nodes: Vec<Entry>,
}

/// Some of the rectangles of one [`SideTree`], which may come and go.
#[derive(Clone, Debug)]
pub struct Marks {
    /// For each position, its place among the entries.
    places: Vec<u32>,
    is_marked: Vec<bool>,
    /// For each node, how many of its rectangles are marked.
    counts: Vec<u32>,
}

impl Marks {
    /// Marks the rectangle at `position`, or clears its mark. O(log n).
    pub fn set(&mut self, position: u32, is_marked: bool) {
        if std::mem::replace(&mut self.is_marked[position as usize], is_marked) == is_marked {
            return;
        }
        let (mut node, mut place, mut len) = (1, self.places[position as usize], self.places.len());
        loop {
            self.counts[node] =
                if is_marked { self.counts[node] + 1 } else { self.counts[node] - 1 };
            let half = len / 2;
            (node, place, len) = match place.checked_sub(half as u32) {
                _ if len <= LEAF_SIZE => return,
                None => (2 * node, place, half),
                Some(place) => (2 * node + 1, place, len - half),
            };
        }
    }
}

impl SideTree {
    /// O(n log n).
    pub fn new(rects: &[RankRect]) -> Self {
        let nodes = vec![Entry::default(); 2 * rects.len().div_ceil(LEAF_SIZE).next_power_of_two()];
        let mut tree = Self { entries: rects.iter().copied().zip(0..).collect(), nodes };
        if !rects.is_empty() {
            build(1, &mut tree.entries, &mut tree.nodes);
        }
        tree
    }

    /// The least position of a rectangle that meets `query`, however many do.
    pub fn first_meeting(&self, query: &RankRect) -> Option<u32> {
        let mut first = u32::MAX;
        self.lower_first(1, &self.entries, query, &mut first);
        (first < u32::MAX).then_some(first)
    }

    /// Calls `wanted` with the positions of the rectangles that meet `query`, until it says yes.
    pub fn any_meeting(&self, query: &RankRect, mut wanted: impl FnMut(u32) -> bool) -> bool {
        self.any_below(1, &self.entries, query, &|_| true, &mut wanted)
    }

    /// No rectangle marked.
    pub fn marks(&self) -> Marks {
        let mut places = vec![0; self.entries.len()];
        self.entries.iter().zip(0..).for_each(|(entry, place)| places[entry.1 as usize] = place);
        Marks { is_marked: vec![false; places.len()], places, counts: vec![0; self.nodes.len()] }
    }

    /// As [`any_meeting`](Self::any_meeting) among the marked, at a cost that follows those.
    pub fn any_marked(
        &self,
        marks: &Marks,
        query: &RankRect,
        mut wanted: impl FnMut(u32) -> bool,
    ) -> bool {
        let mut wanted = |position: u32| marks.is_marked[position as usize] && wanted(position);
        self.any_below(1, &self.entries, query, &|node| marks.counts[node] > 0, &mut wanted)
    }

    fn lower_first(&self, node: usize, entries: &[Entry], query: &RankRect, first: &mut u32) {
        let (hull, least) = self.nodes[node];
        if least >= *first || !hull.meets(query) {
            return;
        }
        if entries.len() <= LEAF_SIZE {
            let meeting = entries.iter().filter(|(rect, _)| rect.meets(query));
            *first = meeting.fold(*first, |first, &(_, position)| first.min(position));
            return;
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        let mut halves = [(2 * node, low), (2 * node + 1, high)];
        if self.nodes[2 * node].1 != least {
            halves.reverse();
        }
        halves.into_iter().for_each(|(node, half)| self.lower_first(node, half, query, first));
    }

    fn any_below(
        &self,
        node: usize,
        entries: &[Entry],
        query: &RankRect,
        has_any: &impl Fn(usize) -> bool,
        wanted: &mut impl FnMut(u32) -> bool,
    ) -> bool {
        if !self.nodes[node].0.meets(query) || !has_any(node) {
            return false;
        }
        if entries.len() <= LEAF_SIZE {
            return entries.iter().any(|(rect, position)| rect.meets(query) && wanted(*position));
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        self.any_below(2 * node, low, query, has_any, wanted)
            || self.any_below(2 * node + 1, high, query, has_any, wanted)
    }
}

fn build(node: usize, entries: &mut [Entry], nodes: &mut [Entry]) {
    let unite = |a: Entry, b: Entry| (a.0.hull(&b.0), a.1.min(b.1));
    if entries.len() <= LEAF_SIZE {
        nodes[node] = entries.iter().copied().fold(entries[0], unite);
        return;
    }
    // The side that varies most, so that no level is wasted on one that all share.
    let sides = |(rect, _): &Entry| [rect.x1, rect.y1, rect.x2, rect.y2];
    let spans = entries.iter().map(sides).fold([(u32::MAX, 0); 4], |spans, sides| {
        std::array::from_fn(|at| (spans[at].0.min(sides[at]), spans[at].1.max(sides[at])))
    });
    let side = (0..4).max_by_key(|&at| spans[at].1 - spans[at].0).unwrap_or(0);
    let half = entries.len() / 2;
    entries.select_nth_unstable_by_key(half, |entry| sides(entry)[side]);
    let (low, high) = entries.split_at_mut(half);
    build(2 * node, low, nodes);
    build(2 * node + 1, high, nodes);
    nodes[node] = unite(nodes[2 * node], nodes[2 * node + 1]);
}
