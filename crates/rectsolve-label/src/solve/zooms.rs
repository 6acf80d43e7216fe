//! One labeling for many zooms: each adds to the labels of those before it, which stay as they are.
//!
//! The rules under zooms look ahead, so labels that fit at their first zoom fit at all later ones.

use super::{level, nested};
use crate::model::{Ground, Register};
use crate::zoomed::Zoomed;
use crate::{Dropped, Label, LabelError, Labeling, Layout, Place, Size, Stop};
use rectsolve_check::exact::{ExactSum, Rounding, sum};
use rectsolve_run::Run;
use std::ops::RangeInclusive;

type Outcomes = Vec<Result<Label, Dropped>>;

/// The outcomes of labeling each zoom in turn with `solve`, which gets the zoom and the outcomes so far.
pub(super) fn in_turn(
    places: &[Place],
    layout: &Layout,
    zooms: RangeInclusive<u8>,
    mut solve: impl FnMut(&Ground<'_>, u8, &Outcomes) -> Result<Outcomes, LabelError>,
) -> Result<Outcomes, LabelError> {
    let mut outcomes: Outcomes = vec![Err(Dropped::NoText); places.len()];
    for zoom in zooms {
        let all = Zoomed::new(places, layout, zoom);
        let rules = all.rules()?;
        let mut earlier = Register::empty(&rules, 0..places.len());
        // A place that has its label is only a marker from then on.
        let mut rest = Zoomed::new(places, layout, zoom);
        for (place, label) in
            outcomes.iter().enumerate().filter_map(|(at, it)| Some((at, it.ok()?)))
        {
            earlier.set(place, all.shown(place, &label).as_ref());
            (rest.places[place].size, rest.places[place].required) = (Size::default(), false);
            rest.layout.at_most = rest.layout.at_most.map(|most| most - 1);
        }
        let found = solve(&Ground::new(&rest.rules()?, Some(&earlier)), zoom, &outcomes)?;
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
    let mut solve_level = |ground: &Ground<'_>, steps_left: u8| {
        let inner = Run::new(nested::options(run, 1.0 / f64::from(steps_left), nested::unheard));
        let labeling = level::solve(ground, &inner)?;
        if labeling.stop == Stop::TimeLimit {
            stop = Stop::TimeLimit;
        }
        Ok::<_, LabelError>(labeling)
    };
    let outcomes = in_turn(places, layout, zooms, |ground, zoom, outcomes| {
        run.report(weight_of(outcomes), total);
        Ok(solve_level(ground, last - zoom + 2)?.outcomes)
    })?;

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
        bound =
            solve_level(&Ground::new(&alone.rules()?, None), 1)?.upper_bound.min(total).max(weight);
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
