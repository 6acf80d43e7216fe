//! From the user's coordinates, at any scale, to pixels.

pub(crate) use rectsolve_geom::plane::{center, grown, meet};
use rectsolve_geom::{Point, Rect, plane};

/// Which way y grows in a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum YAxis {
    /// As in images and on screens.
    #[default]
    Down,
    /// As in geographic coordinates, where north is up.
    Up,
}

impl YAxis {
    /// The other direction.
    #[must_use]
    pub fn flipped(self) -> Self {
        match self {
            Self::Down => Self::Up,
            Self::Up => Self::Down,
        }
    }
}

/// Shows the `window` of the user's plane in an `area` of the page.
pub(crate) struct Frame {
    pub window: Rect,
    pub area: Rect,
    pub y_axis: YAxis,
}

impl Frame {
    /// Where `point` lands; on the edge, if it is outside the window.
    pub(crate) fn point(&self, point: Point) -> Point {
        let across = fraction(point.x, self.window.x1, self.window.x2);
        let along = fraction(point.y, self.window.y1, self.window.y2);
        let down = if self.y_axis == YAxis::Up { 1.0 - along } else { along };
        let Rect { x1, y1, x2, y2 } = self.area;
        Point { x: x1 + across * (x2 - x1), y: y1 + down * (y2 - y1) }
    }

    /// Where `rect` lands, cut to the window.
    pub(crate) fn rect(&self, rect: &Rect) -> Rect {
        let a = self.point(Point { x: rect.x1, y: rect.y1 });
        let b = self.point(Point { x: rect.x2, y: rect.y2 });
        Rect::new(a.x, a.y.min(b.y), b.x, a.y.max(b.y))
    }
}

fn fraction(value: f64, low: f64, high: f64) -> f64 {
    if low == high {
        return 0.5;
    }
    // Halving avoids overflow, but would lose the last bit of the smallest numbers.
    let scale = if (high - low).is_finite() { 1.0 } else { 0.5 };
    (value.clamp(low, high) * scale - low * scale) / (high * scale - low * scale)
}

/// Half the width and half the height, which cannot overflow.
pub(crate) fn half_sides(rect: &Rect) -> (f64, f64) {
    (rect.x2 / 2.0 - rect.x1 / 2.0, rect.y2 / 2.0 - rect.y1 / 2.0)
}

pub(crate) fn hull(rects: impl IntoIterator<Item = Rect>) -> Option<Rect> {
    rects.into_iter().reduce(|a, b| plane::hull(&a, &b))
}

/// The part of `whole` around the middle of `rects` that holds about `count` of their centers.
///
/// The middle is a box's own center, as the median of two clusters may lie in empty space.
pub(crate) fn detail(rects: &[Rect], count: usize, whole: &Rect) -> Rect {
    let nth = |n: usize, key: &dyn Fn(&Rect) -> f64| {
        let mut keys: Vec<f64> = rects.iter().map(key).collect();
        *keys.select_nth_unstable_by(n.min(rects.len() - 1), f64::total_cmp).1
    };
    let median = |key: &dyn Fn(&Rect) -> f64| nth(rects.len() / 2, key);
    // Distances are in units of the whole, so that unlike axes count alike.
    let unit = Frame { window: *whole, area: Rect::new(0.0, 0.0, 1.0, 1.0), y_axis: YAxis::Down };
    let distance = |a: Point, b: Point| {
        let (a, b) = (unit.point(a), unit.point(b));
        (a.x - b.x).abs().max((a.y - b.y).abs())
    };
    let target = Point { x: median(&|r| center(r).x), y: median(&|r| center(r).y) };
    let nearer = |a: &Point, b: &Point| distance(*a, target).total_cmp(&distance(*b, target));
    let middle = rects.iter().map(center).min_by(nearer).unwrap_or(target);
    let reach = nth(count, &|r| distance(center(r), middle));
    let (half_width, half_height) = half_sides(whole);
    // In a deep pile the nearest centers are closer than a box is wide, so show a few boxes' worth.
    let dx = 2.0 * (reach * half_width).max(2.0 * median(&|r| half_sides(r).0));
    let dy = 2.0 * (reach * half_height).max(2.0 * median(&|r| half_sides(r).1));
    Rect::new(
        (middle.x - dx).max(whole.x1),
        (middle.y - dy).max(whole.y1),
        (middle.x + dx).min(whole.x2),
        (middle.y + dy).min(whole.y2),
    )
}

/// Keeps at most `count` of `items`, evenly spaced.
pub(crate) fn thin<T>(items: &mut Vec<T>, count: usize) {
    let total = items.len();
    if total > count {
        let mut credit = 0;
        items.retain(|_| {
            credit += count;
            let keep = credit >= total;
            credit %= total;
            keep
        });
    }
}
