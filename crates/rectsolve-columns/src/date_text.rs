//! Dates and times as people write them. jiff reads ISO 8601, and knows the calendar.

use crate::moment::DAY;
use crate::{Clock, DateOrder, Moment};
use jiff::SignedDuration;
use jiff::civil::{Date, Time};
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;

pub(crate) const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
pub(crate) const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// Years of two digits run from 1969 to 2068, as in POSIX.
const FIRST_SHORT_YEAR: i64 = 1969;

/// Whether a trimmed cell is a date or a time, with either the day or the month first.
pub fn is_time(text: &str) -> bool {
    in_both_orders(text) != [None; 2]
}

/// What a cell says with the day first, and with the month first.
pub(crate) fn in_both_orders(text: &str) -> [Option<Moment>; 2] {
    [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| parse(text, Some(order)))
}

/// The first and the last number of a date such as `26/03/02`, if those could be its year and day.
pub(crate) fn as_year_and_day(text: &str) -> Option<(i64, i64)> {
    let mut scanner = Scanner(text.as_bytes());
    scanner.skip_weekday();
    let (first, _) = scanner.number().filter(|&(_, digits)| digits == 2)?;
    let (_, month, day) = scanner.rest_of_numbers(first, true, None)?;
    ((1..=12).contains(&month) && (1..=31).contains(&day)).then_some((first, day))
}

/// The date or time in a trimmed cell. No number is one, nor is `01/02/2026` without an `order`.
#[inline]
pub(crate) fn parse(text: &str, order: Option<DateOrder>) -> Option<Moment> {
    let bytes = text.as_bytes();
    let looks_iso = bytes.len() >= 10 && (bytes[4] == b'-' || bytes[8] == b'T');
    looks_iso.then(|| iso(bytes)).flatten().or_else(|| {
        let whole = |read: &dyn Fn(&mut Scanner<'_>) -> Option<Moment>| {
            let mut scanner = Scanner(bytes);
            read(&mut scanner).filter(|_| scanner.0.is_empty())
        };
        whole(&|it| it.dated(order)).or_else(|| whole(&|it| it.elapsed()))
    })
}

fn iso(text: &[u8]) -> Option<Moment> {
    let pieces = Pieces::parse(text).ok()?;
    let offset = pieces.to_numeric_offset();
    // A zone's name alone would need a database of zones.
    let is_known = offset.is_some() || pieces.time_zone_annotation().is_none();
    let time = pieces.time().map_or(SignedDuration::ZERO, |it| it.duration_since(Time::MIN));
    is_known.then(|| Moment::on(pieces.date(), time, offset))
}

/// The text that is still to be read.
#[derive(Clone, Copy)]
struct Scanner<'a>(&'a [u8]);

