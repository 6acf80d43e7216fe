//! A rectangle in whole ticks.

use crate::cell::Cell;

/// `x1..x2` by `y1..y2`, in ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Area {
    /// The low side along x.
    pub x1: i64,
    /// The low side along y.
    pub y1: i64,
    /// The high side along x.
    pub x2: i64,
    /// The high side along y.
    pub y2: i64,
}

impl Area {
    /// From its low corner and its high one.
    pub const fn new(x1: i64, y1: i64, x2: i64, y2: i64) -> Self {
        Self { x1, y1, x2, y2 }
    }

    /// An interval, which is the area from y = 0 to y = 1.
    pub const fn interval(start: i64, end: i64) -> Self {
        Self::new(start, 0, end, 1)
    }

    /// Whether it has no length or no height.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.x1 >= self.x2 || self.y1 >= self.y2
    }

    /// Whether two areas that are not empty share more than a side.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (self.x1 < other.x2) & (other.x1 < self.x2) & (self.y1 < other.y2) & (other.y1 < self.y2)
    }

    /// The least area that contains both.
    #[inline]
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        let Self { x1, y1, x2, y2 } = other;
        Self::new(self.x1.min(x1), self.y1.min(y1), self.x2.max(x2), self.y2.max(y2))
    }

    /// What the two share, which may be empty.
    #[inline]
    #[must_use]
    pub fn within(self, other: Self) -> Self {
        let Self { x1, y1, x2, y2 } = other;
        Self::new(self.x1.max(x1), self.y1.max(y1), self.x2.min(x2), self.y2.min(y2))
    }

    /// Cells of different `sheet`s never meet.
    pub(super) fn cell(&self, sheet: u64) -> Option<Cell> {
        let ordinal = |tick: i64| tick.cast_unsigned() ^ 1 << 63;
        let x = |tick| u128::from(sheet) << 64 | u128::from(ordinal(tick));
        let (y1, y2) = (ordinal(self.y1), ordinal(self.y2));
        (!self.is_empty()).then(|| Cell { x1: x(self.x1), x2: x(self.x2), y1, y2 })
    }
}
