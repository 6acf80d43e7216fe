//! Finds the modes whose windows meet a hole.

use crate::model::Model;
use crate::random::Random;
use rectsolve_check::plan::Area;
use rectsolve_geom::sorting::StableSort;
use std::ops::Range;

/// The most modes of one class that a search looks at. Of more, it takes a sample.
const SCANNED: usize = 128;

/// A window is long if it exceeds the median of its space by this factor.
const LONG: i64 = 4;

pub(super) struct Window {
    pub x1: i64,
    pub x2: i64,
    pub reach: i64,
    pub mode: u32,
    pub item: u32,
}

pub(super) struct Windows {
    /// By class, and then by start.
    windows: Vec<Window>,
    /// The furthest end so far in the class.
    horizons: Vec<i64>,
    /// Two for each space: its short windows and its long ones, which would hide where those end.
    classes: Vec<[Range<usize>; 2]>,
}

impl Windows {
    pub(super) fn of(model: &Model) -> Self {
        let window = |(mode, it): (usize, &crate::model::Mode)| {
            let (Area { x1, x2, .. }, reach) = (it.span(), it.reach);
            Window { x1, x2, reach, mode: mode as u32, item: it.item as u32 }
        };
        let mut windows: Vec<Window> = model.modes.iter().enumerate().map(window).collect();
        let space = |it: &Window| model.modes[it.mode as usize].space;
        windows.stable_sort_by_cached_key(|it| (space(it), it.x2 - it.x1));
        let (mut horizons, mut classes) = (Vec::new(), vec![[0..0, 0..0]; model.spaces.len()]);
        for own in windows.chunk_by_mut(|a, b| space(a) == space(b)) {
            let (median, ranges) = (&own[own.len() / 2], &mut classes[space(&own[0])]);
            let longest = (median.x2 - median.x1).saturating_mul(LONG);
            let (short, long) =
                own.split_at_mut(own.partition_point(|it| it.x2 - it.x1 <= longest));
            for (class, range) in [short, long].into_iter().zip(ranges) {
                class.stable_sort_by_key(|it| it.x1);
                *range = horizons.len()..horizons.len() + class.len();
                horizons.extend(class.iter().scan(i64::MIN, |horizon, it| {
                    *horizon = it.x2.max(*horizon);
                    Some(*horizon)
                }));
            }
        }
        Self { windows, horizons, classes }
    }

    /// Visits those of `space` that meet `area` along x and are no longer. Returns the work.
    #[inline]
    pub(super) fn near(
        &self,
        space: usize,
        area: &Area,
        random: &mut Random,
        mut visit: impl FnMut(&Window, &mut Random),
    ) -> usize {
        let mut work = 0;
        for class in self.classes[space].iter().filter(|it| !it.is_empty()) {
            let from = self.horizons[class.clone()].partition_point(|&end| end <= area.x1);
            let ahead = &self.windows[class.start + from..class.end];
            let near = &ahead[..ahead.partition_point(|it| it.x1 < area.x2)];
            let stride = 1 + near.len() / SCANNED;
            for it in near.iter().skip(random.below(stride)).step_by(stride) {
                if (it.x2 > area.x1) & (it.reach <= area.x2 - area.x1) {
                    visit(it, random);
                }
            }
            work += 4 + near.len() / stride / 3;
        }
        work
    }
}
