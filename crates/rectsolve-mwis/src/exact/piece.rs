//! The work on one patch: load it from the graph, apply a stage's rules, and pack what is left.

use super::bits::{Bits, MAX_WORDS};
use super::budget::Budget;
use super::partition::Partition;
use super::patch::{Patch, Vertex, numbers};
use super::remainder::Remainder;
use super::shrink::Reducer;
use super::stage::Stage;
use super::trail::Step;
use rectsolve_geom::sorting::StableSort;
use std::cmp::Reverse;
use std::ops::Range;

/// A vertex that is left in a patch.
pub(super) struct Survivor {
    pub vertex: Vertex,
    pub slot: u16,
    /// A frozen vertex is still the one that was loaded into its slot.
    pub is_frozen: bool,
    /// See [`Remainder::passed`].
    pub passed: u8,
}

/// A reduced patch.
pub(super) struct Piece {
    pub survivors: Vec<Survivor>,
    /// The neighbors of each survivor in turn, as positions in `survivors`.
    pub neighbors: Vec<u16>,
    pub trail: Vec<Step>,
    pub offset: i128,
    pub work: u64,
}

/// What the patches of a round share.
pub(super) struct Job<'a> {
    pub remainder: &'a Remainder<'a>,
    pub partition: &'a Partition,
    pub stage: &'a Stage,
    /// The stage's place in the schedule, from 1.
    pub stage_number: u8,
}

impl Job<'_> {
    /// Reduces the patch at `range` of the partition, in the narrowest matrix with room to grow.
    pub(super) fn reduce(&self, range: Range<usize>, budget: Budget) -> Piece {
        let room = self.stage.blow_up.map_or(0, |size| size.room());
        match (range.len() + room).div_ceil(64) {
            ..=1 => self.reduce_in::<1>(range, budget),
            2 => self.reduce_in::<2>(range, budget),
            3..=4 => self.reduce_in::<4>(range, budget),
            5..=8 => self.reduce_in::<8>(range, budget),
            9..=16 => self.reduce_in::<16>(range, budget),
            _ => self.reduce_in::<MAX_WORDS>(range, budget),
        }
    }

    fn reduce_in<const W: usize>(&self, range: Range<usize>, budget: Budget) -> Piece {
        let members = &self.partition.order[range.clone()];
        let passed = |slot: usize| self.remainder.passed[members[slot] as usize];
        let mut reducer = Reducer::<W>::new(budget);
        let mut patch = self.load(range, &mut reducer.budget);
        patch.unchecked = (0..members.len()).filter(|&slot| passed(slot) == 0).collect();

        if !reducer.budget.is_exhausted() {
            // Heavy vertices of low degree remove the most, which makes the other checks cheap.
            let mut first: Vec<usize> = patch.inner(patch.unchecked).iter().collect();
            let promise = |v: &Vertex| (rough(v.weight) / (v.degree + 1) as f32).to_bits();
            first.stable_sort_by_cached_key(|&v| Reverse(promise(&patch.vertices[v])));
            reducer.budget.spend(30 * first.len());
            for &v in &first {
                reducer.check_edges(&mut patch, v);
            }
            patch.unchecked |= first.into_iter().collect();
        }
        reducer.shrink(&mut patch);
        if let Some(size) = self.stage.blow_up {
            let due = (0..members.len()).filter(|&slot| passed(slot) < self.stage_number);
            let candidates = patch.touched | due.collect();
            reducer.blow_up(&mut patch, candidates, size);
        }
        if self.stage.branch_work > 0 {
            reducer.solve_components(&mut patch, self.stage.branch_work);
        }

        let cut_short = reducer.budget.is_exhausted();
        let passed_now = |slot: usize| {
            if patch.frozen.contains(slot) {
                0
            } else if !cut_short && !patch.rows[slot].meets(&patch.frozen) {
                self.stage_number
            } else if patch.touched.contains(slot) {
                0
            } else {
                passed(slot)
            }
        };
        let survivors = patch.alive.iter().map(|slot| Survivor {
            vertex: patch.vertices[slot],
            slot: slot as u16,
            is_frozen: patch.frozen.contains(slot),
            passed: passed_now(slot),
        });
        let survivors: Vec<Survivor> = survivors.collect();
        let numbers = numbers(patch.alive);
        let mut neighbors = Vec::with_capacity(patch.alive.iter().map(|v| patch.degree(v)).sum());
        for v in patch.alive.iter() {
            neighbors.extend(patch.rows[v].iter().map(|u| numbers[u]));
        }
        reducer.budget.spend(60 * survivors.len() + 4 * neighbors.len());
        let work = reducer.budget.spent;
        Piece { survivors, neighbors, trail: patch.trail, offset: patch.offset, work }
    }

    fn load<const W: usize>(&self, range: Range<usize>, budget: &mut Budget) -> Patch<W> {
        let mut patch = Patch::new(range.len());
        for (slot, &v) in self.partition.order[range.clone()].iter().enumerate() {
            let neighbors = self.remainder.graph.neighbors(v);
            let (row, mut degree): (&mut Bits<W>, u32) = (&mut patch.rows[slot], 0);
            for &u in neighbors {
                let other =
                    (self.partition.positions[u as usize] as usize).wrapping_sub(range.start);
                if other < range.len() {
                    row.insert(other);
                    degree += 1;
                }
            }
            patch.frozen.set(slot, (degree as usize) < neighbors.len());
            let (weight, origin) =
                (self.remainder.weights[v as usize], self.remainder.origins[v as usize]);
            patch.vertices[slot] = Vertex { weight, origin, degree };
            // This also pays for partitioning and joining.
            budget.spend(100 + 8 * neighbors.len());
        }
        patch
    }
}

/// A positive weight as a float, without the slow library call for 128 bits.
pub(super) fn rough(weight: i128) -> f32 {
    const HALF: u32 = 63;
    (weight >> HALF) as i64 as f32 * (1u64 << HALF) as f32 + (weight as i64 & i64::MAX) as f32
}
