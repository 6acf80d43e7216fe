//! The labeling at one zoom.

use super::bound;
use super::boxes::{Boxes, Limits};
use super::required::{self, Required};
use crate::deadline::Deadline;
use crate::model::{Candidate, Candidates, Obstructions, Rules, sum_upward};
use crate::search::{Goal, Solution, disputed, improve, polish, settle};
use crate::{Change, Dropped, Effort, Label, LabelError, Labeling, Place, Stop};
use rectsolve_check::exact::{ExactSum, Rounding, sum};
use rectsolve_run::Run;
use std::ops::ControlFlow;

pub(super) type Outcomes = Vec<Result<Label, Dropped>>;

/// Bonuses blur the solver's bound. Past this gap, the bound without them is found too.
const SHARP_GAP: f64 = 0.005;

/// That second bound's share of a time limit.
const SECOND_BOUND_SHARE: f64 = 0.3;

/// A frame follows the last one if the labels that stay save this share of its weight.
const STEADY_SHARE: f64 = 0.5;

/// What a search found out.
pub(super) struct Proof {
    /// On the sum of the gains.
    pub bound: f64,
    pub is_optimal: bool,
    pub stop: Stop,
}

impl Proof {
    /// The answer that has these `outcomes`.
    pub(super) fn of(self, rules: &Rules<'_>, outcomes: Outcomes) -> Labeling {
        let labeled = rules.places.iter().zip(&outcomes).filter(|(_, outcome)| outcome.is_ok());
        let weight = sum(labeled.map(|(place, _)| place.weight));
        let change = (rules.places.iter().any(Place::has_preference))
            .then(|| Change::of(rules.places, rules.layout, outcomes.iter().map(|it| it.ok())));
        let (value, bound) = (change.map_or(weight, |it| it.value), rules.value(self.bound));
        let optimal = self.is_optimal || (value >= bound && !rules.has_tiers());
        let upper_bound = if optimal { value } else { bound.max(value) };
        Labeling { outcomes, weight, upper_bound, optimal, stop: self.stop, change }
    }
}

pub(super) fn solve(
    obstructions: &Obstructions<'_>,
    run: &Run<'_>,
    deadline: Deadline<'_>,
) -> Result<Labeling, LabelError> {
    let rules = obstructions.rules;
    let (mut candidates, mut solution) =
        (Candidates::new(obstructions, deadline), Solution::new(rules));
    required::place_all(&mut solution, &mut candidates, run)?;
    // Under zooms there may be many levels still to come, each of which would list its pairs.
    let is_late = deadline.is_past() || (rules.layout.zooms.is_some() && run.should_stop());
    let suits_boxes = !(rules.has_leaders() || is_late || !candidates.are_all_reached());
    let is_settled = suits_boxes
        && ((rules.names_inside() && is_whole_at_once(&mut solution, &candidates))
            || (run.effort == Effort::Fast && follows_last_frame(&mut solution, &candidates)));
    let boxes = match suits_boxes && !is_settled {
        true => Boxes::new(rules, candidates.iter().copied().collect())?,
        false => None,
    };
    let proof = match boxes {
        Some(boxes) => select(&mut solution, &candidates, &boxes, run)?,
        None if is_late || is_settled => {
            if !is_settled {
                solution.keep_preferred(&candidates, |_| true);
                solution.fill_with_leaders(&mut candidates, |_| true);
            }
            Proof { bound: bound::of_groups(&candidates), is_optimal: false, stop: run.stop() }
        }
        None => search(&mut solution, &mut candidates, run),
    };
    polish(&mut solution, &mut candidates);
    let is_optimal = proof.is_optimal || solution.is_whole(&candidates);
    let stop = if proof.stop == Stop::TimeLimit { Stop::TimeLimit } else { run.stop() };
    Ok(Proof { is_optimal, stop, ..proof }.of(rules, solution.outcomes(&candidates)))
}

/// Whether one pass labels all, as it does where each name has an area to itself. If not, the
/// solution stays as it is.
fn is_whole_at_once(solution: &mut Solution<'_>, candidates: &Candidates<'_>) -> bool {
    let before = Vec::from_iter(solution.chosen());
    solution.keep_preferred(candidates, |_| true);
    solution.fill(candidates, |_| true);
    let is_whole = solution.is_whole(candidates);
    if !is_whole {
        solution.reset(before);
    }
    is_whole
}

