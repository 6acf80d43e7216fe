//! One labeling for many zooms: each adds to the labels of those before it, which stay as they are.
//! A search on all zooms at once then mends what that order lost.
//!
//! The rules under zooms look ahead, so labels that fit at their first zoom fit at all later ones.

use super::level::{self, Outcomes};
use crate::change::{has_stayed, stake};
use crate::deadline::Deadline;
use crate::model::{ConflictIndex, Obstructions, Rules};
use crate::search::improve_across_zooms;
use crate::zoomed::Zoomed;
use crate::{Change, Dropped, Label, LabelError, Labeling, Layout, Place, Stop};
use rectsolve_check::exact::{ExactSum, Rounding, sum};
use rectsolve_run::Run;
use std::cell::Cell;
use std::collections::BTreeMap;

/// The most places times zooms that are searched at once, for the memory that each takes.
const MOST_STACKED: usize = 2_000_000;

/// What follows the zooms gets as much of a time limit as so many of them do.
const LATER_STEPS: usize = 2;

pub(super) struct Zooms<'a> {
    pub places: &'a [Place],
    pub layout: &'a Layout,
    /// The zooms at which a label may first show.
    pub levels: Vec<f64>,
    deadline: Deadline<'a>,
    /// Whether a step has used up its share of the time.
    ran_out: Cell<bool>,
}

impl<'a> Zooms<'a> {
    pub(super) fn new(places: &'a [Place], layout: &'a Layout, deadline: Deadline<'a>) -> Self {
        Self { places, layout, levels: layout.zoom_levels(), deadline, ran_out: Cell::new(false) }
    }

    pub(super) fn greedy(&self) -> Result<Outcomes, LabelError> {
        self.in_turn(self.places, &self.levels, self.unlabeled(), |obstructions, _, _| {
            Ok(level::filled(obstructions, self.deadline))
        })
    }

    pub(super) fn solve(&self, run: &Run<'_>) -> Result<Labeling, LabelError> {
        let (places, count) = (self.places, self.levels.len());
        let mut takers = None;
        if self.layout.at_most.is_some() && count > 1 {
            let alone = Zoomed::new(places, self.layout, self.last());
            let obstructions = alone.rules()?;
            let best = self.solve_level(
                &Obstructions::new(&obstructions, None),
                count + LATER_STEPS + 1,
                run,
            )?;
            takers = Some(within_limit(places, &best.outcomes));
        }
        let (total, mut is_first_optimal) = (self.total(), false);
        let solve = |obstructions: &Obstructions<'_>, level: usize, so_far: &Outcomes| {
            run.report(self.change(so_far).value, total);
            let labeling = self.solve_level(obstructions, count - level + LATER_STEPS, run)?;
            is_first_optimal |= level == 0 && labeling.optimal && takers.is_none();
            Ok(labeling.outcomes)
        };
        let mut outcomes = self.in_turn(
            takers.as_deref().unwrap_or(places),
            &self.levels,
            self.unlabeled(),
            solve,
        )?;
        let first_optimum = is_first_optimal.then(|| self.weight_at(self.levels[0], &outcomes));
        if takers.is_some() {
            outcomes = self.filled(outcomes)?;
        }
        outcomes = self.annealed(outcomes, run)?;
        if let Some(earlier) = self.kept()? {
            let earlier = self.annealed(earlier, run)?;
            if !self.outweighs(&outcomes, &earlier) {
                outcomes = earlier;
            }
        }

