//! The Lagrangian bound that prices prove, which `docs/certificates.md` specifies.

use super::footprint::gap;
use super::tariff::{Tariff, bracket, stretch, turning_points};
use super::{Area, Fault, Footprint, Grid, Money, Problem, ceil_to, gcd};

/// Sums are scaled to below 2 to this power.
const SUM_BITS: i32 = 122;

/// What a bound is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The gains of the items, and the move costs that they save.
    Value,
    /// Nothing, with each item placed once. A negative bound then shows that they cannot all fit.
    Fit,
}

/// A bound on `goal` for any valid plan of `items` alone. The grids must be well formed.
///
/// Takes O(log n) for each corner at which a row's sides lie on lines of its grid.
///
/// # Errors
///
/// If the prices overflow, or the one on the count is not valid.
pub fn gain_bound(
    problem: &Problem,
    items: &[usize],
    grids: &[Grid],
    count_price: f64,
    goal: Goal,
) -> Result<Money, Fault> {
    let spec = problem.spec();
    let copies = |item: usize| if goal == Goal::Fit { 1 } else { spec.items[item].copies };
    let layers = |grid: &Grid| spec.layers.get(grid.part as usize).copied().unwrap_or(0);
    let limit = spec.at_most.or((count_price == 0.0).then_some(0)).ok_or(Fault::BadPrices)?;
    let (granule, magnitude) = granule_and_magnitude(problem, items, goal);

    // No item pays more than one grid and the count, so this exceeds every sum that follows.
    let price_of = |grid: &Grid| grid.prices.iter().sum::<f64>();
    let room: f64 = grids.iter().map(|it| price_of(it) * f64::from(layers(it).max(1))).sum();
    let dearest = grids.iter().map(price_of).fold(0.0, f64::max) + count_price;
    let required = items.iter().filter(|&&it| goal == Goal::Fit || spec.items[it].required).count();
    let prices = room + count_price * limit as f64 + dearest * (required + 1) as f64;
    let total = problem.currency.estimate(prices) + magnitude + 1.0;
    let shift = SUM_BITS - total.log2().ceil() as i32;
    if !(count_price >= 0.0 && total.is_finite() && shift >= 0) {
        return Err(Fault::BadPrices);
    }
    let scaled = |price: f64| problem.currency.estimate(price) * (1u128 << shift) as f64;
    let tariffs: Vec<Tariff> = grids.iter().map(|grid| Tariff::new(grid, scaled)).collect();
    let [toll, most_toll] = bracket(scaled(count_price));

    let mut sum = most_toll * limit as i128;
    for tariff in &tariffs {
        let Grid { part, xs, ys, .. } = tariff.grid;
        let whole = Area::new(xs[0], ys[0], xs[xs.len() - 1], ys[ys.len() - 1]);
        let lost: i128 = blocked(problem, *part, whole).iter().map(|it| tariff.paid(it)).sum();
        sum += (tariff.total - lost) * i128::from(layers(tariff.grid));
    }
    let worth = |money: Money| if goal == Goal::Fit { 0 } else { money << shift };
    let best_gain = |row: usize, footprint: Footprint| {
        let tariff = tariff_of(&tariffs, spec.rows[row].part, &footprint);
        let paying = Footprint { height: footprint.height - gap(spec), ..footprint };
        best_gain(tariff, &paying, |x| worth(problem.gain(row, x))) - toll
    };
    for &item in items {
        let rows = problem.rows_of(item).iter();
        let Some(anywhere) =
            rows.filter_map(|&row| Some(best_gain(row, problem.footprint(row).ok()?))).max()
        else {
            continue;
        };
        let stay = |(at, row): (usize, usize)| {
            let (x, y) = (spec.earlier[at].x, spec.earlier[at].y);
            let fixed =
                Footprint { corners: Area::new(x, y, x, y), ..problem.footprint(row).ok()? };
            Some(best_gain(row, fixed) + worth(problem.move_cost(at)))
        };
        let mut stays: Vec<i128> = problem.stays_of(item).filter_map(stay).collect();
        stays.retain(|&gain| gain > anywhere);
        stays.sort_unstable_by(|a, b| b.cmp(a));
        stays.truncate(copies(item) as usize);
        sum += stays.iter().map(|&gain| gain.max(0)).sum::<i128>();
        sum += anywhere.max(0) * (i128::from(copies(item)) - stays.len() as i128);
        if goal == Goal::Fit || spec.items[item].required {
            sum += stays.first().map_or(anywhere, |&best| best).min(0);
        }
    }
    Ok((sum >> shift).div_euclid(granule) * granule)
}

