//! The sides of windows, and of what is placed in them: read exactly, and written alike.

use super::fixed::{Fixed, NANOSECOND, fixed, fixed_time};
use super::time_style::{Precision, TimeStyle};
use crate::moment::NANOS;
use crate::sample::Sample;
use crate::sum::Exact;
use crate::{Answer, Cause, Cell, Clock, ColumnError, Decimal, Index, Items, Moment, Rect, Value};

impl Items<'_, Rect> {
    /// Each item's two sides along an `axis`.
    #[doc(hidden)]
    pub fn sides(&self, axis: usize) -> Vec<[Fixed; 2]> {
        let index = &self.index;
        let convert = if index.axes().clocks[axis].is_some() { fixed_time } else { fixed };
        let along = |it: &Rect| [[it.x1, it.x2], [it.y1, it.y2]][axis].map(convert);
        let mut sides = Vec::from_iter(self.shapes.iter().map(along));
        let is_fine = index.has_fine_times && index.axes().clocks[axis].is_some();
        if let Some(coordinates) = index.source.coordinates().filter(|_| is_fine) {
            let exact = index.map_records(|it| coordinates.exact_sides(it, axis, index.decimal));
            for (side, exact) in sides.iter_mut().flatten().zip(exact.into_iter().flatten()) {
                *side = exact.and_then(Exact::fixed).unwrap_or(*side);
            }
        }
        sides
    }
}

impl Answer<'_> {
    /// The cells of some `rows` in the added column `name`, read as the sides of `index` along an
    /// `axis` are; `None` if there is no such column.
    ///
    /// # Errors
    ///
    /// If one is no such side.
    #[doc(hidden)]
    pub fn sides(
        &self,
        name: &str,
        rows: &[usize],
        (index, axis): (&Index<'_>, usize),
    ) -> Option<Result<Vec<Fixed>, ColumnError>> {
        let column = self.added_column(name)?;
        let decimal = match index.decimal {
            Decimal::Point => self.table.decimal(&[column]).unwrap_or(Decimal::Point),
            settled => settled,
        };
        let mut record = self.table.record();
        let mut side = |row: usize| {
            record.load(row)?;
            match index.source.coordinates().zip(index.axes().clocks[axis]) {
                Some((coordinates, clock)) => {
                    let (_, time) = coordinates.value(&*record, column, Some(clock), decimal)?;
                    let time = time.ok_or_else(|| record.fault(column, Cause::Missing))?;
                    Ok(time.nanoseconds().saturating_mul(NANOSECOND))
                }
                None => record.number(column, decimal).map(fixed),
            }
        };
        let placed = |&row: &usize| side(row).map_err(|fault| self.table.error_at(row, fault));
        Some(rows.iter().map(placed).collect())
    }
}

/// Writes times as the windows along one axis have theirs.
#[derive(Debug)]
pub struct TimeWriter {
    clock: Clock,
    /// The column of the windows' starts, and that of their ends if they have one.
    columns: [usize; 2],
    style: TimeStyle,
}

impl TimeWriter {
    /// For writing these `times`, all to one precision; `None` if the `axis` has plain numbers.
    pub fn new(index: &Index<'_>, axis: usize, times: impl Iterator<Item = Fixed>) -> Option<Self> {
        let (coordinates, clock) = index.source.coordinates().zip(index.axes().clocks[axis])?;
        let [start, end] = coordinates.columns_along(axis)?;
        let columns = [start, if coordinates.form.halves().is_some() { start } else { end }];
        let sample = Sample::of(index.table);
        let examples = columns.iter().flat_map(|&it| sample.cells(it)).map(Cell::into_text);
        let precision = times.map(|it| Precision::of(moment(it, clock))).max().unwrap_or_default();
        Some(Self {
            clock,
            columns,
            style: TimeStyle::new(examples, index.date_order(), precision),
        })
    }

    /// The input's column whose look the times should take.
    pub fn model(&self) -> usize {
        self.columns[0]
    }

    /// A `time` for the item at `position`, as a typed value or as text, whichever that has.
    pub fn write(&self, index: &Index<'_>, position: usize, time: Fixed) -> Value<'static> {
        let (mut record, time) = (index.table.record(), moment(time, self.clock));
        let loaded = record.load(index.rows[position] as usize);
        debug_assert!(loaded.is_ok(), "an item's record is well-formed");
        match self.columns.map(|column| record.cell(column)) {
            [Cell::Text(start), end] => {
                Value::Text(self.style.spell(time, [&start, &end.into_text()]).into())
            }
            _ => Value::Time(time),
        }
    }
}

fn moment(time: Fixed, clock: Clock) -> Moment {
    let (nanos, second) = (time.div_euclid(NANOSECOND), Fixed::from(NANOS));
    let (seconds, nanos) = (nanos.div_euclid(second) as i64, nanos.rem_euclid(second) as i32);
    Moment { seconds, nanos, clock, is_length: false }
}
