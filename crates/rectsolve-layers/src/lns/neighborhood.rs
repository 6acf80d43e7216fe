//! Picks a patch: a few layers in a window around one row, and around other options of its item.

use crate::board::{Board, lowest_unused};
use crate::patch::{Entry, Lane, Patch};
use crate::piece::{NONE, Ticks};
use crate::proof::Proof;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::rank::RankRect;
use rectsolve_geom::sorting::StableSort;
use std::collections::{BTreeMap, BTreeSet};

const WORK_PER_VISIT: u64 = 25;
const WORK_PER_ENTRY: u64 = 600;
/// The seed is the one of up to so many rows that has the most to gain.
const GREATEST_TOURNAMENT: u32 = 32;
/// A window's rows are sampled if they are this many times the entries.
const LOOKS_PER_ENTRY: usize = 256;

/// The most that a patch has.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) entries: usize,
    pub(super) lanes: usize,
}

struct Builder<'a, 'b> {
    board: &'b Board<'a>,
    proof: &'b Proof,
    rng: &'b mut ChaCha8Rng,
    lanes: Vec<Lane>,
    inside: BTreeSet<u32>,
    /// For each item among those, its chosen row.
    taken: BTreeMap<u32, u32>,
    visits: u64,
}

/// Also returns the work done.
pub(super) fn around_a_seed<'a>(
    board: &Board<'a>,
    proof: &Proof,
    shape: Shape,
    rng: &mut ChaCha8Rng,
) -> (Patch<'a>, u64) {
    let (lanes, inside, taken) = Default::default();
    let mut builder = Builder { board, proof, rng, lanes, inside, taken, visits: 0 };
    let sites = builder.sites();
    for (number, &site) in sites.iter().enumerate() {
        let entries = shape.entries * (number + 1) / sites.len();
        builder.add_site(site, Shape { entries, lanes: (shape.lanes / sites.len()).max(2) });
    }
    if board.room() == Some(0) {
        builder.add_expendable(shape.entries);
    }
    builder.into_patch()
}

