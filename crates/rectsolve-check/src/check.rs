//! The check of a selection: first the answer, then its certificate.

use crate::cell::cells;
use crate::certificate::Rules;
use crate::exact::{self, Rounding};
use crate::{Constraint, Price, Problem, SelectionCertificate};
use crate::{Site, Standing, Violation};
use crate::{
    bound::upper_bound, clique::find_compatible, sweep::find_overlap, tiers::bound_in_order,
};
use rectsolve_geom::Family;
use std::collections::HashMap;

/// What a check has confirmed: the optimum lies between `value` and `bound`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Bounds {
    /// The selection's exact weight, rounded to the nearest `f64`; or the number of colors used.
    pub value: f64,
    /// The recomputed bound: above every selection's weight, and rounded up; or below every
    /// coloring's number of colors. It is at least as tight as the one claimed. Under tiers it is
    /// above the weight of the answer and of the best selection in their order, not of every one.
    pub bound: f64,
    /// Whether the certificate proves the answer optimal. This is decided before rounding, which
    /// may part `value` from `bound` or bring them together. Under tiers it means that no
    /// selection is better in their order, which takes more than a gap of 0.
    pub optimal: bool,
}

impl Bounds {
    /// The distance from value to bound, as a fraction of the one of greater magnitude.
    pub fn gap(&self) -> f64 {
        if self.optimal || self.value == self.bound {
            return 0.0;
        }
        let scale = self.value.abs().max(self.bound.abs());
        (self.bound / scale - self.value / scale).abs()
    }
}

/// Confirms that `chosen`, in any order, is a valid selection, and recomputes the bound.
///
/// Takes O(n log n) for n rectangles and priced sites, however deep they pile. Each odd set adds
/// a tree search, and a step for each rectangle that holds its sites and that the other prices
/// leave uncovered. A listed clique adds a sort of its members, and a look-up for each given pair
/// that it rests on. Under tiers, all this is repeated for each tier that has prices of its own.
///
/// The bound is never too low. It is exact, before it is rounded up to an `f64`, unless a price
/// has bits below 2⁻¹²⁵ of the prices' total. Where the free rectangles' positive weights are all
/// integers, their share of it is rounded down to an integer.
///
/// # Errors
///
/// The first [`Violation`] found in the answer or, if that is valid, in the certificate.
pub fn check_selection(
    problem: &Problem,
    chosen: &[usize],
    certificate: &SelectionCertificate,
) -> Result<Bounds, Violation> {
    check_rules(problem.family(), certificate.rules)?;
    check_chosen(problem, chosen)?;
    let SelectionCertificate { stages, last, .. } = certificate;
    for (entry, price) in stages.iter().chain([last]).flat_map(|it| it.prices.iter().enumerate()) {
        check_price(problem, entry, price)?;
    }

    let (mut exact_bound, is_decisive) = if problem.has_tiers() {
        bound_in_order(problem, chosen, stages, last)?
    } else if stages.is_empty() && last.factors.is_empty() {
        (upper_bound(problem, &last.prices), true)
    } else {
        return Err(Violation::OtherTiers);
    };
    let (claimed, proved) = (certificate.bound, exact_bound.to_f64(Rounding::Up));
    if claimed.is_nan() || claimed < proved {
        return Err(Violation::BoundNotProved { claimed, proved });
    }
    let weights = chosen.iter().map(|&index| problem.weights()[index]);
    let value = exact::sum(weights.clone());
    weights.for_each(|weight| exact_bound.add(-weight));
    let optimal = is_decisive && exact_bound.to_f64(Rounding::Up) == 0.0;
    Ok(Bounds { value, bound: proved, optimal })
}

/// Comes first, since under other rules every later complaint would mislead.
pub(crate) fn check_rules(
    family: &Family,
    Rules { touching, padding }: Rules,
) -> Result<(), Violation> {
    if touching != family.touching() {
        return Err(Violation::OtherTouching { certificate: touching, family: family.touching() });
    }
    if padding != family.padding() {
        return Err(Violation::OtherPadding { certificate: padding, family: family.padding() });
    }
    Ok(())
}

fn check_chosen(problem: &Problem, chosen: &[usize]) -> Result<(), Violation> {
    check_members(problem, problem.required(), chosen)?;
    match find_overlap(cells(problem.family(), chosen.iter().copied())) {
        Some((first, second)) => Err(Violation::Overlap { first, second }),
        None => Ok(()),
    }
}

/// Every constraint but overlap.
pub(crate) fn check_members(
    problem: &Problem,
    required: &[usize],
    chosen: &[usize],
) -> Result<(), Violation> {
    let len = problem.family().len();
    if let Some(&index) = chosen.iter().find(|&&index| index >= len) {
        return Err(Violation::OutOfRange { index, len });
    }
    let chosen = sorted_without_repeats(chosen)?;
    if let Some(&index) = required.iter().find(|i| chosen.binary_search(i).is_err()) {
        return Err(Violation::RequiredMissing { index });
    }
    if let Some(at_most) = problem.at_most().filter(|&count| count < chosen.len()) {
        return Err(Violation::TooMany { chosen: chosen.len(), at_most });
    }
    let mut is_earlier = vec![false; len];
    let mut chosen_in_group = HashMap::new();
    for &index in &chosen {
        if let Standing::Obstructed { obstacle } = problem.standing(index) {
            return Err(Violation::Obstructed { index, obstacle });
        }
        if let Some(group) = problem.group(index)
            && let Some(first) = chosen_in_group.insert(group, index)
        {
            return Err(Violation::SharedGroup { first, second: index, group });
        }
        if let Some(&first) = problem.partners(index).iter().find(|&&at| is_earlier[at as usize]) {
            return Err(Violation::Paired { first: first as usize, second: index });
        }
        is_earlier[index] = true;
    }
    Ok(())
}

pub(crate) fn check_price(problem: &Problem, entry: usize, price: &Price) -> Result<(), Violation> {
    let &Price { ref constraint, price } = price;
    let sites = constraint.sites();
    let is_finite = |site: &Site| match *site {
        Site::Point { x, y, .. } => x.is_finite() && y.is_finite(),
        Site::Group(_) => true,
    };
    if !price.is_finite() || !sites.iter().all(is_finite) {
        Err(Violation::NotFinite { entry })
    } else if price < 0.0 {
        Err(Violation::NegativePrice { entry, price })
    } else if let Constraint::Clique(members) = constraint {
        let members = distinct_members(problem.family(), members)?;
        find_compatible(problem, &members)
            .map_or(Ok(()), |(first, second)| Err(Violation::FalseClique { entry, first, second }))
    } else if let &Constraint::AtMost(at_most) = constraint {
        let is_own = problem.at_most() == Some(at_most);
        if is_own { Ok(()) } else { Err(Violation::OtherLimit { at_most }) }
    } else if sites.len().is_multiple_of(2) {
        Err(Violation::EvenSet { entry, sites: sites.len() })
    } else {
        Ok(())
    }
}

pub(crate) fn distinct_members(family: &Family, clique: &[usize]) -> Result<Vec<usize>, Violation> {
    if let Some(&index) = clique.iter().find(|&&index| index >= family.len()) {
        return Err(Violation::CliqueOutOfRange { index, len: family.len() });
    }
    sorted_without_repeats(clique)
}

fn sorted_without_repeats(indices: &[usize]) -> Result<Vec<usize>, Violation> {
    let mut sorted = indices.to_vec();
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(Violation::Repeated { index: pair[0] }),
        None => Ok(sorted),
    }
}
