//! The lower bounds on the colors that a certificate can prove.

use crate::cell::{Cell, cells};
use crate::{Violation, tree::Tree};
use rectsolve_geom::Family;
use std::collections::HashMap;

/// Two of the distinct `members`, lesser first, that do not overlap, if any two do not.
pub(crate) fn find_disjoint(family: &Family, members: &[usize]) -> Option<(usize, usize)> {
    // If two cells miss each other, one of them also misses the cell that starts last on that axis.
    let cell = |index: usize| Cell::of(family, index);
    let last_in_x = members.iter().max_by_key(|&&index| cell(index).map(|cell| cell.x1));
    let last_in_y = members.iter().max_by_key(|&&index| cell(index).map(|cell| cell.y1));
    last_in_x.into_iter().chain(last_in_y).find_map(|&last| {
        let meets = |index| cell(index).zip(cell(last)).is_some_and(|(a, b)| a.meets(&b));
        let other = *members.iter().find(|&&index| index != last && !meets(index))?;
        Some((other.min(last), other.max(last)))
    })
}

/// For 2t + 1 true cliques, with t ≥ 1. A rectangle in h of them scores ⌊h / 2⌋, and as one color
/// has at most one rectangle of each clique, it scores at most t.
pub(crate) fn ring_bound(ring: &[Vec<usize>]) -> usize {
    let mut members = ring.concat();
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
pub(crate) fn check_search(
    family: &Family,
    search: &[usize],
    palette: usize,
) -> Result<(), Violation> {
    let mut named = search.to_vec();
    named.sort_unstable();
    named.dedup();
    let tree = Tree::new(cells(family, named));
    let (mut path, mut colors) = (Vec::<Choice>::new(), HashMap::new());
    for (step, &index) in search.iter().enumerate() {
        if colors.contains_key(&index) || (step > 0 && path.is_empty()) {
            return Err(Violation::FalseSearch { step });
        }
        let used = path.last().map_or(0, |last| last.used.max(colors[&last.index] + 1));
        // The colors that are not yet in use are interchangeable, so one stands for all.
        let mut is_free = vec![true; palette.min(used + 1)];
        if let Some(cell) = Cell::of(family, index) {
            tree.for_each_meeting(&cell, |other| {
                colors.get(&other).into_iter().for_each(|&color| is_free[color] = false);
            });
        }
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
