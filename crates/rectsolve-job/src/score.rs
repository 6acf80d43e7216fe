//! An answer's value and bound.

use crate::words::number;
use std::fmt;

/// Digits of a weight that fit in a progress line.
const PROGRESS_DIGITS: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    MostWeight,
    /// The weight less the costs.
    MostValue,
    FewestColors,
}

/// An answer's value and bound. It displays with its gap.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The weight, less any costs; or the number of colors.
    pub value: f64,
    /// Above the value of every answer, or below the number of colors.
    pub bound: f64,
    /// Whether it is proved that no answer is better.
    pub optimal: bool,
    pub(crate) goal: Goal,
}

impl Score {
    pub(crate) fn new(goal: Goal, value: f64, bound: f64, optimal: bool) -> Self {
        Self { value, bound, optimal, goal }
    }

    /// The distance from value to bound, as a fraction of the one of greater magnitude.
    pub fn gap(&self) -> f64 {
        let scale = self.value.abs().max(self.bound.abs());
        if self.optimal || scale == 0.0 {
            0.0
        } else {
            (self.bound / scale - self.value / scale).abs()
        }
    }

    /// With fewer digits, for a line that changes many times a second.
    pub fn rounded(&self) -> String {
        let round = |it: f64| format!("{it:.*e}", PROGRESS_DIGITS - 1).parse().unwrap_or(it);
        Self { value: round(self.value), bound: round(self.bound), ..*self }.to_string()
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, bound) = (number(self.value), number(self.bound));
        match self.goal {
            Goal::MostWeight => write!(f, "weight {value}, upper bound {bound}")?,
            Goal::MostValue => write!(f, "value {value}, upper bound {bound}")?,
            Goal::FewestColors if self.value == 1.0 => write!(f, "1 color, lower bound {bound}")?,
            Goal::FewestColors => write!(f, "{value} colors, lower bound {bound}")?,
        }
        if self.optimal {
            f.write_str(", gap 0%, optimal")
        } else {
            // Rounded up, so that an open gap never reads as closed.
            write!(f, ", gap {:.2}%", (self.gap() * 1e4).ceil() / 1e2)
        }
    }
}
