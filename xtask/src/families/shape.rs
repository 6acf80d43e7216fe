//! The kinds of family, by name.

use super::constructions::{self, lp_gap};
use super::instance::Instance;
use super::random::{self, scattered};
use super::{grouped, labels};
use clap::ValueEnum;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::fmt;

/// How many times over the scattered shapes cover the plane.
const COVER: f64 = 4.0;

/// A kind of family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Shape {
    /// Boxes of similar size, scattered evenly
    Uniform,
    /// Long, thin boxes, lying and standing
    Crossing,
    /// Boxes inside boxes
    Nested,
    /// Vertical intersections only
    Vertical,
    /// Vertical intersections only, clique number 2, and 4 colors needed; has one size
    SharpVertical,
    /// A tiny grid, full of shared sides and of boxes without area
    Ties,
    /// A few boxes, each many times
    Copies,
    /// A ring of odd length
    OddCycle,
    /// A triangle-free family whose clique LP is far above its optimum
    LpGap,
    /// Staggered boxes of almost equal height that all share a point
    Pile,
    /// A row of piles, each of which reaches into the next
    Piles,
    /// Four candidate labels for each town of a crowded map
    Labels,
    /// As crossing, but ten times as deep
    DeepCrossing,
    /// As uniform, but on a plane of fixed size: 200,000 boxes lie 5,000 deep
    Heap,
    /// With groups: jobs, each on one of three machines at one of twelve times
    Shifts,
    /// With groups: ships, each at one place along a quay and at one of five times
    Berths,
    /// With groups: twenty pieces, each anywhere on one sheet
    Cutting,
    /// With groups: as labels, but each candidate stands clear of its town's marker
    GroupedLabels,
}

impl Shape {
    /// A family of about `n` rectangles, with whole weights: from 1 to 100, but for labels and
    /// the shapes with groups.
    pub fn generate(self, n: usize, seed: u64) -> Instance {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let rects = match self {
            Self::Uniform => scattered(n, COVER, false, rng),
            Self::Crossing => scattered(n, COVER, true, rng),
            Self::Nested => random::nested(n, rng),
            Self::Vertical => random::vertical(n, rng),
            Self::SharpVertical => constructions::sharp_vertical(),
            Self::Ties => random::ties(n, rng),
            Self::Copies => random::copies(n, rng),
            Self::OddCycle => constructions::odd_cycle(n),
            Self::LpGap => lp_gap((n as f64 / 20.0).sqrt().ceil().max(1.0) as usize),
            Self::Pile => random::pile(n, rng),
            Self::Piles => random::piles(n, rng),
            Self::Labels => return labels::labels(n, rng),
            Self::GroupedLabels => return labels::grouped(n, rng),
            Self::Shifts => return grouped::shifts(n, rng),
            Self::Berths => return grouped::berths(n, rng),
            Self::Cutting => return grouped::cutting(n, rng),
            Self::DeepCrossing => scattered(n, 10.0 * COVER, true, rng),
            Self::Heap => scattered(n, n.max(1) as f64 / 40.0, false, rng),
        };
        // These two have their gap between the LP and the optimum at equal weights.
        let heaviest = if matches!(self, Self::OddCycle | Self::LpGap) { 1 } else { 100 };
        let weights = rects.iter().map(|_| f64::from(rng.random_range(1..=heaviest))).collect();
        Instance { rects, weights, groups: Vec::new() }
    }

    /// Whether its families have groups.
    pub fn has_groups(self) -> bool {
        matches!(self, Self::Shifts | Self::Berths | Self::Cutting | Self::GroupedLabels)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}
