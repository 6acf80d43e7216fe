//! The tick of an axis: the greatest power of ten that makes all its numbers whole.

use rectsolve_columns::parts::{FIXED_PLACES, Fixed, ONE};
use rectsolve_plan::MAX_TICKS;

/// From here on floats skip whole numbers.
pub(super) const FAR: Fixed = (1 << f64::MANTISSA_DIGITS) * ONE;
/// Any decimal of so many ticks is written as a float and read back the same.
const MOST_NUMBER_TICKS: Fixed = 10_i128.pow(f64::DIGITS);
/// Times are read to the microsecond wherever they come from.
const MOST_TIME_PLACES: u32 = 6;

#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    /// A tick is 10 to the minus this.
    pub(super) places: u32,
    most_places: u32,
    tick: Fixed,
    /// Whether some number lies between two ticks.
    pub(super) is_rounded: bool,
}

impl Ruler {
    /// Whole ticks, for numbers or for seconds up to a `greatest` magnitude below [`FAR`].
    pub(super) fn new(greatest: Fixed, is_time: bool) -> Self {
        let (most_ticks, finest) = match is_time {
            true => (MAX_TICKS.into(), MOST_TIME_PLACES),
            false => (MOST_NUMBER_TICKS, FIXED_PLACES - 1),
        };
        let fits = |places: &u32| greatest / (ONE / 10_i128.pow(*places)) < most_ticks;
        let most_places = (0..=finest).rev().find(fits).unwrap_or(0);
        Self { places: 0, most_places, tick: ONE, is_rounded: false }
    }

    /// Makes the ticks finer by so many `places`, as far as they can be.
    pub(super) fn refine(&mut self, places: u32) {
        self.places = self.places.saturating_add(places).min(self.most_places);
        self.tick = ONE / 10_i128.pow(self.places);
    }

    /// Makes the ticks fine enough for `value`, as far as they can be.
    pub(super) fn admit(&mut self, value: Fixed) {
        while !self.is_rounded && !self.holds(value) {
            self.is_rounded = self.places == self.most_places;
            self.refine(1);
        }
    }

    pub(super) fn holds(&self, value: Fixed) -> bool {
        value % self.tick == 0
    }

    /// The last tick at or before `value`, within the solver's range.
    pub(super) fn floor(&self, value: Fixed) -> i64 {
        value.div_euclid(self.tick).clamp((-MAX_TICKS).into(), MAX_TICKS.into()) as i64
    }

    pub(super) fn ceil(&self, value: Fixed) -> i64 {
        -self.floor(-value)
    }

    pub(super) fn fixed(&self, ticks: i64) -> Fixed {
        Fixed::from(ticks) * self.tick
    }

    /// The nearest float, since both terms of the quotient are exact.
    pub(super) fn number(&self, ticks: i64) -> f64 {
        ticks as f64 / 10_i64.pow(self.places) as f64
    }
}
