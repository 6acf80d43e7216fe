//! What stays where it is whatever is labeled: the frame, obstacles, shapes, markers, and the
//! labels of earlier zooms.

use super::conflicts::ConflictIndex;
use super::rules::{Candidate, Rules};
use crate::plane::{
    Contact, Index, NOWHERE, Outline, Segment, around, between, center, contains, grown, hull,
    moved,
};
use crate::{Dropped, Markers, Point, Rect, Shape, Touching};
use rectsolve_geom::sorting::StableSort;

pub(crate) struct Obstructions<'a> {
    pub rules: &'a Rules<'a>,
    /// Those of all parts are in layer 0, and the others in the layer after their part.
    obstacles: Index,
    pub(super) shapes: Index,
    pub(super) outlines: Vec<Outline>,
    /// Only where there are leaders, whose labels should keep off the areas.
    areas: Option<(Index, Vec<Outline>)>,
    /// The places whose markers are drawn in any case; of those at one point, the largest.
    pub(super) marked: Vec<usize>,
    pub(super) markers: Index,
    earlier: Option<&'a ConflictIndex<'a>>,
}

impl<'a> Obstructions<'a> {
    /// The slots of the `earlier` labels are their places.
    pub(crate) fn new(rules: &'a Rules<'a>, earlier: Option<&'a ConflictIndex<'a>>) -> Self {
        let Rules { places, layout, .. } = *rules;
        let is_drawn = |&place: &usize| {
            let label = earlier.and_then(|it| it.get(place));
            layout.always_marks(&places[place])
                || (layout.markers == Markers::Labeled
                    && label.is_some_and(|it| it.candidate.position.has_marker()))
        };
        let mut marked = Vec::from_iter((0..places.len()).filter(is_drawn));
        let site = |at: usize| {
            (places[at].part, places[at].point.x.to_bits(), places[at].point.y.to_bits())
        };
        marked.stable_sort_by(|&a, &b| {
            site(a).cmp(&site(b)).then(rules.radius(b).total_cmp(&rules.radius(a)))
        });
        marked.dedup_by_key(|place| site(*place));
        let square =
            |&at: &usize| (places[at].part.into(), around(places[at].point, rules.radius(at)));
        let layer = |at: usize| {
            layout.obstacle_parts.get(at).copied().flatten().map_or(0, |part| u64::from(part) + 1)
        };
        let areas = (rules.names_inside() && rules.has_leaders()).then(|| {
            let parts =
                (0..places.len()).flat_map(|at| rules.area(at).iter().map(move |it| (at, it)));
            let parts = parts.filter(|(_, part)| part.is_area && part.bounds() != NOWHERE);
            let bounds = parts.clone().map(|(at, part)| (places[at].part.into(), part.bounds()));
            (Index::of(bounds), parts.map(|(_, part)| part.outline()).collect())
        });
        Self {
            rules,
            obstacles: Index::of(
                layout.obstacles.iter().enumerate().map(|(at, &rect)| (layer(at), rect)),
            ),
            shapes: Index::of(layout.shapes.iter().map(|it| (0, grown(&it.bounds(), it.margin)))),
            outlines: layout.shapes.iter().map(Shape::outline).collect(),
            areas,
            markers: Index::of(marked.iter().map(square)),
            marked,
            earlier,
        }
    }

    /// What rules out `candidate`, and how many of the tests it passed first.
    pub(crate) fn violation(&self, candidate: &Candidate) -> Option<(u8, Dropped)> {
        let (layout, place) = (self.rules.layout, candidate.place());
        let (text, point) = (&candidate.rect, self.rules.anchor(candidate));
        if layout.frame.is_some_and(|frame| !contains(&frame, &hull(text, &around(point, 0.0)))) {
            return Some((0, Dropped::Outside));
        }
        let padded = grown(text, layout.padding);
        let is_met = |at: usize| layout.touching.conflict(&padded, &layout.obstacles[at]);
        if let Some(obstacle) = self.find_obstacle(place, &padded, is_met) {
            return Some((1, Dropped::Obstructed { obstacle }));
        }
        if let Some(shape) =
            self.in_any_wrap(&padded, point, |text, point| self.find_shape(text, point))
        {
            return Some((2, Dropped::OnShape { shape }));
        }
        if layout.markers == Markers::All
            && let Some(of) = self
                .in_any_wrap(text, point, |text, point| self.find_marker(candidate, text, point))
        {
            return Some((3, Dropped::OnMarker { of }));
        }
        if !self.rules.places[place].required
            && let Some(of) = self.misleading_marker(candidate)
        {
            return Some((3, Dropped::OnMarker { of }));
        }
        self.earlier?.violation(candidate).map(|reason| (4, reason))
    }

    /// Whether one of the markers that are always drawn is [a rival](Rules::is_rival).
    pub(crate) fn has_rival(&self, candidate: &Candidate, times: f64) -> bool {
        let (rules, place) = (self.rules, &self.rules.places[candidate.place()]);
        let near = grown(&candidate.rect, times * rules.gap());
        rules.wraps.iter().any(|&wrap| {
            let is_rival = |at: usize| {
                let Point { x, y } = rules.places[self.marked[at]].point;
                rules.is_rival(
                    candidate,
                    Point::new(x + wrap, y),
                    rules.radius(self.marked[at]),
                    times,
                )
            };
            let near = moved(&near, Point::new(-wrap, 0.0));
            self.markers.find(place.part.into(), &near, is_rival).is_some()
        })
    }

