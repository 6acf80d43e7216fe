//! A GeoJSON geometry: its envelope, or the whole of it.

use super::walk::{Cursor, elements, text, unquoted};
use geo_types::{Coord, Geometry, LineString, Point, Polygon};
use rectsolve_columns::parts::{Envelope, finite_plain};
use rectsolve_columns::{Cause, Rect};

/// Reads a geometry's coordinates.
type Builder = fn(&str) -> Result<Geometry, Cause>;

const KINDS: [(&str, Builder); 6] = [
    ("Point", |it| Ok(Point(position(it)?).into())),
    ("MultiPoint", |it| Ok(Geometry::MultiPoint(each(it, position)?))),
    ("LineString", |it| Ok(line(it)?.into())),
    ("MultiLineString", |it| Ok(Geometry::MultiLineString(each(it, line)?))),
    ("Polygon", |it| Ok(polygon(it)?.into())),
    ("MultiPolygon", |it| Ok(Geometry::MultiPolygon(each(it, polygon)?))),
];

/// A geometry whose coordinates are still text.
enum Node<'a> {
    Null,
    Simple(Builder, &'a str),
    Collection(Vec<Self>),
    Unknown(&'a str),
}

/// Whether this is the `type` of a geometry.
pub(super) fn is_kind(kind: &str) -> bool {
    let mut kinds = KINDS.iter().map(|(name, _)| *name).chain(["GeometryCollection"]);
    kinds.any(|known| kind.eq_ignore_ascii_case(known))
}

pub(super) fn number(value: &str) -> Result<f64, Cause> {
    finite_plain(&text(value))
}

/// A message's view of an array, which a file may spread over many lines.
pub(super) fn refuse(array: &str, problem: &str) -> Cause {
    Cause::geometry(&array.split_whitespace().take(100).collect::<String>(), problem)
}

/// The least box around a geometry; `None` if it has no position.
pub(super) fn envelope(geometry: &str) -> Result<Option<Rect>, Cause> {
    let mut envelope = Envelope::default();
    Node::read(&mut Cursor::new(geometry)).add_to(&mut envelope)?;
    Ok(envelope.rect())
}

/// `None` if it is null or has no coordinates.
pub(super) fn whole(geometry: &str) -> Result<Option<Geometry>, Cause> {
    Node::read(&mut Cursor::new(geometry)).build()
}

impl<'a> Node<'a> {
    /// One pass, however deep collections lie in each other.
    fn read(cursor: &mut Cursor<'a>) -> Self {
        let start = cursor.rest();
        if !cursor.enter('{') {
            let value = cursor.value();
            return if value == "null" { Self::Null } else { Self::Unknown(value) };
        }
        let (mut kind, mut coordinates, mut parts) = ("", None, None);
        while !cursor.leave() {
            match &*unquoted(cursor.value()) {
                "type" => kind = cursor.value(),
                "coordinates" => coordinates = Some(cursor.value()),
                "geometries" if cursor.enter('[') => {
                    let part = || (!cursor.leave()).then(|| Self::read(cursor));
                    parts = Some(std::iter::from_fn(part).collect());
                }
                _ => _ = cursor.value(),
            }
        }
        let kind = text(kind);
        let known = KINDS.iter().find(|(name, _)| kind.eq_ignore_ascii_case(name));
        match (known.zip(coordinates), parts) {
            (Some((&(_, builder), coordinates)), _) => Self::Simple(builder, coordinates),
            (None, Some(parts)) => Self::Collection(parts),
            (None, None) => Self::Unknown(cursor.passed_since(start)),
        }
    }

    fn add_to(&self, envelope: &mut Envelope) -> Result<(), Cause> {
        match self {
            Self::Null => Ok(()),
            Self::Simple(_, coordinates) => add_positions(&mut Cursor::new(coordinates), envelope),
            Self::Collection(parts) => parts.iter().try_for_each(|part| part.add_to(envelope)),
            Self::Unknown(value) => Err(no_geometry(value)),
        }
    }

    fn build(&self) -> Result<Option<Geometry>, Cause> {
        match self {
            Self::Simple(builder, array) if !array.starts_with('[') || holds_any(array) => {
                builder(array).map(Some)
            }
            Self::Null | Self::Simple(..) => Ok(None),
            Self::Collection(parts) => {
                let parts = parts.iter().filter_map(|part| part.build().transpose());
                Ok(Some(Geometry::GeometryCollection(parts.collect::<Result<_, _>>()?)))
            }
            Self::Unknown(value) => Err(no_geometry(value)),
        }
    }
}

fn no_geometry(value: &str) -> Cause {
    refuse(value, "is not a GeoJSON geometry")
}

fn holds_any(array: &str) -> bool {
    array.contains(|c: char| !c.is_whitespace() && !"[],".contains(c))
}

fn add_positions(cursor: &mut Cursor<'_>, envelope: &mut Envelope) -> Result<(), Cause> {
    let inside = cursor.rest().strip_prefix('[').map(str::trim_start);
    if inside.is_some_and(|inside| inside.starts_with(['[', ']'])) && cursor.enter('[') {
        while !cursor.leave() {
            add_positions(cursor, envelope)?;
        }
        return Ok(());
    }
    position(cursor.value()).map(|Coord { x, y }| envelope.add(x, y))
}

fn position(array: &str) -> Result<Coord, Cause> {
    let mut ordinates = elements(array);
    let (x, y) = ordinates.next().zip(ordinates.next()).ok_or_else(|| {
        refuse(array, "is not a position, which is an array of at least two numbers")
    })?;
    Ok(Coord { x: number(x)?, y: number(y)? })
}

fn each<T, C: FromIterator<T>>(
    array: &str,
    read: fn(&str) -> Result<T, Cause>,
) -> Result<C, Cause> {
    if !array.starts_with('[') {
        return Err(refuse(array, "is not an array"));
    }
    elements(array).map(read).collect()
}

fn line(array: &str) -> Result<LineString, Cause> {
    each(array, position)
}

fn polygon(array: &str) -> Result<Polygon, Cause> {
    let mut rings = each::<_, Vec<_>>(array, line)?.into_iter();
    let outline = rings.next().unwrap_or_else(|| LineString::new(Vec::new()));
    Ok(Polygon::new(outline, rings.collect()))
}
