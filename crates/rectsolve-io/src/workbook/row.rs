//! One row of a sheet, as a record.

use super::sheet::{Sheet, SheetCell};
use super::typed::Typed;
use crate::body::Body;
use rectsolve_columns::parts::{Fault, Record};
use rectsolve_columns::{Cause, Cell};

pub(crate) struct Row<'a> {
    body: &'a Body,
    sheet: &'a Sheet,
    cells: &'a [SheetCell],
}

impl<'a> Row<'a> {
    pub(crate) fn new(body: &'a Body, sheet: &'a Sheet) -> Self {
        Self { body, sheet, cells: &[] }
    }

    fn value(&self, column: usize) -> Option<&'a Typed> {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.column.into());
        found.ok().map(|at| &self.cells[at].value)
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
        self.value(column).map_or(Cell::Empty, Typed::cell)
    }

    fn require_result(&self, column: usize) -> Result<(), Fault> {
        match self.value(column) {
            Some(Typed::Uncomputed(formula)) => {
                Err(self.fault(column, Cause::NoResult { value: formula.to_string() }))
            }
            _ => Ok(()),
        }
    }

    /// A number that is stored as text looks the same in a spreadsheet, so it is the same key.
    fn key(&self, column: usize) -> Cell<'a> {
        Cell::Text(self.text(column))
    }
}
