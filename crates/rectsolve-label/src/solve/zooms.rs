//! One labeling for many zooms: each adds to the labels of those before it, which stay as they are.
//! A search on all zooms at once then mends what that order lost.
//!
//! The rules under zooms look ahead, so labels that fit at their first zoom fit at all later ones.

use super::{level, nested};
use crate::model::{ConflictIndex, Obstructions, Rules};
use crate::search::improve_across_zooms;
use crate::zoomed::Zoomed;
use crate::{Dropped, Label, LabelError, Labeling, Layout, Place, Size, Stop};
use rectsolve_check::exact::{ExactSum, Rounding, sum};
use rectsolve_run::Run;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

type Outcomes = Vec<Result<Label, Dropped>>;

/// The most places times zooms that are searched at once, for the memory that each takes.
const MOST_STACKED: usize = 2_000_000;

/// Adds to `outcomes` at each zoom in turn with `solve`, which gets the zoom and those so far.
pub(super) fn in_turn(
    places: &[Place],
    layout: &Layout,
    zooms: RangeInclusive<u8>,
    mut outcomes: Outcomes,
    mut solve: impl FnMut(&Obstructions<'_>, u8, &Outcomes) -> Result<Outcomes, LabelError>,
) -> Result<Outcomes, LabelError> {
    for zoom in zooms {
        let all = Zoomed::new(places, layout, zoom);
        let rules = all.rules()?;
        let mut earlier = ConflictIndex::empty(&rules, 0..places.len());
        // A place that has its label is only a marker from then on.
        let mut rest = Zoomed::new(places, layout, zoom);
        for (place, label) in
            outcomes.iter().enumerate().filter_map(|(at, it)| Some((at, it.ok()?)))
        {
            earlier.set(place, all.shown(place, &label).as_ref());
            (rest.places[place].size, rest.places[place].required) = (Size::default(), false);
            rest.layout.at_most = rest.layout.at_most.map(|most| most - 1);
        }
        let found = solve(&Obstructions::new(&rest.rules()?, Some(&earlier)), zoom, &outcomes)?;
        for (outcome, new) in outcomes.iter_mut().zip(found).filter(|(outcome, _)| outcome.is_err())
        {
            *outcome = new.map(|label| label.with_min_zoom(zoom));
        }
    }
    Ok(outcomes)
}

pub(super) fn solve(
    places: &[Place],
    layout: &Layout,
    zooms: RangeInclusive<u8>,
    run: &Run<'_>,
) -> Result<Labeling, LabelError> {
    let weight_of = |outcomes: &Outcomes| {
        sum(places.iter().zip(outcomes).filter(|(_, it)| it.is_ok()).map(|(place, _)| place.weight))
    };
    let has_label = |place: &&Place| place.has_text() && (place.weight > 0.0 || place.required);
    let total: ExactSum = places.iter().filter(has_label).map(|place| place.weight).collect();
    let (total, last, mut stop) = (total.to_f64(Rounding::Up), *zooms.end(), Stop::Finished);
    let mut solve_level = |obstructions: &Obstructions<'_>, steps_left: u8| {
        let inner = Run::new(nested::options(run, 1.0 / f64::from(steps_left), nested::unheard));
        let labeling = level::solve(obstructions, &inner)?;
        if labeling.stop == Stop::TimeLimit {
            stop = Stop::TimeLimit;
        }
        Ok::<_, LabelError>(labeling)
    };
    let mut takers = Cow::from(places);
    if layout.at_most.is_some() && zooms.len() > 1 {
        let alone = Zoomed::new(places, layout, last);
        let best = solve_level(&Obstructions::new(&alone.rules()?, None), zooms.len() as u8 + 3)?;
        takers = within_limit(places, &best.outcomes).into();
    }
    let mut outcomes = in_turn(
        &takers,
        layout,
        zooms.clone(),
        unlabeled(places),
        |obstructions, zoom, so_far| {
            run.report(weight_of(so_far), total);
            Ok(solve_level(obstructions, last - zoom + 3)?.outcomes)
        },
    )?;
    if matches!(takers, Cow::Owned(_)) {
        outcomes = filled_at(places, layout, last, outcomes)?;
    }
    outcomes = annealed(places, layout, zooms.clone(), outcomes, run)?;
    if let Some(earlier) = kept(places, layout, zooms.clone())? {
        let earlier = annealed(places, layout, zooms, earlier, run)?;
        if !outweighs(places, last, &outcomes, &earlier) {
            outcomes = earlier;
        }
    }

    // All labels show at the last zoom, so its bound alone holds for any labeling of all zooms. It
    // holds for any tiers, too, if it is found without them.
    let weight = weight_of(&outcomes);
    run.report(weight, total.max(weight));
    let is_whole = places.iter().zip(&outcomes).all(|(place, it)| it.is_ok() || !has_label(&place));
    let (mut bound, mut has_tiers) = (weight, false);
    if !is_whole {
        let mut alone = Zoomed::new(places, layout, last);
        has_tiers = alone.rules()?.has_tiers();
        alone.places.iter_mut().for_each(|place| (place.required, place.tier) = (false, 0));
        bound = solve_level(&Obstructions::new(&alone.rules()?, None), 1)?
            .upper_bound
            .min(total)
            .max(weight);
    }
    let stop = if run.stop() == Stop::Finished { stop } else { run.stop() };
    Ok(Labeling {
        outcomes,
        weight,
        upper_bound: bound,
        optimal: bound == weight && !has_tiers,
        stop,
    })
}