    /// Among the obstacles in the part of `place` that meet `rect`.
    pub(super) fn find_obstacle(
        &self,
        place: usize,
        rect: &Rect,
        mut test: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let layers = [0, u64::from(self.rules.places[place].part) + 1];
        layers.into_iter().find_map(|layer| self.obstacles.find(layer, rect, &mut test))
    }

    /// Whether the `leader` of `place` runs through an obstacle that its point is not in.
    pub(crate) fn crosses_obstacle(&self, place: usize, leader: Segment) -> bool {
        let contact = Contact::<false>::new(Touching::Conflict);
        let is_crossed = crowd_or(|at| {
            let rect = &self.rules.layout.obstacles[at];
            !contains(rect, &around(leader[0], 0.0))
                && contact.box_and_segment(rect, leader, Segment::default())
        });
        self.find_obstacle(place, &between(leader[0], leader[1]), is_crossed).is_some()
    }

    /// Likewise for the markers that are always drawn, where it could seem to start.
    pub(crate) fn crosses_marker(&self, place: usize, leader: Segment) -> bool {
        let rules = self.rules;
        let is_crossed = crowd_or(|at| {
            let other = self.marked[at];
            rules.strikes(place, leader, rules.places[other].point, rules.radius(other))
        });
        let near = grown(&between(leader[0], leader[1]), rules.clearance);
        self.markers.find(rules.places[place].part.into(), &near, is_crossed).is_some()
    }

    /// One of those markers, to which the leader of `candidate` [misleads](Rules::misleads).
    pub(crate) fn misleading_marker(&self, candidate: &Candidate) -> Option<usize> {
        let (rules, place) = (self.rules, candidate.place());
        let extent = candidate.has_leader.then(|| rules.extent(candidate))?;
        let (near, part) = (grown(&candidate.rect, rules.nearby(place)), rules.places[place].part);
        let found = self.markers.find(part.into(), &near, |at| {
            let other = self.marked[at];
            rules.misleads(&extent, rules.places[other].point, rules.radius(other))
        });
        found.map(|at| self.marked[at])
    }

    /// Whether the middle or an end of the text is on an area, which it would then seem to name.
    pub(crate) fn is_on_an_area(&self, candidate: &Candidate) -> bool {
        let Some((index, outlines)) = &self.areas else { return false };
        let (text, middle) = (&candidate.rect, center(&candidate.rect));
        let part = self.rules.places[candidate.place()].part.into();
        let is_on = |at: usize| {
            [middle.x, text.x1, text.x2]
                .iter()
                .any(|&x| outlines[at].surrounds(Point::new(x, middle.y)))
        };
        index.find(part, text, is_on).is_some()
    }

    fn in_any_wrap(
        &self,
        text: &Rect,
        point: Point,
        find: impl Fn(&Rect, Point) -> Option<usize>,
    ) -> Option<usize> {
        let mut wraps = self.rules.wraps.iter();
        wraps
            .find_map(|&x| find(&moved(text, Point::new(x, 0.0)), Point::new(point.x + x, point.y)))
    }

    /// Holds what `text` may meet. As the map grows, the text shrinks on it toward its `point`.
    fn sweep(&self, text: &Rect, point: Point) -> Rect {
        if self.rules.layout.zooms.is_some() { hull(text, &around(point, 0.0)) } else { *text }
    }

    fn find_marker(&self, of: &Candidate, text: &Rect, point: Point) -> Option<usize> {
        let (rules, place) = (self.rules, of.place());
        let is_covered = |at: usize| {
            let other = rules.places[self.marked[at]].point;
            let marker = around(other, rules.radius(self.marked[at]));
            (of.position.has_marker() || other != rules.places[place].point)
                && Contact::<true>::new(rules.layout.touching).boxes(
                    text,
                    &marker,
                    rules.drift(point, other),
                )
        };
        let part = rules.places[place].part.into();
        self.markers.find(part, &self.sweep(text, point), is_covered).map(|at| self.marked[at])
    }

    fn find_shape(&self, text: &Rect, point: Point) -> Option<usize> {
        let rules = self.rules;
        self.shapes.find(0, &self.sweep(text, point), |at| {
            let (shape, outline) = (&rules.layout.shapes[at], &self.outlines[at]);
            let near = grown(&self.sweep(text, point), shape.margin);
            let text = grown(text, shape.margin);
            let is_met = |edge: Segment| {
                let drifts = edge.map(|end| rules.drift(point, end));
                Contact::<true>::new(rules.layout.touching).box_and_segment(&text, edge, drifts)
            };
            // Text that meets no edge is wholly inside or wholly outside.
            outline.any(&near, is_met) || (shape.is_area && outline.surrounds(center(&text)))
        })
    }
}

/// Past so many boxes around a leader, it is as lost as one that crosses. This keeps the cost of a
/// leader constant in a clump.
const MOST_NEAR: usize = 128;

fn crowd_or(is_crossed: impl Fn(usize) -> bool) -> impl FnMut(usize) -> bool {
    let mut near = 0;
    move |at| {
        near += 1;
        near > MOST_NEAR || is_crossed(at)
    }
}
