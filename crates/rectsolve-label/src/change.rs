//! How a labeling differs from the earlier one, and what that costs.

use crate::plane::{around, center, contains, distance, minus};
use crate::{Label, Layout, Place, Point};
use rectsolve_check::exact::sum;

/// A label with a leader has stayed if it is this near to where it was, in marker radii.
const TOLERANCE: f64 = 0.02;

/// How a labeling differs from the earlier one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Change {
    /// The places whose earlier labels are dropped or elsewhere.
    pub moved: usize,
    /// The weight, less what that costs.
    pub value: f64,
}

impl Change {
    /// That of `labels`, one entry for each place.
    pub fn of(
        places: &[Place],
        layout: &Layout,
        labels: impl IntoIterator<Item = Option<Label>>,
    ) -> Self {
        let (mut terms, mut moved) = (Vec::new(), 0);
        for (place, label) in places.iter().zip(labels) {
            terms.extend(label.map(|_| place.weight));
            if place.has_preference() && !label.is_some_and(|it| has_stayed(place, layout, &it)) {
                moved += 1;
                terms.push(-stake(place, layout));
            }
        }
        Self { moved, value: sum(terms) }
    }
}

/// What is lost unless the earlier label of `place` stays.
#[inline]
pub(crate) fn stake(place: &Place, layout: &Layout) -> f64 {
    let is_in_view =
        || layout.frame.is_none_or(|frame| contains(&frame, &around(place.point, 0.0)));
    if place.move_cost > 0.0 && place.has_preference() && is_in_view() {
        place.move_cost
    } else {
        0.0
    }
}

/// In a stack, the side is all that a label has to keep.
pub(crate) fn has_stayed(place: &Place, layout: &Layout, label: &Label) -> bool {
    match (place.preferred_offset, label.leader) {
        _ if layout.stack.is_some() => place.preferred == Some(label.position),
        (None, None) => place.preferred == Some(label.position),
        (Some(offset), Some(_)) => {
            let scale = layout.scale_at(label.first_zoom());
            let point = Point::new(place.point.x * scale, place.point.y * scale);
            distance(minus(center(&label.rect), point), offset) <= TOLERANCE * layout.marker_radius
        }
        _ => false,
    }
}
