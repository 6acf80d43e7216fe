//! Step 2 of Theorem 1: which rectangles have an α-covering.
//!
//! R has one if some point of R lies in α other rectangles that meet its top side, and in α that
//! meet its bottom side. A sweep along R decides that in O(d log d) for d neighbors.

use super::boxes::{Boxes, poll_at};
use rayon::prelude::*;
use rectsolve_run::{Run, Stop};

/// Those of `candidates` that have an `alpha`-covering in `boxes`, in the same order.
pub(super) fn covered(
    boxes: &Boxes,
    candidates: &[u32],
    alpha: usize,
    run: &Run,
) -> Result<Vec<u32>, Stop> {
    let test = |sweep: &mut Sweep, (step, &id): (usize, &u32)| {
        poll_at(step, run)?;
        Ok(sweep.has_covering(boxes, id, alpha as i32).then_some(id))
    };
    let tested = candidates.par_iter().enumerate().map_init(Sweep::default, test);
    tested.filter_map(Result::transpose).collect()
}

/// A neighbor that meets the top side of R, its bottom side, or both.
#[derive(Clone, Copy)]
struct Lap {
    x1: u32,
    x2: u32,
    /// It holds R from here up, if it meets the top side; else from here down.
    y: u32,
    sides: Sides,
}

/// How many rectangles meet the top side, and how many the bottom side.
#[derive(Clone, Copy, Default)]
struct Sides {
    top: i32,
    bottom: i32,
}

impl Sides {
    fn add(&mut self, other: Self, sign: i32) {
        self.top += sign * other.top;
        self.bottom += sign * other.bottom;
    }

    fn reach(self, alpha: i32) -> bool {
        self.top >= alpha && self.bottom >= alpha
    }
}

#[derive(Default)]
struct Sweep {
    laps: Vec<Lap>,
    /// (x, position in `laps`) for each left and right side.
    events: Vec<(u32, u32)>,
    /// A Fenwick tree over the one-sided laps on the sweep line, by y.
    tree: Vec<Sides>,
}

impl Sweep {
    fn has_covering(&mut self, boxes: &Boxes, id: u32, alpha: i32) -> bool {
        if !self.collect_laps(boxes, id).reach(alpha) {
            return false;
        }
        self.laps.sort_unstable_by_key(|lap| lap.y);
        self.events.clear();
        self.events.extend((0..).zip(&self.laps).flat_map(|(i, lap)| [(lap.x1, i), (lap.x2, i)]));
        self.events.sort_unstable_by_key(|&(x, _)| x);
        self.tree.clear();
        self.tree.resize(self.laps.len() + 1, Sides::default());

        // The laps all meet R, so those on a line beside R are also on a line through it.
        let (mut on_line, mut spanning) = (Sides::default(), 0);
        for &(x, position) in &self.events {
            let lap = self.laps[position as usize];
            let sign = if x == lap.x1 { 1 } else { -1 };
            on_line.add(lap.sides, sign);
            if lap.sides.reach(1) {
                spanning += sign;
            } else {
                let mut slot = position as usize + 1;
                while let Some(sum) = self.tree.get_mut(slot) {
                    sum.add(lap.sides, sign);
                    slot += 1 << slot.trailing_zeros();
                }
            }
            if sign > 0
                && on_line.reach(alpha)
                && on_line.bottom - self.bottoms_ended_below(alpha - spanning) >= alpha
            {
                return true;
            }
        }
        false
    }

    fn collect_laps(&mut self, boxes: &Boxes, id: u32) -> Sides {
        let rect = boxes.rects[id as usize];
        let mut total = Sides::default();
        self.laps.clear();
        boxes.for_each_neighbor(id, |_, other| {
            let (top, bottom) = (other.y2 > rect.y2, other.y1 < rect.y1);
            if top || bottom {
                let sides = Sides { top: top.into(), bottom: bottom.into() };
                let y = if top { other.y1 } else { other.y2 };
                self.laps.push(Lap { x1: other.x1, x2: other.x2, y, sides });
                total.add(sides, 1);
            }
        });
        total
    }

    /// How many bottom laps end below the lowest point that `tops` one-sided top laps hold. Going
    /// higher only loses bottom laps, so that point is the best on the line.
    fn bottoms_ended_below(&self, tops: i32) -> i32 {
        let (mut slot, mut below) = (0, Sides::default());
        for step in (0..=self.tree.len().ilog2()).rev().map(|power| 1 << power) {
            if let Some(&sum) = self.tree.get(slot + step)
                && below.top + sum.top < tops
            {
                below.add(sum, 1);
                slot += step;
            }
        }
        below.bottom
    }
}
