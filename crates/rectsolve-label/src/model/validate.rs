//! The numbers that the model is defined for.

use crate::{LabelError, Layout, Markers, Place, Point, Rect, Shape, Size};
use rectsolve_check::ProblemError;
use rectsolve_geom::Family;

/// The largest coordinate, in marker radii. Rounding there is under a thousandth of a radius.
const FARTHEST: f64 = 1e12;

const LAST_ZOOM: u8 = 30;
const LEAST_ZOOM_STEP: f64 = 0.01;

/// Each search is repeated for every copy of the world that the points and their labels span.
pub(super) const MOST_WRAPS: f64 = 64.0;

pub(crate) fn valid_frame(frame: Rect) -> Result<Rect, LabelError> {
    let is_side = |side: f64| side > 0.0 && side.is_finite();
    let has_area = is_side(frame.x2 - frame.x1) && is_side(frame.y2 - frame.y1);
    if has_area { Ok(frame) } else { Err(LabelError::Frame(frame)) }
}

pub(crate) fn validate(places: &[Place], layout: &Layout) -> Result<(), LabelError> {
    let limit = FARTHEST * layout.marker_radius;
    if !(layout.marker_radius > 0.0 && (4.0 * limit).is_finite()) {
        return Err(LabelError::MarkerRadius(layout.marker_radius));
    }
    validate_layout(layout, limit)?;
    let is_length = |length: f64| (0.0..=limit).contains(&length);
    for (index, place) in places.iter().enumerate() {
        let Place { point: Point { x, y }, size: Size { width, height }, weight, .. } = *place;
        if !(x.abs() <= limit && y.abs() <= limit) {
            return Err(LabelError::Point { index, x, y, limit });
        }
        if !(is_length(width) && is_length(height)) {
            return Err(LabelError::Size { index, width, height });
        }
        if !weight.is_finite() {
            return Err(LabelError::Weight { index, weight });
        }
        let lengths = [
            ("marker_radius", place.marker_radius.unwrap_or(0.0)),
            ("word_space", place.word_space),
        ];
        if let Some((field, value)) = lengths.into_iter().find(|&(_, value)| !is_length(value)) {
            return Err(LabelError::PlaceLength { index, field, value });
        }
        if !(0.0..=f64::MAX).contains(&place.move_cost) {
            return Err(LabelError::PlaceLength {
                index,
                field: "move_cost",
                value: place.move_cost,
            });
        }
        let is_valid = |parts: &Vec<Shape>| parts.iter().all(|part| is_within(part, limit));
        if place.area.is_some_and(|area| !layout.areas.get(area).is_some_and(is_valid)) {
            return Err(LabelError::Area { index });
        }
    }
    Ok(())
}

fn is_within(shape: &Shape, limit: f64) -> bool {
    let is_near = |vertex: &Point| vertex.x.abs() <= limit && vertex.y.abs() <= limit;
    (0.0..=limit).contains(&shape.margin) && shape.paths.iter().flatten().all(is_near)
}

fn validate_layout(layout: &Layout, limit: f64) -> Result<(), LabelError> {
    Family::builder(Vec::<Rect>::new()).with_padding(layout.padding).build()?;
    for (index, obstacle) in layout.obstacles.iter().enumerate() {
        obstacle.validate(index).map_err(ProblemError::Obstacle)?;
    }
    let lengths = [
        ("leaders", layout.leaders, 0.0..=limit),
        ("repeat_distance", layout.repeat_distance, 0.0..=f64::MAX),
        ("world_width", layout.world_width.unwrap_or(1.0), f64::MIN_POSITIVE..=f64::MAX),
        ("zoom_step", layout.zoom_step, LEAST_ZOOM_STEP..=f64::MAX),
    ];
    if let Some((field, value, _)) = lengths.into_iter().find(|(_, it, range)| !range.contains(it))
    {
        return Err(LabelError::LayoutLength { field, value });
    }
    layout.frame.map(valid_frame).transpose()?;
    if let Some(shape) = layout.shapes.iter().position(|shape| !is_within(shape, limit)) {
        return Err(LabelError::Shape { shape });
    }
    let suits_a_stack = layout.markers == Markers::All
        && layout.zooms.is_none()
        && layout.position_list.is_empty()
        && layout.repeat_distance == 0.0;
    if layout.stack.is_some() && !suits_a_stack {
        return Err(LabelError::Stack);
    }
    match &layout.zooms {
        Some(zooms) if zooms.is_empty() || *zooms.end() > LAST_ZOOM => Err(LabelError::Zooms),
        Some(_) if layout.frame.is_some() || !layout.obstacles.is_empty() => {
            Err(LabelError::PixelsWithZooms)
        }
        _ => Ok(()),
    }
}
