//! A document's good records, as the solvers want them.

use crate::error::printable;
use crate::extract::KEY_SEPARATOR;
use crate::number::detect_decimal;
use crate::record::Record;
use crate::{Columns, Decimal, Document, Place, Point, ReadError, Rect, Warning};
use rayon::prelude::*;
use std::borrow::Cow;

/// What a record is read as: a [`Rect`] or a [`Point`].
pub trait Shape: sealed::Sealed {}

impl Shape for Rect {}
impl Shape for Point {}

#[allow(unreachable_pub, reason = "keeps other crates from implementing `Shape`")]
mod sealed {
    use crate::{Point, Rect};

    pub trait Sealed: Copy + Send + Sync {
        const IS_POINT: bool;
        fn from_rect(rect: Rect) -> Self;
        fn sides(&self) -> [f64; 4];
    }

    impl Sealed for Rect {
        const IS_POINT: bool = false;

        fn from_rect(rect: Rect) -> Self {
            rect
        }

        fn sides(&self) -> [f64; 4] {
            [self.x1, self.y1, self.x2, self.y2]
        }
    }

    impl Sealed for Point {
        const IS_POINT: bool = true;

        fn from_rect(rect: Rect) -> Self {
            Self { x: rect.x1, y: rect.y1 }
        }

        fn sides(&self) -> [f64; 4] {
            [self.x, self.y, self.x, self.y]
        }
    }
}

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
    pub(crate) request: Columns,
    pub(crate) decimal: Decimal,
    /// Each item's position among all the document's records.
    pub(crate) rows: Vec<u32>,
    pub(crate) part_keys: Vec<String>,
}

impl<'a, S> Items<'a, S> {
    pub(crate) fn empty(document: &'a Document, request: &Columns) -> Self {
        Self {
            shapes: Vec::new(),
            weights: Vec::new(),
            parts: None,
            groups: None,
            required: Vec::new(),
            y_runs_down: false,
            description: "no records".to_owned(),
            warnings: Vec::new(),
            document,
            request: request.clone(),
            decimal: Decimal::Point,
            rows: Vec::new(),
            part_keys: Vec::new(),
        }
    }

    /// The document that the items came from.
    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// An item's number among all the document's records, from 1, in constant time.
    pub fn row(&self, position: usize) -> usize {
        self.rows[position] as usize + 1
    }

    /// The position of the item with this [`row`](Self::row), unless that record was left out.
    pub fn position(&self, row: usize) -> Option<usize> {
        self.rows.binary_search(&u32::try_from(row.checked_sub(1)?).ok()?).ok()
    }

    /// An item's row and line, for a message. Takes a pass over the text before it.
    pub fn place(&self, position: usize) -> Place {
        self.document.place(self.rows[position] as usize)
    }

    /// The values that set a part apart, for a person to read; empty if there is no such part.
    pub fn part_name(&self, part: u32) -> String {
        let key = self.part_keys.get(part as usize);
        key.map(|key| printable(&key.replace(KEY_SEPARATOR, ", "))).unwrap_or_default()
    }

    /// Each item's cell in a column, unquoted and trimmed. A missing value is empty.
    ///
    /// # Errors
    ///
    /// If no column has this name, or several do.
    pub fn texts(&self, column: &str) -> Result<Vec<Cow<'a, str>>, ReadError> {
        if self.document.columns.is_empty() && self.is_empty() {
            return Ok(Vec::new());
        }
        let column = self.document.column(column)?;
        Ok(self.map_records(|record| record.text(column)))
    }

    /// Each item's cell in a column, as a finite number.
    ///
    /// # Errors
    ///
    /// As [`texts`](Self::texts), and if a cell is not a number or its decimal mark is ambiguous.
    pub fn numbers(&self, column: &str) -> Result<Vec<f64>, ReadError> {
        if self.document.columns.is_empty() && self.is_empty() {
            return Ok(Vec::new());
        }
        let column = self.document.column(column)?;
        let decimal = match self.decimal {
            Decimal::Comma => Decimal::Comma,
            Decimal::Point => detect_decimal(self.document, &[column])?,
        };
        let numbers = self.map_records(|record| record.number(column, decimal));
        let placed = |(number, &row): (Result<f64, _>, &u32)| {
            number.map_err(|fault| self.document.error_at(row as usize, fault))
        };
        numbers.into_iter().zip(&self.rows).map(placed).collect()
    }

    /// Applies `map` to each item's record, in parallel.
    pub(crate) fn map_records<T: Send>(&self, map: impl Fn(&Record<'a>) -> T + Sync) -> Vec<T> {
        let document = self.document;
        let mapped = |record: &mut Record<'a>, &row: &u32| {
            let loaded = record.load(row as usize);
            debug_assert!(loaded.is_ok(), "an item's record is well-formed");
            map(record)
        };
        self.rows.par_iter().map_init(|| Record::new(document), mapped).collect()
    }
}
