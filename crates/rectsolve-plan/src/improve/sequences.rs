//! One dimension: each lane is a sequence, and each placement starts as early as that allows.
//!
//! A slot also knows the latest start that leaves room for those after it. So an insertion is
//! tested in constant time, whatever the unit.

use super::layout::{Backup, Hole, Layout, Spot};
use super::ledger::Ledger;
use crate::model::{Model, Put};
use crate::random::Random;
use rectsolve_check::plan::Area;

/// The most positions that are tried in one lane.
const POSITIONS: usize = 12;

#[derive(Clone, Copy)]
struct Slot {
    start: i64,
    latest: i64,
    width: i64,
    mode: usize,
}

/// Which of several free spots a step prefers.
#[derive(Clone, Copy)]
enum Taste {
    Any,
    Earliest,
    /// The least idle time before it, and the least push on what follows.
    Snug,
}

pub(super) struct Sequences<'a> {
    model: &'a Model,
    lanes: Vec<Vec<Slot>>,
    backup: Backup<Slot>,
    holes: Vec<Hole>,
    /// In each lane, the position that was last cleared.
    cuts: Vec<usize>,
    /// Each mode's cost of delay. Empty if there are none.
    rates: Vec<f64>,
    taste: Taste,
}

impl Sequences<'_> {
    /// The earliest that the slots before `position` can end.
    #[inline]
    fn end_before(&self, lane: usize, position: usize) -> i64 {
        let before = self.lanes[lane].get(position.wrapping_sub(1));
        before.map_or_else(|| self.model.lanes[lane].room.x1, |it| it.start + it.width)
    }

    /// The latest that the slots from `position` on can start.
    #[inline]
    fn latest_from(&self, lane: usize, position: usize) -> i64 {
        let next = self.lanes[lane].get(position);
        next.map_or_else(|| self.model.lanes[lane].room.x2, |it| it.latest)
    }

    /// Updates the starts from `from` on, and the latest starts before `until`, as far as they
    /// change. Those in `from..until` are all taken to be new.
    fn retime(&mut self, lane: usize, from: usize, until: usize, ledger: &mut Ledger) {
        let model = self.model;
        let space = &model.spaces[model.lanes[lane].space];
        let (mut end, mut next) = (self.end_before(lane, from), self.latest_from(lane, until));
        let slots = &mut self.lanes[lane];
        for (position, slot) in slots.iter_mut().enumerate().skip(from) {
            let mode = &model.modes[slot.mode];
            let start =
                space.clear_from(end.max(mode.corners.x1), mode.reach, i64::MAX, model.step);
            if start == slot.start && position >= until {
                break;
            }
            ledger.delay(slot.mode, start - slot.start);
            (slot.start, end) = (start, start + slot.width);
            ledger.work += 1;
        }
        for (position, slot) in slots[..until].iter_mut().enumerate().rev() {
            let mode = &model.modes[slot.mode];
            let latest = (next - slot.width).min(mode.corners.x2);
            next = space.clear_until(latest, mode.reach, i64::MIN, model.step);
            if next == slot.latest && position < from {
                break;
            }
            slot.latest = next;
            ledger.work += 1;
        }
    }

    fn hole(&self, lane: usize) -> Hole {
        let (x1, x2) =
            (self.end_before(lane, self.cuts[lane]), self.latest_from(lane, self.cuts[lane]));
        Hole { lane, area: Area { x1, x2, ..self.model.lanes[lane].room } }
    }

    /// Exchanges what follows the cuts of two lanes of one space, if each tail fits in the other.
    fn cross(&mut self, a: usize, b: usize, ledger: &mut Ledger) -> bool {
        let model = self.model;
        let space = &model.spaces[model.lanes[a].space];
        let fits = |from: usize, to: usize| {
            let mut end = self.end_before(to, self.cuts[to]);
            self.lanes[from][self.cuts[from]..].iter().all(|slot| {
                let mode = &model.modes[slot.mode];
                let Area { x1: first, x2: last, .. } = mode.corners;
                let start = space.clear_from(end.max(first), mode.reach, last, model.step);
                end = start + slot.width;
                start <= last && mode.lanes.contains(&to)
            }) && end <= model.lanes[to].room.x2
        };
        if !(fits(a, b) && fits(b, a)) {
            return false;
        }
        let [one, other] = self.lanes.get_disjoint_mut([a, b]).expect("the lanes differ");
        let length = one.len();
        one.extend(other.drain(self.cuts[b]..));
        other.extend(one.drain(self.cuts[a]..length));
        for lane in [a, b] {
            self.retime(lane, self.cuts[lane], self.lanes[lane].len(), ledger);
        }
        true
    }

    /// What it costs `slots` if they cannot start before `end`, or anything from `limit` up. A
    /// delay in an earlier tier than `level` is too dear, and one in a later tier is free.
    #[inline]
    fn push_cost(&self, slots: &[Slot], mut end: i64, level: usize, limit: f64) -> (f64, usize) {
        let (model, mut cost, mut pushed) = (self.model, 0.0, 0);
        for slot in slots {
            if end <= slot.start || cost > limit {
                break;
            }
            let (mode, rate) = (&model.modes[slot.mode], self.rates[slot.mode]);
            end = model.spaces[mode.space].clear_from(end, mode.reach, i64::MAX, model.step);
            if mode.level <= level {
                let dearer = if mode.level < level { 1e9 } else { 1.0 };
                cost += dearer * rate * (end - slot.start) as f64;
            }
            (end, pushed) = (end + slot.width, pushed + 1);
        }
        (cost, pushed)
    }
}

