//! A shape whose numbers, dates or times have a column each.

use crate::axes;
use crate::error::Fault;
use crate::names::{Axis, Form};
use crate::sample::Sample;
use crate::shape::Found;
use crate::sum::{Exact, sum};
use crate::table::Record;
use crate::{Axes, Cause, Cell, Clock, ColumnError, DateOrder, Decimal, Moment, OPEN_END, Rect};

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
    /// The nanoseconds that a plain number counts as an interval's length, where its name says so.
    pub(crate) unit: Option<i64>,
    pub(crate) open_ends: bool,
    pub(crate) either_order: bool,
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
        let (clocks, open_ends, either_order) = ([None; 2], false, false);
        Self { form, columns, axis, clocks, date_order: None, unit: None, open_ends, either_order }
    }

    pub(crate) fn axes(&self) -> Axes {
        Axes { is_interval: self.form.is_interval(), clocks: self.clocks }
    }

    /// An axis's two sides, or its position and its size. An interval has no y.
    #[inline]
    pub(crate) fn columns_along(&self, axis: usize) -> Option<[usize; 2]> {
        match self.form {
            Form::Point => Some([self.columns[axis]; 2]),
            Form::Interval | Form::StartAndLength => {
                (axis == 0).then(|| [self.columns[0], self.columns[1]])
            }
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
        let [low, high] = self.form.halves().map_or([first, second], sides);
        let is_backwards = low.zip(high).is_some_and(|(low, high)| high.is_less_than(low));
        if is_backwards { [high, low] } else { [low, high] }
    }

    #[inline(always)]
    fn span(&self, record: &dyn Record<'_>, axis: usize, decimal: Decimal) -> Result<Span, Fault> {
        let Some(columns) = self.columns_along(axis) else {
            return Ok(Span { typed: [0.0, 1.0], in_floats: [0.0, 1.0], is_fine: false });
        };
        let [(first, start), (second, end)] = match self.values(record, columns, axis, decimal) {
            Ok(values) => values,
            Err(fault) => return self.open_span(record, columns, axis, decimal, fault),
        };
        let is_fine = is_fine(start) || is_fine(end);
        let Some(halves) = self.form.halves() else {
            let typed = match first <= second {
                true => [first, second],
                false if self.either_order => [second, first],
                false => return Err(self.inverted(record, columns, axis)),
            };
            return Ok(Span { typed, in_floats: typed, is_fine });
        };
        let halves = if second < 0.0 { [halves[1], halves[0]] } else { halves };
        let (base, size) = (cell(record, columns[0], start), cell(record, columns[1], end));
        let typed = halves.map(|it| if it == 0 { first } else { sum(&base, it, &size, decimal) });
        let cause = if second < 0.0 && !self.either_order {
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

    /// The span of cells that have a `fault`, if that is only an end with no value.
    #[cold]
    fn open_span(
        &self,
        record: &dyn Record<'_>,
        [first, second]: [usize; 2],
        axis: usize,
        decimal: Decimal,
        fault: Fault,
    ) -> Result<Span, Fault> {
        let has_end = !matches!(self.form, Form::Point | Form::CenterAndSize);
        match self.value(record, first, self.clocks[axis], decimal) {
            Ok(_) if !(has_end && record.cell(second).is_gap()) => Err(fault),
            Ok((start, moment)) if self.open_ends => {
                let typed = [start, OPEN_END];
                Ok(Span { typed, in_floats: typed, is_fine: is_fine(moment) })
            }
            Ok(_) => Err(fault.for_lack_of_end()),
            Err(_) => Err(fault),
        }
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

#[inline]
fn is_fine(moment: Option<Moment>) -> bool {
    moment.is_some_and(|it| it.nanos % FINEST_NANOS != 0)
}

/// A cell, of which a time has been read already.
#[inline]
fn cell<'a>(record: &dyn Record<'a>, column: usize, moment: Option<Moment>) -> Cell<'a> {
    moment.map_or_else(|| record.cell(column), Cell::Time)
}
