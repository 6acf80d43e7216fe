//! What a caller can say about the columns, where their names do not say enough.

use crate::windows::Measure;

/// Which columns hold a record's shape.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// The format's own geometry, or columns with the usual names.
    #[default]
    Detect,
    /// The same, but for points take longitude and latitude where there are also `x` and `y`.
    DetectDegrees,
    /// Least x, least y, greatest x, greatest y.
    Corners([String; 4]),
    /// Least x, least y, width, height.
    CornerAndSize([String; 4]),
    /// A point's x and y.
    Point([String; 2]),
    /// A geometry in well-known text or binary.
    Wkt(String),
    /// The center's x and y, width, height.
    CenterAndSize([String; 4]),
    /// Start and end in one dimension, which is x. The box runs from y = 0 to y = 1.
    Interval([String; 2]),
}

impl Geometry {
    /// The columns that this names.
    pub fn names(&self) -> &[String] {
        match self {
            Self::Detect | Self::DetectDegrees => &[],
            Self::Corners(names) | Self::CornerAndSize(names) | Self::CenterAndSize(names) => names,
            Self::Point(names) | Self::Interval(names) => names,
            Self::Wkt(name) => std::slice::from_ref(name),
        }
    }
}

/// Which column holds a record's weight.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weight {
    /// `weight`, else `score`, else every record weighs 1.
    #[default]
    Detect,
    /// Every record weighs 1.
    One,
    /// This column.
    Column(String),
    /// An interval's length, or a box's area.
    Size,
}

/// How to read a date such as `01/02/2026`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DateOrder {
    /// The first of February.
    DayFirst,
    /// January the second.
    MonthFirst,
}

/// What a table's columns mean.
///
/// A name matches exactly, else without regard to case, spaces and punctuation, else as a
/// table column's number from 1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Columns {
    /// The shape.
    pub geometry: Geometry,
    /// The weight.
    pub weight: Weight,
    /// Records are in one part where all these values are equal. COCO adds `image_id`.
    pub by: Vec<String>,
    /// Records with equal values form a group; an empty cell is in none.
    pub group: Option<String>,
    /// Marks records with 1, true or yes.
    pub require: Option<String>,
    /// Leave bad records out, with a warning, instead of failing at the first.
    pub skip_invalid: bool,
    /// How to read dates such as `01/02/2026`; by default, as those that can be read only one way.
    pub date_order: Option<DateOrder>,
    /// Read a line or an area as the point at the center of its box, instead of refusing it.
    pub any_geometry: bool,
    /// A number that each record must have besides its weight. [`Index::numbers`](crate::Index::numbers)
    /// gives them.
    pub tier: Option<String>,
    /// Read an end or a size that is empty as [`OPEN_END`], instead of refusing it.
    pub open_ends: bool,
    /// Take an end before its start for the start, instead of refusing it.
    pub either_order: bool,
    /// A shorter box is lengthened to this from its start: along x, unless y alone holds times.
    pub min_length: f64,
    /// Columns that the caller uses in some other way, so that no warning calls them unused.
    pub also_used: Vec<String>,
    /// The table's own column that an answer fills, where it would otherwise add one of that name.
    pub filled: Option<String>,
    /// The sizes, costs and counts that each record must have, or leave empty.
    #[doc(hidden)]
    pub measures: Vec<Measure>,
    /// Whether an answer may have a record more than once.
    #[doc(hidden)]
    pub has_copies: bool,
}

/// The side of a box whose end has not come yet. It lies after every other.
pub const OPEN_END: f64 = f64::MAX;
