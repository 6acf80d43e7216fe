//! Round values along an axis of numbers or of time, and what to call them.

use crate::caption;
use jiff::civil::{Date, DateTime, Weekday};
use jiff::{Timestamp, ToSpan, tz::Offset};

const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 86_400.0;
const MONTH: f64 = 30.4 * DAY;
/// 1970-01-05 was a Monday, on which steps of whole weeks fall.
const A_MONDAY: f64 = 4.0 * DAY;
const CLOCK_STEPS: [f64; 17] = [
    1.0,
    2.0,
    5.0,
    10.0,
    15.0,
    30.0,
    MINUTE,
    2.0 * MINUTE,
    5.0 * MINUTE,
    10.0 * MINUTE,
    15.0 * MINUTE,
    30.0 * MINUTE,
    HOUR,
    2.0 * HOUR,
    3.0 * HOUR,
    6.0 * HOUR,
    12.0 * HOUR,
];
const DAY_STEPS: [f64; 4] = [DAY, 2.0 * DAY, 7.0 * DAY, 14.0 * DAY];
const MONTH_STEPS: [i32; 3] = [1, 3, 6];
/// Bounds the work where floats are too coarse for the step.
const MOST_TICKS: usize = 200;

/// What the numbers along an axis stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Plain numbers.
    #[default]
    Numbers,
    /// Seconds since midnight.
    TimeOfDay,
    /// Seconds since 1970 on a wall clock.
    Dates,
    /// Seconds since 1970 in UTC.
    Utc,
}

pub(crate) struct Tick {
    pub value: f64,
    pub label: String,
    /// The larger unit that it lies in, such as the day of an hour; empty if there is none.
    pub context: String,
}

impl Scale {
    /// Ticks from `low` to `high`, about `most` of them or fewer.
    pub(crate) fn ticks(self, low: f64, high: f64, most: f64) -> Vec<Tick> {
        let least = (high - low) / most.max(1.0);
        let tick = |label: &dyn Fn(f64) -> String, value: f64| Tick {
            value,
            label: label(value),
            context: String::new(),
        };
        if !least.is_normal() {
            return vec![tick(&|value| self.describe(value, true), low)];
        }
        let clock_step = CLOCK_STEPS.into_iter().find(|&step| step >= least);
        let clock_step = if least < 0.5 { Some(round_step(least)) } else { clock_step };
        match (self, self.civil(low).zip(self.civil(high))) {
            (Self::TimeOfDay, _) => {
                let step = clock_step.unwrap_or_else(|| DAY * round_step(least / DAY).max(1.0));
                multiples(low, high, step, 0.0).map(|it| tick(&|it| clock(it, step), it)).collect()
            }
            (_, Some((first, _))) => self.dated_ticks(first.date(), [low, high], least, clock_step),
            _ => {
                // Long numbers need more room than the caller allowed for.
                let digits = number(low.abs().max(high.abs()), round_step(least)).len();
                let step = round_step(least * (digits as f64 / 6.0).max(1.0));
                multiples(low, high, step, 0.0).map(|it| tick(&|it| number(it, step), it)).collect()
            }
        }
    }

    fn dated_ticks(
        self,
        first: Date,
        [low, high]: [f64; 2],
        least: f64,
        clock_step: Option<f64>,
    ) -> Vec<Tick> {
        let format = |value: f64, format: &str| {
            self.civil(value).map(|it| it.strftime(format).to_string()).unwrap_or_default()
        };
        let ticks = |values: &mut dyn Iterator<Item = f64>,
                     label: &dyn Fn(f64) -> String,
                     context: &str| {
            values
                .map(|value| Tick { value, label: label(value), context: format(value, context) })
                .collect()
        };
        if let Some(step) = clock_step {
            return ticks(
                &mut multiples(low, high, step, 0.0),
                &|it| clock(it.rem_euclid(DAY), step),
                "%a %-d %b %Y",
            );
        }
        if let Some(step) = DAY_STEPS.into_iter().find(|&step| step >= least) {
            return ticks(
                &mut multiples(low, high, step, A_MONDAY),
                &|it| format(it, "%a %-d"),
                "%B %Y",
            );
        }
        let months = MONTH_STEPS.into_iter().find(|&months| f64::from(months) * MONTH >= least);
        let (label, context) = if months.is_some() { ("%b", "%Y") } else { ("%Y", "") };
        let years = round_step(least / (12.0 * MONTH)).max(1.0) as i32;
        let start =
            first.first_of_year().saturating_sub(i32::from(first.year()).rem_euclid(years).years());
        let days = start.series(months.unwrap_or(12 * years).months());
        let values = days.map(|day| day.duration_since(Date::constant(1970, 1, 1)).as_secs_f64());
        ticks(
            &mut values.skip_while(|&it| it < low).take_while(|&it| it <= high),
            &|it| format(it, label),
            context,
        )
    }

