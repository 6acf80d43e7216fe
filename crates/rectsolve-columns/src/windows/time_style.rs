//! Spells a date or a time as another one is spelled.

use crate::date_text::{self, MONTHS, WEEKDAYS};
use crate::moment::DAY;
use crate::{Clock, DateOrder, Moment};
use jiff::SignedDuration;
use jiff::civil::date;

/// The finest field that a time needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precision {
    #[default]
    Day,
    Hour,
    Minute,
    Second,
    /// So many digits of a second.
    Fraction(usize),
}

impl Precision {
    pub(super) fn of(time: Moment) -> Self {
        match time {
            Moment { nanos: 0, seconds, .. } if seconds % DAY == 0 => Self::Day,
            Moment { nanos: 0, seconds, .. } if seconds % 3600 == 0 => Self::Hour,
            Moment { nanos: 0, seconds, .. } if seconds % 60 == 0 => Self::Minute,
            Moment { nanos: 0, .. } => Self::Second,
            Moment { nanos, .. } if nanos % 1_000_000 == 0 => Self::Fraction(3),
            Moment { nanos, .. } if nanos % 1000 == 0 => Self::Fraction(6),
            _ => Self::Fraction(9),
        }
    }
}

/// What a run of digits, of letters or of other characters stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Field {
    Literal,
    Weekday,
    Year,
    Month,
    MonthName,
    Day,
    /// The `nd` of `2nd`.
    Ordinal,
    /// The hours, and whatever finer fields there are.
    Time,
    /// `am` or `p.m.`.
    Half,
    Offset,
}

type Pattern<'a> = Vec<(Field, &'a str)>;

/// What only a whole column tells of its spelling: `12/25` does not show whether May is `05`.
#[derive(Debug)]
pub(super) struct TimeStyle {
    order: Option<DateOrder>,
    precision: Precision,
    /// For days, months and hours, whether a number below 10 has a zero, if an example shows it.
    zeros: [Option<bool>; 3],
    /// Whether `May` is a whole name.
    has_long_months: bool,
}

impl TimeStyle {
    pub(super) fn new(
        examples: impl Iterator<Item = impl AsRef<str>>,
        order: Option<DateOrder>,
        precision: Precision,
    ) -> Self {
        let (mut zeros, mut has_long_months) = ([None; 3], false);
        for example in examples {
            for (field, text) in pattern(example.as_ref(), order).unwrap_or_default() {
                has_long_months |= field == Field::MonthName && text.len() > "Sept".len();
                let kind =
                    [Field::Day, Field::Month, Field::Time].iter().position(|it| *it == field);
                let digits = text.bytes().take_while(u8::is_ascii_digit).count();
                if let Some(kind) = kind.filter(|_| digits == 1 || text.starts_with('0')) {
                    zeros[kind].get_or_insert(digits == 2);
                }
            }
        }
        Self { order, precision, zeros, has_long_months }
    }

    /// `time` as a window's start is spelled, or its end if only that has a time of day. Where that
    /// would not read back the same, as in ISO 8601.
    pub(super) fn spell(&self, time: Moment, [start, end]: [&str; 2]) -> String {
        let has_time = |text: &str| text.contains(':');
        let example = if has_time(end) && !has_time(start) { end } else { start };
        let reads_back = |text: &String| date_text::parse(text, self.order) == Some(time);
        self.like(example, time).filter(reads_back).unwrap_or_else(|| time.to_string())
    }

