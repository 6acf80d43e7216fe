//! Finds a few required items that cannot all fit.

use crate::budget::Budget;
use crate::construct::construct;
use crate::model::{Mode, Model, Score, components};
use crate::prove::{Order, Prices, Sheet, branch};
use rectsolve_check::plan::{Goal, Problem, gain_bound};
use rectsolve_geom::sorting::StableSort;

/// So many of the missing items have their surroundings tested.
const MOST_SUSPECTS: usize = 3;
/// The work for one test of a smaller set, and for all of them.
const TEST_WORK: u64 = 400_000;
const NAMING_WORK: u64 = 50_000_000;

/// Required items of `model`, by their positions in the problem, that are proved not to fit.
/// It looks at ever more of them around some that are `missing`.
pub(crate) fn find(
    problem: &Problem,
    model: &Model,
    missing: &[usize],
    budget: Budget,
) -> Option<Vec<usize>> {
    let suspects = &missing[..missing.len().min(MOST_SUSPECTS)];
    let orders = Vec::from_iter(suspects.iter().map(|&item| by_distance(model, item)));
    let all = orders.first()?;
    let counts = std::iter::successors(Some(4), |count| Some(count + count / 2));
    let counts = Vec::from_iter(counts.take_while(|&count| count < all.len()));
    let near = counts.iter().flat_map(|&count| orders.iter().map(move |order| &order[..count]));
    let each = budget.share(0.5 / (counts.len() * orders.len()).max(1) as f64);
    let mut tests = near.map(|items| (items, each)).chain([(&all[..], budget.share(0.5))]);
    let is_affordable = |items: &[usize], budget: Budget| budget.work > 100 * items.len() as u64;
    tests.find_map(|(items, budget)| {
        let is_found = is_affordable(items, budget)
            && !budget.is_out_of_time()
            && is_refuted(problem, items, budget);
        is_found.then(|| items.to_vec())
    })
}

/// The required items, by their positions in the problem. Those that must be nearest to `item` are first.
fn by_distance(model: &Model, item: usize) -> Vec<usize> {
    let own = model.modes_of(item);
    let distance = |mode: &Mode| {
        let beside = own.iter().filter(|it| it.space == mode.space).map(|it| {
            let [a, b] = [it.span(), mode.span()];
            let along = (a.x1 - b.x1).max(0) + (b.x2 - a.x2).max(0);
            (a.y2 <= b.y1 || b.y2 <= a.y1, along)
        });
        beside.min().unwrap_or((true, i64::MAX))
    };
    let mut items =
        Vec::from_iter((0..model.items.len()).filter(|&it| model.items[it].is_required()));
    items.stable_sort_by_cached_key(|&other| {
        (other != item, model.modes_of(other).iter().map(distance).max())
    });
    items.into_iter().map(|item| model.items[item].source).collect()
}

/// Leaves out ever shorter runs of `items`, which cannot all fit, for as long as the rest cannot.
pub(crate) fn shrink(problem: &Problem, mut items: Vec<usize>, budget: Budget) -> Vec<usize> {
    let (mut length, mut meter) = (items.len() / 2, budget.with(NAMING_WORK).start());
    while length > 0 {
        let mut end = items.len();
        while end > 0
            && items.len() > length
            && meter.spend((TEST_WORK / 4) as usize + 100 * items.len())
        {
            let first = end.saturating_sub(length);
            let rest = [&items[..first], &items[end..]].concat();
            if is_refuted(problem, &rest, budget.with(TEST_WORK)) {
                items = rest;
            }
            end = first;
        }
        length /= 2;
    }
    items.sort_unstable();
    items
}

fn is_refuted(problem: &Problem, items: &[usize], budget: Budget) -> bool {
    let mut items = items.to_vec();
    items.sort_unstable();
    components(problem, &items, Goal::Fit).iter().any(|model| {
        let score = Score::of(model, &construct(model));
        let budget = budget.share(0.5 * model.items.len() as f64 / items.len() as f64);
        !score.is_valid()
            && (is_priced_out(problem, model, budget) || is_searched_out(model, &score, budget))
    })
}

/// Whether there are prices at which the items must pay more than all the room costs.
fn is_priced_out(problem: &Problem, model: &Model, budget: Budget) -> bool {
    let (mut prices, total) = Prices::on_size(problem, model);
    let enough = total * (1.0 - 1e-6);
    prices.lower(model, total * (1.0 - 0.5 / model.items.len() as f64), enough, budget);
    prices.estimate() < enough && {
        let items = Vec::from_iter(model.items.iter().map(|item| item.source));
        let (grids, count_price) = prices.grids(model, 1.0);
        gain_bound(problem, &items, &grids, count_price, Goal::Fit).is_ok_and(|bound| bound < 0)
    }
}

fn is_searched_out(model: &Model, score: &Score, budget: Budget) -> bool {
    match Sheet::of(model) {
        Some(mut sheet) => sheet.search(model, -1, budget).is_none() && sheet.bound < 0,
        None => branch(model, score, Order::ByValue, budget)
            .is_some_and(|it| it.is_exhaustive && it.puts.is_none()),
    }
}
