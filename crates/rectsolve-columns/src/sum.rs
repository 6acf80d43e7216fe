//! A corner or a center plus a size, added in decimal and rounded once, so that 8.3 + 0.3 is 8.6.
//!
//! Text counts as it was typed. A float counts as the shortest decimal that reads back as it, which
//! is what Python and JavaScript print, so a data frame means what its CSV file does.

use crate::windows::{FIXED_PLACES, Fixed};
use crate::{Cell, Decimal, Moment, number};

/// Five to this power has 70 bits, which leaves a quotient of 128 bits more than a float keeps.
const MOST_PLACES: u32 = 30;
/// So many digits fit an `i128`.
const MOST_DIGITS: usize = 38;
/// Every float, and every point halfway between two, ends within so many places of the mark.
const FLOAT_PLACES: i64 = 1100;
const POWERS_OF_FIVE: [u128; MOST_PLACES as usize + 1] = {
    let mut powers = [1; MOST_PLACES as usize + 1];
    let mut at = 1;
    while at < powers.len() {
        powers[at] = 5 * powers[at - 1];
        at += 1;
    }
    powers
};

/// The number `digits` / 10^`places`.
#[derive(Clone, Copy)]
pub(crate) struct Exact {
    digits: i128,
    places: u32,
}

impl From<Moment> for Exact {
    #[inline]
    fn from(moment: Moment) -> Self {
        match moment.nanos {
            0 => Self { digits: moment.seconds.into(), places: 0 },
            _ => Self { digits: moment.nanoseconds(), places: 9 },
        }
    }
}

impl Exact {
    /// The value of a cell that holds a finite number or a time, unless it has too many digits.
    #[inline]
    pub(crate) fn of(cell: &Cell<'_>, decimal: Decimal) -> Option<Self> {
        let whole = |digits: i64| Some(Self { digits: digits.into(), places: 0 });
        match *cell {
            Cell::Text(ref text) => match number::short_digits(text.as_bytes(), decimal) {
                Some((digits, places)) => {
                    Some(Self { digits: digits.into(), places: places as u32 })
                }
                None => Self::parse(text, if decimal == Decimal::Point { b'.' } else { b',' })
                    .or_else(|| Self::parse(&number::plain(text, decimal)?, b'.')),
            },
            Cell::Number(number) if f64::from(number as i32) == number => whole(number as i64),
            Cell::Number(number) => Self::parse(ryu::Buffer::new().format(number), b'.'),
            Cell::Integer(integer) => whole(integer),
            Cell::Flag(flag) => whole(flag.into()),
            Cell::Time(moment) => Some(moment.into()),
            Cell::Empty | Cell::Bytes(_) => None,
        }
    }

