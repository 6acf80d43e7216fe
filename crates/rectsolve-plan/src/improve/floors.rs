//! Two dimensions: each lane is a floor with pieces on it, and knows its maximal free rectangles.
//!
//! A piece goes into a corner of one of those. Sliding the pieces around a hole joins it with the
//! gaps between them.

use super::layout::{Backup, Hole, Layout, Spot};
use super::ledger::Ledger;
use crate::free::{FreeSpace, corners_in, grown, size};
use crate::model::{Model, Put};
use crate::random::Random;
use rectsolve_check::plan::{Area, ceil_to, floor_to};

#[derive(Clone, Copy)]
struct Piece {
    area: Area,
    mode: usize,
}

#[derive(Default)]
struct Floor {
    /// Obstacles, and placements that belong to no region.
    fixed: Vec<Area>,
    pieces: Vec<Piece>,
    free: FreeSpace,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
    Bottom,
    Top,
}

/// Which of several free corners a step prefers.
#[derive(Clone, Copy)]
enum Taste {
    Any,
    /// The nearest to the step's side along x, or along y.
    AlongX,
    AlongY,
    /// The rectangle that it fills best along one axis.
    Snug,
}

pub(super) struct Floors<'a> {
    model: &'a Model,
    floors: Vec<Floor>,
    pieces_before: Backup<Piece>,
    free_before: Backup<Area>,
    holes: Vec<Hole>,
    /// Where pieces have slid since the free space was last refreshed.
    stale: Vec<Hole>,
    rates: Vec<f64>,
    /// Whether pieces keep to the left: always if delay has a cost, and else in a tidy step.
    has_rates: bool,
    keeps_left: bool,
    /// The step's corner, as whether it is high along x and y, and its taste.
    corner: [bool; 2],
    taste: Taste,
    order: Vec<(i64, usize)>,
}

impl Floors<'_> {
    fn save(&mut self, lane: usize) {
        self.pieces_before.save(lane, &self.floors[lane].pieces);
        self.free_before.save(lane, &self.floors[lane].free.rects);
    }

    fn refresh(&mut self, lane: usize, zone: Area, ledger: &mut Ledger) -> Area {
        let Floor { fixed, pieces, free } = &mut self.floors[lane];
        ledger.work += 40 + 2 * (pieces.len() + fixed.len()) + free.rects.len() / 2;
        let taken = pieces.iter().map(|it| it.area).chain(fixed.iter().copied());
        free.refresh(zone, self.model.lanes[lane].room, taken)
    }

    /// Slides the pieces that meet `zone` as far as they go. Returns the hull of what has changed.
    fn slide(&mut self, lane: usize, zone: Area, side: Side, ledger: &mut Ledger) -> Option<Area> {
        let (model, Floor { fixed, pieces, .. }) = (self.model, &mut self.floors[lane]);
        // Each side becomes the left one in a mirrored or turned view.
        let view = |it: Area| match side {
            Side::Left => it,
            Side::Right => Area::new(-it.x2, it.y1, -it.x1, it.y2),
            Side::Bottom => Area::new(it.y1, it.x1, it.y2, it.x2),
            Side::Top => Area::new(-it.y2, it.x1, -it.y1, it.x2),
        };
        let limit = |piece: &Piece| {
            let mode = &model.modes[piece.mode];
            let span = Area { x2: mode.corners.x2 + mode.reach, ..mode.span() };
            view(span.within(model.lanes[lane].room)).x1
        };
        let movers = pieces.iter().enumerate().filter(|(_, it)| it.area.meets(&zone));
        self.order.clear();
        self.order.extend(movers.map(|(at, it)| (view(it.area).x1, at)));
        self.order.sort_unstable();
        let mut changed = None;
        for &(front, at) in &self.order {
            let Piece { area, mode } = pieces[at];
            let (own, mut stop) = (view(area), limit(&pieces[at]));
            if stop == front {
                continue;
            }
            for other in pieces.iter().map(|it| it.area).chain(fixed.iter().copied()).map(view) {
                let is_ahead = (other.x2 <= front) & (other.y1 < own.y2) & (own.y1 < other.y2);
                stop = stop.max(if is_ahead { other.x2 } else { i64::MIN });
            }
            ledger.work += 1 + (pieces.len() + fixed.len()) / 5;
            let (x, y) = match side {
                Side::Left => (ceil_to(stop, model.step), area.y1),
                Side::Right => (floor_to(area.x1 + front - stop, model.step), area.y1),
                Side::Bottom => (area.x1, stop),
                Side::Top => (area.x1, area.y1 + front - stop),
            };
            if (x, y) != (area.x1, area.y1) {
                ledger.delay(mode, x - area.x1);
                pieces[at].area = model.modes[mode].area_at(x, y);
                changed = Some(changed.unwrap_or(area).hull(area).hull(pieces[at].area));
            }
        }
        changed
    }
}

