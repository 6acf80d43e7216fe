//! Rows and obstacles in a form where padding, touching and the step need no more thought.
//!
//! All is shifted by the padding, so that a footprint has its placement's own low corner. Two
//! things conflict exactly if their footprints meet.

use super::{Area, Row, Spec};
use crate::tree::Tree;
use rectsolve_geom::Touching;

/// The least multiple of `step` that is at least `tick`.
#[inline]
pub fn ceil_to(tick: i64, step: i64) -> i64 {
    -floor_to(-tick, step)
}

/// The greatest multiple of `step` that is at most `tick`.
#[inline]
pub fn floor_to(tick: i64, step: i64) -> i64 {
    if step == 1 { tick } else { tick - tick.rem_euclid(step) }
}

/// Why a row cannot be placed even in an empty plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// It is longer or higher than its window.
    TooLarge,
    /// No multiple of the step lets it end in its window.
    OffStep,
    /// Its part has no layer, or not the one that it is pinned to.
    NoLayer,
    /// Its item has no copies.
    NoCopies,
    /// Obstacles, of which this is one, leave no room for it.
    Obstructed(usize),
}

/// The room that a row takes, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Footprint {
    /// The least and the greatest low corner, both included. Some y is free at the least x.
    pub corners: Area,
    /// Its extent along x.
    pub reach: i64,
    /// `reach` rounded up to the step: the least distance to the next start.
    pub width: i64,
    /// Its extent along y.
    pub height: i64,
}

impl Footprint {
    /// Whether it conflicts with nothing.
    pub fn is_empty(&self) -> bool {
        self.reach == 0 || self.height == 0
    }

    /// All that it could take, with its width.
    pub fn span(&self) -> Area {
        Area { x2: self.corners.x2 + self.width, y2: self.corners.y2 + self.height, ..self.corners }
    }

    pub(super) fn of(spec: &Spec, row: &Row, obstacles: &Obstacles) -> Result<Self, Misfit> {
        let (Area { x1, y1, x2, y2 }, step) = (row.window, spec.step.unwrap_or(1));
        let last = floor_to(x2 - row.length, step);
        let mut corners = Area::new(ceil_to(x1, step), y1, last, y2 - row.height);
        if row.length > x2 - x1 || row.height > y2 - y1 {
            return Err(Misfit::TooLarge);
        } else if corners.x1 > corners.x2 {
            return Err(Misfit::OffStep);
        } else if row.pin.unwrap_or(0) >= spec.layers[row.part as usize] {
            return Err(Misfit::NoLayer);
        } else if spec.items[row.item].copies == 0 {
            return Err(Misfit::NoCopies);
        }
        // Climbs over obstacles, and then moves on to where the first of those ends.
        let (mut y, mut next_x) = (y1, i64::MAX);
        while let Some(at) = obstacles.find(row.part, &covered(spec, row, corners.x1, y)) {
            (y, next_x) = (obstacles.areas[at].y2, next_x.min(obstacles.areas[at].x2));
            if y > corners.y2 {
                (corners.x1, y, next_x) = (ceil_to(next_x, step), y1, i64::MAX);
                if corners.x1 > corners.x2 {
                    return Err(Misfit::Obstructed(at));
                }
            }
        }
        let Area { x2: reach, y2: height, .. } = covered(spec, row, 0, 0);
        Ok(Self { corners, reach, width: ceil_to(reach, step), height })
    }
}

/// The tick that parts two things where touching is a conflict.
pub(super) fn gap(spec: &Spec) -> i64 {
    i64::from(spec.touching == Touching::Conflict)
}

/// The footprint of `row` with its low corner at `x`, `y`.
pub(super) fn covered(spec: &Spec, row: &Row, x: i64, y: i64) -> Area {
    let [wider, higher] = spec.padding.map(|padding| 2 * padding + gap(spec));
    Area::new(x, y, x + row.length + wider, y + row.height + higher)
}

/// The obstacles' footprints, indexed.
pub(super) struct Obstacles {
    pub areas: Vec<Area>,
    tree: Tree,
}

impl Obstacles {
    pub(super) fn of(spec: &Spec) -> Self {
        let ([dx, dy], gap) = (spec.padding, gap(spec));
        let shifted =
            |it: Area| Area::new(it.x1 + dx, it.y1 + dy, it.x2 + dx + gap, it.y2 + dy + gap);
        let areas: Vec<Area> = spec.obstacles.iter().map(|it| shifted(it.area)).collect();
        let cell = |at: usize| Some((areas[at].cell(sheet(spec.obstacles[at].part))?, at));
        let tree = Tree::new((0..areas.len()).filter_map(cell).collect());
        Self { areas, tree }
    }

    /// One obstacle of `part` that meets `area`.
    pub(super) fn find(&self, part: u32, area: &Area) -> Option<usize> {
        let find = |part| self.tree.find_meeting(&area.cell(sheet(part))?);
        find(None).or_else(|| find(Some(part)))
    }

    /// Every one of them.
    pub(super) fn meeting(&self, part: u32, area: &Area) -> Vec<Area> {
        let mut found = Vec::new();
        for cell in [None, Some(part)].into_iter().filter_map(|part| area.cell(sheet(part))) {
            self.tree.for_each_meeting(&cell, |at| found.push(self.areas[at]));
        }
        found
    }
}

fn sheet(part: Option<u32>) -> u64 {
    part.map_or(0, |part| u64::from(part) + 1)
}
