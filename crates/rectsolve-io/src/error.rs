//! What can go wrong with a file, and where.

use crate::{Format, Limit};
use std::{fmt, io};
use thiserror::Error;

/// Enough of a cell to recognize it by.
const QUOTED_CHARS: usize = 60;
/// Enough of a wide header to choose from.
const LISTED_COLUMNS: usize = 40;

/// Why a file could not be read.
#[derive(Debug, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum ReadError {
    /// The reader failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The gzip stream is damaged or cut short.
    #[error("the gzip data is damaged or cut short: {0}")]
    Gzip(io::Error),
    /// The file is not text.
    #[error("this is {kind}, not a table, GeoJSON or COCO")]
    #[non_exhaustive]
    NotText { kind: &'static str },
    /// [`ReadOptions::encoding`](crate::ReadOptions::encoding) names no encoding.
    #[error("{} is not the name of a text encoding", quoted(.0))]
    UnknownEncoding(String),
    /// The bytes are not valid in their encoding.
    #[error("line {line}: the text is not valid {encoding}")]
    #[non_exhaustive]
    Encoding { line: usize, encoding: &'static str },
    /// The file holds nothing, not even a header.
    #[error("the file is empty")]
    Empty,
    /// The file passes a limit.
    #[error("{}past the limit of {limit}", line.map(|n| format!("line {n}: ")).unwrap_or_default())]
    #[non_exhaustive]
    TooLarge { limit: Limit, line: Option<usize> },
    /// The file is not JSON.
    #[error("invalid JSON: {0}")]
    Json(String),
    /// [`ReadOptions::delimiter`](crate::ReadOptions::delimiter) cannot separate cells.
    #[error("{:?} cannot be a delimiter", char::from(*.0))]
    BadDelimiter(u8),
    /// Two delimiters fit the table equally well.
    #[error("the cells could be separated by {first:?} or by {second:?}")]
    #[non_exhaustive]
    AmbiguousDelimiter { first: char, second: char },
    /// No row starts on the line that [`Header::Line`](crate::Header::Line) names.
    #[error("there is no header on line {line}")]
    #[non_exhaustive]
    NoHeader { line: usize },
    /// Nothing shows whether a mark is decimal or groups thousands.
    #[error(
        "{place}, column {}: the mark in {} could be decimal or could group thousands, \
         and no other number tells which",
        quoted(column),
        quoted(value)
    )]
    #[non_exhaustive]
    AmbiguousDecimal { place: Place, column: String, value: String },
    /// No columns have the usual names.
    #[error("no columns are recognized as a {shape}; {}", listed(columns, *named))]
    #[non_exhaustive]
    NoGeometry { shape: &'static str, columns: Vec<String>, named: bool },
    /// Two sets of columns have the usual names.
    #[error("the {shape} could be in {first} or in {second}")]
    #[non_exhaustive]
    AmbiguousGeometry { shape: &'static str, first: String, second: String },
    /// A column that the caller named is not there.
    #[error("there is no column {}; {}", quoted(name), listed(columns, *named))]
    #[non_exhaustive]
    NoSuchColumn { name: String, columns: Vec<String>, named: bool },
    /// Two columns answer to one name. The numbers count from 1.
    #[error("columns {first} and {second} are both named {}", quoted(name))]
    #[non_exhaustive]
    DuplicateColumn { name: String, first: usize, second: usize },
    /// One record is bad; the others may be fine.
    #[error(transparent)]
    Record(Box<BadRecord>),
}

impl From<Limit> for ReadError {
    fn from(limit: Limit) -> Self {
        Self::TooLarge { limit, line: None }
    }
}

/// Why an answer could not be written.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A new column's name is taken.
    #[error("there is already a column {}", quoted(.0))]
    ColumnExists(String),
    /// New text has a character that the file's encoding, named here, lacks.
    #[error("the added text cannot be written in {0}")]
    Unencodable(&'static str),
}

/// Where a record is in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Its number, from 1. A title, the header and empty rows do not count.
    pub row: usize,
    /// The line on which it starts, from 1.
    pub line: usize,
    pub(crate) format: Format,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = match self.format {
            Format::Table => "row",
            Format::GeoJson => "feature",
            Format::Coco | Format::Json => "record",
        };
        write!(f, "{noun} {} (line {})", self.row, self.line)
    }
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
}

impl fmt::Display for BadRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.place.format == Format::Table { "column" } else { "field" };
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
    #[error("{} has another decimal mark than the file's other numbers", quoted(value))]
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
}

/// A [`BadRecord`] without its place, which costs a pass over the file to find.
/// Boxed, so that the result of reading a good cell stays small.
pub(crate) struct Fault(Box<(Option<String>, Cause)>);

impl Fault {
    pub(crate) fn at(self, place: Place) -> BadRecord {
        let (field, cause) = *self.0;
        BadRecord { place, field, cause }
    }
}

impl Cause {
    pub(crate) fn in_field(self, field: &str) -> Fault {
        Fault(Box::new((Some(field.to_owned()), self)))
    }

    pub(crate) fn in_record(self) -> Fault {
        Fault(Box::new((None, self)))
    }

    pub(crate) fn geometry(value: &str, problem: impl fmt::Display) -> Self {
        Self::Geometry { value: shortened(value), problem: problem.to_string() }
    }

    pub(crate) fn wrong_kind(value: &str, expected: &'static str) -> Self {
        Self::WrongKind { value: shortened(value), expected }
    }
}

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
    /// `utf8_line` looks like UTF-8 and `other_line` does not, so all was read as Windows-1252.
    /// Records are written back unharmed, but their text may be garbled in memory.
    #[non_exhaustive]
    MixedEncodings { utf8_line: usize, other_line: usize },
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
                "line {utf8_line} looks like UTF-8, but line {other_line} is not; all was read as \
                 windows-1252, which may garble text"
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

fn shortened(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// A user's text, short and with no control character that could drive a terminal.
pub(crate) fn printable(text: &str) -> String {
    let escape = |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
    shortened(text).chars().map(escape).collect()
}

fn quoted(text: &str) -> String {
    format!("'{}'", printable(text))
}

fn listed(columns: &[String], named: bool) -> String {
    if columns.is_empty() {
        return "there are no columns".to_owned();
    }
    if !named {
        return format!("there is no header, so the columns are numbered 1 to {}", columns.len());
    }
    let mut names: Vec<_> = columns.iter().take(LISTED_COLUMNS).map(|name| quoted(name)).collect();
    if columns.len() > LISTED_COLUMNS {
        names.push(format!("and {} more", columns.len() - LISTED_COLUMNS));
    }
    format!("the columns are {}", names.join(", "))
}
