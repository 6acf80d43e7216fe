//! Texts that stand somewhere already, and move as little as they can to be clear.

mod line;
mod plane;

pub(crate) use line::{Item, arrange};

use crate::deadline::Deadline;
use crate::model::{Axis, Candidate, Obstructions, Rules};
use crate::plane::{center, grown, moved};
use crate::search::Solution;
use crate::{LabelError, Layout, Options, Place, Point, Position, Rect, Size};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;

/// No shift is longer, in marker radii.
const FARTHEST: f64 = 1e11;

/// A text that may be shifted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slider {
    /// Where it stands.
    pub rect: Rect,
    /// The shifts that it may take, along x and along y. They hold 0, and may be infinite.
    pub leeway: Rect,
    /// As [`Place::word_space`].
    pub word_space: f64,
}

/// Where each of `sliders` goes, unless it finds no room. One that sticks out of the frame first
/// comes inside, whichever way that is. If all move along one axis they keep their order on it.
/// Of the `layout`, only the frame, obstacles, shapes, padding and touching count.
///
/// # Errors
/// If a box or the layout is invalid.
pub fn slide(
    sliders: &[Slider],
    layout: &Layout,
    options: Options<'_>,
) -> Result<Vec<Option<Rect>>, LabelError> {
    let Layout { marker_radius, padding, touching, frame, obstacles, shapes, .. } = layout.clone();
    let layout =
        Layout { marker_radius, padding, touching, frame, obstacles, shapes, ..Layout::default() };
    let layout = layout.with_position_list([Position::Center]);
    let far = FARTHEST * marker_radius;
    let within = |it: f64| if it.is_nan() { 0.0 } else { it.clamp(0.0, far) };
    let leeways = Vec::from_iter(sliders.iter().map(|&Slider { leeway: it, .. }| {
        Rect::new(-within(-it.x1), -within(-it.y1), within(it.x2), within(it.y2))
    }));
    let place = |&Slider { rect, word_space, .. }: &Slider| {
        let size = Size::new(rect.x2 - rect.x1, rect.y2 - rect.y1);
        let rect =
            frame.map_or(rect, |frame| brought_in(&rect, &grown(&frame, -1e-6 * marker_radius)));
        Place::new(center(&rect), size).with_word_space(word_space)
    };
    let places = Vec::from_iter(sliders.iter().map(place));
    Run::start(options, |run| {
        let rules = Rules::new(&places, &layout)?;
        let (obstructions, mut solution) = (Obstructions::new(&rules, None), Solution::new(&rules));
        let is_only = |axis: &Axis| leeways.iter().all(|it| axis.other().span(it) == [0.0; 2]);
        let deadline = Deadline::of(run, places.len());
        match [Axis::Y, Axis::X].into_iter().find(is_only) {
            Some(axis) => along(&mut solution, &obstructions, &leeways, axis, deadline),
            None => plane::slide(&mut solution, &obstructions, &leeways, run)?,
        }
        Ok((0..places.len()).map(|place| solution.get(place).map(|it| it.rect)).collect())
    })
}

fn brought_in(rect: &Rect, frame: &Rect) -> Rect {
    let x = (frame.x1 - rect.x1).max(0.0) + (frame.x2 - rect.x2).min(0.0);
    moved(rect, Point::new(x, (frame.y1 - rect.y1).max(0.0) + (frame.y2 - rect.y2).min(0.0)))
}

/// More than rounding can take from a gap between the texts in `homes`, and too little to see.
pub(crate) fn hair(rules: &Rules<'_>, homes: &[Candidate]) -> f64 {
    let sides = homes.iter().flat_map(|it| [it.rect.x1, it.rect.y1, it.rect.x2, it.rect.y2]);
    let lengths: f64 =
        homes.iter().map(|it| it.rect.x2 - it.rect.x1 + it.rect.y2 - it.rect.y1).sum();
    let farthest = sides.fold(0.0, |most: f64, side| most.max(side.abs())) + lengths;
    1e-6 * rules.layout.marker_radius + 64.0 * f64::EPSILON * farthest
}

