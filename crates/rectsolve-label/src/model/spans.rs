//! Where a text that moves along one axis is clear of the obstructions.

use super::obstructions::Obstructions;
use super::rules::Candidate;
use crate::plane::{Segment, around, clipped, grown, hull, moved};
use crate::{Point, Rect};
use rectsolve_geom::sorting::StableSort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub(crate) fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    pub(crate) fn of(self, point: Point) -> f64 {
        if self == Self::X { point.x } else { point.y }
    }

    pub(crate) fn span(self, rect: &Rect) -> [f64; 2] {
        if self == Self::X { [rect.x1, rect.x2] } else { [rect.y1, rect.y2] }
    }

    pub(crate) fn shifted(self, rect: &Rect, by: f64) -> Rect {
        moved(rect, if self == Self::X { Point::new(by, 0.0) } else { Point::new(0.0, by) })
    }
}

impl Obstructions<'_> {
    /// The ranges, rising, of the shifts along `axis` within `leeway` at which `home` is in the
    /// frame and keeps a `hair` from all else.
    pub(crate) fn free_shifts(
        &self,
        home: &Candidate,
        axis: Axis,
        leeway: [f64; 2],
        hair: f64,
    ) -> Vec<[f64; 2]> {
        let [mut least, mut most] = leeway;
        if let Some(frame) = &self.rules.layout.frame {
            let (frame, text) = (axis.span(frame), axis.span(&home.rect));
            (least, most) = (least.max(frame[0] - text[0]), most.min(frame[1] - text[1]));
        }
        if least > most {
            return Vec::new();
        }
        let mut blocked = self.blocked_shifts(home, axis, [least, most]);
        blocked.stable_sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut free = Vec::new();
        for [from, to] in blocked.into_iter().chain([[f64::INFINITY; 2]]) {
            let range = [least, most.min(from - hair)];
            // What meets no edge may still be inside an area, or out of the frame on the other axis.
            let inset = ((range[1] - range[0]) / 2.0).min(self.rules.gap());
            let rect = axis.shifted(&home.rect, 0_f64.max(range[0] + inset).min(range[1] - inset));
            if range[0] <= range[1] && self.violation(&Candidate { rect, ..*home }).is_none() {
                free.push(range);
            }
            least = least.max(to + hair);
        }
        free
    }

    fn blocked_shifts(&self, home: &Candidate, axis: Axis, leeway: [f64; 2]) -> Vec<[f64; 2]> {
        let (rules, place) = (self.rules, home.place());
        let swept =
            |text: &Rect| hull(&axis.shifted(text, leeway[0]), &axis.shifted(text, leeway[1]));
        let mut blocked = Vec::new();
        let mut block = |text: &Rect, [from, to]: [f64; 2]| {
            blocked.push([from - axis.span(text)[1], to - axis.span(text)[0]]);
        };
        let is_in_the_way =
            |text: &Rect, it: &Rect| rules.layout.touching.conflict(&swept(text), it);
        let padded = grown(&home.rect, rules.layout.padding);
        self.find_obstacle(place, &swept(&padded), |at| {
            let obstacle = &rules.layout.obstacles[at];
            if is_in_the_way(&padded, obstacle) {
                block(&padded, axis.span(obstacle));
            }
            false
        });
        for by in rules.wraps.iter().map(|&x| Point::new(x, 0.0)) {
            let (text, padded) = (moved(&home.rect, by), moved(&padded, by));
            self.markers.find(rules.places[place].part.into(), &swept(&text), |at| {
                let marker =
                    around(rules.places[self.marked[at]].point, rules.radius(self.marked[at]));
                if is_in_the_way(&text, &marker) {
                    block(&text, axis.span(&marker));
                }
                false
            });
            self.shapes.find(0, &swept(&padded), |at| {
                let text = grown(&padded, rules.layout.shapes[at].margin);
                self.outlines[at].any(&swept(&text), |edge| {
                    if let Some(span) = span_within(edge, axis, axis.other().span(&text)) {
                        block(&text, span);
                    }
                    false
                })
            });
        }
        blocked
    }
}

/// The span along `axis` of the part of `edge` that is within a `strip` of the other axis.
fn span_within(edge: Segment, axis: Axis, strip: [f64; 2]) -> Option<[f64; 2]> {
    let shares = clipped(edge.map(|end| axis.other().of(end)), strip);
    let [from, to] = edge.map(|end| axis.of(end));
    let [a, b] = shares.map(|share| from + share * (to - from));
    (shares[0] <= shares[1]).then_some([a.min(b), a.max(b)])
}
