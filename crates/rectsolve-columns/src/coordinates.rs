//! A shape whose numbers, dates or times have a column each.

use crate::axes::{self, clock_of, plural};
use crate::error::Fault;
use crate::moment::DAY;
use crate::names::{Axis, Form, customary};
use crate::sample::Sample;
use crate::shape::Found;
use crate::sum::{Exact, sum};
use crate::table::Record;
use crate::{
    Axes, Cause, Cell, Clock, ColumnError, DateOrder, Decimal, Moment, Rect, Table, date_text,
};
use rayon::prelude::*;

/// Floats tell all microseconds apart until the year 2242.
const FINEST_NANOS: i32 = 1000;

#[derive(Clone, Debug)]
pub(crate) struct Coordinates {
    pub(crate) form: Form,
    /// Two for a point or an interval, and four for the other forms.
    pub(crate) columns: Vec<usize>,
    pub(crate) axis: Axis,
    pub(crate) clocks: [Option<Clock>; 2],
    pub(crate) date_order: Option<DateOrder>,
}

/// A shape's extent along one axis.
struct Span {
    typed: [f64; 2],
    in_floats: [f64; 2],
    /// Whether it has times that floats may not tell apart.
    is_fine: bool,
}

impl Coordinates {
    pub(crate) fn new(form: Form, columns: Vec<usize>, axis: Axis) -> Self {
        Self { form, columns, axis, clocks: [None; 2], date_order: None }
    }

    pub(crate) fn axes(&self) -> Axes {
        Axes { is_interval: self.form == Form::Interval, clocks: self.clocks }
    }

    /// An axis's two sides, or its position and its size. An interval has no y.
    #[inline]
    fn columns_along(&self, axis: usize) -> Option<[usize; 2]> {
        match self.form {
            Form::Point => Some([self.columns[axis]; 2]),
            Form::Interval => (axis == 0).then(|| [self.columns[0], self.columns[1]]),
            _ => Some([self.columns[axis], self.columns[axis + 2]]),
        }
    }

    /// The columns that place a shape along an axis, which its size does not.
    fn positions(&self, axis: usize) -> Vec<usize> {
        let count = if self.form.halves().is_some() { 1 } else { 2 };
        self.columns_along(axis).into_iter().flatten().take(count).collect()
    }

    /// Finds which axes are times, and the order of their dates unless one is `given`.
    pub(crate) fn find_clocks(
        &mut self,
        sample: &Sample<'_>,
        given: Option<DateOrder>,
    ) -> Result<(), ColumnError> {
        self.clocks = [0, 1].map(|axis| axes::usual_clock(sample, &self.positions(axis)));
        let timed = (0..2).filter(|&axis| self.clocks[axis].is_some());
        let timed: Vec<_> = timed.flat_map(|axis| self.positions(axis)).collect();
        self.date_order = if given.is_some() { given } else { axes::date_order(sample, &timed)? };
        Ok(())
    }

    /// Lets `top` and `bottom` run the way that most records have them. The others are inverted.
    pub(crate) fn orient(&mut self, table: &dyn Table, decimal: Decimal) {
        let (Form::Corners, Some([low, high])) = (self.form, self.columns_along(1)) else { return };
        let (top, bottom) = match [low, high].map(|column| customary(&table.names()[column])) {
            [a, b] if a.ends_with("top") && b.ends_with("bottom") => (low, high),
            [a, b] if a.ends_with("bottom") && b.ends_with("top") => (high, low),
            _ => return,
        };
        let vote = |record: &mut Box<dyn Record<'_> + '_>, row: usize| {
            record.load(row).ok()?;
            let side = |column| self.value(&**record, column, self.clocks[1], decimal).ok();
            let order = side(top)?.0.partial_cmp(&side(bottom)?.0)?;
            order.is_ne().then_some(order as i64)
        };
        let rows = 0..table.num_records();
        let votes = rows.clone().into_par_iter().map_init(|| table.record(), vote);
        let mut record = table.record();
        let tie_breaker = rows.into_iter().find_map(|row| vote(&mut record, row)).unwrap_or(0);
        (self.columns[1], self.columns[3], self.axis) =
            if 2 * votes.flatten().sum::<i64>() + tie_breaker > 0 {
                (bottom, top, Axis::Up)
            } else {
                (top, bottom, Axis::Down)
            };
    }

    /// A short way for the usual record: four good numbers that are a box's corners.
    #[inline]
    pub(crate) fn plain_corners(&self, record: &dyn Record<'_>, decimal: Decimal) -> Option<Rect> {
        let (Form::Corners, [None, None], &[x1, y1, x2, y2]) =
            (self.form, self.clocks, &self.columns[..])
        else {
            return None;
        };
        let number = |column| record.number(column, decimal).ok();
        let rect = Rect::new(number(x1)?, number(y1)?, number(x2)?, number(y2)?);
        (rect.x1 <= rect.x2 && rect.y1 <= rect.y2).then_some(rect)
    }

