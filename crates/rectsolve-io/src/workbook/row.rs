//! One row of a sheet, as a record.

use super::sheet::{Sheet, SheetCell};
use crate::body::Body;
use rectsolve_columns::Cell;
use rectsolve_columns::parts::{Fault, Record};

pub(crate) struct Row<'a> {
    body: &'a Body,
    sheet: &'a Sheet,
    cells: &'a [SheetCell],
}

impl<'a> Row<'a> {
    pub(crate) fn new(body: &'a Body, sheet: &'a Sheet) -> Self {
        Self { body, sheet, cells: &[] }
    }
}

impl<'a> Record<'a> for Row<'a> {
    fn names(&self) -> &'a [String] {
        &self.body.columns
    }

    fn load(&mut self, row: usize) -> Result<(), Fault> {
        self.cells = &self.sheet.records[row].cells;
        Ok(())
    }

    fn cell(&self, column: usize) -> Cell<'a> {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.column.into());
        found.map_or(Cell::Empty, |at| self.cells[at].value.cell())
    }

    /// A number that is stored as text looks the same in a spreadsheet, so it is the same key.
    fn key(&self, column: usize) -> Cell<'a> {
        Cell::Text(self.text(column))
    }
}
