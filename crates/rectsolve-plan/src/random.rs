//! Random draws that are the same on every platform.

use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};
use std::ops::Range;

pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// For a task that may run on another thread.
    pub(crate) fn fork(&mut self) -> Self {
        Self::new(self.0.next_u64())
    }

    /// In `0..count`, or 0 if that is empty.
    #[inline]
    pub(crate) fn below(&mut self, count: usize) -> usize {
        (((self.0.next_u64() >> 32) * count as u64) >> 32) as usize
    }

    #[inline]
    pub(crate) fn among(&mut self, range: &Range<usize>) -> usize {
        range.start + self.below(range.len())
    }

    /// In `0.0..1.0`.
    #[inline]
    pub(crate) fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as i64 as f64 / (1u64 << 53) as f64
    }

    #[inline]
    pub(crate) fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// In `low..=high`.
    #[inline]
    pub(crate) fn between(&mut self, low: i64, high: i64) -> i64 {
        (low + (self.unit() * (high - low + 1) as f64) as i64).min(high)
    }

    /// About minus the binary logarithm of a uniform draw, read off the bits of the float.
    #[inline]
    pub(crate) fn exponential(&mut self) -> f64 {
        (1f64.to_bits() - self.unit().to_bits()) as f64 / (1u64 << 52) as f64
    }

    pub(crate) fn shuffle<T>(&mut self, list: &mut [T]) {
        (1..list.len()).for_each(|at| list.swap(at, self.below(at + 1)));
    }
}
