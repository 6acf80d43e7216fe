//! The shapes that a record can have.

use crate::sum::sum;
use crate::{Cause, Cell, Decimal};
use rectsolve_geom::{Point, Rect};

/// What a record is read as: a [`Rect`] or a [`Point`].
pub trait Shape: sealed::Sealed {}

impl Shape for Rect {}
impl Shape for Point {}

#[allow(unreachable_pub, reason = "keeps other crates from implementing `Shape`")]
mod sealed {
    use rectsolve_geom::{Point, Rect};

    pub trait Sealed: Copy + Send + Sync {
        const IS_POINT: bool;
        fn from_rect(rect: Rect) -> Self;
        fn sides(&self) -> [f64; 4];
    }

    impl Sealed for Rect {
        const IS_POINT: bool = false;

        fn from_rect(rect: Rect) -> Self {
            rect
        }

        fn sides(&self) -> [f64; 4] {
            [self.x1, self.y1, self.x2, self.y2]
        }
    }

    impl Sealed for Point {
        const IS_POINT: bool = true;

        fn from_rect(rect: Rect) -> Self {
            Self { x: rect.x1.midpoint(rect.x2), y: rect.y1.midpoint(rect.y2) }
        }

        fn sides(&self) -> [f64; 4] {
            [self.x, self.y, self.x, self.y]
        }
    }
}

/// The least box around the positions added so far.
#[derive(Default)]
pub struct Envelope(Option<Rect>);

impl Envelope {
    /// Adds a position.
    pub fn add(&mut self, x: f64, y: f64) {
        let old = self.0.unwrap_or(Rect::new(x, y, x, y));
        self.0 = Some(Rect::new(old.x1.min(x), old.y1.min(y), old.x2.max(x), old.y2.max(y)));
    }

    /// `None` if there is no position.
    pub fn rect(&self) -> Option<Rect> {
        self.0
    }
}

/// What a record has for a shape. A point is a box of no size.
pub enum Found {
    /// A box as the record gives it.
    Box(Rect),
    /// A box that the record gives by its size.
    Summed {
        /// With the size added in decimal.
        typed: Rect,
        /// With the size added in floats, as some stored certificates have it.
        in_floats: Rect,
    },
    /// A box of times that are finer than a microsecond, which floats may not tell apart.
    Fine(Rect),
    /// A box that crossed the antimeridian.
    Widened(Rect),
    /// No geometry, or an empty one.
    Nothing,
}

impl Found {
    #[inline]
    pub(crate) fn rect(&self) -> Option<Rect> {
        match *self {
            Self::Box(rect)
            | Self::Summed { typed: rect, .. }
            | Self::Fine(rect)
            | Self::Widened(rect) => Some(rect),
            Self::Nothing => None,
        }
    }

    /// The box of x, y, width and height. `numbers` are the finite values of the JSON `texts`.
    pub fn corner_and_size(texts: [&str; 4], numbers: [f64; 4]) -> Self {
        let (cells, [x, y, width, height]) = (texts.map(|it| Cell::Text(it.into())), numbers);
        let far_side = |axis: usize| sum(&cells[axis], 2, &cells[axis + 2], Decimal::Point);
        let up_to = |x2: f64, y2: f64| Rect::new(x.min(x2), y.min(y2), x.max(x2), y.max(y2));
        Self::Summed {
            typed: up_to(far_side(0), far_side(1)),
            in_floats: up_to(x + width, y + height),
        }
    }

    /// The `envelope` of a `geometry`, which must have no size if it is wanted `as_point`.
    pub fn around(envelope: Option<Rect>, geometry: &str, as_point: bool) -> Result<Self, Cause> {
        match envelope {
            Some(rect) if as_point && (rect.x1 < rect.x2 || rect.y1 < rect.y2) => {
                Err(Cause::wrong_kind(geometry, "a point"))
            }
            envelope => Ok(envelope.map_or(Self::Nothing, Self::Box)),
        }
    }
}
