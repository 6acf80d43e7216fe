//! What a picture of boxes shows: a panel for each part, and no more boxes than a browser opens.

use crate::frame::{detail, half_sides, hull, meet, thin};
use crate::subject::Subject;
use rectsolve_geom::Rect;
use std::collections::BTreeMap;

/// The most boxes in each layer of a picture. A browser opens 100,000 shapes in seconds.
pub(crate) const MOST_BOXES: usize = 50_000;

/// The boxes in a detail: about a hundred across, so that each is some pixels wide.
const DETAIL_BOXES: usize = 10_000;

/// A grid of six by six is the most that leaves each part legible.
pub(crate) const MOST_PANELS: usize = 36;

/// Parts share a window, so that positions compare, unless one would fill less of it than this.
const LEAST_SHARE: f64 = 0.125;

/// One part, as far as it is drawn.
pub(crate) struct Panel {
    pub part: u32,
    /// The hull of the part, or of all parts shown.
    pub whole: Rect,
    /// What is drawn of `whole`.
    pub window: Rect,
    /// The boxes that the picture is about.
    pub front: Vec<usize>,
    /// The faint boxes behind them.
    pub back: Vec<usize>,
    pub obstacles: Vec<Rect>,
}

/// The panels of the first parts, and the number of parts in all. O(n log n).
pub(crate) fn panels(
    subject: &Subject<'_>,
    in_front: impl Fn(usize) -> bool,
) -> (Vec<Panel>, usize) {
    let Subject { rects, parts, .. } = *subject;
    let mut members: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for index in 0..rects.len() {
        members.entry(parts.map_or(0, |parts| parts[index])).or_default().push(index);
    }
    let part_count = members.len();
    let mut panels: Vec<Panel> = members
        .into_iter()
        .take(MOST_PANELS)
        .filter_map(|(part, members)| {
            let whole = hull(members.iter().map(|&index| rects[index]))?;
            let (front, back) = members.into_iter().partition(|&index| in_front(index));
            Some(Panel { part, whole, window: whole, front, back, obstacles: Vec::new() })
        })
        .collect();
    share_window(&mut panels);
    let count = panels.len();
    for panel in &mut panels {
        panel.trim(subject, count);
    }
    (panels, part_count)
}

fn share_window(panels: &mut [Panel]) {
    let Some(all) = hull(panels.iter().map(|panel| panel.whole)) else { return };
    let (width, height) = half_sides(&all);
    let fills = |(w, h): (f64, f64)| w >= LEAST_SHARE * width || h >= LEAST_SHARE * height;
    if panels.iter().all(|panel| fills(half_sides(&panel.whole))) {
        for panel in panels {
            (panel.whole, panel.window) = (all, all);
        }
    }
}

impl Panel {
    /// In pixels. Among thousands of boxes, full strokes would run together.
    pub(crate) fn stroke_width(&self) -> f64 {
        const FULL_UP_TO: f64 = 400.0;
        const FINEST: f64 = 0.25;
        (FULL_UP_TO / self.front.len() as f64).sqrt().clamp(FINEST, 1.0)
    }

    /// Keeps to one of `shares` equal shares of the budget. An even sample of the front boxes
    /// would look like a sparse answer, so too many of them are shown as a detail instead.
    fn trim(&mut self, subject: &Subject<'_>, shares: usize) {
        let (rects, budget) = (subject.rects, MOST_BOXES / shares);
        if self.front.len() > budget {
            let front: Vec<Rect> = self.front.iter().map(|&index| rects[index]).collect();
            self.window = detail(&front, DETAIL_BOXES / shares, &self.whole);
        }
        for layer in [&mut self.front, &mut self.back] {
            layer.retain(|&index| meet(&rects[index], &self.window));
            thin(layer, budget);
        }
        self.obstacles
            .extend(subject.obstacles_in(self.part).filter(|rect| meet(rect, &self.window)));
        thin(&mut self.obstacles, budget);
    }
}