impl<'a> Layout<'a> for Floors<'a> {
    const AREAS: usize = 2;
    const GROWTH: f64 = 2.0;

    fn new(model: &'a Model, puts: &[Put]) -> Self {
        let mut floors: Vec<Floor> = model.lanes.iter().map(|_| Floor::default()).collect();
        for put in puts {
            floors[put.lane].pieces.push(Piece { area: model.area(put), mode: put.mode });
        }
        let least = model.least_size();
        for (Floor { fixed, pieces, free }, lane) in floors.iter_mut().zip(&model.lanes) {
            fixed.extend(model.spaces[lane.space].obstacles.iter().chain(&lane.fixed));
            free.reset(lane.room, least);
            fixed.iter().chain(pieces.iter().map(|it| &it.area)).for_each(|it| free.take(it));
        }
        Self {
            model,
            floors,
            pieces_before: Backup::new(),
            free_before: Backup::new(),
            holes: Vec::new(),
            stale: Vec::new(),
            rates: model.modes.iter().map(|mode| mode.rate as f64).collect(),
            has_rates: model.has_rates(),
            keeps_left: true,
            corner: [false; 2],
            taste: Taste::Any,
            order: Vec::new(),
        }
    }

    fn puts(&self) -> Vec<Put> {
        let floors = self.floors.iter().enumerate();
        floors.flat_map(|(lane, it)| it.pieces.iter().map(move |piece| piece.put(lane))).collect()
    }

    fn pick(&self, lane: usize, random: &mut Random) -> Option<Put> {
        let pieces = &self.floors[lane].pieces;
        pieces.get(random.below(pieces.len())).map(|piece| piece.put(lane))
    }

    fn begin(&mut self, is_tidy: bool, random: &mut Random) {
        self.holes.clear();
        self.keeps_left = is_tidy || self.has_rates;
        self.corner = [!self.keeps_left && random.chance(0.5), random.chance(0.5)];
        self.taste = [Taste::Any, Taste::AlongX, Taste::AlongY, Taste::Snug][random.below(4)];
    }

    fn clear(&mut self, lane: usize, area: Area, ledger: &mut Ledger, random: &mut Random) {
        self.save(lane);
        let mut zone = area;
        self.floors[lane].pieces.retain(|it| {
            if it.area.meets(&area) {
                ledger.remove(it.mode, it.area.x1);
                zone = zone.hull(it.area);
            }
            !it.area.meets(&area)
        });
        if random.chance(0.3) {
            let sides = [Side::Bottom, Side::Top, Side::Left, Side::Right];
            let side = sides[random.below(if self.has_rates { 2 } else { 4 })];
            let around = grown(zone, (zone.x2 - zone.x1) / 2, (zone.y2 - zone.y1) / 2);
            zone = self.slide(lane, around, side, ledger).map_or(zone, |it| it.hull(zone));
        }
        let area = self.refresh(lane, zone, ledger);
        self.holes.push(Hole { lane, area });
    }

    fn holes(&self) -> &[Hole] {
        &self.holes
    }

    fn find(
        &self,
        mode: usize,
        lane: usize,
        limit: f64,
        best: &mut Option<Spot>,
        random: &mut Random,
    ) -> usize {
        let (it, rects) = (&self.model.modes[mode], &self.floors[lane].free.rects);
        for rect in rects {
            let Some(corners) = corners_in(it, rect, self.model.step) else { continue };
            let [is_right, is_top] = match self.taste {
                Taste::AlongX | Taste::AlongY => self.corner,
                _ => [!self.keeps_left && random.chance(0.5), random.chance(0.5)],
            };
            let x = if is_right { corners.x2 } else { corners.x1 };
            let y = if is_top { corners.y2 } else { corners.y1 };
            let along = if is_right { -x } else { x } as f64;
            let across = if is_top { -y } else { y } as f64;
            let waste = match self.taste {
                Taste::Any => random.unit(),
                Taste::AlongX => along + 0.5 * random.unit(),
                Taste::AlongY => across + 0.5 * random.unit(),
                Taste::Snug => {
                    let wider = (rect.x2 - rect.x1 - it.reach) as f64 * it.height as f64;
                    let higher = (rect.y2 - rect.y1 - it.height) as f64 * it.reach as f64;
                    wider.min(higher) + 0.01 * size(rect)
                }
            };
            let loss = self.rates[mode] * (x - it.corners.x1) as f64;
            let spot = Spot { put: Put { lane, x, y, mode }, position: 0, loss, waste };
            if loss < limit && spot.beats(best) {
                *best = Some(spot);
            }
        }
        2 + rects.len() / 3
    }

    fn insert(&mut self, spot: &Spot, ledger: &mut Ledger) {
        let (Put { lane, x, mode, .. }, area) = (spot.put, self.model.area(&spot.put));
        self.save(lane);
        let floor = &mut self.floors[lane];
        floor.pieces.push(Piece { area, mode });
        floor.free.take(&area);
        ledger.add(mode, x);
        ledger.work += 10 + floor.free.rects.len();
    }

    fn settle(&mut self, ledger: &mut Ledger) {
        if !self.keeps_left {
            return;
        }
        for at in 0..self.holes.len() {
            let Hole { lane, area } = self.holes[at];
            let zone = Area { x1: area.x1, ..self.model.lanes[lane].room };
            let changed = self.slide(lane, zone, Side::Left, ledger);
            self.stale.extend(changed.map(|area| Hole { lane, area }));
        }
    }

    fn commit(&mut self, ledger: &mut Ledger) {
        while let Some(Hole { lane, area }) = self.stale.pop() {
            let zone = self.stale.iter().filter(|it| it.lane == lane).map(|it| it.area);
            self.refresh(lane, zone.fold(area, Area::hull), ledger);
            self.stale.retain(|it| it.lane != lane);
        }
        self.pieces_before.drain();
        self.free_before.drain();
    }

    fn undo(&mut self) {
        self.stale.clear();
        for (lane, pieces) in self.pieces_before.drain() {
            std::mem::swap(&mut self.floors[*lane].pieces, pieces);
        }
        for (lane, rects) in self.free_before.drain() {
            std::mem::swap(&mut self.floors[*lane].free.rects, rects);
        }
    }
}

impl Piece {
    fn put(&self, lane: usize) -> Put {
        Put { lane, x: self.area.x1, y: self.area.y1, mode: self.mode }
    }
}
