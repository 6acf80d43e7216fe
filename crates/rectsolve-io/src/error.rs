//! What can go wrong with a file.

use crate::Limit;
use rectsolve_columns::parts::{printable, quoted};
use rectsolve_columns::{BadRecord, ColumnError, Place};
use std::io;
use thiserror::Error;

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
    /// The file is of a kind that cannot be read. The `remedy` says how to convert it.
    #[error("this is {kind}, not a table, an .xlsx workbook, GeoJSON or COCO; {remedy}")]
    #[non_exhaustive]
    NotText { kind: &'static str, remedy: &'static str },
    /// [`ReadOptions::encoding`](crate::ReadOptions::encoding) names no encoding.
    #[error("{} is not the name of a text encoding", quoted(.0))]
    UnknownEncoding(String),
    /// The bytes are not valid in their encoding.
    #[error("line {line}: the text is not valid {encoding}")]
    #[non_exhaustive]
    Encoding { line: usize, encoding: &'static str },
    /// The file holds nothing, not even a header.
    #[error("{}", ColumnError::Empty)]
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
    #[error("{}", ColumnError::AmbiguousDecimal { place: *place, column: column.clone(), value: value.clone() })]
    #[non_exhaustive]
    AmbiguousDecimal { place: Place, column: String, value: String },
    /// No columns have the usual names.
    #[error("{}", ColumnError::NoGeometry { shape, columns: columns.clone(), named: *named })]
    #[non_exhaustive]
    NoGeometry { shape: &'static str, columns: Vec<String>, named: bool },
    /// Two sets of columns have the usual names.
    #[error("{}", ColumnError::AmbiguousGeometry { shape, first: first.clone(), second: second.clone() })]
    #[non_exhaustive]
    AmbiguousGeometry { shape: &'static str, first: String, second: String },
    /// A column that the caller named is not there.
    #[error("{}", ColumnError::NoSuchColumn { name: name.clone(), columns: columns.clone(), named: *named })]
    #[non_exhaustive]
    NoSuchColumn { name: String, columns: Vec<String>, named: bool },
    /// Two columns answer to one name. The numbers count from 1.
    #[error("{}", ColumnError::DuplicateColumn { name: name.clone(), first: *first, second: *second })]
    #[non_exhaustive]
    DuplicateColumn { name: String, first: usize, second: usize },
    /// One record is bad; the others may be fine.
    #[error(transparent)]
    Record(Box<BadRecord>),
    /// The columns cannot be interpreted, for none of the reasons above.
    #[error(transparent)]
    Columns(ColumnError),
    /// A quoted cell takes in lines that could be records.
    /// [`ReadOptions::quote`](crate::ReadOptions::quote) settles it.
    #[error(
        "line {line}: a quote could be text, or could open a cell that ends on line {last_line} \
         and takes in what looks like a record"
    )]
    #[non_exhaustive]
    AmbiguousQuote { line: usize, last_line: usize },
    /// A line above the header could be a record.
    /// [`ReadOptions::header`](crate::ReadOptions::header) settles it.
    #[error("line {line} looks like a record, but stands above the header on line {header_line}")]
    #[non_exhaustive]
    AmbiguousTitle { line: usize, header_line: usize },
    /// An answer has a line above its rows that the input lacks, and that could be a record.
    #[error("line {line} looks like a record, but stands in the title, and is not the input's")]
    #[non_exhaustive]
    RecordInTitle { line: usize },
    /// COCO records have only masks or keypoints.
    #[error(
        "these COCO records lack 'bbox'; pycocotools adds it in `COCO.loadRes`, or with `mask.toBbox`"
    )]
    NoBbox,
    /// The workbook is damaged, or is none.
    #[error("not a readable Excel workbook: {}", printable(.0))]
    Workbook(String),
    /// [`ReadOptions::sheet`](crate::ReadOptions::sheet) names none of the `sheets`.
    #[error("there is no sheet {}; the sheets are {}", quoted(name), listed(sheets))]
    #[non_exhaustive]
    NoSuchSheet { name: String, sheets: Vec<String> },
    /// The first of several `sheets` has no table, as a cover or a page of notes has none.
    #[error(
        "the sheet {} holds no numbers or dates; the sheets are {}",
        quoted(name),
        listed(sheets)
    )]
    #[non_exhaustive]
    NoTable { name: String, sheets: Vec<String> },
}

fn listed(names: &[String]) -> String {
    Vec::from_iter(names.iter().map(|name| quoted(name))).join(", ")
}

impl From<ColumnError> for ReadError {
    fn from(error: ColumnError) -> Self {
        match error {
            ColumnError::Empty => Self::Empty,
            ColumnError::AmbiguousDecimal { place, column, value } => {
                Self::AmbiguousDecimal { place, column, value }
            }
            ColumnError::NoGeometry { shape, columns, named } => {
                Self::NoGeometry { shape, columns, named }
            }
            ColumnError::AmbiguousGeometry { shape, first, second } => {
                Self::AmbiguousGeometry { shape, first, second }
            }
            ColumnError::NoSuchColumn { name, columns, named } => {
                Self::NoSuchColumn { name, columns, named }
            }
            ColumnError::DuplicateColumn { name, first, second } => {
                Self::DuplicateColumn { name, first, second }
            }
            ColumnError::Record(record) => Self::Record(record),
            other => Self::Columns(other),
        }
    }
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
    /// The answer does not fit a workbook, for this reason.
    #[error("the answer cannot be a workbook: {0}")]
    Workbook(String),
}