/// What divides the gain of every plan that is pushed towards low x, and what exceeds it in size.
fn granule_and_magnitude(problem: &Problem, items: &[usize], goal: Goal) -> (Money, f64) {
    let (mut granule, mut magnitude) = (0, 0.0);
    for &item in items.iter().filter(|_| goal == Goal::Value) {
        let mut dearest = 0;
        for &row in problem.rows_of(item) {
            let Ok(Footprint { corners, .. }) = problem.footprint(row) else { continue };
            let [first, last] = [corners.x1, corners.x2].map(|x| problem.gain(row, x));
            granule = gcd(granule, first);
            if corners.x2 - corners.x1 >= problem.grain() {
                granule = gcd(granule, problem.rate(row) * Money::from(problem.grain()));
            }
            dearest = first.abs().max(last.abs()).max(dearest);
        }
        magnitude += dearest as f64 * f64::from(problem.spec().items[item].copies);
        for (at, _) in problem.stays_of(item) {
            granule = gcd(granule, problem.move_cost(at));
            magnitude += problem.move_cost(at) as f64;
        }
    }
    (granule.max(1), magnitude)
}

/// The first of `part` that ends after the footprint's first start. Paying no other is sound.
fn tariff_of<'t>(tariffs: &'t [Tariff], part: u32, it: &Footprint) -> Option<&'t Tariff<'t>> {
    let is_before = |grid: &Grid| (grid.part, grid.xs[grid.xs.len() - 1]) <= (part, it.corners.x1);
    let tariff = tariffs.get(tariffs.partition_point(|tariff| is_before(tariff.grid)))?;
    (tariff.grid.part == part).then_some(tariff)
}

/// At least the greatest gain less payment, over all real corners. Between turning points that is
/// linear along each axis, so it is greatest at one of them.
fn best_gain(tariff: Option<&Tariff>, it: &Footprint, gain: impl Fn(i64) -> i128) -> i128 {
    let Area { x1, y1, x2, y2 } = it.corners;
    let Some(tariff) = tariff else { return gain(x1) };
    let Grid { xs, ys, .. } = tariff.grid;
    let ys_tried = turning_points(ys, y1, y2, it.height).into_iter();
    let across: Vec<_> = ys_tried.map(|y| stretch(ys, y, y + it.height)).collect();
    let mut best = i128::MIN;
    for x in turning_points(xs, x1, x2, it.width) {
        // Gains only fall with x.
        if gain(x) <= best {
            break;
        }
        let along = stretch(xs, x, x + it.width);
        let paid = across.iter().map(|&across| tariff.paid_over(along, across)).min();
        best = best.max(gain(x) - paid.unwrap_or(0));
    }
    best
}

/// What obstacles take from one layer of `part` around `area`, in pieces that do not overlap.
pub fn blocked(problem: &Problem, part: u32, area: Area) -> Vec<Area> {
    let (step, gap) = (problem.spec().step.unwrap_or(1), gap(problem.spec()));
    // A width may reach into an obstacle, but not past the next multiple of the step.
    let trimmed =
        |it: Area| Area::new(ceil_to(it.x1, step), it.y1, ceil_to(it.x2, step), it.y2 - gap);
    let near = problem.obstacles_in(part, &Area { x1: area.x1 - step, ..area });
    let mut areas: Vec<Area> = near.into_iter().map(trimmed).collect();
    areas.sort_unstable();
    let mut sides: Vec<i64> = areas.iter().flat_map(|it| [it.x1, it.x2]).collect();
    sides.sort_unstable();
    sides.dedup();

    let (mut ahead, mut cut, mut pieces) =
        (areas.into_iter().peekable(), Vec::<Area>::new(), Vec::new());
    for slab in sides.windows(2) {
        cut.extend(std::iter::from_fn(|| ahead.next_if(|it| it.x1 <= slab[0])));
        cut.retain(|it| it.x2 > slab[0]);
        cut.sort_by_key(|it| it.y1);
        let mut top = i64::MIN;
        for area in &cut {
            let piece = Area::new(slab[0], area.y1.max(top), slab[1], area.y2);
            pieces.extend((!piece.is_empty()).then_some(piece));
            top = top.max(area.y2);
        }
    }
    pieces
}
