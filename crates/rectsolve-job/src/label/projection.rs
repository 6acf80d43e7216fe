//! From the user's coordinates to pixels.

use crate::note::{note, setting};
use crate::{Note, Settings};
use rectsolve_label::{Fit, Mercator, Point, Shape};

#[derive(Clone, Copy)]
pub(super) enum Projection {
    Pixels,
    /// With the setting that asked for it.
    Map(Mercator, &'static str),
    Plot(Fit),
}

impl Projection {
    /// What is known before the points are: a plot's fit depends on them.
    pub(super) fn of_map(settings: &Settings) -> Self {
        let name = if settings.labels.zooms.is_some() { "zooms" } else { "zoom" };
        settings.labels.map.map_or(Self::Pixels, |map| Self::Map(map, name))
    }

    pub(super) fn point(&self, point: Point) -> Result<Point, Note> {
        match self {
            Self::Pixels => Ok(point),
            Self::Plot(fit) => Ok(fit.pixel(point)),
            Self::Map(map, name) => (map.project(point.x, point.y))
                .map_err(|error| note![setting(name), format!(" needs degrees: {error}")]),
        }
    }

    pub(super) fn shapes(&self, shapes: &mut [Shape]) -> Result<(), Note> {
        let mut vertices = shapes.iter_mut().flat_map(|shape| &mut shape.paths).flatten();
        vertices.try_for_each(|vertex| self.point(*vertex).map(|pixel| *vertex = pixel))
    }
}
