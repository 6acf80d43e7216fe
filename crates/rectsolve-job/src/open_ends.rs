//! Ends that have not come yet, as a picture shows them.

use rectsolve_columns::{Axes, Clock, OPEN_END};
use rectsolve_geom::Rect;
use std::borrow::Cow;

/// 9999-01-01 in seconds. Databases put a date of that year where there is no end.
const LAST_YEAR: f64 = 253_370_764_800.0;
/// An open end is drawn this share of the axis past every other side.
const OVERHANG: f64 = 0.1;

/// Whether a high `side` on an axis of this `clock` stands for no end.
pub(crate) fn is_open(side: f64, clock: Option<Clock>) -> bool {
    side == OPEN_END || (side >= LAST_YEAR && matches!(clock, Some(Clock::Local | Clock::Utc)))
}

/// The `rects`, with each open end just past the other sides of those and of the `input`.
pub(crate) fn drawable<'a>(rects: &'a [Rect], input: &[Rect], axes: Axes) -> Cow<'a, [Rect]> {
    let mut drawn = Cow::Borrowed(rects);
    let sides = |rect: &Rect| [[rect.x1, rect.x2], [rect.y1, rect.y2]];
    for (axis, clock) in axes.clocks.into_iter().enumerate() {
        if !rects.iter().any(|rect| is_open(sides(rect)[axis][1], clock)) {
            continue;
        }
        let all = rects.iter().chain(input).flat_map(|rect| sides(rect)[axis]);
        let closed = all.filter(|&side| !is_open(side, clock));
        let (low, high) =
            closed.fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)));
        let edge = (high + if low < high { OVERHANG * (high - low) } else { 1.0 }).min(OPEN_END);
        for rect in drawn.to_mut() {
            let (start, end) =
                if axis == 0 { (rect.x1, &mut rect.x2) } else { (rect.y1, &mut rect.y2) };
            if is_open(*end, clock) {
                *end = edge.max(start);
            }
        }
    }
    drawn
}
