//! Numbers as people write them, and which decimal mark a table uses.

use crate::record::Record;
use crate::{Cause, Decimal, Document, ReadError};

/// Enough rows for a majority to outvote a typing slip.
const VOTING_ROWS: usize = 4096;
/// What groups thousands under either decimal mark: three kinds of space, and Swiss apostrophes.
const GROUPING: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}'];
const MINUS_SIGNS: [char; 2] = ['-', '\u{2212}'];

/// Up to this many digits are exact in an `f64`, and so is ten to this power.
pub(crate) const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// A cell that is only a few digits, perhaps with a sign and a mark, as nearly all are.
///
/// One division of two exact numbers rounds correctly, so this agrees with [`finite`].
#[inline]
pub(crate) fn short(cell: &str, decimal: Decimal) -> Option<f64> {
    let mark = if decimal == Decimal::Point { b'.' } else { b',' };
    let unsigned = cell.strip_prefix('-').unwrap_or(cell).as_bytes();
    if unsigned.len() > EXACT_DIGITS || !unsigned.first()?.is_ascii_digit() {
        return None;
    }
    let (mut digits, mut places) = (0_i64, None);
    for (at, &byte) in unsigned.iter().enumerate() {
        if byte.is_ascii_digit() {
            digits = 10 * digits + i64::from(byte - b'0');
        } else if byte != mark || places.replace(unsigned.len() - at - 1).is_some() {
            return None;
        }
    }
    let size = digits as f64 / POWERS_OF_TEN[places.unwrap_or(0)];
    Some(if unsigned.len() < cell.len() { -size } else { size })
}

/// The finite number in a trimmed cell.
#[inline]
pub(crate) fn finite(text: &str, decimal: Decimal) -> Result<f64, Cause> {
    match parse(text, decimal) {
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(Cause::NotFinite { value: text.to_owned() }),
        None if text.is_empty() => Err(Cause::Missing),
        None if is_number(text) => Err(Cause::OtherDecimal { value: text.to_owned() }),
        None => Err(Cause::NotANumber { value: text.to_owned() }),
    }
}

/// The finite number in JSON, where no locale applies.
pub(crate) fn finite_plain(text: &str) -> Result<f64, Cause> {
    match text.parse::<f64>() {
        Err(_) if !text.is_empty() => Err(Cause::NotANumber { value: text.to_owned() }),
        _ => finite(text, Decimal::Point),
    }
}

/// Whether a trimmed cell is a number under either mark.
pub(crate) fn is_number(text: &str) -> bool {
    parse(text, Decimal::Point).or_else(|| parse(text, Decimal::Comma)).is_some()
}

#[inline]
fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    let plain = decimal == Decimal::Point || !text.contains('.');
    plain.then(|| text.parse().ok()).flatten().or_else(|| parse_localized(text, decimal))
}

fn parse_localized(text: &str, decimal: Decimal) -> Option<f64> {
    let (mark, other_mark) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (sign, unsigned) = match text.strip_prefix(MINUS_SIGNS) {
        Some(rest) => ("-", rest),
        None => ("+", text.strip_prefix('+').unwrap_or(text)),
    };
    let (whole, fraction) = unsigned.split_at(unsigned.find(mark).unwrap_or(unsigned.len()));
    let mut groups = whole.split(|c| c == other_mark || GROUPING.contains(&c));
    let leading = groups.next()?;
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let may_lead = (1..=3).contains(&leading.len()) && digits(leading) && !leading.starts_with('0');
    let mut plain = String::with_capacity(text.len() + 1);
    plain.extend([sign, leading]);
    for group in groups {
        if !(may_lead && group.len() == 3 && digits(group)) {
            return None;
        }
        plain.push_str(group);
    }
    if let Some(digits) = fraction.strip_prefix(mark) {
        plain.extend([".", digits]);
    }
    plain.parse().ok()
}

