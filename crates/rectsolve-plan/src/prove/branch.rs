//! Branch and bound over all plans of a model.
//!
//! Some best plan is pushed towards low x and y. Take its placements in order of x: each then starts
//! as early as that order and its lane allow, at a y that is a sum of heights. So a branch picks
//! a mode, a lane and a y, and the x follows. Two branches that leave the same future are one.

use crate::budget::{Budget, Meter};
use crate::model::{Mode, Model, Put, Score};
use foldhash::HashMap;
use rectsolve_check::plan::{Area, ceil_to};
use rectsolve_geom::sorting::StableSort;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Larger models are not tried. The placements bound the depth of the recursion.
const MOST_MODES: usize = 400;
const MOST_PLACEMENTS: usize = 400;
const MOST_YS: usize = 256;
/// The numbers that the table of known futures may hold.
const MOST_REMEMBERED: usize = 1 << 23;

/// Which levels of the score count.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    ByValue,
    WithTieBreaks,
}

pub(crate) struct Outcome {
    /// A valid plan that is better than the one to beat.
    pub puts: Option<Vec<Put>>,
    /// Whether no valid plan is better than that, or else than the one to beat.
    pub is_exhaustive: bool,
}

/// `None` if the model is too large to try.
pub(crate) fn branch(
    model: &Model,
    to_beat: &Score,
    order: Order,
    budget: Budget,
) -> Option<Outcome> {
    if model.modes.len() > MOST_MODES {
        return None;
    }
    let mut is_tied = vec![false; model.lanes.len()];
    model
        .modes
        .iter()
        .filter(|it| it.layer.is_some())
        .for_each(|it| is_tied[it.lanes.start] = true);
    let mut tree = Tree {
        ys: (0..model.spaces.len()).map(|space| ys_of(model, space)).collect::<Option<_>>()?,
        levels: to_beat.value().len() + if order == Order::ByValue { 0 } else { 2 },
        left: model.items.iter().map(|it| it.copies).collect(),
        is_spent: vec![false; model.modes.len()],
        puts: Vec::new(),
        score: Score::zero(model),
        best: to_beat.clone(),
        outcome: Outcome { puts: None, is_exhaustive: true },
        known: HashMap::default(),
        remembered: 0,
        meter: budget.start(),
        is_tied,
        model,
    };
    tree.visit();
    Some(tree.outcome)
}

/// Every y at which something in `space` can come to rest. `None` if they are too many.
fn ys_of(model: &Model, space: usize) -> Option<Vec<i64>> {
    let it = &model.spaces[space];
    let modes = || model.modes.iter().filter(move |mode| mode.space == space);
    let last = modes().map(|mode| mode.corners.y2).max()?;
    let floors = modes().map(|mode| mode.corners.y1).chain(it.obstacles.iter().map(|it| it.y2));
    let mut ys = BTreeSet::from_iter(floors.filter(|&y| y <= last));
    let mut next = ys.first().copied().filter(|_| it.line.is_none());
    while let Some(y) = next {
        let resting = modes().filter(|mode| (mode.corners.y1..=mode.corners.y2).contains(&y));
        ys.extend(resting.map(|mode| y + mode.height).filter(|&top| top <= last));
        if ys.len() > MOST_YS {
            return None;
        }
        next = ys.range(y + 1..).next().copied();
    }
    Some(ys.into_iter().collect())
}

struct Tree<'a> {
    model: &'a Model,
    ys: Vec<Vec<i64>>,
    /// The lanes that some mode must take. The others of a space are alike.
    is_tied: Vec<bool>,
    levels: usize,
    left: Vec<u32>,
    is_spent: Vec<bool>,
    /// In order of x, and then of mode.
    puts: Vec<Put>,
    score: Score,
    best: Score,
    outcome: Outcome,
    /// The best score with which each future has been searched.
    known: HashMap<Vec<i64>, Score>,
    remembered: usize,
    meter: Meter<'a>,
}

