//! One row's cells.

use super::cells::{Cells, cell_text, count_unquoted, split_unquoted};
use super::layout::Layout;
use crate::body::Body;
use rectsolve_columns::parts::{Fault, Record, finite, short};
use rectsolve_columns::{Cause, Cell, Decimal};
use std::borrow::Cow;

pub(crate) struct Row<'a> {
    body: &'a Body,
    layout: &'a Layout,
    /// As written.
    cells: Vec<&'a str>,
}

impl<'a> Row<'a> {
    pub(crate) fn new(body: &'a Body, layout: &'a Layout) -> Self {
        Self { body, layout, cells: Vec::new() }
    }

    /// The cells of `columns` as `spelled` at their positions among those, with a byte that UTF-8
    /// never has between two. Empty cells at the end are left out, so that a short row under a wide
    /// header costs little.
    pub(crate) fn content(
        &self,
        columns: &[usize],
        in_order: bool,
        spelled: impl Fn(usize, Cow<'a, str>) -> Cow<'a, str>,
    ) -> Vec<u8> {
        const BETWEEN: u8 = 0xff;
        let count = if in_order { self.cells.len() } else { columns.len() };
        let bytes: usize = self.cells.iter().map(|cell| cell.len()).sum();
        let mut content = Vec::with_capacity(bytes + count);
        for (at, &column) in columns.iter().take(count).enumerate() {
            content.extend_from_slice(spelled(at, self.text(column)).as_bytes());
            content.push(BETWEEN);
        }
        content.truncate(content.iter().rposition(|&it| it != BETWEEN).map_or(0, |last| last + 1));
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

    /// A row may stop short, but extra cells would mean that the others have shifted. So would a
    /// missing one among spaces, which cannot show an empty cell.
    fn load(&mut self, row: usize) -> Result<(), Fault> {
        let (text, dialect) = (self.body.record_text(row), self.layout.dialect);
        let expected = self.body.columns.len();
        self.cells.clear();
        if count_unquoted(text, dialect) == Some(expected) {
            split_unquoted(text, dialect.delimiter, &mut self.cells);
            return Ok(());
        }
        let mut cells = Cells::new(text, dialect);
        self.cells.extend(cells.by_ref().take(expected));
        let has_extra = cells.any(|cell| !cell_text(cell, dialect).is_empty());
        let is_short = self.cells.len() < expected;
        if cells.open_quote {
            Err(Cause::OpenQuote.in_record())
        } else if has_extra || (is_short && dialect.aligned && self.layout.header.is_some()) {
            let found = Cells::new(text, dialect).count();
            Err(Cause::CellCount { found, expected }.in_record())
        } else {
            Ok(())
        }
    }

    #[inline]
    fn cell(&self, column: usize) -> Cell<'a> {
        Cell::Text(cell_text(self.cells.get(column).unwrap_or(&""), self.layout.dialect))
    }

    fn number(&self, column: usize, decimal: Decimal) -> Result<f64, Fault> {
        let short = self.cells.get(column).and_then(|cell| short(cell, decimal));
        short.map_or_else(|| self.any_number(column, decimal), Ok)
    }

    fn require_every_cell(&self) -> Result<(), Fault> {
        let (found, expected) = (self.cells.len(), self.layout.least_cells);
        if found < expected {
            Err(Cause::CellCount { found, expected }.in_record())
        } else {
            Ok(())
        }
    }
}
