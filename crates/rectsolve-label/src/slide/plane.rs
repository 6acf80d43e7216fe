//! Texts that move along both axes. The solver for boxes picks among shifts in eight directions,
//! and each text then comes back as far as it can.

use crate::model::{Candidate, Obstructions};
use crate::plane::{center, distance, minus, moved};
use crate::search::Solution;
use crate::solve::{Boxes, Limits};
use crate::{LabelError, Point, Position, Rect};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;

/// How many distances a text tries in each direction. The short ones lie closer together.
const STEPS: u32 = 12;

/// The longest shift costs this share of a text, so that one more text is worth more than any.
const LONGEST_COST: f64 = 0.1;

/// A text comes back by half its shift, and then by each of so many halvings of that.
const HALVINGS: u32 = 7;
const SWEEPS: usize = 3;

pub(super) fn slide(
    solution: &mut Solution<'_>,
    obstructions: &Obstructions<'_>,
    leeways: &[Rect],
    run: &Run<'_>,
) -> Result<(), LabelError> {
    let rules = solution.rules;
    let shift = |label: &Candidate| minus(center(&label.rect), rules.places[label.place()].point);
    let length = |label: &Candidate| distance(shift(label), Point::default());
    let mut members = Vec::new();
    for place in (0..leeways.len()).filter(|&place| rules.is_wanted(place)) {
        let home = rules.beside(place, Position::Center);
        let spots =
            shifts(&leeways[place]).map(|by| Candidate { rect: moved(&home.rect, by), ..home });
        members.extend(spots.filter(|spot| obstructions.violation(spot).is_none()));
    }
    let longest = members.iter().map(length).fold(f64::MIN_POSITIVE, f64::max);
    let weights =
        Vec::from_iter(members.iter().map(|it| 1.0 - LONGEST_COST * length(it) / longest));
    if let Some(boxes) = Boxes::new(rules, members)? {
        solution.reset(boxes.chosen(&boxes.select(
            &weights,
            &Limits::default(),
            &[],
            run.nested(1.0),
        )?));
    }
    for place in (0..SWEEPS).flat_map(|_| 0..leeways.len()) {
        let Some(mut label) = solution.get(place) else { continue };
        for share in (0..=HALVINGS).map(|halvings| -1.0 / f64::from(1 << halvings)) {
            let Point { x, y } = shift(&label);
            let nearer =
                [(x, y), (x, 0.0), (0.0, y)].map(|(x, y)| Point::new(share * x, share * y));
            let nearer = nearer.map(|by| Candidate { rect: moved(&label.rect, by), ..label });
            let is_free = |it: &Candidate| {
                obstructions.violation(it).is_none() && solution.blocker(it).is_none()
            };
            label = nearer
                .into_iter()
                .find(|it| length(it) < length(&label) && is_free(it))
                .unwrap_or(label);
        }
        solution.set(place, Some(&label));
    }
    Ok(())
}

fn shifts(leeway: &Rect) -> impl Iterator<Item = Point> {
    let ends = [leeway.x1, 0.0, leeway.x2]
        .into_iter()
        .flat_map(|x| [leeway.y1, 0.0, leeway.y2].map(|y| (x, y)));
    let mut ends = Vec::from_iter(ends.filter(|&end| end != (0.0, 0.0)));
    ends.stable_sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    ends.dedup();
    let along = |(x, y): (f64, f64)| {
        let slant = if x == 0.0 || y == 0.0 { 1.0 } else { std::f64::consts::FRAC_1_SQRT_2 };
        let shares = (1..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
        shares
            .map(move |share| slant * share * share.sqrt())
            .map(move |it| Point::new(it * x, it * y))
    };
    [Point::default()].into_iter().chain(ends.into_iter().flat_map(along))
}