    #[inline]
    pub(crate) fn read(&self, record: &dyn Record<'_>, decimal: Decimal) -> Result<Found, Fault> {
        let (x, y) = (self.span(record, 0, decimal)?, self.span(record, 1, decimal)?);
        let rect = |[x1, x2]: [f64; 2], [y1, y2]: [f64; 2]| Rect::new(x1, y1, x2, y2);
        let typed = rect(x.typed, y.typed);
        Ok(match self.form.halves() {
            _ if x.is_fine || y.is_fine => Found::Fine(typed),
            Some(_) => Found::Summed { typed, in_floats: rect(x.in_floats, y.in_floats) },
            None => Found::Box(typed),
        })
    }

    /// A good record's two sides along an axis, each unless it has too many digits.
    pub(crate) fn exact_sides(
        &self,
        record: &dyn Record<'_>,
        axis: usize,
        decimal: Decimal,
    ) -> [Option<Exact>; 2] {
        let values = self
            .columns_along(axis)
            .and_then(|it| self.values(record, it, axis, decimal).ok().map(|found| (it, found)));
        let Some((columns, values)) = values else { return [None; 2] };
        let [first, second] =
            [0, 1].map(|at| Exact::of(&cell(record, columns[at], values[at].1), decimal));
        let sides = |halves: [i8; 2]| halves.map(|halves| first?.plus(halves, second?));
        self.form.halves().map_or([first, second], sides)
    }

    #[inline(always)]
    fn span(&self, record: &dyn Record<'_>, axis: usize, decimal: Decimal) -> Result<Span, Fault> {
        let Some(columns) = self.columns_along(axis) else {
            return Ok(Span { typed: [0.0, 1.0], in_floats: [0.0, 1.0], is_fine: false });
        };
        let [(first, start), (second, end)] = self.values(record, columns, axis, decimal)?;
        let is_fine = [start, end].iter().flatten().any(|it| it.nanos % FINEST_NANOS != 0);
        let Some(halves) = self.form.halves() else {
            if first > second {
                return Err(self.inverted(record, columns, axis));
            }
            return Ok(Span { typed: [first, second], in_floats: [first, second], is_fine });
        };
        let (base, size) = (cell(record, columns[0], start), cell(record, columns[1], end));
        let typed = halves.map(|it| if it == 0 { first } else { sum(&base, it, &size, decimal) });
        let cause = if second < 0.0 {
            Cause::NegativeSize { value: record.text(columns[1]).into_owned() }
        } else if typed.iter().all(|side| side.is_finite()) {
            let in_floats = halves.map(|halves| first + second * (f64::from(halves) / 2.0));
            return Ok(Span { typed, in_floats, is_fine });
        } else {
            Cause::geometry(
                &record.text(columns[1]),
                "takes the box past the largest finite number",
            )
        };
        Err(record.fault(columns[1], cause))
    }

    /// An axis's two cells as floats, and as moments where they are times.
    #[inline(always)]
    fn values(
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
                let clock = (!record.cell(second).is_number()).then_some(Clock::Elapsed);
                self.value(record, second, clock, decimal)?
            }
            _ => self.value(record, second, clock, decimal)?,
        };
        // What starts in a day and ends at 00:00 ends with that day.
        if clock == Some(Clock::Elapsed) && self.form.halves().is_none() && end.0 == 0.0 {
            if start.0 > 0.0 {
                return Ok([start, (DAY as f64, end.1.map(|end| Moment { seconds: DAY, ..end }))]);
            }
            if start.0 == 0.0 && first != second {
                let value = record.text(second).into_owned();
                return Err(record.fault(second, Cause::MidnightToMidnight { value }));
            }
        }
        Ok([start, end])
    }

    #[inline(always)]
    fn value(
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
            Cause::NotANumber { value } if self.form == Form::Interval => Some(Cause::wrong_kind(
                value,
                "a number, a date or a time such as 2026-03-02T09:30+01:00",
            )),
            _ => None,
        });
        cause.map_or(fault, |cause| record.fault(column, cause))
    }

    #[cold]
    fn inverted(&self, record: &dyn Record<'_>, [low, high]: [usize; 2], axis: usize) -> Fault {
        let [value, least] = [high, low].map(|column| record.text(column).into_owned());
        let of = record.names()[low].clone();
        let cause = match self.clocks[axis] {
            None if self.form != Form::Interval => Cause::Inverted { value, least, of },
            Some(Clock::Elapsed) => Cause::PastMidnight { value, start: least },
            _ => Cause::Backwards { value, start: least },
        };
        record.fault(high, cause)
    }
}

/// A cell, of which a time has been read already.
#[inline]
fn cell<'a>(record: &dyn Record<'a>, column: usize, moment: Option<Moment>) -> Cell<'a> {
    moment.map_or_else(|| record.cell(column), Cell::Time)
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
