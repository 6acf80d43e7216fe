//! The two checks: first the plan, then its certificate.

use super::footprint::covered;
use super::{Fault, Goal, Grid, MAX_TICKS, Money, PlanCertificate, Problem, gain_bound};
use crate::{Bounds, sweep::find_overlap};
use std::collections::HashMap;

/// The furthest line of a grid. Padding and the step take footprints beyond [`MAX_TICKS`].
const MAX_LINE: i64 = 8 * MAX_TICKS;

/// One copy of an item, placed by one of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Placement {
    /// The row's position.
    pub row: usize,
    /// Its start along x, in ticks.
    pub x: i64,
    /// Its start along y, which is 0 for an interval.
    pub y: i64,
    /// Its layer, from 0.
    pub layer: u32,
}

impl Placement {
    /// Puts the low corner of `row` at `x`, `y`.
    pub fn new(row: usize, x: i64, y: i64, layer: u32) -> Self {
        Self { row, x, y, layer }
    }
}

/// What a valid plan adds up to. Each sum is exact, and then rounded to the nearest float.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Totals {
    /// What its placements earn.
    pub weight: f64,
    /// The costs of their options and delays, and of what has moved.
    pub cost: f64,
    /// The weight less the cost.
    pub value: f64,
    /// How many placements of the earlier plan have moved.
    pub moved: usize,
    #[doc(hidden)]
    pub exact_value: Money,
}

/// Confirms that `placements`, in any order, are a valid plan, and adds it up. O(n log n).
///
/// # Errors
///
/// The first [`Fault`] found.
pub fn evaluate(problem: &Problem, placements: &[Placement]) -> Result<Totals, Fault> {
    check_placements(problem, placements)?;
    let weight: Money = placements.iter().map(|it| problem.amounts[it.row][0]).sum();
    let gain: Money = placements.iter().map(|it| problem.gain(it.row, it.x)).sum();
    let moved = moved(problem, placements);
    let exact_value = gain - moved.iter().map(|&at| problem.move_cost(at)).sum::<Money>();
    let [weight, cost, value] =
        [weight, weight - exact_value, exact_value].map(|it| problem.value(it));
    Ok(Totals { weight, cost, value, moved: moved.len(), exact_value })
}

/// Confirms that `placements` are a valid plan, and recomputes the certificate's bound.
///
/// The bound is on the total value of every valid plan, whatever the tiers. So where rows are of
/// several tiers, it does not show that a plan is optimal.
///
/// # Errors
///
/// The first [`Fault`] found in the plan or, if that is valid, in the certificate.
pub fn check_plan(
    problem: &Problem,
    placements: &[Placement],
    certificate: &PlanCertificate,
) -> Result<Bounds, Fault> {
    let totals = evaluate(problem, placements)?;
    let (spec, grids) = (problem.spec(), grids_in_ticks(problem, certificate)?);
    let items: Vec<usize> = (0..spec.items.len()).collect();
    let gain = gain_bound(problem, &items, &grids, certificate.count_price, Goal::Value)?;
    let exact_bound = gain + problem.base_value();
    let (claimed, proved) = (certificate.bound, problem.value(exact_bound));
    if claimed.is_nan() || claimed < proved {
        return Err(Fault::BoundNotProved { claimed, proved });
    }
    let has_one_tier = spec.rows.windows(2).all(|pair| pair[0].tier == pair[1].tier);
    let optimal = has_one_tier && exact_bound == totals.exact_value;
    Ok(Bounds { value: totals.value, bound: proved, optimal })
}

