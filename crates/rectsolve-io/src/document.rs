//! A file in memory: its format, its dialect and its records.

use crate::body::Body;
use crate::encoding::{self, Charset};
use crate::limits::{Limit, MAX_RECORD_BYTES};
use crate::span::line_at;
use crate::{Header, ReadError, ReadOptions, json, table};
use rectsolve_columns::parts::Record;
use rectsolve_columns::{ColumnError, Decimal, Format, Place, Table, Warning};
use std::{fmt, io::Read, num::NonZeroUsize};

#[derive(Debug)]
pub(crate) enum Layout {
    Table(table::Layout),
    Json(json::Layout),
}

/// A table, GeoJSON or COCO file in memory.
///
/// It keeps the text and eight bytes a record, so that an answer can copy records as they were.
pub struct Document {
    pub(crate) body: Body,
    pub(crate) charset: Charset,
    pub(crate) options: ReadOptions,
    pub(crate) layout: Layout,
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
        options.expected_names.clone_from(&self.body.columns);
        match &self.layout {
            Layout::Table(table::Layout { header: Some(header), delimiter, .. }) => {
                if text.starts_with(&self.body.text[..header.end()]) {
                    let line = NonZeroUsize::new(line_at(&text, header.start()));
                    options.header = line.map_or(Header::Detect, Header::Line);
                    (options.format, options.delimiter) = (Some(Format::Table), Some(*delimiter));
                }
            }
            Layout::Table(table::Layout { header: None, start, .. }) => {
                options.header = Header::Absent;
                if text == self.body.text[..*start] {
                    text.clear();
                }
            }
            Layout::Json(layout) => options.format = json::begins(&text).then_some(layout.format),
        }
        Self::parse(text, charset, &options)
    }

    fn parse(text: String, charset: Charset, options: &ReadOptions) -> Result<Self, ReadError> {
        let is_json = options.format.map_or_else(|| json::begins(&text), |it| it != Format::Table);
        let (layout, body) = if is_json {
            json::read(text, options.format).map(|(layout, body)| (Layout::Json(layout), body))?
        } else {
            table::read(text, options).map(|(layout, body)| (Layout::Table(layout), body))?
        };
        if let Some(huge) = body.records.iter().find(|span| span.range().len() > MAX_RECORD_BYTES) {
            let line = Some(line_at(&body.text, huge.start()));
            return Err(ReadError::TooLarge { limit: Limit::RecordSize, line });
        }
        Ok(Self { body, charset, options: options.clone(), layout })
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
        &self.body.columns
    }

    /// Whether a column has this name, without regard to case, spaces and punctuation.
    pub fn has_column(&self, name: &str) -> bool {
        <dyn Table>::has_column(self, name)
    }

    /// The number of records, good and bad.
    pub fn num_records(&self) -> usize {
        self.body.records.len()
    }

    /// The size of the text, decompressed and as UTF-8.
    pub fn num_bytes(&self) -> usize {
        self.body.text.len()
    }
}

impl Table for Document {
    fn names(&self) -> &[String] {
        &self.body.columns
    }

    fn num_records(&self) -> usize {
        self.body.records.len()
    }

    fn format(&self) -> Format {
        Self::format(self)
    }

    fn record(&self) -> Box<dyn Record<'_> + '_> {
        match &self.layout {
            Layout::Table(layout) => Box::new(table::Row::new(&self.body, layout.delimiter)),
            Layout::Json(layout) => Box::new(json::Object::new(&self.body, layout)),
        }
    }

    fn place(&self, row: usize) -> Place {
        self.body.place(row, self.format())
    }

    fn is_headerless(&self) -> bool {
        matches!(&self.layout, Layout::Table(layout) if layout.header.is_none())
    }

    fn is_blank(&self) -> bool {
        let has_nothing = self.body.records.is_empty() && self.body.columns.is_empty();
        has_nothing && (self.format() == Format::Table || self.body.text.trim().is_empty())
    }

    fn decimal(&self, columns: &[usize]) -> Result<Decimal, ColumnError> {
        match (&self.layout, self.options.decimal) {
            (Layout::Json(_), _) => Ok(Decimal::Point),
            (Layout::Table(_), Some(decimal)) => Ok(decimal),
            (Layout::Table(layout), None) => {
                table::detect_decimal(&self.body, layout.delimiter, columns)
            }
        }
    }

    fn warnings(&self) -> Vec<Warning> {
        Vec::from_iter(self.charset.warning())
    }

    fn remarks(&self) -> Vec<String> {
        Vec::from_iter(self.charset.unusual_name().map(|name| format!("read as {name}")))
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("format", &self.format())
            .field("columns", &self.body.columns)
            .field("records", &self.body.records.len())
            .finish_non_exhaustive()
    }
}
