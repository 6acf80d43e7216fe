//! The lower bounds on the colors that a certificate can prove.

use super::{ColoringProblem, nodes::Nodes};
use crate::cell::Cell;
use crate::check::distinct_members;
use crate::{ColoringCertificate, Violation};
use rectsolve_geom::Family;
use std::collections::HashMap;

/// The most colors that the pins, the clique, the ring, the search or the chain show to be needed.
pub(super) fn colors_needed(
    problem: &ColoringProblem,
    certificate: &ColoringCertificate,
) -> Result<usize, Violation> {
    let ColoringCertificate { clique, ring, search, chain, bound, .. } = certificate;
    let nodes = Nodes::of(problem);
    ring.iter().chain([clique]).try_for_each(|clique| check_clique(&nodes, clique))?;
    let mut needed = clique.len().max(problem.pinned_count() as usize);
    if !ring.is_empty() {
        if ring.len() < 3 || ring.len().is_multiple_of(2) {
            return Err(Violation::EvenRing { cliques: ring.len() });
        }
        needed = needed.max(ring_bound(&nodes, ring));
    }
    if !search.is_empty() {
        if let Some(step) = search.iter().position(|&index| index >= problem.family().len()) {
            return Err(Violation::FalseSearch { step });
        }
        check_search(&nodes, search, bound.saturating_sub(1))?;
        needed = needed.max(*bound);
    }
    Ok(needed.max(chain_bound(problem, chain)?))
}

fn check_clique(nodes: &Nodes, clique: &[usize]) -> Result<(), Violation> {
    let family = nodes.problem.family();
    let mut members = distinct_members(family, clique)?;
    members.sort_by_key(|&index| nodes.node(index));
    let twins = members.windows(2).find(|pair| nodes.node(pair[0]) == nodes.node(pair[1]));
    let apart = match (twins, find_disjoint(family, &members)) {
        (Some(twins), _) => Some((twins[0], twins[1])),
        (None, Some(_)) if nodes.problem.has_rules() => nodes.find_apart(&members),
        (None, disjoint) => disjoint,
    };
    apart.map_or(Ok(()), |(first, second)| Err(Violation::NotAClique { first, second }))
}

/// Each rectangle of a chain is in the set of the one before, or must lie above that one.
fn chain_bound(problem: &ColoringProblem, chain: &[usize]) -> Result<usize, Violation> {
    if !chain.is_empty() && !problem.keeps_order() {
        return Err(Violation::OtherOrder);
    }
    let (family, mut needed) = (problem.family(), 0_usize);
    for (step, &index) in chain.iter().enumerate() {
        let rise = match chain[..step].last() {
            _ if index >= family.len() => None,
            None => Some(1),
            Some(&last) if problem.leader(last) == problem.leader(index) => Some(0),
            Some(&last) => (last < index && overlap(family, last, index)).then_some(1),
        };
        needed = needed.saturating_add(rise.ok_or(Violation::FalseChain { step })?);
        needed = needed.max(problem.pin(index).map_or(0, |pin| pin as usize + 1));
    }
    Ok(needed)
}

fn overlap(family: &Family, a: usize, b: usize) -> bool {
    Cell::of(family, a).zip(Cell::of(family, b)).is_some_and(|(a, b)| a.meets(&b))
}

/// Two of the distinct `members`, lesser first, that do not overlap, if any two do not.
fn find_disjoint(family: &Family, members: &[usize]) -> Option<(usize, usize)> {
    // If two cells miss each other, one of them also misses the cell that starts last on that axis.
    let cell = |index: usize| Cell::of(family, index);
    let last_in_x = members.iter().max_by_key(|&&index| cell(index).map(|cell| cell.x1));
    let last_in_y = members.iter().max_by_key(|&&index| cell(index).map(|cell| cell.y1));
    last_in_x.into_iter().chain(last_in_y).find_map(|&last| {
        let other =
            *members.iter().find(|&&index| index != last && !overlap(family, index, last))?;
        Some((other.min(last), other.max(last)))
    })
}

/// For 2t + 1 true cliques, with t ≥ 1. A rectangle in h of them scores ⌊h / 2⌋, and as one color
/// has at most one rectangle of each clique, it scores at most t.
fn ring_bound(nodes: &Nodes, ring: &[Vec<usize>]) -> usize {
    let mut members = Vec::from_iter(ring.iter().flatten().map(|&index| nodes.node(index)));
    members.sort_unstable();
    let score: usize = members.chunk_by(|a, b| a == b).map(|repeats| repeats.len() / 2).sum();
    score.div_ceil(ring.len() / 2)
}

/// A rectangle on the path from the root of the search.
struct Choice {
    index: usize,
    /// The colors in use before it.
    used: usize,
    untried: Vec<usize>,
}

/// Confirms that `search` tries every way to give its rectangles `palette` colors, and that each
/// way ends at a rectangle with no color left. It makes no choice of its own: each step costs one
/// tree search. The positions must be in range.
fn check_search(nodes: &Nodes, search: &[usize], palette: usize) -> Result<(), Violation> {
    let mut conflicts = nodes.conflicts_among(search);
    let (mut path, mut colors) = (Vec::<Choice>::new(), HashMap::new());
    for (step, index) in search.iter().map(|&index| nodes.node(index)).enumerate() {
        if colors.contains_key(&index) || (step > 0 && path.is_empty()) {
            return Err(Violation::FalseSearch { step });
        }
        let used = path.last().map_or(0, |last| last.used.max(colors[&last.index] + 1));
        // The colors that are not yet in use are interchangeable, so one stands for all.
        let mut is_free = vec![true; palette.min(used + 1)];
        conflicts.for_each(index, |other| {
            colors.get(&other).into_iter().for_each(|&color| is_free[color] = false);
        });
        let untried = (0..is_free.len()).rev().filter(|&color| is_free[color]).collect();
        path.push(Choice { index, used, untried });
        while let Some(last) = path.last_mut() {
            if let Some(color) = last.untried.pop() {
                colors.insert(last.index, color);
                break;
            }
            colors.remove(&last.index);
            path.pop();
        }
    }
    if path.is_empty() { Ok(()) } else { Err(Violation::FalseSearch { step: search.len() }) }
}
