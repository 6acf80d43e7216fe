//! The boxes that a label with a leader is offered: rings of them around its point.

use super::rules::Rules;
use crate::plane::{distance, moved};
use crate::{Place, Point, Rect, Size};

// These are in label heights.
const RING_SPACING: f64 = 0.8;
const SPACING_ON_RING: f64 = 1.2;

/// Far out, each ring is this much larger than the last.
const GROWTH: f64 = 1.2;

/// However short the leaders, they get about this many rings.
const FEWEST_RINGS: f64 = 3.0;
const MOST_RINGS: usize = 24;
const MOST_IN_A_QUARTER: f64 = 7.0;

/// Keeps the last ring inside the limit, in spite of rounding.
const JUST_UNDER: f64 = 1.0 - 1e-6;

/// The boxes for `place`, nearest first.
pub(super) fn boxes(rules: &Rules<'_>, place: usize) -> impl Iterator<Item = Rect> {
    let Place { point, size, .. } = rules.places[place];
    let (first, last) = (rules.shortest_leader(place), JUST_UNDER * rules.layout.leaders);
    let unit = size.height.min(size.width);
    let step = (RING_SPACING * unit).min((last - first) / FEWEST_RINGS).max(rules.gap());
    let next = move |&length: &f64| {
        let next = (length + step).max(length * GROWTH);
        (length < last).then_some(if next + step / 2.0 < last { next } else { last })
    };
    let lengths = std::iter::successors((first <= last).then_some(first), next).take(MOST_RINGS);
    lengths.flat_map(move |length| ring(size, length, unit)).map(move |rect| moved(&rect, point))
}

/// Boxes that are `length` from the origin: by a corner in each quarter, and by a side on each axis.
fn ring(Size { width, height }: Size, length: f64, unit: f64) -> Vec<Rect> {
    let at = |x: f64, y: f64| Rect::new(x, y, x + width, y + height);
    let mut boxes = Vec::new();
    let arc = length * std::f64::consts::FRAC_PI_2;
    let count = (arc / (SPACING_ON_RING * unit)).round().clamp(1.0, MOST_IN_A_QUARTER) as u32;
    for step in 1..=count {
        // Even steps in the tangent of the half angle are nearly even in the angle, and need no
        // sine, which differs between platforms.
        let tangent = f64::from(step) / f64::from(count + 1);
        let toward = Point::new(1.0 - tangent * tangent, 2.0 * tangent);
        let scale = length / distance(toward, Point::default());
        let (x, y) = (scale * toward.x, scale * toward.y);
        boxes.extend([
            at(x, -y - height),
            at(-x - width, -y - height),
            at(x, y),
            at(-x - width, y),
        ]);
    }
    boxes.extend([length, -length - width].map(|x| at(x, -height / 2.0)));
    for x in [-width / 2.0, 0.0, -width] {
        boxes.extend([-length - height, length].map(|y| at(x, y)));
    }
    boxes
}
