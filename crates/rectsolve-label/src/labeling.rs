//! The answer: a label or a reason for each place, and a bound.

use crate::{Position, Rect, Stop};

/// Where a place's text goes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Label {
    /// Its side of the marker.
    pub position: Position,
    /// The box of the text, without marker or padding.
    pub rect: Rect,
}

/// Why a place has no label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Dropped {
    /// Its size has no area.
    NoText,
    /// It weighs zero or less.
    NotPositive,
    /// Every position meets an obstacle.
    Obstructed {
        /// The index of an obstacle in its best position.
        obstacle: usize,
    },
    /// Every position that is clear of obstacles meets another label or its marker.
    Blocked {
        /// The index of the heaviest labeled place in the way of the best such position.
        by: usize,
    },
}

/// Labels that do not conflict, with a bound on the weight of any others.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Labeling {
    pub(crate) outcomes: Vec<Result<Label, Dropped>>,
    pub(crate) weight: f64,
    pub(crate) upper_bound: f64,
    pub(crate) optimal: bool,
    pub(crate) stop: Stop,
}

impl Labeling {
    /// For each place, in input order, its label or the reason that it has none.
    pub fn outcomes(&self) -> &[Result<Label, Dropped>] {
        &self.outcomes
    }

    /// The total weight of the labeled places.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// No labeling of [the model](crate#the-model) weighs more, whatever stopped the solver.
    pub fn upper_bound(&self) -> f64 {
        self.upper_bound
    }

    /// Whether it is proved that no labeling weighs more than this one.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// Why the solver returned.
    pub fn stop(&self) -> Stop {
        self.stop
    }
}