pub(super) fn unlabeled(places: &[Place]) -> Outcomes {
    vec![Err(Dropped::NoText); places.len()]
}

/// Labels of the first zooms would use up a limit. So only the places that are `best` at the last
/// zoom keep their text, and each starts from the position that leaves room for the others there.
fn within_limit(places: &[Place], best: &Outcomes) -> Vec<Place> {
    let taker = |(place, outcome): (&Place, &Result<Label, _>)| match outcome {
        Ok(_) if place.has_preference() => *place,
        Ok(label) => place.with_preferred(label.leader.is_none().then_some(label.position)),
        Err(_) => Place { size: Size::default(), ..*place },
    };
    places.iter().zip(best).map(taker).collect()
}

/// What still fits of an earlier labeling, filled at the last zoom, if that has the required places.
fn kept(
    places: &[Place],
    layout: &Layout,
    zooms: RangeInclusive<u8>,
) -> Result<Option<Outcomes>, LabelError> {
    if !places.iter().any(Place::has_preference) {
        return Ok(None);
    }
    let (first, last) = (*zooms.start(), *zooms.end());
    let kept = in_turn(places, layout, zooms, unlabeled(places), |obstructions, _, _| {
        Ok(level::kept(obstructions))
    })?;
    let is_late = |(place, outcome): (&Place, &Result<Label, _>)| {
        place.required && outcome.ok().and_then(|label| label.min_zoom) != Some(first)
    };
    let is_valid = !places.iter().zip(&kept).any(is_late);
    is_valid.then(|| filled_at(places, layout, last, kept)).transpose()
}

/// Whether `ours` weighs more than `theirs` over all zooms up to the `last`, in the first tier in
/// which they differ.
fn outweighs(places: &[Place], last: u8, ours: &Outcomes, theirs: &Outcomes) -> bool {
    let mut leads: BTreeMap<Option<i64>, ExactSum> = BTreeMap::new();
    for (outcomes, sign) in [(ours, 1.0), (theirs, -1.0)] {
        for (place, outcome) in places.iter().zip(outcomes) {
            let first = outcome.ok().and_then(|label| label.min_zoom);
            let lead = leads.entry(place.rank()).or_default();
            first
                .into_iter()
                .flat_map(|first| first..=last)
                .for_each(|_| lead.add(sign * place.weight));
        }
    }
    let mut leads = leads.values().map(|lead| lead.to_f64(Rounding::Nearest));
    leads.find(|&lead| lead != 0.0).is_some_and(|lead| lead > 0.0)
}

/// The places without a label take one at `zoom` if there is room, and else get their reasons.
fn filled_at(
    places: &[Place],
    layout: &Layout,
    zoom: u8,
    outcomes: Outcomes,
) -> Result<Outcomes, LabelError> {
    in_turn(places, layout, zoom..=zoom, outcomes, |obstructions, _, _| {
        Ok(level::filled(obstructions))
    })
}

/// `outcomes` after a search on all zooms at once, where weight is all that counts.
fn annealed(
    places: &[Place],
    layout: &Layout,
    zooms: RangeInclusive<u8>,
    outcomes: Outcomes,
    run: &Run<'_>,
) -> Result<Outcomes, LabelError> {
    let (first, last) = (*zooms.start(), *zooms.end());
    let rules = Rules::new(places, layout)?;
    let has_other_aims = rules.has_leaders() || rules.has_tiers() || layout.at_most.is_some();
    if has_other_aims
        || first == last
        || places.len() * zooms.len() > MOST_STACKED
        || run.should_stop()
    {
        return Ok(outcomes);
    }
    let levels = Vec::from_iter(zooms.map(|zoom| Zoomed::new(places, layout, zoom)));
    let rules = levels.iter().map(Zoomed::rules).collect::<Result<Vec<_>, _>>()?;
    let levels = Vec::from_iter(rules.iter().map(|rules| Obstructions::new(rules, None)));
    let showing = |label: Label| Some((label.position, usize::from(label.min_zoom? - first)));
    let start = Vec::from_iter(outcomes.iter().map(|outcome| showing(outcome.ok()?)));
    let inner = Run::new(nested::options(run, 0.5, nested::unheard));
    let Some(better) = improve_across_zooms(&levels, &start, &inner) else { return Ok(outcomes) };
    let mut outcomes = unlabeled(places);
    for (place, (position, level)) in
        better.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?)))
    {
        let label = rules[level].label(&rules[level].beside(place, position));
        outcomes[place] = Ok(label.with_min_zoom(first + level as u8));
    }
    filled_at(places, layout, last, outcomes)
}
