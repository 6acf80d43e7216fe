//! Rectangles and points in a form where parts, touching and signed zeros need no more thought.
//!
//! A coordinate becomes an integer that sorts as it does, with the part above the bits of x, so
//! that parts lie side by side. A closed interval ends one integer later than a half-open one.

use rectsolve_geom::{Family, Rect, Touching};

/// A point of one part.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub x: u128,
    pub y: u64,
}

impl Spot {
    pub(crate) fn new(x: f64, y: f64, part: u32) -> Self {
        Self { x: u128::from(part) << 64 | u128::from(ordinal(x)), y: ordinal(y) }
    }
}

/// The spots that a rectangle holds, `x1..x2` by `y1..y2`, of which there is at least one.
/// Two rectangles conflict exactly if their cells meet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub x1: u128,
    pub x2: u128,
    pub y1: u64,
    pub y2: u64,
}

impl Cell {
    /// `None` for a rectangle that holds no point, and so conflicts with nothing.
    pub(crate) fn new(rect: &Rect, part: u32, touching: Touching) -> Option<Self> {
        let (low, high) = (Spot::new(rect.x1, rect.y1, part), Spot::new(rect.x2, rect.y2, part));
        let closed = touching == Touching::Conflict;
        let (x2, y2) = (high.x + u128::from(closed), high.y + u64::from(closed));
        (low.x < x2 && low.y < y2).then_some(Self { x1: low.x, x2, y1: low.y, y2 })
    }

    pub(crate) fn of(family: &Family, index: usize) -> Option<Self> {
        Self::new(&family.rects()[index], family.part(index), family.touching())
    }

    pub(crate) fn holds(&self, spot: &Spot) -> bool {
        (self.x1 <= spot.x) & (spot.x < self.x2) & (self.y1 <= spot.y) & (spot.y < self.y2)
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.x1 < other.x2 && other.x1 < self.x2 && self.y1 < other.y2 && other.y1 < self.y2
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self {
            x1: self.x1.min(other.x1),
            x2: self.x2.max(other.x2),
            y1: self.y1.min(other.y1),
            y2: self.y2.max(other.y2),
        }
    }

    pub(crate) fn spans_parts(&self) -> bool {
        self.x1 >> 64 != self.x2 >> 64
    }
}

/// The cells of those rectangles that have one, each with its position.
pub(crate) fn cells(
    family: &Family,
    indices: impl IntoIterator<Item = usize>,
) -> Vec<(Cell, usize)> {
    indices.into_iter().filter_map(|index| Some((Cell::of(family, index)?, index))).collect()
}

/// Numbers the floats in order. Both zeros get the same number.
fn ordinal(coordinate: f64) -> u64 {
    const ZERO: u64 = 1 << 63;
    let magnitude = coordinate.abs().to_bits();
    if coordinate < 0.0 { ZERO - magnitude } else { ZERO + magnitude }
}
