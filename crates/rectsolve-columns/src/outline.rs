//! The geometry in a cell: well-known text, well-known binary as bytes or in hexadecimal, or a list
//! of corners.

use crate::shape::Envelope;
use crate::{Cause, Cell, Rect, point_list, well_known_binary, well_known_text};
use geo_traits::to_geo::{ToGeoGeometry, ToGeoPoint};
use geo_traits::{GeometryCollectionTrait, GeometryTrait, GeometryType, MultiPointTrait};
use geo_types::{Coord, Geometry, GeometryCollection, Polygon};

/// How QGIS, PostgreSQL, pandas and R write that there is no geometry.
const NULLS: [&str; 7] = ["", "null", "\\N", "none", "nan", "<NA>", "NA"];

/// Whether a cell starts as a geometry does, and not as "Point Reyes". Digits must be a whole one.
pub fn begins(cell: &str) -> bool {
    well_known_text::begins(cell) || well_known_binary::is_whole(cell)
}

/// `None` for an empty cell. Heights and measures are dropped, and all coordinates are finite.
pub(crate) fn read(cell: &Cell<'_>) -> Result<Option<Geometry>, Cause> {
    let binary = well_known_binary::parse;
    let (kind, parsed) = match cell {
        _ if cell.is_empty() => return Ok(None),
        Cell::Bytes(bytes) => ("WKB", binary(bytes)),
        Cell::Text(text) if NULLS.iter().any(|it| text.eq_ignore_ascii_case(it)) => {
            return Ok(None);
        }
        Cell::Text(text) if well_known_binary::begins(text) => {
            ("WKB", well_known_binary::from_hex(text).and_then(|bytes| binary(&bytes)))
        }
        other => ("WKT", well_known_text::parse(&other.borrowed().into_text()).map(|it| flat(&it))),
    };
    let mut finite = true;
    if let Ok(Some(geometry)) = &parsed {
        for_each_position(geometry, &mut |Coord { x, y }| finite &= x.is_finite() && y.is_finite());
    }
    let checked = if finite { parsed } else { Err("a coordinate is not finite".to_owned()) };
    checked.map_err(|reason| {
        Cause::geometry(&cell.borrowed().into_text(), format_args!("is not valid {kind}: {reason}"))
    })
}

/// As [`read`], for a list of corners. Two are those of a rectangle.
pub(crate) fn read_points(cell: &Cell<'_>) -> Result<Option<Geometry>, Cause> {
    let text = cell.borrowed().into_text();
    match point_list::parse(&text) {
        Some(two) if two.len() == 2 => Ok(Some(geo_types::Rect::new(two[0], two[1]).into())),
        Some(points) => Ok(Some(Polygon::new(points.into(), Vec::new()).into())),
        None if cell.is_gap() || text == "[]" => Ok(None),
        None => Err(Cause::wrong_kind(&text, "a list of corners such as [[0, 0], [4, 3]]")),
    }
}

/// `None` if the geometry has no position.
pub(crate) fn envelope(geometry: &Geometry) -> Option<Rect> {
    let mut envelope = Envelope::default();
    for_each_position(geometry, &mut |Coord { x, y }| envelope.add(x, y));
    envelope.rect()
}

/// The library's own conversion gives up on all of a collection if one point in it is empty.
fn flat(geometry: &impl GeometryTrait<T = f64>) -> Option<Geometry> {
    match geometry.as_type() {
        GeometryType::MultiPoint(many) => {
            Some(Geometry::MultiPoint(many.points().filter_map(|it| it.try_to_point()).collect()))
        }
        GeometryType::GeometryCollection(many) => {
            let parts = many.geometries().filter_map(|part| flat(&part)).collect();
            Some(Geometry::GeometryCollection(GeometryCollection(parts)))
        }
        _ => geometry.try_to_geometry(),
    }
}

fn for_each_position(geometry: &Geometry, visit: &mut impl FnMut(Coord)) {
    fn rings(polygon: &Polygon) -> impl Iterator<Item = Coord> {
        polygon.interiors().iter().chain([polygon.exterior()]).flatten().copied()
    }
    match geometry {
        Geometry::Point(point) => visit(point.0),
        Geometry::MultiPoint(many) => many.iter().for_each(|point| visit(point.0)),
        Geometry::LineString(line) => line.coords().copied().for_each(visit),
        Geometry::MultiLineString(many) => many.iter().flatten().copied().for_each(visit),
        Geometry::Polygon(polygon) => rings(polygon).for_each(visit),
        Geometry::MultiPolygon(many) => many.iter().flat_map(rings).for_each(visit),
        Geometry::GeometryCollection(many) => {
            many.iter().for_each(|it| for_each_position(it, visit))
        }
        Geometry::Line(line) => [line.start, line.end].into_iter().for_each(visit),
        Geometry::Rect(rect) => [rect.min(), rect.max()].into_iter().for_each(visit),
        Geometry::Triangle(triangle) => triangle.to_array().into_iter().for_each(visit),
    }
}
