//! An interval that is given by its start and its length, as a stay is by its arrival and nights.

use crate::Clock;
use crate::axes::usual_clock;
use crate::coordinates::Coordinates;
use crate::moment::{DAY, NANOS};
use crate::names::{Axis, Form, folded, has_word, words};
use crate::sample::{MOST_COLUMNS, Sample};
use crate::source::Source;

/// The words for each unit of time, and its nanoseconds.
const UNITS: [(&[&str], i64); 6] = [
    (&["weeks"], 7 * DAY * NANOS),
    (&["nights", "days", "nächte", "tage", "nuits", "noches"], DAY * NANOS),
    (&["hours", "hrs", "stunden"], 3600 * NANOS),
    (&["minutes", "mins", "minuten"], 60 * NANOS),
    (&["seconds", "secs"], NANOS),
    (&["milliseconds", "millis"], NANOS / 1000),
];
/// These are units only beside one of [`LENGTHS`]. In the order of [`UNITS`].
const SHORT_UNITS: [&[&str]; 6] = [
    &["week", "wk"],
    &["night", "day", "d"],
    &["hour", "hr", "h"],
    &["minute", "min"],
    &["second", "sec", "s"],
    &["ms", "msec"],
];
const LENGTHS: [&str; 6] = ["duration", "dur", "length", "len", "dauer", "durée"];
/// What else the name of a length may say. `lead_days` and `days_late` are other numbers.
const FILLERS: [&str; 11] =
    ["of", "in", "no", "nr", "num", "number", "n", "total", "stay", "count", "booked"];
/// How the name of a start may begin, and then go on.
const STARTS: [&str; 8] =
    ["start", "begin", "arrival", "arrive", "checkin", "onset", "anreise", "from"];
const START_ENDINGS: [&str; 10] =
    ["", "s", "n", "date", "time", "datetime", "at", "sat", "day", "timestamp"];
/// Words for the ends of a window, in which a length may lie anywhere.
pub(crate) const WINDOW_ENDS: [&str; 6] =
    ["due", "deadline", "latest", "earliest", "release", "window"];

/// The nanoseconds of the unit that a length's name gives.
pub(crate) fn unit_of(name: &str) -> Option<i64> {
    let is_length = has_word(name, &LENGTHS);
    let mut units = UNITS.iter().zip(SHORT_UNITS);
    let found = units
        .find(|((long, _), short)| has_word(name, long) || (is_length && has_word(name, short)));
    found.map(|((_, nanos), _)| *nanos)
}

/// The nanoseconds of the unit that is this `word`, long or short.
pub(crate) fn unit_called(word: &str) -> Option<i64> {
    let mut units = UNITS.iter().zip(SHORT_UNITS);
    units.find(|((long, _), short)| long.contains(&word) || short.contains(&word)).map(|it| it.0.1)
}

/// Whether a name says that its column is the length of its row, and nothing else.
pub(crate) fn is_length(name: &str) -> bool {
    let is_unit = |word: &str| unit_called(word).is_some();
    has_word(name, &["duration"])
        || ((has_word(name, &LENGTHS) || unit_of(name).is_some())
            && words(name)
                .iter()
                .map(String::as_str)
                .all(|word| LENGTHS.contains(&word) || FILLERS.contains(&word) || is_unit(word)))
}

fn is_start(name: &str) -> bool {
    let name = folded(name);
    STARTS.iter().filter_map(|it| name.strip_prefix(it)).any(|rest| {
        START_ENDINGS.contains(&rest) || SHORT_UNITS.iter().any(|it| it.contains(&rest))
    })
}

/// Whether two of these customary names could be a start and a length.
pub fn names_start_and_length(customary_names: &[String]) -> bool {
    let has_length =
        |name: &String| is_length(name) || name.contains("duration") || name.contains("nights");
    customary_names.iter().any(|name| is_start(name)) && customary_names.iter().any(has_length)
}

/// The one start and the one length, if the names leave no doubt about the unit.
pub(crate) fn find(sample: &Sample<'_>) -> Option<Source> {
    let names = sample.table.names();
    let the_one = |is_named: fn(&str) -> bool| {
        let is_empty = sample.table.num_records() == 0;
        let fits = |&it: &usize| is_named(&names[it]) && (is_empty || sample.has_coordinate(it));
        let mut columns = (0..names.len().min(MOST_COLUMNS)).filter(fits);
        columns.next().filter(|_| columns.next().is_none())
    };
    let length = the_one(is_length)?;
    let is_stay = has_word(&names[length], &["nights"]);
    let date = || the_one(|name| folded(name) == "date").filter(|_| is_stay);
    let has_start = names.iter().take(MOST_COLUMNS).any(|name| is_start(name));
    let columns @ [start, _] = [if has_start { the_one(is_start) } else { date() }?, length];
    if names.iter().take(MOST_COLUMNS).any(|name| has_word(name, &WINDOW_ENDS)) {
        return None;
    }
    after_time(sample, columns).or_else(|| {
        let unit = unit_of(&names[length]);
        // `start_day` goes with `days`, and a bare `arrival` with `nights`.
        let shares_unit = unit.is_none()
            || unit == unit_of(&format!("length {}", names[start]))
            || is_stay
            || sample.table.num_records() == 0;
        let are_numbers = columns.iter().all(|&it| usual_clock(sample, &[it]).is_none());
        (are_numbers && shares_unit && !has_packed_times(sample, start))
            .then(|| source(columns, None))
    })
}

/// The interval, if its start is a date or a time, and its length is a time or has a unit in its name.
pub(crate) fn after_time(
    sample: &Sample<'_>,
    columns @ [start, length]: [usize; 2],
) -> Option<Source> {
    let name = &sample.table.names()[length];
    let fits = match (usual_clock(sample, &[start])?, usual_clock(sample, &[length])) {
        (_, None) => unit_of(name).is_some() && sample.has_number(length),
        (_, Some(Clock::Elapsed)) => is_length(name),
        _ => false,
    };
    fits.then(|| source(columns, unit_of(name)))
}

/// Whether numbers look like `0830` or `20300501`, to which no length can be added.
fn has_packed_times(sample: &Sample<'_>, column: usize) -> bool {
    let is_clock_time =
        |it: f64| (600.0..2400.0).contains(&it) && it % 100.0 < 60.0 && it % 5.0 == 0.0;
    let is_date = |it: f64| {
        (19e6..21e6).contains(&it)
            && (1.0..32.0).contains(&(it % 100.0))
            && (101.0..1232.0).contains(&(it % 1e4))
    };
    sample.all([column], |[it]| is_clock_time(it)) || sample.all([column], |[it]| is_date(it))
}

fn source(columns: [usize; 2], unit: Option<i64>) -> Source {
    let coordinates = Coordinates::new(Form::StartAndLength, columns.to_vec(), Axis::Down);
    Source::Coordinates(Coordinates { unit, ..coordinates })
}
