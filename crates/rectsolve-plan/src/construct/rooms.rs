//! Bottom-left fill in two dimensions. Free space is kept only around a batch of nearby windows.

use super::{Packer, Turn};
use crate::free::{FreeSpace, contains, corners_in, size};
use crate::model::{Mode, Model, Put};
use rectsolve_check::plan::Area;
use rectsolve_geom::sorting::StableSort;

/// The turns that share their free space.
pub(super) const BATCH: usize = 512;

/// A lane with twice as many free rectangles keeps only so many of the largest.
const RECTS_KEPT: usize = 400;

pub(super) struct Rooms<'a> {
    model: &'a Model,
    least: (i64, i64),
    /// For each space, where the batch's windows are.
    wanted: Vec<Option<Area>>,
    lanes: Vec<Room>,
}

#[derive(Default)]
struct Room {
    taken: Vec<Area>,
    /// Where `free` is up to date.
    known: Option<Area>,
    free: FreeSpace,
}

/// Reorders the turns of each class so that a batch's windows lie together, if they are small.
pub(super) fn gather(model: &Model, turns: &mut [Turn]) {
    turns.chunk_by_mut(|a, b| a.class == b.class).for_each(|class| bisect(model, class));
}

fn bisect(model: &Model, turns: &mut [Turn]) {
    let span = |turn: &Turn| model.modes[turn.modes.start].span();
    let Some(hull) = turns.iter().map(span).reduce(Area::hull).filter(|_| turns.len() > BATCH)
    else {
        return;
    };
    let extents = |it: Area| [(it.x2 - it.x1) as f64, (it.y2 - it.y1) as f64];
    let share = |axis: usize| {
        turns.iter().map(|it| extents(span(it))[axis]).sum::<f64>()
            / extents(hull)[axis]
            / turns.len() as f64
    };
    let (along, across) = (share(0), share(1));
    if along.min(across) > 0.5 {
        turns.stable_sort_by(|a, b| a.key.total_cmp(&b.key));
        return;
    }
    turns.stable_sort_by_key(|turn| if along < across { span(turn).x1 } else { span(turn).y1 });
    let (low, high) = turns.split_at_mut((turns.len() / 2).next_multiple_of(BATCH));
    for half in [low, high] {
        half.stable_sort_by(|a, b| a.key.total_cmp(&b.key));
        bisect(model, half);
    }
}

impl<'a> Rooms<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        let lanes = model.lanes.iter().map(|_| Room::default()).collect();
        Self { model, least: model.least_size(), wanted: vec![None; model.spaces.len()], lanes }
    }
}

impl Room {
    fn occupy(free: &mut FreeSpace, area: &Area) {
        free.take(area);
        if free.rects.len() > 2 * RECTS_KEPT {
            free.rects.select_nth_unstable_by(RECTS_KEPT, |a, b| size(b).total_cmp(&size(a)));
            free.rects.truncate(RECTS_KEPT);
        }
    }
}

impl Packer for Rooms<'_> {
    fn prepare(&mut self, turns: &[Turn]) {
        let modes = || turns.iter().flat_map(|turn| &self.model.modes[turn.modes.clone()]);
        modes().for_each(|mode| self.wanted[mode.space] = None);
        for mode in modes() {
            let wanted = &mut self.wanted[mode.space];
            *wanted = Some(wanted.map_or(mode.span(), |it| it.hull(mode.span())));
        }
    }

    fn first_fit(&mut self, mode: &Mode, lane: usize) -> Option<(i64, i64)> {
        let (room, wanted) = (&mut self.lanes[lane], self.wanted[mode.space]?);
        if !room.known.is_some_and(|known| contains(&known, &wanted)) {
            room.known = Some(wanted);
            room.free.reset(wanted, self.least);
            let fixed = self.model.spaces[mode.space].obstacles.iter().chain(&room.taken);
            fixed.filter(|it| it.meets(&wanted)).for_each(|it| Room::occupy(&mut room.free, it));
        }
        let fits = room.free.rects.iter().filter_map(|it| corners_in(mode, it, self.model.step));
        fits.map(|it| (it.x1, it.y1)).min()
    }

    fn take(&mut self, put: &Put) {
        let (room, area) = (&mut self.lanes[put.lane], self.model.area(put));
        room.taken.push(area);
        Room::occupy(&mut room.free, &area);
    }
}
