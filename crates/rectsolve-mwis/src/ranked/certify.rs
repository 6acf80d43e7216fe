//! Proves an answer best in its first tiers, one at a time, and then bounds the total weight.
//!
//! The best selection is as heavy as the answer in the tiers proved so far, and at least as heavy
//! in the next. So those tiers may count several times over in a sum that the plain solver bounds,
//! and the answer's part in them is taken off again. `rectsolve-check` follows the same steps.

use super::count::heaviest;
use super::exchange::merge;
use super::field::Field;
use super::priced::{Proof, Task};
use rectsolve_check::Stage;
use rectsolve_check::exact::{ExactSum, Rounding};

/// Tiers that are proved at the most. Each multiplies the range of the weights.
const MAX_STAGES: usize = 8;
/// How much heavier than the next tier a tier's mean weight is made. A greater lead is tried only
/// if a set gains by giving up the tier, since it also multiplies the solver's errors.
const LEADS: [f64; 3] = [4.0, 128.0, 4096.0];
/// A stage's share of the task's time.
const STAGE_SHARE: f64 = 0.3;

pub(super) struct Chain {
    pub(super) stages: Vec<Stage>,
    pub(super) last: Stage,
    /// Neither the answer nor the best selection weighs more.
    pub(super) bound: ExactSum,
    pub(super) is_optimal: bool,
}

/// A task that wants prices gets what they prove of `best`. Any other gets what search proves,
/// and may improve `best` on the way.
pub(super) fn chain(
    task: Task<'_, '_>,
    field: Field<'_>,
    best: &mut Vec<u32>,
    limit: usize,
) -> Chain {
    let sorted = field.vertices();
    let mut prover = Prover { field, sorted: &sorted, tiers: field.by_tier(&sorted), best, limit };
    let (count, mut stages) = (prover.tiers.len(), Vec::new());
    let brief = Task { share: task.share.map(|share| share * STAGE_SHARE), ..task };
    while stages.len() + 1 < count.min(MAX_STAGES + 1)
        && let Some((stage, excess)) = prover.bound(brief, stages.len(), stages.len() + 1)
        && excess.to_f64(Rounding::Up) <= 0.0
    {
        stages.push(stage);
    }
    let found = prover.bound(task, count.saturating_sub(1).min(stages.len() + 1), count);

    let (total, mut chain) = (field.total(best), Chain::quick(task, field, limit));
    if let Some((last, mut bound)) = found {
        best.iter().for_each(|&vertex| bound.add(field.weight(vertex)));
        if bound.minus(&chain.bound).is_negative() {
            (chain.last, chain.bound) = (last, bound);
        }
    }
    let is_optimal = stages.len() + 1 >= count && !total.minus(&chain.bound).is_negative();
    Chain { stages, is_optimal, ..chain }
}

impl Chain {
    /// Bounds every selection, whatever the tiers, without a solver.
    pub(super) fn quick(task: Task<'_, '_>, field: Field<'_>, limit: usize) -> Self {
        let flat = field.flat(field.weights);
        let proof = Proof::quick(task.problem, flat, &flat.vertices(), limit);
        let bound = if task.wants_prices { task.certified(flat, &proof) } else { proof.bound };
        Self {
            stages: Vec::new(),
            last: Stage { factors: Vec::new(), prices: proof.prices },
            bound,
            is_optimal: false,
        }
    }
}

struct Prover<'a> {
    field: Field<'a>,
    sorted: &'a [u32],
    tiers: Vec<&'a [u32]>,
    best: &'a mut Vec<u32>,
    limit: usize,
}

impl Prover<'_> {
    /// Prices for the first `counted` tiers, of which `raised` have factors, and by how much their
    /// bound exceeds the answer.
    fn bound(
        &mut self,
        task: Task<'_, '_>,
        raised: usize,
        counted: usize,
    ) -> Option<(Stage, ExactSum)> {
        let mut least: Option<(Stage, ExactSum)> = None;
        for lead in LEADS {
            let factors = self.factors(raised, counted, lead);
            let mut weights = vec![0.0; self.field.len()];
            for (place, tier) in self.tiers[..counted].iter().enumerate() {
                let factor = factors.get(place).unwrap_or(&1.0);
                tier.iter().for_each(|&it| weights[it as usize] = factor * self.field.weight(it));
            }
            if (raised > 0 && !(2.0 * weights.iter().sum::<f64>()).is_finite())
                || task.run.should_stop()
            {
                break;
            }
            let flat = self.field.flat(&weights);
            let found = heaviest(task, flat, self.best, self.limit);
            if !task.wants_prices {
                merge(self.field, self.sorted, self.best, &found.chosen, self.limit);
            }
            let proof = found.proof;
            let is_exact = !flat.total(&found.chosen).minus(&proof.bound).is_negative();
            let bound = if task.wants_prices { task.certified(flat, &proof) } else { proof.bound };
            let excess = bound.minus(&flat.total(self.best));
            // An excess is over the answer of its time, so only prices can compare with earlier ones.
            let is_lower = |(_, least): &(Stage, ExactSum)| excess.minus(least).is_negative();
            if !task.wants_prices || least.as_ref().is_none_or(is_lower) {
                least = Some((Stage { factors, prices: proof.prices }, excess));
            }
            if raised == 0 || !is_exact || flat.compare(&found.chosen, self.best).is_le() {
                break;
            }
        }
        least
    }

    fn factors(&self, raised: usize, counted: usize, lead: f64) -> Vec<f64> {
        let mean = |vertices: &[u32]| {
            vertices.iter().map(|&it| self.field.weight(it)).sum::<f64>() / vertices.len() as f64
        };
        let mut level = mean(&self.tiers[raised..counted].concat());
        let mut factors = vec![1.0; raised];
        for (factor, tier) in factors.iter_mut().zip(&self.tiers[..raised]).rev() {
            let mean = mean(tier);
            while *factor * mean < lead * level && factor.is_finite() {
                *factor *= 2.0;
            }
            level = *factor * mean;
        }
        factors
    }
}
