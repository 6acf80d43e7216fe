//! Free space, as the list of its maximal rectangles.

use crate::model::Mode;
use rectsolve_check::plan::{Area, ceil_to, floor_to};

#[derive(Default)]
pub(crate) struct FreeSpace {
    pub rects: Vec<Area>,
    /// Narrower or lower rectangles are of no use, and are forgotten.
    least: (i64, i64),
    pieces: Vec<Area>,
}

impl FreeSpace {
    /// Makes all of `area` free, and nothing else.
    pub(crate) fn reset(&mut self, area: Area, least: (i64, i64)) {
        self.rects.clear();
        self.rects.push(area);
        self.least = least;
    }

    /// Linear in the rectangles, times those that `taken` meets.
    pub(crate) fn take(&mut self, taken: &Area) {
        self.split(taken, 0, |_| true);
    }

    /// Catches up with any changes within `zone`, given all that is now `taken` from `room`.
    /// Returns the hull of the rectangles that touch the zone.
    pub(crate) fn refresh(
        &mut self,
        zone: Area,
        room: Area,
        taken: impl Iterator<Item = Area>,
    ) -> Area {
        // What a new rectangle has beside the zone was free before, or is too thin to be listed.
        let (near, mut reach) = (grown(zone, 1, 1), grown(zone, self.least.0, self.least.1));
        self.rects.retain(|it| {
            if it.meets(&near) {
                reach = reach.hull(*it);
            }
            !it.meets(&near)
        });
        let (reach, kept) = (reach.within(room), self.rects.len());
        self.rects.extend((!reach.is_empty()).then_some(reach));
        for area in taken.filter(|it| it.meets(&reach)) {
            self.split(&area, kept, |it| it.meets(&near));
        }
        self.rects[kept..].iter().copied().reduce(Area::hull).unwrap_or_default()
    }

    /// Takes `taken` out of the rectangles from position `from` on.
    fn split(&mut self, taken: &Area, from: usize, is_wanted: impl Fn(&Area) -> bool) {
        let Self { rects, least, pieces } = self;
        let mut at = from;
        while at < rects.len() {
            if !rects[at].meets(taken) {
                at += 1;
                continue;
            }
            let it = rects.swap_remove(at);
            if taken.x1 - it.x1 >= least.0 {
                pieces.push(Area { x2: taken.x1, ..it });
            }
            if it.x2 - taken.x2 >= least.0 {
                pieces.push(Area { x1: taken.x2, ..it });
            }
            if taken.y1 - it.y1 >= least.1 {
                pieces.push(Area { y2: taken.y1, ..it });
            }
            if it.y2 - taken.y2 >= least.1 {
                pieces.push(Area { y1: taken.y2, ..it });
            }
        }
        while let Some(piece) = pieces.pop() {
            if is_wanted(&piece)
                && !pieces.iter().chain(&rects[from..]).any(|it| contains(it, &piece))
            {
                rects.push(piece);
            }
        }
    }
}

#[inline]
pub(crate) fn contains(outer: &Area, inner: &Area) -> bool {
    (outer.x1 <= inner.x1)
        & (outer.y1 <= inner.y1)
        & (inner.x2 <= outer.x2)
        & (inner.y2 <= outer.y2)
}

/// The least and the greatest low corner at which `mode` lies within `room`.
#[inline]
pub(crate) fn corners_in(mode: &Mode, room: &Area, step: i64) -> Option<Area> {
    let fitting = Area { x2: room.x2 - mode.reach, y2: room.y2 - mode.height, ..*room };
    let it = fitting.within(mode.corners);
    if (it.x1 > it.x2) | (it.y1 > it.y2) {
        return None;
    }
    let it = Area { x1: ceil_to(it.x1, step), x2: floor_to(it.x2, step), ..it };
    (it.x1 <= it.x2).then_some(it)
}

pub(crate) fn grown(area: Area, dx: i64, dy: i64) -> Area {
    Area::new(area.x1 - dx, area.y1 - dy, area.x2 + dx, area.y2 + dy)
}

pub(crate) fn size(area: &Area) -> f64 {
    (area.x2 - area.x1) as f64 * (area.y2 - area.y1) as f64
}
