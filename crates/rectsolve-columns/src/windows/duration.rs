//! Lengths of time as people and programs write them.

use super::fixed::{FIXED_PLACES, Fixed, NANOSECOND, ONE, fixed};
use crate::lengths::unit_called;
use crate::{Clock, date_text};

const MILLISECOND: Fixed = ONE / 1000;
const MINUTE: i64 = 60_000_000_000;

/// The seconds in `1:30`, `PT90M`, `1h 30m`, `1.5 days` or pandas's `0 days 01:30:00`. Months and
/// years have no fixed length, and a bare number has no unit, so those are none.
pub(super) fn duration(text: &str) -> Option<Fixed> {
    let (sign, size) = text.strip_prefix('-').map_or((1, text), |size| (-1, size));
    let size = size.to_lowercase();
    let size = match size.strip_prefix('p') {
        Some(iso) => {
            let (days, time) = iso.split_once('t').unwrap_or((iso, ""));
            let has_terms = !days.contains('m') && days.len() + time.len() > 0;
            has_terms.then(|| terms(days)?.checked_add(terms(time)?))??
        }
        None if size.ends_with(|it: char| it.is_ascii_digit()) => {
            let time = date_text::parse(&size, None).filter(|it| it.clock == Clock::Elapsed)?;
            time.nanoseconds() * NANOSECOND
        }
        None => terms(&size).filter(|_| !size.is_empty())?,
    };
    Some(sign * size)
}

/// The same as the nearest float.
pub fn seconds(text: &str) -> Option<f64> {
    format!("{}e-{FIXED_PLACES}", duration(text)?).parse().ok()
}

/// So many of a unit of `nanos`. Beyond seconds it is taken to the millisecond, since a third of an
/// hour has no end of digits, and a spreadsheet keeps no finer time.
pub(super) fn in_unit(count: f64, nanos: i64) -> Fixed {
    let unit = Fixed::from(nanos) * NANOSECOND;
    if unit <= ONE {
        return fixed(count) / (ONE / unit);
    }
    let milliseconds = (count * (unit / MILLISECOND) as f64).round();
    fixed(milliseconds) / (ONE / MILLISECOND)
}

/// The sum of numbers that are each followed by a unit.
fn terms(mut text: &str) -> Option<Fixed> {
    let mut sum: Fixed = 0;
    while !text.is_empty() {
        let (number, rest) = text.split_at(text.find(char::is_alphabetic)?);
        let (unit, rest) =
            rest.split_at(rest.find(|it: char| !it.is_alphabetic()).unwrap_or(rest.len()));
        let number = number.trim_end();
        // In `1,500 min` the comma may as well group thousands.
        let may_group = number.split_once(',').is_some_and(|(_, digits)| digits.len() == 3);
        let is_plain = number.bytes().all(|it| it.is_ascii_digit() || b".,".contains(&it));
        let count = number.replace(',', ".").parse().ok().filter(|_| is_plain && !may_group)?;
        let nanos =
            if unit == "m" { MINUTE } else { unit_called(if unit == "w" { "wk" } else { unit })? };
        sum = sum.checked_add(in_unit(count, nanos))?;
        text = rest.trim_start_matches([' ', ',']);
    }
    Some(sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_ninety_minutes() {
        let spellings = "1:30|01:30:00|0 days 01:30:00|PT90M|pt1h30m|PT1.5H|P0DT5400S|1h30m|90 min|1,5 Stunden|1 hour, 30 minutes";
        for text in spellings.split('|') {
            assert_eq!(duration(text), Some(5400 * ONE), "{text}");
        }
        assert_eq!(duration("P1W"), duration("7 days"));
        assert_eq!(duration("-0:30"), Some(-1800 * ONE));
        assert_eq!(duration("0.3333333333333333 h"), Some(1200 * ONE));
    }

    #[test]
    fn what_has_no_fixed_length_is_none() {
        for text in "|P|PT|90|P1M|P1Y|2 months|1:30 pm|h|1,500 min|2030-05-01|1h30|--1h".split('|')
        {
            assert_eq!(duration(text), None, "{text}");
        }
    }
}
