//! The `bbox` of a GeoJSON feature or a COCO record.

use super::geometry::{number, refuse};
use super::walk::{elements, text};
use rectsolve_columns::parts::Found;
use rectsolve_columns::{Cause, Rect};

const HALF_TURN: f64 = 180.0;

/// A feature's `bbox`, widened if it crosses the antimeridian.
pub(super) fn feature_box(bbox: &str) -> Result<Found, Cause> {
    let (west, south, east, north) = match elements(bbox).take(7).collect::<Vec<_>>()[..] {
        [west, south, east, north] | [west, south, _, east, north, _] => {
            (number(west)?, number(south)?, number(east)?, number(north)?)
        }
        _ => return Err(refuse(bbox, "is not an array of four or six numbers")),
    };
    let in_degrees = west <= HALF_TURN && east >= -HALF_TURN;
    let in_degrees = in_degrees && south.abs().max(north.abs()) <= HALF_TURN / 2.0;
    if south > north || (west > east && !in_degrees) {
        Err(refuse(bbox, "is an inverted box"))
    } else if west > east {
        Ok(Found::Widened(Rect::new(-HALF_TURN, south, HALF_TURN, north)))
    } else {
        Ok(Found::Box(Rect::new(west, south, east, north)))
    }
}

/// COCO's `bbox`: x, y, width, height.
pub(super) fn coco_box(bbox: &str, either_order: bool) -> Result<Found, Cause> {
    let [x, y, width, height] = elements(bbox).take(5).collect::<Vec<_>>()[..] else {
        return Err(refuse(bbox, "is not an array of four numbers"));
    };
    let texts = [x, y, width, height].map(text);
    let numbers = [number(x)?, number(y)?, number(width)?, number(height)?];
    if let Some(size) = (2..4).find(|&at| numbers[at] < 0.0 && !either_order) {
        return Err(Cause::NegativeSize { value: texts[size].to_string() });
    }
    match Found::corner_and_size(texts.each_ref().map(|it| &**it), numbers) {
        Found::Summed { typed: Rect { x1, y1, x2, y2 }, .. }
            if ![x1, y1, x2, y2].iter().all(|side| side.is_finite()) =>
        {
            Err(refuse(bbox, "ends past the largest finite number"))
        }
        found => Ok(found),
    }
}
