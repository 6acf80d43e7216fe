//! A validated problem, with what the checker and the solver both derive from it.

use super::footprint::{Obstacles, covered};
use super::money::{Currency, gcd};
use super::{Area, Footprint, MAX_COPIES, MAX_TICKS, Misfit, Money, Spec, SpecError};
use rectsolve_geom::Touching;
use std::fmt;

/// A valid [`Spec`]. It may still have no valid plan.
pub struct Problem {
    spec: Spec,
    pub(super) currency: Currency,
    pub(super) obstacles: Obstacles,
    footprints: Vec<Result<Footprint, Misfit>>,
    /// Of each row: its weight, its cost, and the cost of a tick of delay.
    pub(super) amounts: Vec<[Money; 3]>,
    /// The rows in order of their items, and where each item's begin.
    by_item: (Vec<usize>, Vec<usize>),
    /// The earlier placements that could stay, in order of their items.
    stays: Vec<(usize, usize)>,
    grain: i64,
}

impl Problem {
    /// Validates `spec`. O(n log n), and a tree search for each obstacle that delays a row.
    ///
    /// # Errors
    ///
    /// The first number that is out of its range, by position.
    pub fn new(spec: Spec) -> Result<Self, SpecError> {
        validate(&spec)?;
        let (currency, obstacles) = (Currency::of(&spec)?, Obstacles::of(&spec));
        let rows = spec.rows.iter();
        let footprints = rows.clone().map(|row| Footprint::of(&spec, row, &obstacles)).collect();
        let amounts = rows
            .map(|it| {
                [currency.amount(it.weight), currency.amount(it.cost), currency.rate(it.delay_cost)]
            })
            .collect();
        let mut order: Vec<usize> = (0..spec.rows.len()).collect();
        order.sort_by_key(|&row| spec.rows[row].item);
        let begin = |item| order.partition_point(|&row| spec.rows[row].item < item);
        let begins = (0..=spec.items.len()).map(begin).collect();
        let (by_item, stays) = ((order, begins), Vec::new());
        let mut problem =
            Self { spec, currency, obstacles, footprints, amounts, by_item, stays, grain: 1 };
        problem.stays = (0..problem.spec.earlier.len()).filter_map(|at| problem.stay(at)).collect();
        problem.stays.sort_unstable();
        problem.grain = problem.find_grain();
        Ok(problem)
    }

    /// What it was made from.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The rows of `item`, in order.
    pub fn rows_of(&self, item: usize) -> &[usize] {
        let (rows, begins) = &self.by_item;
        &rows[begins[item]..begins[item + 1]]
    }

    /// The item of an earlier placement, and `at`, if that could stay in an empty plan.
    fn stay(&self, at: usize) -> Option<(usize, usize)> {
        let earlier = self.spec.earlier[at];
        let (row, corners) =
            (&self.spec.rows[earlier.row?], self.footprint(earlier.row?).ok()?.corners);
        let has_layer = |layer| {
            layer < self.spec.layers[row.part as usize] && row.pin.is_none_or(|pin| pin == layer)
        };
        let fits = (corners.x1..=corners.x2).contains(&earlier.x)
            && (corners.y1..=corners.y2).contains(&earlier.y)
            && earlier.x % self.spec.step.unwrap_or(1) == 0
            && earlier.layer.is_none_or(has_layer)
            && self
                .obstacles
                .find(row.part, &covered(&self.spec, row, earlier.x, earlier.y))
                .is_none();
        fits.then_some((row.item, at))
    }

    fn find_grain(&self) -> i64 {
        let footprints = self.footprints.iter().flatten();
        let ticks = footprints
            .flat_map(|it| [it.corners.x1, it.width])
            .chain(self.obstacles.areas.iter().map(|it| it.x2))
            .chain(self.stays.iter().map(|&(_, at)| self.spec.earlier[at].x));
        let common = || ticks.fold(0, |grain, tick| gcd(grain, tick.into())).max(1) as i64;
        self.spec.step.unwrap_or_else(common)
    }
}

/// For rectsolve-plan alone.
#[doc(hidden)]
impl Problem {
    pub fn footprint(&self, row: usize) -> Result<Footprint, Misfit> {
        self.footprints[row]
    }

