//! The way back from an item to its record.

use crate::error::Fault;
use crate::key::{Key, Numbering};
use crate::quote::printable;
use crate::sample::{MOST_COLUMNS, Sample, is_value};
use crate::shape::Found;
use crate::source::Source;
use crate::sum::rest_of;
use crate::table::Record;
use crate::{Axes, Cause, Cell, ColumnError, Columns, DateOrder, Decimal, Place, Rect, Table};
use rayon::prelude::*;
use rectsolve_geom::parallel;
use std::borrow::Cow;

/// Which of a table's records are items. An item's position counts these alone, from 0.
///
/// The methods that take a position panic if it is not an item's.
#[derive(Clone, Debug)]
pub struct Index<'a> {
    pub(crate) table: &'a dyn Table,
    pub(crate) request: Columns,
    pub(crate) source: Source,
    pub(crate) decimal: Decimal,
    /// Whether some time is finer than a microsecond.
    pub(crate) has_fine_times: bool,
    pub(crate) weight: Option<usize>,
    pub(crate) tier: Option<usize>,
    pub(crate) group: Option<usize>,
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
            source: Source::Feature,
            decimal: Decimal::Point,
            has_fine_times: false,
            weight: None,
            tier: None,
            group: None,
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

    /// Whether a column was read as a coordinate, a weight or a tier, and names no part or group.
    #[doc(hidden)]
    pub fn is_quantity(&self, column: usize) -> bool {
        let mut numbers = self.source.number_columns().iter().chain(&self.weight).chain(&self.tier);
        numbers.any(|&it| it == column) && !self.by.contains(&column) && self.group != Some(column)
    }

    /// The column that an answer fills, and in which its rows may differ from the table's.
    #[doc(hidden)]
    pub fn filled_column(&self) -> Option<usize> {
        self.table.column(self.request.filled.as_ref()?).ok()
    }

    /// The [`filled_column`](Self::filled_column), if an answer's column called `name` is that one.
    #[doc(hidden)]
    pub fn filled_by(&self, name: &str) -> Option<usize> {
        self.filled_column().filter(|&it| self.table.columns_like(name).any(|like| like == it))
    }

    /// Whether the request gives a column any meaning.
    pub(crate) fn is_used(&self, column: usize) -> bool {
        let mut named = self
            .request
            .also_used
            .iter()
            .chain(&self.request.require)
            .chain(self.request.measures.iter().map(|it| &it.column));
        let read = self.source.number_columns().iter().chain(&self.by);
        read.chain(&self.weight).chain(&self.tier).chain(&self.group).any(|&it| it == column)
            || named.any(|name| self.table.column(name) == Ok(column))
    }

    /// What the coordinates stand for.
    pub fn axes(&self) -> Axes {
        self.source.axes()
    }

    /// The order of dates such as `01/02/2026`, if it was given or the table showed it.
    pub fn date_order(&self) -> Option<DateOrder> {
        self.source.coordinates()?.date_order
    }

    /// Whether the items are geometries, and not columns of numbers.
    pub fn has_geometries(&self) -> bool {
        self.source.coordinates().is_none()
    }

    /// Each item's whole geometry in the plane. Columns of numbers give a point or a rectangle.
    ///
    /// # Errors
    ///
    /// If a feature with a good `bbox` has a bad geometry.
    pub fn geometries(&self) -> Result<Vec<geo_types::Geometry>, ColumnError> {
        self.try_map_records(|record| {
            self.source.geometry(record, self.decimal)?.ok_or_else(|| Cause::Missing.in_record())
        })
    }

    /// The boxes with their sizes added in floats, as some stored certificates have them; `None` if
    /// that is the same.
    pub fn boxes_summed_in_floats(&self) -> Option<Vec<Rect>> {
        if self.request.min_length > 0.0 {
            return None;
        }
        let both = self.map_records(|record| match self.source.read(record, self.decimal, false) {
            Ok(Found::Summed { typed, in_floats }) => Some((typed, in_floats)),
            _ => None,
        });
        let (typed, in_floats): (Vec<_>, Vec<_>) = both.into_iter().collect::<Option<_>>()?;
        (typed != in_floats).then_some(in_floats)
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

    /// The [`texts`](Self::texts) of the first column that holds words and sets no parts, which in a
    /// schedule says what each item is.
    pub fn first_words(&self) -> Option<Vec<Cow<'a, str>>> {
        let sample = Sample::of(self.table);
        let is_word = |cell: Cell<'_>| matches!(cell, Cell::Text(text) if !is_value(&text));
        let has_words =
            |it: &usize| !self.by.contains(it) && sample.cells(*it).next().is_some_and(is_word);
        let column = (0..self.table.names().len().min(MOST_COLUMNS)).find(has_words)?;
        Some(self.map_records(|record| record.text(column)))
    }

    /// Each item's cell in a column, as a finite number.
    ///
    /// # Errors
    ///
    /// As [`texts`](Self::texts), and if a cell is not a number or its decimal mark is ambiguous.
    pub fn numbers(&self, column: &str) -> Result<Vec<f64>, ColumnError> {
        self.map_numbers(column, |record, column, decimal| record.number(column, decimal))
    }

    /// As [`numbers`](Self::numbers), where a cell may be empty, or say so as `NA` does.
    #[doc(hidden)]
    pub fn optional_numbers(&self, column: &str) -> Result<Vec<Option<f64>>, ColumnError> {
        self.map_numbers(column, |record, column, decimal| {
            (!record.cell(column).is_gap()).then(|| record.number(column, decimal)).transpose()
        })
    }

    /// For each item, whether a column marks it as the column of required rows would.
    #[doc(hidden)]
    pub fn marks(&self, column: &str) -> Result<Vec<bool>, ColumnError> {
        self.map_numbers(column, |record, column, _| record.is_marked(column))
    }

    /// As [`numbers`](Self::numbers), where only their order matters. If some have more digits than
    /// floats keep, as integers past 2⁵³ do, each is replaced by its rank.
    #[doc(hidden)]
    pub fn ordinals(&self, column: &str) -> Result<Vec<f64>, ColumnError> {
        let with_rests = self.map_numbers(column, |record, column, decimal| {
            let number = record.number(column, decimal)?;
            Ok((number, rest_of(&record.cell(column), number, decimal)))
        })?;
        if with_rests.iter().all(|&(_, rest)| rest == 0.0) {
            return Ok(with_rests.into_iter().map(|(number, _)| number).collect());
        }
        let mut distinct = with_rests.clone();
        // Adding zero makes the two zeros one.
        let order = |a: &(f64, f64), b: &(f64, f64)| {
            (a.0 + 0.0).total_cmp(&(b.0 + 0.0)).then(a.1.total_cmp(&b.1))
        };
        parallel::sort_by(&mut distinct, order);
        distinct.dedup();
        let rank = |value| distinct.partition_point(|it| order(it, value).is_lt()) as f64;
        Ok(parallel::tabulate(with_rests.len(), |at| rank(&with_rests[at])))
    }

    /// For each item, a number that stands for its value in a column, unless the cell is empty.
    #[doc(hidden)]
    pub fn numbered_values(&self, column: &str) -> Result<Vec<Option<u32>>, ColumnError> {
        if self.table.names().is_empty() && self.is_empty() {
            return Ok(Vec::new());
        }
        let (keys, mut numbering) = (self.keys(self.table.column(column)?), Numbering::new());
        Ok(keys.into_iter().map(|key| (key != Key::Empty).then(|| numbering.number(key))).collect())
    }

    fn map_numbers<T: Send>(
        &self,
        column: &str,
        read: impl Fn(&dyn Record<'a>, usize, Decimal) -> Result<T, Fault> + Sync,
    ) -> Result<Vec<T>, ColumnError> {
        if self.table.names().is_empty() && self.is_empty() {
            return Ok(Vec::new());
        }
        let column = self.table.column(column)?;
        let decimal = match self.decimal {
            Decimal::Point if self.tier != Some(column) => self.table.decimal(&[column])?,
            settled => settled,
        };
        self.try_map_records(|record| read(record, column, decimal))
    }

    /// Each item's value in a column.
    pub(crate) fn keys(&self, column: usize) -> Vec<Key<'a>> {
        self.map_records(|record| record.key(column).into())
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

    fn try_map_records<T: Send>(
        &self,
        map: impl Fn(&dyn Record<'a>) -> Result<T, Fault> + Sync,
    ) -> Result<Vec<T>, ColumnError> {
        let placed = |(mapped, &row): (Result<T, _>, &u32)| {
            mapped.map_err(|fault| self.table.error_at(row as usize, fault))
        };
        self.map_records(map).into_iter().zip(&self.rows).map(placed).collect()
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
