//! What is proved of a labeling for many zooms.
//!
//! The labels that show at one zoom are a labeling of that zoom alone, so its bound holds for them.
//! A labeling that meets this bound at every zoom is the best summed over the zooms.

use super::level::Outcomes;
use super::zooms::{Zooms, shows_at};
use crate::Place;
use crate::model::Obstructions;
use crate::zoomed::Zoomed;
use rectsolve_check::exact::{ExactSum, Rounding};
use rectsolve_run::Run;

fn adds_weight(place: &Place) -> bool {
    place.has_text() && (place.weight > 0.0 || place.required)
}

impl Zooms<'_> {
    /// The weight of all places that could have a label.
    pub(super) fn total(&self) -> f64 {
        let weights = self.places.iter().filter(|it| adds_weight(it)).map(|place| place.weight);
        weights.collect::<ExactSum>().to_f64(Rounding::Up)
    }

    pub(super) fn is_whole_at(&self, zoom: f64, outcomes: &Outcomes) -> bool {
        self.places.iter().zip(outcomes).all(|(place, it)| shows_at(zoom, it) == adds_weight(place))
    }

    /// On the weight that any labeling shows at `zoom`, whatever the tiers and the earlier labels.
    pub(super) fn bound_at(&self, zoom: f64, outcomes: &Outcomes, run: &Run<'_>) -> f64 {
        if self.is_whole_at(zoom, outcomes) {
            return self.weight_at(zoom, outcomes);
        }
        if run.should_stop() {
            return f64::INFINITY;
        }
        let mut alone = Zoomed::new(self.places, self.layout, zoom);
        // A required label may take leaders that others may not.
        let has_leaders = self.layout.leaders > 0.0;
        for place in &mut alone.places {
            (place.required, place.tier, place.move_cost) = (place.required && has_leaders, 0, 0.0);
        }
        let labeling =
            alone.rules().and_then(|it| self.solve_level(&Obstructions::new(&it, None), 1, run));
        labeling.map_or(f64::INFINITY, |labeling| labeling.upper_bound)
    }

    /// Whether `outcomes`, which meet the bound of the last zoom, are the best over all zooms.
    /// `first` is the most weight at the first zoom, if that is known.
    pub(super) fn is_optimal(
        &self,
        outcomes: &Outcomes,
        first: Option<f64>,
        run: &Run<'_>,
    ) -> bool {
        let mut ranks = self.places.iter().map(|place| place.tier);
        let has_tiers = ranks.next().is_some_and(|tier| ranks.any(|other| other != tier));
        if has_tiers {
            return self.is_whole_at(self.levels[0], outcomes);
        }
        let has_costs = self.places.iter().any(|place| place.move_cost > 0.0);
        self.levels[..self.levels.len() - 1].iter().enumerate().all(|(level, &zoom)| {
            let known = first.filter(|_| level == 0 && !has_costs);
            self.weight_at(zoom, outcomes)
                >= known.unwrap_or_else(|| self.bound_at(zoom, outcomes, run))
        })
    }
}