    /// The footprints of the obstacles of `part` that meet `area`.
    pub fn obstacles_in(&self, part: u32, area: &Area) -> Vec<Area> {
        self.obstacles.meeting(part, area)
    }

    /// The weight less the costs of `row`, if it starts at `x` within its window.
    pub fn gain(&self, row: usize, x: i64) -> Money {
        let [weight, cost, rate] = self.amounts[row];
        weight - cost - rate * Money::from(x - self.spec.rows[row].window.x1)
    }

    /// What each tick of delay costs `row`.
    pub fn rate(&self, row: usize) -> Money {
        self.amounts[row][2]
    }

    pub fn move_cost(&self, earlier: usize) -> Money {
        self.currency.amount(self.spec.earlier[earlier].move_cost)
    }

    /// The value of a plan in which everything moves and nothing gains.
    pub fn base_value(&self) -> Money {
        -(0..self.spec.earlier.len()).map(|at| self.move_cost(at)).sum::<Money>()
    }

    /// The earlier placements of `item` that could stay in an empty plan, each with its row.
    pub fn stays_of(&self, item: usize) -> impl Iterator<Item = (usize, usize)> {
        let from = self.stays.partition_point(|&(it, _)| it < item);
        let stays = self.stays[from..].iter().take_while(move |&&(it, _)| it == item);
        stays.filter_map(|&(_, at)| Some((at, self.spec.earlier[at].row?)))
    }

    /// Every start of a plan that is pushed towards low x is a multiple of this.
    pub fn grain(&self) -> i64 {
        self.grain
    }

    /// The float nearest to `money`, in the input's unit of value.
    pub fn value(&self, money: Money) -> f64 {
        self.currency.value(money)
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Problem").field(&self.spec).finish()
    }
}

fn validate(spec: &Spec) -> Result<(), SpecError> {
    let ensure = |holds: bool, error| if holds { Ok(()) } else { Err(error) };
    let in_range = |it: Area| {
        [it.x1, it.y1, it.x2, it.y2].iter().all(|it| (-MAX_TICKS..=MAX_TICKS).contains(it))
    };
    let in_order = |it: Area| it.x1 <= it.x2 && it.y1 <= it.y2;
    ensure(spec.step.is_none_or(|step| (1..=MAX_TICKS).contains(&step)), SpecError::Step)?;
    ensure(spec.padding.iter().all(|it| (0..=MAX_TICKS).contains(it)), SpecError::Padding)?;
    ensure((1..=MAX_TICKS).contains(&spec.delay_ticks), SpecError::DelayTicks)?;
    ensure(spec.step.is_some() || spec.touching == Touching::Allow, SpecError::ConflictNeedsStep)?;
    for (row, it) in spec.rows.iter().enumerate() {
        let is_listed = it.item < spec.items.len() && (it.part as usize) < spec.layers.len();
        ensure(is_listed, SpecError::Unlisted { row })?;
        ensure(in_order(it.window), SpecError::InvertedWindow { row })?;
        ensure(it.length.min(it.height) >= 0, SpecError::NegativeSize { row })?;
        ensure(in_range(it.window) && in_range(it.area_at(0, 0)), SpecError::TooManyTicks { row })?;
        let is_finite = [it.weight, it.cost, it.delay_cost].iter().all(|it| it.is_finite());
        ensure(is_finite, SpecError::NotFinite { row })?;
        ensure(it.delay_cost >= 0.0, SpecError::NegativeDelayCost { row })?;
    }
    let mut copies = 0;
    for (item, it) in spec.items.iter().enumerate() {
        copies += u64::from(it.copies.saturating_sub(1));
        ensure(copies <= MAX_COPIES, SpecError::TooManyCopies { item })?;
    }
    for (obstacle, it) in spec.obstacles.iter().enumerate() {
        ensure(in_order(it.area) && in_range(it.area), SpecError::Obstacle { obstacle })?;
    }
    for (earlier, it) in spec.earlier.iter().enumerate() {
        let has_row = it.row.is_none_or(|row| row < spec.rows.len());
        ensure(
            has_row && (0.0..=f64::MAX).contains(&it.move_cost),
            SpecError::Earlier { earlier },
        )?;
    }
    Ok(())
}
