//! A set of slots as a fixed array of words.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

/// The words in the widest set.
pub(super) const MAX_WORDS: usize = 32;

/// A subset of `0..64 * W`, for `W` up to [`MAX_WORDS`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    pub(super) const CAPACITY: usize = 64 * W;
    pub(super) const EMPTY: Self = Self([0; W]);

    /// The slots `0..count`.
    pub(super) fn below(count: usize) -> Self {
        Self(std::array::from_fn(|word| match count.saturating_sub(64 * word) {
            64.. => u64::MAX,
            rest => (1 << rest) - 1,
        }))
    }

    pub(super) fn contains(&self, slot: usize) -> bool {
        self.0[slot / 64] >> (slot % 64) & 1 == 1
    }

    pub(super) fn insert(&mut self, slot: usize) {
        self.0[slot / 64] |= 1 << (slot % 64);
    }

    pub(super) fn remove(&mut self, slot: usize) {
        self.0[slot / 64] &= !(1 << (slot % 64));
    }

    pub(super) fn set(&mut self, slot: usize, present: bool) {
        if present { self.insert(slot) } else { self.remove(slot) }
    }

    pub(super) fn with(mut self, slot: usize) -> Self {
        self.insert(slot);
        self
    }

    pub(super) fn without(mut self, slot: usize) -> Self {
        self.remove(slot);
        self
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn meets(&self, other: &Self) -> bool {
        !(*self & *other).is_empty()
    }

    pub(super) fn is_subset(&self, other: &Self) -> bool {
        (*self - *other).is_empty()
    }

    pub(super) fn first(&self) -> Option<usize> {
        self.iter().next()
    }

    /// The slots in rising order.
    pub(super) fn iter(&self) -> Slots<'_, W> {
        // Marking the words in use up front spares a mispredicted branch for each empty one.
        let words_left = (0..W).fold(0, |used, i| used | u32::from(self.0[i] != 0) << i);
        Slots { words: &self.0, words_left, base: 0, word: 0 }
    }

    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|i| combine(self.0[i], other.0[i])))
    }
}

pub(super) struct Slots<'a, const W: usize> {
    words: &'a [u64; W],
    words_left: u32,
    base: usize,
    word: u64,
}

impl<const W: usize> Iterator for Slots<'_, W> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.word == 0 {
            if self.words_left == 0 {
                return None;
            }
            let index = self.words_left.trailing_zeros() as usize % W;
            self.words_left &= self.words_left - 1;
            (self.base, self.word) = (64 * index, self.words[index]);
        }
        let slot = self.base + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(slot)
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
}

impl<const W: usize> BitOr for Bits<W> {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
}

impl<const W: usize> Sub for Bits<W> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }
}

impl<const W: usize> BitOrAssign for Bits<W> {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const W: usize> SubAssign for Bits<W> {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl<const W: usize> FromIterator<usize> for Bits<W> {
    fn from_iter<I: IntoIterator<Item = usize>>(slots: I) -> Self {
        slots.into_iter().fold(Self::EMPTY, Self::with)
    }
}
