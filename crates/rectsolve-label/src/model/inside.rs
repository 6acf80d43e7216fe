//! The spots that a label is offered inside its area.
//!
//! The best is found by halving cells of possible middles, the most promising first. A spot is
//! better for some air around its text, and for being near the area's center. A few spots around
//! the best let the label give way to others.

use super::obstructions::Obstructions;
use super::rules::Candidate;
use crate::plane::{Outline, center, contains, distance, grown, nearest};
use crate::{Dropped, Place, Point, Position, Rect, Shape};
use rectsolve_geom::sorting::StableSort;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

// These lengths are in the text's height, or its width if that is less.
/// Air is worth its width up to the second, and [`TIGHT_WORTH`] times more up to the first.
const AIR: [f64; 2] = [0.35, 1.0];
const TIGHT_WORTH: f64 = 3.0;
/// What a step away from the center costs.
const PULL: f64 = 0.5;
/// The best is found to within this worth, and no cell is halved that is smaller than the second.
const TOLERANCE: f64 = 0.03;
const FINEST: f64 = 0.002;

/// The centroid is the center if it is at least this share as deep as the place's point, which
/// may be anywhere along an even strip.
const DEEP_ENOUGH: f64 = 0.7;

/// The most spots that are tried once one fits, and in all.
const MOST_PROBES: [usize; 2] = [400, 20_000];

/// Where a whole step aside leaves the area, it is shortened by so many halvings.
const HALVINGS: usize = 4;

/// The middles of one part of the area that are still in question.
struct Cell {
    promise: f64,
    part: usize,
    middles: Rect,
}

struct Search<'s> {
    obstructions: &'s Obstructions<'s>,
    place: usize,
    half: Point,
    unit: f64,
    parts: Vec<Outline>,
    target: Point,
    /// Its worth, part and middle.
    best: Option<(f64, usize, Point)>,
    /// Of the spots that fit in the area, what stopped the one that came farthest.
    violation: Option<(u8, Dropped)>,
}

/// The spots for `place` that are clear of the obstructions, the best first, or why there is none.
pub(super) fn spots(
    obstructions: &Obstructions<'_>,
    place: usize,
) -> Result<Vec<Candidate>, (u8, Dropped)> {
    let rules = obstructions.rules;
    let Place { point, size, .. } = rules.places[place];
    let half = Point::new(size.width / 2.0, size.height / 2.0);
    let (mut parts, mut cells, mut target, mut violation) = (Vec::new(), Vec::new(), point, None);
    for shape in rules.area(place).iter().filter(|shape| shape.is_area) {
        let bounds = shape.bounds();
        let in_view = rules.layout.frame.map_or(bounds, |frame| common(&bounds, &frame));
        if let Some(middles) = shrunk(&in_view, half) {
            let outline = shape.outline();
            target = deep_centroid(shape, &outline, point).unwrap_or(target);
            cells.push(middles);
            parts.push(outline);
        } else if shrunk(&bounds, half).is_some() {
            violation = Some((0, Dropped::Outside));
        }
    }
    let unit = size.width.min(size.height);
    let mut search =
        Search { obstructions, place, half, unit, parts, target, best: None, violation };
    search.run(&cells);
    let (_, part, middle) =
        search.best.ok_or(search.violation.unwrap_or((0, Dropped::NotInside)))?;
    Ok([middle].into_iter().chain(search.asides(part, middle)).map(|it| search.label(it)).collect())
}

fn deep_centroid(shape: &Shape, outline: &Outline, point: Point) -> Option<Point> {
    let depth = outline.depth(point);
    shape.centroid().filter(|&it| depth > 0.0 && outline.depth(it) >= DEEP_ENOUGH * depth)
}

fn common(a: &Rect, b: &Rect) -> Rect {
    Rect::new(a.x1.max(b.x1), a.y1.max(b.y1), a.x2.min(b.x2), a.y2.min(b.y2))
}

fn shrunk(rect: &Rect, by: Point) -> Option<Rect> {
    let rest = Rect::new(rect.x1 + by.x, rect.y1 + by.y, rect.x2 - by.x, rect.y2 - by.y);
    (rest.x1 <= rest.x2 && rest.y1 <= rest.y2).then_some(rest)
}

