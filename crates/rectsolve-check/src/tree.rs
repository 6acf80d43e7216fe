//! A k-d tree over the four sides of cells, for obstacles, required rectangles and odd sets.
//!
//! Splitting on sides, not centers, keeps long thin cells of different directions apart.

mod rising;

use crate::cell::{Cell, Spot};

/// Scanning this many cells costs about as much as another level of the tree.
const LEAF_SIZE: usize = 8;

type Entry = (Cell, usize);

/// Node 1 has all the entries, and nodes `2k` and `2k + 1` have the two halves of node `k`'s.
pub(crate) struct Tree {
    entries: Vec<Entry>,
    /// For each node, a cell that contains all of its cells.
    hulls: Vec<Option<Cell>>,
}

impl Tree {
    /// O(n log n).
    pub(crate) fn new(mut entries: Vec<Entry>) -> Self {
        let mut hulls = vec![None; 2 * entries.len().div_ceil(LEAF_SIZE).next_power_of_two()];
        build(1, &mut entries, &mut hulls);
        Self { entries, hulls }
    }

    /// The position of one cell that meets `query`.
    pub(crate) fn find_meeting(&self, query: &Cell) -> Option<usize> {
        self.find_where(query, |_| true)
    }

    /// Calls `visit` with the position of each.
    pub(crate) fn for_each_meeting(&self, query: &Cell, mut visit: impl FnMut(usize)) {
        self.find_where(query, |index| {
            visit(index);
            false
        });
    }

    /// One such position that is `wanted`.
    pub(crate) fn find_where(
        &self,
        query: &Cell,
        mut wanted: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        self.find_below(1, &self.entries, query, &mut wanted)
    }

    /// Calls `visit(position, held)` for each cell that holds `at_least` of the spots or more.
    /// Reorders the spots.
    pub(crate) fn for_each_holding(
        &self,
        spots: &mut [Spot],
        at_least: usize,
        visit: &mut impl FnMut(usize, usize),
    ) {
        self.visit_below(1, &self.entries, spots, at_least, visit);
    }

    fn find_below(
        &self,
        node: usize,
        entries: &[Entry],
        query: &Cell,
        wanted: &mut impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        self.hulls[node].filter(|hull| hull.meets(query))?;
        if entries.len() <= LEAF_SIZE {
            let found = entries.iter().find(|(cell, index)| cell.meets(query) && wanted(*index));
            return found.map(|&(_, index)| index);
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        self.find_below(2 * node, low, query, wanted)
            .or_else(|| self.find_below(2 * node + 1, high, query, wanted))
    }

    fn visit_below(
        &self,
        node: usize,
        entries: &[Entry],
        spots: &mut [Spot],
        at_least: usize,
        visit: &mut impl FnMut(usize, usize),
    ) {
        let Some(hull) = &self.hulls[node] else { return };
        let mut inside = 0;
        for next in 0..spots.len() {
            if hull.holds(&spots[next]) {
                spots.swap(inside, next);
                inside += 1;
            }
        }
        if inside < at_least {
            return;
        }
        let spots = &mut spots[..inside];
        if entries.len() <= LEAF_SIZE {
            for (cell, index) in entries {
                let held = spots.iter().filter(|spot| cell.holds(spot)).count();
                if held >= at_least {
                    visit(*index, held);
                }
            }
        } else {
            let (low, high) = entries.split_at(entries.len() / 2);
            self.visit_below(2 * node, low, spots, at_least, visit);
            self.visit_below(2 * node + 1, high, spots, at_least, visit);
        }
    }
}

fn build(node: usize, entries: &mut [Entry], hulls: &mut [Option<Cell>]) {
    hulls[node] = entries.iter().map(|&(cell, _)| cell).reduce(Cell::hull);
    if entries.len() <= LEAF_SIZE {
        return;
    }
    let half = entries.len() / 2;
    // Parts overlap in y, so only x can tell them apart.
    let side =
        if hulls[node].is_some_and(|hull| hull.spans_parts()) { 0 } else { node.ilog2() % 4 };
    match side {
        0 => entries.select_nth_unstable_by_key(half, |(cell, _)| cell.x1),
        1 => entries.select_nth_unstable_by_key(half, |(cell, _)| cell.y1),
        2 => entries.select_nth_unstable_by_key(half, |(cell, _)| cell.x2),
        _ => entries.select_nth_unstable_by_key(half, |(cell, _)| cell.y2),
    };
    let (low, high) = entries.split_at_mut(half);
    build(2 * node, low, hulls);
    build(2 * node + 1, high, hulls);
}
