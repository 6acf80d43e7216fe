//! What a table's coordinates count, and in which order its dates are written.

use crate::date_text::{self, as_year_and_day, in_both_orders, is_time};
use crate::sample::Sample;
use crate::table::Record;
use crate::{Cell, Clock, ColumnError, DateOrder, Table};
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
            in_both_orders(text).into_iter().flatten().next().map(|it| Some(it.clock()))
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
    let is_open = |cell: Cell<'_>| matches!(cell, Cell::Text(text) if needs_order(&text));
    if !columns.iter().any(|&column| sample.cells(column).any(is_open)) {
        return Ok(None);
    }
    let table = sample.table;
    let blame =
        |(row, column, value): Spot| (table.place(row), table.names()[column].clone(), value);
    if let Some((place, column, value)) = with_year_first(table, columns).map(blame) {
        return Err(ColumnError::YearMayBeFirst { place, column, value });
    }
    let tells = |text: &str| matches!(in_both_orders(text), [Some(_), None] | [None, Some(_)]);
    if let Some((.., text)) = first_where(table, columns, tells) {
        let [day_first, _] = in_both_orders(&text);
        return Ok(Some(day_first.map_or(DateOrder::MonthFirst, |_| DateOrder::DayFirst)));
    }
    let differs = |text: &str| matches!(in_both_orders(text), [a, b] if a != b);
    match first_where(table, columns, differs).map(blame) {
        Some((place, column, value)) => Err(ColumnError::AmbiguousDate { place, column, value }),
        None => Ok(Some(DateOrder::DayFirst)),
    }
}

/// From the first of a month to its last.
const MOST_DAYS_APART: i64 = 30;

/// A cell's row, column and text.
type Spot = (usize, usize, String);

fn needs_order(text: &str) -> bool {
    date_text::parse(text, None).is_none() && is_time(text)
}

/// The first date, if all are such as `26/03/02` and their last numbers lie further apart than
/// their first ones. Days vary more than years do, so then 26 is no evidence of a day.
fn with_year_first(table: &dyn Table, columns: &[usize]) -> Option<Spot> {
    let first = first_where(table, columns, needs_order)?;
    as_year_and_day(&first.2)?;
    let (mut record, mut least, mut most) = (table.record(), [i64::MAX; 2], [0; 2]);
    for row in first.0..table.num_records() {
        let columns = if record.load(row).is_ok() { columns } else { &[] };
        for text in columns.iter().map(|&column| record.text(column)) {
            match as_year_and_day(&text) {
                Some((year, day)) => {
                    least = [least[0].min(year), least[1].min(day)];
                    most = [most[0].max(year), most[1].max(day)];
                }
                None if needs_order(&text) => return None,
                None => {}
            }
        }
        if most[0] - least[0] >= MOST_DAYS_APART {
            return None;
        }
    }
    (most[0] - least[0] < most[1] - least[1]).then_some(first)
}

fn first_where(
    table: &dyn Table,
    columns: &[usize],
    test: impl Fn(&str) -> bool + Sync,
) -> Option<Spot> {
    let in_row = |record: &mut Box<dyn Record<'_> + '_>, row: usize| {
        record.load(row).ok()?;
        let column = columns.iter().copied().find(|&column| test(&record.text(column)))?;
        Some((row, column, record.text(column).into_owned()))
    };
    let rows = (0..table.num_records()).into_par_iter().by_exponential_blocks();
    rows.map_init(|| table.record(), in_row).find_map_first(|found| found)
}
