//! Where a record comes from.

use std::fmt;

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Delimited text, such as CSV or TSV.
    Table,
    /// A feature collection, an array of features, or one feature after another.
    GeoJson,
    /// COCO results or annotations.
    Coco,
    /// JSON objects, in an array or one after another, whose members act as columns.
    Json,
    /// No file, but arrays in memory.
    Arrays,
    /// A sheet of an Excel workbook.
    Workbook,
}

impl Format {
    /// Whether records are rows whose columns have an order, and so have numbers.
    pub(crate) fn is_grid(self) -> bool {
        matches!(self, Self::Table | Self::Workbook)
    }
}

/// Where a record is in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Its number, from 1. A title, the header and empty rows do not count.
    pub row: usize,
    /// The line on which it starts, from 1; in a workbook, the sheet's row.
    pub line: usize,
    format: Format,
}

impl Place {
    /// The place of the record that has `position` records before it.
    #[doc(hidden)]
    pub fn new(position: usize, line: usize, format: Format) -> Self {
        Self { row: position + 1, line, format }
    }

    /// Whether it is in no file, and so no option of reading applies.
    #[doc(hidden)]
    pub fn is_in_memory(&self) -> bool {
        self.format == Format::Arrays
    }

    pub(crate) fn column_noun(&self) -> &'static str {
        match self.format {
            Format::Table | Format::Workbook | Format::Arrays => "column",
            Format::GeoJson | Format::Coco | Format::Json => "field",
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = match self.format {
            // As the languages that have arrays count.
            Format::Arrays => return write!(f, "row {}", self.row - 1),
            Format::Workbook => return write!(f, "row {} (sheet row {})", self.row, self.line),
            Format::Table => "row",
            Format::GeoJson => "feature",
            Format::Coco | Format::Json => "record",
        };
        write!(f, "{noun} {} (line {})", self.row, self.line)
    }
}
