//! The box of a GeoJSON feature or a COCO record.

use super::walk::{elements, member, members, text};
use rectsolve_columns::parts::{Envelope, finite_plain};
use rectsolve_columns::{Cause, Rect};

const HALF_TURN: f64 = 180.0;
const KINDS: [&str; 6] =
    ["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"];

fn number(value: &str) -> Result<f64, Cause> {
    finite_plain(&text(value))
}

/// A message's view of an array, which a file may spread over many lines.
fn refuse(array: &str, problem: &str) -> Cause {
    Cause::geometry(&array.split_whitespace().take(100).collect::<String>(), problem)
}

/// A feature's `bbox`, and whether it crossed the antimeridian and was widened.
pub(crate) fn feature_box(bbox: &str) -> Result<(Rect, bool), Cause> {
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
        Ok((Rect::new(-HALF_TURN, south, HALF_TURN, north), true))
    } else {
        Ok((Rect::new(west, south, east, north), false))
    }
}

/// COCO's `bbox`: x, y, width, height.
pub(crate) fn coco_box(bbox: &str) -> Result<Rect, Cause> {
    let [x, y, width, height] = elements(bbox).take(5).collect::<Vec<_>>()[..] else {
        return Err(refuse(bbox, "is not an array of four numbers"));
    };
    let (x, y, width, height) = (number(x)?, number(y)?, number(width)?, number(height)?);
    let rect = Rect::new(x, y, x + width, y + height);
    if width < 0.0 || height < 0.0 {
        Err(refuse(bbox, "is an inverted box: a size is negative"))
    } else if rect.x2.is_finite() && rect.y2.is_finite() {
        Ok(rect)
    } else {
        Err(refuse(bbox, "ends past the largest finite number"))
    }
}

/// The least box around a geometry; `None` if it has no position.
pub(crate) fn envelope(geometry: &str) -> Result<Option<Rect>, Cause> {
    let mut envelope = Envelope::default();
    add_geometry(geometry, &mut envelope)?;
    Ok(envelope.rect())
}

fn add_geometry(geometry: &str, envelope: &mut Envelope) -> Result<(), Cause> {
    let (mut kind, mut coordinates) = ("", None);
    for (name, value) in members(geometry) {
        match &*name {
            "type" => kind = value,
            "coordinates" => coordinates = Some(value),
            _ => {}
        }
    }
    let kind = text(kind);
    if let Some(coordinates) = coordinates
        && KINDS.iter().any(|known| kind.eq_ignore_ascii_case(known))
    {
        return add_positions(coordinates, envelope);
    }
    match member(geometry, "geometries").filter(|parts| parts.starts_with('[')) {
        Some(parts) => elements(parts).try_for_each(|part| add_geometry(part, envelope)),
        None if geometry == "null" => Ok(()),
        None => Err(refuse(geometry, "is not a GeoJSON geometry")),
    }
}

fn add_positions(array: &str, envelope: &mut Envelope) -> Result<(), Cause> {
    let inside = array.strip_prefix('[').map(str::trim_start);
    if inside.is_some_and(|inside| inside.starts_with(['[', ']'])) {
        return elements(array).try_for_each(|child| add_positions(child, envelope));
    }
    let mut ordinates = elements(array);
    let (x, y) = ordinates.next().zip(ordinates.next()).ok_or_else(|| {
        refuse(array, "is not a position, which is an array of at least two numbers")
    })?;
    envelope.add(number(x)?, number(y)?);
    Ok(())
}
