//! The order of plans.

use super::{Model, Put};
use rectsolve_check::plan::Money;

/// Greater is better, level by level: minus the urgency of what is missing, the gain in each
/// tier, the placements that stay, and minus the sum of the starts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score(pub Vec<Money>);

impl Score {
    pub(crate) fn of(model: &Model, puts: &[Put]) -> Self {
        let mut levels = vec![0; model.tiers + 3];
        levels[0] = model.missing(puts).iter().map(|&item| -model.items[item].urgency).sum();
        for put in puts {
            let mode = &model.modes[put.mode];
            levels[mode.level] += mode.gain_at(put.x);
            levels[model.tiers + 1] += Money::from(mode.stays);
            levels[model.tiers + 2] -= Money::from(put.x);
        }
        Self(levels)
    }
}
