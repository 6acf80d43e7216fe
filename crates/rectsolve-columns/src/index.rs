//! The way back from an item to its record.

use crate::key::Key;
use crate::quote::printable;
use crate::table::Record;
use crate::{Cell, ColumnError, Columns, Decimal, Place, Table};
use rayon::prelude::*;
use std::borrow::Cow;

/// Which of a table's records are items. An item's position counts these alone, from 0.
///
/// The methods that take a position panic if it is not an item's.
#[derive(Clone, Debug)]
pub struct Index<'a> {
    pub(crate) table: &'a dyn Table,
    pub(crate) request: Columns,
    pub(crate) decimal: Decimal,
    /// Each item's position among all the table's records.
    pub(crate) rows: Vec<u32>,
    /// The columns that set parts apart.
    pub(crate) by: Vec<usize>,
    /// A record of each part.
    pub(crate) part_rows: Vec<u32>,
}

impl<'a> Index<'a> {
    pub(crate) fn empty(table: &'a dyn Table, request: &Columns) -> Self {
        Self {
            table,
            request: request.clone(),
            decimal: Decimal::Point,
            rows: Vec::new(),
            by: Vec::new(),
            part_rows: Vec::new(),
        }
    }

    /// The table that the items came from.
    pub fn table(&self) -> &'a dyn Table {
        self.table
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// An item's number among all the table's records, from 1, in constant time.
    #[inline]
    pub fn row(&self, position: usize) -> usize {
        self.rows[position] as usize + 1
    }

    /// The position of the item with this [`row`](Self::row), unless that record was left out.
    pub fn position(&self, row: usize) -> Option<usize> {
        self.rows.binary_search(&u32::try_from(row.checked_sub(1)?).ok()?).ok()
    }

    /// Where an item is, for a message. In a file it takes a pass over the text before it.
    pub fn place(&self, position: usize) -> Place {
        self.table.place(self.rows[position] as usize)
    }

    /// The decimal mark of the numbers that were read from text.
    pub fn decimal(&self) -> Decimal {
        self.decimal
    }

    /// The values that set a part apart, for a person to read; empty if there is no such part.
    pub fn part_name(&self, part: u32) -> String {
        printable(
            &Vec::from_iter(self.part_cells(part).into_iter().map(Cell::into_text)).join(", "),
        )
    }

    /// Each item's cell in a column, unquoted and trimmed. A missing value is empty.
    ///
    /// # Errors
    ///
    /// If no column has this name, or several do.
    pub fn texts(&self, column: &str) -> Result<Vec<Cow<'a, str>>, ColumnError> {
        if self.table.names().is_empty() && self.is_empty() {
            return Ok(Vec::new());
        }
        let column = self.table.column(column)?;
        Ok(self.map_records(|record| record.text(column)))
    }

    /// Each item's cell in a column, as a finite number.
    ///
    /// # Errors
    ///
    /// As [`texts`](Self::texts), and if a cell is not a number or its decimal mark is ambiguous.
    pub fn numbers(&self, column: &str) -> Result<Vec<f64>, ColumnError> {
        if self.table.names().is_empty() && self.is_empty() {
            return Ok(Vec::new());
        }
        let column = self.table.column(column)?;
        let decimal = match self.decimal {
            Decimal::Comma => Decimal::Comma,
            Decimal::Point => self.table.decimal(&[column])?,
        };
        let numbers = self.map_records(|record| record.number(column, decimal));
        let placed = |(number, &row): (Result<f64, _>, &u32)| {
            number.map_err(|fault| self.table.error_at(row as usize, fault))
        };
        numbers.into_iter().zip(&self.rows).map(placed).collect()
    }

    /// The values of each part, which are equal for the same part of another table.
    pub(crate) fn part_keys(&self) -> Vec<Vec<Key<'a>>> {
        let keys = |part| self.part_cells(part).into_iter().map(Key::from).collect();
        (0..self.part_rows.len() as u32).map(keys).collect()
    }

    fn part_cells(&self, part: u32) -> Vec<Cell<'a>> {
        let mut record = self.table.record();
        match self.part_rows.get(part as usize).map(|&row| record.load(row as usize)) {
            Some(Ok(())) => self.by.iter().map(|&column| record.key(column)).collect(),
            _ => Vec::new(),
        }
    }

    /// Applies `map` to each item's record, in parallel.
    pub(crate) fn map_records<T: Send>(&self, map: impl Fn(&dyn Record<'a>) -> T + Sync) -> Vec<T> {
        let table = self.table;
        let mapped = |record: &mut Box<dyn Record<'a> + 'a>, &row: &u32| {
            let loaded = record.load(row as usize);
            debug_assert!(loaded.is_ok(), "an item's record is well-formed");
            map(&**record)
        };
        self.rows.par_iter().map_init(|| table.record(), mapped).collect()
    }
}
