//! Depths along a line, under additions to ranges.

use std::ops::{Add, Range, Sub};

/// Values at the positions `0..len`, all zero at first. Each operation is O(log len).
#[derive(Clone, Debug)]
pub struct DepthTree<T> {
    /// Position `p` has the sum of the leaves up to `p`, so a range changes only two leaves.
    nodes: Vec<Prefixes<T>>,
    leaves: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Prefixes<T> {
    sum: T,
    greatest: T,
}

impl<T: Copy + Ord + Add<Output = T>> Prefixes<T> {
    #[inline]
    fn then(self, next: Self) -> Self {
        Self { sum: self.sum + next.sum, greatest: self.greatest.max(self.sum + next.greatest) }
    }
}

/// `T` is a signed integer.
impl<T: Copy + Default + Ord + Add<Output = T> + Sub<Output = T>> DepthTree<T> {
    /// All zeros.
    pub fn new(len: usize) -> Self {
        let leaves = (len + 1).next_power_of_two();
        Self { nodes: vec![Prefixes::default(); 2 * leaves], leaves }
    }

    /// Adds `amount` at each position of `range`.
    pub fn add(&mut self, range: Range<usize>, amount: T) {
        let (mut start, mut end) = (self.leaves + range.start, self.leaves + range.end);
        for (leaf, change) in [(start, amount), (end, T::default() - amount)] {
            let sum = self.nodes[leaf].sum + change;
            self.nodes[leaf] = Prefixes { sum, greatest: sum };
        }
        while start > 1 {
            (start, end) = (start / 2, end / 2);
            self.nodes[start] = self.nodes[2 * start].then(self.nodes[2 * start + 1]);
            if end != start {
                self.nodes[end] = self.nodes[2 * end].then(self.nodes[2 * end + 1]);
            }
        }
    }

    /// The greatest value, or zero if that is greater. O(1).
    pub fn max(&self) -> T {
        self.nodes[1].greatest
    }

    /// The first position that has the value [`max`](Self::max).
    pub fn argmax(&self) -> usize {
        let mut at = 1;
        while at < self.leaves {
            at = 2 * at + usize::from(self.nodes[2 * at].greatest != self.nodes[at].greatest);
        }
        at - self.leaves
    }

    /// The greatest value in `range`, which must not be empty.
    pub fn max_in(&self, range: Range<usize>) -> T {
        let before = self.fold(0..range.start).map_or(T::default(), |before| before.sum);
        before + self.fold(range).expect("the range is not empty").greatest
    }

    fn fold(&self, range: Range<usize>) -> Option<Prefixes<T>> {
        let chain = |a: Option<Prefixes<T>>, b| a.into_iter().chain(b).reduce(Prefixes::then);
        let (mut start, mut end) = (self.leaves + range.start, self.leaves + range.end);
        let (mut front, mut back) = (None, None);
        while start < end {
            if start % 2 == 1 {
                front = chain(front, Some(self.nodes[start]));
            }
            if end % 2 == 1 {
                back = chain(Some(self.nodes[end - 1]), back);
            }
            (start, end) = (start.div_ceil(2), end / 2);
        }
        chain(front, back)
    }
}
