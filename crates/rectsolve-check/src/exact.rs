//! Arithmetic on `f64` without rounding error. For the rectsolve crates alone.
//!
//! Every argument must be finite.

/// Every finite `f64` is a multiple of 2 to this power.
const LEAST_EXPONENT: i32 = -1074;
/// Digits of an [`ExactSum`] below the point: enough to reach [`LEAST_EXPONENT`].
const FRACTION_DIGITS: usize = 17;
/// All its digits: enough for 2^64 terms, each 2^64 times the largest `f64`, and a sign.
const DIGITS: usize = FRACTION_DIGITS + 21;
const DIGIT_MASK: i128 = u64::MAX as i128;

/// Which `f64` stands for a number that lies between two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// The one toward positive infinity.
    Up,
    /// The one toward negative infinity.
    Down,
    /// The nearer one, or on a tie the even one.
    Nearest,
}

/// The `f64` nearest to the exact sum, whatever the order of the terms.
pub fn sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    terms.into_iter().collect::<ExactSum>().to_f64(Rounding::Nearest)
}

/// A power of two, as the unit of a fixed-point `i128`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantum {
    exponent: i32,
}

impl Quantum {
    /// The finest quantum in which the magnitude of `total` is below 2^`bits`.
    pub fn for_total(total: f64, bits: u32) -> Self {
        ExactSum::from_iter([total]).quantum(bits)
    }

    /// The most quanta that do not exceed `value`. Saturates at ±`i128::MAX`.
    #[inline]
    pub fn down(self, value: f64) -> i128 {
        let (mantissa, exponent) = decompose(value);
        let shift = exponent - self.exponent;
        if shift <= 0 {
            mantissa >> (-shift).min(127)
        } else if shift < mantissa.unsigned_abs().leading_zeros() as i32 {
            mantissa << shift
        } else {
            mantissa.signum() * i128::MAX
        }
    }

    /// The fewest quanta that reach `value`. Saturates at ±`i128::MAX`.
    #[inline]
    pub fn up(self, value: f64) -> i128 {
        -self.down(-value)
    }

    /// Whether `value` is a whole number of quanta that fits an `i128`.
    #[inline]
    pub fn is_exact(self, value: f64) -> bool {
        let quanta = self.down(value);
        quanta == self.up(value) && quanta.abs() != i128::MAX
    }

    /// The value of so many quanta.
    pub fn to_f64(self, quanta: i128, rounding: Rounding) -> f64 {
        compose(quanta < 0, quanta.unsigned_abs(), self.exponent, rounding)
    }
}

/// A sum that loses nothing: a fixed-point number that spans the whole range of `f64`.
#[derive(Clone, Debug)]
pub struct ExactSum {
    /// Base 2^64, least first. The spare bits let carries wait, so that adding takes O(1).
    digits: [i128; DIGITS],
}

impl Default for ExactSum {
    fn default() -> Self {
        Self { digits: [0; DIGITS] }
    }
}

impl FromIterator<f64> for ExactSum {
    fn from_iter<I: IntoIterator<Item = f64>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|term| sum.add(term));
        sum
    }
}

impl ExactSum {
    /// Adds `value`.
    #[inline]
    pub fn add(&mut self, value: f64) {
        self.add_times(value, 1);
    }

    /// Adds `value` so many times.
    #[inline]
    pub fn add_times(&mut self, value: f64, times: usize) {
        let (mantissa, exponent) = decompose(value);
        self.add_quanta(mantissa * times as i128, Quantum { exponent });
    }

    /// Adds so many quanta.
    #[inline]
    pub fn add_quanta(&mut self, quanta: i128, quantum: Quantum) {
        let position = (quantum.exponent + 64 * FRACTION_DIGITS as i32) as usize;
        let (digit, shift) = (position / 64, position % 64);
        for (digit, half) in [(digit, quanta & DIGIT_MASK), (digit + 1, quanta >> 64)] {
            self.digits[digit] += (half << shift) & DIGIT_MASK;
            self.digits[digit + 1] += (half << shift) >> 64;
        }
    }

