//! One row of a sheet, as a record.

use super::sheet::{Sheet, SheetCell};
use super::style::Look;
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

    fn find(&self, column: usize) -> Option<&'a SheetCell> {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.column.into());
        found.ok().map(|at| &self.cells[at])
    }

    /// The complaint if a cell is a formula with no result.
    fn lack_of_result(&self, column: usize) -> Option<Cause> {
        let Typed::Uncomputed(formula) = &self.find(column)?.value else { return None };
        Some(Cause::NoResult { value: formula.to_string() })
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
        let Some(found) = self.find(column) else { return Cell::Empty };
        let is_length = || self.sheet.look(found).is_some_and(Look::shows_length);
        match found.value.cell() {
            Cell::Time(moment) if is_length() => Cell::Time(moment.as_length()),
            cell => cell,
        }
    }

    fn require_result(&self, column: usize) -> Result<(), Fault> {
        self.lack_of_result(column).map_or(Ok(()), |cause| Err(self.fault(column, cause)))
    }

    fn fault(&self, column: usize, cause: Cause) -> Fault {
        self.lack_of_result(column).unwrap_or(cause).in_field(&self.names()[column])
    }

    /// A number that is stored as text looks the same in a spreadsheet, so it is the same key.
    fn key(&self, column: usize) -> Cell<'a> {
        Cell::Text(self.text(column))
    }
}
