//! Numbers as people write them.

use crate::Cause;
use std::fmt::Write;

/// The mark between a number's whole part and its fraction. The other may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decimal {
    /// `1234.5` or `1,234.5`.
    Point,
    /// `1234,5` or `1.234,5`.
    Comma,
}

/// What groups thousands under either decimal mark: three kinds of space, and Swiss apostrophes.
const GROUPING: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}'];
/// Below 2^53 every whole `f64` is exact as an integer.
const EXACT_INTEGERS: f64 = (1_u64 << 53) as f64;
const MINUS_SIGNS: [char; 2] = ['-', '\u{2212}'];

/// Up to this many digits are exact in an `f64`, and so is ten to this power.
pub const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// A cell that is only a few digits, perhaps with a sign and a mark, as nearly all are.
///
/// One division of two exact numbers rounds correctly, so this agrees with [`finite`].
#[inline]
pub fn short(cell: &str, decimal: Decimal) -> Option<f64> {
    let unsigned = cell.strip_prefix('-').unwrap_or(cell);
    let (digits, places) = short_digits(unsigned.as_bytes(), decimal)?;
    let size = digits as f64 / POWERS_OF_TEN[places];
    Some(if unsigned.len() < cell.len() { -size } else { size })
}

/// The digits of a [`short`] cell with no sign, and how many of them follow the mark.
#[inline]
pub(crate) fn short_digits(unsigned: &[u8], decimal: Decimal) -> Option<(i64, usize)> {
    let mark = if decimal == Decimal::Point { b'.' } else { b',' };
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
    Some((digits, places.unwrap_or(0)))
}

/// The finite number in a trimmed cell.
#[inline]
pub fn finite(text: &str, decimal: Decimal) -> Result<f64, Cause> {
    match parse(text, decimal) {
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(Cause::NotFinite { value: text.to_owned() }),
        None if text.is_empty() => Err(Cause::Missing),
        None if is_number(text) => Err(Cause::OtherDecimal { value: text.to_owned() }),
        None => Err(Cause::NotANumber { value: text.to_owned() }),
    }
}

/// The finite number in JSON, where no locale applies.
pub fn finite_plain(text: &str) -> Result<f64, Cause> {
    match text.parse::<f64>() {
        Err(_) if !text.is_empty() => Err(Cause::NotANumber { value: text.to_owned() }),
        _ => finite(text, Decimal::Point),
    }
}

/// Whether a trimmed cell is a number under either mark.
pub fn is_number(text: &str) -> bool {
    parse(text, Decimal::Point).or_else(|| parse(text, Decimal::Comma)).is_some()
}

/// The number in a trimmed cell, finite or not.
#[inline]
pub fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    let is_plain = decimal == Decimal::Point || !text.contains('.');
    is_plain.then(|| text.parse().ok()).flatten().or_else(|| plain(text, decimal)?.parse().ok())
}

/// A number's text with a sign, a decimal point and no grouping.
pub(crate) fn plain(text: &str, decimal: Decimal) -> Option<String> {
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
    Some(plain)
}

/// Appends the shortest digits that read back the same.
pub fn push_number(number: f64, decimal: Decimal, out: &mut String) {
    // Writing to a string cannot fail. `Debug` uses an exponent where `Display` writes 300 digits.
    let _ = if number.fract() == 0.0 && number.abs() < EXACT_INTEGERS {
        write!(out, "{}", number as i64)
    } else if decimal == Decimal::Comma {
        out.write_str(&format!("{number:?}").replace('.', ","))
    } else {
        write!(out, "{number:?}")
    };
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
