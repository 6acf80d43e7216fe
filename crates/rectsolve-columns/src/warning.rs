//! What reading did that a user should know.

use crate::quote::quoted;
use crate::{BadRecord, Place};
use std::fmt;

/// Something that reading did and a user should know. Of `count` records, `first` has the first few.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are explained above them")]
pub enum Warning {
    /// Bad records were left out, as the caller asked.
    #[non_exhaustive]
    Skipped { count: usize, first: Vec<BadRecord> },
    /// Records with no geometry were left out.
    #[non_exhaustive]
    NoGeometry { count: usize, first: Vec<Place> },
    /// A `bbox` across the antimeridian was widened to all longitudes.
    #[non_exhaustive]
    Antimeridian { count: usize, first: Vec<Place> },
    /// `utf8_line` is UTF-8 and `other_line` is not, so its stray bytes were read as Windows-1252.
    /// Records are written back unharmed, but their text may be garbled in memory.
    #[non_exhaustive]
    MixedEncodings { utf8_line: usize, other_line: usize },
    /// Two records spell one name in two ways, and so are in different parts or groups.
    #[non_exhaustive]
    TwoSpellings { column: String, name: String, first: Place, second: Place },
    /// Each item weighs 1, though `column` looks like a weight.
    #[non_exhaustive]
    UnusedConfidence { column: String },
    /// No weight in `column` is above zero.
    #[non_exhaustive]
    NoPositiveWeight { column: String },
    /// Boxes of different images or days, which `column` tells apart, conflict with each other.
    #[non_exhaustive]
    Unparted { column: String },
    /// Touching is allowed, so boxes with no area, or intervals with no length, have no conflict.
    #[non_exhaustive]
    NoArea { count: usize, first: Place, is_interval: bool },
    /// Regions that `column` marks as crowds conflict with the single objects in them.
    #[non_exhaustive]
    Crowds { count: usize, column: String },
    /// Each item counts the same, though `column` looks like an order of priority.
    #[non_exhaustive]
    UnusedRank { column: String },
    /// Items weigh their size, and some have none.
    #[non_exhaustive]
    NoSize { count: usize, first: Place },
    /// Intervals that touch conflict, though by custom the ends in `columns` are not part of them.
    #[non_exhaustive]
    HalfOpen { columns: String },
    /// Each item fills its interval, though `column` gives it a shorter length.
    #[non_exhaustive]
    Window { column: String },
    /// `column` is read as the end of an interval, though it is named as a length.
    #[non_exhaustive]
    LengthAsEnd { column: String },
    /// Cells of `column` such as `name` count as names, though they stand for none.
    #[non_exhaustive]
    NullName { column: String, name: String, count: usize, first: Place },
    /// The boxes are from `bounds`, but the geometry in `column`, or a feature's own, has another.
    #[non_exhaustive]
    StaleBounds { bounds: String, column: Option<String>, first: Place },
    /// Rows that start with `#` are read as records, though they may be comments.
    #[non_exhaustive]
    MarkedRecords { count: usize, first: Place },
}

impl Warning {
    #[doc(hidden)]
    pub fn mixed_encodings(utf8_line: usize, other_line: usize) -> Self {
        Self::MixedEncodings { utf8_line, other_line }
    }

    #[doc(hidden)]
    pub fn marked_records(count: usize, first: Place) -> Self {
        Self::MarkedRecords { count, first }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let records = |count| if count == 1 { "record" } else { "records" };
        match *self {
            Self::Skipped { count, ref first } => {
                write!(f, "skipped {count} invalid {}:", records(count))?;
                write_first(f, count, first)
            }
            Self::NoGeometry { count, ref first } => {
                write!(f, "left out {count} {} with no geometry:", records(count))?;
                write_first(f, count, first)
            }
            Self::Antimeridian { count, ref first } => {
                let records = records(count);
                write!(f, "widened {count} {records} across the antimeridian to all longitudes:")?;
                write_first(f, count, first)
            }
            Self::MixedEncodings { utf8_line, other_line } => write!(
                f,
                "line {other_line} is not UTF-8, though line {utf8_line} is; its stray bytes were \
                 read as windows-1252"
            ),
            Self::TwoSpellings { ref column, ref name, first, second } => write!(
                f,
                "{first} and {second} spell {} in {} with different Unicode characters, composed and \
                 decomposed, so they count as two names",
                quoted(name),
                quoted(column)
            ),
            Self::UnusedConfidence { ref column } => {
                write!(f, "every record weighs 1, and {} is not used", quoted(column))
            }
            Self::NoPositiveWeight { ref column } => {
                write!(
                    f,
                    "no weight in {} is positive, so nothing is worth choosing",
                    quoted(column)
                )
            }
            Self::Unparted { ref column } => {
                write!(
                    f,
                    "records conflict with each other even where their {} differs",
                    quoted(column)
                )
            }
            Self::NoArea { count, first, is_interval } => {
                let size = if is_interval { "length" } else { "area" };
                let records = records(count);
                write!(
                    f,
                    "touching is allowed, so nothing conflicts with {count} {records} of no {size}, the first in {first}"
                )
            }
            Self::Crowds { count, ref column } => write!(
                f,
                "{} marks {count} {} as a crowd, which conflicts with each object in it",
                quoted(column),
                records(count)
            ),
            Self::UnusedRank { ref column } => {
                write!(f, "every record counts the same, and {} is not used", quoted(column))
            }
            Self::NoSize { count, first } => {
                write!(
                    f,
                    "a size of 0 is not worth choosing, and is that of {count} {}, the first in {first}",
                    records(count)
                )
            }
            Self::HalfOpen { ref columns } => write!(
                f,
                "an interval conflicts with one that starts where it ends, though {columns} usually leave the end out"
            ),
            Self::Window { ref column } => write!(
                f,
                "each record takes all the time from its start to its end, and the shorter {} is not used",
                quoted(column)
            ),
            Self::LengthAsEnd { ref column } => {
                write!(
                    f,
                    "{} is read as the end of each interval, not as its length",
                    quoted(column)
                )
            }
            Self::NullName { ref column, ref name, count, first } => write!(
                f,
                "{first} has {} in {}, which counts as a name like any other ({count} such {})",
                quoted(name),
                quoted(column),
                records(count)
            ),
            Self::StaleBounds { ref bounds, ref column, first } => write!(
                f,
                "the boxes are from {bounds}, but in {first} the geometry{} has another box",
                column.as_ref().map(|it| format!(" in {}", quoted(it))).unwrap_or_default()
            ),
            Self::MarkedRecords { count, first } => write!(
                f,
                "{first} starts with '#', but is read as a record and not as a comment ({count} such {})",
                records(count)
            ),
        }
    }
}

fn write_first(
    f: &mut fmt::Formatter<'_>,
    count: usize,
    first: &[impl fmt::Display],
) -> fmt::Result {
    first.iter().try_for_each(|example| write!(f, "\n  {example}"))?;
    if count > first.len() {
        write!(f, "\n  and {} more", count - first.len())?;
    }
    Ok(())
}
