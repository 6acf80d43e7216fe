//! The exact optimum of a few vertices, for any tiers, any weights and each count.
//!
//! A dynamic program decides the vertices in the order of a breadth-first sweep, splits what is
//! left into components, and remembers each. Sets are compared by where they differ, so no sum is
//! ever rounded.

use super::field::{Field, sign};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::{Effort, Run};
use std::{cmp::Ordering, collections::HashMap, rc::Rc};

/// Bit i is the i-th best vertex.
type Set = u128;

pub(super) const MAX_VERTICES: usize = Set::BITS as usize;
/// About the nanoseconds that a set costs, from being formed to being kept or dropped.
const WORK_PER_SET: u64 = 100;

/// About the nanoseconds that exact methods get for a `part` of so many vertices in `all`.
pub(super) fn allowance(part: usize, all: usize, run: &Run<'_>) -> u64 {
    let level = match run.effort {
        Effort::Fast if run.remaining().is_none() => 1,
        Effort::Thorough if run.remaining().is_none() => 200,
        _ => 20,
    };
    level * part as u64 * (300 + 10_000_000 / all.max(1) as u64)
}

/// The best sets of `vertices` by rising count up to `limit`, each better than the one before; or
/// with no limit, the best set alone. `None` if they are too many, or take more than `work`.
pub(super) fn best_sets(
    field: Field<'_>,
    vertices: &[u32],
    limit: Option<usize>,
    work: u64,
    run: &Run<'_>,
) -> Option<Vec<Vec<u32>>> {
    if vertices.len() > MAX_VERTICES {
        return None;
    }
    let vertices = field.sorted(vertices.to_vec());
    let set_where = |test: &dyn Fn(u32) -> bool| -> Set {
        vertices.iter().enumerate().map(|(bit, &it)| Set::from(test(it)) << bit).sum()
    };
    let conflict = |a: u32, b: u32| a == b || field.instance.boxes.conflict(a as usize, b as usize);
    let closed = Vec::from_iter(vertices.iter().map(|&a| set_where(&|b| conflict(a, b))));
    let tier = |&a: &u32| set_where(&|b| field.tier(a) == field.tier(b));
    let mut program = Program {
        sweep: sweep(&closed),
        closed,
        tiers: vertices.iter().map(tier).collect(),
        weights: vertices.iter().map(|&vertex| field.weight(vertex)).collect(),
        limit,
        known: HashMap::new(),
        work,
        run,
    };
    let sets = program.solve(set_where(&|_| true))?;
    Some(sets.iter().map(|&set| bits(set).map(|bit| vertices[bit]).collect()).collect())
}

struct Program<'a, 'r> {
    /// Each vertex with its neighbors.
    closed: Vec<Set>,
    /// Each vertex with the others of its tier.
    tiers: Vec<Set>,
    weights: Vec<f64>,
    sweep: Vec<usize>,
    limit: Option<usize>,
    known: HashMap<Set, Rc<[Set]>>,
    work: u64,
    run: &'a Run<'r>,
}

impl Program<'_, '_> {
    fn solve(&mut self, left: Set) -> Option<Rc<[Set]>> {
        if let Some(known) = self.known.get(&left) {
            return Some(known.clone());
        }
        let Some(&next) = self.sweep.iter().find(|&&bit| left >> bit & 1 == 1) else {
            return Some(Rc::new([0]));
        };
        let component = layers(&self.closed, left, next).sum::<Set>();
        let sets = if component == left {
            self.branch(left, next)?
        } else {
            let (near, far) = (self.solve(component)?, self.solve(left & !component)?);
            near.iter().flat_map(|a| far.iter().map(move |b| a | b)).collect()
        };
        self.work = self.work.checked_sub(WORK_PER_SET * (1 + sets.len() as u64))?;
        if self.known.len() % 1024 == 1023 && self.run.should_stop() {
            return None;
        }
        let best = self.best_of(sets);
        self.known.insert(left, best.clone());
        Some(best)
    }

    fn branch(&mut self, left: Set, next: usize) -> Option<Vec<Set>> {
        let (own, around) = (1 << next, self.closed[next] & left);
        let mut sets = self.solve(left & !own)?.to_vec();
        // A neighbor that is as good, and blocks nothing more, can take its place.
        if !bits(around & (own - 1)).any(|better| self.closed[better] & left & !around == 0) {
            sets.extend(self.solve(left & !around)?.iter().map(|set| set | own));
        }
        Some(sets)
    }

    fn best_of(&self, mut sets: Vec<Set>) -> Rc<[Set]> {
        sets.retain(|set| self.limit.is_none_or(|limit| set.count_ones() as usize <= limit));
        sets.stable_sort_by_key(|set| set.count_ones());
        let mut best: Vec<Set> = Vec::new();
        for set in sets {
            if best.last().is_none_or(|&last| self.compare(set, last).is_gt()) {
                best.pop_if(|last| self.limit.is_none() || last.count_ones() == set.count_ones());
                best.push(set);
            }
        }
        best.into()
    }

    fn compare(&self, a: Set, b: Set) -> Ordering {
        let term =
            |bit: usize| if a >> bit & 1 == 1 { self.weights[bit] } else { -self.weights[bit] };
        let (mut differing, mut order) = (a ^ b, Ordering::Equal);
        while differing != 0 && order.is_eq() {
            let tier = self.tiers[differing.trailing_zeros() as usize];
            order = sign(bits(differing & tier).map(term));
            differing &= !tier;
        }
        order
    }
}

/// Each component in layers from one of its ends, which keeps the border of the decided short.
fn sweep(closed: &[Set]) -> Vec<usize> {
    let (mut left, mut order) = (closed.iter().fold(0, |all, set| all | set), Vec::new());
    while let Some(any) = bits(left).next() {
        let end = layers(closed, left, any).flat_map(bits).last().unwrap_or(any);
        for layer in layers(closed, left, end) {
            order.extend(bits(layer));
            left &= !layer;
        }
    }
    order
}

/// The vertices of `within` by their distance from `start`.
fn layers(closed: &[Set], mut within: Set, start: usize) -> impl Iterator<Item = Set> {
    std::iter::successors(Some(1 << start), move |&layer: &Set| {
        within &= !layer;
        Some(bits(layer).fold(0, |next, bit| next | closed[bit]) & within).filter(|&next| next != 0)
    })
}

fn bits(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}
