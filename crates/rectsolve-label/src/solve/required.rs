//! Places that must get a label, in whichever position suits the rest.
//!
//! The solver can require a box, but not one box of several. So a required place stands in the
//! solver's problem with a bonus for its weight, large enough that dropping it never pays.
//! Whatever the bonuses are, the solver's bound less their sum bounds the weight of the other
//! places in any labeling that has all required ones.

use super::boxes::{Boxes, Limits};
use crate::model::{Candidate, Candidates, ConflictIndex};
use crate::search::{Goal, Solution, improve};
use crate::{Dropped, LabelError, Options};
use rectsolve_geom::rank::DisjointSets;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;
use std::ops::ControlFlow;

/// Labels the required places alone in an empty solution: greedily if that works, or else by search.
pub(super) fn place_all(
    solution: &mut Solution<'_>,
    candidates: &mut Candidates<'_>,
    run: &Run<'_>,
) -> Result<(), LabelError> {
    let rules = solution.rules;
    let is_required = |place: usize| rules.places[place].required;
    let required = Vec::from_iter((0..rules.places.len()).filter(|&place| is_required(place)));
    if let Some(at_most) = rules.layout.at_most.filter(|&most| most < required.len()) {
        return Err(LabelError::RequiredOverLimit { required: required.len(), at_most });
    }
    solution.keep_preferred(candidates, is_required);
    solution.fill_with_leaders(candidates, is_required);
    for &index in &required {
        match candidates.exclusion(index) {
            Some(Dropped::NoText) => return Err(LabelError::RequiredWithoutText { index }),
            Some(Dropped::Obstructed { obstacle }) => {
                return Err(LabelError::RequiredObstructed { index, obstacle });
            }
            Some(reason) => return Err(LabelError::RequiredWithoutRoom { index, reason }),
            None => {}
        }
        if let Some(of) = solution.labels.find_namesake(index, |_| true) {
            return Err(LabelError::RequiredRepeats { index, of });
        }
    }
    if required.iter().all(|&place| solution.get(place).is_some()) {
        return Ok(());
    }
    // The caller hears nothing, and so cannot cancel, until there is a first report.
    run.report(rules.value(0.0), rules.places.iter().map(|place| place.weight.max(0.0)).sum());
    let members = required.iter().flat_map(|&place| candidates.of(place)).copied().collect();
    let mut proved = false;
    match if rules.has_leaders() { None } else { Boxes::new(rules, members)? } {
        Some(boxes) => {
            // There is no answer without them, so a time limit can only add to the effort.
            let timed = run.remaining().map(|_| run.nested(1.0));
            for options in [run.nested_without_limit(run.effort)].into_iter().chain(timed) {
                if solution.count < required.len() && !proved {
                    proved = most_labels(solution, &boxes, required.len(), options)?;
                    solution.fill(candidates, is_required);
                }
            }
        }
        None => {
            let unlimited = Run::new(run.nested_without_limit(run.effort));
            improve(solution, candidates, Goal::Required, &unlimited);
        }
    }
    required.iter().try_for_each(|&index| match solution.outcome(candidates, index) {
        Err(Dropped::Blocked { by }) => Err(LabelError::RequiredBlocked { index, by, proved }),
        Err(Dropped::Repeats { of }) => Err(LabelError::RequiredRepeats { index, of }),
        _ => Ok(()),
    })
}

/// Takes as many of `boxes` as the solver can fit. Returns whether it proved that `goal` do not.
fn most_labels(
    solution: &mut Solution<'_>,
    boxes: &Boxes,
    goal: usize,
    options: Options<'_>,
) -> Result<bool, LabelError> {
    let start = boxes.positions(|member| solution.get(member.place()) == Some(*member));
    let is_timed = options.time_limit.is_some();
    let options = options.with_progress(move |progress| {
        // With a limit the solver would go on after it has shown the goal to be out of reach.
        let is_hopeless = is_timed && progress.bound < goal as f64;
        if is_hopeless { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let selection =
        boxes.select(&vec![1.0; boxes.members.len()], &Limits::default(), &start, options)?;
    solution.reset(boxes.chosen(&selection));
    Ok(selection.upper_bound() < goal as f64)
}

pub(super) struct Required {
    /// A candidate for each required place, without conflicts.
    pub witness: Vec<Candidate>,
    /// The cluster of each place. Required ones of two clusters never conflict.
    clusters: Vec<usize>,
    /// For each cluster.
    bonuses: Vec<f64>,
}

impl Required {
    /// Each cluster's bonus exceeds the weight of all optional places that can get in its way. So
    /// giving a cluster that lacks a label the witness's positions is always a gain.
    pub(super) fn new(candidates: &Candidates<'_>, witness: Vec<Candidate>) -> Self {
        if witness.is_empty() {
            return Self { witness, clusters: Vec::new(), bonuses: Vec::new() };
        }
        let (rules, places) = (candidates.rules, candidates.rules.places);
        let members =
            Vec::from_iter(witness.iter().flat_map(|it| candidates.of(it.place())).copied());
        let (conflicts, mut sets) =
            (ConflictIndex::of(rules, &members), DisjointSets::new(places.len()));
        for member in &members {
            conflicts
                .for_each_conflict(member, |other| sets.unite(member.owner, members[other].owner));
        }
        let clusters = Vec::from_iter(sets.into_labels().0.into_iter().map(|it| it as usize));

        let optional = candidates.places().filter(|&place| !places[place].required);
        let weights = optional.clone().map(|place| candidates.most_gain(place));
        // On the scale of the weights, so that it does not drown them. Under a limit on the count,
        // any place can be in the way. Doubling leaves room for the rounding of the sums.
        let least = match rules.layout.at_most {
            Some(_) => weights.map(|weight| 2.0 * weight).reduce(f64::max),
            None => weights.reduce(f64::min),
        };
        let mut bonuses = vec![least.unwrap_or(1.0); places.len()];
        for label in &witness {
            bonuses[clusters[label.place()]] += 2.0 * rules.stake(label.place());
        }
        let mut last_counted = vec![None; places.len()];
        for place in optional {
            for candidate in candidates.of(place) {
                conflicts.for_each_conflict(candidate, |member| {
                    let cluster = clusters[members[member].place()];
                    if last_counted[cluster].replace(place) != Some(place) {
                        bonuses[cluster] += 2.0 * candidates.most_gain(place);
                    }
                });
            }
        }
        Self { witness, clusters, bonuses }
    }

    /// What the required `place` weighs for the solver.
    pub(super) fn bonus(&self, place: usize) -> f64 {
        self.bonuses[self.clusters[place]]
    }

    /// Starts the solution again from `chosen`, except that a cluster that lacks a label takes the
    /// witness's positions.
    pub(super) fn restore(&self, solution: &mut Solution<'_>, mut chosen: Vec<Candidate>) {
        let places = solution.rules.places;
        let mut lacking = vec![0_usize; self.clusters.len()];
        self.witness.iter().for_each(|it| lacking[self.clusters[it.place()]] += 1);
        let kept = chosen.iter().filter(|it| places[it.place()].required);
        kept.for_each(|it| lacking[self.clusters[it.place()]] -= 1);
        // Whatever no longer fits is then among the least.
        chosen.stable_sort_by(|a, b| places[a.place()].precedence(&places[b.place()]));
        let witnesses = self.witness.iter().filter(|it| lacking[self.clusters[it.place()]] > 0);
        solution.reset(witnesses.copied().chain(chosen));
    }
}
