//! Weights and costs as whole numbers of one small unit, so that their sums are exact.

use super::{Spec, SpecError};

/// An amount in the problem's own unit. All of a problem's amounts together stay below 2^100.
pub type Money = i128;

/// The total has at most this many digits, which leaves room for the prices' finer unit.
const TOTAL_DIGITS: f64 = 29.0;

/// Makes a value of 1 into 10^`decimals` · `ticks` of money, so that a tick of delay is whole too.
#[derive(Clone, Copy, Debug)]
pub(super) struct Currency {
    decimals: i32,
    ticks: i64,
}

impl Currency {
    /// The coarsest that holds every amount. Where the total would then be too long, the finest
    /// that keeps it short enough, and amounts are rounded.
    pub(super) fn of(spec: &Spec) -> Result<Self, SpecError> {
        let has_rates = spec.rows.iter().any(|row| row.delay_cost > 0.0);
        let ticks = if has_rates { spec.delay_ticks } else { 1 };
        let mut dearest = vec![0.0f64; spec.items.len()];
        for row in &spec.rows {
            let delay = (row.window.x2 - row.window.x1).max(1) as f64 / ticks as f64;
            let amount = row.weight.abs() + row.cost.abs() + row.delay_cost * delay;
            dearest[row.item] = dearest[row.item].max(amount);
        }
        let copies = spec.items.iter().map(|item| f64::from(item.copies.max(1)));
        let moves = spec.earlier.iter().map(|earlier| earlier.move_cost);
        let total: f64 = dearest.iter().zip(copies).map(|(a, n)| a * n).chain(moves.clone()).sum();
        if !total.is_finite() {
            return Err(SpecError::Overflow);
        }
        let amounts = spec.rows.iter().flat_map(|row| [row.weight, row.cost, row.delay_cost]);
        let needed = amounts.chain(moves).map(|it| -decimal(it).1).fold(0, i32::max);
        let room = (TOTAL_DIGITS - total.log10() - (ticks as f64).log10()).floor() as i32;
        Ok(Self { decimals: needed.min(room), ticks })
    }

    pub(super) fn amount(self, value: f64) -> Money {
        self.rate(value) * Money::from(self.ticks)
    }

    /// What one tick of delay costs.
    pub(super) fn rate(self, value: f64) -> Money {
        let (digits, exponent) = decimal(value);
        let shift = exponent + self.decimals;
        match Money::checked_pow(10, shift.unsigned_abs()) {
            Some(power) if shift >= 0 => digits * power,
            Some(power) => (digits + digits.signum() * (power / 2)) / power,
            None => 0,
        }
    }

    /// The nearest float.
    pub(super) fn value(self, money: Money) -> f64 {
        let (ticks, magnitude) = (self.ticks as u128, money.unsigned_abs());
        let mut text = format!("{}{}.", if money < 0 { "-" } else { "" }, magnitude / ticks);
        let mut rest = magnitude % ticks;
        for _ in 0..3 {
            rest *= 10u128.pow(18);
            text += &format!("{:018}", rest / ticks);
            rest %= ticks;
        }
        format!("{text}e{}", -self.decimals).parse().expect("it is a decimal number")
    }

    /// `value` in money, to within 2^-51 of itself.
    pub(super) fn estimate(self, value: f64) -> f64 {
        let shifted = match self.decimals {
            0 => value,
            decimals => format!("{}e{}", value, decimals).parse().unwrap_or(f64::NAN),
        };
        shifted * self.ticks as f64
    }
}

/// The shortest decimal that names a finite `value`, as its digits and a power of ten.
fn decimal(value: f64) -> (i128, i32) {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        return (i128::from(value as i64), 0);
    }
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e').expect("the format has an exponent");
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    let digits = mantissa.replace('.', "").parse().expect("they are at most 17 digits");
    (digits, exponent.parse::<i32>().expect("it is a small integer") - places)
}

/// The greatest common divisor, which is 0 only if both are.
pub fn gcd(a: i128, b: i128) -> i128 {
    let (mut a, mut b) = (a.abs(), b.abs());
    while a != 0 {
        (a, b) = (b % a, a);
    }
    b
}
