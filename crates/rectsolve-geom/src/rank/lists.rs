//! Many short lists in one allocation.

use crate::parallel;
use std::ops::Range;

/// A list of lists of ids, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists {
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Lists {
    /// Builds `count` lists in parallel. `fill(i, items)` appends list `i` to `items`.
    pub fn build(count: usize, fill: impl Fn(usize, &mut Vec<u32>) + Sync) -> Self {
        Self::of_pieces(count, &|range| {
            let mut lists = Self::default();
            range.for_each(|index| lists.push_with(|items| fill(index, items)));
            lists
        })
    }

    fn of_pieces(count: usize, piece: &(dyn Fn(Range<usize>) -> Self + Sync)) -> Self {
        Self::concat(parallel::map(parallel::ranges(count), piece))
    }

    /// List `k` holds the positions in `labels` that have the label `k`, in order.
    pub fn by_label(labels: &[u32], count: usize) -> Self {
        Self::bucketed(count, || labels.iter().copied().zip(0..))
    }

    /// List `k` of the result holds the numbers of the lists that hold `k`, in order.
    pub fn transposed(&self, count: usize) -> Self {
        Self::bucketed(count, || {
            self.iter().zip(0..).flat_map(|(list, index)| list.iter().map(move |&k| (k, index)))
        })
    }

    fn bucketed<I: Iterator<Item = (u32, u32)>>(count: usize, entries: impl Fn() -> I) -> Self {
        let mut starts = vec![0; count + 2];
        entries().for_each(|(list, _)| starts[list as usize + 2] += 1);
        for list in 2..count + 2 {
            starts[list] += starts[list - 1];
        }
        let mut items = vec![0; starts[count + 1]];
        entries().for_each(|(list, item)| {
            let next = &mut starts[list as usize + 1];
            items[*next] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// The lists of all the pieces, in order.
    pub fn concat(mut pieces: Vec<Self>) -> Self {
        if pieces.len() == 1 {
            return pieces.swap_remove(0);
        }
        let mut starts = vec![0; pieces.iter().map(Self::len).sum::<usize>() + 1];
        let mut items = vec![0; pieces.iter().map(Self::total).sum()];
        let (mut free_starts, mut free_items, mut offset) = (&mut starts[1..], &mut items[..], 0);
        let mut copies = Vec::new();
        for piece in pieces {
            let ends = free_starts.split_off_mut(..piece.len()).expect("sized above");
            let target = free_items.split_off_mut(..piece.total()).expect("sized above");
            let base = offset;
            offset += piece.total();
            copies.push((piece, ends, target, base));
        }
        parallel::for_each(copies, |(piece, ends, target, base)| {
            target.copy_from_slice(&piece.items);
            ends.iter_mut().zip(&piece.starts[1..]).for_each(|(end, own)| *end = base + own);
        });
        Self { starts, items }
    }

    /// Adds a list.
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.push_with(|items| items.extend(list));
    }

    /// Adds the list that `fill` appends to its argument.
    #[inline]
    pub fn push_with(&mut self, fill: impl FnOnce(&mut Vec<u32>)) {
        fill(&mut self.items);
        self.starts.push(self.items.len());
    }

    /// The number of lists.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are no lists.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of items in all the lists.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    /// The lists, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }
}

impl std::ops::Index<usize> for Lists {
    type Output = [u32];

    #[inline]
    fn index(&self, index: usize) -> &[u32] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }
}
