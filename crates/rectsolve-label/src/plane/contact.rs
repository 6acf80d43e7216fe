//! Whether boxes and segments meet, now or as one of them drifts along a line.
//!
//! Two convex figures meet unless a side of one gives an axis on which their shadows are apart.
//! Under a drift, each shadow overlaps during one interval of time, so they meet if those intervals
//! have a time in common. Zooming in is such a drift: points move apart, and text keeps its size.

use super::{between, cross, minus};
use crate::{Point, Rect, Touching};

/// The time at which a map has grown by 30 zoom levels.
const END_OF_TIME: f64 = (1_u32 << 30) as f64;

pub(crate) type Segment = [Point; 2];

/// The times, from 0 on, at which two figures may still meet. Without `DRIFTS` all drifts count as
/// zero, and their arithmetic is compiled away.
#[derive(Clone, Copy)]
pub(crate) struct Contact<const DRIFTS: bool = true> {
    from: f64,
    to: f64,
    touching: Touching,
}

impl<const DRIFTS: bool> Contact<DRIFTS> {
    pub(crate) fn new(touching: Touching) -> Self {
        Self { from: 0.0, to: END_OF_TIME, touching }
    }

    /// Keeps the times t at which `depth` + t · `rate` is an overlap. Returns whether any are left.
    #[inline(always)]
    fn keep(&mut self, depth: f64, rate: f64) -> bool {
        let is_closed = self.touching == Touching::Conflict;
        if !DRIFTS || rate == 0.0 {
            return if is_closed { depth >= 0.0 } else { depth > 0.0 };
        }
        if rate > 0.0 {
            self.from = self.from.max(-depth / rate);
        } else {
            self.to = self.to.min(-depth / rate);
        }
        self.from < self.to || (is_closed && self.from == self.to)
    }

    /// On both axes; the low and the high sides of `moving` drift by `low` and `high`.
    #[inline(always)]
    fn keep_sides(&mut self, still: &Rect, moving: &Rect, low: Point, high: Point) -> bool {
        self.keep(moving.x2 - still.x1, high.x)
            & self.keep(still.x2 - moving.x1, -low.x)
            & self.keep(moving.y2 - still.y1, high.y)
            & self.keep(still.y2 - moving.y1, -low.y)
    }

    /// Across the line of `segment`, which drifts, and of which the other figure's `corners` may
    /// stay `margin` short.
    #[inline(always)]
    fn keep_across(
        &mut self,
        corners: Segment,
        segment: Segment,
        drift: Point,
        margin: f64,
    ) -> bool {
        let along = minus(segment[1], segment[0]);
        if along == Point::default() {
            return true;
        }
        let side = |corner: Point| cross(along, minus(corner, segment[0]));
        let (a, b) = (side(corners[0]), side(corners[1]));
        let (rate, margin) = (cross(along, drift), margin * (along.x.abs() + along.y.abs()));
        self.keep(a.max(b) + margin, -rate) & self.keep(margin - a.min(b), rate)
    }

    #[inline(always)]
    pub(crate) fn boxes(mut self, still: &Rect, moving: &Rect, drift: Point) -> bool {
        self.keep_sides(still, moving, drift, drift)
    }

    /// Each end has its own drift, but the segment must keep its direction.
    #[inline(always)]
    pub(crate) fn box_and_segment(
        mut self,
        still: &Rect,
        segment: Segment,
        drifts: Segment,
    ) -> bool {
        let [a, b] = segment;
        let (right, below) = (usize::from(a.x < b.x), usize::from(a.y < b.y));
        let low = Point::new(drifts[1 - right].x, drifts[1 - below].y);
        let high = Point::new(drifts[right].x, drifts[below].y);
        // The diagonal that lies across the segment casts the box's whole shadow.
        let (y1, y2) = if right == below { (still.y2, still.y1) } else { (still.y1, still.y2) };
        let diagonal = [Point::new(still.x1, y1), Point::new(still.x2, y2)];
        self.keep_sides(still, &between(a, b), low, high)
            && self.keep_across(diagonal, segment, drifts[0], 0.0)
    }

    /// Segments that pass within about `margin` of one another's lines count as meeting there.
    #[inline(always)]
    pub(crate) fn segments(
        mut self,
        still: Segment,
        moving: Segment,
        drift: Point,
        margin: f64,
    ) -> bool {
        let back = Point::new(-drift.x, -drift.y);
        self.keep_sides(&between(still[0], still[1]), &between(moving[0], moving[1]), drift, drift)
            && self.keep_across(still, moving, drift, margin)
            && self.keep_across(moving, still, back, margin)
    }
}

/// For segments with one start: whether they run on together.
pub(crate) fn run_together(a: Segment, b: Segment, margin: f64) -> bool {
    let (a, b) = (minus(a[1], a[0]), minus(b[1], b[0]));
    let length = a.x.abs() + a.y.abs() + b.x.abs() + b.y.abs();
    a.x * b.x + a.y * b.y > 0.0 && cross(a, b).abs() <= margin * length
}