    /// The Saturdays and Sundays between `low` and `high`, if there are at most `most_days` in all.
    pub(crate) fn weekends(self, low: f64, high: f64, most_days: f64) -> Vec<[f64; 2]> {
        if !(2.0 * DAY..=most_days * DAY).contains(&(high - low)) {
            return Vec::new();
        }
        let is_saturday =
            |&day: &f64| self.civil(day).is_some_and(|it| it.weekday() == Weekday::Saturday);
        multiples(low - 2.0 * DAY, high, DAY, 0.0)
            .filter(is_saturday)
            .map(|it| [it, it + 2.0 * DAY])
            .collect()
    }

    /// An interval in few words. With `times`, dates have their time of day.
    pub(crate) fn describe_span(self, start: f64, end: f64, times: bool) -> String {
        let same_day = times
            && self.civil(start).zip(self.civil(end)).is_some_and(|(a, b)| a.date() == b.date());
        let end = if same_day {
            Self::TimeOfDay.describe(end.rem_euclid(DAY), true)
        } else {
            self.describe(end, times)
        };
        format!("{} – {end}", self.describe(start, times))
    }

    /// Whether `value` is a date with a time other than midnight.
    pub(crate) fn has_time(self, value: f64) -> bool {
        self.civil(value).is_some() && value % DAY != 0.0
    }

    fn describe(self, value: f64, times: bool) -> String {
        let step = if value % MINUTE == 0.0 { MINUTE } else { 1.0 };
        match self.civil(value).map(|it| it.strftime("%-d %b")) {
            Some(day) if times => format!("{day} {}", clock(value.rem_euclid(DAY), step)),
            Some(day) => day.to_string(),
            None if self == Self::TimeOfDay => clock(value, step),
            None => caption::number(value),
        }
    }

    fn civil(self, value: f64) -> Option<DateTime> {
        let instant = Timestamp::from_second(value.floor() as i64).ok()?;
        matches!(self, Self::Dates | Self::Utc).then(|| Offset::UTC.to_datetime(instant))
    }
}

/// The first of 1, 2, 5, 10 and so on, at any power of ten, that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|it| it * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

fn multiples(low: f64, high: f64, step: f64, origin: f64) -> impl Iterator<Item = f64> {
    let first = ((low - origin) / step).ceil();
    (0..MOST_TICKS)
        .map(move |at| origin + (first + at as f64) * step)
        .take_while(move |&it| it <= high)
}

/// The decimal places that tell multiples of `step` apart.
fn places(step: f64) -> usize {
    (-step.log10() - 0.01).ceil() as usize
}

fn number(value: f64, step: f64) -> String {
    if (1e-6..1e12).contains(&step) {
        return format!("{:.*}", places(step), value + 0.0);
    }
    format!("{value:.*e}", places(step / value.abs().max(step)).min(16))
}

/// `09:30`, with seconds and their fractions if `step` needs them. The hours count on past 24.
fn clock(seconds: f64, step: f64) -> String {
    let (sign, places) = (if seconds < 0.0 { "-" } else { "" }, places(step));
    let unit = 10_f64.powi(places as i32);
    let size = (seconds.abs() * unit).round() / unit;
    let start = format!("{sign}{:02}:{:02}", (size / HOUR).floor(), (size % HOUR / MINUTE).floor());
    let width = if places == 0 { 2 } else { places + 3 };
    if step < MINUTE { format!("{start}:{:0width$.places$}", size % MINUTE) } else { start }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 2026-03-02, a Monday.
    const MARCH: f64 = 20_514.0 * DAY;

    #[test]
    fn ticks_are_round_in_the_unit_that_fits() {
        for (scale, low, length, expected) in [
            (Scale::Numbers, -0.25, 0.7, "-0.2|0.0|0.2|0.4"),
            (Scale::TimeOfDay, 22.5 * HOUR, 4.0 * HOUR, "23:00|24:00|25:00|26:00"),
            (Scale::TimeOfDay, 59.5, 0.75, "00:00:59.6|00:00:59.8|00:01:00.0|00:01:00.2"),
            (
                Scale::Utc,
                MARCH - HOUR,
                1.5 * HOUR,
                "23:00 Sun 1 Mar 2026|23:30 Sun 1 Mar 2026|00:00 Mon 2 Mar 2026|00:30 Mon 2 Mar 2026",
            ),
            (Scale::Dates, MARCH - 8.0 * DAY, 12.0 * DAY, "Mon 23 February 2026|Mon 2 March 2026"),
            (Scale::Dates, MARCH, 330.0 * DAY, "Apr 2026|Jul 2026|Oct 2026|Jan 2027"),
            (Scale::Dates, MARCH, 6000.0 * DAY, "2030|2035|2040"),
        ] {
            let ticks = scale.ticks(low, low + length, 4.0);
            let words =
                ticks.iter().map(|it| format!("{} {}", it.label, it.context).trim().to_owned());
            assert_eq!(Vec::from_iter(words).join("|"), expected);
        }
        assert_eq!(
            Scale::Dates.weekends(MARCH, MARCH + 9.0 * DAY, 99.0)[1],
            [MARCH + 5.0 * DAY, MARCH + 7.0 * DAY]
        );
    }
}
