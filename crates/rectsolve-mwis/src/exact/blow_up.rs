//! Cyclic blow-up: try structions that enlarge a patch, shrink it again, and undo any net loss.

use super::bits::Bits;
use super::patch::Patch;
use super::shrink::Reducer;
use rectsolve_geom::sorting::StableSort;

/// A chain ends when this many of the nearby vertices of least degree have no struction.
const TRIES_PER_LINK: usize = 2;

/// How bold one trial is.
#[derive(Clone, Copy, Debug)]
pub(super) struct BlowUp {
    /// The most vertices that one struction may add.
    pub growth: usize,
    /// The most structions in a row before the trial is judged.
    pub chain: usize,
}

impl BlowUp {
    /// The empty slots that a patch should have for the trials.
    pub(super) const fn room(self) -> usize {
        2 * self.growth
    }
}

impl<const W: usize> Reducer<'_, W> {
    /// Starts a trial at each of `candidates`, and again near every gain.
    pub(super) fn blow_up(&mut self, patch: &mut Patch<W>, mut candidates: Bits<W>, size: BlowUp) {
        let mut saved = patch.clone();
        let mut changed = patch.touched;
        while !patch.inner(candidates).is_empty() && !self.budget.is_exhausted() {
            for v in by_degree(patch, candidates) {
                candidates.remove(v);
                if !patch.alive.contains(v) || self.budget.is_exhausted() {
                    continue;
                }
                let steps = patch.trail.len();
                patch.touched = Bits::EMPTY;
                let before = patch.alive.len();
                if self.trial(patch, v, size) {
                    saved.copy_slots(patch, patch.touched);
                    changed |= patch.touched;
                    // A tie is kept, as it often opens a gain later, but only a gain earns trials.
                    if patch.alive.len() < before {
                        candidates |= patch.touched;
                    }
                } else {
                    patch.copy_slots(&saved, patch.touched);
                    patch.trail.truncate(steps);
                }
            }
        }
        patch.touched = changed;
    }

    /// Whether a chain of structions that starts at `v` ends with no more vertices than before.
    fn trial(&mut self, patch: &mut Patch<W>, v: usize, size: BlowUp) -> bool {
        let before = patch.alive.len();
        for link in 0..size.chain {
            let centers = if link == 0 { vec![v] } else { by_degree(patch, patch.touched) };
            self.budget.spend(centers.len() * (16 + W));
            let planned = centers.iter().take(TRIES_PER_LINK).any(|&center| {
                let max_rivals = patch.degree(center) + 1 + size.growth;
                self.struction.plan(patch, center, max_rivals, &mut self.budget)
            });
            if !planned {
                return false;
            }
            self.struction.apply(patch);
            self.shrink(patch);
            if patch.alive.len() <= before {
                return true;
            }
        }
        false
    }
}

/// The inner vertices among `slots`, by rising degree.
fn by_degree<const W: usize>(patch: &Patch<W>, slots: Bits<W>) -> Vec<usize> {
    let mut sorted: Vec<usize> = patch.inner(slots).iter().collect();
    sorted.stable_sort_by_key(|&v| patch.degree(v));
    sorted
}
