//! The labeling at one zoom.

use super::boxes::{Boxes, Limits};
use super::required::{self, Required};
use super::{bound, nested};
use crate::model::{Candidate, Candidates, Obstructions};
use crate::search::{Goal, Solution, disputed, improve, polish};
use crate::{Dropped, Label, LabelError, Labeling, Place, Stop};
use rectsolve_check::exact::{ExactSum, Rounding};
use rectsolve_run::Run;
use std::ops::ControlFlow;

/// Bonuses blur the solver's bound. Past this gap, the bound without them is found too.
const SHARP_GAP: f64 = 0.005;

/// That second bound's share of a time limit.
const SECOND_BOUND_SHARE: f64 = 0.3;

/// What a search found out.
struct Proof {
    bound: f64,
    is_optimal: bool,
    stop: Stop,
}

pub(super) fn solve(
    obstructions: &Obstructions<'_>,
    run: &Run<'_>,
) -> Result<Labeling, LabelError> {
    let rules = obstructions.rules;
    let magnitude =
        |place: &Place| if place.required { place.weight.abs() } else { place.weight.max(0.0) };
    if rules.places.iter().map(magnitude).sum::<f64>() == f64::INFINITY {
        return Err(LabelError::WeightOverflow);
    }
    let (mut candidates, mut solution) = (Candidates::new(obstructions), Solution::new(rules));
    required::place_all(&mut solution, &mut candidates, run)?;
    // Under zooms there may be many levels still to come, each of which would list its pairs.
    let is_late = rules.layout.zooms.is_some() && run.should_stop();
    let boxes = if rules.has_leaders() || is_late {
        None
    } else {
        Boxes::new(rules, candidates.iter().copied().collect())?
    };
    let proof = match boxes {
        Some(boxes) => select(&mut solution, &candidates, &boxes, run)?,
        None if is_late => {
            solution.keep_preferred(&candidates, |_| true);
            solution.fill_with_leaders(&mut candidates, |_| true);
            Proof { bound: bound::of_groups(&candidates), is_optimal: false, stop: run.stop() }
        }
        None => search(&mut solution, &mut candidates, run),
    };
    polish(&mut solution, &mut candidates);

    let weight = solution.weight();
    let is_whole = candidates.places().all(|place| solution.get(place).is_some());
    let optimal = proof.is_optimal || is_whole || (weight >= proof.bound && !rules.has_tiers());
    Ok(Labeling {
        outcomes: solution.outcomes(&candidates),
        weight,
        upper_bound: if optimal { weight } else { proof.bound.max(weight) },
        optimal,
        stop: if proof.stop == Stop::TimeLimit { Stop::TimeLimit } else { run.stop() },
    })
}

/// Local search, from the required labels in the solution.
fn search(solution: &mut Solution<'_>, candidates: &mut Candidates<'_>, run: &Run<'_>) -> Proof {
    solution.keep_preferred(candidates, |_| true);
    solution.fill_with_leaders(candidates, |_| true);
    run.report(solution.weight(), bound::of_groups(candidates));
    candidates.complete(disputed(solution, candidates, |_| true).into_iter());
    let bound = bound::with_prices(candidates, run);
    // Polishing takes about as long as all this did, and has to fit in the time limit too.
    let mut options = nested::options(run, 1.0, |progress| {
        run.report(progress.value, progress.bound);
        ControlFlow::Continue(())
    });
    options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(run.elapsed()));
    let inner = Run::new(options);
    improve(solution, candidates, Goal::Weight(bound), &inner);
    Proof { bound, is_optimal: false, stop: inner.stop() }
}

