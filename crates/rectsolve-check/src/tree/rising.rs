//! Finds two cells that meet and are in a forbidden order, without trying every two that meet.

use super::{Entry, LEAF_SIZE, Tree};
use crate::cell::Cell;

/// The cells of the ranks passed so far.
struct Passed<'a> {
    tree: &'a Tree,
    /// Each entry's key, and each node's least. `u32::MAX` stands for none.
    keys: Vec<u32>,
    least: Vec<u32>,
}

impl Tree {
    /// The positions of two cells that meet, of which the first has both the lower `rank` and the
    /// lower `key`. A tree search for each cell, which skips the nodes that have no such cell.
    pub(crate) fn find_rising(
        &self,
        rank: impl Fn(usize) -> u32,
        key: impl Fn(usize) -> u32,
    ) -> Option<(usize, usize)> {
        let entries = &self.entries;
        let mut order = Vec::from_iter(entries.iter().map(|entry| rank(entry.1)).zip(0..));
        order.sort_unstable();
        let [keys, least] = [entries.len(), self.hulls.len()].map(|len| vec![u32::MAX; len]);
        let mut passed = Passed { tree: self, keys, least };
        for equals in order.chunk_by(|a, b| a.0 == b.0) {
            for &(_, place) in equals {
                let (cell, index) = &entries[place];
                if let Some(first) = passed.find_below(1, 0, entries, cell, key(*index)) {
                    return Some((first, *index));
                }
            }
            equals.iter().for_each(|&(_, place)| passed.add(place, key(entries[place].1)));
        }
        None
    }
}

impl Passed<'_> {
    fn add(&mut self, place: usize, key: u32) {
        self.keys[place] = key;
        let (mut node, mut range) = (1, 0..self.keys.len());
        loop {
            self.least[node] = key.min(self.least[node]);
            if range.len() <= LEAF_SIZE {
                return;
            }
            let middle = range.start + range.len() / 2;
            (node, range) = match place < middle {
                true => (2 * node, range.start..middle),
                false => (2 * node + 1, middle..range.end),
            };
        }
    }

    /// Among the `entries` of a `node`, which begin at `start`.
    fn find_below(
        &self,
        node: usize,
        start: usize,
        entries: &[Entry],
        query: &Cell,
        key: u32,
    ) -> Option<usize> {
        if self.least[node] >= key || !self.tree.hulls[node]?.meets(query) {
            return None;
        }
        if entries.len() <= LEAF_SIZE {
            let mut keyed = entries.iter().zip(&self.keys[start..]);
            let found = keyed.find(|(entry, own)| **own < key && entry.0.meets(query));
            return found.map(|(entry, _)| entry.1);
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        self.find_below(2 * node, start, low, query, key)
            .or_else(|| self.find_below(2 * node + 1, start + low.len(), high, query, key))
    }
}