    fn like(&self, example: &str, time: Moment) -> Option<String> {
        let mut pattern = pattern(example, self.order)?;
        let find = |pattern: &Pattern<'_>, field| pattern.iter().position(|it| it.0 == field);
        if find(&pattern, Field::Time).is_none() && self.precision > Precision::Day {
            pattern.extend([(Field::Literal, " "), (Field::Time, "00:00")]);
        }
        let offset = match find(&pattern, Field::Offset) {
            Some(at) => {
                let local = example[..example.len() - pattern[at].1.len()].trim_end();
                let [local, utc] = [local, example].map(|it| date_text::parse(it, self.order));
                local?.seconds - utc?.seconds
            }
            None => 0,
        };
        let seconds = time.seconds + offset;
        let civil = date(1970, 1, 1)
            .checked_add(SignedDuration::from_secs(seconds - seconds.rem_euclid(DAY)))
            .ok()?;
        let in_day = if time.clock == Clock::Elapsed { seconds } else { seconds.rem_euclid(DAY) };
        let [has_halves, has_name] =
            [Field::Half, Field::MonthName].map(|it| find(&pattern, it).is_some());
        let [day_zero, month_zero, hour_zero] = self.zeros;
        let padded =
            |number: i8, zero: bool| format!("{number:0width$}", width = 1 + usize::from(zero));
        let spelled = pattern.iter().map(|&(field, text)| match field {
            Field::Literal | Field::Offset => text.to_owned(),
            Field::Weekday => name(
                WEEKDAYS[civil.weekday().to_monday_zero_offset() as usize],
                text,
                text.len() > 5,
            ),
            Field::Year if text.len() == 2 => format!("{:02}", civil.year() % 100),
            Field::Year => format!("{:04}", civil.year()),
            Field::Month => padded(civil.month(), month_zero.or(day_zero).unwrap_or(true)),
            Field::MonthName => {
                let is_long = text.len() > 3 && !text.eq_ignore_ascii_case("sept");
                name(MONTHS[civil.month() as usize - 1], text, is_long || self.has_long_months)
            }
            Field::Day => padded(civil.day(), day_zero.or(month_zero).unwrap_or(!has_name)),
            Field::Ordinal => ordinal(civil.day()).to_owned(),
            Field::Time => {
                let hours = if has_halves { (in_day / 3600 + 11) % 12 + 1 } else { in_day / 3600 };
                let width = 1 + usize::from(hour_zero.unwrap_or(!has_halves));
                format!("{hours:0width$}{}", self.after_hours(text, in_day, time.nanos, offset))
            }
            Field::Half if in_day < DAY / 2 => text.replace('p', "a").replace('P', "A"),
            Field::Half => text.replace('a', "p").replace('A', "P"),
        });
        Some(spelled.collect())
    }

    /// The fields after the hours: those of the `example`, and any more that the column needs.
    fn after_hours(&self, example: &str, seconds: i64, nanos: i32, offset: i64) -> String {
        let (whole, digits) = example.split_once(['.', ',']).unwrap_or((example, ""));
        let shown = match whole.matches(':').count() {
            _ if !digits.is_empty() => Precision::Fraction(digits.len()),
            0 if offset % 3600 == 0 => Precision::Hour,
            0 | 1 => Precision::Minute,
            _ => Precision::Second,
        };
        let (minutes, seconds) = (seconds / 60 % 60, seconds % 60);
        match shown.max(self.precision) {
            Precision::Day | Precision::Hour => String::new(),
            Precision::Minute => format!(":{minutes:02}"),
            Precision::Second => format!(":{minutes:02}:{seconds:02}"),
            Precision::Fraction(digits) => {
                let mark = if example.contains(',') { ',' } else { '.' };
                format!(":{minutes:02}:{seconds:02}{mark}{:.digits$}", format!("{nanos:09}"))
            }
        }
    }
}

