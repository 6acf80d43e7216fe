//! An answer that rows enter and leave, and that knows which layers are free where.

use crate::piece::{NONE, Piece, chosen};
use rectsolve_geom::rank::{Marks, RankRect};
use rectsolve_run::Run;
use std::time::Duration;

/// How long past a stop the first answer may take.
const GRACE: Duration = Duration::from_millis(500);
const ROWS_PER_POLL: usize = 256;

pub(crate) struct Board<'a> {
    pub(crate) piece: &'a Piece<'a>,
    layers: Vec<u32>,
    marks: Marks,
    /// The chosen row of each item, or [`NONE`].
    taken: Vec<u32>,
    count: usize,
}

impl<'a> Board<'a> {
    pub(crate) fn empty(piece: &'a Piece<'a>) -> Self {
        let (layers, taken) = (vec![NONE; piece.len()], vec![NONE; piece.items.len()]);
        Self { piece, layers, marks: piece.tree().marks(), taken, count: 0 }
    }

    pub(crate) fn of(piece: &'a Piece<'a>, answer: &[u32]) -> Self {
        let mut board = Self::empty(piece);
        chosen(answer).for_each(|row| board.set(row, answer[row as usize]));
        board
    }

    pub(crate) fn into_answer(self) -> Vec<u32> {
        self.layers
    }

    #[inline]
    pub(crate) fn layer(&self, row: u32) -> u32 {
        self.layers[row as usize]
    }

    /// The chosen row of the item of `row`.
    #[inline]
    pub(crate) fn taken(&self, row: u32) -> Option<u32> {
        Some(self.taken[self.piece.row(row).item as usize]).filter(|&row| row != NONE)
    }

    /// How many more rows the limit allows.
    pub(crate) fn room(&self) -> Option<usize> {
        self.piece.limit.map(|limit| limit - self.count)
    }

    /// Gives `row` a layer that [admits](Self::admits) it, or with [`NONE`] drops it.
    pub(crate) fn set(&mut self, row: u32, layer: u32) {
        let was_chosen = std::mem::replace(&mut self.layers[row as usize], layer) != NONE;
        if was_chosen != (layer != NONE) {
            self.marks.set(row, !was_chosen);
            self.taken[self.piece.row(row).item as usize] = if was_chosen { NONE } else { row };
            self.count = if was_chosen { self.count - 1 } else { self.count + 1 };
        }
    }

    /// Calls `visit` with each chosen row that meets `window`.
    pub(crate) fn for_each_chosen(&self, window: &RankRect, mut visit: impl FnMut(u32)) {
        self.piece.tree().any_marked(&self.marks, window, |row| {
            visit(row);
            false
        });
    }

    pub(crate) fn admits(&self, row: u32, layer: u32) -> bool {
        let (tree, rect) = (self.piece.tree(), &self.piece.row(row).rect);
        self.has_room_for(row) && !tree.any_marked(&self.marks, rect, |it| self.layer(it) == layer)
    }

    fn has_room_for(&self, row: u32) -> bool {
        self.taken(row).is_none() && self.room() != Some(0)
    }

    /// Adds each of `rows` that is a gain: at its home if that is free, else in the lowest layer.
    pub(crate) fn fill(&mut self, rows: impl IntoIterator<Item = u32>, run: &Run<'_>) {
        let mut used = Vec::new();
        for (row, number) in rows.into_iter().zip(1..) {
            if number % ROWS_PER_POLL == 0 && run.overtime().is_some_and(|over| over > GRACE) {
                return;
            } else if !self.has_room_for(row) {
                continue;
            }
            let own = self.piece.row(row);
            used.clear();
            self.for_each_chosen(&own.rect, |other| used.push(self.layer(other)));
            let layer = match own.home {
                home if own.is_pinned || (home != NONE && !used.contains(&home)) => home,
                _ => lowest_unused(&used),
            };
            let is_free = layer < self.piece.layers_at(row) && !used.contains(&layer);
            if is_free && own.term(layer).is_gain() {
                self.set(row, layer);
            }
        }
    }

    /// Adds each of `rows` whose home is free.
    pub(crate) fn send_home(&mut self, rows: impl IntoIterator<Item = u32>) {
        for row in rows {
            let own = self.piece.row(row);
            if own.home != NONE && own.best_term().is_gain() && self.admits(row, own.home) {
                self.set(row, own.home);
            }
        }
    }
}

pub(crate) fn lowest_unused(used: &[u32]) -> u32 {
    let low = used.iter().fold(0_u64, |bits, &layer| bits | 1_u64.checked_shl(layer).unwrap_or(0));
    if low != u64::MAX {
        return low.trailing_ones();
    }
    let mut is_used = vec![false; used.len() + 1];
    used.iter().for_each(|&layer| is_used[used.len().min(layer as usize)] = true);
    is_used.iter().position(|&is_used| !is_used).unwrap_or(used.len()) as u32
}