/// Whether the earlier labels that still fit are so dear to move that only the rest needs a search,
/// which is then done. If not, the solution stays as it is.
fn follows_last_frame(solution: &mut Solution<'_>, candidates: &Candidates<'_>) -> bool {
    let (rules, layout) = (solution.rules, solution.rules.layout);
    let has_stakes = rules.places.iter().any(|place| place.move_cost > 0.0);
    if !has_stakes || rules.has_tiers() || layout.at_most.is_some() || layout.zooms.is_some() {
        return false;
    }
    let before = Vec::from_iter(solution.chosen());
    solution.keep_preferred(candidates, |_| true);
    solution.fill(candidates, |_| true);
    let saved: f64 = solution.chosen().map(|label| rules.saving(&label)).sum();
    let is_steady = saved >= STEADY_SHARE * (solution.gain() - saved);
    match is_steady {
        true => settle(solution, candidates),
        false => solution.reset(before),
    }
    is_steady
}

/// Local search, from the required labels in the solution.
fn search(solution: &mut Solution<'_>, candidates: &mut Candidates<'_>, run: &Run<'_>) -> Proof {
    let rules = solution.rules;
    solution.keep_preferred(candidates, |_| true);
    solution.fill_with_leaders(candidates, |_| true);
    run.report(rules.value(solution.gain()), rules.value(bound::of_groups(candidates)));
    if !run.should_stop() {
        candidates.complete(disputed(solution, candidates, |_| true).into_iter());
    }
    // Polishing takes about as long as all this did, and has to fit in the time limit too.
    let reserve = run.elapsed();
    let bound = bound::with_prices(candidates, run);
    let mut options = run.nested(1.0).with_progress(|progress| {
        run.report(progress.value, progress.bound);
        ControlFlow::Continue(())
    });
    options.time_limit =
        options.time_limit.map(|limit| limit.saturating_sub(reserve).max(limit / 2));
    let inner = Run::new(options);
    improve(solution, candidates, Goal::Gain(bound), &inner);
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
    // What turns a weight in the solver's problem into the gain of a labeling.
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
        if place(it).required {
            sum_upward(required.bonus(it.place()), rules.saving(it))
        } else {
            rules.gain(it)
        }
    };
    let weights = Vec::from_iter(boxes.members.iter().map(weight));
    let tier = |it: &Candidate| place(it).rank().map_or(i64::MIN, |tier| tier.max(i64::MIN + 1));
    let tiers = rules.has_tiers().then(|| boxes.members.iter().map(tier).collect());
    let limits = Limits { tiers, at_most: rules.layout.at_most };

    // Any labeling that has the required places is also one of the problem without them.
    let unrequired_bound = |share: f64| {
        let weights = Vec::from_iter(boxes.members.iter().map(|member| rules.gain(member)));
        let (limits, options) = (Limits { tiers: None, ..limits }, run.nested(share));
        boxes.select(&weights, &limits, &[], options).map(|selection| selection.upper_bound())
    };
    let (is_timed, mut bound) = (run.remaining().is_some(), f64::INFINITY);
    if is_timed && !required.witness.is_empty() {
        run.report(rules.value(solution.gain()), rules.value(bound::of_groups(candidates)));
        bound = unrequired_bound(SECOND_BOUND_SHARE)?;
    }

    let start = start(solution, candidates, boxes, &required);
    let shift = offset.to_f64(Rounding::Nearest);
    let mut options = run.nested(1.0).with_progress(move |progress| {
        run.report(
            rules.value(progress.value + shift),
            rules.value((progress.bound + shift).min(bound)),
        );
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
        !required.witness.is_empty() && bound - solution.gain() > SHARP_GAP * bound.abs();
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
pub(super) fn filled(obstructions: &Obstructions<'_>, deadline: Deadline<'_>) -> Outcomes {
    let (mut candidates, mut solution) =
        (Candidates::new(obstructions, deadline), Solution::new(obstructions.rules));
    solution.fill_with_leaders(&mut candidates, |_| true);
    solution.outcomes(&candidates)
}

/// The earlier labels, as far as they still fit.
pub(super) fn kept(obstructions: &Obstructions<'_>, deadline: Deadline<'_>) -> Outcomes {
    let (rules, mut solution) = (obstructions.rules, Solution::new(obstructions.rules));
    solution.keep_preferred(&Candidates::new(obstructions, deadline), |_| true);
    let outcome = |place| solution.get(place).map(|it| rules.label(&it)).ok_or(Dropped::NotReached);
    (0..rules.places.len()).map(outcome).collect()
}
