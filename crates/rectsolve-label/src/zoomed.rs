//! The places and the layout at a later zoom than the first.

use crate::model::{Candidate, Rules};
use crate::plane::{center, minus, moved};
use crate::{Label, LabelError, Layout, Place, Point, Position, Shape};

pub(crate) struct Zoomed {
    pub zoom: f64,
    pub places: Vec<Place>,
    pub layout: Layout,
}

fn scaled(Point { x, y }: Point, scale: f64) -> Point {
    Point::new(x * scale, y * scale)
}

impl Zoomed {
    /// `zoom` is among the layout's levels.
    pub(crate) fn new(places: &[Place], layout: &Layout, zoom: f64) -> Self {
        let scale = layout.scale_at(Some(zoom));
        let here = |&place: &Place| {
            // Where a move has a cost, a label that shows sooner should still keep its position.
            let is_early = place.preferred_first_zoom().is_some_and(|later| later > zoom);
            let mut place = if is_early && place.move_cost == 0.0 { place.afresh() } else { place };
            place.point = scaled(place.point, scale);
            place
        };
        let places = places.iter().map(here).collect();
        let mut layout = layout.clone().with_world_width(layout.world_width.map(|it| it * scale));
        let shapes = layout.shapes.iter_mut().chain(layout.areas.iter_mut().flatten());
        shapes.flat_map(Shape::vertices_mut).for_each(|vertex| *vertex = scaled(*vertex, scale));
        Self { zoom, places, layout }
    }

    pub(crate) fn rules(&self) -> Result<Rules<'_>, LabelError> {
        Rules::new(&self.places, &self.layout)
    }

    /// The `label` of `place` as it shows here, if its first zoom is reached. `point` is the
    /// place's at the first of all zooms.
    pub(crate) fn shown(&self, place: usize, point: Point, label: &Label) -> Option<Candidate> {
        let since = label.first_zoom().filter(|&since| since <= self.zoom)?;
        let [then, now] = [since, self.zoom].map(|zoom| self.layout.scale_at(Some(zoom)));
        let (there, here) = match label.position {
            Position::Inside => (center(&label.rect), scaled(center(&label.rect), now / then)),
            _ => (scaled(point, then), self.places[place].point),
        };
        let rect = match since == self.zoom {
            true => label.rect,
            false => moved(&moved(&label.rect, minus(Point::default(), there)), here),
        };
        Some(Candidate { rect, ..Candidate::of(place, label) })
    }
}
