//! Arrays that are fetched when a job first reads them.
//!
//! Only the job knows which of a frame's columns it needs, and the others may be many and costly
//! to convert.

use crate::array;
use crate::caller::Caller;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use rectsolve_columns::parts::{Fault, Record};
use rectsolve_columns::{Array, Cell, Format, Place, Table};
use std::sync::OnceLock;

/// A job looks at no more rows than these to see what a column holds.
const HEAD: usize = 128;

#[derive(Debug, Default)]
struct Column {
    key: usize,
    head: OnceLock<Option<Array<'static>>>,
    whole: OnceLock<Option<Array<'static>>>,
}

#[derive(Debug)]
pub(crate) struct Frame {
    names: Vec<String>,
    rows: usize,
    columns: Vec<Column>,
    caller: Caller,
}

impl Frame {
    /// Reads a `Packed` of `_table.py`, in which an integer is the key of a column to fetch.
    pub(crate) fn read(table: &Bound<'_, PyAny>, caller: &Caller) -> PyResult<Self> {
        let (names, rows, columns): (_, _, Vec<Bound<'_, PyAny>>) = table.extract()?;
        let column = |it: &Bound<'_, PyAny>| {
            Ok(if it.is_instance_of::<PyInt>() {
                Column { key: it.extract()?, ..Column::default() }
            } else {
                Column { whole: Some(array::read(it, rows)?).into(), ..Column::default() }
            })
        };
        let columns = columns.iter().map(column).collect::<PyResult<_>>()?;
        Ok(Self { names, rows, columns, caller: caller.clone() })
    }

    /// An array that reaches to `row`; none once the caller has left, and wants no answer.
    #[inline]
    fn array(&self, column: usize, row: usize) -> Option<&Array<'static>> {
        let Column { key, head, whole } = self.columns.get(column)?;
        let array = match whole.get() {
            Some(array) => array,
            None if row < HEAD => head.get_or_init(|| self.caller.fetch(*key, self.rows.min(HEAD))),
            None => whole.get_or_init(|| self.caller.fetch(*key, self.rows)),
        };
        array.as_ref()
    }
}

impl Table for Frame {
    fn names(&self) -> &[String] {
        &self.names
    }

    fn num_records(&self) -> usize {
        self.rows
    }

    fn format(&self) -> Format {
        Format::Arrays
    }

    fn record(&self) -> Box<dyn Record<'_> + '_> {
        Box::new(Cursor { frame: self, row: 0 })
    }

    fn place(&self, row: usize) -> Place {
        Place::new(row, row + 1, Format::Arrays)
    }
}

struct Cursor<'a> {
    frame: &'a Frame,
    row: usize,
}

impl<'a> Record<'a> for Cursor<'a> {
    fn names(&self) -> &'a [String] {
        &self.frame.names
    }

    fn load(&mut self, row: usize) -> Result<(), Fault> {
        self.row = row;
        Ok(())
    }

    #[inline]
    fn cell(&self, column: usize) -> Cell<'a> {
        self.frame.array(column, self.row).map_or(Cell::Empty, |array| array.cell(self.row))
    }
}
