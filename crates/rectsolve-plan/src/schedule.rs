//! What runs on which component, and for how long: rounds of growing work.

use crate::budget::Budget;
use crate::component::{Component, Shares};
use crate::conflict;
use rectsolve_check::plan::Problem;
use rectsolve_geom::parallel;
use rectsolve_run::{Effort, Run};

/// The work for each mode: in the opening's branching and prices, and in the first round.
const OPENING_WORK: u64 = 400;
const FIRST_ROUND_WORK: u64 = 300;
const SMALL_MODES: usize = 12;
const SMALL_WORK: u64 = 20_000;
/// What is left to do for each mode once the search has stopped.
const SECONDS_TO_WIND_UP: f64 = 2e-6;
const GROWTH: u64 = 4;
/// Once the value is proved, the tie-breaks get so much work for each mode.
const TIE_WORK: u64 = 60_000;
/// A certificate for what search has proved gets so much for each mode.
const PRICING_WORK: u64 = 20_000;

/// The work that the effort allows for so many `modes`. A time limit replaces it.
fn allowance(modes: u64, run: &Run) -> u64 {
    let (fixed, per_mode) = match run.effort {
        _ if run.remaining().is_some() => return u64::MAX,
        Effort::Fast => (1_000_000, 300),
        Effort::Thorough => (2_000_000_000, 40_000),
        _ => (200_000_000, 4_000),
    };
    fixed + per_mode * modes
}

fn size(component: &Component) -> u64 {
    component.model.modes.len() as u64
}

/// Improves the `components` until the work or the time is spent. `report` hears of each round.
///
/// # Errors
///
/// With required items that are proved not to fit.
pub(crate) fn improve(
    problem: &Problem,
    components: &mut [Component],
    report: impl Fn(&[Component]),
    run: &Run,
) -> Result<(), Vec<usize>> {
    let winding_up = SECONDS_TO_WIND_UP * components.iter().map(size).sum::<u64>() as f64;
    let clock = || match run.remaining() {
        _ if run.should_stop() => 0.0,
        Some(time) => (time.as_secs_f64() - winding_up).max(0.0),
        None => f64::INFINITY,
    };
    let budget = Budget { work: 0, clock: &clock };
    parallel::for_each(&mut *components, |it| open(problem, it, budget));
    let mut tie_work = vec![0; components.len()];
    let mut left = allowance(components.iter().map(size).sum(), run);
    let mut per_mode = FIRST_ROUND_WORK;
    loop {
        report(components);
        let is_open =
            |(it, ties): &(&mut Component, &mut u64)| !it.prover.is_done && **ties < TIE_WORK;
        let mut open = Vec::from_iter(components.iter_mut().zip(&mut tie_work).filter(is_open));
        if let Some((refuted, _)) = open.iter().find(|(it, _)| it.prover.is_refuted) {
            let required = refuted.model.items.iter().filter(|it| it.is_required());
            return Err(conflict::shrink(problem, required.map(|it| it.source).collect(), budget));
        }
        // Until every required item has a place, nothing else is of any use.
        if open.iter().any(|(it, _)| !it.score.is_valid()) {
            open.retain(|(it, _)| !it.score.is_valid());
        }
        let modes: u64 = open.iter().map(|(it, _)| size(it)).sum();
        if modes == 0 || left < modes || budget.is_out_of_time() {
            break;
        }
        // One long cooling does better than two short ones.
        per_mode = if left / modes < 2 * GROWTH * per_mode { left / modes } else { per_mode };
        // A search cools by the clock if it has more work than time, which suits one that is alone.
        let (begin, excess) = (run.elapsed(), if open.len() == 1 { 1.3 } else { 1.0 });
        let conflicts = parallel::map(open, |(it, ties)| {
            let per_mode = if it.prover.is_optimal { per_mode.min(TIE_WORK) } else { per_mode };
            *ties += if it.prover.is_optimal { per_mode } else { 0 };
            let chains = if 4 * size(it) > modes { 2 } else { 1 };
            one_round(problem, it, chains, budget.with(per_mode * size(it)))
        });
        if let Some(items) = conflicts.into_iter().flatten().next() {
            return Err(conflict::shrink(problem, items, budget));
        }
        left = match run.remaining() {
            Some(_) => {
                let rounds = excess * clock() / (run.elapsed() - begin).as_secs_f64().max(1e-6);
                ((rounds * (per_mode * modes) as f64) as u64).max(modes * FIRST_ROUND_WORK / 8)
            }
            None => left - per_mode * modes,
        };
        per_mode = per_mode.saturating_mul(GROWTH).min(u64::MAX / 16 / modes);
    }
    if !run.skip_certificate {
        parallel::for_each(components.iter_mut().filter(|it| it.prover.is_optimal), |it| {
            it.price(problem, budget.with(PRICING_WORK * size(it)));
            it.rest();
        });
    }
    Ok(())
}

fn open(problem: &Problem, component: &mut Component, budget: Budget) {
    if !component.prover.is_done && component.model.modes.len() <= SMALL_MODES {
        component.branch(budget.with(SMALL_WORK));
    }
    if !component.prover.is_optimal {
        component.price(problem, budget.with(OPENING_WORK * size(component)));
    }
}

/// Returns any required items that it proves not to fit.
fn one_round(
    problem: &Problem,
    component: &mut Component,
    chains: usize,
    budget: Budget,
) -> Option<Vec<usize>> {
    if budget.is_out_of_time() {
        return None;
    }
    // Branching has a fair chance only where there are few modes.
    let branching = (16.0 / size(component) as f64).powi(2).min(0.5);
    component.work(problem, Shares { prices: 0.2, branching, sheet: 0.5 }, chains, budget);
    if component.prover.is_optimal {
        component.rest();
    }
    let missing = component.model.missing(&component.puts);
    conflict::find(problem, &component.model, &missing, budget.share(0.5))
}
