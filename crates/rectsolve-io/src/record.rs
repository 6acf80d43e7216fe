//! One record's cells, whatever the format.

use crate::document::Layout;
use crate::error::Fault;
use crate::json::{self, walk};
use crate::table::{Cells, cell_text, count_unquoted, split_unquoted};
use crate::{Cause, Decimal, Document, Format, number};
use std::borrow::Cow;

type Members<'a> = Vec<(Cow<'a, str>, &'a str)>;

/// A view that is loaded with one record after another, to reuse its buffers.
pub(crate) struct Record<'a> {
    pub(crate) document: &'a Document,
    /// A table's cells, as written.
    cells: Vec<&'a str>,
    /// The JSON members that act as columns.
    pub(crate) properties: Members<'a>,
    /// A GeoJSON feature's other members.
    pub(crate) feature: Members<'a>,
}

fn last_named<'a>(members: &Members<'a>, name: &str) -> Option<&'a str> {
    members.iter().rfind(|(found, _)| found == name).map(|&(_, value)| value)
}

impl<'a> Record<'a> {
    pub(crate) fn new(document: &'a Document) -> Self {
        Self { document, cells: Vec::new(), properties: Vec::new(), feature: Vec::new() }
    }

    /// Fails if the record is malformed as a whole.
    #[inline]
    pub(crate) fn load(&mut self, row: usize) -> Result<(), Fault> {
        let text = self.document.record_text(row);
        match &self.document.layout {
            Layout::Table(layout) => self.load_row(text, layout.delimiter),
            Layout::Json(layout) => match layout.syntax_error(row) {
                Some(reason) => Err(Cause::Json(reason.to_owned()).in_record()),
                None => self.load_object(text, layout.format),
            },
        }
    }

    /// A row may stop short, but extra cells would mean that the others have shifted.
    fn load_row(&mut self, text: &'a str, delimiter: u8) -> Result<(), Fault> {
        let expected = self.document.columns.len();
        self.cells.clear();
        if count_unquoted(text, delimiter) == Some(expected) {
            split_unquoted(text, delimiter, &mut self.cells);
            return Ok(());
        }
        let mut cells = Cells::new(text, delimiter);
        self.cells.extend(cells.by_ref().take(expected));
        let has_extra = cells.any(|cell| !cell_text(cell).is_empty());
        if cells.open_quote {
            Err(Cause::OpenQuote.in_record())
        } else if has_extra {
            let found = Cells::new(text, delimiter).count();
            Err(Cause::CellCount { found, expected }.in_record())
        } else {
            Ok(())
        }
    }

    fn load_object(&mut self, text: &'a str, format: Format) -> Result<(), Fault> {
        self.properties.clear();
        self.feature.clear();
        if !text.starts_with('{') {
            return Err(Cause::wrong_kind(text, "an object").in_record());
        }
        if format != Format::GeoJson {
            self.properties.extend(walk::members(text));
            return Ok(());
        }
        self.feature.extend(walk::members(text));
        match self.member("type").map(walk::text) {
            Some(kind) if !kind.eq_ignore_ascii_case("Feature") => {
                return Err(Cause::wrong_kind(&kind, "'Feature'").in_field("type"));
            }
            None if ["geometry", "bbox"]
                .iter()
                .all(|it| last_named(&self.feature, it).is_none()) =>
            {
                return Err(Cause::wrong_kind(text, "a GeoJSON feature").in_record());
            }
            _ => {}
        }
        let properties = self.member("properties").unwrap_or("{}");
        if !properties.starts_with('{') {
            return Err(Cause::wrong_kind(properties, "an object").in_field("properties"));
        }
        self.properties.extend(walk::members(properties));
        self.feature.retain(|(name, _)| name != "properties");
        Ok(())
    }

    /// A member of the JSON record itself, unless it is `null`.
    pub(crate) fn member(&self, name: &str) -> Option<&'a str> {
        let is_feature = self.document.format() == Format::GeoJson;
        let members = if is_feature { &self.feature } else { &self.properties };
        last_named(members, name).filter(|&value| value != "null")
    }

    /// Fails if a table's row stops short of the last column.
    pub(crate) fn require_every_cell(&self) -> Result<(), Fault> {
        let (found, expected) = (self.cells.len(), self.document.columns.len());
        if found < expected {
            Err(Cause::CellCount { found, expected }.in_record())
        } else {
            Ok(())
        }
    }

    /// The size of a table's cells as written.
    pub(crate) fn cell_bytes(&self) -> usize {
        self.cells.iter().map(|cell| cell.len()).sum()
    }

    fn property(&self, column: usize) -> &'a str {
        last_named(&self.properties, &self.document.columns[column]).unwrap_or("null")
    }

    /// A cell, unquoted and trimmed; empty where the record has none.
    #[inline]
    pub(crate) fn text(&self, column: usize) -> Cow<'a, str> {
        match self.document.layout {
            Layout::Table(_) => cell_text(self.cells.get(column).unwrap_or(&"")),
            Layout::Json(_) => walk::text(self.property(column)),
        }
    }

    /// Like [`text`](Self::text), but equal JSON values such as `1` and `1.0` give equal text.
    pub(crate) fn key(&self, column: usize) -> Cow<'a, str> {
        let value = match self.document.layout {
            Layout::Table(_) => return self.text(column),
            Layout::Json(_) => self.property(column),
        };
        if value.starts_with(['"', 'n']) {
            return walk::text(value);
        }
        let mut key = String::new();
        json::push_canonical(value, &mut key);
        Cow::Owned(key)
    }

    #[inline]
    pub(crate) fn number(&self, column: usize, decimal: Decimal) -> Result<f64, Fault> {
        let short = self.cells.get(column).and_then(|cell| number::short(cell, decimal));
        short.map_or_else(|| self.any_number(column, decimal), Ok)
    }

    fn any_number(&self, column: usize, decimal: Decimal) -> Result<f64, Fault> {
        let text = self.text(column);
        match self.document.layout {
            Layout::Table(_) => number::finite(&text, decimal),
            Layout::Json(_) => number::finite_plain(&text),
        }
        .map_err(|cause| self.fault(column, cause))
    }

    /// Whether a cell says yes, in the spellings of spreadsheets, pandas and PostgreSQL.
    pub(crate) fn is_marked(&self, column: usize) -> Result<bool, Fault> {
        let text = self.text(column);
        match text.to_ascii_lowercase().as_str() {
            "1" | "1.0" | "1,0" | "true" | "t" | "yes" | "y" => Ok(true),
            "" | "0" | "0.0" | "0,0" | "false" | "f" | "no" | "n" => Ok(false),
            _ => Err(self.fault(column, Cause::NotYesOrNo { value: text.into_owned() })),
        }
    }

    #[cold]
    pub(crate) fn fault(&self, column: usize, cause: Cause) -> Fault {
        cause.in_field(&self.document.columns[column])
    }
}
