//! A file in memory: its format, its dialect and its records.

use crate::body::Body;
use crate::encoding::{self, Charset};
use crate::limits::{Limit, MAX_RECORD_BYTES, MAX_TEXT_BYTES};
use crate::span::line_at;
use crate::{Header, ReadError, ReadOptions, foreign, json, table, unpack, workbook};
use rectsolve_columns::parts::{Record, quoted};
use rectsolve_columns::{ColumnError, Decimal, Format, Place, Table, Warning};
use std::{fmt, io::Read};

#[derive(Debug)]
pub(crate) enum Layout {
    Table(table::Layout),
    Sheet(workbook::Sheet),
    Json(json::Layout),
}

impl Layout {
    /// How the text reads as a table, unless it is JSON.
    pub(crate) fn table(&self) -> Option<&table::Layout> {
        match self {
            Self::Table(layout) => Some(layout),
            Self::Sheet(sheet) => Some(&sheet.table),
            Self::Json(_) => None,
        }
    }
}

/// A table, a workbook's sheet, GeoJSON or COCO in memory.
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
    /// If the reader fails, or the file is of another kind, is malformed as a whole, is ambiguous
    /// or passes a [`Limit`]. A single bad record is no error until it is interpreted.
    pub fn read(reader: impl Read, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::parse(reader, options.clone(), None)
    }

    /// Reads a file that should hold some of this one's records, perhaps with more columns.
    pub(crate) fn read_copy(&self, reader: impl Read) -> Result<Self, ReadError> {
        let mut options = self.options.clone();
        options.expected_names.clone_from(&self.body.columns);
        if self.is_headerless() {
            options.header = Header::Absent;
        }
        if let Layout::Sheet(sheet) = &self.layout {
            // A sheet's rows as text are ours, whatever was said of other files.
            options = ReadOptions {
                sheet: Some(sheet.name.clone()),
                header: options.header,
                expected_names: options.expected_names,
                ..ReadOptions::default()
            };
        }
        let mut copy = Self::parse(reader, options, Some(self))?;
        if let Some(layout) = copy.layout.table() {
            // The rows that have the last cells may all be gone.
            if layout.header.is_none() || copy.format() == Format::Workbook {
                copy.body.widen(self.body.columns.len(), layout.header.is_some());
            }
        }
        Ok(copy)
    }

    fn parse(
        reader: impl Read,
        options: ReadOptions,
        original: Option<&Self>,
    ) -> Result<Self, ReadError> {
        let named = options.encoding.as_deref().map(encoding::encoding_named).transpose()?;
        let bytes = unpack::read_bytes(reader)?;
        if foreign::is_zip(&bytes) || options.format == Some(Format::Workbook) {
            let (sheet, body) = workbook::read(&bytes, &options, original.is_some())?;
            return Ok(Self {
                body,
                charset: Charset::PLAIN,
                options,
                layout: Layout::Sheet(sheet),
            });
        }
        let (text, charset) = encoding::decode(bytes, named, original.map(|it| &it.charset))?;
        if text.len() > MAX_TEXT_BYTES {
            return Err(Limit::FileSize.into());
        }
        let (layout, body) = Self::parse_text(text, options.clone(), original)?;
        if let Some(huge) = body.records.iter().find(|span| span.range().len() > MAX_RECORD_BYTES) {
            let line = Some(line_at(&body.text, huge.start()));
            return Err(ReadError::TooLarge { limit: Limit::RecordSize, line });
        }
        Ok(Self { body, charset, options, layout })
    }

    fn parse_text(
        text: String,
        mut options: ReadOptions,
        original: Option<&Self>,
    ) -> Result<(Layout, Body), ReadError> {
        let as_table = |(layout, body)| (Layout::Table(layout), body);
        match original.map(|it| (&it.layout, &it.body)) {
            Some((Layout::Json(layout), _)) => {
                options.format = json::begins(&text).then_some(layout.format);
            }
            // A table's title may start as JSON does.
            Some((Layout::Table(layout), body))
                if !json::begins(&text) || json::begins(&body.text) =>
            {
                return table::read_copy(text, (layout, body), &options).map(as_table);
            }
            _ => {}
        }
        if options.format.is_none() {
            foreign::refuse_xml(&text)?;
        }
        if options.format.map_or_else(|| json::begins(&text), |it| it != Format::Table) {
            json::read(text, &options).map(|(layout, body)| (Layout::Json(layout), body))
        } else {
            table::read(text, &options).map(as_table)
        }
    }

    /// The kind of file.
    pub fn format(&self) -> Format {
        match &self.layout {
            Layout::Table(_) => Format::Table,
            Layout::Sheet(_) => Format::Workbook,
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
            Layout::Table(layout) => Box::new(table::Row::new(&self.body, layout)),
            Layout::Sheet(sheet) => Box::new(workbook::Row::new(&self.body, sheet)),
            Layout::Json(layout) => Box::new(json::Object::new(&self.body, layout)),
        }
    }

    fn place(&self, row: usize) -> Place {
        self.body.place(row, self.format())
    }

    fn is_headerless(&self) -> bool {
        self.layout.table().is_some_and(|layout| layout.header.is_none())
    }

    fn is_blank(&self) -> bool {
        let has_nothing = self.body.records.is_empty() && self.body.columns.is_empty();
        has_nothing && (self.layout.table().is_some() || self.body.text.trim().is_empty())
    }

    fn decimal(&self, columns: &[usize]) -> Result<Decimal, ColumnError> {
        match (self.layout.table(), self.options.decimal) {
            (None, _) => Ok(Decimal::Point),
            (Some(_), Some(decimal)) => Ok(decimal),
            (Some(layout), None) => {
                table::detect_decimal(self, &self.body.text, layout.dialect.delimiter, columns)
            }
        }
    }

    fn warnings(&self) -> Vec<Warning> {
        let doubtful = self.layout.table().and_then(|layout| layout.comments.doubtful);
        let marked = doubtful.map(|(count, row)| Warning::marked_records(count, self.place(row)));
        self.charset.warning().into_iter().chain(marked).collect()
    }

    fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if let Layout::Sheet(sheet @ workbook::Sheet { is_one_of_several: true, .. }) = &self.layout
        {
            remarks.push(format!("sheet {}", quoted(&sheet.name)));
        }
        let counts = |it: &table::Layout| {
            [("title", it.title(&self.body.text).count()), ("comment", it.comments.skipped)]
        };
        for (kind, count) in self.layout.table().into_iter().flat_map(counts) {
            let lines = if count == 1 { "line" } else { "lines" };
            remarks.extend((count > 0).then(|| format!("{count} {kind} {lines}")));
        }
        remarks.extend(self.charset.unusual_name().map(|name| format!("read as {name}")));
        remarks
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
