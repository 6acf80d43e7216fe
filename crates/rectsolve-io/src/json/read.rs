//! Finds a JSON file's format, records and columns.

use super::layout::Layout;
use super::walk::{elements, member, members, text};
use super::{columns, geometry, syntax};
use crate::body::Body;
use crate::limits::{Limit, MAX_RECORDS};
use crate::naming::{names_area, names_shape};
use crate::span::Span;
use crate::{ReadError, ReadOptions};
use foldhash::HashSet;
use rectsolve_columns::Format;
use rectsolve_columns::parts::customary;

/// Enough records to tell the format by, even if the first is bad.
const SAMPLE_RECORDS: usize = 20;
/// What COCO results have in place of a box.
const COCO_SHAPES: [&str; 2] = ["segmentation", "keypoints"];

/// Whether text starts as JSON does, and not as a title in brackets.
///
/// JSON under a comment or a code fence counts, so that the complaint is about that line.
pub(crate) fn begins(text: &str) -> bool {
    let is_remark = text.starts_with("//") || text.starts_with("```");
    let text = if is_remark { text.trim_start_matches(|c| c != '\n') } else { text };
    let mut marks = text.bytes().filter(|&byte| !syntax::is_space(byte));
    matches!(
        (marks.next(), marks.next()),
        (Some(b'{'), None | Some(b'"' | b'}')) | (Some(b'['), None | Some(b'{' | b'[' | b']'))
    )
}

pub(crate) fn read(whole: String, options: &ReadOptions) -> Result<(Layout, Body), ReadError> {
    let text = whole.as_str();
    let syntax::Values { spans, malformed } = syntax::top_level_values(text)?;
    let container = match spans[..] {
        [only] if malformed.is_empty() => array_of_records(&text[only.range()])?,
        _ => None,
    };
    let records = match container {
        Some((array, _)) => {
            elements(array).take(MAX_RECORDS + 1).map(|it| Span::of(it, text)).collect()
        }
        None => spans,
    };
    if records.len() > MAX_RECORDS {
        return Err(Limit::Records.into());
    }
    let in_array = container.is_some();
    let mut layout = Layout { format: Format::Json, in_array, malformed, nested: Vec::new() };
    let record = |row| layout.syntax_error(row).map_or(&text[records[row].range()], |_| "");
    let well_formed = || (0..records.len()).map(record).filter(|it| !it.is_empty());
    let format = (options.format)
        .or(container.and_then(|(_, format)| format))
        .or_else(|| well_formed().take(SAMPLE_RECORDS).find_map(format_of))
        .unwrap_or(Format::Json);
    let mut names = columns::names(records.len(), |row| match format {
        Format::GeoJson => member(record(row), "properties").unwrap_or_default(),
        _ => record(row),
    });
    let customary_names = Vec::from_iter(names.iter().map(|name| customary(name)));
    let are_named = !options.expected_names.is_empty();
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    let is_coco = has("image_id") && COCO_SHAPES.into_iter().any(has);
    if is_coco && !has("bbox") && !names_shape(&customary_names) && !are_named {
        return Err(ReadError::NoBbox);
    }
    // A box among the records' own members comes before one in a nested object.
    if format == Format::Json && (!names_area(&customary_names) || are_named) {
        let taken: HashSet<_> = names.iter().collect();
        let paths = columns::nested(well_formed()).into_iter();
        layout.nested = paths.filter(|path| !taken.contains(&path.join("."))).collect();
        names.extend(layout.nested.iter().map(|path| path.join(".")));
    }
    layout.format = format;
    Ok((layout, Body { text: whole, columns: names, records }))
}

/// The array that holds the records, and the format if its name tells. A record may have members
/// with the same names, and is then no container.
fn array_of_records(root: &str) -> Result<Option<(&str, Option<Format>)>, ReadError> {
    if root.starts_with('[') {
        return Ok(Some((root, None)));
    }
    let members: Vec<_> = members(root).collect();
    let named = |wanted: &'static str| {
        members.iter().filter(move |(name, _)| name == wanted).map(|&(_, value)| value)
    };
    let has = |name| named(name).next().is_some();
    let kind = named("type").next_back().map(text).unwrap_or_default();
    let is_collection = kind.eq_ignore_ascii_case("FeatureCollection");
    let is_record = kind.eq_ignore_ascii_case("Feature")
        || geometry::is_kind(&kind)
        || (has("bbox") && has("image_id"));
    // Beside a box for the whole file, an array of objects is still the records.
    let holds_shape = names_shape(&Vec::from_iter(members.iter().map(|(name, _)| customary(name))));
    let holds_records = |array: &str| {
        let first_is_record = || elements(array).next().is_some_and(|it| it.starts_with('{'));
        array.starts_with('[') && (is_collection || !holds_shape || first_is_record())
    };
    let mut holders = [("features", Format::GeoJson), ("annotations", Format::Coco)];
    if !is_collection && has("images") {
        holders.reverse();
    }
    for (name, format) in holders.into_iter().filter(|_| !is_record) {
        match named(name).filter(|array| holds_records(array)).collect::<Vec<_>>()[..] {
            [] => {}
            [array] => return Ok(Some((array, Some(format)))),
            _ => return Err(ReadError::Json(format!("the member '{name}' is given twice"))),
        }
    }
    Ok(None)
}

fn format_of(record: &str) -> Option<Format> {
    let has = |name| member(record, name).is_some();
    let kind = member(record, "type").map(text).unwrap_or_default();
    if kind.starts_with("Feature")
        || (has("geometry") && has("properties"))
        || (has("type") && member(record, "coordinates").is_some_and(|it| it.starts_with('[')))
        || (geometry::is_kind(&kind) && has("geometries"))
    {
        Some(Format::GeoJson)
    } else {
        member(record, "bbox")
            .filter(|it| has("image_id") && !it.starts_with('{'))
            .and(Some(Format::Coco))
    }
}
