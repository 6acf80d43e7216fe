//! The best of two labelings, region by region.
//!
//! Join two places if the old label of one conflicts with the new label of the other. Each set of
//! joined places can then take its old or its new labels, whatever the other sets do.

use super::solution::Solution;
use crate::model::Candidate;
use rectsolve_check::exact::{ExactSum, Rounding};
use rectsolve_geom::rank::DisjointSets;
use rectsolve_geom::sorting::StableSort;
use std::collections::BTreeMap;

/// Puts back the `old` labels wherever those in the solution are no better: of more gain in the first tier
/// that differs, or else cheaper.
pub(super) fn keep_gains(solution: &mut Solution<'_>, old: &[Option<Candidate>]) {
    let places = solution.rules.places;
    let mut changed =
        Vec::from_iter((0..old.len()).filter(|&place| solution.get(place) != old[place]));
    let mut sets = DisjointSets::new(old.len());
    for &place in &changed {
        if solution.rules.layout.at_most.is_some() {
            // A set that takes more labels may depend on one that takes fewer.
            sets.unite(place as u32, changed[0] as u32);
        } else if let Some(label) = &old[place] {
            solution
                .labels
                .for_each_conflict(label, |other| sets.unite(place as u32, other as u32));
        }
    }
    let (roots, _) = sets.into_labels();
    changed.stable_sort_by_key(|&place| roots[place]);
    for set in changed.chunk_by(|&a, &b| roots[a] == roots[b]) {
        let mut gains: BTreeMap<Option<i64>, ExactSum> = BTreeMap::new();
        for &at in set {
            let place = &places[at];
            for (label, sign) in [(solution.get(at), 1.0), (old[at], -1.0)] {
                let Some(label) = label else { continue };
                let weight = if place.required { 1.0 } else { place.weight };
                gains.entry(place.rank()).or_default().add(sign * weight);
                gains
                    .entry(Some(place.tier))
                    .or_default()
                    .add(sign * solution.rules.saving(&label));
            }
        }
        let mut gains = gains.values().map(|gain| gain.to_f64(Rounding::Nearest));
        let cost = |label: Option<Candidate>| label.map_or(0, |label| i64::from(label.cost));
        let saving: i64 =
            set.iter().map(|&place| cost(old[place]) - cost(solution.get(place))).sum();
        if gains.find(|&gain| gain != 0.0).map_or(saving <= 0, |gain| gain < 0.0) {
            set.iter().for_each(|&place| solution.set(place, old[place].as_ref()));
        }
    }
}