    fn parse(text: &str, mark: u8) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mut digits, mut count, mut whole_count, mut exponent) = (0_i128, 0, None, 0);
        for (at, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0'..=b'9' if count < MOST_DIGITS => {
                    (digits, count) = (10 * digits + i128::from(byte - b'0'), count + 1);
                }
                b'e' | b'E' => {
                    exponent = unsigned[at + 1..].parse::<i16>().ok()?.into();
                    break;
                }
                _ if byte == mark => whole_count = Some(count),
                _ => return None,
            }
        }
        let digits = if text.starts_with('-') { -digits } else { digits };
        let places = (count - whole_count.unwrap_or(count)) as i32 - exponent;
        match u32::try_from(places) {
            Ok(places) => (places <= MOST_PLACES).then_some(Self { digits, places }),
            Err(_) => Some(Self {
                digits: Self { digits, places: 0 }.in_places(places.unsigned_abs())?,
                places: 0,
            }),
        }
    }

    /// The digits with `places` after the mark, if none is lost and they fit.
    #[inline]
    pub(crate) fn in_places(self, places: u32) -> Option<i128> {
        match places.checked_sub(self.places)? {
            0 => Some(self.digits),
            more => self.digits.checked_mul((POWERS_OF_FIVE.get(more as usize)? << more) as i128),
        }
    }

    /// With its last digits cut off, if it has more places than a [`Fixed`].
    pub(crate) fn fixed(self) -> Option<Fixed> {
        match self.places.checked_sub(FIXED_PLACES) {
            Some(extra) => Some(self.digits / 10_i128.pow(extra)),
            None => self.in_places(FIXED_PLACES),
        }
    }

    /// This plus so many `halves` of `size`.
    #[inline]
    pub(crate) fn plus(self, halves: i8, size: Self) -> Option<Self> {
        let size = match halves % 2 {
            0 => Self { digits: size.digits * i128::from(halves / 2), ..size },
            _ => Self {
                digits: size.digits.checked_mul((5 * halves).into())?,
                places: size.places + 1,
            },
        };
        let places = Some(self.places.max(size.places)).filter(|&it| it <= MOST_PLACES)?;
        Some(Self { digits: self.in_places(places)?.checked_add(size.in_places(places)?)?, places })
    }

    /// Whether it is less than `other`; false if they have too many digits to tell.
    pub(crate) fn is_less_than(self, other: Self) -> bool {
        self.plus(-2, other).is_some_and(|difference| difference.digits < 0)
    }

    /// This times `factor`, if that is whole and fits.
    pub(crate) fn whole_multiple(self, factor: i64) -> Option<i64> {
        let (product, scale) = (self.digits.checked_mul(factor.into())?, 10_i128.pow(self.places));
        (product % scale == 0).then(|| (product / scale).try_into().ok())?
    }

    /// The nearest float.
    #[inline]
    pub(crate) fn rounded(self) -> f64 {
        let (size, divisor) = (self.digits.unsigned_abs(), POWERS_OF_FIVE[self.places as usize]);
        let power_of_half = |power: u32| f64::from_bits(u64::from(1023 - power) << 52);
        if (size | divisor) >> f64::MANTISSA_DIGITS == 0 || size == 0 {
            return self.digits as i64 as f64 / divisor as i64 as f64 * power_of_half(self.places);
        }
        // A remainder sets the last bit, which is enough to tell a tie from what is just past it.
        let shift = size.leading_zeros();
        let quotient = (size << shift) / divisor;
        let rounded = (quotient | u128::from(quotient * divisor != size << shift)) as f64;
        rounded * power_of_half(shift + self.places) * self.digits.signum() as f64
    }
}

/// The float nearest to `base` plus so many `halves` of `size`. Both are finite numbers or times.
#[inline]
pub(crate) fn sum(base: &Cell<'_>, halves: i8, size: &Cell<'_>, decimal: Decimal) -> f64 {
    let short = || Exact::of(base, decimal)?.plus(halves, Exact::of(size, decimal)?);
    short().map_or_else(|| long_sum([(base, 2), (size, halves)], decimal), Exact::rounded)
}

/// What the digits of a cell have beyond those of `nearest`, which is the float that it reads as.
pub(crate) fn rest_of(cell: &Cell<'_>, nearest: f64, decimal: Decimal) -> f64 {
    let rest = || Exact::of(cell, decimal)?.plus(-2, Exact::of(&Cell::Number(nearest), decimal)?);
    match cell {
        Cell::Text(text) if text.len() <= number::EXACT_DIGITS => 0.0,
        _ => rest().map_or(0.0, |rest| rest.rounded() + 0.0),
    }
}

