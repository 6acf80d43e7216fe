//! What can go wrong with a table's columns and records.

use crate::Place;
use crate::quote::{listed, quoted, shortened};
use std::fmt;
use thiserror::Error;

/// Why a table could not be interpreted.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum ColumnError {
    /// The file holds nothing, not even a header.
    #[error("the file is empty")]
    Empty,
    /// Nothing shows whether a mark is decimal or groups thousands.
    #[error(
        "{place}, column {}: the mark in {} could be decimal or could group thousands, \
         and no other number tells which",
        quoted(column),
        quoted(value)
    )]
    AmbiguousDecimal { place: Place, column: String, value: String },
    /// Nothing shows whether dates have the day or the month first.
    #[error(
        "{place}, column {}: {} could have the day or the month first, and no other date tells which",
        quoted(column),
        quoted(value)
    )]
    AmbiguousDate { place: Place, column: String, value: String },
    /// Dates such as `26/03/02` vary least in their first number, as if that were the year.
    #[error(
        "{place}, column {}: {} could have the year first, since the dates' last numbers \
         vary more than their first; a year that comes first needs four digits",
        quoted(column),
        quoted(value)
    )]
    YearMayBeFirst { place: Place, column: String, value: String },
    /// A date contradicts the order that was taken from the others, so none can be trusted.
    #[error("{0}")]
    MixedDates(Box<BadRecord>),
    /// Floats are too coarse for two records.
    #[error(
        "{first} and {second} have more digits than 64-bit floats keep, and rounding would change \
         whether they conflict; count from a nearer origin or in a coarser unit"
    )]
    Rounded { first: Place, second: Place },
    /// No columns have the usual names.
    #[error("no columns are recognized as a {shape}; {}", listed(columns, *named))]
    NoGeometry { shape: &'static str, columns: Vec<String>, named: bool },
    /// Two sets of columns have the usual names.
    #[error("the {shape} could be in {first} or in {second}")]
    AmbiguousGeometry { shape: &'static str, first: String, second: String },
    /// A column that the caller named is not there.
    #[error("there is no column {}; {}", quoted(name), listed(columns, *named))]
    NoSuchColumn { name: String, columns: Vec<String>, named: bool },
    /// Two columns answer to one name. The numbers count from 1.
    #[error("columns {first} and {second} are both named {}", quoted(name))]
    DuplicateColumn { name: String, first: usize, second: usize },
    /// One record is bad; the others may be fine.
    #[error(transparent)]
    Record(Box<BadRecord>),
}

/// A record that cannot be used.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub struct BadRecord {
    /// Where it is.
    pub place: Place,
    /// The column or member at fault, if it is one alone.
    pub field: Option<String>,
    /// What is wrong.
    pub cause: Cause,
    /// Whether the cell at fault is an end with no value, which could be open.
    #[doc(hidden)]
    pub lacks_end: bool,
}

impl fmt::Display for BadRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = self.place.column_noun();
        match &self.field {
            Some(field) => write!(f, "{}, {noun} {}: {}", self.place, quoted(field), self.cause),
            None => write!(f, "{}: {}", self.place, self.cause),
        }
    }
}

/// What is wrong with a record. A `value` is the text as the file has it.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the variants and fields are")]
pub enum Cause {
    #[error("the value is missing")]
    Missing,
    #[error("{} is not a number", quoted(value))]
    NotANumber { value: String },
    #[error("{} has another decimal mark than the other numbers", quoted(value))]
    OtherDecimal { value: String },
    #[error("{} is not a finite number", quoted(value))]
    NotFinite { value: String },
    #[error("{} is none of 1, true, yes, 0, false, no or empty", quoted(value))]
    NotYesOrNo { value: String },
    #[error(
        "the box is inverted: {} is less than {} in {}",
        quoted(value),
        quoted(least),
        quoted(of)
    )]
    Inverted { value: String, least: String, of: String },
    #[error("the box is inverted: {} is a negative size", quoted(value))]
    NegativeSize { value: String },
    #[error("{} {problem}", quoted(value))]
    Geometry { value: String, problem: String },
    #[error("there are {found} cells, but the table has {expected} columns")]
    CellCount { found: usize, expected: usize },
    #[error("a quote is opened and never closed")]
    OpenQuote,
    #[error("this is a row of totals, not a box")]
    Totals,
    #[error("invalid JSON: {0}")]
    Json(String),
    #[error("{} is not {expected}", quoted(value))]
    WrongKind { value: String, expected: &'static str },
    #[error(
        "{} is not a date or a time such as 2026-03-02, 2026-03-02T09:30+01:00 or 9:30",
        quoted(value)
    )]
    NotATime { value: String },
    #[error("{} stands among {expected}, and {found} cannot be compared with those", quoted(value))]
    OtherClock { value: String, found: &'static str, expected: &'static str },
    #[error("{} has its day and month in another order than the other dates", quoted(value))]
    OtherDateOrder { value: String },
    #[error("the end {} is before the start {}", quoted(value), quoted(start))]
    Backwards { value: String, start: String },
    #[error(
        "the end {} is before the start {}; if it is past midnight, add dates, or count on as in 26:30",
        quoted(value),
        quoted(start)
    )]
    PastMidnight { value: String, start: String },
    #[error(
        "from midnight to {} could be no time or the whole day; for the whole day, write 24:00",
        quoted(value)
    )]
    MidnightToMidnight { value: String },
    #[error(
        "the formula {} was saved without its result; open the workbook in a spreadsheet and save it",
        quoted(value)
    )]
    NoResult { value: String },
    #[error("it cannot weigh its size, since it {}", if *is_open { "has no end" } else { "is too large" })]
    NoSize { is_open: bool },
    #[error("{} has no unit, and the windows are times", quoted(value))]
    NoUnit { value: String },
}

/// A [`BadRecord`] without its place, which costs a pass over the file to find.
/// Boxed, so that the result of reading a good cell stays small.
pub struct Fault(Box<Unplaced>);

struct Unplaced {
    field: Option<String>,
    cause: Cause,
    lacks_end: bool,
}

impl Fault {
    pub(crate) fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// Notes that the cell at fault is an end with no value.
    pub(crate) fn for_lack_of_end(mut self) -> Self {
        self.0.lacks_end = true;
        self
    }

    /// Adds the place.
    pub fn at(self, place: Place) -> BadRecord {
        let Unplaced { field, cause, lacks_end } = *self.0;
        BadRecord { place, field, cause, lacks_end }
    }
}

impl Cause {
    #[doc(hidden)]
    pub fn in_field(self, field: &str) -> Fault {
        Fault(Box::new(Unplaced { field: Some(field.to_owned()), cause: self, lacks_end: false }))
    }

    #[doc(hidden)]
    pub fn in_record(self) -> Fault {
        Fault(Box::new(Unplaced { field: None, cause: self, lacks_end: false }))
    }

    #[doc(hidden)]
    pub fn geometry(value: &str, problem: impl fmt::Display) -> Self {
        Self::Geometry { value: shortened(value), problem: problem.to_string() }
    }

    #[doc(hidden)]
    pub fn wrong_kind(value: &str, expected: &'static str) -> Self {
        Self::WrongKind { value: shortened(value), expected }
    }
}
