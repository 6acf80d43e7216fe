//! Stable sorts that stay small in WebAssembly. For the rectsolve crates alone.
//!
//! The standard library compiles some 8 kB for each place that sorts, and the solvers have over a
//! hundred. In WebAssembly they share one sort of positions. The order is the same either way.

use std::cmp::Ordering;

const SHARES_ONE_SORT: bool = cfg!(target_family = "wasm");

/// The standard library's stable sorts, under other names.
pub trait StableSort<T> {
    /// As `sort_by`.
    fn stable_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As `sort_by_key`.
    fn stable_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.stable_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As `sort_by_cached_key`.
    fn stable_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> StableSort<T> for [T] {
    fn stable_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if !SHARES_ONE_SORT {
            return self.sort_by(compare);
        }
        let order = sorted_positions(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        arrange(order, &mut |a, b| self.swap(a, b));
    }

    fn stable_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if !SHARES_ONE_SORT {
            return self.sort_by_cached_key(key);
        }
        let keys = Vec::from_iter(self.iter().map(key));
        let order = sorted_positions(keys.len(), &mut |a, b| keys[a].cmp(&keys[b]));
        arrange(order, &mut |a, b| self.swap(a, b));
    }
}

#[inline(never)]
fn sorted_positions(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the item at `order[i]` to position i, along each cycle of the permutation.
#[inline(never)]
fn arrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut at = first;
        while order[at] != first {
            let next = std::mem::replace(&mut order[at], at);
            swap(at, next);
            at = next;
        }
        order[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shared_sort_gives_the_order_of_the_standard_one() {
        for count in 0..100 {
            let mut items = Vec::from_iter((0..count).map(|at| ((at * at * 31 + count) % 17, at)));
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            let order = sorted_positions(count, &mut |a, b| items[a].0.cmp(&items[b].0));
            arrange(order, &mut |a, b| items.swap(a, b));
            assert_eq!(items, expected);
        }
    }
}
