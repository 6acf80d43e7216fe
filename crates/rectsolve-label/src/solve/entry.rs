//! The entry points.

use super::level::{self, filled};
use super::stack;
use super::zooms::Zooms;
use crate::deadline::Deadline;
use crate::model::{Obstructions, Rules};
use crate::{Algorithm, Dropped, Effort, Label, LabelError, Labeling, Layout, Options, Place};
use rectsolve_run::Run;

/// Labels `places` with the default [`Layout`] and [`Options`]; see [`label_with`].
///
/// # Errors
/// If a place is invalid, or the required ones cannot all be labeled.
pub fn label(places: &[Place]) -> Result<Labeling, LabelError> {
    label_with(places, &Layout::default(), Options::default())
}

/// Gives labels to as heavy a set of `places` as it can.
///
/// However the solver stops, the labeling is valid and its bound is true. No label is left with
/// its preferred position, a more customary one or a shorter leader free, and no dropped place has
/// room for its label, unless a stop leaves no time to see to that. A time limit replaces the
/// effort, and required places are labeled whatever the limit. The work outside the solver is O(n log n) for labels of like sizes.
///
/// # Errors
/// If a place or the layout is invalid, the required places cannot all be labeled, or `options`
/// ask for [`Algorithm::Paper`].
pub fn label_with(
    places: &[Place],
    layout: &Layout,
    mut options: Options<'_>,
) -> Result<Labeling, LabelError> {
    if options.algorithm == Algorithm::Paper {
        return Err(LabelError::PaperAlgorithm);
    }
    if options.time_limit.is_some() {
        options.effort = Effort::default();
    }
    Run::start(options, |run| {
        let (rules, deadline) = (Rules::new(places, layout)?, Deadline::of(run, places.len()));
        let magnitude = |place: &Place| {
            place.move_cost
                + if place.required { place.weight.abs() } else { place.weight.max(0.0) }
        };
        if places.iter().map(magnitude).sum::<f64>() == f64::INFINITY {
            return Err(LabelError::WeightOverflow);
        }
        match (layout.stack, &layout.zooms) {
            (Some(side), _) => stack::solve(&Obstructions::new(&rules, None), side, run, deadline),
            (_, Some(_)) => Zooms::new(places, layout, deadline).solve(run),
            _ => level::solve(&Obstructions::new(&rules, None), run, deadline),
        }
    })
}

/// The baseline that most renderers use: each place in turn, heaviest first, takes its most
/// customary free position. Those that are left over then take their shortest free leaders.
/// Required places go first, but may be dropped. Earlier labels play no part. O(n log n).
///
/// # Errors
/// If a place or the layout is invalid.
pub fn greedy(
    places: &[Place],
    layout: &Layout,
) -> Result<Vec<Result<Label, Dropped>>, LabelError> {
    let places = Vec::from_iter(places.iter().map(|place| place.afresh()));
    let (rules, never) = (Rules::new(&places, layout)?, Deadline::default());
    match (layout.stack, &layout.zooms) {
        (Some(side), _) => Ok(stack::filled(&Obstructions::new(&rules, None), side, never)),
        (_, Some(_)) => Zooms::new(&places, layout, never).greedy(),
        _ => Ok(filled(&Obstructions::new(&rules, None), never)),
    }
}
