//! Small operations on points and closed rectangles. For the rectsolve crates alone.

use crate::{Point, Rect};

/// Meets no finite rectangle, and adds nothing to a hull.
pub const NOWHERE: Rect =
    Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);

// Unlike `f64::min` and `max` these need not look for NaN, and are one instruction each.
#[inline]
fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
fn greatest(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The smallest rectangle that holds both.
#[inline]
pub fn hull(a: &Rect, b: &Rect) -> Rect {
    Rect::new(least(a.x1, b.x1), least(a.y1, b.y1), greatest(a.x2, b.x2), greatest(a.y2, b.y2))
}

/// The rectangle with these opposite corners.
#[inline]
pub fn between(a: Point, b: Point) -> Rect {
    Rect::new(least(a.x, b.x), least(a.y, b.y), greatest(a.x, b.x), greatest(a.y, b.y))
}

/// The square that reaches `radius` from a point.
#[inline]
pub fn around(Point { x, y }: Point, radius: f64) -> Rect {
    Rect::new(x - radius, y - radius, x + radius, y + radius)
}

/// With `by` more on each side.
#[inline]
pub fn grown(rect: &Rect, by: f64) -> Rect {
    Rect::new(rect.x1 - by, rect.y1 - by, rect.x2 + by, rect.y2 + by)
}

/// Shifted by a vector.
#[inline]
pub fn moved(rect: &Rect, Point { x, y }: Point) -> Rect {
    Rect::new(rect.x1 + x, rect.y1 + y, rect.x2 + x, rect.y2 + y)
}

/// Without branches, which a search among many boxes would mispredict.
#[inline]
pub fn meet(a: &Rect, b: &Rect) -> bool {
    (a.x1 <= b.x2) & (b.x1 <= a.x2) & (a.y1 <= b.y2) & (b.y1 <= a.y2)
}

/// Whether `outer` holds all of `inner`.
#[inline]
pub fn contains(outer: &Rect, inner: &Rect) -> bool {
    outer.x1 <= inner.x1 && inner.x2 <= outer.x2 && outer.y1 <= inner.y1 && inner.y2 <= outer.y2
}

/// The middle, which cannot overflow.
#[inline]
pub fn center(rect: &Rect) -> Point {
    Point::new(rect.x1.midpoint(rect.x2), rect.y1.midpoint(rect.y2))
}

/// The point of `rect` that is nearest to `point`.
#[inline]
pub fn nearest(rect: &Rect, Point { x, y }: Point) -> Point {
    Point::new(least(greatest(x, rect.x1), rect.x2), least(greatest(y, rect.y1), rect.y2))
}

/// The vector from `b` to `a`.
#[inline]
pub fn minus(a: Point, b: Point) -> Point {
    Point::new(a.x - b.x, a.y - b.y)
}

/// A square root is rounded alike on every platform, which `hypot` is not.
#[inline]
pub fn distance(a: Point, b: Point) -> f64 {
    let Point { x, y } = minus(a, b);
    (x * x + y * y).sqrt()
}
