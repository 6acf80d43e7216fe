//! The box around a geometry in well-known text.

use crate::shape::Envelope;
use crate::{Cause, Rect};
use wkt::Wkt;
use wkt::types::{Coord, LineString};

/// A multipolygon in a collection nests 8 deep. Also bounds the recursion of the readers.
pub const MAX_NESTING: usize = 128;

const KINDS: [&str; 7] = [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

/// PostGIS writes `SRID=4326;` first.
fn without_srid(text: &str) -> &str {
    let rest = strip_word(text, "SRID=").and_then(|rest| rest.split_once(';'));
    rest.map_or(text, |(_, geometry)| geometry.trim_start())
}

/// Whether a cell starts as a geometry does, and not as "Point Reyes".
pub fn begins(cell: &str) -> bool {
    let rest = KINDS.iter().find_map(|kind| strip_word(without_srid(cell), kind));
    rest.map(|rest| rest.trim_start_matches(['Z', 'M', 'z', 'm', ' '])).is_some_and(|rest| {
        let inside = rest.strip_prefix('(').map(|it| it.trim_start_matches(['(', ' ']));
        let is_start =
            |it: &str| it.starts_with(|c: char| "+-.0123456789".contains(c)) || nested(it);
        inside.map_or_else(|| rest.eq_ignore_ascii_case("EMPTY"), is_start)
    })
}

fn nested(text: &str) -> bool {
    KINDS.iter().any(|kind| strip_word(text, kind).is_some())
}

/// `None` for an empty cell or an empty geometry.
pub(crate) fn envelope(cell: &str) -> Result<Option<Rect>, Cause> {
    if cell.is_empty() {
        return Ok(None);
    }
    let invalid = |reason: &str| Cause::geometry(cell, format_args!("is not valid WKT: {reason}"));
    let text = without_srid(cell);
    check_brackets(text).map_err(|reason| invalid(&reason))?;
    // PostGIS also writes heights without the `Z` that announces them.
    let with_heights = |reason| text.replacen('(', " Z (", 1).parse().map_err(|_| reason);
    let geometry: Wkt<f64> = text.parse().or_else(with_heights).map_err(invalid)?;
    let (mut envelope, mut finite) = (Envelope::default(), true);
    for_each_position(&geometry, &mut |&Coord { x, y, .. }| {
        finite &= x.is_finite() && y.is_finite();
        envelope.add(x, y);
    });
    if finite { Ok(envelope.rect()) } else { Err(invalid("a coordinate is not finite")) }
}

/// The parser recurses without a limit, and ignores whatever follows the geometry.
fn check_brackets(text: &str) -> Result<(), String> {
    let mut depth = 0_usize;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' if depth == MAX_NESTING => {
                return Err(format!("past the limit of {MAX_NESTING} levels of nesting"));
            }
            b'(' => depth += 1,
            b')' if depth <= 1 && at + 1 < text.len() => {
                return Err("text follows the geometry".to_owned());
            }
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn for_each_position(geometry: &Wkt<f64>, visit: &mut impl FnMut(&Coord<f64>)) {
    let mut lines = |lines: &[LineString<f64>]| {
        lines.iter().flat_map(LineString::coords).for_each(&mut *visit);
    };
    match geometry {
        Wkt::LineString(line) => lines(std::slice::from_ref(line)),
        Wkt::MultiLineString(many) => lines(many.line_strings()),
        Wkt::Polygon(polygon) => lines(polygon.rings()),
        Wkt::MultiPolygon(many) => many.polygons().iter().for_each(|it| lines(it.rings())),
        Wkt::Point(point) => point.coord().into_iter().for_each(visit),
        Wkt::MultiPoint(many) => many.points().iter().filter_map(|it| it.coord()).for_each(visit),
        Wkt::GeometryCollection(many) => {
            many.geometries().iter().for_each(|part| for_each_position(part, visit));
        }
    }
}