/// Adds halves digit by digit, in time in step with the text.
#[cold]
fn long_sum(terms: [(&Cell<'_>, i8); 2], decimal: Decimal) -> f64 {
    let texts = terms.map(|(cell, _)| match cell {
        Cell::Text(text) => number::plain(text, decimal).unwrap_or_else(|| text.to_string()),
        Cell::Time(moment) => format!("{}e-9", moment.nanoseconds()),
        Cell::Flag(flag) => u8::from(*flag).to_string(),
        other => other.clone().into_text().into_owned(),
    });
    // Beyond this reach a term is zero, or so small that it only breaks a tie.
    let reach = FLOAT_PLACES + 2 * (texts[0].len() + texts[1].len()) as i64;
    let placed = texts.each_ref().map(|text| {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i64);
        let last = (exponent.parse::<f64>().unwrap_or(0.0) as i64).saturating_sub(places);
        (mantissa, last.clamp(-reach, reach))
    });
    let lowest = placed[0].1.min(placed[1].1);
    let width =
        placed.iter().map(|(mantissa, last)| (last - lowest) as usize + mantissa.len()).max();
    let with_sign = |sign: i8| {
        let mut columns = vec![0_i16; width.unwrap_or(0) + 2];
        for ((mantissa, last), (_, halves)) in placed.iter().zip(terms) {
            let tenths =
                i16::from(5 * halves * if mantissa.starts_with('-') { -sign } else { sign });
            let digits = mantissa.bytes().rev().filter(u8::is_ascii_digit);
            for (column, digit) in columns[(last - lowest) as usize..].iter_mut().zip(digits) {
                *column += tenths * i16::from(digit - b'0');
            }
        }
        let mut carry = 0;
        for column in &mut columns {
            (*column, carry) = ((*column + carry).rem_euclid(10), (*column + carry).div_euclid(10));
        }
        let digits: String = columns.iter().rev().map(|&it| char::from(b'0' + it as u8)).collect();
        let size = format!("{digits}e{}", lowest - 1).parse::<f64>().ok();
        size.filter(|_| carry == 0).map(|size| f64::from(sign) * size)
    };
    with_sign(1).or_else(|| with_sign(-1)).unwrap_or(f64::NAN)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn typed(base: &str, halves: i8, size: &str) -> f64 {
        sum(&Cell::Text(base.into()), halves, &Cell::Text(size.into()), Decimal::Point)
    }

    #[test]
    fn sums_are_those_of_the_decimals() {
        assert_eq!(typed("8.3", 2, "0.3"), 8.6);
        assert_eq!(typed("0.3", -1, "0.4"), 0.1);
        assert_eq!(typed("1,000.7", 2, "1e-1"), 1000.8);
        assert_eq!(typed("1e300", 2, "0e999999999999"), 1e300);
        // 2⁵³ + 1 is a tie, which the least bit more breaks.
        assert_eq!(typed("9007199254740992", 2, "1"), 9007199254740992.0);
        assert_eq!(typed("9007199254740993", 2, "1e-99999999999"), 9007199254740994.0);
        let (base, size) = (Cell::Text("\u{2212}1.000,7".into()), Cell::Text("0,1".into()));
        assert_eq!(sum(&base, 2, &size, Decimal::Comma), -1000.6);
        assert_eq!(sum(&Cell::Number(0.7), 2, &Cell::Number(0.1), Decimal::Point), 0.8);
    }

    proptest! {
        #![proptest_config(crate::seeded(3000))]

        #[test]
        fn both_ways_round_as_the_parser_does(
            (base, size) in (0..62_u32).prop_flat_map(|bits| (-1_i128 << bits..1 << bits, 0..1_i128 << bits)),
            exponent in -35..20_i32,
            apart in 0..15_u32,
            halves in prop::sample::select(vec![-1, 1, 2_i8]),
        ) {
            let tenths = 10 * base * 10_i128.pow(apart) + 5 * i128::from(halves) * size;
            let expected: f64 = format!("{tenths}e{}", exponent - 1).parse().unwrap();
            let (base, size) = (format!("{base}e{}", exponent + apart as i32), format!("{size}e{exponent}"));
            prop_assert_eq!(typed(&base, halves, &size), expected);
            let (base, size) = (Cell::Text(base.into()), Cell::Text(size.into()));
            prop_assert_eq!(long_sum([(&base, 2), (&size, halves)], Decimal::Point), expected);
        }
    }
}
