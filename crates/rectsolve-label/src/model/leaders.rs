//! Leaders that break no rule, but that a reader would follow to the wrong point.
//!
//! Only the placer minds these: the checker accepts them, and a required label may take one.

use super::rules::{Extent, Rules};
use crate::plane::{Segment, distance, length_beside, nearest, squared_distance};
use crate::{Markers, Point};

/// The usual size of the font, in the layout's marker radii.
const EM: f64 = 6.0;

/// Two leaders run along each other if they are this near for this long, in ems.
const BUNDLE_WIDTH: f64 = 0.3;
const BUNDLE_LENGTH: f64 = 1.9;

impl Rules<'_> {
    fn em(&self) -> f64 {
        EM * self.layout.marker_radius
    }

    /// A marker this near to the text of `place` seems to be what it names.
    pub(super) fn nearby(&self, place: usize) -> f64 {
        self.places[place].size.height.clamp(self.em(), 2.0 * self.em()) + self.clearance
    }

    /// Whether the `leader` of `place` runs through a round marker that does not overlap its own.
    pub(super) fn strikes(
        &self,
        place: usize,
        leader: Segment,
        marker: Point,
        radius: f64,
    ) -> bool {
        let reach = radius + self.clearance / 2.0;
        squared_distance(leader, marker) < reach * reach
            && distance(leader[0], marker) > radius + self.radius(place) - self.clearance / 2.0
    }

    /// Whether the leader of `extent` strikes a marker right beside its text.
    pub(super) fn misleads(&self, extent: &Extent, marker: Point, radius: f64) -> bool {
        let (place, text) = (extent.candidate.place(), &extent.candidate.rect);
        extent.leader().is_some_and(|leader| self.strikes(place, leader, marker, radius))
            && distance(marker, nearest(text, marker)) - radius < self.nearby(place)
    }

    /// Whether two leaders run along each other, or one misleads to the marker that comes with the
    /// other label.
    pub(super) fn confuse(&self, a: &Extent, b: &Extent) -> bool {
        let is_optional = |it: &Extent| !self.places[it.candidate.place()].required;
        let misleads = |of: &Extent, to: &Extent| {
            to.candidate.position.has_marker()
                && self.misleads(of, to.point, self.radius(to.candidate.place()))
                && is_optional(of)
        };
        let (width, length) = (BUNDLE_WIDTH * self.em(), BUNDLE_LENGTH * self.em());
        let is_long = |&[from, to]: &Segment| distance(from, to) > length - 2.0 * width;
        let are_bundled = |(p, q): (Segment, Segment)| {
            is_long(&p)
                && is_long(&q)
                && length_beside(p, q, width).max(length_beside(q, p, width)) > length
        };
        (self.layout.markers == Markers::Labeled && (misleads(a, b) || misleads(b, a)))
            || (a.leader().zip(b.leader()).is_some_and(are_bundled)
                && is_optional(a)
                && is_optional(b))
    }
}
