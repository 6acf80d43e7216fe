//! The rules that always shrink a patch, applied to a fixed point.

use super::bits::Bits;
use super::budget::Budget;
use super::patch::Patch;
use super::struction::Struction;

/// Structions are tried up to this degree first, then up to half as much again, and so on.
const FIRST_STRUCTION_DEGREE: usize = 4;
/// Past this degree, a struction hardly ever shrinks the graph.
const LAST_STRUCTION_DEGREE: usize = 12;

/// Applies rules to patches of one width, within a budget.
pub(super) struct Reducer<'a, const W: usize> {
    pub budget: Budget<'a>,
    pub struction: Struction<W>,
}

impl<'a, const W: usize> Reducer<'a, W> {
    pub(super) fn new(budget: Budget<'a>) -> Self {
        Self { budget, struction: Struction::default() }
    }

    /// Applies the rules around the unchecked vertices until none applies or the budget is spent.
    /// Each step removes a vertex or an edge.
    pub(super) fn shrink(&mut self, patch: &mut Patch<W>) {
        let mut max_degree = FIRST_STRUCTION_DEGREE;
        let (mut untried, mut postponed) = (Bits::EMPTY, Bits::EMPTY);
        while !self.budget.is_exhausted() {
            self.budget.spend(2 * std::mem::take(&mut patch.edits));
            let batch = patch.inner(patch.unchecked);
            if !batch.is_empty() {
                batch.iter().for_each(|v| self.check_edges(patch, v));
                untried |= batch;
            } else if self.find_struction(patch, &mut untried, &mut postponed, max_degree) {
                self.struction.apply(patch);
            } else if max_degree < LAST_STRUCTION_DEGREE {
                max_degree = LAST_STRUCTION_DEGREE.min(max_degree * 3 / 2);
                untried = std::mem::replace(&mut postponed, Bits::EMPTY);
            } else {
                return;
            }
        }
    }

    /// Plans a shrinking struction at the first vertex of `untried` that has one. Those
    /// of too high a degree are postponed.
    fn find_struction(
        &mut self,
        patch: &Patch<W>,
        untried: &mut Bits<W>,
        postponed: &mut Bits<W>,
        max_degree: usize,
    ) -> bool {
        (*untried & patch.alive).iter().any(|v| {
            let degree = patch.degree(v);
            untried.remove(v);
            postponed.set(v, degree > max_degree);
            degree <= max_degree && self.struction.plan(patch, v, degree, &mut self.budget)
        })
    }

    /// Looks at each edge from the inner vertex `v` to a neighbor `u`.
    ///
    /// If `v` outweighs `u` together with whatever could join `u` among the neighbors of `v`, then
    /// `u` is never needed. If nothing could join a heavier `u`, the edge becomes a transfer of
    /// weight. The two cover domination, heavy vertices, simplicial vertices and degree one.
    pub(super) fn check_edges(&mut self, patch: &mut Patch<W>, v: usize) {
        if !patch.alive.contains(v) {
            return;
        }
        patch.unchecked.remove(v);
        let row = patch.rows[v];
        let mut looked_at = 1 + patch.degree(v);
        for u in row.iter() {
            let slack = patch.weight(v) - patch.weight(u);
            let joiners = (patch.rows[v] - patch.rows[u]).without(u);
            if slack < 0 {
                if joiners.is_empty() {
                    patch.transfer(v, u);
                }
            } else if is_light(patch, joiners, slack, &mut looked_at) {
                patch.remove(u);
            }
        }
        self.budget.spend(looked_at * (6 + W));
        if patch.degree(v) == 0 {
            patch.take(v);
        }
    }
}

/// Whether a greedy cover by cliques shows that no independent part of `set` outweighs `limit`.
fn is_light<const W: usize>(
    patch: &Patch<W>,
    mut set: Bits<W>,
    mut limit: i128,
    looked_at: &mut usize,
) -> bool {
    if limit == 0 {
        return set.is_empty();
    }
    while !set.is_empty() {
        let (mut common, mut heaviest) = (set, 0);
        while let Some(v) = common.first() {
            *looked_at += 1;
            heaviest = patch.weight(v).max(heaviest);
            if heaviest > limit {
                return false;
            }
            set.remove(v);
            common = common & patch.rows[v];
        }
        limit -= heaviest;
    }
    true
}
