//! Whether a labeling keeps the rules.
//!
//! Of the placer it uses only the data types and their validation. Its geometry, its index and its
//! lengths are its own, so that one fault cannot fool both.

mod alone;
mod figure;
mod level;

use crate::model::validate;
use crate::{Dropped, Label, LabelError, Layout, Place};
use level::Level;

/// What is wrong with the label of one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The place is required, and has none.
    Missing,
    /// Its box is not the size of its text.
    Size,
    /// It has no leader, and its box is not at its position, or the layout lacks that position.
    Position,
    /// Its leader is too long or too short, does not end at the nearest point of the box, or is not on the side
    /// that its position names.
    Leader,
    /// Its first zoom is missing, is not among the layout's, or is too late for a required place.
    Zoom,
    /// It should have been dropped, for this reason.
    Breaks(Dropped),
    /// It is not flush with the others of its stack, not on their side of its point, or not in the
    /// order of the points.
    Stack,
}

/// The first fault of a labeling, or why it could not be checked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// A place or the layout is invalid.
    #[error(transparent)]
    Input(#[from] LabelError),
    /// There is not one entry for each place.
    #[error("there are {found} entries for {expected} places")]
    #[non_exhaustive]
    Count {
        /// The number of places.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// A label breaks a rule.
    #[error("the label of place {index} is invalid: {fault:?}")]
    #[non_exhaustive]
    Label {
        /// The place.
        index: usize,
        /// The rule that it breaks.
        fault: Fault,
    },
}

/// Confirms that `labels`, one entry for each place, are a valid labeling, and returns its weight.
/// It does not say whether a better one exists. O(n log n) for each zoom.
///
/// # Errors
/// The first fault, or what is wrong with the places or the layout.
pub fn check(
    places: &[Place],
    layout: &Layout,
    labels: &[Option<Label>],
) -> Result<f64, CheckError> {
    if labels.len() != places.len() {
        return Err(CheckError::Count { expected: places.len(), found: labels.len() });
    }
    validate(places, layout)?;
    let labeled =
        || labels.iter().enumerate().filter_map(|(index, label)| Some((index, (*label)?)));
    let refuse = |index: usize, fault: Fault| Err(CheckError::Label { index, fault });
    if let Some(index) = (0..places.len()).find(|&at| places[at].required && labels[at].is_none()) {
        return refuse(index, Fault::Missing);
    }
    if let Some((index, _)) = layout.at_most.and_then(|most| labeled().nth(most)) {
        return refuse(index, Fault::Breaks(Dropped::OverLimit));
    }
    let zooms = layout.zoom_levels();
    for (index, label) in labeled() {
        let fits = match (zooms.first(), label.first_zoom()) {
            (Some(&first), Some(zoom)) if places[index].required => zoom == first,
            (Some(_), Some(zoom)) => zooms.binary_search_by(|it| it.total_cmp(&zoom)).is_ok(),
            (first, zoom) => first.is_none() && zoom.is_none(),
        };
        if !fits {
            return refuse(index, Fault::Zoom);
        }
    }
    // Each label is checked at its first zoom alone, for that zoom and all greater ones.
    let levels = zooms.iter().copied().map(Some).chain(zooms.is_empty().then_some(None));
    for zoom in levels.filter(|&zoom| labeled().any(|(_, label)| label.first_zoom() == zoom)) {
        let level = Level::new(places, layout, labels, zoom);
        for (index, label) in labeled().filter(|(_, label)| label.first_zoom() == zoom) {
            let fault = alone::fault(&places[index], index, layout, &label);
            if let Some(fault) = fault.or_else(|| level.breach(index).map(Fault::Breaks)) {
                return refuse(index, fault);
            }
        }
    }
    if let Some(index) =
        layout.stack.and_then(|side| alone::out_of_stack(places, layout, side, labeled()))
    {
        return refuse(index, Fault::Stack);
    }
    Ok(rectsolve_check::exact::sum(labeled().map(|(index, _)| places[index].weight)))
}
