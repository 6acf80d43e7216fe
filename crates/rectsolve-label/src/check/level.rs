//! The map at one zoom, and what a label that first shows there meets, then or at a greater zoom.
//!
//! Seen from a label's anchor, all else moves straight away as the map grows, while text keeps its
//! size. So nothing can come to meet the label that is not now within the box around both.

use super::alone::radius;
use super::figure::{
    Figure, Shelf, both, edges, foot, from_to, is_beyond, length, middle, shifted, square, times,
    turn, widened,
};
use crate::{Dropped, Label, Layout, Markers, Place, Point, Position, Rect, Touching};
use std::collections::{BTreeSet, HashMap};

/// The most copies of the world on each side that are looked at.
const MOST_COPIES: f64 = 64.0;

/// A label as it shows here.
#[derive(Clone, Copy)]
struct Shown {
    /// What it stays with as the map grows.
    anchor: Point,
    text: Rect,
    /// What no other label's may overlap: its footprint, and a marker that is apart from that.
    body: Rect,
    marker: Option<Rect>,
    leader: Option<[Point; 2]>,
}

impl Shown {
    fn bounds(&self) -> Rect {
        both(&self.body, &self.marker.unwrap_or(square(self.anchor, 0.0)))
    }

    fn shifted(&self, x: f64) -> Self {
        let (point, rect) =
            (|it: Point| Point::new(it.x + x, it.y), |it: Rect| shifted(&it, x, 0.0));
        Self {
            anchor: point(self.anchor),
            text: rect(self.text),
            body: rect(self.body),
            marker: self.marker.map(rect),
            leader: self.leader.map(|ends| ends.map(point)),
        }
    }
}

pub(super) struct Level<'a> {
    places: &'a [Place],
    layout: &'a Layout,
    labels: &'a [Option<Label>],
    scale: f64,
    shown: Vec<Option<Shown>>,
    /// The shifts along x at which one thing may meet another.
    copies: Vec<f64>,
    obstacles: Shelf<usize>,
    /// Each with its shape.
    edges: Shelf<(usize, [Point; 2])>,
    /// These two by part.
    markers: HashMap<u32, Shelf<usize>>,
    neighbors: HashMap<u32, Shelf<usize>>,
    /// By part and name.
    namesakes: HashMap<(u32, u32), Shelf<usize>>,
}

fn shelves<K: Eq + std::hash::Hash>(
    things: impl Iterator<Item = (K, Rect, usize)>,
) -> HashMap<K, Shelf<usize>> {
    let mut lists: HashMap<K, Vec<_>> = HashMap::new();
    things.for_each(|(key, rect, thing)| lists.entry(key).or_default().push((rect, thing)));
    lists.into_iter().map(|(key, list)| (key, Shelf::new(list))).collect()
}

fn shown(place: &Place, layout: &Layout, label: &Label, zoom: Option<f64>) -> Shown {
    let (then, now) = (layout.scale_at(label.first_zoom()), layout.scale_at(zoom));
    let (before, anchor) = match label.position {
        Position::Inside => (middle(&label.rect), times(middle(&label.rect), now / then)),
        _ => (times(place.point, then), times(place.point, now)),
    };
    let carried = shifted(&shifted(&label.rect, -before.x, -before.y), anchor.x, anchor.y);
    let text = if then == now { label.rect } else { carried };
    let comes_along = layout.markers == Markers::Labeled && label.position.has_marker();
    let marker = comes_along.then(|| square(anchor, radius(place, layout)));
    let spaced = widened(&text, place.word_space / 2.0, 0.0);
    let padded = |rect: Rect| widened(&rect, layout.padding, layout.padding);
    let (body, marker) = match label.leader {
        Some(_) => (spaced, marker),
        None => (marker.map_or(spaced, |marker| both(&spaced, &marker)), None),
    };
    let leader = label.leader.map(|_| [anchor, foot(&text, anchor)]);
    Shown { anchor, text, body: padded(body), marker: marker.map(padded), leader }
}

