//! Whether a labeling keeps the rules. It uses the model, and none of the search.

use crate::model::{Candidate, ConflictIndex, Obstructions, Rules};
use crate::plane::{around, distance, nearest};
use crate::zoomed::Zoomed;
use crate::{Dropped, Label, LabelError, Layout, Place, Point, Position};

/// How far a box may be from its due size and spot, in marker radii: it may have been rounded.
const TOLERANCE: f64 = 5e-3;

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
    /// Its leader is too long, does not end at the nearest point of the box, or is not on the side
    /// that its position names.
    Leader,
    /// Its first zoom is missing, is not among the layout's, or is too late for a required place.
    Zoom,
    /// It should have been dropped, for this reason.
    Breaks(Dropped),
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
    let rules = Rules::new(places, layout)?;
    let labeled =
        || labels.iter().enumerate().filter_map(|(index, label)| Some((index, (*label)?)));
    let refuse = |index: usize, fault: Fault| Err(CheckError::Label { index, fault });
    if let Some(index) = (0..places.len()).find(|&at| places[at].required && labels[at].is_none()) {
        return refuse(index, Fault::Missing);
    }
    if let Some((index, _)) = layout.at_most.and_then(|most| labeled().nth(most)) {
        return refuse(index, Fault::Breaks(Dropped::OverLimit));
    }
    for (index, label) in labeled() {
        let fits = match (&layout.zooms, label.min_zoom) {
            (Some(zooms), Some(zoom)) if places[index].required => zoom == *zooms.start(),
            (Some(zooms), Some(zoom)) => zooms.contains(&zoom),
            (zooms, zoom) => zooms.is_none() && zoom.is_none(),
        };
        if !fits {
            return refuse(index, Fault::Zoom);
        }
    }
    match layout.zooms.clone() {
        None => check_level(rules, [].into_iter(), labeled())?,
        // The rules look ahead, so each label is checked at its first zoom alone.
        Some(zooms) => {
            for zoom in zooms {
                let level = Zoomed::new(places, layout, zoom);
                let is_new = |(_, label): &(usize, Label)| label.min_zoom == Some(zoom);
                let earlier =
                    labeled().filter(|it| !is_new(it)).filter_map(|(at, it)| level.shown(at, &it));
                check_level(level.rules()?, earlier, labeled().filter(is_new))?;
            }
        }
    }
    Ok(rectsolve_check::exact::sum(labeled().map(|(index, _)| places[index].weight)))
}

fn check_level(
    rules: Rules<'_>,
    earlier: impl Iterator<Item = Candidate>,
    labels: impl Iterator<Item = (usize, Label)>,
) -> Result<(), CheckError> {
    let rules = rules.without_clearance();
    let (obstructions, mut placed) =
        (Obstructions::new(&rules, None), ConflictIndex::empty(&rules, 0..rules.places.len()));
    earlier.for_each(|label| placed.set(label.place(), Some(&label)));
    for (index, label) in labels {
        let candidate = Candidate::of(index, &label);
        let violation = || {
            obstructions
                .violation(&candidate)
                .map(|it| it.1)
                .or_else(|| placed.violation(&candidate))
        };
        if let Some(fault) =
            own_fault(&rules, index, &label).or_else(|| violation().map(Fault::Breaks))
        {
            return Err(CheckError::Label { index, fault });
        }
        placed.set(index, Some(&candidate));
    }
    Ok(())
}

/// What is wrong with a label by itself.
fn own_fault(rules: &Rules<'_>, index: usize, label: &Label) -> Option<Fault> {
    let (place, layout, rect) = (&rules.places[index], rules.layout, label.rect);
    let tolerance = TOLERANCE * layout.marker_radius;
    let is_near = |a: Point, b: Point| distance(a, b) <= 2.0 * tolerance;
    if !place.has_text() {
        return Some(Fault::Breaks(Dropped::NoText));
    }
    let size = Point::new(rect.x2 - rect.x1, rect.y2 - rect.y1);
    if !is_near(size, Point::new(place.size.width, place.size.height)) {
        return Some(Fault::Size);
    }
    let Some(end) = label.leader else {
        let due = rules.beside(index, label.position).rect;
        let fits = layout.positions.list().contains(&label.position)
            && is_near(Point::new(rect.x1, rect.y1), Point::new(due.x1, due.y1));
        return (!fits).then_some(Fault::Position);
    };
    let due = nearest(&rect, place.point);
    let fits = is_near(end, due)
        && distance(place.point, due) <= layout.leaders + tolerance
        && label.position == Position::of_leader(place.point, due, layout.y_up);
    if layout.touching.conflict(&rect, &around(place.point, rules.radius(index))) {
        return Some(Fault::Breaks(Dropped::OnMarker { of: index }));
    }
    (!fits).then_some(Fault::Leader)
}
