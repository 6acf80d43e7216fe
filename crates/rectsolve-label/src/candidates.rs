//! The positions that each place may take, as a family of footprints.
//!
//! All footprints of a place hold its marker, so they conflict with one another. That makes them a
//! group, of which at most one is chosen, without the solver being told.

use crate::{Dropped, Label, LabelError, Layout, Place, Point, Position, Rect, Size};
use rectsolve_check::{Problem, Standing};
use rectsolve_geom::Family;
use std::ops::Range;

/// The largest coordinate, in marker radii. Rounding there is under a thousandth of a radius.
const FARTHEST: f64 = 1e12;

pub(crate) struct Candidates<'a> {
    pub places: &'a [Place],
    /// Those of one place are adjacent, with the cheapest first.
    pub labels: Vec<Label>,
    pub owners: Vec<usize>,
    pub footprints: Family,
    starts: Vec<usize>,
    /// Why a place has no candidates.
    hopeless: Vec<Option<Dropped>>,
}

impl<'a> Candidates<'a> {
    pub(crate) fn new(places: &'a [Place], layout: &Layout) -> Result<Self, LabelError> {
        validate(places, layout.marker_radius)?;
        let mut hopeless: Vec<_> = places.iter().map(unwanted).collect();
        let mut all = Vec::new();
        for (owner, place) in
            places.iter().enumerate().filter(|&(owner, _)| hopeless[owner].is_none())
        {
            let start = all.len();
            all.extend(layout.positions.list().iter().map(|&position| {
                let rect =
                    position.text_box(place.point, place.size, layout.marker_radius, layout.y_up);
                (owner, Label { position, rect })
            }));
            all[start..].sort_by_key(|(_, label)| cost(place, label.position));
        }
        drop_obstructed(&mut all, layout, &mut hopeless)?;

        let footprints = all.iter().map(|&(owner, Label { rect, .. })| {
            let (Point { x, y }, r) = (places[owner].point, layout.marker_radius);
            Rect::new(
                rect.x1.min(x - r),
                rect.y1.min(y - r),
                rect.x2.max(x + r),
                rect.y2.max(y + r),
            )
        });
        let footprints = Family::builder(footprints)
            .with_touching(layout.touching)
            .with_padding(layout.padding)
            .with_parts(all.iter().map(|&(owner, _)| places[owner].part).collect::<Vec<_>>())
            .build()?;
        let (owners, labels): (Vec<usize>, _) = all.into_iter().unzip();
        let starts = (0..=places.len()).map(|place| owners.partition_point(|&owner| owner < place));
        Ok(Self { places, labels, starts: starts.collect(), owners, footprints, hopeless })
    }

    pub(crate) fn len(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn of(&self, place: usize) -> Range<usize> {
        self.starts[place]..self.starts[place + 1]
    }

    pub(crate) fn place(&self, candidate: usize) -> &Place {
        &self.places[self.owners[candidate]]
    }

    pub(crate) fn hopeless(&self, place: usize) -> Option<Dropped> {
        self.hopeless[place]
    }

    pub(crate) fn is_preferred(&self, candidate: usize) -> bool {
        self.place(candidate).preferred == Some(self.labels[candidate].position)
    }

    /// What breaks ties between labelings of one weight; lower is better.
    pub(crate) fn cost(&self, candidate: usize) -> usize {
        cost(self.place(candidate), self.labels[candidate].position)
    }
}

/// Leaving a preferred position costs more than a neighbor can gain by custom.
fn cost(place: &Place, position: Position) -> usize {
    match place.preferred {
        Some(preferred) if preferred == position => 0,
        Some(_) => Position::ALL.len() + position as usize,
        None => position as usize,
    }
}

fn unwanted(place: &Place) -> Option<Dropped> {
    if place.size.width == 0.0 || place.size.height == 0.0 {
        return Some(Dropped::NoText);
    }
    (place.weight <= 0.0 && !place.required).then_some(Dropped::NotPositive)
}

fn validate(places: &[Place], marker_radius: f64) -> Result<(), LabelError> {
    let limit = FARTHEST * marker_radius;
    if !(marker_radius > 0.0 && (4.0 * limit).is_finite()) {
        return Err(LabelError::MarkerRadius(marker_radius));
    }
    for (index, place) in places.iter().enumerate() {
        let Place { point: Point { x, y }, size: Size { width, height }, weight, .. } = *place;
        if !(x.abs() <= limit && y.abs() <= limit) {
            return Err(LabelError::Point { index, x, y, limit });
        }
        if ![width, height].iter().all(|side| (0.0..=limit).contains(side)) {
            return Err(LabelError::Size { index, width, height });
        }
        if !weight.is_finite() {
            return Err(LabelError::Weight { index, weight });
        }
    }
    Ok(())
}

/// Removes the labels whose text meets an obstacle, and notes the places that are left with none.
fn drop_obstructed(
    all: &mut Vec<(usize, Label)>,
    layout: &Layout,
    hopeless: &mut [Option<Dropped>],
) -> Result<(), LabelError> {
    if layout.obstacles.is_empty() {
        return Ok(());
    }
    let texts = Family::builder(all.iter().map(|(_, label)| label.rect))
        .with_touching(layout.touching)
        .with_padding(layout.padding)
        .build()?;
    let weights = vec![1.0; all.len()];
    let problem = Problem::new(&texts, &weights)?.with_obstacles(&layout.obstacles)?;
    let mut standings = (0..all.len()).map(|index| problem.standing(index));
    all.retain(|&(owner, _)| {
        let Some(Standing::Obstructed { obstacle }) = standings.next() else { return true };
        hopeless[owner].get_or_insert(Dropped::Obstructed { obstacle });
        false
    });
    all.iter().for_each(|&(owner, _)| hopeless[owner] = None);
    Ok(())
}