    /// The sum less `other`.
    #[must_use]
    pub fn minus(&self, other: &Self) -> Self {
        Self { digits: carried(std::array::from_fn(|at| self.digits[at] - other.digits[at])) }
    }

    /// The sum of the two, exactly.
    pub fn plus(&self, other: &Self) -> Self {
        self.minus(&Self::default().minus(other))
    }

    /// Rounds down to an integer.
    pub fn floor(&mut self) {
        self.digits = carried(self.digits);
        self.digits[..FRACTION_DIGITS].fill(0);
    }

    /// Whether the sum is below zero.
    pub fn is_negative(&self) -> bool {
        carried(self.digits)[DIGITS - 1] < 0
    }

    /// The finest quantum in which the sum's magnitude is below 2^`bits`.
    pub fn quantum(&self, bits: u32) -> Quantum {
        let (magnitude, exponent) = self.leading_bits();
        let top = exponent + bit_length(magnitude);
        Quantum { exponent: (top - bits as i32).max(LEAST_EXPONENT) }
    }

    /// The sum, rounded once.
    pub fn to_f64(&self, rounding: Rounding) -> f64 {
        let (magnitude, exponent) = self.leading_bits();
        compose(self.is_negative(), magnitude, exponent, rounding)
    }

    /// The two leading digits of the magnitude, and their exponent. The last bit, far below any
    /// that an `f64` keeps, is set if more digits follow, so this rounds as the whole sum does.
    fn leading_bits(&self) -> (u128, i32) {
        let sign = if self.is_negative() { -1 } else { 1 };
        let digits = carried(self.digits.map(|digit| sign * digit));
        let second = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0).saturating_sub(1);
        let more = digits[..second].iter().any(|&digit| digit != 0);
        let bits = (digits[second + 1] as u128) << 64 | digits[second] as u128 | u128::from(more);
        (bits, 64 * (second as i32 - FRACTION_DIGITS as i32))
    }
}

/// The same number with every digit in `0..2^64`, but for the last, which holds the sign.
fn carried(mut digits: [i128; DIGITS]) -> [i128; DIGITS] {
    for digit in 0..DIGITS - 1 {
        digits[digit + 1] += digits[digit] >> 64;
        digits[digit] &= DIGIT_MASK;
    }
    digits
}

fn bit_length(magnitude: u128) -> i32 {
    (u128::BITS - magnitude.leading_zeros()) as i32
}

/// `value` as mantissa · 2^exponent.
#[inline]
fn decompose(value: f64) -> (i128, i32) {
    let bits = value.abs().to_bits();
    // Subnormals share the exponent of the least normal numbers, and lack their leading one.
    let scale = (bits >> 52).saturating_sub(1);
    let mantissa = i128::from(bits - (scale << 52));
    (if value < 0.0 { -mantissa } else { mantissa }, scale as i32 + LEAST_EXPONENT)
}

/// ±`magnitude` · 2^`exponent` as an `f64`: the inverse of [`decompose`].
fn compose(negative: bool, magnitude: u128, exponent: i32, rounding: Rounding) -> f64 {
    if magnitude == 0 {
        return 0.0;
    }
    let last_place = (exponent + bit_length(magnitude) - 53).max(LEAST_EXPONENT);
    let dropped = last_place - exponent;
    let toward_zero = rounding == if negative { Rounding::Up } else { Rounding::Down };
    let mantissa = if dropped <= 0 {
        magnitude << -dropped
    } else {
        let kept = magnitude >> dropped;
        let (rest, half) = (magnitude - (kept << dropped), 1 << (dropped - 1));
        let grow = match rounding {
            Rounding::Nearest => rest > half || (rest == half && kept % 2 == 1),
            Rounding::Up | Rounding::Down => rest > 0 && !toward_zero,
        };
        kept + u128::from(grow)
    };
    // A mantissa that grew to 2^53 carries into the exponent's bits, as it should.
    let bits = (((last_place - LEAST_EXPONENT) as u128) << 52) + mantissa;
    let largest = if toward_zero { f64::MAX } else { f64::INFINITY };
    let value = f64::from_bits(bits.min(largest.to_bits().into()) as u64);
    if negative { -value } else { value }
}
