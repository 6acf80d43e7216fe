//! What ruin and recreate needs of the geometry.

use super::ledger::Ledger;
use crate::model::{Model, Put};
use crate::random::Random;
use rectsolve_check::plan::Area;

/// Room that a step has made in a lane. Nothing larger than its area has come to fit.
#[derive(Clone, Copy)]
pub(super) struct Hole {
    pub lane: usize,
    pub area: Area,
}

/// Where a mode could go.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub put: Put,
    /// The place in the lane's sequence, if it has one.
    pub position: usize,
    /// The cost of its own delay, and of the delays that it causes.
    pub loss: f64,
    /// Of two spots with one loss, the step prefers the one with less of this.
    pub waste: f64,
}

impl Spot {
    #[inline]
    pub(super) fn beats(&self, other: &Option<Self>) -> bool {
        other.is_none_or(|it| (self.loss, self.waste) < (it.loss, it.waste))
    }
}

/// The placements of a plan. A step clears, inserts and settles, and then commits or undoes.
pub(super) trait Layout<'a> {
    /// The most areas that a step clears, and how much larger than a placement they may be.
    const AREAS: usize;
    const GROWTH: f64;

    fn new(model: &'a Model, puts: &[Put]) -> Self;
    fn puts(&self) -> Vec<Put>;
    fn pick(&self, lane: usize, random: &mut Random) -> Option<Put>;

    /// Starts a step, and draws its taste in spots. If it `is_tidy`, that is for early starts.
    fn begin(&mut self, is_tidy: bool, random: &mut Random);
    /// Removes all that meets `area`, and may rearrange what is around it.
    fn clear(&mut self, lane: usize, area: Area, ledger: &mut Ledger, random: &mut Random);
    fn holes(&self) -> &[Hole];
    /// Replaces `best` by any better spot in `lane` whose loss is below `limit`. Returns the work.
    fn find(
        &self,
        mode: usize,
        lane: usize,
        limit: f64,
        best: &mut Option<Spot>,
        random: &mut Random,
    ) -> usize;
    fn insert(&mut self, spot: &Spot, ledger: &mut Ledger);
    /// Lets placements start earlier in the room that is left.
    fn settle(&mut self, _ledger: &mut Ledger) {}
    fn commit(&mut self, ledger: &mut Ledger);
    fn undo(&mut self);
}

/// Copies of the lanes that a step has touched, as they were before it.
pub(super) struct Backup<T> {
    copies: Vec<(usize, Vec<T>)>,
    used: usize,
}

impl<T: Copy> Backup<T> {
    pub(super) fn new() -> Self {
        Self { copies: Vec::new(), used: 0 }
    }

    pub(super) fn save(&mut self, lane: usize, list: &[T]) {
        if self.copies[..self.used].iter().all(|it| it.0 != lane) {
            if self.used == self.copies.len() {
                self.copies.push((lane, Vec::new()));
            }
            self.copies[self.used].0 = lane;
            list.clone_into(&mut self.copies[self.used].1);
            self.used += 1;
        }
    }

    /// Empties the backup, and lends each copy to be swapped back in.
    pub(super) fn drain(&mut self) -> &mut [(usize, Vec<T>)] {
        &mut self.copies[..std::mem::take(&mut self.used)]
    }
}
