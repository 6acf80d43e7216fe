//! The entry points.

use super::level::{self, filled};
use super::zooms;
use crate::model::{Obstructions, Rules};
use crate::{Algorithm, Dropped, Label, LabelError, Labeling, Layout, Options, Place};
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
/// room for its label. The work outside the solver is O(n log n) for labels of like sizes.
///
/// # Errors
/// If a place or the layout is invalid, the required places cannot all be labeled, or `options`
/// ask for [`Algorithm::Paper`].
pub fn label_with(
    places: &[Place],
    layout: &Layout,
    options: Options<'_>,
) -> Result<Labeling, LabelError> {
    if options.algorithm == Algorithm::Paper {
        return Err(LabelError::PaperAlgorithm);
    }
    Run::start(options, |run| {
        let rules = Rules::new(places, layout)?;
        match layout.zooms.clone() {
            Some(range) => zooms::solve(places, layout, range, run),
            None => level::solve(&Obstructions::new(&rules, None), run),
        }
    })
}

/// The baseline that most renderers use: each place in turn, heaviest first, takes its most
/// customary free position. Those that are left over then take their shortest free leaders.
/// Required places go first, but may be dropped. O(n log n).
///
/// # Errors
/// If a place or the layout is invalid.
pub fn greedy(
    places: &[Place],
    layout: &Layout,
) -> Result<Vec<Result<Label, Dropped>>, LabelError> {
    let rules = Rules::new(places, layout)?;
    match layout.zooms.clone() {
        Some(range) => {
            zooms::in_turn(places, layout, range, zooms::unlabeled(places), |obstructions, _, _| {
                Ok(filled(obstructions))
            })
        }
        None => Ok(filled(&Obstructions::new(&rules, None))),
    }
}
