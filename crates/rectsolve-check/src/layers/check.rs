//! Checks a selection in layers: first the answer, then its certificate.

use super::problem::find_clash;
use super::{LayerProblem, LayeringCertificate, layering_bound};
use crate::check::{check_members, check_price, check_rules};
use crate::exact::Rounding;
use crate::{Bounds, Constraint, Site, Violation};
use std::collections::HashSet;

/// Confirms that it is valid to put each of `chosen` in its entry of `layers`, and recomputes the
/// bound on the value. O(n log n) for n rectangles and prices, whatever the number of layers.
///
/// Among several tiers the bound holds for every answer, and proves none best in their order.
///
/// # Errors
///
/// The first [`Violation`] found in the answer or, if that is valid, in the certificate.
pub fn check_layering(
    problem: &LayerProblem<'_>,
    chosen: &[usize],
    layers: &[u32],
    certificate: &LayeringCertificate,
) -> Result<Bounds, Violation> {
    let base = problem.base();
    check_rules(base.family, certificate.rules)?;
    check_placed(problem, chosen, layers)?;
    for (entry, priced) in certificate.prices.iter().enumerate() {
        check_price(base, entry, &priced.price)?;
        let is_point = matches!(priced.price.constraint, Constraint::Site(Site::Point { .. }));
        if priced.layer.is_some() && !is_point {
            return Err(Violation::LayerWithoutPoint { entry });
        }
    }
    let bound = layering_bound(problem, &certificate.prices);
    let (claimed, proved) = (certificate.bound, bound.to_f64(Rounding::Up));
    if claimed.is_nan() || claimed < proved {
        return Err(Violation::BoundNotProved { claimed, proved });
    }
    let value = problem.exact_value(chosen, layers);
    let has_one_tier = base.tiers.iter().all(|&tier| tier == 0);
    let optimal = has_one_tier && bound.minus(&value).to_f64(Rounding::Up) == 0.0;
    Ok(Bounds { value: value.to_f64(Rounding::Nearest), bound: proved, optimal })
}

fn check_placed(
    problem: &LayerProblem<'_>,
    chosen: &[usize],
    layers: &[u32],
) -> Result<(), Violation> {
    let (base, family) = (problem.base(), problem.family());
    if layers.len() != chosen.len() {
        return Err(Violation::LayerCount { expected: chosen.len(), found: layers.len() });
    }
    check_members(base, problem.required(), chosen)?;
    let taken: HashSet<u32> = chosen.iter().filter_map(|&index| base.group(index)).collect();
    if let Some(&group) = problem.required_groups().iter().find(|it| !taken.contains(it)) {
        let index = base.groups.iter().position(|&it| it == Some(group)).unwrap_or_default();
        return Err(Violation::RequiredGroupMissing { index });
    }
    for (&index, &layer) in chosen.iter().zip(layers) {
        let count = problem.layers(family.part(index));
        if layer >= count {
            return Err(Violation::NoSuchLayer { index, layer, count });
        } else if let Some(pin) = problem.pin(index).filter(|&pin| pin != layer) {
            return Err(Violation::OtherLayer { index, layer, pin });
        }
    }
    match find_clash(family, layers.iter().copied().zip(chosen.iter().copied()).collect()) {
        Some((first, second, layer)) => Err(Violation::SameLayer { first, second, layer }),
        None => Ok(()),
    }
}
