//! What an area pays under a grid of prices, in integers that err on one side only.

use super::{Area, Grid};

/// A cell has 2 to this power of slots along each axis. An area pays for those that it fills.
const SLOT_BITS: u32 = 26;

/// More than the relative error of a price once it is scaled.
const FLOAT_ERROR: f64 = 1.0 / (1u64 << 48) as f64;

/// A cell along one axis, and a number of its slots.
type Mark = (usize, i128);

/// The marks at or within the two ends of a range.
pub(super) type Stretch = [Mark; 2];

/// A grid, with its prices rounded down and summed.
pub(super) struct Tariff<'a> {
    pub grid: &'a Grid,
    /// At each crossing of lines, the prices of one slot of each cell below it along both axes.
    sums: Vec<i128>,
    /// The price of the whole grid, rounded up.
    pub total: i128,
}

impl<'a> Tariff<'a> {
    /// `scaled` converts a price. The converted ones must add up to less than 2^124.
    pub(super) fn new(grid: &'a Grid, scaled: impl Fn(f64) -> f64) -> Self {
        let lines = grid.ys.len();
        let (mut sums, mut total) = (vec![0; grid.xs.len() * lines], 0);
        for (column, prices) in grid.prices.chunks(lines - 1).enumerate() {
            let mut below = 0;
            for (cell, &price) in prices.iter().enumerate() {
                let [low, high] = bracket(scaled(price));
                (below, total) = (below + (low >> (2 * SLOT_BITS)), total + high);
                sums[(column + 1) * lines + cell + 1] = sums[column * lines + cell + 1] + below;
            }
        }
        Self { grid, sums, total }
    }

    /// At most what `area` pays.
    pub(super) fn paid(&self, area: &Area) -> i128 {
        let Grid { xs, ys, .. } = self.grid;
        self.paid_over(stretch(xs, area.x1, area.x2), stretch(ys, area.y1, area.y2))
    }

    pub(super) fn paid_over(&self, [x1, x2]: Stretch, [y1, y2]: Stretch) -> i128 {
        if x1 >= x2 || y1 >= y2 {
            return 0;
        }
        (self.below(x2, y2) - self.below(x1, y2)) - (self.below(x2, y1) - self.below(x1, y1))
    }

    fn below(&self, (column, along): Mark, (cell, across): Mark) -> i128 {
        let between = |low: i128, high: i128, slots| (low << SLOT_BITS) + (high - low) * slots;
        let at = |column: usize| {
            let sums = &self.sums[column * self.grid.ys.len() + cell..];
            between(sums[0], sums[1], across)
        };
        between(at(column), at(column + 1), along)
    }
}

/// Integers below and above the number for which `estimate` stands.
pub(super) fn bracket(estimate: f64) -> [i128; 2] {
    [(estimate * (1.0 - FLOAT_ERROR)) as i128, (estimate * (1.0 + FLOAT_ERROR)).ceil() as i128]
}

/// The slots between `lines` that lie wholly in `from..to`.
pub(super) fn stretch(lines: &[i64], from: i64, to: i64) -> Stretch {
    [(from, 1), (to, 0)].map(|(tick, upward)| {
        let tick = tick.clamp(lines[0], lines[lines.len() - 1]);
        let cell = lines[1..lines.len() - 1].partition_point(|&line| line <= tick);
        let width = (lines[cell + 1] - lines[cell]) as u128;
        let scaled = ((tick - lines[cell]) as u128) << SLOT_BITS;
        (cell, if scaled == 0 { 0 } else { ((scaled + upward * (width - 1)) / width) as i128 })
    })
}

/// The starts in `first..=last` at which what something of `size` pays can change its slope.
pub(super) fn turning_points(lines: &[i64], first: i64, last: i64, size: i64) -> Vec<i64> {
    let mut starts = vec![first];
    if first < last {
        for shift in [0, size] {
            let after = &lines[lines.partition_point(|&line| line <= first + shift)..];
            starts.extend(after.iter().map(|line| line - shift).take_while(|&start| start < last));
        }
        starts.push(last);
        starts.sort();
        starts.dedup();
    }
    starts
}