impl Search<'_> {
    fn run(&mut self, cells: &[Rect]) {
        let mut queue = BinaryHeap::new();
        for (part, &middles) in cells.iter().enumerate() {
            self.probe(part, nearest(&middles, self.target));
            queue.extend(self.cell(part, middles));
        }
        let mut left = MOST_PROBES;
        while let Some(Cell { promise, part, middles }) = queue.pop() {
            let is_done = self.best.is_some_and(|best| promise <= best.0 + TOLERANCE * self.unit);
            let is_hopeless =
                self.best.is_none() && matches!(self.violation, Some((_, Dropped::Repeats { .. })));
            if is_done || is_hopeless || left.contains(&0) {
                return;
            }
            left = [left[0] - 2 * usize::from(self.best.is_some()), left[1] - 2];
            let Point { x, y } = center(&middles);
            let halves = match middles.x2 - middles.x1 > middles.y2 - middles.y1 {
                true => [Rect { x2: x, ..middles }, Rect { x1: x, ..middles }],
                false => [Rect { y2: y, ..middles }, Rect { y1: y, ..middles }],
            };
            queue.extend(halves.into_iter().filter_map(|half| self.cell(part, half)));
        }
    }

    /// Probes the center of `middles`. `None` if no other of them can do.
    fn cell(&mut self, part: usize, middles: Rect) -> Option<Cell> {
        let middle = center(&middles);
        let reach = Point::new(middle.x - middles.x1, middle.y - middles.y1);
        let (clearance, violation) = self.probe(part, middle);
        let (radius, off) =
            (reach.x.max(reach.y), distance(nearest(&middles, self.target), self.target));
        // All boxes of the cell hold its core, so what meets the core meets them all.
        let is_blocked = match violation {
            None => false,
            Some(Dropped::Obstructed { obstacle }) if self.is_covered(&middles, obstacle) => true,
            Some(_) => shrunk(&self.label(middle).rect, reach).is_some_and(|rect| {
                self.obstructions.violation(&Candidate { rect, ..self.label(middle) }).is_some()
            }),
        };
        let is_open = clearance + radius >= 0.0 && radius > FINEST * self.unit && !is_blocked;
        is_open.then(|| Cell { promise: self.worth(clearance + radius, off), part, middles })
    }

    fn is_covered(&self, middles: &Rect, obstacle: usize) -> bool {
        let obstacle = &self.obstructions.rules.layout.obstacles[obstacle];
        contains(&grown(obstacle, self.unit / 2.0), middles)
    }

    /// Takes `middle` if it is the best so far. Returns its clearance, and what else rules it out.
    fn probe(&mut self, part: usize, middle: Point) -> (f64, Option<Dropped>) {
        let clearance = self.parts[part].clearance(middle, self.half, AIR[1] * self.unit);
        let violation =
            (clearance >= 0.0).then(|| self.obstructions.violation(&self.label(middle))).flatten();
        let worth = self.worth(clearance, distance(middle, self.target));
        if violation.map(|it| it.0) > self.violation.map(|it| it.0) {
            self.violation = violation;
        } else if clearance >= 0.0
            && violation.is_none()
            && self.best.is_none_or(|best| worth > best.0)
        {
            self.best = Some((worth, part, middle));
        }
        (clearance, violation.map(|it| it.1))
    }

    fn worth(&self, clearance: f64, off_center: f64) -> f64 {
        let [tight, ample] = AIR.map(|most| clearance.min(most * self.unit));
        TIGHT_WORTH * tight + ample - PULL * off_center
    }

    fn label(&self, Point { x, y }: Point) -> Candidate {
        let rect = Rect::new(x - self.half.x, y - self.half.y, x + self.half.x, y + self.half.y);
        Candidate {
            rect,
            owner: self.place as u32,
            cost: 0,
            position: Position::Inside,
            has_leader: false,
        }
    }

    /// Up to two steps in each of eight directions, of which one clears a like label above or
    /// below, and two clear one beside it.
    fn asides(&self, part: usize, middle: Point) -> Vec<Point> {
        let rules = self.obstructions.rules;
        let room = rules.layout.padding + rules.gap() / 2.0;
        let across = self.half.x + rules.places[self.place].word_space / 2.0 + room;
        let down = 2.0 * (self.half.y + room);
        let fits = |at: Point| self.parts[part].clearance(at, self.half, self.unit / 8.0) >= 0.0;
        let mut found = Vec::new();
        for (x, y) in [(0, -1), (0, 1), (-1, 0), (1, 0), (-1, -1), (1, -1), (-1, 1), (1, 1)] {
            let at = |steps: f64| {
                Point::new(
                    middle.x + f64::from(x) * steps * across,
                    middle.y + f64::from(y) * steps * down,
                )
            };
            let whole = [1.0, 2.0].into_iter().take_while(|&steps| fits(at(steps)));
            found.extend(whole.clone().map(at));
            let from = whole.last().unwrap_or(0.0);
            let halves = (1..=HALVINGS).map(|halvings| 1.0 / f64::from(1 << halvings));
            let farthest = halves.take_while(|_| from < 2.0).fold(from, |so_far, more| {
                if fits(at(so_far + more)) { so_far + more } else { so_far }
            });
            found.extend((farthest > from).then(|| at(farthest)));
        }
        found.retain(|&it| self.obstructions.violation(&self.label(it)).is_none());
        found.stable_sort_by(|&a, &b| distance(a, middle).total_cmp(&distance(b, middle)));
        found
    }
}

impl Ord for Cell {
    fn cmp(&self, other: &Self) -> Ordering {
        self.promise.total_cmp(&other.promise)
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cell {}