        let (weight, change) = (self.weight_at(self.last(), &outcomes), self.change(&outcomes));
        run.report(change.value, total.max(change.value));
        let bound = self.bound_at(self.last(), &outcomes, run).min(total).max(weight);
        let optimal = bound == change.value && self.is_optimal(&outcomes, first_optimum, run);
        let stop = match run.stop() {
            Stop::Finished if self.ran_out.get() => Stop::TimeLimit,
            stop => stop,
        };
        Ok(Labeling { outcomes, weight, upper_bound: bound, optimal, stop, change: Some(change) })
    }

    /// With an even share of the time that is left for so many steps.
    pub(super) fn solve_level(
        &self,
        obstructions: &Obstructions<'_>,
        steps_left: usize,
        run: &Run<'_>,
    ) -> Result<Labeling, LabelError> {
        let step = Run::new(run.nested(1.0 / steps_left as f64));
        let labeling = level::solve(obstructions, &step, self.deadline.within(&step))?;
        self.ran_out.set(self.ran_out.get() || labeling.stop == Stop::TimeLimit);
        Ok(labeling)
    }

    /// The weight of the labels that show at `zoom`.
    pub(super) fn weight_at(&self, zoom: f64, outcomes: &Outcomes) -> f64 {
        let shown = self.places.iter().zip(outcomes).filter(|(_, it)| shows_at(zoom, it));
        sum(shown.map(|(place, _)| place.weight))
    }

    fn last(&self) -> f64 {
        self.levels[self.levels.len() - 1]
    }

    fn unlabeled(&self) -> Outcomes {
        vec![Err(Dropped::NotReached); self.places.len()]
    }

    fn change(&self, outcomes: &Outcomes) -> Change {
        Change::of(self.places, self.layout, outcomes.iter().map(|outcome| outcome.ok()))
    }

    /// Adds to `outcomes` at each of `zooms` in turn with `solve`, which gets the zoom's number and
    /// those so far. When time is up, only the first and the last are left to do.
    fn in_turn(
        &self,
        places: &[Place],
        zooms: &[f64],
        mut outcomes: Outcomes,
        mut solve: impl FnMut(&Obstructions<'_>, usize, &Outcomes) -> Result<Outcomes, LabelError>,
    ) -> Result<Outcomes, LabelError> {
        for (level, &zoom) in zooms.iter().enumerate() {
            if level > 0 && level + 1 < zooms.len() && self.deadline.is_nearly_over() {
                continue;
            }
            let all = Zoomed::new(places, self.layout, zoom);
            let rules = all.rules()?;
            let mut earlier = ConflictIndex::empty(&rules, 0..places.len());
            // A place that has its label is only a marker from then on.
            let mut rest = Zoomed::new(places, self.layout, zoom);
            for (place, label) in
                outcomes.iter().enumerate().filter_map(|(at, it)| Some((at, it.ok()?)))
            {
                earlier.set(place, all.shown(place, places[place].point, &label).as_ref());
                rest.places[place] = rest.places[place].unwanted();
                rest.layout.at_most = rest.layout.at_most.map(|most| most - 1);
            }
            let found =
                solve(&Obstructions::new(&rest.rules()?, Some(&earlier)), level, &outcomes)?;
            for (outcome, new) in outcomes.iter_mut().zip(found).filter(|(it, _)| it.is_err()) {
                *outcome = new.map(|label| label.with_first_zoom(zoom));
            }
        }
        Ok(outcomes)
    }

    /// What still fits of an earlier labeling, filled at the last zoom, if that has the required
    /// places.
    fn kept(&self) -> Result<Option<Outcomes>, LabelError> {
        if !self.places.iter().any(Place::has_preference) {
            return Ok(None);
        }
        // Without a cost, each label waits for its earlier zoom.
        let places = Vec::from_iter(self.places.iter().map(|place| place.with_move_cost(0.0)));
        let kept =
            self.in_turn(&places, &self.levels, self.unlabeled(), |obstructions, _, _| {
                Ok(level::kept(obstructions, self.deadline))
            })?;
        let is_late = |(place, it): (&Place, _)| place.required && !shows_at(self.levels[0], it);
        let is_valid = !places.iter().zip(&kept).any(is_late);
        is_valid.then(|| self.filled(kept)).transpose()
    }

    /// Whether `ours` has more value than `theirs` over all zooms, in the first tier in which they
    /// differ. The cost of a move counts at each.
    fn outweighs(&self, ours: &Outcomes, theirs: &Outcomes) -> bool {
        let mut leads: BTreeMap<Option<i64>, ExactSum> = BTreeMap::new();
        for (outcomes, sign) in [(ours, 1.0), (theirs, -1.0)] {
            for (place, outcome) in self.places.iter().zip(outcomes) {
                let is_kept = outcome.is_ok_and(|label| has_stayed(place, self.layout, &label));
                let saving = if is_kept { stake(place, self.layout) } else { 0.0 };
                for &zoom in &self.levels {
                    let weight = if shows_at(zoom, outcome) { place.weight } else { 0.0 };
                    leads.entry(place.rank()).or_default().add(sign * weight);
                    leads.entry(Some(place.tier)).or_default().add(sign * saving);
                }
            }
        }
        let mut leads = leads.values().map(|lead| lead.to_f64(Rounding::Nearest));
        leads.find(|&lead| lead != 0.0).is_some_and(|lead| lead > 0.0)
    }

    /// The places without a label take one at the last zoom if there is room, and else get their
    /// reasons.
    fn filled(&self, outcomes: Outcomes) -> Result<Outcomes, LabelError> {
        self.in_turn(self.places, &[self.last()], outcomes, |obstructions, _, _| {
            Ok(level::filled(obstructions, self.deadline))
        })
    }

    /// `outcomes` after a search on all zooms at once, where weight is all that counts.
    fn annealed(&self, outcomes: Outcomes, run: &Run<'_>) -> Result<Outcomes, LabelError> {
        let (places, layout) = (self.places, self.layout);
        let rules = Rules::new(places, layout)?;
        let has_other_aims = rules.has_leaders() || rules.has_tiers() || layout.at_most.is_some();
        let is_small = self.levels.len() > 1 && places.len() * self.levels.len() <= MOST_STACKED;
        let is_whole = self.is_whole_at(self.levels[0], &outcomes) && !rules.has_stakes;
        if has_other_aims
            || rules.names_inside()
            || !is_small
            || run.should_stop()
            || (is_whole && run.remaining().is_some())
        {
            return Ok(outcomes);
        }
        let step = Run::new(run.nested(0.5));
        let in_time = |_: &_| !step.should_stop();
        let levels =
            Vec::from_iter(self.levels.iter().map(|&zoom| Zoomed::new(places, layout, zoom)));
        let rules = levels.iter().map(Zoomed::rules).collect::<Result<Vec<_>, _>>()?;
        let levels =
            Vec::from_iter(rules.iter().map(|it| Obstructions::new(it, None)).take_while(in_time));
        let showing = |label: Label| {
            let first = label.first_zoom()?;
            Some((label.position, self.levels.partition_point(|&zoom| zoom < first)))
        };
        let start = Vec::from_iter(outcomes.iter().map(|outcome| showing(outcome.ok()?)));
        let better = (!step.should_stop()).then(|| improve_across_zooms(&levels, &start, &step));
        self.ran_out.set(self.ran_out.get() || step.stop() == Stop::TimeLimit);
        let Some(better) = better.flatten() else { return Ok(outcomes) };
        let mut outcomes = self.unlabeled();
        for (place, (position, level)) in
            better.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?)))
        {
            let label = rules[level].label(&rules[level].beside(place, position));
            outcomes[place] = Ok(label.with_first_zoom(self.levels[level]));
        }
        self.filled(outcomes)
    }
}

pub(super) fn shows_at(zoom: f64, outcome: &Result<Label, Dropped>) -> bool {
    outcome.is_ok_and(|label| label.first_zoom().is_some_and(|first| first <= zoom))
}

/// Labels of the first zooms would use up a limit. So only the places that are `best` at the last
/// zoom stay wanted, and each starts from the position that leaves room for the others there.
fn within_limit(places: &[Place], best: &Outcomes) -> Vec<Place> {
    let taker = |(place, outcome): (&Place, &Result<Label, _>)| match outcome {
        Ok(_) if place.has_preference() => *place,
        Ok(label) => place
            .with_move_cost(0.0)
            .with_preferred(label.leader.is_none().then_some(label.position)),
        Err(_) => place.unwanted(),
    };
    places.iter().zip(best).map(taker).collect()
}
