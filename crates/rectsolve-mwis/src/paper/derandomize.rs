//! Claim 14 by conditional expectations.
//!
//! The proof's potential is ξ = w·y − Λ · (maximal cliques with over 2m copies), for
//! Λ = m·n·w·x / 2. Rounding R up rather than down adds w_R to its expectation, and takes away Λ
//! times the risk of R: the expected number of cliques that this one copy would overflow.

use super::claim::{Claim, most_copies};
use super::risk::Neighborhood;
use rectsolve_geom::rank::Index;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::{Run, Stop};

/// y, in the family's order.
pub(super) fn derandomize(claim: &Claim, run: &Run) -> Result<Vec<u32>, Stop> {
    let counts = claim.one_heavy_rectangle().map_or_else(|| fix_in_turn(claim, run), Ok)?;
    Ok(claim.in_family_order(&counts))
}

/// Fixes each y_R so that the expectation of ξ never falls. Heavy rectangles choose first.
fn fix_in_turn(claim: &Claim, run: &Run) -> Result<Vec<u32>, Stop> {
    let limit = 2 * claim.m;
    let mut counts = claim.counts.clone();
    // It takes more than m fractional members to overflow a clique, which LP optima seldom have.
    if most_copies(&claim.rects, |id| counts[id].most()) > limit {
        let penalty = f64::from(claim.m) * claim.n as f64 * claim.value / 2.0;
        let index = Index::new(&claim.rects);
        let mut order: Vec<usize> = (0..counts.len()).filter(|&id| counts[id].is_open()).collect();
        order.stable_sort_by(|&a, &b| claim.weights[b].total_cmp(&claim.weights[a]));
        for id in order {
            run.poll()?;
            counts[id].chance = 0.0;
            let mut around = Neighborhood::new(limit);
            index.for_each_meeting(&claim.rects[id], |other| {
                around.push(claim.rects[other as usize], counts[other as usize]);
            });
            if !around.risk_exceeds(claim.weights[id] / penalty, run)? {
                counts[id].settled += 1;
            }
        }
    }
    Ok(counts.iter().map(|count| count.most()).collect())
}