/// The decimal mark of the numbers in `columns`: that of the first numbers that can be read only
/// one way. `1,234` and `1.234` can be read both ways.
pub(crate) fn detect_decimal(document: &Document, columns: &[usize]) -> Result<Decimal, ReadError> {
    let Some(delimiter) = document.delimiter() else { return Ok(Decimal::Point) };
    if let Some(decimal) = document.options.decimal {
        return Ok(decimal);
    }
    // Semicolons are the delimiter of the countries where a point groups thousands.
    let comma_country = delimiter == b';';
    let comma_needs = if delimiter == b',' { b'"' } else { b',' };
    if !comma_country && memchr::memchr(comma_needs, document.text.as_bytes()).is_none() {
        return Ok(Decimal::Point);
    }
    let mut record = Record::new(document);
    let (mut points, mut commas) = (0, 0);
    let (mut doubtful_point, mut doubtful_comma) = (None, None);
    let mut has_whole_number = vec![false; document.columns.len()];
    for row in 0..document.records.len() {
        if row % VOTING_ROWS == 0 && points + commas > 0 {
            break;
        }
        if record.load(row).is_err() {
            continue;
        }
        for &column in columns {
            let text = record.text(column);
            if !text.bytes().any(|byte| byte == b'.' || byte == b',') {
                has_whole_number[column] = true;
                continue;
            }
            let doubtful = match (parse(&text, Decimal::Point), parse(&text, Decimal::Comma)) {
                (Some(_), Some(_)) if text.contains(',') => &mut doubtful_comma,
                (Some(_), Some(_)) if delimiter != b',' => &mut doubtful_point,
                (as_point, as_comma) => {
                    points += usize::from(as_point.is_some());
                    commas += usize::from(as_point.is_none() && as_comma.is_some());
                    continue;
                }
            };
            doubtful.get_or_insert_with(|| (row, column, text.into_owned()));
        }
    }
    let (row, column, value) = match (doubtful_point, doubtful_comma) {
        _ if commas > points => return Ok(Decimal::Comma),
        _ if points > 0 => return Ok(Decimal::Point),
        (None, Some(_)) if comma_country => return Ok(Decimal::Comma),
        (_, Some(doubt)) => doubt,
        (Some(doubt), None) if comma_country && has_whole_number[doubt.1] => doubt,
        (_, None) => return Ok(Decimal::Point),
    };
    let column = document.columns[column].clone();
    Err(ReadError::AmbiguousDecimal { place: document.place(row), column, value })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded(5000))]

        #[test]
        fn the_short_way_agrees_with_the_long_one(cell in "-?[0-9]{1,9}[.,]?[0-9]{0,9}[.,e]?") {
            for decimal in [Decimal::Point, Decimal::Comma] {
                if let Some(number) = short(&cell, decimal) {
                    prop_assert_eq!(Ok(number.to_bits()), finite(&cell, decimal).map(f64::to_bits));
                }
            }
        }
    }

    #[test]
    fn each_spelling_has_its_value_under_each_mark() {
        assert_eq!(short("-12,5", Decimal::Comma), Some(-12.5));
        for (text, point, comma) in [
            ("12", Some(12.0), Some(12.0)),
            ("-1.5e3", Some(-1500.0), None),
            ("\u{2212}1,5E-1", None, Some(-0.15)),
            ("1,234", Some(1234.0), Some(1.234)),
            ("0,234", None, Some(0.234)),
            ("1,234,567.5", Some(1_234_567.5), None),
            ("1.234,5", None, Some(1234.5)),
            ("1\u{a0}234,5", None, Some(1234.5)),
            ("1'234.5", Some(1234.5), None),
            ("12,34,5", None, None),
            ("1234,567", None, Some(1234.567)),
            ("--1", None, None),
            ("1 2", None, None),
            ("", None, None),
        ] {
            assert_eq!(parse(text, Decimal::Point), point, "{text}");
            assert_eq!(parse(text, Decimal::Comma), comma, "{text}");
        }
    }
}
