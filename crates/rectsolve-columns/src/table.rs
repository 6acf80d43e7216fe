//! What a source of named columns provides, and finding a column in it.

use crate::error::Fault;
use crate::names::folded;
use crate::quote::printable;
use crate::shape::Found;
use crate::{Cause, Cell, ColumnError, Decimal, Format, Place, Warning};
use std::borrow::Cow;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;

/// Records under named columns: [`Arrays`](crate::Arrays), or a `Document` of `rectsolve-io`.
///
/// Only the rectsolve crates implement it. Rows and columns count from 0.
pub trait Table: Debug + Sync + RefUnwindSafe {
    /// The names of the columns.
    fn names(&self) -> &[String];

    /// The number of records, good and bad.
    fn num_records(&self) -> usize;

    /// Where the records come from.
    fn format(&self) -> Format;

    /// A view to load with one record after another.
    #[doc(hidden)]
    fn record(&self) -> Box<dyn Record<'_> + '_>;

    /// Where a record is, for a message. May take a pass over all before it.
    #[doc(hidden)]
    fn place(&self, row: usize) -> Place;

    /// Whether the names are only the columns' numbers.
    #[doc(hidden)]
    fn is_headerless(&self) -> bool {
        false
    }

    /// The column of geometries that is each record's shape, whatever the others are called.
    #[doc(hidden)]
    fn own_geometry(&self) -> Option<usize> {
        None
    }

    /// Whether there is nothing at all, not even a sign that the table is meant to be empty.
    #[doc(hidden)]
    fn is_blank(&self) -> bool {
        false
    }

    /// The decimal mark of the numbers that `columns` hold as text.
    #[doc(hidden)]
    fn decimal(&self, _columns: &[usize]) -> Result<Decimal, ColumnError> {
        Ok(Decimal::Point)
    }

    /// What a user should know of how the table was read.
    #[doc(hidden)]
    fn warnings(&self) -> Vec<Warning> {
        Vec::new()
    }

    /// The same for what needs no warning, each in a few words for the summary.
    #[doc(hidden)]
    fn remarks(&self) -> Vec<String> {
        Vec::new()
    }
}

/// One record's cells. It is loaded again and again, to reuse its buffers.
pub trait Record<'a> {
    /// The names of the table's columns.
    fn names(&self) -> &'a [String];

    /// Fails if the record is malformed as a whole.
    fn load(&mut self, row: usize) -> Result<(), Fault>;

    /// A cell, unquoted and trimmed; empty where the record has none.
    fn cell(&self, column: usize) -> Cell<'a>;

    /// As [`cell`](Self::cell), but with one spelling for each value.
    fn key(&self, column: usize) -> Cell<'a> {
        self.cell(column)
    }

    /// A cell as a person reads it.
    fn text(&self, column: usize) -> Cow<'a, str> {
        self.cell(column).into_text()
    }

    /// A cell as a finite number.
    fn number(&self, column: usize, decimal: Decimal) -> Result<f64, Fault> {
        self.cell(column).number(decimal).map_err(|cause| self.fault(column, cause))
    }

    /// The shape that GeoJSON and COCO keep outside the columns.
    fn own_shape(&self, _as_point: bool, _either_order: bool) -> Result<Found, Fault> {
        Ok(Found::Nothing)
    }

    /// Whether a feature has a `bbox`, which then goes before its geometry.
    fn has_own_box(&self) -> bool {
        false
    }

    /// The whole geometry that GeoJSON keeps outside the columns; `None` if it is null.
    fn own_geometry(&self) -> Result<Option<geo_types::Geometry>, Fault> {
        Ok(None)
    }

    /// Fails if the record stops short of the last column.
    fn require_every_cell(&self) -> Result<(), Fault> {
        Ok(())
    }

    /// Fails if a cell is a formula whose result is not known.
    fn require_result(&self, _column: usize) -> Result<(), Fault> {
        Ok(())
    }

    /// Whether a cell says yes.
    fn is_marked(&self, column: usize) -> Result<bool, Fault> {
        self.cell(column).is_marked().map_err(|cause| self.fault(column, cause))
    }

    /// Blames a cell.
    #[cold]
    fn fault(&self, column: usize, cause: Cause) -> Fault {
        cause.in_field(&self.names()[column])
    }
}

impl dyn Table + '_ {
    /// Whether a column has this name, without regard to case, spaces and punctuation.
    pub fn has_column(&self, name: &str) -> bool {
        self.columns_like(name).next().is_some()
    }

    /// The column that a user means by `name`.
    pub(crate) fn column(&self, name: &str) -> Result<usize, ColumnError> {
        let names = self.names();
        let exact = (0..names.len()).filter(|&column| names[column] == name.trim());
        if let Some(column) = only(name, exact)? {
            return Ok(column);
        }
        let numbered = name.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let numbered = numbered.filter(|&it| it < names.len() && self.format().is_grid());
        only(name, self.columns_like(name))?.or(numbered).ok_or_else(|| ColumnError::NoSuchColumn {
            name: name.to_owned(),
            columns: names.to_vec(),
            named: !self.is_headerless(),
        })
    }

    /// The columns with this name, without regard to case, spaces and punctuation.
    #[doc(hidden)]
    pub fn columns_like<'a>(&'a self, name: &'a str) -> impl Iterator<Item = usize> + 'a {
        let (names, wanted) = (self.names(), folded(name));
        (0..names.len()).filter(move |&column| {
            let found = &names[column];
            found == name || (!wanted.is_empty() && folded(found) == wanted)
        })
    }

    pub(crate) fn error_at(&self, row: usize, fault: Fault) -> ColumnError {
        ColumnError::Record(Box::new(fault.at(self.place(row))))
    }
}

/// The names of `columns`, for a message.
pub(crate) fn joined_names(table: &dyn Table, columns: &[usize]) -> String {
    let names: Vec<_> = columns.iter().map(|&it| printable(&table.names()[it])).collect();
    let prefix = match columns {
        _ if !table.is_headerless() => "",
        [_] => "column ",
        _ => "columns ",
    };
    format!("{prefix}{}", names.join(","))
}

/// The column among `matches`, if there is one; two are an error.
pub(crate) fn only(
    name: &str,
    mut matches: impl Iterator<Item = usize>,
) -> Result<Option<usize>, ColumnError> {
    match (matches.next(), matches.next()) {
        (Some(first), Some(second)) => Err(ColumnError::DuplicateColumn {
            name: name.to_owned(),
            first: first + 1,
            second: second + 1,
        }),
        (first, _) => Ok(first),
    }
}
