//! Finds a table's dialect, columns and rows.

use super::cells::{Cells, cell_text, count_unquoted};
use super::comments::{self, Comments, Skip};
use super::dialect::Dialect;
use super::layout::Layout;
use super::profile::Profile;
use super::reading::Reading;
use super::sample::{Line, sample};
use super::{quotes, sniff, split};
use crate::body::Body;
use crate::limits::{Limit, MAX_COLUMNS};
use crate::span::{Span, line_at};
use crate::{Quote, ReadError, ReadOptions};
use foldhash::HashSet;
use rayon::prelude::*;

pub(crate) fn read(text: String, options: &ReadOptions) -> Result<(Layout, Body), ReadError> {
    read_rows(text, options, Skip::RemarksAndRecords)
}

/// As [`read`], for a sheet that is spelled out, in which each line below the header is a record.
pub(crate) fn read_sheet(text: String, options: &ReadOptions) -> Result<(Layout, Body), ReadError> {
    read_rows(text, options, Skip::Nothing)
}

fn read_rows(text: String, options: &ReadOptions, skip: Skip) -> Result<(Layout, Body), ReadError> {
    let reading = sniff::sniff(&text, options)?;
    let start = reading.start(&text);
    let (layout, columns, records) =
        split_from(&text, start, reading.dialect, reading.header(), &reading.profile, skip)?;
    if options.quote == Quote::Detect && memchr::memchr(b'"', text.as_bytes()).is_some() {
        quotes::refuse_swallowed_records(&text, &layout, &reading.profile, &records)?;
        if !reading.holds_shapes() {
            refuse_swallowed_table(&text, options)?;
        }
    }
    Ok((layout, Body { text, columns, records }))
}

/// Quotes may swallow so much that only a reading without them shows the dialect and the records.
fn refuse_swallowed_table(text: &str, options: &ReadOptions) -> Result<(), ReadError> {
    let literal = sniff::sniff(text, &ReadOptions { quote: Quote::None, ..options.clone() });
    let Some(literal) = literal.ok().filter(Reading::holds_shapes) else { return Ok(()) };
    let (start, dialect) = (literal.start(text), Dialect { quotes: true, ..literal.dialect });
    let (layout, _, records) =
        split_from(text, start, dialect, literal.header(), &literal.profile, Skip::Remarks)?;
    quotes::refuse_swallowed_records(text, &layout, &literal.profile, &records)
}

/// Reads a table that should hold some rows of an `original`, perhaps with more columns.
///
/// A few rows show less of a dialect than all did. So as long as the copy starts as the original
/// does, nothing is guessed again, and each line after that is a record unless it could be none.
pub(crate) fn read_copy(
    text: String,
    (layout, body): (&Layout, &Body),
    options: &ReadOptions,
) -> Result<(Layout, Body), ReadError> {
    let (start, dialect) = (layout.start, layout.dialect);
    let starts_alike = text.starts_with(&body.text[..layout.header.map_or(start, Span::end)]);
    let mut lines = if starts_alike { sample(&text, start, dialect) } else { Vec::new() };
    let keeps_dialect = layout.header.is_some() || lines.first().is_none_or(|it| it.values > 0);
    if !(starts_alike && keeps_dialect) {
        return read(text, options);
    }
    let profile = Profile::of(&lines);
    let mut header = lines.first_mut().filter(|_| layout.header.is_some());
    if let Some(header) = header.as_mut().filter(|_| dialect.aligned && body.columns[0] != "#") {
        header.drop_comment_mark();
    }
    let (layout, columns, records) =
        split_from(&text, start, dialect, header.as_deref(), &profile, Skip::Remarks)?;
    Ok((layout, Body { text, columns, records }))
}

/// Fails if the title of a `copy` has a line with a shape's values that the `original` lacks.
pub(crate) fn refuse_record_in_title(
    (layout, text): (&Layout, &str),
    original: Option<(&Layout, &str)>,
) -> Result<(), ReadError> {
    let filled = |line: Line<'_>| line.cells.join(" ").trim().to_owned();
    let known: HashSet<_> = (original.iter())
        .flat_map(|&(layout, text)| {
            layout.title(text).map(|it| Line::new(text, it, layout.dialect))
        })
        .map(filled)
        .collect();
    let is_new_record = |&span: &Span| {
        let line = Line::new(text, span, layout.dialect);
        line.could_hold_shape() && !known.contains(&filled(line))
    };
    match layout.title(text).find(is_new_record) {
        Some(span) => Err(ReadError::RecordInTitle { line: line_at(text, span.start()) }),
        None => Ok(()),
    }
}

fn split_from(
    text: &str,
    start: usize,
    dialect: Dialect,
    header: Option<&Line<'_>>,
    profile: &Profile,
    skip: Skip,
) -> Result<(Layout, Vec<String>, Vec<Span>), ReadError> {
    let mut width = header.map_or(profile.width, |header| header.cells.len());
    let mut layout = Layout {
        dialect,
        header: header.map(|it| it.span),
        start,
        least_cells: width,
        comments: Comments::default(),
    };
    let mut records =
        split::all_rows(text.as_bytes(), layout.header.map_or(start, Span::end), dialect)?;
    layout.comments = comments::sift(text, (&layout, profile), skip, &mut records);
    if layout.allows_extra_cells() {
        let usual = profile.holds_values.iter().take(width);
        layout.least_cells = usual.clone().rposition(|&holds| holds).map_or(width, |last| last + 1);
        let widths = records.par_iter().map(|row| cells_past(&text[row.range()], dialect, width));
        width = widths.max().unwrap_or(width);
    }
    if width > MAX_COLUMNS {
        return Err(Limit::Columns.into());
    }
    let columns = match header {
        Some(header) => header.cells.iter().map(|name| name.to_string()).collect(),
        None => (1..=width).map(|number| number.to_string()).collect(),
    };
    Ok((layout, columns, records))
}

/// The number of a row's cells up to its last filled one, or else `least`.
fn cells_past(row: &str, dialect: Dialect, least: usize) -> usize {
    if count_unquoted(row, dialect).is_some_and(|count| count <= least) {
        return least;
    }
    let extra = Cells::new(row, dialect).zip(1..).skip(least);
    extra.filter(|(cell, _)| !cell_text(cell, dialect).is_empty()).last().map_or(least, |it| it.1)
}
