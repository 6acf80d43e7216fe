//! Seeded families of weighted rectangles. All coordinates are integers, so ties occur.

mod constructions;
mod labels;
mod random;

pub use constructions::lp_gap;
pub use random::scattered;

use clap::ValueEnum;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::Rect;
use std::fmt;

/// How many times over the scattered shapes cover the plane.
const COVER: f64 = 4.0;

/// Rectangles with a weight each. Displays as CSV.
#[derive(Clone, Debug, Default)]
pub struct Instance {
    /// The rectangles.
    pub rects: Vec<Rect>,
    /// One for each rectangle.
    pub weights: Vec<f64>,
}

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
}

impl Shape {
    /// A family of about `n` rectangles, with whole weights: from 1 to 100, but for labels.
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
            Self::DeepCrossing => scattered(n, 10.0 * COVER, true, rng),
            Self::Heap => scattered(n, n.max(1) as f64 / 40.0, false, rng),
        };
        // These two have their gap between the LP and the optimum at equal weights.
        let heaviest = if matches!(self, Self::OddCycle | Self::LpGap) { 1 } else { 100 };
        let weights = rects.iter().map(|_| f64::from(rng.random_range(1..=heaviest))).collect();
        Instance { rects, weights }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "x1,y1,x2,y2,weight")?;
        for (Rect { x1, y1, x2, y2 }, weight) in self.rects.iter().zip(&self.weights) {
            writeln!(f, "{x1},{y1},{x2},{y2},{weight}")?;
        }
        Ok(())
    }
}

fn rect(x1: usize, y1: usize, x2: usize, y2: usize) -> Rect {
    Rect::new(x1 as f64, y1 as f64, x2 as f64, y2 as f64)
}
