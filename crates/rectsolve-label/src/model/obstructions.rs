//! What stays where it is whatever is labeled: the frame, obstacles, shapes, markers, and the
//! labels of earlier zooms.

use super::conflicts::ConflictIndex;
use super::rules::{Candidate, Rules};
use crate::plane::{
    Contact, Index, Segment, around, between, center, contains, grown, hull, moved,
};
use crate::shape::crossing;
use crate::{Dropped, Markers, Point, Rect, Shape, Touching};

pub(crate) struct Obstructions<'a> {
    pub rules: &'a Rules<'a>,
    obstacles: Index,
    shapes: Index,
    outlines: Vec<Outline>,
    /// The places whose markers are drawn in any case; of those at one point, the largest.
    marked: Vec<usize>,
    markers: Index,
    earlier: Option<&'a ConflictIndex<'a>>,
}

struct Outline {
    edges: Vec<Segment>,
    index: Index,
}

impl<'a> Obstructions<'a> {
    /// The slots of the `earlier` labels are their places.
    pub(crate) fn new(rules: &'a Rules<'a>, earlier: Option<&'a ConflictIndex<'a>>) -> Self {
        let Rules { places, layout, .. } = *rules;
        let is_drawn = |&place: &usize| {
            layout.markers == Markers::All || earlier.is_some_and(|it| it.get(place).is_some())
        };
        let mut marked = Vec::from_iter((0..places.len()).filter(is_drawn));
        let site = |at: usize| {
            (places[at].part, places[at].point.x.to_bits(), places[at].point.y.to_bits())
        };
        marked.sort_by(|&a, &b| {
            site(a).cmp(&site(b)).then(rules.radius(b).total_cmp(&rules.radius(a)))
        });
        marked.dedup_by_key(|place| site(*place));
        let square =
            |&at: &usize| (places[at].part.into(), around(places[at].point, rules.radius(at)));
        let outline = |shape: &Shape| Outline {
            edges: shape.edges().collect(),
            index: Index::of(shape.edges().map(|[a, b]| (0, between(a, b)))),
        };
        Self {
            rules,
            obstacles: Index::of(layout.obstacles.iter().map(|&rect| (0, rect))),
            shapes: Index::of(layout.shapes.iter().map(|it| (0, grown(&it.bounds(), it.margin)))),
            outlines: layout.shapes.iter().map(outline).collect(),
            markers: Index::of(marked.iter().map(square)),
            marked,
            earlier,
        }
    }

    /// What rules out `candidate`, and how many of the tests it passed first.
    pub(crate) fn violation(&self, candidate: &Candidate) -> Option<(u8, Dropped)> {
        let (layout, place) = (self.rules.layout, candidate.place());
        let (text, point) = (&candidate.rect, self.rules.places[place].point);
        if layout.frame.is_some_and(|frame| !contains(&frame, &hull(text, &around(point, 0.0)))) {
            return Some((0, Dropped::Outside));
        }
        let padded = grown(text, layout.padding);
        let is_met = |at: usize| layout.touching.conflict(&padded, &layout.obstacles[at]);
        if let Some(obstacle) = self.obstacles.find(0, &padded, is_met) {
            return Some((1, Dropped::Obstructed { obstacle }));
        }
        if let Some(shape) =
            self.in_any_wrap(&padded, point, |text, point| self.find_shape(text, point))
        {
            return Some((2, Dropped::OnShape { shape }));
        }
        if layout.markers == Markers::All
            && let Some(of) =
                self.in_any_wrap(text, point, |text, point| self.find_marker(place, text, point))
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

    /// Whether `leader` runs through an obstacle that its point is not in.
    pub(crate) fn crosses_obstacle(&self, leader: Segment) -> bool {
        crosses(&self.obstacles, 0, leader, |at| self.rules.layout.obstacles[at])
    }

    /// Likewise for the markers of `part` that are always drawn, where it could seem to start.
    pub(crate) fn crosses_marker(&self, leader: Segment, part: u32) -> bool {
        let marker =
            |place: usize| around(self.rules.places[place].point, self.rules.radius(place));
        crosses(&self.markers, part.into(), leader, |at| marker(self.marked[at]))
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

    fn find_marker(&self, place: usize, text: &Rect, point: Point) -> Option<usize> {
        let rules = self.rules;
        let is_covered = |at: usize| {
            let other = rules.places[self.marked[at]].point;
            let marker = around(other, rules.radius(self.marked[at]));
            Contact::<true>::new(rules.layout.touching).boxes(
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
            let (shape, Outline { edges, index }) = (&rules.layout.shapes[at], &self.outlines[at]);
            let near = grown(&self.sweep(text, point), shape.margin);
            let text = grown(text, shape.margin);
            let is_met = |edge: usize| {
                let drifts = edges[edge].map(|end| rules.drift(point, end));
                Contact::<true>::new(rules.layout.touching).box_and_segment(
                    &text,
                    edges[edge],
                    drifts,
                )
            };
            // Text that meets no edge is wholly inside or wholly outside.
            index.find(0, &near, is_met).is_some()
                || (shape.is_area && self.outlines[at].surrounds(center(&text)))
        })
    }
}

impl Outline {
    fn surrounds(&self, Point { x, y }: Point) -> bool {
        let mut is_inside = false;
        self.index.find(0, &Rect::new(x, y, f64::MAX, y), |edge| {
            is_inside ^= crossing(self.edges[edge], y).is_some_and(|at| at > x);
            false
        });
        is_inside
    }
}

/// Past so many boxes around a leader, or around its start, it is as lost as one that crosses.
/// This keeps the cost of a leader constant in a clump.
const MOST_NEAR: usize = 128;
const MOST_AT_START: usize = 8;

fn crosses(index: &Index, layer: u64, leader: Segment, rect: impl Fn(usize) -> Rect) -> bool {
    let (contact, mut near, mut at_start) = (Contact::<false>::new(Touching::Conflict), 0, 0);
    let is_crossed = |at: usize| {
        let holds_start = contains(&rect(at), &around(leader[0], 0.0));
        (near, at_start) = (near + 1, at_start + usize::from(holds_start));
        near > MOST_NEAR
            || at_start > MOST_AT_START
            || (!holds_start && contact.box_and_segment(&rect(at), leader, Segment::default()))
    };
    index.find(layer, &between(leader[0], leader[1]), is_crossed).is_some()
}
