//! A sheet's values, and their spelling as text.

use calamine::ExcelDateTime;
use jiff::civil::{DateTime, Time, date};
use rectsolve_columns::parts::{EXACT_DIGITS, is_number, parse, push_number};
use rectsolve_columns::{Cell, Clock, Decimal, Moment, TimeUnit, Value};
use std::borrow::Cow;
use std::fmt::Write;

const DAY_MILLISECONDS: f64 = 86_400_000.0;
/// Excel's numbers for 1900-03-01, before which its calendar is wrong, and for 10000-01-01.
const DATES: std::ops::Range<f64> = 61.0..2_958_466.0;
/// Excel's number for 1970-01-01.
const UNIX_EPOCH: f64 = 25_569.0;
/// Excel's number for 1904-01-01, from which some workbooks count.
const MAC_EPOCH: f64 = 1462.0;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Typed {
    Text(Box<str>),
    /// A formula that was saved without its result. It is copied as text.
    Uncomputed(Box<str>),
    Number(f64),
    Flag(bool),
    /// Days as Excel counts them from 1900.
    Date(f64),
    /// A time of day or a length of time, in days.
    Elapsed(f64),
}

impl Typed {
    /// A time alone is a date within the first days, and may run past midnight.
    pub(super) fn from_time(time: ExcelDateTime, counts_from_1904: bool) -> Self {
        let days = time.as_f64();
        let date = if counts_from_1904 { days + MAC_EPOCH } else { days };
        if days.abs() < DATES.end && (time.is_duration() || (0.0..DATES.start).contains(&days)) {
            Self::Elapsed(days)
        } else if DATES.contains(&date) {
            Self::Date(date)
        } else {
            Self::Number(days)
        }
    }

    /// What a table's cell is in a sheet. Whatever a type would change stays text.
    pub(super) fn from_text(text: &str, decimal: Decimal) -> Self {
        let number = || plain_number(text, decimal).map(Self::Number);
        number().or_else(|| iso_time(text)).unwrap_or_else(|| Self::Text(text.into()))
    }

    /// A sheet has no offsets from UTC and nothing finer than a millisecond, so those stay text.
    pub(super) fn from_moment(time: Moment) -> Self {
        let days = (time.nanoseconds() / 1_000_000) as f64 / DAY_MILLISECONDS;
        match time.clock() {
            _ if time.nanoseconds() % 1_000_000 != 0 => Self::Text(time.to_string().into()),
            Clock::Elapsed => Self::Elapsed(days),
            Clock::Local if DATES.contains(&(days + UNIX_EPOCH)) => Self::Date(days + UNIX_EPOCH),
            _ => Self::Text(time.to_string().into()),
        }
    }

    /// What a new column holds, unless that is nothing.
    pub(super) fn of(value: &Value<'_>) -> Option<Self> {
        match value {
            Value::Number(number) => Some(Self::Number(*number)),
            Value::Text(text) => Some(Self::Text(text.as_ref().into())),
            Value::Time(time) => Some(Self::from_moment(*time)),
            _ => None,
        }
    }

    pub(super) fn cell(&self) -> Cell<'_> {
        match self {
            Self::Text(text) | Self::Uncomputed(text) => Cell::Text(text.trim().into()),
            Self::Number(number) => Cell::Number(*number),
            Self::Flag(flag) => Cell::Flag(*flag),
            Self::Date(days) => Cell::Time(moment(days - UNIX_EPOCH, Clock::Local)),
            Self::Elapsed(days) => Cell::Time(moment(*days, Clock::Elapsed)),
        }
    }

    /// Appends the value as a table has it. Text that a spreadsheet would run gets an apostrophe.
    pub(super) fn spell(&self, out: &mut String) {
        match (self, self.cell()) {
            (Self::Text(text) | Self::Uncomputed(text), _) if could_be_formula(text.trim()) => {
                out.extend(["'", text.trim_start()]);
            }
            (Self::Text(text), _) => out.push_str(text),
            (Self::Number(number), _) => push_number(*number, Decimal::Point, out),
            (Self::Flag(flag), _) => out.push_str(if *flag { "TRUE" } else { "FALSE" }),
            // Writing to a string cannot fail.
            (_, Cell::Time(moment)) => _ = write!(out, "{moment}"),
            _ => {}
        }
    }

    /// The same on one line, with no control character.
    pub(super) fn spell_flat(&self, out: &mut String) {
        let start = out.len();
        self.spell(out);
        if out[start..].contains(char::is_control) {
            let spelled = out.split_off(start);
            let words = spelled.split(char::is_control).filter(|word| !word.is_empty());
            out.push_str(&Vec::from_iter(words).join(" "));
        }
    }
}

/// One spelling for a cell's value, whether it comes from a table or from a sheet.
pub(crate) fn respelled<'a>(text: &str, decimal: Decimal) -> Cow<'a, str> {
    let mut spelled = String::new();
    Typed::from_text(text, decimal).spell_flat(&mut spelled);
    spelled.into()
}

/// To the millisecond, which is all that Excel shows and a float of days holds.
fn moment(days: f64, clock: Clock) -> Moment {
    Moment::new((days * DAY_MILLISECONDS).round() as i64, TimeUnit::Millisecond, clock)
}

/// A spreadsheet computes whatever starts with a sign, except a number or signs alone.
fn could_be_formula(text: &str) -> bool {
    const SIGNS: [char; 3] = ['+', '-', '@'];
    let is_term = || text.contains(char::is_alphanumeric) && !is_number(text);
    text.starts_with('=') || (text.starts_with(SIGNS) && (is_term() || text.contains(['(', '!'])))
}

/// A number with no leading zero, plus sign or grouping. Excel would round a long whole one.
pub(super) fn plain_number(text: &str, decimal: Decimal) -> Option<f64> {
    let mark = if decimal == Decimal::Comma { ',' } else { '.' };
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let whole = unsigned.split(mark).next()?;
    // `1e5` may as well be a part's name, and `1e-05` may not.
    let whole = whole
        .split_once(['e', 'E'])
        .filter(|(_, it)| it.starts_with(['+', '-']))
        .map_or(whole, |it| it.0);
    let is_plain = (1..=EXACT_DIGITS).contains(&whole.len())
        && whole.bytes().all(|byte| byte.is_ascii_digit())
        && (whole == "0" || !whole.starts_with('0'));
    is_plain.then(|| parse(text, decimal)).flatten().filter(|number| number.is_finite())
}

/// An ISO date, time or both, with no offset and nothing finer than a millisecond.
fn iso_time(text: &str) -> Option<Typed> {
    let bytes = text.as_bytes();
    let is_plain_time =
        |time: &[u8]| time.iter().all(|it| it.is_ascii_digit() || b":.".contains(it));
    let days = |time: jiff::SignedDuration| {
        let is_coarse = time.subsec_nanos() % 1_000_000 == 0;
        is_coarse.then(|| time.as_millis() as f64 / DAY_MILLISECONDS)
    };
    if bytes.get(2) == Some(&b':') && is_plain_time(bytes) {
        return days(text.parse::<Time>().ok()?.duration_since(Time::MIN)).map(Typed::Elapsed);
    }
    let is_date = bytes.get(4) == Some(&b'-') && is_plain_time(bytes.get(11..).unwrap_or_default());
    let civil: DateTime = is_date.then(|| text.parse().ok())??;
    let days = days(civil.duration_since(date(1899, 12, 30).into()))?;
    DATES.contains(&days).then_some(Typed::Date(days))
}
