//! What is wrong with a label whatever else is on the map, and with the shape of a stack.

use super::Fault;
use super::figure::{Figure, edges, foot, is_beyond, length, middle, square, times, widened};
use crate::{Dropped, Label, Layout, Place, Point, Position, Rect, Shape, Side, Touching};
use rectsolve_geom::sorting::StableSort;

// These lengths are in the layout's marker radii.
/// How far a box may be from its due size and spot: it may have been rounded.
const TOLERANCE: f64 = 5e-3;
/// From a marker to its text.
const GAP: f64 = 0.5;
/// The least of a leader that shows outside its marker.
const SHORTEST_LEADER: f64 = 2.0;

pub(super) fn radius(place: &Place, layout: &Layout) -> f64 {
    place.marker_radius.unwrap_or(layout.marker_radius)
}

pub(super) fn fault(place: &Place, index: usize, layout: &Layout, label: &Label) -> Option<Fault> {
    let (rect, scale) = (label.rect, layout.scale_at(label.first_zoom()));
    let (point, tolerance) = (times(place.point, scale), TOLERANCE * layout.marker_radius);
    let is_near = |a: Point, b: Point| length(a, b) <= 2.0 * tolerance;
    if !place.has_text() {
        return Some(Fault::Breaks(Dropped::NoText));
    }
    let size = Point::new(rect.x2 - rect.x1, rect.y2 - rect.y1);
    if !is_near(size, Point::new(place.size.width, place.size.height)) {
        return Some(Fault::Size);
    }
    let Some(end) = label.leader else {
        let is_listed = layout.tried().contains(&label.position);
        if is_listed && label.position == Position::Inside {
            let mut parts = place.area.iter().flat_map(|&area| &layout.areas[area]);
            let core = widened(&rect, -tolerance.min(size.x / 4.0), -tolerance.min(size.y / 4.0));
            return (!parts.any(|it| holds(it, scale, &core)))
                .then_some(Fault::Breaks(Dropped::NotInside));
        }
        let Point { x, y } = offset(place, layout, label.position);
        let is_there = is_listed && is_near(middle(&rect), Point::new(point.x + x, point.y + y));
        return (!is_there && layout.stack.is_none()).then_some(Fault::Position);
    };
    if layout.touching.conflict(&rect, &square(point, radius(place, layout))) {
        return Some(Fault::Breaks(Dropped::OnMarker { of: index }));
    }
    let (due, shortest) =
        (foot(&rect, point), radius(place, layout) + SHORTEST_LEADER * layout.marker_radius);
    let fits = is_near(end, due)
        && (shortest - tolerance..=layout.leaders + tolerance).contains(&length(point, due))
        && (layout.stack.is_some() || way(label.position) == way_of(point, due, layout));
    (!fits).then_some(Fault::Leader)
}

/// To the right and up, as the reader sees it.
fn way(position: Position) -> [f64; 2] {
    match position {
        Position::UpperRight => [1.0, 1.0],
        Position::UpperLeft => [-1.0, 1.0],
        Position::LowerRight => [1.0, -1.0],
        Position::LowerLeft => [-1.0, -1.0],
        Position::Right => [1.0, 0.0],
        Position::Left => [-1.0, 0.0],
        Position::Above => [0.0, 1.0],
        Position::Below => [0.0, -1.0],
        Position::Center | Position::Inside => [0.0, 0.0],
    }
}

fn upward(layout: &Layout) -> f64 {
    if layout.y_up { 1.0 } else { -1.0 }
}

fn way_of(from: Point, to: Point, layout: &Layout) -> [f64; 2] {
    [to.x - from.x, upward(layout) * (to.y - from.y)]
        .map(|it| if it == 0.0 { 0.0 } else { it.signum() })
}

/// From the point to the middle of the text.
fn offset(place: &Place, layout: &Layout, position: Position) -> Point {
    let ([right, up], off) = (way(position), radius(place, layout) + GAP * layout.marker_radius);
    let rise = place.size.height / 2.0 + if right == 0.0 { off } else { 0.0 };
    Point::new(right * (off + place.size.width / 2.0), upward(layout) * up * rise)
}

fn holds(shape: &Shape, scale: f64, rect: &Rect) -> bool {
    let (text, mut is_inside) = (Figure::of_box(rect), false);
    let is_clear = edges(shape, scale).all(|edge @ [a, b]| {
        is_inside ^= is_beyond(edge, middle(rect));
        let is_far = a.y.max(b.y) < rect.y1 || a.y.min(b.y) > rect.y2;
        is_far || !text.meets(&Figure::of_segment(edge), Touching::Conflict)
    });
    shape.is_area && is_clear && is_inside
}

/// The first label that is out of line.
pub(super) fn out_of_stack(
    places: &[Place],
    layout: &Layout,
    side: Side,
    labels: impl Iterator<Item = (usize, Label)>,
) -> Option<usize> {
    let (tolerance, [right, _]) = (TOLERANCE * layout.marker_radius, way(side.position()));
    let edge = |label: &Label| (right * label.rect.x1).min(right * label.rect.x2);
    let mut labels = Vec::from_iter(labels);
    labels.stable_sort_by(|(a, p), (b, q)| {
        places[*a].part.cmp(&places[*b].part).then(p.rect.y1.total_cmp(&q.rect.y1))
    });
    let columns = labels.chunk_by(|a, b| places[a.0].part == places[b.0].part);
    let strays = columns.flat_map(|column| {
        let is_stray = move |&at: &usize| {
            let (place, label) = (&places[column[at].0], &column[at].1);
            let least = right * place.point.x + radius(place, layout) + GAP * layout.marker_radius;
            label.position != side.position()
                || edge(label) < least - tolerance
                || (edge(label) - edge(&column[0].1)).abs() > 2.0 * tolerance
                || (at > 0 && places[column[at - 1].0].point.y > place.point.y)
        };
        (0..column.len()).filter(is_stray).map(|at| column[at].0)
    });
    strays.min()
}
