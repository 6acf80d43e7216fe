//! Finds a JSON file's format, records and columns.

use super::layout::Layout;
use super::syntax;
use super::walk::{elements, member, members};
use crate::ReadError;
use crate::body::Body;
use crate::limits::{Limit, MAX_RECORDS};
use crate::span::Span;
use foldhash::HashSet;
use rayon::prelude::*;
use rectsolve_columns::Format;
use std::borrow::Cow;

/// Enough records to tell the format by, even if the first is bad.
const SAMPLE_RECORDS: usize = 20;
/// Records whose names one task collects.
const RECORDS_PER_TASK: usize = 1024;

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

pub(crate) fn read(whole: String, format: Option<Format>) -> Result<(Layout, Body), ReadError> {
    let text = whole.as_str();
    let syntax::Values { spans, malformed } = syntax::top_level_values(text)?;
    let container = match spans[..] {
        [only] if malformed.is_empty() => array_of_records(&text[only.range()]),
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
    let mut layout = Layout { format: Format::Json, in_array: container.is_some(), malformed };
    let sample = (0..records.len()).filter(|&row| layout.syntax_error(row).is_none());
    let mut sample = sample.take(SAMPLE_RECORDS).map(|row| &text[records[row].range()]);
    layout.format = format
        .or(container.and_then(|(_, format)| format))
        .or_else(|| sample.find_map(format_of))
        .unwrap_or(Format::Json);
    let columns = column_names(text, &records, &layout);
    Ok((layout, Body { text: whole, columns, records }))
}

/// The array that holds the records, and the format if its name tells.
fn array_of_records(root: &str) -> Option<(&str, Option<Format>)> {
    if root.starts_with('[') {
        return Some((root, None));
    }
    members(root).filter(|(_, value)| value.starts_with('[')).find_map(|(name, array)| match &*name
    {
        "features" => Some((array, Some(Format::GeoJson))),
        "annotations" => Some((array, Some(Format::Coco))),
        _ => None,
    })
}

fn format_of(record: &str) -> Option<Format> {
    let has = |name| member(record, name).is_some();
    if member(record, "type").is_some_and(|kind| kind.starts_with("\"Feature"))
        || (has("geometry") && has("properties"))
        || (has("type") && has("coordinates"))
    {
        Some(Format::GeoJson)
    } else {
        (has("bbox") && has("image_id")).then_some(Format::Coco)
    }
}

/// Every name that a record has, in order of first appearance.
fn column_names(text: &str, records: &[Span], layout: &Layout) -> Vec<String> {
    fn distinct<'a>(names: impl Iterator<Item = Cow<'a, str>>) -> Vec<Cow<'a, str>> {
        let mut seen = HashSet::default();
        names.filter(|name| seen.insert(name.clone())).collect()
    }
    let names_of = |row: usize| {
        let record = &text[records[row].range()];
        let holder = match layout.format {
            _ if layout.syntax_error(row).is_some() => "",
            Format::GeoJson => member(record, "properties").unwrap_or_default(),
            _ => record,
        };
        members(holder).map(|(name, _)| name)
    };
    let tasks = (0..records.len()).into_par_iter().chunks(RECORDS_PER_TASK);
    let found: Vec<_> = tasks.map(|rows| distinct(rows.into_iter().flat_map(names_of))).collect();
    distinct(found.into_iter().flatten()).into_iter().map(Cow::into_owned).collect()
}
