//! A file in memory: its text, and where each record lies in it.

use crate::encoding::{self, Charset, line_at};
use crate::error::Fault;
use crate::limits::{Limit, MAX_RECORD_BYTES};
use crate::names::folded;
use crate::{Format, Header, Place, ReadError, ReadOptions, json, table};
use std::{fmt, io::Read, num::NonZeroUsize, ops::Range};

/// Where a record lies in the text, without its line end or separator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The offsets fit, by the limit on a file's size.
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// The span of `part`, which is a slice of `text`.
    pub(crate) fn of(part: &str, text: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start..start + part.len())
    }

    pub(crate) fn start(self) -> usize {
        self.start as usize
    }

    pub(crate) fn end(self) -> usize {
        self.end as usize
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start()..self.end()
    }
}

#[derive(Debug)]
pub(crate) enum Layout {
    Table(table::Layout),
    Json(json::Layout),
}

/// What a format's reader finds in the text.
pub(crate) struct Contents {
    pub(crate) layout: Layout,
    pub(crate) columns: Vec<String>,
    pub(crate) records: Vec<Span>,
}

/// A table, GeoJSON or COCO file in memory.
///
/// It keeps the text and eight bytes a record, so that an answer can copy records as they were.
pub struct Document {
    pub(crate) text: String,
    pub(crate) charset: Charset,
    pub(crate) options: ReadOptions,
    pub(crate) layout: Layout,
    pub(crate) columns: Vec<String>,
    pub(crate) records: Vec<Span>,
}

impl Document {
    /// Reads `reader` to its end, and finds the format, the dialect and the records.
    ///
    /// # Errors
    ///
    /// If the reader fails, or the file is not text, is malformed as a whole, is ambiguous or
    /// passes a [`Limit`]. A single bad record is no error until it is interpreted.
    pub fn read(reader: impl Read, options: &ReadOptions) -> Result<Self, ReadError> {
        let (text, charset) = encoding::read_text(reader, options.encoding.as_deref(), None)?;
        Self::parse(text, charset, options)
    }

    /// Reads a file that should hold some of this one's records, perhaps with more columns.
    ///
    /// A few rows show less of a dialect than the whole file did, so as long as the copy starts
    /// as this file does, what was found here is not guessed again.
    pub(crate) fn read_copy(&self, reader: impl Read) -> Result<Self, ReadError> {
        let mut options = self.options.clone();
        let (mut text, charset) =
            encoding::read_text(reader, options.encoding.as_deref(), Some(self.charset))?;
        options.expected_names.clone_from(&self.columns);
        match &self.layout {
            Layout::Table(table::Layout { header: Some(header), delimiter, .. }) => {
                if text.starts_with(&self.text[..header.end()]) {
                    let line = NonZeroUsize::new(line_at(&text, header.start()));
                    options.header = line.map_or(Header::Detect, Header::Line);
                    (options.format, options.delimiter) = (Some(Format::Table), Some(*delimiter));
                }
            }
            Layout::Table(table::Layout { header: None, start, .. }) => {
                options.header = Header::Absent;
                if text == self.text[..*start] {
                    text.clear();
                }
            }
            Layout::Json(layout) => options.format = json::begins(&text).then_some(layout.format),
        }
        Self::parse(text, charset, &options)
    }

    fn parse(text: String, charset: Charset, options: &ReadOptions) -> Result<Self, ReadError> {
        let is_json = options.format.map_or_else(|| json::begins(&text), |it| it != Format::Table);
        let Contents { layout, columns, records } =
            if is_json { json::read(&text, options.format)? } else { table::read(&text, options)? };
        if let Some(huge) = records.iter().find(|span| span.range().len() > MAX_RECORD_BYTES) {
            let line = Some(line_at(&text, huge.start()));
            return Err(ReadError::TooLarge { limit: Limit::RecordSize, line });
        }
        Ok(Self { text, charset, options: options.clone(), layout, columns, records })
    }

    /// The kind of file.
    pub fn format(&self) -> Format {
        match &self.layout {
            Layout::Table(_) => Format::Table,
            Layout::Json(layout) => layout.format,
        }
    }

    /// The names of the columns; in JSON, of every property that any record has. A table with no
    /// header has `1`, `2` and so on.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// Whether a column has this name, without regard to case, spaces and punctuation.
    pub fn has_column(&self, name: &str) -> bool {
        self.columns_like(name).next().is_some()
    }

    /// The number of records, good and bad.
    pub fn num_records(&self) -> usize {
        self.records.len()
    }

    /// The size of the text, decompressed and as UTF-8.
    pub fn num_bytes(&self) -> usize {
        self.text.len()
    }

    pub(crate) fn record_text(&self, row: usize) -> &str {
        &self.text[self.records[row].range()]
    }

    pub(crate) fn delimiter(&self) -> Option<u8> {
        match &self.layout {
            Layout::Table(layout) => Some(layout.delimiter),
            Layout::Json(_) => None,
        }
    }

    pub(crate) fn is_headerless(&self) -> bool {
        matches!(&self.layout, Layout::Table(layout) if layout.header.is_none())
    }

    /// Takes a pass over the text before the record.
    pub(crate) fn place(&self, row: usize) -> Place {
        let line = line_at(&self.text, self.records[row].start());
        Place { row: row + 1, line, format: self.format() }
    }

    pub(crate) fn error_at(&self, row: usize, fault: Fault) -> ReadError {
        ReadError::Record(Box::new(fault.at(self.place(row))))
    }

    /// The column that a user means by `name`.
    pub(crate) fn column(&self, name: &str) -> Result<usize, ReadError> {
        let exact = (0..self.columns.len()).filter(|&column| self.columns[column] == name.trim());
        if let Some(column) = only(name, exact)? {
            return Ok(column);
        }
        let numbered = name.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let numbered = numbered.filter(|&it| it < self.columns.len() && self.delimiter().is_some());
        only(name, self.columns_like(name))?.or(numbered).ok_or_else(|| ReadError::NoSuchColumn {
            name: name.to_owned(),
            columns: self.columns.clone(),
            named: !self.is_headerless(),
        })
    }

    pub(crate) fn columns_like<'a>(&'a self, name: &'a str) -> impl Iterator<Item = usize> + 'a {
        let wanted = folded(name);
        (0..self.columns.len()).filter(move |&column| {
            let found = &self.columns[column];
            found == name || (!wanted.is_empty() && folded(found) == wanted)
        })
    }
}

/// The column among `matches`, if there is one; two are an error.
pub(crate) fn only(
    name: &str,
    mut matches: impl Iterator<Item = usize>,
) -> Result<Option<usize>, ReadError> {
    match (matches.next(), matches.next()) {
        (Some(first), Some(second)) => Err(ReadError::DuplicateColumn {
            name: name.to_owned(),
            first: first + 1,
            second: second + 1,
        }),
        (first, _) => Ok(first),
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("format", &self.format())
            .field("columns", &self.columns)
            .field("records", &self.records.len())
            .finish_non_exhaustive()
    }
}
