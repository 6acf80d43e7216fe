//! What a caller can say about a file, where its content does not say enough.

use std::num::NonZeroUsize;

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Delimited text, such as CSV or TSV.
    Table,
    /// A feature collection, an array of features, or one feature after another.
    GeoJson,
    /// COCO results or annotations.
    Coco,
    /// JSON objects, in an array or one after another, whose members act as columns.
    Json,
}

/// The mark between a number's whole part and its fraction. The other may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decimal {
    /// `1234.5` or `1,234.5`.
    Point,
    /// `1234,5` or `1.234,5`.
    Comma,
}

/// Where a table's column names are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Header {
    /// Tell from the content.
    #[default]
    Detect,
    /// There are none; columns go by their numbers, from 1.
    Absent,
    /// On this line, from 1.
    Line(NonZeroUsize),
}

/// How a file is written. Whatever is left unset is told from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The kind of file.
    pub format: Option<Format>,
    /// A label of the WHATWG Encoding Standard, such as `shift_jis`.
    pub encoding: Option<String>,
    /// The byte between a table's cells: ASCII, and neither a quote nor a line end.
    pub delimiter: Option<u8>,
    /// A table's decimal mark.
    pub decimal: Option<Decimal>,
    /// Where a table's column names are.
    pub header: Header,
    /// Names that the header is known to hold, which tell it from a title above it.
    pub expected_names: Vec<String>,
}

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
    /// A geometry in well-known text.
    Wkt(String),
}

impl Geometry {
    /// The columns that this names.
    pub fn names(&self) -> &[String] {
        match self {
            Self::Detect | Self::DetectDegrees => &[],
            Self::Corners(names) | Self::CornerAndSize(names) => names,
            Self::Point(names) => names,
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
}

/// What a document's columns mean.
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
}
