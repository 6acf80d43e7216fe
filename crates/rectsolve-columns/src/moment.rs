//! Dates, times of day and lengths of time. As coordinates, all count seconds.

use jiff::civil::{DateTime, Time, date};
use jiff::{SignedDuration, tz::Offset};
use std::fmt;
use std::hash::{Hash, Hasher};

pub(crate) const NANOS: i64 = 1_000_000_000;
pub(crate) const DAY: i64 = 24 * 60 * 60;
const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);

/// What a [`Moment`] counts from. Moments of different clocks cannot be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Clock {
    /// 1970-01-01 on a wall clock with no time zone, so that every day has 24 hours.
    Local,
    /// 1970-01-01 in UTC. A date and time with an offset is converted to this.
    Utc,
    /// Midnight, for a time with no date; or zero, for a length of time.
    Elapsed,
}

/// What an array of times counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub enum TimeUnit {
    Day,
    Hour,
    Minute,
    Second,
    Millisecond,
    Microsecond,
    Nanosecond,
}

/// A date, a date and time, a time of day or a length of time, exact to the nanosecond.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub(crate) seconds: i64,
    /// From 0 to 10⁹ − 1, also where `seconds` is negative.
    pub(crate) nanos: i32,
    pub(crate) clock: Clock,
    /// Whether it is known to be a length of time, and so no time of day. That sets no two apart.
    pub(crate) is_length: bool,
}

impl PartialEq for Moment {
    fn eq(&self, other: &Self) -> bool {
        (self.seconds, self.nanos, self.clock) == (other.seconds, other.nanos, other.clock)
    }
}

impl Eq for Moment {}

impl Hash for Moment {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.seconds, self.nanos, self.clock).hash(state);
    }
}

impl Moment {
    /// The moment `count` units after the start of `clock`, as NumPy and Arrow hold it.
    /// Past 2⁶³ seconds it saturates.
    #[inline]
    pub fn new(count: i64, unit: TimeUnit, clock: Clock) -> Self {
        let whole = |seconds: i64| (count.saturating_mul(seconds), 0);
        let split =
            |parts: i64| (count.div_euclid(parts), count.rem_euclid(parts) * (NANOS / parts));
        let (seconds, nanos) = match unit {
            TimeUnit::Day => whole(DAY),
            TimeUnit::Hour => whole(3600),
            TimeUnit::Minute => whole(60),
            TimeUnit::Second => whole(1),
            TimeUnit::Millisecond => split(1000),
            TimeUnit::Microsecond => split(1_000_000),
            TimeUnit::Nanosecond => split(NANOS),
        };
        Self { seconds, nanos: nanos as i32, clock, is_length: false }
    }

    /// The same value, known to be a length of time if it has no date. Then zero is not midnight.
    #[doc(hidden)]
    #[inline]
    pub fn as_length(self) -> Self {
        Self { is_length: true, ..self }
    }

    /// What it counts from.
    pub fn clock(&self) -> Clock {
        self.clock
    }

    /// The nanoseconds since the start of its clock.
    pub fn nanoseconds(&self) -> i128 {
        i128::from(self.seconds) * i128::from(NANOS) + i128::from(self.nanos)
    }

    /// `time` after the start of `day`, where clocks are `offset` from UTC.
    #[inline]
    pub(crate) fn on(day: jiff::civil::Date, time: SignedDuration, offset: Option<Offset>) -> Self {
        let seconds = day.duration_since(EPOCH.date()).as_secs() + time.as_secs();
        Self {
            seconds: seconds - offset.map_or(0, |it| it.seconds().into()),
            nanos: time.subsec_nanos(),
            clock: if offset.is_some() { Clock::Utc } else { Clock::Local },
            is_length: false,
        }
    }
}

/// As ISO 8601 has it, with no time at a local midnight.
impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // jiff's timestamps stop a day short of its calendar, and 9999-12-31 is a common end.
        match (self.clock, EPOCH.checked_add(SignedDuration::new(self.seconds, self.nanos))) {
            (Clock::Utc, Ok(civil)) => write!(f, "{civil}Z"),
            (Clock::Local, Ok(civil)) if civil.time() == Time::MIN => write!(f, "{}", civil.date()),
            (Clock::Local, Ok(civil)) => write!(f, "{} {}", civil.date(), civil.time()),
            _ => {
                let (sign, size) =
                    (if self.seconds < 0 { "-" } else { "" }, self.nanoseconds().abs());
                let (seconds, nanos) = (size / i128::from(NANOS), size % i128::from(NANOS));
                write!(
                    f,
                    "{sign}{:02}:{:02}:{:02}",
                    seconds / 3600,
                    seconds / 60 % 60,
                    seconds % 60
                )?;
                f.write_str(format!(".{nanos:09}").trim_end_matches('0').trim_end_matches('.'))
            }
        }
    }
}