impl Tree<'_> {
    fn beats(&self, score: &Score, other: &Score) -> bool {
        score.0[..self.levels] > other.0[..self.levels]
    }

    fn lacks(&self, item: usize) -> bool {
        self.model.items[item].is_required() && self.left[item] == self.model.items[item].copies
    }

    fn visit(&mut self) {
        let model = self.model;
        if !self.meter.spend(60 + 6 * model.modes.len()) || self.puts.len() > MOST_PLACEMENTS {
            self.outcome.is_exhaustive = false;
            return;
        }
        if self.beats(&self.score, &self.best) && !(0..self.left.len()).any(|it| self.lacks(it)) {
            self.best.clone_from(&self.score);
            self.outcome.puts = Some(self.puts.clone());
        }
        let now = self.puts.last().map_or(i64::MIN, |put| put.x);
        let active = Vec::from_iter(self.puts.iter().copied().filter(|it| model.area(it).x2 > now));
        let firsts =
            Vec::from_iter((0..model.modes.len()).map(|it| self.earliest(it, now, &active)));
        let Some(hope) = self.hope(&firsts) else { return };
        if !self.beats(&hope, &self.best) || !self.is_new(now, &active, &firsts) {
            return;
        }
        for put in self.children(now, &active, &firsts) {
            let mode = &model.modes[put.mode];
            (self.left[mode.item], self.is_spent[put.mode]) =
                (self.left[mode.item] - 1, mode.stays);
            self.score.add(mode, put.x, 1);
            self.puts.push(put);
            self.visit();
            self.puts.pop();
            self.score.add(mode, put.x, -1);
            (self.left[mode.item], self.is_spent[put.mode]) = (self.left[mode.item] + 1, false);
            if !self.outcome.is_exhaustive || !self.beats(&hope, &self.best) {
                return;
            }
        }
    }

    /// No placement of `mode` from `now` on starts before this. `None` if there can be none.
    fn earliest(&self, mode: usize, now: i64, active: &[Put]) -> Option<i64> {
        let (model, it) = (self.model, &self.model.modes[mode]);
        if self.left[it.item] == 0
            || self.is_spent[mode]
            || now > it.corners.x2
            || self.puts.len() == model.at_most
        {
            return None;
        }
        let mut x = now.max(it.corners.x1);
        if model.spaces[it.space].line.is_some() && it.lanes.len() <= active.len() {
            let ends = active.iter().filter(|put| it.lanes.contains(&put.lane));
            if ends.clone().count() == it.lanes.len() {
                x = ends.map(|put| put.x + model.modes[put.mode].width).min()?.max(x);
            }
        }
        (x <= it.corners.x2 && (self.lacks(it.item) || it.pays_at(x))).then_some(x)
    }

    /// The score if all that is left could start at its `firsts`. `None` if a required item cannot.
    fn hope(&self, firsts: &[Option<i64>]) -> Option<Score> {
        let (model, mut hope) = (self.model, self.score.clone());
        let (mut room, mut offers, mut own) =
            (model.at_most - self.puts.len(), Vec::new(), Vec::new());
        let rank = |&(mode, x): &(&Mode, i64)| Reverse(mode.rank_at(x));
        for (item, it) in model.items.iter().enumerate() {
            own.extend(
                it.modes.clone().filter_map(|mode| Some((&model.modes[mode], firsts[mode]?))),
            );
            own.stable_sort_by_key(rank);
            let (mut left, mut is_needed) = (self.left[item], self.lacks(item));
            for (mode, x) in own.drain(..) {
                let mut copies = if mode.stays { left.min(1) } else { left };
                left -= copies;
                if std::mem::take(&mut is_needed) {
                    hope.add(mode, x, 1);
                    (room, copies) = (room.checked_sub(1)?, copies - 1);
                }
                offers.extend((copies > 0 && mode.pays_at(x)).then_some(((mode, x), copies)));
            }
            if is_needed {
                return None;
            }
        }
        if model.at_most < usize::MAX {
            offers.stable_sort_by_key(|(offer, _)| rank(offer));
        }
        for ((mode, x), copies) in offers {
            let copies = room.min(copies as usize);
            hope.add(mode, x, copies as i128);
            room -= copies;
        }
        Some(hope)
    }

    /// Whether no branch with the same future has had as good a score.
    fn is_new(&mut self, now: i64, active: &[Put], firsts: &[Option<i64>]) -> bool {
        let model = self.model;
        let count = if model.at_most < usize::MAX { self.puts.len() as i64 } else { 0 };
        let mut key = vec![now, self.puts.last().map_or(0, |put| put.mode as i64), count];
        for mode in (0..firsts.len())
            .filter(|&it| firsts[it].is_some() && model.modes[it].corners.x1 <= now)
        {
            key.push((mode as i64) << 32 | i64::from(self.left[model.modes[mode].item]));
        }
        // An item that has been placed may have a mode that is still to come.
        let later = (0..firsts.len()).filter(|&mode| model.modes[mode].corners.x1 > now);
        let used = later
            .map(|mode| model.modes[mode].item)
            .filter(|&it| self.left[it] < model.items[it].copies);
        key.extend(used.map(|item| !((item as i64) << 32 | i64::from(self.left[item]))));
        let mut shapes = Vec::from_iter(active.iter().map(|put| {
            let (mode, space) = (&model.modes[put.mode], model.lanes[put.lane].space);
            let (end, is_flat) = (put.x + mode.width, model.spaces[space].line.is_some());
            match is_flat {
                true if !self.is_tied[put.lane] => [!(space as i64), end, 0, 0],
                true => [put.lane as i64, end, 0, 0],
                false => [put.lane as i64, end, put.y, mode.height],
            }
        }));
        shapes.sort_unstable();
        key.push(i64::MIN + active.len() as i64);
        key.extend(shapes.into_iter().flatten());
        match self.known.get_mut(&key) {
            Some(known) if self.score.0[..self.levels] <= known.0[..self.levels] => return false,
            Some(known) => known.clone_from(&self.score),
            None if self.remembered < MOST_REMEMBERED => {
                self.remembered += key.len() + 2 * self.score.0.len() + 8;
                self.known.insert(key, self.score.clone());
            }
            None => {}
        }
        true
    }

    /// The placements that can come next, the earliest first.
    fn children(&mut self, now: i64, active: &[Put], firsts: &[Option<i64>]) -> Vec<Put> {
        let (model, mut children) = (self.model, Vec::new());
        let last = self.puts.last().map_or(0, |put| put.mode);
        for (mode, it) in model.modes.iter().enumerate().filter(|(mode, _)| firsts[*mode].is_some())
        {
            let space = &model.spaces[it.space];
            let ys = self.ys[it.space]
                .iter()
                .copied()
                .filter(|y| (it.corners.y1..=it.corners.y2).contains(y));
            for y in ys.take(if space.line.is_some() { 1 } else { usize::MAX }) {
                let mut has_idle_lane = false;
                for lane in it.lanes.clone().take(self.puts.len() + 1 + MOST_MODES) {
                    self.meter.spend(2 + active.len() / 4);
                    let Some(x) = self.first_start(it, lane, y, now, active) else { continue };
                    let is_idle = !self.is_tied[lane]
                        && active.iter().all(|it| it.lane != lane || model.area(it).x2 <= x);
                    let is_twin = is_idle
                        && x == now.max(it.corners.x1)
                        && std::mem::replace(&mut has_idle_lane, true);
                    if !is_twin
                        && (x, mode) >= (now, last)
                        && (self.lacks(it.item) || it.pays_at(x))
                    {
                        children.push(Put { lane, x, y, mode });
                    }
                }
            }
        }
        children.stable_sort_by_key(|put| (put.x, Reverse(model.modes[put.mode].gain), put.y));
        children
    }

    /// The first start from `now` on that is past all in its way, and clear of the obstacles.
    fn first_start(
        &self,
        mode: &Mode,
        lane: usize,
        y: i64,
        now: i64,
        active: &[Put],
    ) -> Option<i64> {
        let model = self.model;
        let is_across = |it: &Area| it.y1 < y + mode.height && y < it.y2;
        let before = active.iter().filter(|put| put.lane == lane).map(|put| model.area(put));
        let ends = before.filter(is_across).map(|it| ceil_to(it.x2, model.step));
        let mut x = ends.fold(now.max(mode.corners.x1), i64::max);
        for obstacle in model.spaces[mode.space].obstacles.iter().filter(|it| is_across(it)) {
            if obstacle.x1 < x + mode.reach {
                x = x.max(ceil_to(obstacle.x2, model.step));
            }
        }
        (x <= mode.corners.x2).then_some(x)
    }
}
