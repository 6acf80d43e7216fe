//! A table whose columns are arrays in memory. Their numbers never pass through text.

use crate::error::Fault;
use crate::quote::quoted;
use crate::table::Record;
use crate::{Cell, Clock, Format, Moment, Place, Table, TimeUnit};
use std::borrow::Cow;

/// One column's values, owned or borrowed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Array<'a> {
    /// See [`Cell::Number`].
    Numbers(Cow<'a, [f64]>),
    /// See [`Cell::Integer`].
    Integers(Cow<'a, [i64]>),
    /// See [`Cell::Flag`].
    Flags(Cow<'a, [bool]>),
    /// Dates, times or lengths of time, as NumPy and Arrow hold them: each counts a unit from the
    /// start of a clock. `i64::MIN`, which is NumPy's `NaT`, is no value.
    Times(Cow<'a, [i64]>, TimeUnit, Clock),
    /// Text, geometries, values with gaps between them, or a mixture.
    Cells(Vec<Cell<'a>>),
}

macro_rules! arrays_from {
    ($($variant:ident: $element:ty),*) => {$(
        impl<'a> From<Vec<$element>> for Array<'a> {
            fn from(values: Vec<$element>) -> Self {
                Self::$variant(values.into())
            }
        }

        impl<'a> From<&'a [$element]> for Array<'a> {
            fn from(values: &'a [$element]) -> Self {
                Self::$variant(values.into())
            }
        }
    )*};
}

arrays_from!(Numbers: f64, Integers: i64, Flags: bool, Cells: Cell<'a>);

impl<'a> From<Vec<&'a str>> for Array<'a> {
    fn from(texts: Vec<&'a str>) -> Self {
        Self::Cells(texts.into_iter().map(|text| Cell::Text(text.into())).collect())
    }
}

impl Array<'_> {
    fn len(&self) -> usize {
        match self {
            Self::Numbers(values) => values.len(),
            Self::Integers(values) | Self::Times(values, ..) => values.len(),
            Self::Flags(values) => values.len(),
            Self::Cells(values) => values.len(),
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn cell(&self, row: usize) -> Cell<'_> {
        match self {
            Self::Numbers(values) => Cell::Number(values[row]),
            Self::Integers(values) => Cell::Integer(values[row]),
            Self::Flags(values) => Cell::Flag(values[row]),
            Self::Times(counts, ..) if counts[row] == i64::MIN => Cell::Empty,
            Self::Times(counts, unit, clock) => {
                Cell::Time(Moment::new(counts[row], *unit, *clock).as_length())
            }
            Self::Cells(values) => values[row].borrowed(),
        }
    }
}

/// An array that is longer or shorter than the ones before it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} has {found} values, but there are {expected} rows", quoted(name))]
#[non_exhaustive]
pub struct UnequalLengths {
    /// The column's name.
    pub name: String,
    /// Its length.
    pub found: usize,
    /// The length of the others.
    pub expected: usize,
}

/// Named arrays of one length. In messages their rows count from 0.
#[derive(Clone, Debug, Default)]
pub struct Arrays<'a> {
    names: Vec<String>,
    arrays: Vec<Array<'a>>,
    geometry: Option<usize>,
}

impl<'a> Arrays<'a> {
    /// Adds a column.
    ///
    /// # Errors
    ///
    /// If its length is not that of the others.
    pub fn with(
        mut self,
        name: impl Into<String>,
        array: impl Into<Array<'a>>,
    ) -> Result<Self, UnequalLengths> {
        let (name, array) = (name.into(), array.into());
        let (found, expected) = (array.len(), self.num_records());
        if found != expected && !self.arrays.is_empty() {
            return Err(UnequalLengths { name, found, expected });
        }
        self.names.push(name);
        self.arrays.push(array);
        Ok(self)
    }

    /// Makes the records features: their shape is the column `name`, unless another is asked for.
    #[doc(hidden)]
    pub fn with_own_geometry(self, name: &str) -> Self {
        Self { geometry: self.names.iter().position(|it| it == name), ..self }
    }
}

impl Table for Arrays<'_> {
    fn names(&self) -> &[String] {
        &self.names
    }

    fn num_records(&self) -> usize {
        self.arrays.first().map_or(0, Array::len)
    }

    fn format(&self) -> Format {
        Format::Arrays
    }

    fn own_geometry(&self) -> Option<usize> {
        self.geometry
    }

    fn record(&self) -> Box<dyn Record<'_> + '_> {
        Box::new(Row { table: self, row: 0 })
    }

    fn place(&self, row: usize) -> Place {
        Place::new(row, row + 1, Format::Arrays)
    }
}

struct Row<'a, 'b> {
    table: &'a Arrays<'b>,
    row: usize,
}

impl<'a> Record<'a> for Row<'a, '_> {
    fn names(&self) -> &'a [String] {
        &self.table.names
    }

    fn load(&mut self, row: usize) -> Result<(), Fault> {
        self.row = row;
        Ok(())
    }

    #[inline]
    fn cell(&self, column: usize) -> Cell<'a> {
        self.table.arrays.get(column).map_or(Cell::Empty, |array| array.cell(self.row))
    }
}
