//! Where a label stands beside its marker.

use crate::{Point, Rect, Size};
use std::{fmt, str::FromStr};

/// Where a label stands as the reader sees it, from the most customary position to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Position {
    /// To the right of the marker, with the bottom of the box level with the point.
    UpperRight,
    /// To the left of the marker, with the bottom of the box level with the point.
    UpperLeft,
    /// To the right of the marker, with the top of the box level with the point.
    LowerRight,
    /// To the left of the marker, with the top of the box level with the point.
    LowerLeft,
    /// To the right of the marker, centered.
    Right,
    /// To the left of the marker, centered.
    Left,
    /// Above the marker, centered.
    Above,
    /// Below the marker, centered.
    Below,
    /// Centered on the point, which then has no marker.
    Center,
    /// Wholly within the place's [area](crate::Place::area), as central as there is room for. It
    /// has no marker.
    Inside,
}

/// The side of the points on which a [stack](crate::Layout::stack) stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Side {
    /// Flush left, to the right of all points.
    Right,
    /// Flush right, to the left of all points.
    Left,
}

impl Side {
    pub(crate) fn position(self) -> Position {
        match self {
            Self::Right => Position::Right,
            Self::Left => Position::Left,
        }
    }
}

/// Which positions a label may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Positions {
    /// The four corners.
    #[default]
    Four,
    /// The corners and the sides, which fit more labels.
    Eight,
}

/// A name that no [`Position`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a label position")]
pub struct UnknownPosition(String);

impl Position {
    #[doc(hidden)]
    pub const ALL: [Self; 10] = [
        Self::UpperRight,
        Self::UpperLeft,
        Self::LowerRight,
        Self::LowerLeft,
        Self::Right,
        Self::Left,
        Self::Above,
        Self::Below,
        Self::Center,
        Self::Inside,
    ];

    /// The name that it is displayed as and parsed from, such as `upper-right`.
    pub fn name(self) -> &'static str {
        match self {
            Self::UpperRight => "upper-right",
            Self::UpperLeft => "upper-left",
            Self::LowerRight => "lower-right",
            Self::LowerLeft => "lower-left",
            Self::Right => "right",
            Self::Left => "left",
            Self::Above => "above",
            Self::Below => "below",
            Self::Center => "center",
            Self::Inside => "inside",
        }
    }

    /// Whether a label here stands beside a marker.
    #[inline]
    pub fn has_marker(self) -> bool {
        !matches!(self, Self::Center | Self::Inside)
    }

    /// The side of `point` on which a leader to `end` lies.
    pub(crate) fn of_leader(point: Point, end: Point, y_up: bool) -> Self {
        let is_upper = (end.y > point.y) == y_up;
        match (end.x == point.x, end.y == point.y, end.x > point.x, is_upper) {
            (true, _, _, true) => Self::Above,
            (true, _, _, false) => Self::Below,
            (_, true, true, _) => Self::Right,
            (_, true, false, _) => Self::Left,
            (_, _, true, true) => Self::UpperRight,
            (_, _, false, true) => Self::UpperLeft,
            (_, _, true, false) => Self::LowerRight,
            (_, _, false, false) => Self::LowerLeft,
        }
    }

    /// The box of `size` that stands `offset` from `point`.
    pub(crate) fn text_box(self, point: Point, size: Size, offset: f64, y_up: bool) -> Rect {
        let Size { width, height } = size;
        let (left, right) = match self {
            Self::UpperRight | Self::LowerRight | Self::Right => (offset, offset + width),
            Self::UpperLeft | Self::LowerLeft | Self::Left => (-offset - width, -offset),
            Self::Above | Self::Below | Self::Center | Self::Inside => (-width / 2.0, width / 2.0),
        };
        let (top, bottom) = match self {
            Self::UpperRight | Self::UpperLeft => (-height, 0.0),
            Self::LowerRight | Self::LowerLeft => (0.0, height),
            Self::Right | Self::Left | Self::Center | Self::Inside => (-height / 2.0, height / 2.0),
            Self::Above => (-offset - height, -offset),
            Self::Below => (offset, offset + height),
        };
        let (low, high) = if y_up { (-bottom, -top) } else { (top, bottom) };
        Rect::new(point.x + left, point.y + low, point.x + right, point.y + high)
    }
}

impl Positions {
    pub(crate) fn list(self) -> &'static [Position] {
        match self {
            Self::Four => &Position::ALL[..4],
            Self::Eight => &Position::ALL[..8],
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Position {
    type Err = UnknownPosition;

    fn from_str(name: &str) -> Result<Self, UnknownPosition> {
        let found = Self::ALL.into_iter().find(|position| position.name() == name);
        found.ok_or_else(|| UnknownPosition(name.to_owned()))
    }
}
