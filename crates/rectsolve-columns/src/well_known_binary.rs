//! Well-known binary, with the extensions of PostGIS, and its spelling in hexadecimal.

use wkb::reader::Wkb;

/// The byte order, the type and a count, which is all that an empty geometry has.
const LEAST_DIGITS: usize = 18;
/// PostGIS marks heights, measures and a reference system in the top bits of the type.
const EXTENSION_BITS: u32 = 0xe000_0000;
/// The types from points to triangles. The standard adds 1000, 2000 or 3000 for more ordinates.
const TYPES: std::ops::RangeInclusive<u32> = 1..=17;

/// PostgreSQL writes `\x` before bytes, and MySQL `0x`.
fn digits(cell: &str) -> &str {
    cell.strip_prefix("\\x").or_else(|| cell.strip_prefix("0x")).unwrap_or(cell)
}

/// Whether a cell starts as a geometry in hexadecimal does.
pub(crate) fn begins(cell: &str) -> bool {
    let start = digits(cell).get(..LEAST_DIGITS).filter(|it| it.starts_with('0'));
    let kind = match start.and_then(|it| from_hex(it).ok()).as_deref() {
        Some(&[0, a, b, c, d, ..]) => u32::from_be_bytes([a, b, c, d]) & !EXTENSION_BITS,
        Some(&[1, a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]) & !EXTENSION_BITS,
        _ => return false,
    };
    kind < 4000 && TYPES.contains(&(kind % 1000))
}

/// Whether a cell is all of a geometry that is not empty. A long id may well begin as one does.
pub(crate) fn is_whole(cell: &str) -> bool {
    begins(cell)
        && digits(cell).len() > LEAST_DIGITS
        && from_hex(cell).is_ok_and(|bytes| parse(&bytes).is_ok())
}

pub(crate) fn from_hex(cell: &str) -> Result<Vec<u8>, String> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let byte = |pair: &[u8]| Some((16 * digit(&pair[0])? + digit(pair.get(1)?)?) as u8);
    let bytes: Option<_> = digits(cell).as_bytes().chunks(2).map(byte).collect();
    bytes.ok_or_else(|| "it is not pairs of hexadecimal digits".to_owned())
}

pub(crate) fn parse(bytes: &[u8]) -> Result<Wkb<'_>, String> {
    let geometry = Wkb::try_new(bytes).map_err(|error| error.to_string())?;
    let is_all = geometry.buf().len() == bytes.len();
    is_all.then_some(geometry).ok_or_else(|| "bytes follow the geometry".to_owned())
}
