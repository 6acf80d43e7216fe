//! A coloring in which units evict each other, and every step can be taken back.

use super::piece::Piece;
use crate::auto::{Adjacency, UNCOLORED};
use rand::{RngExt, rngs::Xoshiro256PlusPlus};

/// Deeper chains would strain a small stack, and are never searched to their end.
const MAX_DEPTH: usize = 256;
/// The work of a step, besides its neighbors.
const STEP_WORK: u64 = 64;

#[derive(Clone, Copy)]
pub(super) struct Seat {
    pub color: u32,
    /// Pinned, or placed by the present chain: nothing evicts it.
    pub is_locked: bool,
    /// How hard it is to place, where the mean is 1.
    bulk: f32,
    /// Its loss; while it has no color, what it is expected to lose.
    pub loss: i64,
    /// What it is expected to lose if it is evicted, beyond that.
    stake: i64,
}

/// What taking a color would do to the neighbors.
#[derive(Clone, Copy, Default)]
struct Toll {
    loss: i64,
    /// Infinite if one of them is locked.
    bulk: f32,
}

pub(super) struct Board<'a> {
    pub piece: &'a Piece,
    pub adjacency: &'a Adjacency,
    palette: u32,
    pub seats: Vec<Seat>,
    pub loss: i64,
    /// The units without a color.
    pub waiting: Vec<u32>,
    /// Each seat that was changed, as it was before.
    pub trail: Vec<(u32, Seat)>,
    pub spent: u64,
    pub rng: Xoshiro256PlusPlus,
    /// Whether a search has left out any choice.
    pub has_skipped: bool,
    tolls: Vec<Toll>,
    /// For each level of the search, its choices by rank.
    choices: Vec<(f32, u32)>,
    buffer: Vec<u32>,
}

/// How far [`Board::seat_all`] looks.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// The greatest total loss to accept.
    pub loss: i64,
    /// On one path, the ranks of the choices add up to no more than this.
    pub detours: usize,
    /// It gives up when the board has spent this much.
    pub deadline: u64,
    /// What a unit of loss counts in ranking the choices, beside the bulk of those evicted.
    pub price: f32,
}

impl<'a> Board<'a> {
    pub(super) fn new(
        piece: &'a Piece,
        colors: &[u32],
        palette: u32,
        rng: Xoshiro256PlusPlus,
    ) -> Self {
        let adjacency = piece.adjacency();
        let mean = piece.units().map(|unit| adjacency.bulk(unit)).sum::<f64>() / piece.len() as f64;
        let seat = |unit: u32| {
            let bulk = ((adjacency.bulk(unit) + 1.0) / (mean + 1.0)) as f32;
            let empty =
                Seat { color: 0, is_locked: piece.is_pinned(unit), bulk, loss: 0, stake: 0 };
            empty.in_color(piece, unit, colors[unit as usize])
        };
        let seats = Vec::from_iter(piece.units().map(seat));
        let (waiting, trail, tolls, choices, buffer) = Default::default();
        Self {
            piece,
            adjacency,
            palette,
            loss: seats.iter().map(|seat| seat.loss).sum(),
            seats,
            waiting,
            trail,
            spent: 0,
            rng,
            has_skipped: false,
            tolls,
            choices,
            buffer,
        }
    }

    fn set(&mut self, unit: u32, seat: Seat) {
        let before = std::mem::replace(&mut self.seats[unit as usize], seat);
        self.loss += seat.loss - before.loss;
        self.trail.push((unit, before));
        if before.color == UNCOLORED {
            self.waiting.retain(|&other| other != unit);
        }
        if seat.color == UNCOLORED {
            self.waiting.push(unit);
        }
    }

    /// Takes back all but the first `steps` of the trail.
    pub(super) fn undo_to(&mut self, steps: usize) {
        while self.trail.len() > steps {
            let Some((unit, seat)) = self.trail.pop() else { return };
            self.set(unit, seat);
            self.trail.pop();
        }
    }

    /// Takes the color from a unit, which is then expected to lose `loss`.
    pub(super) fn unseat(&mut self, unit: u32, loss: i64) {
        self.set(unit, Seat { color: UNCOLORED, loss, ..self.seats[unit as usize] });
    }