fn check_placements(problem: &Problem, placements: &[Placement]) -> Result<(), Fault> {
    let spec = problem.spec();
    let (mut uses, mut cells) = (vec![0; spec.items.len()], Vec::new());
    for (placement, &Placement { row, x, y, layer }) in placements.iter().enumerate() {
        let row = spec.rows.get(row).ok_or(Fault::UnknownRow { placement })?;
        uses[row.item] += 1;
        if row.area_at(x, y).hull(row.window) != row.window {
            return Err(Fault::OutsideWindow { placement });
        } else if x % spec.step.unwrap_or(1) != 0 {
            return Err(Fault::OffStep { placement });
        } else if layer >= spec.layers[row.part as usize] {
            return Err(Fault::UnknownLayer { placement });
        } else if row.pin.is_some_and(|pin| pin != layer) {
            return Err(Fault::OffPin { placement });
        } else if uses[row.item] > spec.items[row.item].copies {
            return Err(Fault::TooOften { placement, item: row.item });
        }
        let area = covered(spec, row, x, y);
        if let Some(obstacle) = problem.obstacles.find(row.part, &area) {
            return Err(Fault::Obstructed { placement, obstacle });
        }
        let sheet = u64::from(row.part) << 32 | u64::from(layer);
        cells.extend(area.cell(sheet).map(|cell| (cell, placement)));
    }
    if let Some((first, second)) = find_overlap(cells) {
        return Err(Fault::Overlap { first, second });
    }
    if let Some(item) = (0..uses.len()).find(|&item| spec.items[item].required && uses[item] == 0) {
        return Err(Fault::RequiredMissing { item });
    }
    match spec.at_most {
        Some(limit) if placements.len() > limit => {
            Err(Fault::TooMany { found: placements.len(), limit })
        }
        _ => Ok(()),
    }
}

/// The earlier placements that have moved. Each placement keeps at most one, the dearest first.
fn moved(problem: &Problem, placements: &[Placement]) -> Vec<usize> {
    let earlier = &problem.spec().earlier;
    // The placements that are still free to keep one, by their layer and in any layer.
    let mut free = HashMap::<_, usize>::new();
    for it in placements.iter().filter(|_| !earlier.is_empty()) {
        for layer in [Some(it.layer), None] {
            *free.entry((Some(it.row), it.x, it.y, layer)).or_default() += 1;
        }
    }
    let mut order: Vec<usize> = (0..earlier.len()).collect();
    order.sort_by(|&a, &b| earlier[b].move_cost.total_cmp(&earlier[a].move_cost));
    order.retain(|&at| {
        let it = earlier[at];
        let keys =
            [None].into_iter().chain(it.layer.map(Some)).map(|layer| (it.row, it.x, it.y, layer));
        let is_kept = keys.clone().all(|key| free.get(&key).is_some_and(|&count| count > 0));
        for key in keys.filter(|_| is_kept) {
            free.entry(key).and_modify(|count| *count -= 1);
        }
        !is_kept
    });
    order
}

/// The certificate's grids in the problem's own ticks, if they are well formed.
fn grids_in_ticks(problem: &Problem, certificate: &PlanCertificate) -> Result<Vec<Grid>, Fault> {
    let rescaled = |lines: &[i64], axis: usize| {
        let finer = problem.spec().decimals[axis].checked_sub(certificate.decimals[axis])?;
        let power = 10i64.checked_pow(finer.unsigned_abs())?;
        let line = |&it: &i64| match finer {
            0.. => it.checked_mul(power),
            _ => (it % power == 0).then_some(it / power),
        };
        let lines: Vec<i64> = lines.iter().map(line).collect::<Option<_>>()?;
        let rises = lines.len() >= 2 && lines.is_sorted_by(|a, b| a < b);
        (rises && -MAX_LINE <= lines[0] && lines[lines.len() - 1] <= MAX_LINE).then_some(lines)
    };
    let mut end = (0, i64::MIN);
    let mut in_ticks = |grid: &Grid| {
        let (xs, ys) = (rescaled(&grid.xs, 0)?, rescaled(&grid.ys, 1)?);
        let is_valid = (xs.len() - 1).checked_mul(ys.len() - 1) == Some(grid.prices.len())
            && grid.prices.iter().all(|price| (0.0..=f64::MAX).contains(price))
            && end <= (grid.part, xs[0]);
        end = (grid.part, xs[xs.len() - 1]);
        is_valid.then(|| Grid::new(grid.part, xs, ys, grid.prices.clone()))
    };
    let grids = certificate.grids.iter().enumerate();
    grids.map(|(grid, it)| in_ticks(it).ok_or(Fault::BadGrid { grid })).collect()
}
