//! One row's cells.

use super::split::{Cells, cell_text, count_unquoted, split_unquoted};
use crate::body::Body;
use rectsolve_columns::parts::{Fault, Record, finite, short};
use rectsolve_columns::{Cause, Cell, Decimal};

pub(crate) struct Row<'a> {
    body: &'a Body,
    delimiter: u8,
    /// As written.
    cells: Vec<&'a str>,
}

impl<'a> Row<'a> {
    pub(crate) fn new(body: &'a Body, delimiter: u8) -> Self {
        Self { body, delimiter, cells: Vec::new() }
    }

    /// The cells of `columns`, each followed by a byte that UTF-8 never has.
    pub(crate) fn content(&self, columns: &[usize]) -> Vec<u8> {
        let bytes: usize = self.cells.iter().map(|cell| cell.len()).sum();
        let mut content = Vec::with_capacity(bytes + columns.len());
        for &column in columns {
            content.extend_from_slice(self.text(column).as_bytes());
            content.push(0xff);
        }
        content
    }

    fn any_number(&self, column: usize, decimal: Decimal) -> Result<f64, Fault> {
        finite(&self.text(column), decimal).map_err(|cause| self.fault(column, cause))
    }
}

impl<'a> Record<'a> for Row<'a> {
    fn names(&self) -> &'a [String] {
        &self.body.columns
    }

    /// A row may stop short, but extra cells would mean that the others have shifted.
    fn load(&mut self, row: usize) -> Result<(), Fault> {
        let (text, delimiter) = (self.body.record_text(row), self.delimiter);
        let expected = self.body.columns.len();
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

    #[inline]
    fn cell(&self, column: usize) -> Cell<'a> {
        Cell::Text(cell_text(self.cells.get(column).unwrap_or(&"")))
    }

    fn number(&self, column: usize, decimal: Decimal) -> Result<f64, Fault> {
        let short = self.cells.get(column).and_then(|cell| short(cell, decimal));
        short.map_or_else(|| self.any_number(column, decimal), Ok)
    }

    fn require_every_cell(&self) -> Result<(), Fault> {
        let (found, expected) = (self.cells.len(), self.body.columns.len());
        if found < expected {
            Err(Cause::CellCount { found, expected }.in_record())
        } else {
            Ok(())
        }
    }
}
