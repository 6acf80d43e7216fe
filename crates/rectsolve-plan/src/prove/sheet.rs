//! One sheet on which any piece may lie anywhere: choose the set first, and then test if it packs.
//!
//! A pass lists every set that is worth more than a threshold and fits by area, with the large
//! pieces first. Once all are refuted, the threshold is a bound, and the next pass takes a lower one.

use super::dual_feasible::scales;
use super::packing::{MOST_PIECES, Packing, Pair, pack};
use crate::budget::{Budget, Meter};
use crate::model::{Mode, Model, Put};
use foldhash::HashMap;
use rectsolve_check::plan::{Money, gcd};
use rectsolve_geom::sorting::StableSort;

const MOST_MODES: usize = 200;
const LONGEST_SIDE: i64 = 1 << 27;
/// The knapsacks that bound a branch, and the steps to which their sizes are rounded down.
const KNAPSACKS: usize = 4;
const STEPS: usize = 4096;
/// A pass closes one in so many parts of the gap.
const PASSES: Money = 5;
const MOST_REMEMBERED: usize = 1 << 19;
/// The work for the large pieces of a set alone, whose refutation is only a short cut.
const SUBSET_WORK: u64 = 20_000;

/// A limit on the area, under one pair of dual feasible functions.
struct Knapsack {
    /// Of each mode, in steps.
    sizes: Vec<usize>,
    /// For each item in order and each room, the most that it and the later ones can gain.
    gains: Vec<Vec<Money>>,
}

pub(crate) struct Sheet {
    /// Along x and y: what divides all sizes, and the sheet in those units.
    units: Pair,
    sides: Pair,
    /// Of each mode.
    pieces: Vec<Pair>,
    /// The items, the largest first.
    order: Vec<usize>,
    knapsacks: Vec<Knapsack>,
    known: HashMap<Vec<u8>, Packing>,
    /// No valid plan gains more.
    pub bound: Money,
}

impl Sheet {
    /// `None` unless the model is such a sheet.
    pub(crate) fn of(model: &Model) -> Option<Self> {
        let [space] = &model.spaces[..] else { return None };
        let is_free = |it: &Mode| it.span() == space.hull && it.rate == 0 && !it.stays;
        let is_plain = model.lanes.len() == 1 && space.obstacles.is_empty() && model.tiers == 1;
        if model.is_flat
            || !is_plain
            || model.modes.len() > MOST_MODES
            || !model.modes.iter().all(is_free)
        {
            return None;
        }
        let sizes = Vec::from_iter(model.modes.iter().map(|it| [it.width, it.height]));
        let units =
            [0, 1].map(|axis| sizes.iter().fold(0, |unit, it| gcd(unit, it[axis].into())) as i64);
        let in_units = |[x, y]: Pair| [x / units[0], y / units[1]];
        let sides = in_units([space.hull.x2 - space.hull.x1, space.hull.y2 - space.hull.y1]);
        let pieces = Vec::from_iter(sizes.into_iter().map(in_units));
        let mut order = Vec::from_iter(0..model.items.len());
        order.stable_sort_by(|&a, &b| {
            model.modes_of(b)[0].size().total_cmp(&model.modes_of(a)[0].size())
        });
        let knapsacks = (sides[0].max(sides[1]) <= LONGEST_SIDE)
            .then(|| knapsacks(model, &pieces, sides, &order))?;
        let bound = knapsacks.iter().map(|it| it.gains[0][STEPS]).min()?;
        Some(Self { units, sides, pieces, order, knapsacks, known: HashMap::default(), bound })
    }

