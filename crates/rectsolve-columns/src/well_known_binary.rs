//! Well-known binary, with the extensions of PostGIS, and its spelling in hexadecimal.
//!
//! Each part of a collection has a header of its own. The library reads the parts of a multipoint,
//! multiline or multipolygon by their parent's, so we take collections apart ourselves.

use crate::well_known_text::MAX_NESTING;
use geo_traits::to_geo::ToGeoGeometry;
use geo_types::{Geometry, GeometryCollection, MultiLineString, MultiPoint, MultiPolygon};
use wkb::reader::Wkb;

/// The byte order and the type.
const HEADER_BYTES: usize = 5;
/// A header and a count, which is all that an empty geometry has.
const LEAST_BYTES: usize = HEADER_BYTES + 4;
/// A SHA-256 has so many, and no curve so few.
const LONGEST_ID: usize = 32;
/// PostGIS marks heights, measures and a reference system in the top bits of the type.
const EXTENSION_BITS: u32 = 0xe000_0000;
const HAS_REFERENCE_SYSTEM: u32 = 0x2000_0000;
/// The types from points to triangles. The standard adds 1000, 2000 or 3000 for more ordinates.
const TYPES: std::ops::RangeInclusive<u32> = 1..=17;
const MULTIPOINT: u32 = 4;
const MULTILINE: u32 = 5;
const MULTIPOLYGON: u32 = 6;
const COLLECTION: u32 = 7;

/// PostgreSQL writes `\x` before bytes, and MySQL `0x`.
fn digits(cell: &str) -> &str {
    cell.strip_prefix("\\x").or_else(|| cell.strip_prefix("0x")).unwrap_or(cell)
}

/// The whole number at an offset, in the byte order that the first byte gives.
fn word(bytes: &[u8], offset: usize) -> Option<u32> {
    let word = *bytes.get(offset..)?.first_chunk()?;
    [u32::from_be_bytes(word), u32::from_le_bytes(word)].get(usize::from(bytes[0])).copied()
}

/// Which of [`TYPES`] a header has.
fn kind(bytes: &[u8]) -> Option<u32> {
    let code = word(bytes, 1)? & !EXTENSION_BITS;
    Some(code % 1000).filter(|kind| code < 4000 && TYPES.contains(kind))
}

/// Whether a cell starts as a geometry in hexadecimal does.
pub(crate) fn begins(cell: &str) -> bool {
    let start = digits(cell).get(..2 * LEAST_BYTES).filter(|it| it.starts_with('0'));
    start.and_then(|it| kind(&from_hex(it).ok()?)).is_some()
}

/// Whether a cell is all of a geometry that is not empty. A long id may well begin as one does.
pub(crate) fn is_whole(cell: &str) -> bool {
    begins(cell)
        && digits(cell).len() > 2 * LEAST_BYTES
        && from_hex(cell).is_ok_and(|bytes| parse(&bytes).is_ok())
}

/// Whether bytes are a geometry, if only one that we refuse, and not an id or a hash.
pub(crate) fn is_geometry(bytes: &[u8]) -> bool {
    kind(bytes).is_some() && (bytes.len() > LONGEST_ID || parse(bytes).is_ok())
}

pub(crate) fn from_hex(cell: &str) -> Result<Vec<u8>, String> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let byte = |pair: &[u8]| Some((16 * digit(&pair[0])? + digit(pair.get(1)?)?) as u8);
    let bytes: Option<_> = digits(cell).as_bytes().chunks(2).map(byte).collect();
    bytes.ok_or_else(|| "it is not pairs of hexadecimal digits".to_owned())
}

/// The geometry in the plane; `None` for an empty point.
pub(crate) fn parse(mut bytes: &[u8]) -> Result<Option<Geometry>, String> {
    let geometry = take(&mut bytes, MAX_NESTING)?;
    bytes.is_empty().then_some(geometry).ok_or_else(|| "bytes follow the geometry".to_owned())
}

/// Reads a geometry off the front of `bytes`.
fn take(bytes: &mut &[u8], nesting: usize) -> Result<Option<Geometry>, String> {
    let Some(kind @ MULTIPOINT..=COLLECTION) = kind(bytes) else {
        let simple = Wkb::try_new(bytes).map_err(|error| error.to_string())?;
        *bytes = &bytes[simple.buf().len()..];
        return Ok(simple.try_to_geometry());
    };
    let nesting = nesting.checked_sub(1).ok_or("it is nested too deeply")?;
    let has_system = word(bytes, 1).is_some_and(|code| code & HAS_REFERENCE_SYSTEM != 0);
    let count_at = HEADER_BYTES + if has_system { 4 } else { 0 };
    let count = word(bytes, count_at).ok_or("it is cut short")?;
    *bytes = &bytes[count_at + 4..];
    let parts = (0..count).filter_map(|_| take(bytes, nesting).transpose());
    let parts = parts.collect::<Result<Vec<_>, _>>()?;
    Ok(Some(match kind {
        MULTIPOINT => MultiPoint(all_of_one_kind(parts)?).into(),
        MULTILINE => MultiLineString(all_of_one_kind(parts)?).into(),
        MULTIPOLYGON => MultiPolygon(all_of_one_kind(parts)?).into(),
        _ => Geometry::GeometryCollection(GeometryCollection(parts)),
    }))
}

fn all_of_one_kind<T: TryFrom<Geometry>>(parts: Vec<Geometry>) -> Result<Vec<T>, String> {
    let parts: Result<_, _> = parts.into_iter().map(T::try_from).collect();
    parts.map_err(|_| "a part is of another kind than the whole".to_owned())
}
