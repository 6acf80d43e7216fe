//! What a table's coordinates count, and in which order its dates are written.

use crate::date_text::{self, is_time};
use crate::sample::Sample;
use crate::table::Record;
use crate::{Cell, Clock, ColumnError, DateOrder, Moment};
use rayon::prelude::*;
use std::fmt;

/// What the coordinates of some items stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axes {
    /// Whether the items are intervals of x. Each is then a box from y = 0 to y = 1.
    pub is_interval: bool,
    /// For x and for y, the clock whose seconds it counts; `None` for plain numbers.
    pub clocks: [Option<Clock>; 2],
}

impl fmt::Display for Axes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.clocks.map(plural) {
            [x, _] if self.is_interval => write!(f, "intervals of {x}"),
            [x, y] if x == y => write!(f, "boxes of {x}"),
            [x, y] => write!(f, "boxes of {x} by {y}"),
        }
    }
}

/// What the values of a clock are called.
pub(crate) fn plural(clock: Option<Clock>) -> &'static str {
    match clock {
        None => "numbers",
        Some(Clock::Local) => "dates with no offset from UTC",
        Some(Clock::Utc) => "dates with an offset from UTC",
        Some(Clock::Elapsed) => "times with no date",
    }
}

/// The clock of a cell, `Some(None)` for a number, or `None` if it is no coordinate.
pub(crate) fn clock_of(cell: &Cell<'_>) -> Option<Option<Clock>> {
    match cell {
        _ if cell.is_number() => Some(None),
        Cell::Time(moment) => Some(Some(moment.clock())),
        Cell::Text(text) => {
            date_text::in_both_orders(text).into_iter().flatten().next().map(|it| Some(it.clock()))
        }
        _ => None,
    }
}

/// The commonest clock in `columns`, or of several the first, so that an odd cell takes the blame.
pub(crate) fn usual_clock(sample: &Sample<'_>, columns: &[usize]) -> Option<Clock> {
    let cells = columns.iter().flat_map(|&column| sample.cells(column));
    let clocks: Vec<_> = cells.filter_map(|cell| clock_of(&cell)).collect();
    let count = |clock: &&Option<Clock>| clocks.iter().filter(|other| other == clock).count();
    *clocks.iter().rev().max_by_key(count)?
}

/// The order of the first date in `columns` that can be read only one way; `None` if the sample has
/// no date such as `01/02/2026`.
pub(crate) fn date_order(
    sample: &Sample<'_>,
    columns: &[usize],
) -> Result<Option<DateOrder>, ColumnError> {
    let needs_order = |cell: Cell<'_>| matches!(cell, Cell::Text(text) if date_text::parse(&text, None).is_none() && is_time(&text));
    if !columns.iter().any(|&column| sample.cells(column).any(needs_order)) {
        return Ok(None);
    }
    let table = sample.table;
    let first_where = |test: fn(&[Option<Moment>; 2]) -> bool| {
        let in_row = |record: &mut Box<dyn Record<'_> + '_>, row: usize| {
            record.load(row).ok()?;
            let read =
                |&column: &usize| (row, column, date_text::in_both_orders(&record.text(column)));
            columns.iter().map(read).find(|(.., readings)| test(readings))
        };
        let rows = (0..table.num_records()).into_par_iter().by_exponential_blocks();
        rows.map_init(|| table.record(), in_row).find_map_first(|found| found)
    };
    if let Some((.., [day_first, _])) = first_where(|[a, b]| a.is_some() != b.is_some()) {
        return Ok(Some(if day_first.is_some() {
            DateOrder::DayFirst
        } else {
            DateOrder::MonthFirst
        }));
    }
    let Some((row, column, _)) = first_where(|[a, b]| a != b) else {
        return Ok(Some(DateOrder::DayFirst));
    };
    let mut record = table.record();
    let value = record.load(row).map(|()| record.text(column).into_owned()).unwrap_or_default();
    Err(ColumnError::AmbiguousDate {
        place: table.place(row),
        column: table.names()[column].clone(),
        value,
    })
}
