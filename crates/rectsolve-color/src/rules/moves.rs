//! Moves fewer units from their homes, within a fixed palette.
//!
//! A step sends a few related units home, and seats those that they evict by a short backtracking
//! search. It is kept if it loses no more. Now and then all are sent home and the search has no
//! limit but its work; if it ends, the coloring is proved best.

use super::board::{Board, Reach};
use super::piece::Piece;
use crate::auto::UNCOLORED;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// A step sends home up to this many.
const MOST_SENT_HOME: u32 = 12;
/// A step tries up to 2 to the power of this many seats, and as many detours.
const LONGEST_STEP: u32 = 8;
/// With more units away than this, exact search has no hope.
const MOST_FOR_EXACT: usize = 24;
/// Exact search gets one part in this many of a round.
const EXACT_SHARE: u64 = 4;

pub(super) struct Mover<'a> {
    board: Board<'a>,
    /// Has every unit that loses something, and maybe some that did.
    away: Vec<u32>,
    is_listed: Vec<bool>,
    /// The mean loss of a move.
    typical_loss: f32,
    /// Exact search cannot pause, so it saves its share until that is twice what last fell short.
    saved: u64,
    fell_short: u64,
    is_proved: bool,
    buffer: Vec<u32>,
}

impl<'a> Mover<'a> {
    pub(super) fn new(piece: &'a Piece, colors: &[u32], palette: u32, seed: u64) -> Self {
        let board = Board::new(piece, colors, palette, Xoshiro256PlusPlus::seed_from_u64(seed));
        let is_listed = Vec::from_iter(board.seats.iter().map(|seat| seat.loss > 0));
        let away = Vec::from_iter(piece.units().filter(|&unit| is_listed[unit as usize]));
        let typical_loss = board.loss as f32 / away.len().max(1) as f32;
        let (saved, fell_short, is_proved, buffer) = Default::default();
        Self { board, away, is_listed, typical_loss, saved, fell_short, is_proved, buffer }
    }

    pub(super) fn is_done(&self) -> bool {
        self.is_proved || self.board.loss == 0
    }

    pub(super) fn colors(&self) -> Vec<u32> {
        self.board.seats.iter().map(|seat| seat.color).collect()
    }

    pub(super) fn advance(&mut self, work: u64) {
        let end = self.board.spent + work;
        self.saved += work / EXACT_SHARE;
        if self.away.len() <= MOST_FOR_EXACT && self.saved >= 2 * self.fell_short {
            // A cancel must not wait for long.
            self.fell_short = std::mem::take(&mut self.saved);
            if self.fell_short <= EXACT_SHARE * work {
                self.search_exactly(self.board.spent + self.fell_short);
            }
        }
        while self.board.spent < end && !self.is_done() {
            self.step();
        }
    }

    fn search_exactly(&mut self, deadline: u64) {
        while !self.is_done() && self.board.spent < deadline {
            let (loss, price) = (self.board.loss - 1, 1.0 / self.typical_loss);
            let mut away = self.away.clone();
            away.retain(|&unit| self.board.seats[unit as usize].loss > 0);
            away.into_iter().for_each(|unit| self.board.unseat(unit, 0));
            self.board.has_skipped = false;
            let is_better = self.settle(Reach { loss, detours: usize::MAX, deadline, price });
            self.is_proved = !is_better && !self.board.has_skipped;
            if !is_better {
                return;
            }
        }
    }

    fn step(&mut self) {
        let at = self.board.rng.random_range(0..self.away.len() as u32) as usize;
        let first = self.away[at];
        if self.board.seats[first as usize].loss == 0 {
            self.is_listed[self.away.swap_remove(at) as usize] = false;
            return;
        }
        let (loss, before) = (self.board.loss, self.board.spent);
        let sent = self.send_home_around(first);
        let per_seat = 2 * (self.board.spent - before) / sent;
        let length = self.board.rng.random_range(1..=LONGEST_STEP);
        let deadline = self.board.spent + per_seat * (4 * sent + (1 << length));
        let price = self.board.rng.random::<f32>() / self.typical_loss;
        self.settle(Reach { loss, detours: 1 << (length / 2), deadline, price });
    }

    /// Sends `first` home, then those that were in its way or whose way it was in, and so on, and
    /// by chance others nearby. Returns how many it tried.
    fn send_home_around(&mut self, first: u32) -> u64 {
        let board = &mut self.board;
        let (piece, most) = (board.piece, board.rng.random_range(1..=MOST_SENT_HOME) as usize);
        let (mut queue, mut nearby, mut tried) = (vec![first], Vec::new(), 0);
        let mut strangers = board.rng.random_range(0..3);
        while let Some(&unit) = queue.get(tried).filter(|_| tried < most) {
            tried += 1;
            let (left, homes) = (board.seats[unit as usize].color, piece.homes(unit));
            let other_home = board.rng.random_range(0..2 * homes.len() as u32) as usize;
            let home = homes.get(other_home).unwrap_or(&homes[0]).0;
            let neighbors = board.adjacency.neighbors(unit, &mut self.buffer);
            board.spent += 2 * board.adjacency.work(neighbors);
            let mut is_barred = false;
            for &other in neighbors {
                let seat = &board.seats[other as usize];
                is_barred |= seat.color == home && seat.is_locked;
                if seat.loss > 0 && !queue.contains(&other) {
                    let is_linked = seat.color == home || piece.home(other) == left;
                    if is_linked { &mut queue } else { &mut nearby }.push(other);
                }
            }
            if is_barred {
                board.unseat(unit, piece.loss(unit, UNCOLORED));
            } else {
                let must_stay = tried == 1 && board.rng.random();
                board.seat(unit, home, must_stay);
            }
            if tried == queue.len() && strangers > 0 && !nearby.is_empty() {
                let other = nearby[board.rng.random_range(0..nearby.len() as u32) as usize];
                queue.extend(Some(other).filter(|other| !queue.contains(other)));
                strangers -= 1;
            }
        }
        tried as u64
    }

    /// Seats those that wait and keeps the result, or else takes the whole step back.
    fn settle(&mut self, reach: Reach) -> bool {
        if !self.board.seat_all(reach, 0) {
            self.board.undo_to(0);
            return false;
        }
        for &(unit, _) in &self.board.trail {
            let is_away = self.board.seats[unit as usize].loss > 0;
            if is_away && !std::mem::replace(&mut self.is_listed[unit as usize], true) {
                self.away.push(unit);
            }
        }
        self.board.commit();
        true
    }
}
