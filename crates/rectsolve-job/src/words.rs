//! Counts and numbers inside a sentence.

use std::ops::Range;

/// Numbers outside this range read better with an exponent.
const PLAIN_NUMBERS: Range<f64> = 1e-5..1e16;

/// "1 box" or "2 boxes".
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The shortest digits that read back the same, so that a printed bound is still true.
pub(crate) fn number(value: f64) -> String {
    if value == 0.0 || PLAIN_NUMBERS.contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}
