//! The clique reduction: the sets T_i(w), Lemmas 12 and 13, and the coloring of Theorem 1.

use super::colorings::{count_colors, quadratic_bound, sparse_bound};
use super::slow::{Scene, holds, meets_bottom, meets_top};
use super::snapshot::{Set, Snapshot};
use super::statement::{Evidence, Finding, require};
use rectsolve_geom::{Point, Rect};
use std::collections::BTreeMap;

/// A point of R that lies in an α-covering of R within `set`, if there is one.
fn covering_point(tree: &Snapshot, set: &Set, r: usize) -> Option<Point> {
    let (rect, alpha) = (&tree.scene.rects[r], 4 * tree.unit(set));
    let inside = tree.scene.neighbors[r].iter().filter(|other| set.members.contains_key(other));
    let others: Vec<Rect> = inside.map(|&other| tree.scene.rects[other]).collect();
    let tops: Vec<&Rect> = others.iter().filter(|other| meets_top(other, rect)).collect();
    let bottoms: Vec<&Rect> = others.iter().filter(|other| meets_bottom(other, rect)).collect();
    if tops.len().min(bottoms.len()) < alpha {
        return None;
    }
    // On each vertical line, try the lowest point that α of the tops hold.
    others.iter().map(|other| other.x1.max(rect.x1)).find_map(|x| {
        let on_line = tops.iter().filter(|top| top.x1 <= x && x <= top.x2);
        let mut lows: Vec<f64> = on_line.map(|top| top.y1.max(rect.y1)).collect();
        lows.get(alpha - 1)?;
        let p = Point { x, y: *lows.select_nth_unstable_by(alpha - 1, f64::total_cmp).1 };
        (bottoms.iter().filter(|bottom| holds(bottom, p)).count() >= alpha).then_some(p)
    })
}

pub(super) fn coverings(tree: &Snapshot) -> Finding {
    for set in tree.sets() {
        let expected = set.members_where(|r| covering_point(tree, set, r).is_some());
        let found = &set.covered;
        require!(*found == expected, "T of {} is {found:?}, not {expected:?}", set.name());
    }
    Ok(Evidence::substantial_if(tree.sets().any(|set| !set.covered.is_empty())))
}

/// Every clique of more than 2α has a covered member: those without one are at most 2α.
pub(super) fn lemma12(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    for set in tree.sets() {
        let bound = 8 * tree.unit(set);
        let largest = |ids: Vec<usize>| tree.scene.only(&ids).clique_number();
        if set.members.len() > bound && largest(set.members_where(|_| true)) > bound {
            let uncovered = largest(set.members_where(|r| !set.covered.contains(&r)));
            evidence.at_most(uncovered, bound, &format!("uncovered clique in {}", set.name()))?;
            evidence.substantial = true;
        }
    }
    Ok(evidence)
}

/// With the proof's points: the outermost witnesses, and a point of a covering.
pub(super) fn lemma13(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    for set in tree.sets() {
        let three_points = |&r: &usize| {
            let witnesses = set.members.get(&r).map_or(&[][..], Vec::as_slice);
            let ends = [witnesses.first().copied(), witnesses.last().copied()];
            (r, ends.into_iter().flatten().chain(covering_point(tree, set, r)).collect())
        };
        let points: BTreeMap<usize, Vec<Point>> = set.covered.iter().map(three_points).collect();
        let pierces = |a, b: usize| points[&a].iter().any(|&p| holds(&tree.scene.rects[b], p));
        for &r in &set.covered {
            for upright in tree.crossing(set, r).into_iter().filter(|id| points.contains_key(id)) {
                let is_hit = pierces(r, upright) || pierces(upright, r);
                require!(is_hit, "in T of {}, {r} and {upright} cross at no point", set.name());
                evidence.substantial = true;
            }
        }
    }
    Ok(evidence)
}

/// The first round whose T holds R.
fn first_covered(tree: &Snapshot) -> Vec<Option<usize>> {
    let mut rounds = vec![None; tree.scene.len()];
    for set in tree.sets() {
        set.covered.iter().for_each(|&r| _ = rounds[r].get_or_insert(set.word.len()));
    }
    rounds
}

/// Requires that `ids` have at most the clique number `limit`, and colors of their own, as many as
/// `bound` allows for the clique number that they do have.
fn check_part(
    tree: &Snapshot,
    (name, ids): (String, Vec<usize>),
    limit: usize,
    bound: fn(usize) -> usize,
    evidence: &mut Evidence,
) -> Result<(), String> {
    let part = tree.scene.only(&ids);
    let omega = part.clique_number();
    require!(omega <= limit, "{name} has a clique of {omega}, over {limit}");
    let mut colors: Vec<u32> = ids.iter().map(|&r| tree.colors[r]).collect();
    let used = count_colors(&part, &colors)?;
    colors.sort_unstable();
    let wearers = tree.colors.iter().filter(|color| colors.binary_search(color).is_ok()).count();
    require!(wearers == ids.len(), "{name} shares a color with another part");
    // One color for an independent set would pin the ratio at 1.
    let mut trivial = Evidence::default();
    let evidence = if omega > 1 { evidence } else { &mut trivial };
    evidence.substantial = true;
    evidence.at_most(used, bound(omega), &format!("colors of {name}"))
}

pub(super) fn rounds(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    require!(tree.rounds == first_covered(tree), "a rectangle is not colored when first covered");
    for set in tree.sets() {
        let ids = set.members_where(|r| tree.rounds[r] == Some(set.word.len()));
        let part = (format!("T′ of {}", set.name()), ids);
        check_part(tree, part, 16 * tree.unit(set), |omega| sparse_bound(3, omega), &mut evidence)?;
    }
    Ok(evidence)
}

pub(super) fn leaves(tree: &Snapshot) -> Finding {
    let mut evidence = Evidence::default();
    for set in &tree.levels[tree.k()] {
        let leaf =
            (format!("leaf {}", set.name()), set.members_where(|r| tree.rounds[r].is_none()));
        check_part(tree, leaf, 8, quadratic_bound, &mut evidence)?;
    }
    Ok(evidence)
}

/// Theorem 1's bound: 160 · 2^k for each round from the third, and 224 for each leaf.
pub(super) fn total_bound(omega: usize) -> usize {
    let leaves = omega.next_power_of_two();
    leaves * (160 * leaves.ilog2().saturating_sub(2) as usize + 224)
}

pub(super) fn total(
    tree: &Snapshot,
    input: &Scene,
    colors: &[u32],
    stated_bound: fn(usize) -> usize,
) -> Finding {
    let omega = input.clique_number().max(1);
    let mut evidence = Evidence::substantial_if(omega > 1);
    require!(
        stated_bound(omega) == total_bound(omega),
        "the stated bound for ω = {omega} is wrong"
    );
    evidence.at_most(count_colors(input, colors)?, total_bound(omega), "colors")?;
    require!(colors == tree.colors, "the decomposition shows another coloring");
    Ok(evidence)
}