impl<'a> Level<'a> {
    pub(super) fn new(
        places: &'a [Place],
        layout: &'a Layout,
        labels: &'a [Option<Label>],
        zoom: Option<f64>,
    ) -> Self {
        let scale = layout.scale_at(zoom);
        let show = |(place, label): (&Place, &Option<Label>)| {
            // A box that is no box has a fault of its own.
            let label =
                label.filter(|it| it.first_zoom() <= zoom && it.rect.validate(0).is_ok())?;
            Some(shown(place, layout, &label, zoom))
        };
        let shown = Vec::from_iter(places.iter().zip(labels).map(show));
        let spot = |at: usize, radius: f64| square(times(places[at].point, scale), radius);
        let bounds =
            || (0..places.len()).filter_map(|at| Some((places[at].part, shown[at]?.bounds(), at)));
        let marked = (0..places.len()).filter(|&at| layout.always_marks(&places[at]));
        let marked = marked.map(|at| (places[at].part, spot(at, radius(&places[at], layout)), at));
        let named = bounds().filter(|_| layout.repeat_distance > 0.0);
        let named =
            named.filter_map(|(part, _, at)| Some(((part, places[at].name?), spot(at, 0.0), at)));
        let edges = Vec::from_iter(layout.shapes.iter().enumerate().flat_map(|(at, shape)| {
            let bounds =
                |[a, b]: [Point; 2]| both(&square(a, shape.margin), &square(b, shape.margin));
            edges(shape, scale).map(move |edge| (bounds(edge), (at, edge)))
        }));
        let all = bounds().chain(marked.clone()).map(|it| it.1).chain(edges.iter().map(|it| it.0));
        let span = all.reduce(|a, b| both(&a, &b)).map_or(0.0, |all| all.x2 - all.x1);
        let copies = layout.world_width.map_or(vec![0.0], |width| {
            let width = width * scale;
            let count =
                ((span + layout.repeat_distance.min(width)) / width).min(MOST_COPIES) as i32;
            (-count..=count).map(|copy| f64::from(copy) * width).collect()
        });
        let (markers, neighbors, namesakes) = (shelves(marked), shelves(bounds()), shelves(named));
        let obstacles = Shelf::new(layout.obstacles.iter().copied().zip(0..).collect());
        let edges = Shelf::new(edges);
        Self {
            places,
            layout,
            labels,
            scale,
            shown,
            copies,
            obstacles,
            edges,
            markers,
            neighbors,
            namesakes,
        }
    }

    /// Why the label of the place `at` cannot stand beside those of earlier zooms and places.
    pub(super) fn breach(&self, at: usize) -> Option<Dropped> {
        let (layout, own) = (self.layout, self.shown[at]?);
        let reach = both(&own.text, &square(own.anchor, 0.0));
        if layout.frame.is_some_and(|frame| both(&frame, &reach) != frame) {
            return Some(Dropped::Outside);
        }
        let padded = widened(&own.text, layout.padding, layout.padding);
        let is_met = |&obstacle: &usize| {
            let part = layout.obstacle_parts.get(obstacle).copied().flatten();
            part.is_none_or(|part| part == self.places[at].part)
                && layout.touching.conflict(&padded, &layout.obstacles[obstacle])
        };
        let copies = || self.copies.iter().copied();
        let is_before = |&other: &usize| {
            let turn = |place: usize| (self.labels[place].and_then(|it| it.first_zoom()), place);
            turn(other) < turn(at)
        };
        let obstacle = self.obstacles.near(&padded).into_iter().filter(is_met).min();
        (obstacle.map(|obstacle| Dropped::Obstructed { obstacle }))
            .or_else(|| {
                copies()
                    .find_map(|x| self.shape_under(&own.shifted(x)))
                    .map(|shape| Dropped::OnShape { shape })
            })
            .or_else(|| {
                copies()
                    .find_map(|x| self.marker_under(at, &own.shifted(x)))
                    .map(|of| Dropped::OnMarker { of })
            })
            .or_else(|| {
                copies()
                    .flat_map(|x| self.namesakes(at, x))
                    .filter(is_before)
                    .min()
                    .map(|of| Dropped::Repeats { of })
            })
            .or_else(|| {
                let blockers = copies().flat_map(|x| self.blockers(at, &own, x)).filter(is_before);
                let weight = |place: usize| self.places[place].weight;
                let heaviest =
                    blockers.max_by(|&a, &b| weight(a).total_cmp(&weight(b)).then(b.cmp(&a)));
                heaviest.map(|by| Dropped::Blocked { by })
            })
    }

    /// Which way `point` moves, seen from `anchor`.
    fn ray(&self, anchor: Point, point: Point) -> Point {
        if self.layout.zooms.is_some() { from_to(anchor, point) } else { Point::default() }
    }