impl<'a> Layout<'a> for Sequences<'a> {
    const AREAS: usize = 3;
    const GROWTH: f64 = 1.5;

    fn new(model: &'a Model, puts: &[Put]) -> Self {
        let mut lanes = vec![Vec::new(); model.lanes.len()];
        for &Put { lane, x, mode, .. } in puts {
            lanes[lane].push(Slot { start: x, latest: x, width: model.modes[mode].width, mode });
        }
        let rated = if model.has_rates() { &model.modes[..] } else { &[] };
        let mut layout = Self {
            model,
            lanes,
            backup: Backup::new(),
            holes: Vec::new(),
            cuts: vec![0; model.lanes.len()],
            rates: rated.iter().map(|mode| mode.rate as f64).collect(),
            taste: Taste::Any,
        };
        let mut unread = Ledger::new(model, &[]);
        for lane in 0..model.lanes.len() {
            layout.lanes[lane].sort_unstable_by_key(|slot| slot.start);
            layout.retime(lane, 0, layout.lanes[lane].len(), &mut unread);
        }
        layout
    }

    fn puts(&self) -> Vec<Put> {
        let mut puts = Vec::new();
        for (lane, slots) in self.lanes.iter().enumerate() {
            puts.extend(slots.iter().map(|slot| put(self.model, lane, slot.start, slot.mode)));
        }
        puts
    }

    fn pick(&self, lane: usize, random: &mut Random) -> Option<Put> {
        let slot = self.lanes[lane].get(random.below(self.lanes[lane].len()))?;
        Some(put(self.model, lane, slot.start, slot.mode))
    }

    fn begin(&mut self, is_tidy: bool, random: &mut Random) {
        self.holes.clear();
        self.taste = match random.chance(0.3) {
            true => Taste::Any,
            false if is_tidy => Taste::Earliest,
            false => Taste::Snug,
        };
    }

    fn clear(&mut self, lane: usize, area: Area, ledger: &mut Ledger, random: &mut Random) {
        let slots = &mut self.lanes[lane];
        self.backup.save(lane, slots);
        ledger.work += 8 + slots.len() / 8;
        let from = slots.partition_point(|it| it.start + it.width <= area.x1);
        let count = slots[from..].iter().take_while(|it| it.start < area.x2).count();
        slots.drain(from..from + count).for_each(|slot| ledger.remove(slot.mode, slot.start));
        self.retime(lane, from, from, ledger);
        self.cuts[lane] = from;

        let lanes = &self.model.lanes;
        if let Some(other) = self.holes.last().map(|hole| hole.lane)
            && other != lane
            && lanes[other].space == lanes[lane].space
            && random.chance(0.3)
            && self.cross(lane, other, ledger)
        {
            self.holes.pop();
            self.holes.push(self.hole(other));
        }
        self.holes.push(self.hole(lane));
    }

    fn holes(&self) -> &[Hole] {
        &self.holes
    }

    #[inline]
    fn find(
        &self,
        mode: usize,
        lane: usize,
        limit: f64,
        best: &mut Option<Spot>,
        random: &mut Random,
    ) -> usize {
        let (model, slots) = (self.model, &self.lanes[lane][..]);
        let it = &model.modes[mode];
        let Area { x1: first, x2: last, .. } = it.corners;
        let mut from = slots.partition_point(|slot| slot.latest < first + it.width);
        if slots.get(from + POSITIONS).is_some_and(|slot| slot.start < last) {
            let until = slots.partition_point(|slot| slot.start < last);
            from = self.cuts[lane].saturating_sub(POSITIONS / 2).clamp(from, until - POSITIONS);
        }
        let mut work = 2;
        for position in from..=slots.len().min(from + POSITIONS) {
            let end = self.end_before(lane, position);
            let x = model.spaces[it.space].clear_from(end.max(first), it.reach, last, model.step);
            work += 1;
            if x > last {
                break;
            } else if x + it.width > self.latest_from(lane, position) {
                continue;
            }
            let mut loss = 0.0;
            if let Some(rate) = self.rates.get(mode) {
                let most = best.map_or(limit, |it| it.loss);
                loss = rate * (x - first) as f64;
                if loss > most {
                    break;
                }
                let after = &slots[position..];
                let (cost, pushed) = self.push_cost(after, x + it.width, it.level, most - loss);
                (loss, work) = (loss + cost, work + pushed / 2);
            }
            let waste = match self.taste {
                Taste::Any => random.unit(),
                Taste::Earliest => x as f64,
                Taste::Snug => {
                    let push = slots.get(position).map_or(0, |next| x + it.width - next.start);
                    (x - end + push.max(0)) as f64 + random.unit()
                }
            };
            let spot = Spot { put: put(model, lane, x, mode), position, loss, waste };
            if loss < limit && spot.beats(best) {
                *best = Some(spot);
            }
        }
        work
    }

    fn insert(&mut self, spot: &Spot, ledger: &mut Ledger) {
        let (Put { lane, x, mode, .. }, position) = (spot.put, spot.position);
        self.backup.save(lane, &self.lanes[lane]);
        let slot = Slot { start: x, latest: x, width: self.model.modes[mode].width, mode };
        self.lanes[lane].insert(position, slot);
        ledger.add(mode, x);
        ledger.work += 6 + self.lanes[lane].len() / 16;
        self.retime(lane, position, position + 1, ledger);
    }

    fn commit(&mut self, _: &mut Ledger) {
        self.backup.drain();
    }

    fn undo(&mut self) {
        for (lane, slots) in self.backup.drain() {
            std::mem::swap(&mut self.lanes[*lane], slots);
        }
    }
}

#[inline]
fn put(model: &Model, lane: usize, x: i64, mode: usize) -> Put {
    Put { lane, x, y: model.modes[mode].corners.y1, mode }
}