/// The solver for boxes, from the required labels in the solution.
fn select(
    solution: &mut Solution<'_>,
    candidates: &Candidates<'_>,
    boxes: &Boxes,
    run: &Run<'_>,
) -> Result<Proof, LabelError> {
    let (rules, places) = (solution.rules, solution.rules.places);
    boxes.family.ranks();
    // Polishing takes about as long as all this did, and has to fit in the time limit too.
    let reserve = run.elapsed();
    let required = Required::new(candidates, solution.chosen().collect());
    let place = |member: &Candidate| &places[member.place()];
    // What turns a weight in the solver's problem into the weight of a labeling.
    let mut offset = ExactSum::default();
    for label in &required.witness {
        let bonus = required.bonus(label.place());
        if !bonus.is_finite() {
            return Err(LabelError::WeightOverflow);
        }
        offset.add(place(label).weight);
        offset.add(-bonus);
    }
    let weight = |it: &Candidate| {
        if place(it).required { required.bonus(it.place()) } else { place(it).weight }
    };
    let weights = Vec::from_iter(boxes.members.iter().map(weight));
    let tier = |it: &Candidate| place(it).rank().map_or(i64::MIN, |tier| tier.max(i64::MIN + 1));
    let tiers = rules.has_tiers().then(|| boxes.members.iter().map(tier).collect());
    let limits = Limits { tiers, at_most: rules.layout.at_most };

    // Any labeling that has the required places is also one of the problem without them.
    let unrequired_bound = |share: f64| {
        let weights = Vec::from_iter(boxes.members.iter().map(|member| place(member).weight));
        let (limits, options) =
            (Limits { tiers: None, ..limits }, nested::options(run, share, nested::unheard));
        boxes.select(&weights, &limits, &[], options).map(|selection| selection.upper_bound())
    };
    let (is_timed, mut bound) = (run.remaining().is_some(), f64::INFINITY);
    if is_timed && !required.witness.is_empty() {
        run.report(solution.weight(), bound::of_groups(candidates));
        bound = unrequired_bound(SECOND_BOUND_SHARE)?;
    }

    let start = start(solution, candidates, boxes, &required);
    let shift = offset.to_f64(Rounding::Nearest);
    let mut options = nested::options(run, 1.0, |progress| {
        run.report(progress.value + shift, (progress.bound + shift).min(bound));
        ControlFlow::Continue(())
    });
    options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(reserve));
    let selection = boxes.select(&weights, &limits, &start, options)?;
    let chosen = boxes.chosen(&selection);
    required.restore(solution, chosen.clone());
    // The solver's optimum has every required place, unless the bonuses failed their purpose.
    let is_optimal = selection.is_optimal() && solution.chosen().eq(chosen);

    offset.add(selection.upper_bound());
    bound = bound.min(offset.to_f64(Rounding::Up));
    let is_blurred =
        !required.witness.is_empty() && bound - solution.weight() > SHARP_GAP * bound.abs();
    if is_blurred && !is_optimal && !is_timed && !run.should_stop() {
        bound = bound.min(unrequired_bound(1.0)?);
    }
    Ok(Proof { bound, is_optimal, stop: selection.stop() })
}

/// Boxes for the solver to keep unless it gains by a change: the preferred ones, and one for each
/// required place. Preferred ones that conflict are left for the solver to choose among.
fn start(
    solution: &mut Solution<'_>,
    candidates: &Candidates<'_>,
    boxes: &Boxes,
    required: &Required,
) -> Vec<usize> {
    let preferred = boxes.positions(|member| candidates.preferred(member.place()) == Some(member));
    if required.witness.is_empty() {
        return preferred;
    }
    let places = solution.rules.places;
    solution.reset(preferred.iter().map(|&at| boxes.members[at]));
    solution.fill(candidates, |place| places[place].required);
    required.restore(solution, solution.chosen().collect());
    boxes.positions(|member| solution.get(member.place()) == Some(*member))
}

/// Each place in turn takes its best free spot.
pub(super) fn filled(obstructions: &Obstructions<'_>) -> Vec<Result<Label, Dropped>> {
    let (mut candidates, mut solution) =
        (Candidates::new(obstructions), Solution::new(obstructions.rules));
    solution.fill_with_leaders(&mut candidates, |_| true);
    solution.outcomes(&candidates)
}

/// The earlier labels, as far as they still fit. The other places have no true reason.
pub(super) fn kept(obstructions: &Obstructions<'_>) -> Vec<Result<Label, Dropped>> {
    let (rules, mut solution) = (obstructions.rules, Solution::new(obstructions.rules));
    solution.keep_preferred(&Candidates::new(obstructions), |_| true);
    let outcome = |place| solution.get(place).map(|it| rules.label(&it)).ok_or(Dropped::NoText);
    (0..rules.places.len()).map(outcome).collect()
}
