//! Doubts about when a row takes place: anywhere in a window, or all through its last day.

use crate::axes::clock_of;
use crate::coordinates::Coordinates;
use crate::lengths::{WINDOW_ENDS, is_length, unit_of};
use crate::moment::{DAY, NANOS};
use crate::names::{Form, has_word};
use crate::sum::Exact;
use crate::{Cell, Clock, Items, OPEN_END, Rect, Warning, windows};
use foldhash::HashSet;

/// The rows that show what a column of lengths means.
const SAMPLE_ROWS: usize = 100;
/// What a length may count in units of its axis, from milliseconds to weeks.
const SCALES: [f64; 7] = [604_800.0, 86_400.0, 3600.0, 1000.0, 60.0, 1.0, 1e-3];
/// Breaks and weekends leave more of a row than this. What fills less could move within it.
const MOST_FILLED: f64 = 0.6;
/// Rounding makes a length this much more or less than its row's.
const SLACK: f64 = 0.02;

/// An interval whose end is a date with no time, which its writer may mean to be included.
#[derive(Clone, Copy, Debug)]
pub struct WholeDay {
    /// The midnight at which that date starts.
    midnight: f64,
    /// The interval's position.
    pub position: usize,
}

impl Items<'_, Rect> {
    /// Warns of an unused length that is less than the rows' own, which then are windows for it.
    #[doc(hidden)]
    pub fn doubt_about_windows(&self) -> Option<Warning> {
        let (index, names) = (&self.index, self.index.table.names());
        let coordinates = index.source.coordinates().filter(|it| it.form.halves().is_none())?;
        let ends = coordinates.columns_along(0)?;
        let is_window = ends.iter().any(|&end| has_word(&names[end], &WINDOW_ENDS));
        let is_suspect = |name: &str| {
            let is_time = coordinates.clocks[0].is_some() && unit_of(name).is_some();
            has_word(name, &["duration", "processing", "runtime"])
                || ((is_window || is_time) && is_length(name))
        };
        let leaves_room = |&column: &usize| {
            let (lengths, is_timed) = self.lengths_in(column);
            let unit = unit_of(&names[column]).filter(|_| coordinates.clocks[0].is_some());
            let scale = unit.map(|it| it as f64 / NANOS as f64).or(is_timed.then_some(1.0));
            let most = if is_window { 1.0 - SLACK } else { MOST_FILLED };
            fills_less(&lengths, scale, most, coordinates.clocks[0].is_some())
        };
        let column = index.unused(is_suspect).find(leaves_room)?;
        Some(Warning::Window { column: index.name(column) })
    }

    /// Warns if what is read as an interval's end is named as its length.
    #[doc(hidden)]
    pub fn doubt_about_ends(&self) -> Option<Warning> {
        let coordinates = self.index.source.coordinates().filter(|it| it.form == Form::Interval)?;
        let [start, end] = coordinates.columns_along(0)?.map(|column| self.index.name(column));
        let is_odd = is_length(&end) && !is_length(&start) && !has_word(&end, &["end"]);
        is_odd.then_some(Warning::LengthAsEnd { column: end })
    }

    /// For the first items, the length in `column` and their own; and whether some are times.
    fn lengths_in(&self, column: usize) -> (Vec<[f64; 2]>, bool) {
        let (mut record, mut is_timed) = (self.index.table.record(), false);
        let lengths = self.shapes.iter().zip(&self.index.rows).take(SAMPLE_ROWS).filter_map(
            |(rect, &row)| {
                record.load(row as usize).ok()?;
                let cell = record.cell(column);
                let length = match (clock_of(&cell)?, &cell) {
                    (None, _) => cell.number(self.index.decimal).ok()?,
                    (Some(Clock::Elapsed), Cell::Time(moment)) => Exact::from(*moment).rounded(),
                    (Some(Clock::Elapsed), Cell::Text(text)) => windows::seconds(text)?,
                    _ => return None,
                };
                is_timed |= !cell.is_number();
                (length > 0.0 && rect.x1 < rect.x2 && rect.x2 < OPEN_END)
                    .then_some([length, rect.x2 - rect.x1])
            },
        );
        (lengths.collect(), is_timed)
    }

    /// The intervals between two dates with no time. Where each lasts just one day, their ends are
    /// probably meant as they are read, and there are none.
    #[doc(hidden)]
    pub fn whole_days(&self) -> Vec<WholeDay> {
        let (index, day) = (&self.index, DAY as f64);
        let is_dated = |it: &&_| {
            matches!(
                it,
                Coordinates {
                    form: Form::Interval | Form::Corners,
                    clocks: [Some(Clock::Local), _],
                    ..
                }
            )
        };
        let Some([_, end]) =
            index.source.coordinates().filter(is_dated).and_then(|it| it.columns_along(0))
        else {
            return Vec::new();
        };
        let mut record = index.table.record();
        let is_date = |&(at, rect): &(usize, &Rect)| {
            [rect.x1, rect.x2].iter().all(|&it| it < OPEN_END && it % day == 0.0)
                && record.load(index.rows[at] as usize).is_ok()
                && !record.text(end).contains(':')
        };
        let dated = Vec::from_iter(self.shapes.iter().enumerate().filter(is_date));
        if dated.iter().all(|(_, it)| it.x2 - it.x1 == day) {
            return Vec::new();
        }
        dated.into_iter().map(|(position, it)| WholeDay { midnight: it.x2, position }).collect()
    }

    /// The first of `days`, which may be of another table, in which an item starts after midnight.
    #[doc(hidden)]
    pub fn first_in_use(&self, days: impl FnOnce() -> Vec<WholeDay>) -> Option<WholeDay> {
        let day = DAY as f64;
        if self.index.axes().clocks[0] != Some(Clock::Local) {
            return None;
        }
        let timed = self.shapes.iter().filter(|it| it.x1 % day != 0.0);
        timed.clone().next()?;
        let days = Some(days()).filter(|days| !days.is_empty())?;
        let in_use: HashSet<_> = timed.map(|it| (it.x1 / day).floor() as i64).collect();
        days.into_iter().find(|it| in_use.contains(&((it.midnight / day) as i64)))
    }
}

/// Whether `lengths`, each beside its row's own, fit in their rows and fill less than the `most` of
/// many. A `scale` that is not known is the greatest at which they fit.
fn fills_less(lengths: &[[f64; 2]], scale: Option<f64>, most: f64, counts_seconds: bool) -> bool {
    // A length in days may count both the first and the last.
    let fit = |scale: &f64| {
        lengths.iter().all(|[length, own]| (length - 1.0) * scale <= own * (1.0 + SLACK))
    };
    let shares = |scale: f64| lengths.iter().map(move |[length, own]| length * scale / own);
    let is_all = |&scale: &f64| shares(scale).all(|it| (it - 1.0).abs() <= SLACK);
    // Frames and seconds, say, differ by one factor in rows of all lengths.
    let is_proportional = || {
        lengths.iter().any(|it| it[1] != lengths[0][1]) && is_all(&(lengths[0][1] / lengths[0][0]))
    };
    let scale = match scale {
        None if counts_seconds => SCALES.into_iter().find(fit),
        None if SCALES.iter().any(is_all) || is_proportional() => None,
        known => known.or(Some(1.0)).filter(fit),
    };
    scale.is_some_and(|scale| {
        2 * shares(scale).filter(|&it| it < most).count() >= lengths.len().max(1)
    })
}