    /// Lowers the bound towards `least`, and returns any valid plan that it finds to gain more.
    pub(crate) fn search(
        &mut self,
        model: &Model,
        mut least: Money,
        budget: Budget,
    ) -> Option<Vec<Put>> {
        let (mut meter, mut found) = (budget.start(), None);
        while self.bound > least && meter.has_work() {
            let gap = self.bound - least;
            let is_last = gap <= self.bound.abs() / 500;
            let threshold = if is_last { least } else { self.bound - (gap + PASSES - 1) / PASSES };
            let (sheet, set_work) = (&mut *self, budget.work / 16);
            let mut pass = Pass {
                model,
                sheet,
                threshold,
                open: threshold,
                set: Vec::new(),
                best: None,
                set_work,
                meter: &mut meter,
            };
            pass.visit(0, 0, [STEPS; KNAPSACKS], 0);
            let (bound, best) = (pass.threshold.max(pass.open), pass.best);
            if let Some((gain, puts)) = best {
                (least, found) = (gain, Some(puts));
            }
            if !meter.has_work() || bound >= self.bound && bound > least {
                break;
            }
            self.bound = self.bound.min(bound);
        }
        found
    }
}

/// The limit on the area itself, and those others that allow the least.
fn knapsacks(model: &Model, pieces: &[Pair], sides: Pair, order: &[usize]) -> Vec<Knapsack> {
    let [xs, ys] = [0, 1]
        .map(|axis| scales(&Vec::from_iter(pieces.iter().map(|it| it[axis])), sides[axis], 10));
    let pairs = xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y)));
    let mut all = Vec::from_iter(pairs.map(|(x, y)| {
        let steps = |(a, b): (&i64, &i64)| {
            (i128::from(a * b) * STEPS as i128 / i128::from(x.side * y.side)) as usize
        };
        Vec::from_iter(x.sizes.iter().zip(&y.sizes).map(steps))
    }));
    let fitting = |item: usize| {
        let least = model.items[item].modes.clone().map(|it| pieces[it][0] * pieces[it][1]).min();
        i64::from(model.items[item].copies).min(sides[0] * sides[1] / least.unwrap_or(1))
    };
    // The fractional knapsack, in which each option counts as an item.
    all[1..].stable_sort_by_cached_key(|sizes| {
        let mut modes = Vec::from_iter(
            model.modes.iter().zip(sizes).map(|(it, &size)| (it, size as f64 + 1e-6)),
        );
        modes.stable_sort_by(|a, b| (b.0.gain as f64 / b.1).total_cmp(&(a.0.gain as f64 / a.1)));
        let take = |(room, gain): (f64, f64), (mode, size): (&Mode, f64)| {
            let copies = (fitting(mode.item) as f64).min(room / size);
            (room - copies * size, gain + copies * mode.gain as f64)
        };
        modes.into_iter().fold((STEPS as f64, 0.0), take).1 as Money
    });
    let table = |sizes: Vec<usize>| {
        let mut gains = vec![vec![0; STEPS + 1]];
        for &item in order.iter().rev() {
            let mut row = gains[gains.len() - 1].clone();
            let options =
                || model.items[item].modes.clone().map(|it| (sizes[it], model.modes[it].gain));
            // So many copies count as no limit on them, but for those that take no room.
            let is_plenty = fitting(item) > MOST_PIECES as i64;
            let free = options().filter(|it| it.0 == 0).map(|it| it.1).fold(0, Money::max);
            for _ in 0..if is_plenty { 1 } else { fitting(item) } {
                for room in (0..=STEPS).map(|it| if is_plenty { it } else { STEPS - it }) {
                    let fit = options().filter(|it| it.0 <= room && !(is_plenty && it.0 == 0));
                    row[room] =
                        fit.map(|(size, gain)| row[room - size] + gain).fold(row[room], Money::max);
                }
            }
            row.iter_mut()
                .filter(|_| is_plenty)
                .for_each(|it| *it += free * Money::from(fitting(item)));
            gains.push(row);
        }
        gains.reverse();
        Knapsack { sizes, gains }
    };
    all.into_iter().take(KNAPSACKS).map(table).collect()
}

struct Pass<'a, 'm> {
    model: &'a Model,
    sheet: &'a mut Sheet,
    /// Only sets that gain more are wanted.
    threshold: Money,
    /// The most that a set could gain whose test was cut short.
    open: Money,
    /// The modes of the chosen pieces.
    set: Vec<u8>,
    best: Option<(Money, Vec<Put>)>,
    set_work: u64,
    meter: &'a mut Meter<'m>,
}

