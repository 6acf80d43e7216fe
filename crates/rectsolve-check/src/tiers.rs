//! What a certificate proves of the selection that is best in the order of the tiers.
//!
//! Call that selection the optimum. If the answer is as heavy as it in some first tiers, then the
//! optimum is at least as heavy as the answer in the next one. So a bound on a sum that counts
//! those tiers several times over, less the answer's part in that, is a bound on the plain sum.

use crate::bound::upper_bound;
use crate::cell::{Cell, cells};
use crate::exact::{ExactSum, Rounding};
use crate::{Problem, Stage, Violation, tree::Tree};
use std::collections::{BTreeMap, HashMap};

/// `problem`, with the answer's rectangles of its first tiers required, as far as the answer has
/// every rectangle of a tier that the earlier ones leave room for. The optimum has those too.
///
/// `chosen` must be valid. Costs up to one tree search for each rectangle.
pub fn past_whole_tiers<'a>(problem: &Problem<'a>, chosen: &[usize]) -> Problem<'a> {
    let (family, tier) = (problem.family(), |index| problem.tier(index));
    let taken: Vec<usize> = chosen.iter().copied().filter(|&at| problem.is_open(at)).collect();
    let mut is_taken = vec![false; family.len()];
    taken.iter().for_each(|&index| is_taken[index] = true);
    let in_group: HashMap<u32, usize> =
        taken.iter().filter_map(|&index| Some((problem.group(index)?, index))).collect();
    let tree = Tree::new(cells(family, taken.iter().copied()));
    let is_kept_out = |index: usize| {
        let is_earlier = |by: usize| is_taken[by] && tier(by) < tier(index);
        problem.group(index).and_then(|it| in_group.get(&it)).is_some_and(|&by| is_earlier(by))
            || problem.partners(index).iter().any(|&by| is_earlier(by as usize))
            || Cell::of(family, index).and_then(|it| tree.find_where(&it, is_earlier)).is_some()
    };
    let mut first_broken = u32::MAX;
    for index in (0..family.len()).filter(|&index| problem.is_open(index) && !is_taken[index]) {
        if tier(index) < first_broken && !is_kept_out(index) {
            first_broken = tier(index);
        }
    }
    let whole = taken.into_iter().filter(|&index| tier(index) < first_broken);
    let required: Vec<usize> = whole.chain(problem.required().iter().copied()).collect();
    problem.clone().with_required(&required).expect("they are part of a valid selection")
}

/// A bound on the optimum's weight, and whether the valid answer `chosen` is the optimum if it
/// reaches that. The prices of `stages` and `last` must be valid.
pub(crate) fn bound_in_order(
    problem: &Problem,
    chosen: &[usize],
    stages: &[Stage],
    last: &Stage,
) -> Result<(ExactSum, bool), Violation> {
    let problem = &past_whole_tiers(problem, chosen);
    let open = (0..problem.family().len()).filter(|&index| problem.is_open(index));
    // Each open tier, with its first rectangle.
    let tiers: BTreeMap<u32, usize> = open.rev().map(|at| (problem.tier(at), at)).collect();
    let (tiers, firsts): (Vec<u32>, Vec<usize>) = tiers.into_iter().unzip();
    if stages.len().max(last.factors.len()) > tiers.len() {
        return Err(Violation::OtherTiers);
    }

    // By how much the bound on the first `counted` tiers, with their factors, exceeds the answer.
    let excess = |stage: &Stage, counted: usize, settled: usize| {
        let is_power_of_two = |&it: &f64| it >= 1.0 && it.is_finite() && it.to_bits() << 12 == 0;
        if stage.factors.len() > settled || !stage.factors.iter().all(is_power_of_two) {
            return Err(Violation::BadFactors);
        }
        let weight = |index: usize| match tiers[..counted].binary_search(&problem.tier(index)) {
            Ok(place) if problem.is_open(index) => {
                problem.weights()[index] * stage.factors.get(place).unwrap_or(&1.0)
            }
            _ => 0.0,
        };
        let weights: Vec<f64> = (0..problem.family().len()).map(weight).collect();
        let reweighted = problem.reweighted(&weights).map_err(|_| Violation::BadFactors)?;
        let mut excess = upper_bound(&reweighted, &stage.prices);
        chosen.iter().for_each(|&index| excess.add(-weights[index]));
        Ok(excess)
    };
    for (place, stage) in stages.iter().enumerate() {
        let excess = excess(stage, place + 1, place)?.to_f64(Rounding::Up);
        if excess > 0.0 {
            return Err(Violation::TierNotProved { index: firsts[place], excess });
        }
    }
    let mut bound = excess(last, tiers.len(), stages.len() + 1)?;
    let counted = chosen.iter().filter(|&&index| problem.is_open(index)).chain(problem.required());
    counted.for_each(|&index| bound.add(problem.weights()[index]));
    Ok((bound, stages.len() + 1 >= tiers.len()))
}
