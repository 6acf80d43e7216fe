//! A cell that lists a shape's corners, as text recognizers write them: `[[10, 10], [60, 11], …]`.
//!
//! It may be JSON, or what Python prints: tuples, NumPy's arrays and numbers, or objects with `x`
//! and `y`.

use crate::names::folded;
use crate::sample::{MOST_COLUMNS, Sample};
use crate::table::joined_names;
use crate::{Cell, ColumnError, number};
use geo_types::Coord;

/// Parts of the names of such columns.
const NAMES: [&str; 13] = [
    "box", "poly", "point", "corner", "vert", "quad", "geom", "coord", "position", "location",
    "region", "bound", "rect",
];
/// The whole names that say as much with no cell to show it.
const BOX_NAMES: [&str; 4] = ["box", "polygon", "points", "vertices"];
/// A list, its points, and a call or two around each, as in `array([[np.int32(1), …`.
const MOST_NESTING: usize = 6;
/// Four bare numbers could be two corners, or a corner and a size.
const LEAST_BARE_NUMBERS: usize = 8;

enum Value {
    Number(f64),
    Point(Coord),
    List(Vec<Value>),
}

/// The two or more points in a trimmed cell.
pub(crate) fn parse(cell: &str) -> Option<Vec<Coord>> {
    let mut rest = (cell.starts_with(['[', '(']) || cell.starts_with("array(")).then_some(cell)?;
    let Value::List(values) = value(&mut rest, MOST_NESTING).filter(|_| rest.is_empty())? else {
        return None;
    };
    let point = |pair: &[Value]| match *pair {
        [Value::Number(x), Value::Number(y)] => Some(Coord { x, y }),
        _ => None,
    };
    let listed = |value: &Value| match value {
        Value::Point(point) => Some(*point),
        Value::List(pair) => point(pair),
        Value::Number(_) => None,
    };
    let points: Option<Vec<_>> = match values.first()? {
        Value::Number(_) if values.len() >= LEAST_BARE_NUMBERS => {
            values.chunks(2).map(point).collect()
        }
        _ => values.iter().map(listed).collect(),
    };
    points.filter(|points| points.len() > 1)
}

/// Whether a trimmed cell lists points.
pub fn is_point_list(cell: &str) -> bool {
    parse(cell).is_some()
}

fn skip_separators(rest: &mut &str) {
    *rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
}

fn token<'a>(rest: &mut &'a str) -> &'a str {
    let is_part = |c: char| c.is_ascii_alphanumeric() || "._+-'\"=".contains(c);
    let token;
    (token, *rest) = rest.split_at(rest.find(|c| !is_part(c)).unwrap_or(rest.len()));
    token.trim_matches(['"', '\''])
}

fn value(rest: &mut &str, nesting: usize) -> Option<Value> {
    let nesting = nesting.checked_sub(1)?;
    let word = token(rest);
    if !word.is_empty() && !rest.starts_with('(') {
        return number::finite_plain(word).ok().map(Value::Number);
    }
    let opening = rest.chars().next()?;
    let closing = [']', ')', '}']["[({".find(opening)?];
    *rest = &rest[1..];
    // Google's recognizer leaves out a coordinate that is zero.
    let (mut values, mut point) = (Vec::new(), Coord::zero());
    loop {
        skip_separators(rest);
        if let Some(after) = rest.strip_prefix(closing) {
            *rest = after;
            break;
        } else if opening == '{' {
            let name = token(rest);
            *rest = rest.trim_start().strip_prefix(':')?.trim_start();
            match (name, value(rest, nesting)?) {
                ("x" | "X", Value::Number(x)) => point.x = x,
                ("y" | "Y", Value::Number(y)) => point.y = y,
                _ => return None,
            }
        } else if rest.starts_with("dtype=") {
            token(rest);
        } else {
            values.push(value(rest, nesting)?);
        }
    }
    match opening {
        '{' => Some(Value::Point(point)),
        _ if word.is_empty() => Some(Value::List(values)),
        _ => values.pop().filter(|_| values.is_empty()),
    }
}

/// The number of points in each of a column's first cells that lists some.
fn counts(sample: &Sample<'_>, column: usize) -> impl Iterator<Item = usize> {
    sample.cells(column).filter_map(|cell| match cell {
        Cell::Text(text) => parse(&text).map(|points| points.len()),
        _ => None,
    })
}

/// Whether a column has such cells.
pub(crate) fn holds(sample: &Sample<'_>, column: usize) -> bool {
    counts(sample, column).next().is_some()
}

/// The one column of such cells that is named like a shape, or else has four corners in each.
pub(crate) fn find(sample: &Sample<'_>) -> Result<Option<usize>, ColumnError> {
    let names = sample.table.names();
    let is_named = |&column: &usize| NAMES.iter().any(|it| folded(&names[column]).contains(it));
    let mut holding =
        Vec::from_iter((0..names.len().min(MOST_COLUMNS)).filter(|&it| holds(sample, it)));
    if sample.table.num_records() == 0 {
        return Ok((0..names.len()).find(|&it| BOX_NAMES.contains(&folded(&names[it]).as_str())));
    } else if holding.iter().any(is_named) {
        holding.retain(is_named);
    } else {
        holding.retain(|&column| counts(sample, column).all(|count| count == 4));
    }
    match holding[..] {
        [first, second, ..] => {
            let [first, second] = [first, second].map(|it| joined_names(sample.table, &[it]));
            Err(ColumnError::AmbiguousGeometry { shape: "box", first, second })
        }
        _ => Ok(holding.first().copied()),
    }
}
