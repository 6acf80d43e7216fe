//! Warnings of coordinates that are probably not the pixels that they are taken for.

use super::graticule::extent;
use crate::context::Context;
use crate::note::{INPUT, note, set_to, setting};
use rayon::prelude::*;
use rectsolve_columns::{Format, Index, Items, Point, Rect};
use rectsolve_label::{Flaw, Mercator, Place, Shape, Touching};

/// The longer side, in pixels, of the map whose zoom a warning suggests.
const SUGGESTED_SIDE: f64 = 1600.0;

/// The closest zoom of most web maps.
const MOST_SUGGESTED_ZOOM: f64 = 18.0;

/// No drawing has all of its points within so many ems, or is so many times wider than high.
const LEAST_EMS: f64 = 2.5;
const MOST_ASPECT: f64 = 100.0;

/// Warns if the points are degrees that nothing projects, and returns whether they are.
///
/// Only the format and the column names make them degrees. Going by their values would turn a
/// plot upside down when its data changes.
pub(super) fn of_degrees(context: &Context<'_>, points: &Items<'_, Point>) -> bool {
    let (settings, table) = (context.settings, points.index.table());
    let named = !points.y_runs_down
        && !table.has_column("x")
        && settings.columns.geometry.names().len() != 2;
    let is_projected = settings.labels.map.is_some() || settings.labels.size.is_some();
    let is_geographic = named || table.format() == Format::GeoJson;
    let Some(zoom) = fitting_zoom(&points.shapes).filter(|_| is_geographic && !is_projected) else {
        return false;
    };
    let warning = note![
        "degrees are taken for pixels; pass ",
        setting("zoom"),
        " to project them (",
        set_to("zoom", zoom),
        " fits a screen)",
    ];
    context.warn(INPUT, warning);
    true
}

fn fitting_zoom(degrees: &[Point]) -> Option<f64> {
    let world = Mercator::new(0.0).ok()?;
    let [west, south, east, north] = extent(degrees)?;
    let (low, high) = (world.project(west, north).ok()?, world.project(east, south).ok()?);
    let side = (high.x - low.x).max(high.y - low.y);
    Some((SUGGESTED_SIDE / side).log2().floor().min(MOST_SUGGESTED_ZOOM))
}

/// Warns if points that are taken for pixels span what no drawing would.
pub(super) fn of_data_units(context: &Context<'_>, points: &[Point], font_size: f64) {
    let knows_pixels = context.settings.labels.knows_pixels();
    let Some([x1, y1, x2, y2]) = extent(points).filter(|_| !knows_pixels) else { return };
    let (short, long) = ((x2 - x1).min(y2 - y1), (x2 - x1).max(y2 - y1));
    // Two points, or points on a line, say little of their units.
    let is_inner = |it: &Point| ![x1, x2].contains(&it.x) && ![y1, y2].contains(&it.y);
    let is_odd = long < LEAST_EMS * font_size || long > MOST_ASPECT * short;
    if (is_odd && points.iter().any(is_inner)) || (long > 0.0 && long <= font_size / 12.0) {
        let span = |length: f64| format!("{length:.2e}").parse().unwrap_or(length);
        let warning = note![
            format!(
                "the points span {} by {}, and are taken for pixels; ",
                span(x2 - x1),
                span(y2 - y1)
            ),
            "if they are in data units, pass ",
            set_to("size", "800x600"),
            " to fit them into a plot",
        ];
        context.warn(INPUT, warning);
    }
}

/// Warns if the obstacles of a map could be degrees, and as pixels are nowhere near its labels.
pub(super) fn of_obstacles(context: &Context<'_>, obstacles: &[Rect], places: &[Place]) {
    let could_be_degrees =
        |it: &Rect| it.x1 >= -360.0 && it.x2 <= 360.0 && it.y1 >= -90.0 && it.y2 <= 90.0;
    if context.settings.labels.map.is_none()
        || obstacles.is_empty()
        || !obstacles.iter().all(could_be_degrees)
    {
        return;
    }
    let corners = places.iter().flat_map(|&Place { point, size, .. }| {
        [-1.0, 1.0].map(|way| Point::new(point.x + way * size.width, point.y + way * size.height))
    });
    let Some(labels) = extent(&Vec::from_iter(corners)).map(Rect::from) else { return };
    if !obstacles.iter().any(|obstacle| Touching::Conflict.conflict(obstacle, &labels)) {
        let warning = note![
            "its boxes look like degrees, but ",
            setting("obstacles"),
            " takes pixels; ",
            setting("obstacle_shapes"),
            " takes degrees, and true shapes",
        ];
        context.warn("obstacles", warning);
    }
}

/// Warns of areas that are named as points are, for want of a setting, and of invalid ones.
pub(super) fn of_areas(context: &Context<'_>, index: &Index<'_>, features: &[Vec<Shape>]) {
    let style = &context.settings.labels;
    let first_area = features.iter().position(|parts| parts.iter().any(|it| it.is_area));
    if let Some(at) = first_area.filter(|_| style.positions.is_none() && style.stack.is_none()) {
        let corner = " is an area, but is named from a corner of one point in it; ";
        let cure = note![set_to("positions", "inside,center"), " puts each name on its area"];
        context.warn(INPUT, note![index.place(at), corner, cure]);
    }
    let flaws: Vec<Option<Flaw>> =
        features.par_iter().map(|parts| parts.iter().find_map(Shape::flaw)).collect();
    let mut flawed = flaws.iter().enumerate().filter_map(|(at, flaw)| Some((at, (*flaw)?)));
    if let Some((at, flaw)) = flawed.next() {
        let cause = match flaw {
            Flaw::Flat => ": a ring lies on one line, and surrounds nothing",
            Flaw::StrayHole => ": a hole reaches outside its area",
            _ => ": a ring crosses itself or another",
        };
        let others = match flawed.count() {
            0 => String::new(),
            count => format!(", and {count} more rows are invalid too"),
        };
        let reading = "; the area is what an odd number of its rings surround";
        context.warn(INPUT, note![index.place(at), cause, others, reading]);
    }
}
