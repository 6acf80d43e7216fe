//! A point that wants a label.

use crate::{Point, Position};

/// The size of a label's box, in the units of the points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Size {
    /// Along x.
    pub width: f64,
    /// Along y.
    pub height: f64,
}

impl Size {
    /// A size that the caller measured. [`Font::measure`](crate::Font::measure) gives one too.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }
}

/// A point that wants a label.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Place {
    /// The center of its marker.
    pub point: Point,
    /// The size of its label. A size with no area means that it has no text.
    pub size: Size,
    /// What its label is worth. At zero or less it gets none, unless it is required.
    pub weight: f64,
    /// Labels conflict only within a part, such as a page or a layer.
    pub part: u32,
    /// Whether it must get a label, in any position.
    pub required: bool,
    /// Its position in an earlier labeling, which it gives up only for a gain in weight.
    pub preferred: Option<Position>,
}

impl Place {
    /// A place of weight 1 in part 0.
    pub fn new(point: impl Into<Point>, size: Size) -> Self {
        Self { point: point.into(), size, weight: 1.0, part: 0, required: false, preferred: None }
    }

    /// Sets [`weight`](Self::weight).
    #[must_use]
    pub fn with_weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// Sets [`part`](Self::part).
    #[must_use]
    pub fn with_part(self, part: u32) -> Self {
        Self { part, ..self }
    }

    /// Sets [`required`](Self::required).
    #[must_use]
    pub fn with_required(self, required: bool) -> Self {
        Self { required, ..self }
    }

    /// Sets [`preferred`](Self::preferred).
    #[must_use]
    pub fn with_preferred(self, position: impl Into<Option<Position>>) -> Self {
        Self { preferred: position.into(), ..self }
    }
}