/// `home` as an item on a line along `axis`, which keeps a `hair` from all else.
pub(crate) fn item(
    obstructions: &Obstructions<'_>,
    home: &Candidate,
    axis: Axis,
    leeway: Option<[f64; 2]>,
    hair: f64,
) -> Item {
    let rules = obstructions.rules;
    let (body, middle) = (grown(&rules.extent(home).body, hair / 2.0), axis.of(center(&home.rect)));
    let leeway =
        leeway.unwrap_or([-1.0, 1.0].map(|way| way * FARTHEST * rules.layout.marker_radius));
    let shifts = obstructions.free_shifts(home, axis, leeway, hair);
    let [from, to] = axis.span(&body);
    let free = shifts.iter().map(|range| range.map(|shift| middle + shift)).collect();
    Item { home: middle, half: (to - from) / 2.0, across: axis.other().span(&body), free }
}

/// Takes `home` with its middle at `position` along `axis`, if that is free, whatever the count.
pub(crate) fn offer_at(
    solution: &mut Solution<'_>,
    obstructions: &Obstructions<'_>,
    home: &Candidate,
    axis: Axis,
    position: f64,
) -> bool {
    let mut rect = axis.shifted(&home.rect, position - axis.of(center(&home.rect)));
    // A text at the end of its range may be out by a rounding error.
    if let Some(it) = solution.rules.layout.frame {
        rect = Rect::new(
            rect.x1.max(it.x1),
            rect.y1.max(it.y1),
            rect.x2.min(it.x2),
            rect.y2.min(it.y2),
        );
    }
    let label = Candidate { rect, ..*home };
    let is_free = obstructions.violation(&label).is_none() && solution.blocker(&label).is_none();
    if is_free {
        solution.set(label.place(), Some(&label));
    }
    is_free
}

fn along(
    solution: &mut Solution<'_>,
    obstructions: &Obstructions<'_>,
    leeways: &[Rect],
    axis: Axis,
    deadline: Deadline<'_>,
) {
    let rules = solution.rules;
    let wanted = (0..leeways.len()).filter(|&place| rules.is_wanted(place));
    let mut homes = Vec::from_iter(wanted.map(|place| rules.beside(place, Position::Center)));
    homes.stable_sort_by(|a, b| axis.of(center(&a.rect)).total_cmp(&axis.of(center(&b.rect))));
    let hair = hair(rules, &homes);
    let item = |home: &Candidate| {
        item(obstructions, home, axis, Some(axis.span(&leeways[home.place()])), hair)
    };
    let items = Vec::from_iter(homes.iter().map(item));
    let mut turns = Vec::from_iter(0..homes.len());
    turns.stable_sort_by_key(|&at| homes[at].owner);
    for (home, position) in homes.iter().zip(arrange(&items, &turns, deadline)) {
        _ = position.is_some_and(|position| offer_at(solution, obstructions, home, axis, position));
    }
    // A text out of its order is better than none. The nearest room touches something.
    for at in turns.into_iter().take_while(|_| !deadline.is_past()) {
        let (home, item) = (&homes[at], &items[at]);
        if solution.get(home.place()).is_some() {
            continue;
        }
        let bodies = solution.chosen().map(|it| axis.span(&rules.extent(&it).body));
        let beside = bodies.flat_map(|[from, to]| [from - item.half - hair, to + item.half + hair]);
        let mut spots =
            Vec::from_iter(beside.chain(item.free.iter().flatten().copied()).chain([item.home]));
        spots.retain(|spot| item.free.iter().any(|range| (range[0]..=range[1]).contains(spot)));
        spots.stable_sort_by(|a, b| (a - item.home).abs().total_cmp(&(b - item.home).abs()));
        spots.into_iter().any(|spot| offer_at(solution, obstructions, home, axis, spot));
    }
}
