//! The places and the layout at a later zoom than the first.

use crate::model::{Candidate, Rules};
use crate::plane::{minus, moved};
use crate::{Label, LabelError, Layout, Place, Point};

pub(crate) struct Zoomed {
    pub zoom: u8,
    pub places: Vec<Place>,
    pub layout: Layout,
}

impl Zoomed {
    /// `zoom` is among the layout's zooms. Doubling is exact.
    pub(crate) fn new(places: &[Place], layout: &Layout, zoom: u8) -> Self {
        let first = layout.zooms.as_ref().map_or(zoom, |zooms| *zooms.start());
        let scale = f64::from(1_u32 << (zoom - first));
        let scaled = |Point { x, y }: Point| Point::new(x * scale, y * scale);
        let here = |place: &Place| {
            let mut place = Place { point: scaled(place.point), ..*place };
            if place.preferred_zoom.is_some_and(|later| later > zoom) {
                (place.preferred, place.preferred_offset) = (None, None);
            }
            place
        };
        let places = places.iter().map(here).collect();
        let mut layout = layout.clone().with_world_width(layout.world_width.map(|it| it * scale));
        let vertices = layout.shapes.iter_mut().flat_map(|shape| &mut shape.paths).flatten();
        vertices.for_each(|vertex| *vertex = scaled(*vertex));
        Self { zoom, places, layout }
    }

    pub(crate) fn rules(&self) -> Result<Rules<'_>, LabelError> {
        Rules::new(&self.places, &self.layout)
    }

    /// The `label` of `place` as it shows here, if its first zoom is reached.
    pub(crate) fn shown(&self, place: usize, label: &Label) -> Option<Candidate> {
        let levels = self.zoom.checked_sub(label.min_zoom?)?;
        let (here, scale) = (self.places[place].point, f64::from(1_u32 << levels));
        let there = Point::new(here.x / scale, here.y / scale);
        let rect = match levels {
            0 => label.rect,
            _ => moved(&moved(&label.rect, minus(Point::default(), there)), here),
        };
        Some(Candidate { rect, ..Candidate::of(place, label) })
    }
}
