//! A coordinate's cell as a number, a date, a time or a length of time.

use crate::axes::{clock_of, plural};
use crate::coordinates::Coordinates;
use crate::error::Fault;
use crate::moment::DAY;
use crate::sum::Exact;
use crate::table::Record;
use crate::{Cause, Cell, Clock, Decimal, Moment, TimeUnit, date_text};

impl Coordinates {
    /// An axis's two cells as floats, and as moments where they are times.
    #[inline(always)]
    pub(crate) fn values(
        &self,
        record: &dyn Record<'_>,
        [first, second]: [usize; 2],
        axis: usize,
        decimal: Decimal,
    ) -> Result<[(f64, Option<Moment>); 2], Fault> {
        let clock = self.clocks[axis];
        let start = self.value(record, first, clock, decimal)?;
        let end = match clock {
            _ if first == second && self.form.halves().is_none() => start,
            // The size of a time is in seconds, or is a length of time.
            Some(_) if self.form.halves().is_some() => {
                match (record.cell(second).is_number(), self.unit) {
                    (true, Some(unit)) => length_in(unit, record, second, decimal)?,
                    (true, None) if self.form.is_interval() => {
                        let cause = Cause::wrong_kind(
                            &record.text(second),
                            "a length of time such as 1:30",
                        );
                        return Err(record.fault(second, cause));
                    }
                    (true, None) => self.value(record, second, None, decimal)?,
                    (false, _) => self.value(record, second, Some(Clock::Elapsed), decimal)?,
                }
            }
            _ => self.value(record, second, clock, decimal)?,
        };
        // What starts in a day and ends at 00:00 ends with that day.
        if clock == Some(Clock::Elapsed) && self.form.halves().is_none() && end.0 == 0.0 {
            if start.0 > 0.0 {
                return Ok([start, (DAY as f64, end.1.map(|end| Moment { seconds: DAY, ..end }))]);
            }
            if start.0 == 0.0 && first != second && !end.1.is_some_and(|it| it.is_length) {
                let value = record.text(second).into_owned();
                return Err(record.fault(second, Cause::MidnightToMidnight { value }));
            }
        }
        Ok([start, end])
    }

    #[inline(always)]
    pub(crate) fn value(
        &self,
        record: &dyn Record<'_>,
        column: usize,
        clock: Option<Clock>,
        decimal: Decimal,
    ) -> Result<(f64, Option<Moment>), Fault> {
        if clock.is_none() {
            let blame = |fault| self.not_a_number(record, column, fault);
            return Ok((record.number(column, decimal).map_err(blame)?, None));
        }
        let moment =
            self.moment(record.cell(column), clock).map_err(|it| record.fault(column, it))?;
        Ok((Exact::from(moment).rounded(), Some(moment)))
    }

    fn moment(&self, cell: Cell<'_>, clock: Option<Clock>) -> Result<Moment, Cause> {
        let moment = match &cell {
            Cell::Time(moment) => Some(*moment),
            Cell::Text(text) => date_text::parse(text, self.date_order),
            _ => None,
        };
        moment.filter(|it| Some(it.clock) == clock).ok_or_else(|| {
            other_clock(&cell, clock).unwrap_or_else(|| match cell.into_text().into_owned() {
                value if value.is_empty() || value == "NaT" => Cause::Missing,
                value if date_text::is_time(&value) => Cause::OtherDateOrder { value },
                value => Cause::NotATime { value },
            })
        })
    }

    /// Says more of a `fault` in a number, where the cell is or could have been a time.
    #[cold]
    fn not_a_number(&self, record: &dyn Record<'_>, column: usize, fault: Fault) -> Fault {
        let cause = other_clock(&record.cell(column), None).or_else(|| match fault.cause() {
            Cause::NotANumber { value } if self.form.is_interval() => Some(Cause::wrong_kind(
                value,
                "a number, a date or a time such as 2026-03-02T09:30+01:00",
            )),
            _ => None,
        });
        cause.map_or(fault, |cause| record.fault(column, cause))
    }
}

/// A number of `unit`s as a length of time, to the nanosecond.
fn length_in(
    unit: i64,
    record: &dyn Record<'_>,
    column: usize,
    decimal: Decimal,
) -> Result<(f64, Option<Moment>), Fault> {
    let nanos = (record.number(column, decimal)? * unit as f64).round();
    if nanos.abs() >= i64::MAX as f64 {
        return Err(
            record.fault(column, Cause::geometry(&record.text(column), "is too long a time"))
        );
    }
    let exact = Exact::of(&record.cell(column), decimal).and_then(|it| it.whole_multiple(unit));
    let length = Moment::new(exact.unwrap_or(nanos as i64), TimeUnit::Nanosecond, Clock::Elapsed);
    Ok((Exact::from(length).rounded(), Some(length)))
}

/// The complaint if a cell is a coordinate, but not of `clock`.
#[cold]
fn other_clock(cell: &Cell<'_>, clock: Option<Clock>) -> Option<Cause> {
    let found = plural(clock_of(cell).filter(|&found| found != clock)?);
    Some(Cause::OtherClock {
        value: cell.clone().into_text().into_owned(),
        found,
        expected: plural(clock),
    })
}
