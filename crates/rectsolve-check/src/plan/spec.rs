//! A planning problem as its caller states it.

use super::Area;
use rectsolve_geom::Touching;

/// The greatest magnitude of a coordinate, a size, a step or a padding, in ticks.
pub const MAX_TICKS: i64 = 500_000_000_000_000_000;

/// The most that the copies of all items may add up to, beyond the first of each.
pub const MAX_COPIES: u64 = 10_000_000;

/// One option for an item: a window, and the size of what must fit in it.
///
/// An amount of money counts as the shortest decimal that names its float, so 0.1 + 0.2 is 0.3.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// A position in [`Spec::items`].
    pub item: usize,
    /// A position in [`Spec::layers`]. Different parts never conflict.
    pub part: u32,
    /// What it must lie within.
    pub window: Area,
    /// Its size along x. If that exceeds the window, the row is never placed.
    pub length: i64,
    /// Its size along y, likewise.
    pub height: i64,
    /// What each placement earns.
    pub weight: f64,
    /// What each placement costs.
    pub cost: f64,
    /// The cost of starting [`Spec::delay_ticks`] after the window does. Not negative.
    pub delay_cost: f64,
    /// The only layer that it may take. If its part has no such layer, it is never placed.
    pub pin: Option<u32>,
    /// Of two plans, the better has the greater value in the lowest tier in which they differ.
    pub tier: u32,
}

impl Row {
    /// A row of part 0 that weighs 1, costs nothing, and is as high as its window.
    pub fn new(item: usize, window: Area, length: i64) -> Self {
        let height = window.y2.saturating_sub(window.y1);
        let (weight, cost, delay_cost) = (1.0, 0.0, 0.0);
        Self { item, part: 0, window, length, height, weight, cost, delay_cost, pin: None, tier: 0 }
    }

    /// Sets [`height`](Self::height).
    #[must_use]
    pub fn with_height(self, height: i64) -> Self {
        Self { height, ..self }
    }

    /// Sets [`weight`](Self::weight).
    #[must_use]
    pub fn with_weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// What it covers if its low corner is at `x`, `y`.
    pub fn area_at(&self, x: i64, y: i64) -> Area {
        Area::new(x, y, x.saturating_add(self.length), y.saturating_add(self.height))
    }
}

/// What the rows are options for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// How often it may be placed, by all its rows together.
    pub copies: u32,
    /// Whether it must be placed at least once.
    pub required: bool,
}

impl Item {
    /// An item with so many copies.
    pub fn new(copies: u32, required: bool) -> Self {
        Self { copies, required }
    }
}

/// An area that nothing may conflict with, in any layer. It is not padded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstacle {
    /// Where it is.
    pub area: Area,
    /// `None` for every part.
    pub part: Option<u32>,
}

impl Obstacle {
    /// An obstacle in one part, or in all.
    pub fn new(area: Area, part: Option<u32>) -> Self {
        Self { area, part }
    }
}

/// One placement of an earlier plan. It has *moved* unless the new plan has one of its own with
/// the same row, corner and layer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Earlier {
    /// The row that it took. `None` if its item no longer has that option, so that it must move.
    pub row: Option<usize>,
    /// Its start along x.
    pub x: i64,
    /// Its start along y, which is 0 for an interval.
    pub y: i64,
    /// Its layer. `None` if the earlier plan does not say, so that any layer is the same.
    pub layer: Option<u32>,
    /// What it costs if it moves, in the tier of its row. Not negative.
    pub move_cost: f64,
}

impl Earlier {
    /// A placement that costs nothing to move.
    pub fn new(row: Option<usize>, x: i64, y: i64, layer: Option<u32>) -> Self {
        Self { row, x, y, layer, move_cost: 0.0 }
    }
}

/// Everything that a plan must obey. Start from [`Spec::new`] and set the fields.
///
/// Coordinates are whole *ticks*, of a size that the caller picks for each axis so that every
/// number is whole. Finer ticks cost neither time nor memory. Nor would they give a better plan,
/// since pushing a plan towards low x and y puts every corner on a sum of the given numbers. So
/// bounds hold for plans with any real corners, with the one exception under
/// [`touching`](Self::touching).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spec {
    /// The options.
    pub rows: Vec<Row>,
    /// The items.
    pub items: Vec<Item>,
    /// How many layers each part has. Placements conflict only within one. A great number costs
    /// nothing.
    pub layers: Vec<u32>,
    /// What is in the way.
    pub obstacles: Vec<Obstacle>,
    /// The earlier plan, less the items that have left the input.
    pub earlier: Vec<Earlier>,
    /// If given, starts along x are multiples of it.
    pub step: Option<i64>,
    /// [`Touching::Conflict`] needs a step, and keeps boxes a tick apart along y. Where they can
    /// slide along y, make that tick finer than the given numbers need by a factor above the
    /// number of copies of all items plus 1. Then no plan with narrower gaps is better.
    pub touching: Touching,
    /// Along x and y: how far each placement is grown on both sides before it is compared with
    /// others and with obstacles. The padding may leave the window.
    pub padding: [i64; 2],
    /// The ticks of delay that [`Row::delay_cost`] pays for, in proportion.
    pub delay_ticks: i64,
    /// The most placements that a plan may have.
    pub at_most: Option<usize>,
    /// Along x and y: a tick is 10 to the minus this many of the input's units. Only certificates
    /// use it, so that one is understood under other ticks too.
    pub decimals: [i32; 2],
}

impl Spec {
    /// `rows`, with one optional copy of each item and one layer in each part up to the last that
    /// they name. Touching is allowed, and there is no other rule.
    pub fn new(rows: Vec<Row>) -> Self {
        let items = rows.iter().map(|row| row.item + 1).max().unwrap_or(0);
        let parts = rows.iter().map(|row| row.part as usize + 1).max().unwrap_or(1);
        Self {
            rows,
            items: vec![Item::new(1, false); items],
            layers: vec![1; parts],
            obstacles: Vec::new(),
            earlier: Vec::new(),
            step: None,
            touching: Touching::Allow,
            padding: [0; 2],
            delay_ticks: 1,
            at_most: None,
            decimals: [0; 2],
        }
    }
}