impl Scanner<'_> {
    fn skip_weekday(&mut self) {
        if self.name(&WEEKDAYS).is_some() {
            self.skip(b".,");
        }
    }

    fn dated(&mut self, order: Option<DateOrder>) -> Option<Moment> {
        self.skip_weekday();
        let day = self.date(order)?;
        if self.0.is_empty() {
            return Some(Moment::on(day, SignedDuration::ZERO, None));
        }
        let before = self.0.len();
        self.skip(b",T");
        let time = (self.0.len() < before).then(|| self.time())??;
        self.skip(b"");
        let offset = if self.0.is_empty() { None } else { Some(self.offset()?) };
        (time <= SignedDuration::from_secs(DAY)).then(|| Moment::on(day, time, offset))
    }

    /// A time of day, with hours past 24 as in timetables; or pandas's `1 days 02:00:00`.
    fn elapsed(&mut self) -> Option<Moment> {
        // Nobody gives a time of day in days, or midnight in fractions of a second.
        let ends_in_digit = self.0.last().is_some_and(u8::is_ascii_digit);
        let has_fraction = self.0.iter().any(|byte| b".,".contains(byte));
        let days = self.attempt(|it| {
            let (days, _) = it.number()?;
            it.skip(b"");
            (it.word("days") || it.word("day")).then_some(days)
        });
        self.skip(if days.is_some() { b"," } else { b"" });
        let time =
            if days.is_some() && self.0.is_empty() { SignedDuration::ZERO } else { self.time()? };
        let seconds = days.unwrap_or(0) * DAY + time.as_secs();
        let is_length = days.is_some() || (has_fraction && ends_in_digit);
        Some(Moment { seconds, nanos: time.subsec_nanos(), clock: Clock::Elapsed, is_length })
    }

    fn date(&mut self, order: Option<DateOrder>) -> Option<Date> {
        let (year, month, day) = if let Some(month) = self.name(&MONTHS) {
            self.skip(b".-");
            let (day, _) = self.number()?;
            self.skip_ordinal(b",-");
            (self.year()?, month, day)
        } else {
            let (first, digits) = self.number()?;
            let named = self.attempt(|it| {
                it.skip_ordinal(b"./-");
                it.name(&MONTHS).inspect(|_| it.skip(b".,/-"))
            });
            match (named, digits) {
                (Some(month), 4) => (first, month, self.number()?.0),
                (Some(month), 1 | 2) => (self.year()?, month, first),
                (None, 1 | 2 | 4) => self.rest_of_numbers(first, digits == 4, order)?,
                _ => return None,
            }
        };
        Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()
    }

    /// The year, month and day of a date in numbers, of which the `first` has been read.
    fn rest_of_numbers(
        &mut self,
        first: i64,
        is_year: bool,
        order: Option<DateOrder>,
    ) -> Option<(i64, i64, i64)> {
        let mark = self.one_of(b"-/.")?;
        self.skip(b"");
        let (second, digits) = self.number().filter(|&(_, digits)| digits <= 2)?;
        if is_year && mark == b'-' && digits == 2 && self.0.is_empty() {
            return Some((first, second, 1));
        }
        self.one_of(&[mark])?;
        self.skip(b"");
        if is_year {
            return Some((first, second, self.number()?.0));
        }
        let before = self.0.len();
        // In `26-03-02` the year could as well be first.
        let year = self.year().filter(|_| mark != b'-' || before - self.0.len() == 4)?;
        Some(if order? == DateOrder::DayFirst {
            (year, second, first)
        } else {
            (year, first, second)
        })
    }

    fn year(&mut self) -> Option<i64> {
        match self.number()? {
            (year, 4) => Some(year),
            (year, 2) => Some(FIRST_SHORT_YEAR + (year - FIRST_SHORT_YEAR).rem_euclid(100)),
            _ => None,
        }
    }

    /// `9:30`, `9:30:15.5`, `9:30 pm` or `9pm`.
    fn time(&mut self) -> Option<SignedDuration> {
        let (mut hour, _) = self.number()?;
        let minute = self.attempt(Self::sixtieths);
        let second = self.attempt(Self::sixtieths);
        let fraction =
            second.and_then(|_| self.attempt(|it| it.one_of(b".,").and_then(|_| it.number())));
        let nanos = fraction.map_or(0, |(digits, count)| digits * 10_i64.pow(9 - count as u32));
        match self.attempt(Self::is_afternoon) {
            Some(is_afternoon) if (1..=12).contains(&hour) => {
                hour = hour % 12 + 12 * i64::from(is_afternoon)
            }
            None if minute.is_some() => {}
            _ => return None,
        }
        let seconds = 3600 * hour + 60 * minute.unwrap_or(0) + second.unwrap_or(0);
        Some(SignedDuration::new(seconds, nanos as i32))
    }

    fn sixtieths(&mut self) -> Option<i64> {
        self.one_of(b":")?;
        self.number().filter(|&(value, digits)| digits == 2 && value < 60).map(|(value, _)| value)
    }

    fn is_afternoon(&mut self) -> Option<bool> {
        self.skip(b"");
        let half = self.one_of(b"aApP")?;
        (self.word("m") || self.word(".m.")).then_some(half.eq_ignore_ascii_case(&b'p'))
    }

    /// `Z`, `UTC`, `+01:00`, `-0500` or `GMT+1`.
    fn offset(&mut self) -> Option<Offset> {
        if (self.word("z") || self.word("utc") || self.word("gmt")) && self.0.is_empty() {
            return Some(Offset::UTC);
        }
        let sign = if self.one_of(b"+-")? == b'-' { -1 } else { 1 };
        let minutes = match self.number()? {
            (both, 4) if both % 100 < 60 => both / 100 * 60 + both % 100,
            (hours, 1 | 2) => hours * 60 + self.attempt(Self::sixtieths).unwrap_or(0),
            _ => return None,
        };
        Offset::from_seconds(sign * 60 * minutes as i32).ok()
    }

    /// The number from 1 of the name that comes next, whole or cut to three letters or more.
    fn name(&mut self, names: &[&str]) -> Option<i64> {
        let letters = self.0.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let (word, rest) = self.0.split_at((letters >= 3).then_some(letters)?);
        let fits = |name: &&str| {
            name.as_bytes().get(..letters).is_some_and(|it| it.eq_ignore_ascii_case(word))
        };
        let at = names.iter().position(fits)?;
        self.0 = rest;
        Some(at as i64 + 1)
    }

    /// One to nine digits: their value and their count.
    #[inline]
    fn number(&mut self) -> Option<(i64, usize)> {
        let count = self.0.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let (digits, rest) = self.0.split_at((1..=9).contains(&count).then_some(count)?);
        self.0 = rest;
        Some((digits.iter().fold(0, |value, digit| 10 * value + i64::from(digit - b'0')), count))
    }

    /// Skips the `nd` of `2nd`, then spaces and `marks`.
    fn skip_ordinal(&mut self, marks: &[u8]) {
        if self.0.first().is_some_and(u8::is_ascii_alphabetic) {
            _ = ["st", "nd", "rd", "th"].into_iter().any(|suffix| self.word(suffix));
        }
        self.skip(marks);
    }

    /// Skips `marks` and spaces, also the unbreakable ones that stand before `PM`.
    #[inline]
    fn skip(&mut self, marks: &[u8]) {
        loop {
            self.0 = match self.0 {
                [b' ', rest @ ..] | [0xc2, 0xa0, rest @ ..] | [0xe2, 0x80, 0xaf, rest @ ..] => rest,
                [byte, rest @ ..] if marks.iter().any(|mark| mark == byte) => rest,
                _ => return,
            };
        }
    }

    #[inline]
    fn one_of(&mut self, bytes: &[u8]) -> Option<u8> {
        let (&next, rest) = self.0.split_first()?;
        bytes.iter().copied().find(|&byte| byte == next).inspect(|_| self.0 = rest)
    }

    fn word(&mut self, word: &str) -> bool {
        let split = self.0.split_at_checked(word.len());
        let found = split.filter(|(start, _)| start.eq_ignore_ascii_case(word.as_bytes()));
        found.inspect(|(_, rest)| self.0 = rest).is_some()
    }

    /// Moves on only if `read` succeeds.
    #[inline]
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut copy = *self;
        read(&mut copy).inspect(|_| *self = copy)
    }
}

#[cfg(test)]
mod tests;
