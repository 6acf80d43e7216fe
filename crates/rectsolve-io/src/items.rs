//! A document's good records, as the solvers want them.

use crate::{Document, ReadError};
use rectsolve_columns::{Columns, Index, Place, Point, Rect, Shape, Warning};
use std::borrow::Cow;

/// A document's good records, in its order. An item's position counts these alone, from 0.
///
/// The methods that take a position panic if it is not an item's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Items<'a, S> {
    /// Each item's box or point. All are finite, and none is inverted.
    pub shapes: Vec<S>,
    /// Each item's finite weight.
    pub weights: Vec<f64>,
    /// Each item's part, from 0 in order of first appearance, if any column sets parts.
    pub parts: Option<Vec<u32>>,
    /// Each item's group, from 0 in order of first appearance, if a column sets groups.
    pub groups: Option<Vec<Option<u32>>>,
    /// The positions of the items that are marked as required, in order.
    pub required: Vec<usize>,
    /// Whether y seems to run down, as in an image, and not up, as on a map.
    pub y_runs_down: bool,
    /// Which columns were used, in a few words for a person to confirm.
    pub description: String,
    /// What was left out or changed.
    pub warnings: Vec<Warning>,
    pub(crate) document: &'a Document,
    pub(crate) index: Index<'a>,
}

impl Document {
    /// Reads each record as a box.
    ///
    /// # Errors
    ///
    /// If the file is empty, the columns cannot be found or are ambiguous, or a record is bad and
    /// [`Columns::skip_invalid`] is not set.
    pub fn boxes(&self, columns: &Columns) -> Result<Items<'_, Rect>, ReadError> {
        self.items(columns)
    }

    /// Reads each record as a point: `x` and `y`, longitude and latitude, WKT or GeoJSON.
    ///
    /// # Errors
    ///
    /// As [`boxes`](Self::boxes).
    pub fn points(&self, columns: &Columns) -> Result<Items<'_, Point>, ReadError> {
        self.items(columns)
    }

    fn items<S: Shape>(&self, columns: &Columns) -> Result<Items<'_, S>, ReadError> {
        let read = rectsolve_columns::Items::read(self, columns)?;
        Ok(Items {
            shapes: read.shapes,
            weights: read.weights,
            parts: read.parts,
            groups: read.groups,
            required: read.required,
            y_runs_down: read.y_runs_down,
            description: read.description,
            warnings: read.warnings,
            document: self,
            index: read.index,
        })
    }
}

impl<'a, S> Items<'a, S> {
    /// The document that the items came from.
    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.index.is_empty()
    }

    /// An item's number among all the document's records, from 1, in constant time.
    pub fn row(&self, position: usize) -> usize {
        self.index.row(position)
    }

    /// The position of the item with this [`row`](Self::row), unless that record was left out.
    pub fn position(&self, row: usize) -> Option<usize> {
        self.index.position(row)
    }

    /// An item's row and line, for a message. Takes a pass over the text before it.
    pub fn place(&self, position: usize) -> Place {
        self.index.place(position)
    }

    /// The values that set a part apart, for a person to read; empty if there is no such part.
    pub fn part_name(&self, part: u32) -> String {
        self.index.part_name(part)
    }

    /// Each item's cell in a column, unquoted and trimmed. A missing value is empty.
    ///
    /// # Errors
    ///
    /// If no column has this name, or several do.
    pub fn texts(&self, column: &str) -> Result<Vec<Cow<'a, str>>, ReadError> {
        Ok(self.index.texts(column)?)
    }

    /// Each item's cell in a column, as a finite number.
    ///
    /// # Errors
    ///
    /// As [`texts`](Self::texts), and if a cell is not a number or its decimal mark is ambiguous.
    pub fn numbers(&self, column: &str) -> Result<Vec<f64>, ReadError> {
        Ok(self.index.numbers(column)?)
    }
}
