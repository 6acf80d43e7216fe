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
        let Self { rects, least, pieces } = self;
        pieces.clear();
        let mut at = 0;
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
            if !pieces.iter().chain(rects.iter()).any(|it| contains(it, &piece)) {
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

pub(crate) fn size(area: &Area) -> f64 {
    (area.x2 - area.x1) as f64 * (area.y2 - area.y1) as f64
}
