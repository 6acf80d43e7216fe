//! First colorings of a piece, in near-linear time however deep it piles.

use super::piece::Piece;
use crate::auto::{FirstFit, UNCOLORED};
use crate::peaks::Peaks;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;
use std::cmp::Reverse;
use std::collections::HashMap;

/// Work for each rectangle that first fit may do even after the run has stopped.
const QUICK_WORK: u64 = 1000;
/// Units between two looks at the clock.
const POLL_EVERY: u32 = 64;

/// The pins, and each unit's `wish` unless it clashes with a pin or with a wish already granted.
pub(super) fn grant(piece: &Piece, wish: impl Fn(u32) -> u32) -> Vec<u32> {
    let mut colors = piece.pins.clone();
    let free = piece.units().filter(|&unit| !piece.is_pinned(unit));
    free.for_each(|unit| colors[unit as usize] = wish(unit));
    let mut order = Vec::from_iter(piece.units().filter(|&it| colors[it as usize] != UNCOLORED));
    // Of intervals, those that end first leave room for the most.
    let end = |unit: u32| piece.rects[piece.members[unit as usize][0] as usize].x2;
    order.sort_unstable_by_key(|&unit| (colors[unit as usize], !piece.is_pinned(unit), end(unit)));
    let mut refused = Vec::new();
    let classes = order.chunk_by(|&a, &b| colors[a as usize] == colors[b as usize]);
    for class in classes.filter(|class| class.len() > 1) {
        let members = class.iter().flat_map(|&unit| &piece.members[unit as usize]);
        let rects = Vec::from_iter(members.map(|&member| piece.rects[member as usize]));
        let (mut granted, mut next) = (Peaks::new(&rects), 0);
        for &unit in class {
            let own = next..next + piece.members[unit as usize].len();
            next = own.end;
            if rects[own.clone()].iter().any(|rect| granted.highest(rect, 0).is_some()) {
                refused.push(unit);
            } else {
                own.for_each(|id| granted.set(id as u32, 1));
            }
        }
    }
    refused.into_iter().for_each(|unit| colors[unit as usize] = UNCOLORED);
    colors
}

/// Renames the `classes` of a coloring, whatever their numbers, so that it agrees with many pins
/// and then with many homes. The others take the lowest colors left.
pub(super) fn renamed(piece: &Piece, classes: &[u32], minds_homes: bool) -> Vec<u32> {
    let mut votes: HashMap<(u32, u32), (u32, i64)> = HashMap::new();
    for (unit, &class) in piece.units().zip(classes) {
        if piece.is_pinned(unit) {
            votes.entry((class, piece.pins[unit as usize])).or_default().0 += 1;
        }
        for &(color, gain) in piece.homes(unit).iter().filter(|_| minds_homes) {
            votes.entry((class, color)).or_default().1 += gain;
        }
    }
    let mut votes = Vec::from_iter(votes);
    votes.sort_unstable_by_key(|&(pair, votes)| (Reverse(votes), pair));
    let (mut names, mut is_taken) =
        (HashMap::new(), vec![false; piece.palette(UNCOLORED) as usize]);
    for ((class, color), _) in votes {
        if !is_taken[color as usize] && !names.contains_key(&class) {
            is_taken[color as usize] = true;
            names.insert(class, color);
        }
    }
    let mut left = (0..).filter(|&color| !is_taken[color as usize]);
    let mut name = |&class| *names.entry(class).or_insert_with(|| left.next().unwrap_or(UNCOLORED));
    classes.iter().map(&mut name).collect()
}

/// Gives each uncolored unit the lowest color that its neighbors lack. Once `work` is spent or the
/// run stops, each of the `classes` of a coloring gets a color of its own instead.
pub(super) fn complete(piece: &Piece, colors: &mut [u32], classes: &[u32], work: u64, run: &Run) {
    let mut left = Vec::from_iter(piece.units().filter(|&it| colors[it as usize] == UNCOLORED));
    if piece.has_sets() && !left.is_empty() {
        let adjacency = piece.adjacency();
        left.stable_sort_by_cached_key(|&unit| Reverse(adjacency.bulk(unit) as u64));
    }
    let done = first_fit(piece, colors, &left, work, run);
    let mut is_used = vec![false; if done < left.len() { piece.len() } else { 0 }];
    for &color in colors.iter() {
        is_used.get_mut(color as usize).into_iter().for_each(|is_used| *is_used = true);
    }
    let (mut unused, mut names) = ((0..).filter(|&color| !is_used[color as usize]), HashMap::new());
    for &unit in &left[done..] {
        let name = names.entry(classes[unit as usize]);
        colors[unit as usize] = *name.or_insert_with(|| unused.next().unwrap_or(UNCOLORED));
    }
}

/// Gives the uncolored units what is free in the `palette`, as far as that is quickly done.
pub(super) fn fill_gaps(piece: &Piece, colors: &mut [u32], palette: u32, run: &Run) {
    let left = Vec::from_iter(piece.units().filter(|&unit| colors[unit as usize] == UNCOLORED));
    first_fit(piece, colors, &left, 0, run);
    colors.iter_mut().filter(|color| **color >= palette).for_each(|color| *color = UNCOLORED);
}

/// Lowers each unit that neither a pin nor a home holds, as far as it goes.
pub(super) fn lower_the_rest(piece: &Piece, colors: &mut [u32], run: &Run) {
    let is_loose = |&unit: &u32| {
        let color = colors[unit as usize];
        color > 0 && !piece.is_pinned(unit) && piece.homes(unit).iter().all(|home| home.0 != color)
    };
    let loose = Vec::from_iter(piece.units().filter(is_loose));
    first_fit(piece, colors, &loose, 0, run);
}

/// Colors some of `units`, in order, and says how many.
fn first_fit(piece: &Piece, colors: &mut [u32], units: &[u32], work: u64, run: &Run) -> usize {
    let quick = QUICK_WORK * (piece.rows.len() as u64 + QUICK_WORK);
    let (mut fit, mut buffer, mut spent) = (FirstFit::default(), Vec::new(), 0);
    for (&unit, done) in units.iter().zip(0..) {
        if spent > quick && (spent > work || done % POLL_EVERY == 0 && run.should_stop()) {
            return done as usize;
        }
        let adjacency = piece.adjacency();
        let neighbors = adjacency.neighbors(unit, &mut buffer);
        spent += adjacency.work(neighbors);
        colors[unit as usize] = fit.least_free(neighbors, |other| colors[other as usize]);
    }
    units.len()
}