impl<'a> Builder<'a, '_> {
    fn size(&self) -> usize {
        self.inside.len() + self.taken.values().filter(|row| !self.is_in_lanes(**row)).count()
    }

    /// Whether `row` is an entry that is chosen in one of the lanes.
    fn is_in_lanes(&self, row: u32) -> bool {
        self.inside.contains(&row) && self.lane_of(row).is_some()
    }

    fn lane_of(&self, row: u32) -> Option<usize> {
        let lane = Lane { zone: self.board.piece.row(row).zone, layer: self.board.layer(row) };
        self.lanes.iter().position(|&it| it == lane)
    }

    /// What an answer may gain by giving `row` its best layer, at the proof's prices.
    fn regret(&self, row: u32) -> Ticks {
        let piece = self.board.piece;
        let present = self.board.taken(row).map_or(0, |taken| {
            let (own, layer) = (piece.row(taken), self.board.layer(taken));
            let is_away = own.prefers_home() && own.home != layer;
            self.proof.gain(piece, taken) - if is_away { own.bonus + 1 } else { 0 }
        });
        self.proof.gain(piece, row) - present
    }

    /// The seed, and perhaps rows to which its item or one in its way could go.
    fn sites(&mut self) -> Vec<u32> {
        let piece = self.board.piece;
        let entrants = 1 << self.rng.random_range(0..=GREATEST_TOURNAMENT.ilog2());
        let rows =
            Vec::from_iter((0..entrants).map(|_| self.rng.random_range(0..piece.len() as u32)));
        let seed = rows.into_iter().max_by_key(|&row| self.regret(row)).unwrap_or(0);
        let mut sites = vec![seed];
        if piece.has_groups() && self.rng.random_bool(0.7) {
            sites.extend(self.board.taken(seed));
            let in_the_way = self.chosen_in(&piece.row(seed).rect);
            let other =
                in_the_way.choose(self.rng).and_then(|&it| piece.options(it).choose(self.rng));
            sites.extend(other);
            let is_near = |a: u32, b: u32| piece.row(a).rect.meets(&piece.row(b).rect);
            sites.dedup_by(|a, b| is_near(*a, *b));
        }
        sites
    }

    fn chosen_in(&mut self, window: &RankRect) -> Vec<u32> {
        let mut rows = Vec::new();
        self.board.for_each_chosen(window, |row| rows.push(row));
        self.visits += 8 + rows.len() as u64;
        rows
    }

    fn add_site(&mut self, site: u32, shape: Shape) {
        self.add_lanes(site, shape.lanes);
        let piece = self.board.piece;
        let (own, room) = (piece.row(site), shape.entries.saturating_sub(self.size()));
        let (hull, mut window) = (piece.zones[own.zone as usize].hull, own.rect);
        // Half of the entries or so are for the rows that are chosen already.
        let wanted = (room as f64 * self.rng.random_range(0.25..0.55)) as usize;
        let stretch = self.rng.random_range(0.15..0.45);
        let mut held = Vec::new();
        for is_first in std::iter::once(true).chain(std::iter::repeat(false)) {
            let next =
                if is_first { window } else { grown(window, hull, [stretch, 0.6 - stretch]) };
            let mut rows = self.chosen_in(&next);
            rows.retain(|&row| self.lane_of(row).is_some());
            if !is_first && (next == window || rows.len() > 2 * room / 3) {
                break;
            }
            (window, held) = (next, rows);
            if held.len() >= wanted {
                break;
            }
        }
        held.truncate(2 * room / 3);
        let spare = self.spare_rows(&window, room);
        let mut size = self.size();
        for row in held.into_iter().chain([site]).chain(spare) {
            size += self.add(row, shape.entries.saturating_sub(size));
        }
    }

    /// Adds `row` if the entries that this takes are `room` at most, and returns how many.
    fn add(&mut self, row: u32, room: usize) -> usize {
        let (item, taken) = (self.board.piece.row(row).item, self.board.taken(row));
        let is_outside =
            |it: &u32| !(self.lane_of(*it).is_some() && (*it == row || self.inside.contains(it)));
        let outside = taken.filter(is_outside).filter(|_| !self.taken.contains_key(&item));
        let entries = 1 + usize::from(outside.is_some());
        if entries > room || !self.inside.insert(row) {
            return 0;
        }
        self.taken.extend(taken.map(|taken| (item, taken)));
        entries
    }

    /// The site's own layers, those in which little is in its way, and some others.
    fn add_lanes(&mut self, site: u32, count: usize) {
        let piece = self.board.piece;
        let (own, layers) = (piece.row(site), piece.layers_at(site));
        let rivals = self.chosen_in(&own.rect);
        let used = Vec::from_iter(rivals.iter().map(|&row| self.board.layer(row)));
        let mut wanted = vec![own.home, self.board.layer(site)];
        let squatters = rivals.iter().filter(|&&row| self.board.layer(row) == own.home);
        wanted.extend(squatters.map(|&row| piece.row(row).home).take(count / 2));
        wanted.push(lowest_unused(&used));
        let mut loads = BTreeMap::new();
        for (&row, &layer) in rivals.iter().zip(&used) {
            *loads.entry(layer).or_insert(0.0) += piece.row(row).term(layer).worth as f64;
        }
        let noisy = |(layer, load): (u32, f64)| (load * self.rng.random_range(0.3..1.0), layer);
        let mut lightest = Vec::from_iter(loads.into_iter().map(noisy));
        lightest.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        let light = lightest.len().min(self.rng.random_range(0..count));
        lightest[light..].shuffle(self.rng);
        wanted.extend(lightest[..light].iter().map(|it| it.1));
        wanted.extend((0..count / 2).map(|_| self.rng.random_range(0..layers)));
        wanted.extend(lightest[light..].iter().map(|it| it.1).chain(0..count as u32));
        let most = self.lanes.len() + count;
        for layer in wanted.into_iter().filter(|&layer| layer < layers) {
            let lane = Lane { zone: own.zone, layer };
            if self.lanes.len() < most && !self.lanes.contains(&lane) {
                self.lanes.push(lane);
            }
        }
    }

    /// The rows in `window` that might come into the lanes, the most promising first.
    fn spare_rows(&mut self, window: &RankRect, count: usize) -> Vec<u32> {
        let (piece, mut rows) = (self.board.piece, Vec::new());
        piece.tree().any_meeting(window, |row| {
            rows.push(row);
            false
        });
        self.visits += rows.len() as u64;
        let rows = rows.partial_shuffle(self.rng, LOOKS_PER_ENTRY * count).0;
        let mut ranked = Vec::new();
        for &row in &*rows {
            let (own, is_chosen) = (piece.row(row), self.board.layer(row) != NONE);
            let is_home_here = self.lanes.contains(&Lane { zone: own.zone, layer: own.home });
            let may_come = if own.is_pinned || is_chosen { is_home_here } else { true };
            if may_come && self.lane_of(row).is_none() {
                let worth = own.best_term().worth.abs().max(1) as f64;
                let noise = 0.3 * self.rng.random::<f64>() + f64::from(u8::from(is_home_here));
                ranked.push((self.regret(row) as f64 / worth + noise, row));
            }
        }
        ranked.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.into_iter().take(count).map(|it| it.1).collect()
    }

    /// Where the count is at its limit, light rows from anywhere may make way.
    fn add_expendable(&mut self, most: usize) {
        let piece = self.board.piece;
        let sample =
            (0..GREATEST_TOURNAMENT * 4).map(|_| self.rng.random_range(0..piece.len() as u32));
        let mut rows = Vec::from_iter(sample.filter_map(|row| self.board.taken(row)));
        rows.stable_sort_by_key(|&row| {
            std::cmp::Reverse(piece.row(row).term(self.board.layer(row)).rank())
        });
        let spare = Vec::from_iter(
            self.inside.iter().copied().filter(|&row| self.board.taken(row).is_none()),
        );
        let mut spare = spare.into_iter();
        for row in rows.into_iter().take(2) {
            if self.size() < most || spare.next().is_some_and(|row| self.inside.remove(&row)) {
                self.taken.insert(piece.row(row).item, row);
            }
        }
    }

    fn into_patch(mut self) -> (Patch<'a>, u64) {
        let (board, piece) = (self.board, self.board.piece);
        let mut entries = Vec::new();
        for row in self.inside.clone() {
            let own = piece.row(row);
            let bit = |(at, lane): (usize, &Lane)| {
                u128::from(lane.zone == own.zone && own.may_take(lane.layer)) << at
            };
            let mut lanes: u128 = self.lanes.iter().enumerate().map(bit).sum();
            for other in self.chosen_in(&own.rect) {
                let barred = self.lane_of(other).filter(|_| !self.inside.contains(&other));
                barred.into_iter().for_each(|lane| lanes &= !(1 << lane));
            }
            if lanes != 0 {
                entries.push(Entry { row, lanes, outside: NONE, present: self.lane_of(row) });
            }
        }
        let outside = self.lanes.len();
        for &row in self.taken.values().filter(|&&row| !self.is_in_lanes(row)) {
            let stay = Entry {
                row,
                lanes: 1 << outside,
                outside: board.layer(row),
                present: Some(outside),
            };
            let is_mate = |it: &Entry| piece.row(it.row).item == piece.row(row).item;
            entries.insert(entries.iter().rposition(is_mate).map_or(0, |at| at + 1), stay);
        }
        self.lanes.push(Lane::OUTSIDE);
        let room = board
            .room()
            .map(|room| room + entries.iter().filter(|it| it.present.is_some()).count());
        let work = WORK_PER_VISIT * self.visits + WORK_PER_ENTRY * (8 + entries.len() as u64);
        (Patch { piece, entries, lanes: self.lanes, room }, work)
    }
}

/// `window` with a share of its sides added at each end, within the `hull`.
fn grown(window: RankRect, hull: RankRect, shares: [f64; 2]) -> RankRect {
    let margin = |length: u32, share: f64| 1 + (f64::from(length) * share / 2.0) as u32;
    let (x, y) =
        (margin(window.x2 - window.x1, shares[0]), margin(window.y2 - window.y1, shares[1]));
    RankRect {
        x1: window.x1.saturating_sub(x).max(hull.x1),
        y1: window.y1.saturating_sub(y).max(hull.y1),
        x2: (window.x2 + x).min(hull.x2),
        y2: (window.y2 + y).min(hull.y2),
    }
}