    fn shape_under(&self, own: &Shown) -> Option<usize> {
        let (layout, inner) = (self.layout, middle(&own.text));
        let padded = widened(&own.text, layout.padding, layout.padding);
        let is_met = |&(shape, edge): &(usize, [Point; 2])| {
            let margin = layout.shapes[shape].margin;
            let edge = Figure::of_segment(edge).moving(edge.map(|end| self.ray(own.anchor, end)));
            Figure::of_box(&widened(&padded, margin, margin)).meets(&edge, layout.touching)
        };
        let met =
            self.edges.near(&both(&padded, &square(own.anchor, 0.0))).into_iter().filter(is_met);
        let mut around = BTreeSet::new();
        let has_areas = layout.shapes.iter().any(|shape| shape.is_area);
        let beyond =
            has_areas.then(|| self.edges.near(&Rect::new(inner.x, inner.y, f64::MAX, inner.y)));
        for (shape, edge) in beyond.into_iter().flatten() {
            if layout.shapes[shape].is_area && is_beyond(edge, inner) && !around.insert(shape) {
                around.remove(&shape);
            }
        }
        met.map(|(shape, _)| shape).chain(around).min()
    }

    fn marker_under(&self, at: usize, own: &Shown) -> Option<usize> {
        let (place, text) = (&self.places[at], Figure::of_box(&own.text));
        let has_marker = self.labels[at].is_some_and(|label| label.position.has_marker());
        let is_covered = |&other: &usize| {
            let (other, point) = (&self.places[other], times(self.places[other].point, self.scale));
            let marker = Figure::of_box(&square(point, radius(other, self.layout)));
            (has_marker || other.point != place.point)
                && text
                    .meets(&marker.moving([self.ray(own.anchor, point); 2]), self.layout.touching)
        };
        let near = self.markers.get(&place.part)?.near(&both(&own.text, &square(own.anchor, 0.0)));
        near.into_iter().filter(is_covered).min()
    }

    fn namesakes(&self, at: usize, copy: f64) -> Vec<usize> {
        let (place, least) = (&self.places[at], self.layout.repeat_distance);
        let point = Point::new(place.point.x * self.scale + copy, place.point.y * self.scale);
        let shelf = place.name.and_then(|name| self.namesakes.get(&(place.part, name)));
        let mut near = shelf.map_or_else(Vec::new, |shelf| shelf.near(&square(point, least)));
        near.retain(|&other| {
            length(point, times(self.places[other].point, self.scale)) < least * (1.0 - 1e-15)
        });
        near
    }

    fn blockers(&self, at: usize, own: &Shown, copy: f64) -> Vec<usize> {
        let mut near =
            self.neighbors[&self.places[at].part].near(&shifted(&own.bounds(), -copy, 0.0));
        near.retain(|&other| {
            other != at && self.shown[other].is_some_and(|it| self.clash(own, &it.shifted(copy)))
        });
        near
    }

    fn clash(&self, own: &Shown, other: &Shown) -> bool {
        let rays = [self.ray(own.anchor, other.anchor); 2];
        let meet =
            |ours: Figure, theirs: Figure, touching| ours.meets(&theirs.moving(rays), touching);
        let boxes = |it: &Shown| {
            [Some(it.body), it.marker].into_iter().flatten().map(|it| Figure::of_box(&it))
        };
        let [our_text, their_text] = [own, other].map(|it| Figure::of_box(&it.text));
        let [our_leader, their_leader] = [own, other].map(|it| it.leader.map(Figure::of_segment));
        let leaders_meet = |([a, b], [c, d]): ([Point; 2], [Point; 2])| {
            let (p, q) = (from_to(a, b), from_to(c, d));
            match a == c {
                true => turn(p, q) == 0.0 && p.x * q.x + p.y * q.y > 0.0,
                false => {
                    meet(Figure::of_segment([a, b]), Figure::of_segment([c, d]), Touching::Conflict)
                }
            }
        };
        boxes(own).any(|ours| boxes(other).any(|theirs| meet(ours, theirs, self.layout.touching)))
            || our_leader.is_some_and(|leader| meet(leader, their_text, Touching::Conflict))
            || their_leader.is_some_and(|leader| meet(our_text, leader, Touching::Conflict))
            || own.leader.zip(other.leader).is_some_and(leaders_meet)
    }
}
