//! Gumbel noise, under which the best choice is a draw from the Boltzmann distribution.

use rand::Rng;
use rand::seq::SliceRandom;

const COUNT: usize = 1 << 10;

/// A shuffled table, since a logarithm for each choice would cost more than weighing it.
pub(super) struct Noise(Vec<f32>);

impl Noise {
    pub(super) fn new(rng: &mut impl Rng) -> Self {
        let quantile = |at: usize| -(-((at as f64 + 0.5) / COUNT as f64).ln()).ln() as f32;
        let mut table = Vec::from_iter((0..COUNT).map(quantile));
        table.shuffle(rng);
        Self(table)
    }

    /// The noise of each choice, by its number.
    pub(super) fn draws<R: Rng>(&self, rng: &mut R) -> impl Fn(usize) -> f32 + Copy + use<'_, R> {
        let seed = rng.next_u32() as usize;
        move |at| self.0[(seed % COUNT + at * (seed >> 22 | 1)) % COUNT]
    }
}
