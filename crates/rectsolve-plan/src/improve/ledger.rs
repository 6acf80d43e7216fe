//! What a plan has placed, and what the current step has changed.

use crate::model::{Model, Put, Score};
use rectsolve_check::plan::Money;

pub(super) struct Ledger<'a> {
    model: &'a Model,
    /// The step's effect on the score.
    pub change: Score,
    /// The copies of each item that are not placed.
    pub left: Vec<u32>,
    /// The modes that stay and are in use.
    pub is_spent: Vec<bool>,
    pub count: usize,
    /// The modes that the step has taken out, and those that it has put in since.
    pub removed: Vec<usize>,
    pub added: Vec<usize>,
    /// The work since it was last collected.
    pub work: usize,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(model: &'a Model, puts: &[Put]) -> Self {
        let mut ledger = Self {
            model,
            change: Score::zero(model),
            left: model.items.iter().map(|item| item.copies).collect(),
            is_spent: vec![false; model.modes.len()],
            count: 0,
            removed: Vec::new(),
            added: Vec::new(),
            work: 0,
        };
        puts.iter().for_each(|put| ledger.count_in(put.mode));
        ledger
    }

    /// Whether `item` is required and not placed.
    #[inline]
    pub(super) fn lacks(&self, item: usize) -> bool {
        let it = &self.model.items[item];
        it.is_required() && self.left[item] == it.copies
    }

    #[inline]
    pub(super) fn add(&mut self, mode: usize, x: i64) {
        let it = &self.model.modes[mode];
        if self.lacks(it.item) {
            self.change.0[0] += self.model.items[it.item].urgency;
        }
        self.change.add(it, x, 1);
        self.count_in(mode);
        self.added.push(mode);
    }

    #[inline]
    pub(super) fn remove(&mut self, mode: usize, x: i64) {
        let it = &self.model.modes[mode];
        self.change.add(it, x, -1);
        self.count_out(mode);
        self.removed.push(mode);
        if self.lacks(it.item) {
            self.change.0[0] -= self.model.items[it.item].urgency;
        }
    }

    /// A placement of `mode` starts so many ticks later.
    #[inline]
    pub(super) fn delay(&mut self, mode: usize, ticks: i64) {
        let it = &self.model.modes[mode];
        self.change.0[it.level] -= it.rate * Money::from(ticks);
        self.change.0[self.model.tiers + 2] -= Money::from(ticks);
    }

    pub(super) fn commit(&mut self) {
        self.change.0.fill(0);
        self.removed.clear();
        self.added.clear();
    }

    pub(super) fn undo(&mut self) {
        while let Some(mode) = self.added.pop() {
            self.count_out(mode);
        }
        while let Some(mode) = self.removed.pop() {
            self.count_in(mode);
        }
        self.change.0.fill(0);
    }

    #[inline]
    fn count_in(&mut self, mode: usize) {
        let it = &self.model.modes[mode];
        self.left[it.item] -= 1;
        self.is_spent[mode] = it.stays;
        self.count += 1;
    }

    #[inline]
    fn count_out(&mut self, mode: usize) {
        self.left[self.model.modes[mode].item] += 1;
        self.is_spent[mode] = false;
        self.count -= 1;
    }
}
