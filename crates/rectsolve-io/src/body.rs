//! A file's text, and where each record lies in it.

use crate::span::{Span, line_at};
use rectsolve_columns::{Format, Place};

/// What a reader of any format finds.
pub(crate) struct Body {
    pub(crate) text: String,
    pub(crate) columns: Vec<String>,
    pub(crate) records: Vec<Span>,
}

impl Body {
    #[inline]
    pub(crate) fn record_text(&self, row: usize) -> &str {
        &self.text[self.records[row].range()]
    }

    /// Adds columns up to `width`, with no names or with their numbers.
    pub(crate) fn widen(&mut self, width: usize, has_header: bool) {
        let name =
            |column: usize| if has_header { String::new() } else { (column + 1).to_string() };
        self.columns.extend((self.columns.len()..width).map(name));
    }

    /// Takes a pass over the text before the record.
    pub(crate) fn place(&self, row: usize, format: Format) -> Place {
        Place::new(row, line_at(&self.text, self.records[row].start()), format)
    }
}
