//! Measures of segments.

use super::{Segment, distance, minus};
use crate::Point;

#[inline]
pub(crate) fn cross(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

#[inline]
fn dot(a: Point, b: Point) -> f64 {
    a.x * b.x + a.y * b.y
}

/// The x at which an edge passes `y`. Its end of greater y is left out, so that a ring passes an
/// even number of times.
#[inline]
pub(crate) fn crossing([a, b]: Segment, y: f64) -> Option<f64> {
    ((a.y > y) != (b.y > y)).then(|| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x))
}

#[inline]
pub(crate) fn squared_distance([a, b]: Segment, point: Point) -> f64 {
    let (along, to) = (minus(b, a), minus(point, a));
    let share = dot(to, along) / dot(along, along);
    let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
    let off = minus(to, Point::new(share * along.x, share * along.y));
    dot(off, off)
}

/// The shares of the way between two `ends` at which a number is within `range`. The first is the
/// greater if there are none.
#[inline]
pub(crate) fn clipped(ends: [f64; 2], range: [f64; 2]) -> [f64; 2] {
    if ends[0] == ends[1] {
        return if (range[0]..=range[1]).contains(&ends[0]) { [0.0, 1.0] } else { [1.0, 0.0] };
    }
    let [a, b] = range.map(|side| (side - ends[0]) / (ends[1] - ends[0]));
    [a.min(b).max(0.0), a.max(b).min(1.0)]
}

/// How much of `a` lies in the rectangle that reaches `margin` past `b`, which has a length.
pub(crate) fn length_beside(a: Segment, b: Segment, margin: f64) -> f64 {
    let (along, length) = (minus(b[1], b[0]), distance(b[0], b[1]));
    let ends = a.map(|end| minus(end, b[0]));
    let across = clipped(ends.map(|end| cross(along, end) / length), [-margin, margin]);
    let beside = clipped(ends.map(|end| dot(along, end) / length), [-margin, length + margin]);
    (across[1].min(beside[1]) - across[0].max(beside[0])).max(0.0) * distance(a[0], a[1])
}
