//! The extended weighted struction of Gellner, Lamm, Schulz, Strash and Zaválnij.
//!
//! Some optimal set holds either a vertex `v`, or a *rival*: an independent set of neighbors of
//! `v` that outweighs it. So `v` can be taken at once, if its neighbors are replaced by a clique
//! of the rivals, each worth its gain over `v`. Degree-two folds are a special case.
//!
//! We also drop each rival that gains no more than another and blocks all that the other blocks,
//! which makes many more structions shrink the graph.

use super::bits::Bits;
use super::budget::Budget;
use super::patch::Patch;
use super::trail::Step;

/// Sets of neighbors are single words.
const MAX_DEGREE: usize = 64;
/// Sets to look at for each rival allowed. A longer search rarely ends within the limit.
const STEPS_PER_RIVAL: usize = 16;
/// How far the rivals may pass the limit on the way, as a later one can displace several.
const OVERSHOOT: usize = 2;

#[derive(Clone, Copy)]
struct Rival<const W: usize> {
    /// Positions among the neighbors.
    members: u64,
    gain: i128,
    /// The vertices beyond the neighbors that it blocks.
    reach: Bits<W>,
}

struct Neighbor<const W: usize> {
    slot: usize,
    weight: i128,
    /// The later neighbors that are not adjacent to this one.
    compatible: u64,
    reach: Bits<W>,
}

/// The struction last planned, and the memory for the next.
#[derive(Default)]
pub(super) struct Struction<const W: usize> {
    center: usize,
    neighbors: Vec<Neighbor<W>>,
    rivals: Vec<Rival<W>>,
    max_rivals: usize,
    steps_left: usize,
    comparisons: usize,
}

impl<const W: usize> Struction<W> {
    /// Plans the struction of the inner vertex `v`. Fails if it finds over `max_rivals` rivals.
    pub(super) fn plan(
        &mut self,
        patch: &Patch<W>,
        v: usize,
        max_rivals: usize,
        budget: &mut Budget,
    ) -> bool {
        let degree = patch.degree(v);
        if degree > MAX_DEGREE || patch.rows[v].meets(&patch.frozen) {
            return false;
        }
        self.list_neighbors(patch, v);
        let steps = STEPS_PER_RIVAL * (max_rivals + 1);
        self.rivals.clear();
        (self.max_rivals, self.steps_left, self.comparisons) = (max_rivals + OVERSHOOT, steps, 0);
        let empty = Rival { members: 0, gain: -patch.weight(v), reach: Bits::EMPTY };
        let complete = self.extend(&empty, ((1u128 << degree) - 1) as u64);
        let steps = steps - self.steps_left;
        budget.spend(degree * degree / 2 + (degree + steps) * (12 + W) + 2 * self.comparisons);
        let room = Bits::<W>::CAPACITY - patch.alive.len() + degree + 1;
        complete && self.rivals.len() <= max_rivals.min(room)
    }

    /// Carries out the plan.
    pub(super) fn apply(&self, patch: &mut Patch<W>) {
        let origin = patch.vertices[self.center].origin;
        let freed = patch.rows[self.center].with(self.center);
        let spare = Bits::below(Bits::<W>::CAPACITY) - patch.alive;
        patch.take(self.center);
        let mut clique = Bits::EMPTY;
        for (rival, slot) in self.rivals.iter().zip(freed.iter().chain(spare.iter())) {
            patch.insert(slot, rival.gain, origin, rival.reach | clique);
            clique.insert(slot);
            let mut members = rival.members;
            while let Some(member) = pop_lowest(&mut members) {
                patch.trail.push(Step::Member(self.neighbors[member].slot as u16));
            }
            patch.trail.push(Step::Rival(slot as u16));
        }
        assert_eq!(clique.len(), self.rivals.len(), "the plan found room for all");
    }

    fn list_neighbors(&mut self, patch: &Patch<W>, v: usize) {
        let closed = patch.rows[v].with(v);
        self.center = v;
        self.neighbors.clear();
        for (position, slot) in patch.rows[v].iter().enumerate() {
            let row = &patch.rows[slot];
            for earlier in &mut self.neighbors {
                earlier.compatible |= u64::from(!row.contains(earlier.slot)) << position;
            }
            let weight = patch.weight(slot);
            self.neighbors.push(Neighbor { slot, weight, compatible: 0, reach: *row - closed });
        }
    }

    /// Offers each independent set that adds some of `candidates` to `base`. False at a limit.
    fn extend(&mut self, base: &Rival<W>, mut candidates: u64) -> bool {
        while let Some(position) = pop_lowest(&mut candidates) {
            if self.steps_left == 0 {
                return false;
            }
            self.steps_left -= 1;
            let added = &self.neighbors[position];
            let set = Rival {
                members: base.members | 1 << position,
                gain: base.gain + added.weight,
                reach: base.reach | added.reach,
            };
            // Supersets go first: they can displace the set, but it cannot displace them.
            let further = candidates & added.compatible;
            if (further != 0 && !self.extend(&set, further)) || (set.gain > 0 && !self.offer(set)) {
                return false;
            }
        }
        true
    }

    /// Keeps `set` unless a rival is as good. False if there are now too many rivals.
    fn offer(&mut self, set: Rival<W>) -> bool {
        let beats = |a: &Rival<W>, b: &Rival<W>| a.gain >= b.gain && a.reach.is_subset(&b.reach);
        self.comparisons += self.rivals.len();
        if !self.rivals.iter().any(|rival| beats(rival, &set)) {
            self.rivals.retain(|rival| !beats(&set, rival));
            self.rivals.push(set);
        }
        self.rivals.len() <= self.max_rivals
    }
}

fn pop_lowest(mask: &mut u64) -> Option<usize> {
    let lowest = (*mask != 0).then(|| mask.trailing_zeros() as usize)?;
    *mask &= *mask - 1;
    Some(lowest)
}
