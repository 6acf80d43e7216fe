//! The check of a coloring: first the answer, then its certificate.

use super::{ColoringProblem, bounds::colors_needed};
use crate::cell::cells;
use crate::check::check_rules;
use crate::{Bounds, ColoringCertificate, Violation, tree::Tree};
use rectsolve_geom::Family;

/// Confirms that `colors`, one for each rectangle, is a valid coloring, and that the certificate
/// proves its bound. O(n log n), and a tree search for each step of a recorded search.
///
/// # Errors
///
/// The first [`Violation`] found in the answer or, if that is valid, in the certificate.
pub fn check_coloring(
    family: &Family,
    colors: &[u32],
    certificate: &ColoringCertificate,
) -> Result<Bounds, Violation> {
    check_coloring_problem(&ColoringProblem::plain(family), colors, certificate)
}

/// As [`check_coloring`], and confirms the pins, the sets and the order. Those last two add a tree
/// search for each rectangle. An earlier answer plays no part.
///
/// Under pins, or with a certificate of version 3, the value is the highest color plus 1.
///
/// # Errors
///
/// The first [`Violation`] found in the answer or, if that is valid, in the certificate.
pub fn check_coloring_problem(
    problem: &ColoringProblem,
    colors: &[u32],
    certificate: &ColoringCertificate,
) -> Result<Bounds, Violation> {
    check_rules(problem.family(), certificate.rules)?;
    check_colors(problem, colors)?;
    let (claimed, proved) = (certificate.bound as f64, colors_needed(problem, certificate)? as f64);
    if claimed > proved {
        return Err(Violation::BoundNotProved { claimed, proved });
    }
    let mut used = colors.to_vec();
    used.sort_unstable();
    used.dedup();
    let value = match used.last() {
        Some(&highest) if certificate.version >= 3 || problem.pinned_count() > 0 => {
            f64::from(highest) + 1.0
        }
        _ => used.len() as f64,
    };
    Ok(Bounds { value, bound: proved, optimal: value == proved })
}

fn check_colors(problem: &ColoringProblem, colors: &[u32]) -> Result<(), Violation> {
    let family = problem.family();
    if colors.len() != family.len() {
        return Err(Violation::ColorCount { expected: family.len(), found: colors.len() });
    }
    let is_apart = |&index: &usize| colors[index] != colors[problem.leader(index)];
    if let Some(second) = (0..colors.len()).find(is_apart) {
        return Err(Violation::ColoredApart { first: problem.leader(second), second });
    }
    for (index, &color) in colors.iter().enumerate() {
        if let Some(pin) = problem.pin(index).filter(|&pin| pin != color) {
            return Err(Violation::ColorOffPin { index, color, pin });
        }
    }
    if let Some((first, second)) = problem.find_clash(|index| Some(colors[index])) {
        return Err(Violation::SameColor { first, second, color: colors[first] });
    }
    if !problem.keeps_order() {
        return Ok(());
    }
    let tree = Tree::new(cells(family, 0..colors.len()));
    let inverted = tree.find_rising(|index| index as u32, |index| !colors[index]);
    inverted.map_or(Ok(()), |(first, second)| Err(Violation::OutOfOrder { first, second }))
}
