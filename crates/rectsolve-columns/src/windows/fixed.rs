//! Decimal numbers with a fixed count of places, which add and compare exactly.

use crate::sum::Exact;
use crate::{Cell, Decimal};

/// A number, or a count of seconds, times [`ONE`].
pub type Fixed = i128;

/// The decimal places that a [`Fixed`] keeps.
pub const FIXED_PLACES: u32 = 18;
/// The number 1, or a second.
pub const ONE: Fixed = 10_i128.pow(FIXED_PLACES);
/// The finest unit of a [`Moment`](crate::Moment).
pub(super) const NANOSECOND: Fixed = ONE / 1_000_000_000;
/// Greater numbers stop here, so that a few can still be added.
const GREATEST: Fixed = ONE * ONE;

/// The shortest decimal that names `number`. What a formula left of a short one, as
/// 0.30000000000000004, is that short one.
pub fn fixed(number: f64) -> Fixed {
    let is_short = || (number * 1e6).round() / 1e6 == number;
    if number.fract() == 0.0 || is_short() {
        return fixed_time(number);
    }
    let short: f64 = format!("{number:.11e}").parse().unwrap_or(number);
    let is_noise = (short - number).abs() <= 2.0 * f64::EPSILON * number.abs();
    fixed_time(if is_noise { short } else { number })
}

/// The shortest decimal that names `seconds`, whose last digits count: they are microseconds.
pub fn fixed_time(seconds: f64) -> Fixed {
    let exact = Exact::of(&Cell::Number(seconds), Decimal::Point).and_then(Exact::fixed);
    exact.unwrap_or((seconds * ONE as f64) as Fixed).clamp(-GREATEST, GREATEST)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_goes_and_digits_stay() {
        assert_eq!(fixed(0.1 + 0.2), 3 * ONE / 10);
        assert_eq!(fixed(-2.9999999999999996), -3 * ONE);
        assert_eq!(fixed(1.0 / 3.0), 333_333_333_333_333_300);
        assert_eq!(fixed(1.00000000000001), ONE + 10_000);
        assert_eq!(fixed_time(1_900_000_000.000_001), 1_900_000_000 * ONE + 1000 * NANOSECOND);
        assert_eq!([1e-40, 1e300, f64::MIN].map(fixed), [0, GREATEST, -GREATEST]);
    }
}
