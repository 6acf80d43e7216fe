//! A table's first records, which show what its columns hold.

use crate::table::Record;
use crate::{Cell, Decimal, Table, date_text, number, outline};

/// Enough records to see what a column holds, even if its first cells are empty or bad.
const RECORDS: usize = 100;

/// Keeps a search through the columns cheap where JSON records have very many names.
pub(crate) const MOST_COLUMNS: usize = 1000;

/// The well-formed records among the first. Each is loaded once, so that a question about a column
/// does not cost a pass over all the others.
pub(crate) struct Sample<'a> {
    pub(crate) table: &'a dyn Table,
    records: Vec<Box<dyn Record<'a> + 'a>>,
}

impl<'a> Sample<'a> {
    pub(crate) fn of(table: &'a dyn Table) -> Self {
        let loaded = |row| {
            let mut record = table.record();
            record.load(row).is_ok().then_some(record)
        };
        Self { table, records: (0..table.num_records().min(RECORDS)).filter_map(loaded).collect() }
    }

    /// A column's cells that are not empty.
    pub(crate) fn cells(&self, column: usize) -> impl Iterator<Item = Cell<'a>> {
        self.records.iter().map(move |record| record.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub(crate) fn has_number(&self, column: usize) -> bool {
        self.cells(column).any(|cell| cell.is_number())
    }

    /// Whether a column has a number, a date or a time.
    pub(crate) fn has_coordinate(&self, column: usize) -> bool {
        self.cells(column).any(|cell| match &cell {
            Cell::Text(text) => number::is_number(text) || date_text::is_time(text),
            other => other.is_number() || matches!(other, Cell::Time(_)),
        })
    }

    /// Whether some records have numbers in all of `columns`, and each of those passes `test`.
    pub(crate) fn all<const N: usize>(
        &self,
        columns: [usize; N],
        test: impl Fn([f64; N]) -> bool,
    ) -> bool {
        let mut rows = self.numbers(columns).peekable();
        rows.peek().is_some() && rows.all(test)
    }

    /// The numbers in `columns`, under either decimal mark, of the records that have them all.
    pub(crate) fn numbers<const N: usize>(
        &self,
        columns: [usize; N],
    ) -> impl Iterator<Item = [f64; N]> {
        self.records.iter().filter_map(move |record| {
            let mut numbers = [0.0; N];
            for (number, cell) in numbers.iter_mut().zip(columns.map(|it| record.cell(it))) {
                *number =
                    cell.number(Decimal::Point).or_else(|_| cell.number(Decimal::Comma)).ok()?;
            }
            Some(numbers)
        })
    }

    /// How many columns there are, if all hold numbers; otherwise 0. Empty ones at the end are none.
    pub(crate) fn bare_numbers(&self) -> usize {
        let width = self.table.names().len();
        let count = (0..width).take_while(|&column| self.has_number(column)).count();
        if (count..width).all(|column| self.cells(column).next().is_none()) { count } else { 0 }
    }
}

/// Whether a trimmed cell holds a number, a date, a time or a geometry, and so is no name.
pub fn is_value(text: &str) -> bool {
    /// No longer cell is worth a closer look as a number.
    const LONGEST_NUMBER: usize = 1000;
    (text.len() <= LONGEST_NUMBER && (number::is_number(text) || date_text::is_time(text)))
        || outline::begins(text)
}