    /// Gives a unit `color`, and evicts the neighbors that have it, none of which is locked.
    pub(super) fn seat(&mut self, unit: u32, color: u32, is_locked: bool) {
        let mut buffer = std::mem::take(&mut self.buffer);
        let neighbors = self.adjacency.neighbors(unit, &mut buffer);
        self.spent += self.adjacency.work(neighbors);
        for &other in neighbors {
            let seat = &self.seats[other as usize];
            if seat.color == color {
                self.unseat(other, seat.loss + seat.stake);
            }
        }
        self.buffer = buffer;
        let seat = self.seats[unit as usize].in_color(self.piece, unit, color);
        self.set(unit, Seat { is_locked, ..seat });
    }

    /// Keeps the steps taken, and frees what they locked.
    pub(super) fn commit(&mut self) {
        self.trail.drain(..).for_each(|(unit, _)| self.seats[unit as usize].is_locked = false);
    }

    /// Backtracks until no unit waits, or else leaves the board as it was.
    ///
    /// If every seated unit loses nothing and no choice is skipped, this is exact: whatever a
    /// coloring gives the next unit is tried, and those it evicts must move in that coloring too.
    pub(super) fn seat_all(&mut self, reach: Reach, depth: usize) -> bool {
        let bulk = |unit: &u32| self.seats[*unit as usize].bulk;
        let Some(unit) = self.waiting.iter().copied().max_by(|a, b| bulk(a).total_cmp(&bulk(b)))
        else {
            return self.loss <= reach.loss;
        };
        let (start, steps) = (self.choices.len(), self.trail.len());
        self.list_choices(unit, &reach);
        let mut is_seated = false;
        for (rank, at) in (start..self.choices.len()).enumerate() {
            if self.spent > reach.deadline || depth > MAX_DEPTH {
                self.has_skipped = true;
                break;
            }
            self.seat(unit, self.choices[at].1, true);
            is_seated = self.seat_all(Reach { detours: reach.detours - rank, ..reach }, depth + 1);
            if is_seated {
                break;
            }
            self.undo_to(steps);
        }
        self.choices.truncate(start);
        is_seated
    }

    fn list_choices(&mut self, unit: u32, reach: &Reach) {
        let neighbors = self.adjacency.neighbors(unit, &mut self.buffer);
        // Away from home, a unit can always do with a color no higher than its degree.
        let low = self.palette.min(neighbors.len() as u32 + 1);
        let homes = self.piece.homes(unit).iter().map(|home| home.0);
        let high = Vec::from_iter(homes.filter(|color| (low..self.palette).contains(color)));
        self.spent += 2 * self.adjacency.work(neighbors) + 2 * u64::from(low) + STEP_WORK;
        self.tolls.clear();
        self.tolls.resize(low as usize + high.len(), Toll::default());
        for &other in neighbors {
            let seat = &self.seats[other as usize];
            let among_high = || Some(low as usize + high.iter().position(|&it| it == seat.color)?);
            if let Some(at) = (seat.color < low).then_some(seat.color as usize).or_else(among_high)
            {
                self.tolls[at].loss += seat.stake;
                self.tolls[at].bulk += if seat.is_locked { f32::INFINITY } else { seat.bulk };
            }
        }
        let (start, expected) = (self.choices.len(), self.seats[unit as usize].loss);
        for (color, toll) in (0..low).chain(high).zip(&self.tolls) {
            let more = toll.loss + self.piece.loss(unit, color) - expected;
            if toll.bulk.is_finite() && self.loss + more <= reach.loss {
                let noise = self.rng.random::<f32>();
                let rank = toll.bulk * (1.0 + 0.3 * noise) + 0.01 * noise;
                self.choices.push((rank + reach.price * more as f32, color));
            }
        }
        let by_rank = |a: &(f32, u32), b: &(f32, u32)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        self.spent += 8 * (self.choices.len() - start) as u64;
        if self.choices.len() - start > reach.detours.saturating_add(1) {
            self.choices[start..].select_nth_unstable_by(reach.detours, by_rank);
            self.choices.truncate(start + reach.detours + 1);
            self.has_skipped = true;
        }
        self.choices[start..].sort_unstable_by(by_rank);
    }
}

impl Seat {
    fn in_color(self, piece: &Piece, unit: u32, color: u32) -> Self {
        let (homes, loss) = (piece.homes(unit), piece.loss(unit, color));
        let second_best = homes.get(1).map_or(UNCOLORED, |home| home.0);
        let stake = if color == piece.home(unit) { piece.loss(unit, second_best) } else { 0 };
        Self { color, loss, stake, ..self }
    }
}
