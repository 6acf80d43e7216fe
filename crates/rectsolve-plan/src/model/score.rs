//! The order of plans.

use super::{Mode, Model, Put};
use rectsolve_check::plan::Money;
use rectsolve_geom::sorting::StableSort;

/// Greater is better, level by level: minus the urgency of what is missing, the gain in each
/// tier, the placements that stay, and minus the sum of the starts. The last two break ties.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score(pub Vec<Money>);

impl Score {
    pub(crate) fn zero(model: &Model) -> Self {
        Self(vec![0; model.tiers + 3])
    }

    pub(crate) fn of(model: &Model, puts: &[Put]) -> Self {
        let mut score = Self::zero(model);
        score.0[0] = model.missing(puts).iter().map(|&item| -model.items[item].urgency).sum();
        puts.iter().for_each(|put| score.add(&model.modes[put.mode], put.x, 1));
        score
    }

    /// What a plan would score if nothing were in anything's way.
    pub(crate) fn ideal(model: &Model) -> Self {
        let (mut score, mut modes) = (Self::zero(model), Vec::new());
        for (item, it) in model.items.iter().enumerate() {
            modes.extend(model.modes_of(item));
            modes.stable_sort_by_key(|mode| std::cmp::Reverse(mode.rank_at(mode.corners.x1)));
            let mut left = it.copies;
            for mode in modes.drain(..) {
                let is_needed = it.is_required() && left == it.copies;
                let copies = match mode.pays_at(mode.corners.x1) {
                    true if mode.stays => left.min(1),
                    true => left,
                    false => u32::from(is_needed),
                };
                score.add(mode, mode.corners.x1, copies.into());
                left -= copies;
            }
        }
        score
    }

    /// Counts `copies` more placements of `mode` at `x`, or fewer. Leaves the urgency as it is.
    #[inline]
    pub(crate) fn add(&mut self, mode: &Mode, x: i64, copies: Money) {
        let last = self.0.len() - 1;
        self.0[mode.level] += mode.gain_at(x) * copies;
        self.0[last - 1] += Money::from(mode.stays) * copies;
        self.0[last] -= Money::from(x) * copies;
    }

    /// Whether every required item is placed.
    pub(crate) fn is_valid(&self) -> bool {
        self.0[0] == 0
    }

    /// The levels that are no tie-breaks.
    pub(crate) fn value(&self) -> &[Money] {
        &self.0[..self.0.len() - 2]
    }

    /// The gain in all tiers.
    pub(crate) fn gain(&self) -> Money {
        self.value()[1..].iter().sum()
    }
}
