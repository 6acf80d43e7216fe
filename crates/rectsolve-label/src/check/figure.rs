//! Plain geometry: convex figures, which meet unless some line parts them.

use crate::{Point, Rect, Shape, Touching};
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

/// Along a direction in which a figure goes on without end, an overlap this small beside its
/// coordinates is a rounding error.
const ROUNDING: f64 = 1e-13;

/// A box or a segment, with all that it passes over as it moves along two rays.
#[derive(Clone, Copy)]
pub(super) struct Figure {
    corners: [Point; 4],
    is_segment: bool,
    rays: [Point; 2],
}

pub(super) fn from_to(a: Point, b: Point) -> Point {
    Point::new(b.x - a.x, b.y - a.y)
}

pub(super) fn length(a: Point, b: Point) -> f64 {
    (b.x - a.x).hypot(b.y - a.y)
}

pub(super) fn times(point: Point, scale: f64) -> Point {
    Point::new(point.x * scale, point.y * scale)
}

pub(super) fn middle(rect: &Rect) -> Point {
    Point::new(rect.x1.midpoint(rect.x2), rect.y1.midpoint(rect.y2))
}

/// The point of `rect` that is nearest to `point`.
pub(super) fn foot(rect: &Rect, point: Point) -> Point {
    Point::new(point.x.max(rect.x1).min(rect.x2), point.y.max(rect.y1).min(rect.y2))
}

pub(super) fn square(Point { x, y }: Point, radius: f64) -> Rect {
    Rect::new(x - radius, y - radius, x + radius, y + radius)
}

pub(super) fn widened(rect: &Rect, x: f64, y: f64) -> Rect {
    Rect::new(rect.x1 - x, rect.y1 - y, rect.x2 + x, rect.y2 + y)
}

pub(super) fn shifted(rect: &Rect, x: f64, y: f64) -> Rect {
    Rect::new(rect.x1 + x, rect.y1 + y, rect.x2 + x, rect.y2 + y)
}

pub(super) fn both(a: &Rect, b: &Rect) -> Rect {
    Rect::new(a.x1.min(b.x1), a.y1.min(b.y1), a.x2.max(b.x2), a.y2.max(b.y2))
}

/// Positive if `b` points to the left of `a`.
pub(super) fn turn(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

/// The edges of `shape` on a map that has grown by `scale`. A point is an edge of no length.
pub(super) fn edges(shape: &Shape, scale: f64) -> impl Iterator<Item = [Point; 2]> {
    shape.paths.iter().flat_map(move |path| {
        let count = if shape.is_area || path.len() < 2 { path.len() } else { path.len() - 1 };
        (0..count).map(move |at| [path[at], path[(at + 1) % path.len()]].map(|it| times(it, scale)))
    })
}

/// Whether an edge crosses the ray from `point` toward greater x. A ring around it does so an odd
/// number of times.
pub(super) fn is_beyond([a, b]: [Point; 2], point: Point) -> bool {
    let (low, high) = if a.y < b.y { (a, b) } else { (b, a) };
    (low.y..high.y).contains(&point.y) && turn(from_to(low, high), from_to(low, point)) > 0.0
}

impl Figure {
    pub(super) fn of_box(it: &Rect) -> Self {
        let corners = [(it.x1, it.y1), (it.x2, it.y1), (it.x2, it.y2), (it.x1, it.y2)];
        Self {
            corners: corners.map(|(x, y)| Point::new(x, y)),
            is_segment: false,
            rays: Default::default(),
        }
    }

    pub(super) fn of_segment([a, b]: [Point; 2]) -> Self {
        Self { corners: [a, b, a, b], is_segment: true, rays: Default::default() }
    }

    pub(super) fn moving(self, rays: [Point; 2]) -> Self {
        Self { rays, ..self }
    }

    /// Such a line, if there is one, runs along an axis, a segment or a ray.
    pub(super) fn meets(&self, other: &Self, touching: Touching) -> bool {
        let origin = Point::default();
        let sides = [self, other].map(|it| {
            (
                it.corners[0],
                if it.is_segment { from_to(it.corners[0], it.corners[1]) } else { origin },
            )
        });
        let lines = [(origin, Point::new(1.0, 0.0)), (origin, Point::new(0.0, 1.0))]
            .into_iter()
            .chain(sides);
        let depth = |from: Point, along: Point| {
            let ([a, b], [c, d]) = (self.shadow(from, along), other.shadow(from, along));
            (b - c).min(d - a)
        };
        let overlaps = |depth: f64| depth > 0.0 || (depth == 0.0 && touching == Touching::Conflict);
        let corners = self.corners.iter().chain(&other.corners);
        let size = corners.fold(0.0, |most: f64, it| most.max(it.x.abs()).max(it.y.abs()));
        let mut rays = self.rays.iter().chain(&other.rays).filter(|&&ray| ray != origin);
        lines.filter(|line| line.1 != origin).all(|(from, along)| overlaps(depth(from, along)))
            && rays.all(|&ray| depth(self.corners[0], ray) > ROUNDING * size * length(origin, ray))
    }

    /// How far it reaches to each side of a line.
    fn shadow(&self, from: Point, along: Point) -> [f64; 2] {
        let sides = self.corners.map(|corner| turn(along, from_to(from, corner)));
        let ends = self.rays.iter().map(|&ray| turn(along, ray)).filter(|&side| side != 0.0);
        let all = sides.into_iter().chain(ends.map(|side| side * f64::INFINITY));
        all.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], it| [low.min(it), high.max(it)])
    }
}

/// Things by their boxes.
pub(super) struct Shelf<T> {
    things: Vec<T>,
    index: StaticAABB2DIndex<f64>,
}

impl<T: Copy> Shelf<T> {
    pub(super) fn new(things: Vec<(Rect, T)>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(things.len());
        for (rect, _) in &things {
            builder.add(rect.x1, rect.y1, rect.x2, rect.y2);
        }
        let index = builder.build().expect("there are as many boxes as were announced");
        Self { things: things.into_iter().map(|(_, it)| it).collect(), index }
    }

    /// Those whose boxes meet `rect`.
    pub(super) fn near(&self, rect: &Rect) -> Vec<T> {
        let found = self.index.query(rect.x1, rect.y1, rect.x2, rect.y2);
        found.into_iter().map(|at| self.things[at]).collect()
    }
}