impl Pass<'_, '_> {
    /// Extends the set by the item at `place` in the order, from its `first` option on, and by later
    /// items. Returns how many of the set's first pieces are known not to pack, if any are.
    fn visit(
        &mut self,
        place: usize,
        first: usize,
        rooms: [usize; KNAPSACKS],
        gain: Money,
    ) -> Option<usize> {
        let model = self.model;
        let item = &model.items[*self.sheet.order.get(place)?];
        let knapsacks = self.sheet.knapsacks.iter().zip(rooms);
        let hope = gain + knapsacks.map(|(it, room)| it.gains[place][room]).min()?;
        if hope <= self.threshold || !self.meter.spend(4) {
            return None;
        }
        let copies =
            self.set.iter().rev().take_while(|&&it| item.modes.contains(&it.into())).count();
        let has_room = copies < item.copies as usize && self.set.len() < model.at_most;
        if has_room && self.set.len() == MOST_PIECES {
            self.open = self.open.max(hope);
            return None;
        }
        for mode in item.modes.clone().skip(first).filter(|_| has_room) {
            let mut sizes = self.sheet.knapsacks.iter().map(|it| it.sizes[mode]);
            let less = rooms.map(|room| room.wrapping_sub(sizes.next().unwrap_or(0)));
            if less.iter().any(|&room| room > STEPS) {
                continue;
            }
            self.set.push(mode as u8);
            let gain = gain + model.modes[mode].gain;
            let failure = match self.test(place, gain) {
                Ok(true) => self.visit(place, mode - item.modes.start, less, gain),
                Ok(false) => {
                    self.open = self.open.max(hope);
                    None
                }
                Err(count) => Some(count),
            };
            self.set.pop();
            if failure.is_some_and(|count| count <= self.set.len()) {
                return failure;
            }
        }
        if copies == 0 && item.is_required() { None } else { self.visit(place + 1, 0, rooms, gain) }
    }

    /// Whether it is clear how to go on from the set, or else how many of its first pieces do not
    /// pack. Only a set that would be a better plan is tested.
    fn test(&mut self, place: usize, gain: Money) -> Result<bool, usize> {
        let model = self.model;
        if gain <= self.threshold
            || self.sheet.order[place + 1..].iter().any(|&it| model.items[it].is_required())
        {
            return Ok(true);
        }
        for count in 2..self.set.len() {
            if let Packing::DoesNotFit = self.packing(count, SUBSET_WORK) {
                return Err(count);
            }
        }
        let corners = match self.packing(self.set.len(), self.set_work) {
            Packing::Fits(corners) => corners,
            Packing::DoesNotFit => return Err(self.set.len()),
            Packing::Unknown(_) => return Ok(false),
        };
        let (hull, units) = (model.spaces[0].hull, self.sheet.units);
        let put = |(&mode, [x, y]): (&u8, Pair)| Put {
            lane: 0,
            x: hull.x1 + x * units[0],
            y: hull.y1 + y * units[1],
            mode: mode.into(),
        };
        (self.threshold, self.best) =
            (gain, Some((gain, self.set.iter().zip(corners).map(put).collect())));
        Ok(true)
    }

    /// Of the first `count` pieces of the set.
    fn packing(&mut self, count: usize, work: u64) -> Packing {
        let (set, sheet) = (&self.set[..count], &mut *self.sheet);
        self.meter.spend(5);
        match sheet.known.get(set) {
            Some(&Packing::Unknown(tried)) if tried < work => {}
            Some(known) => return known.clone(),
            None => {}
        }
        let pieces = Vec::from_iter(set.iter().map(|&mode| sheet.pieces[mode as usize]));
        let packing = pack(&pieces, sheet.sides, work, self.meter);
        if sheet.known.len() < MOST_REMEMBERED {
            sheet.known.insert(set.to_vec(), packing.clone());
        }
        packing
    }
}