/// The fields of a date or a time that [`date_text`] reads.
fn pattern(example: &str, order: Option<DateOrder>) -> Option<Pattern<'_>> {
    let is_dated = date_text::parse(example, order)?.clock != Clock::Elapsed;
    let (mut fields, mut rest) = (Pattern::new(), example);
    let mut missing = if is_dated { 3 } else { 0 };
    while let Some(first) = rest.chars().next() {
        let has_time = fields.iter().any(|it| it.0 == Field::Time);
        let run = |test: fn(char) -> bool| rest.find(|it| !test(it)).unwrap_or(rest.len());
        let word = rest[..run(|it| it.is_ascii_alphabetic())].to_ascii_lowercase();
        let is_among =
            |names: &[&str]| word.len() > 2 && names.iter().any(|it| it.starts_with(&word));
        let (field, length) = match first {
            'a' | 'p' | 'A' | 'P' if has_time => (Field::Half, if word.len() == 2 { 2 } else { 4 }),
            _ if has_time && !first.is_whitespace() => (Field::Offset, rest.len()),
            '0'..='9' if missing == 0 => {
                (Field::Time, run(|it| it.is_ascii_digit() || ":.,".contains(it)))
            }
            '0'..='9' => (Field::Day, run(|it| it.is_ascii_digit())),
            _ if is_among(&WEEKDAYS) => (Field::Weekday, word.len()),
            _ if is_among(&MONTHS) => (Field::MonthName, word.len()),
            _ if ["st", "nd", "rd", "th"].contains(&word.as_str()) => (Field::Ordinal, 2),
            _ => (Field::Literal, first.len_utf8()),
        };
        missing -= usize::from(missing > 0 && matches!(field, Field::Day | Field::MonthName));
        let (text, after) = rest.split_at_checked(length)?;
        fields.push((field, text));
        rest = after;
    }
    let mut numbers = Vec::from_iter(fields.iter_mut().filter(|it| it.0 == Field::Day));
    let roles: &[Field] = match (numbers.len(), numbers.first().is_some_and(|it| it.1.len() == 4)) {
        _ if missing > 0 => return None,
        (2, true) => &[Field::Year, Field::Day],
        (2, false) => &[Field::Day, Field::Year],
        (_, true) => &[Field::Year, Field::Month, Field::Day],
        _ if order == Some(DateOrder::MonthFirst) => &[Field::Month, Field::Day, Field::Year],
        _ => &[Field::Day, Field::Month, Field::Year],
    };
    numbers.iter_mut().zip(roles).for_each(|(number, &role)| number.0 = role);
    Some(fields)
}

/// A `whole` name in lower case, in the case of the `example`, and cut unless it `is_long`.
fn name(whole: &str, example: &str, is_long: bool) -> String {
    let cased = |(at, letter): (usize, char)| match example.as_bytes()[at.min(1)] {
        b'A'..=b'Z' => letter.to_ascii_uppercase(),
        _ => letter,
    };
    whole.char_indices().take(if is_long { whole.len() } else { 3 }).map(cased).collect()
}

fn ordinal(day: i8) -> &'static str {
    match day {
        1 | 21 | 31 => "st",
        2 | 22 => "nd",
        3 | 23 => "rd",
        _ => "th",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The time that is so many `seconds` after the `example`, in its spelling.
    fn later(example: &str, seconds: i64, order: DateOrder) -> String {
        let start = date_text::parse(example, Some(order)).unwrap();
        let time = Moment { seconds: start.seconds + seconds, ..start };
        TimeStyle::new([example].iter(), Some(order), Precision::of(time)).spell(time, [example; 2])
    }

    #[test]
    fn a_later_time_keeps_the_spelling() {
        for (example, seconds, expected) in [
            ("2030-05-01 09:00", 1800, "2030-05-01 09:30"),
            ("2030-05-01T23:00:00+05:30", 3600, "2030-05-02T00:00:00+05:30"),
            ("2030-05-01T09:00:00.000Z", 61, "2030-05-01T09:01:01.000Z"),
            ("2030-05-01", DAY, "2030-05-02"),
            ("2030-05-01", 3600, "2030-05-01 01:00"),
            ("2030-05-01 09:00", 5, "2030-05-01 09:00:05"),
            ("31.05.2030 8:00", DAY, "01.06.2030 8:00"),
            ("30/4/30 08:15", DAY, "1/5/30 08:15"),
            ("Tue, 30 Apr 2030 11:30 a.m.", DAY + 3600, "Wed, 1 May 2030 12:30 p.m."),
            ("Tuesday, April 30th, 2030 9PM", 33 * DAY, "Sunday, June 2nd, 2030 9PM"),
            ("01-MAY-2030", 31 * DAY, "01-JUN-2030"),
            ("9:00", 16 * 3600, "25:00"),
            ("9am", 5400, "10:30am"),
        ] {
            assert_eq!(later(example, seconds, DateOrder::DayFirst), expected);
        }
        assert_eq!(later("5/31/2030 11:00 PM", 3600, DateOrder::MonthFirst), "6/1/2030 12:00 AM");
    }

    #[test]
    fn what_would_be_misread_is_written_in_full() {
        assert_eq!(later("11 pm", 7200, DateOrder::DayFirst), "25:00:00");
        assert_eq!(later("31/12/68", DAY, DateOrder::DayFirst), "2069-01-01");
        assert_eq!(later("20300501T090000Z", 60, DateOrder::DayFirst), "2030-05-01T09:01:00Z");
    }
}
