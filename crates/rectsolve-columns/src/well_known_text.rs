//! Well-known text, with the extensions of PostGIS.

use wkt::Wkt;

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

/// Recognized, so that the error is about them.
const OTHER_KINDS: [&str; 8] = [
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
    "POLYHEDRALSURFACE",
    "TRIANGLE",
    "TIN",
];
const BOXES: [&str; 2] = ["BOX3D", "BOX"];
/// x, y, a height and a measure.
const MOST_ORDINATES: usize = 4;

fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

/// PostGIS writes `SRID=4326;` first.
fn without_srid(text: &str) -> &str {
    let rest = strip_word(text, "SRID=").and_then(|rest| rest.split_once(';'));
    rest.map_or(text, |(_, geometry)| geometry.trim_start())
}

fn without_kind(text: &str) -> Option<&str> {
    KINDS.iter().chain(&OTHER_KINDS).chain(&BOXES).find_map(|kind| strip_word(text, kind))
}

pub(crate) fn begins(cell: &str) -> bool {
    let rest = without_kind(without_srid(cell));
    rest.map(|rest| rest.trim_start_matches(['Z', 'M', 'z', 'm', ' '])).is_some_and(|rest| {
        let inside = rest.strip_prefix('(').map(|it| it.trim_start_matches(['(', ' ']));
        let is_start =
            |it: &str| (starts_as_number(it) && it.contains(' ')) || without_kind(it).is_some();
        inside.map_or_else(|| rest.eq_ignore_ascii_case("EMPTY"), is_start)
    })
}

fn starts_as_number(text: &str) -> bool {
    text.starts_with(|c: char| "+-.0123456789".contains(c))
}

pub(crate) fn parse(cell: &str) -> Result<Wkt<f64>, String> {
    let text = without_srid(cell);
    check_brackets(text)?;
    if let Some(corners) = BOXES.iter().find_map(|kind| strip_word(text, kind)) {
        return from_corners(corners).ok_or_else(|| "a box has two corners".to_owned());
    }
    text.parse().or_else(|reason: &str| {
        let upper = text.to_ascii_uppercase();
        match OTHER_KINDS.iter().find(|kind| {
            begins(cell) && upper.split([' ', ',', '(']).any(|it| it.starts_with(**kind))
        }) {
            Some(kind) => Err(format!("a {kind} is not read; convert it to lines or polygons")),
            None => {
                in_the_plane(&upper).and_then(|it| it.parse().ok()).ok_or_else(|| reason.to_owned())
            }
        }
    })
}

/// The polygon of a box's `(1 1,3 3)`.
fn from_corners(corners: &str) -> Option<Wkt<f64>> {
    let corners = in_the_plane(corners)?;
    let words: Vec<_> = corners.split_whitespace().collect();
    let ["(", x1, y1, ",", x2, y2, ")"] = words[..] else { return None };
    format!("POLYGON(({x1} {y1},{x2} {y1},{x2} {y2},{x1} {y2},{x1} {y1}))").parse().ok()
}

/// Upper-case text without heights and measures, which PostGIS writes without announcing them.
/// `None` if the positions of one geometry differ in length, as where a comma is missing.
fn in_the_plane(text: &str) -> Option<String> {
    let (mut plain, mut usual_count) = (String::with_capacity(text.len()), None);
    for piece in text.split_inclusive(['(', ')', ',']) {
        let words = piece.trim_end_matches(['(', ')', ',']);
        let (mark, words) = (&piece[words.len()..], Vec::from_iter(words.split_whitespace()));
        let mut push = |word: &str| plain.extend([word, " "]);
        if words.first().is_some_and(|word| starts_as_number(word)) {
            let are_numbers = words.iter().all(|word| word.parse::<f64>().is_ok());
            if !are_numbers
                || words.len() > MOST_ORDINATES
                || *usual_count.get_or_insert(words.len()) != words.len()
            {
                return None;
            }
            words.into_iter().take(2).for_each(&mut push);
        } else {
            usual_count = usual_count.filter(|_| words.is_empty());
            words.into_iter().for_each(|word| push(word.trim_end_matches(['Z', 'M'])));
        }
        push(mark);
    }
    Some(plain)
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
