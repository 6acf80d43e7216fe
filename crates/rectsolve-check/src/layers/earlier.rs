//! An earlier answer, and what a new one is worth beside it.

use super::LayerProblem;
use crate::exact::{self, ExactSum, Rounding};

/// A rectangle that an earlier answer chose.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Earlier {
    /// Its position in today's family.
    pub index: usize,
    /// The layer that it had. With `None` it counts as kept in any.
    pub layer: Option<u32>,
    /// What it costs to drop it or to give it another layer.
    pub cost: f64,
    /// Whether `index` only stands for its group, whose chosen option is no longer in the input.
    /// It then moves in every answer.
    pub is_option_gone: bool,
}

impl Earlier {
    /// The rectangle at `index`, which costs nothing to move: it only wins ties.
    pub fn new(index: usize, layer: Option<u32>) -> Self {
        Self { index, layer, cost: 0.0, is_option_gone: false }
    }

    /// Sets [`cost`](Self::cost).
    #[must_use]
    pub fn with_cost(self, cost: f64) -> Self {
        Self { cost, ..self }
    }

    /// Sets [`is_option_gone`](Self::is_option_gone).
    #[must_use]
    pub fn with_option_gone(self, is_option_gone: bool) -> Self {
        Self { is_option_gone, ..self }
    }

    /// Whether to choose it in `layer` is no move.
    pub fn is_kept_in(&self, layer: u32) -> bool {
        !self.is_option_gone && self.layer.is_none_or(|own| own == layer)
    }
}

/// The figures of an answer. Each sum is exact, and then rounded to the nearest `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Tally {
    /// Of the chosen rectangles.
    pub weight: f64,
    /// The weight less the costs of the moves.
    pub value: f64,
    /// How many rectangles of the earlier answer are dropped, or have another layer.
    pub moved: usize,
}

impl LayerProblem<'_> {
    /// The figures of the answer that puts each of `chosen` in its entry of `layers`.
    ///
    /// # Panics
    ///
    /// If a position is out of range.
    pub fn tally(&self, chosen: &[usize], layers: &[u32]) -> Tally {
        let placed = chosen.iter().zip(layers);
        let kept = placed.filter(|&(&index, &layer)| self.is_kept(index, layer)).count();
        Tally {
            weight: exact::sum(chosen.iter().map(|&index| self.base.weights[index])),
            value: self.exact_value(chosen, layers).to_f64(Rounding::Nearest),
            moved: self.earlier.iter().flatten().count().saturating_sub(kept),
        }
    }

    /// What a rectangle adds to the value where it is kept: the float nearest to its weight plus
    /// the cost that this spares. That defines the cost, so that each worth is one float.
    #[doc(hidden)]
    #[inline]
    pub fn kept_worth(&self, index: usize) -> f64 {
        let spared = self.earlier(index).filter(|it| !it.is_option_gone).map_or(0.0, |it| it.cost);
        self.base.weights[index] + spared
    }

    /// The value of the answer that chooses nothing, and so pays every cost.
    #[doc(hidden)]
    pub fn value_of_nothing(&self) -> ExactSum {
        let paid = |it: &Earlier| match it.is_option_gone {
            true => [0.0, -it.cost],
            false => [self.base.weights[it.index], -self.kept_worth(it.index)],
        };
        self.earlier.iter().flatten().flat_map(paid).collect()
    }

    #[doc(hidden)]
    pub fn exact_value(&self, chosen: &[usize], layers: &[u32]) -> ExactSum {
        let mut value = self.value_of_nothing();
        chosen.iter().zip(layers).for_each(|(&index, &layer)| value.add(self.worth(index, layer)));
        value
    }

    pub(super) fn worth(&self, index: usize, layer: u32) -> f64 {
        if self.is_kept(index, layer) { self.kept_worth(index) } else { self.base.weights[index] }
    }

    fn is_kept(&self, index: usize, layer: u32) -> bool {
        self.earlier(index).is_some_and(|it| it.is_kept_in(layer))
    }
}
