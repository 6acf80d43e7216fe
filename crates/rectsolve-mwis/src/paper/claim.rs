//! Claim 14: whole numbers y_R near m·x_R, with at most 2m in any clique and w·y ≥ m·w·x / 2.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::rank::{self, RankRect};

/// m = ⌈9 ln n⌉, and at least 1.
pub(super) fn scale(n: usize) -> u32 {
    (9.0 * (n as f64).ln()).ceil().max(1.0) as u32
}

/// y_R as a random variable: `settled`, plus one more with probability `chance`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Count {
    pub(super) settled: u32,
    pub(super) chance: f64,
}

impl Count {
    pub(super) fn is_open(self) -> bool {
        self.chance > 0.0
    }

    pub(super) fn most(self) -> u32 {
        self.settled + u32::from(self.is_open())
    }
}

/// The claim's data, on the rectangles that have a positive weight and a positive x.
pub(super) struct Claim {
    /// The size of the whole family.
    pub(super) n: usize,
    pub(super) m: u32,
    ids: Vec<usize>,
    pub(super) rects: Vec<RankRect>,
    /// Divided by the greatest, so that no sum overflows.
    pub(super) weights: Vec<f64>,
    pub(super) counts: Vec<Count>,
    /// w·x, in the unit of `weights`.
    pub(super) value: f64,
}

impl Claim {
    pub(super) fn new(rects: &[RankRect], weights: &[f64], x: &[f64]) -> Self {
        let (n, m) = (rects.len(), scale(rects.len()));
        let ids: Vec<usize> = (0..n).filter(|&id| weights[id] > 0.0 && x[id] > 0.0).collect();
        let unit = ids.iter().map(|&id| weights[id]).fold(0.0, f64::max);
        let count = |&id: &usize| {
            let mean = f64::from(m) * x[id].min(1.0);
            Count { settled: mean as u32, chance: mean.fract() }
        };
        Self {
            n,
            m,
            rects: ids.iter().map(|&id| rects[id]).collect(),
            weights: ids.iter().map(|&id| weights[id] / unit).collect(),
            counts: ids.iter().map(count).collect(),
            value: ids.iter().map(|&id| weights[id] / unit * x[id]).sum(),
            ids,
        }
    }

    /// Draws until both conditions hold. By Chebyshev's inequality the weight falls short with
    /// probability at most 2/m, and a clique overflows with at most 1/n. Without a heavy rectangle
    /// n ≥ 3 and m ≥ 10, so a draw succeeds with probability above 0.4.
    pub(super) fn round_randomized(&self, seed: u64) -> Vec<u32> {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let mut draw = |count: &Count| count.settled + u32::from(rng.random_bool(count.chance));
        let counts = self.one_heavy_rectangle().unwrap_or_else(|| {
            loop {
                let counts: Vec<u32> = self.counts.iter().map(&mut draw).collect();
                if self.is_met_by(&counts) {
                    break counts;
                }
            }
        });
        self.in_family_order(&counts)
    }

    /// The proof's first case: m copies of a rectangle that weighs half of w·x or more.
    pub(super) fn one_heavy_rectangle(&self) -> Option<Vec<u32>> {
        let heaviest = self.weights.iter().position(|&weight| weight == 1.0)?;
        (self.value <= 2.0).then(|| {
            (0..self.ids.len()).map(|id| if id == heaviest { self.m } else { 0 }).collect()
        })
    }

    fn is_met_by(&self, counts: &[u32]) -> bool {
        let weight: f64 = self.weights.iter().zip(counts).map(|(w, &y)| w * f64::from(y)).sum();
        weight >= f64::from(self.m) * self.value / 2.0
            && most_copies(&self.rects, |id| counts[id]) <= 2 * self.m
    }

    pub(super) fn in_family_order(&self, counts: &[u32]) -> Vec<u32> {
        let mut all = vec![0; self.n];
        self.ids.iter().zip(counts).for_each(|(&id, &count)| all[id] = count);
        all
    }
}

/// The most copies on one point.
pub(super) fn most_copies(rects: &[RankRect], copies: impl Fn(usize) -> u32 + Sync) -> u32 {
    rank::heaviest(rects, |id| copies(id) as i32).map_or(0, |(_, depth)| depth as u32)
}
