//! What a box's own size decides: its weight, and whether it is lengthened.

use crate::sum::sum;
use crate::{Axes, Cause, Cell, Decimal, OPEN_END, Rect};

/// A box's area, which for an interval is its length. Sides are subtracted in decimal.
pub(crate) fn size(rect: &Rect) -> Result<f64, Cause> {
    let is_open = rect.x2 == OPEN_END || rect.y2 == OPEN_END;
    let length = |low, high| sum(&Cell::Number(high), -2, &Cell::Number(low), Decimal::Point);
    let size = length(rect.x1, rect.x2) * length(rect.y1, rect.y2);
    if is_open || !size.is_finite() { Err(Cause::NoSize { is_open }) } else { Ok(size) }
}

/// The axis along which a box lasts: x, unless y alone holds times.
pub(crate) fn lasting_axis(axes: Axes) -> usize {
    usize::from(matches!(axes.clocks, [None, Some(_)]))
}

/// The box with at least this `length`, which is added in decimal as a size is.
pub(crate) fn lengthened(mut rect: Rect, axes: Axes, length: f64) -> Rect {
    let (start, end) = match lasting_axis(axes) {
        0 => (rect.x1, &mut rect.x2),
        _ => (rect.y1, &mut rect.y2),
    };
    let least = sum(&Cell::Number(start), 2, &Cell::Number(length), Decimal::Point);
    *end = end.max(least.min(OPEN_END));
    rect
}
