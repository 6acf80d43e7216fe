//! Finds quotes that could be text, and that would swallow records if they are.

use super::cells::Cells;
use super::dialect::Dialect;
use super::layout::Layout;
use super::sample::{Line, Profile};
use super::split::Rows;
use crate::ReadError;
use crate::span::{Span, line_at};
use memchr::{memchr, memchr2};
use rayon::prelude::*;

/// A line with this many values is a record, even if it stops short.
const BOX_VALUES: usize = 4;

/// Fails if a row spans lines that are records each. A cell with a line break leaves at most one
/// such line, since the row's values lie before it or after it.
pub(super) fn refuse_swallowed_records(
    text: &str,
    layout: &Layout,
    profile: &Profile,
    records: &[Span],
) -> Result<(), ReadError> {
    let (bytes, dialect) = (text.as_bytes(), layout.dialect);
    if memchr(b'"', bytes).is_none() {
        return Ok(());
    }
    let swallows = |row: Span, own_records: usize| {
        memchr2(b'\n', b'\r', &bytes[row.range()]).is_some()
            && records_among_lines(text, row, dialect, profile) > own_records
    };
    let top = 0..layout.header.map_or(layout.start, Span::end);
    let is_doubtful = |&row: &Span| swallows(row, 1) || swallows_cells(text, row, layout);
    let doubtful = Rows::new(bytes, top, dialect).find(|&row| swallows(row, 0));
    match doubtful.or_else(|| records.par_iter().copied().find_first(is_doubtful)) {
        Some(row) => Err(ReadError::AmbiguousQuote {
            line: line_at(text, row.start()),
            last_line: line_at(text, row.end()),
        }),
        None => Ok(()),
    }
}

/// Whether a row is short only by its quotes, which hide some of its values.
fn swallows_cells(text: &str, row: Span, layout: &Layout) -> bool {
    let (dialect, literal) = (layout.dialect, Dialect { quotes: false, ..layout.dialect });
    let count = |dialect| Cells::new(&text[row.range()], dialect).count();
    let values = |dialect| Line::new(text, row, dialect).values;
    memchr(b'"', &text.as_bytes()[row.range()]).is_some()
        && count(dialect) < layout.least_cells
        && count(literal) >= layout.least_cells
        && values(literal) >= values(dialect) + BOX_VALUES
}

/// Up to two.
fn records_among_lines(text: &str, row: Span, dialect: Dialect, profile: &Profile) -> usize {
    let literal = Dialect { quotes: false, ..dialect };
    let is_record = |line: Line<'_>| {
        let fit = profile.fit(&line);
        let is_whole = line.cells.len() == profile.width
            || fit.values >= profile.value_columns.min(BOX_VALUES);
        is_whole && fit.words == 0 && profile.could_be_record(&line)
    };
    // The line's other cells may be properly quoted.
    let either = |span: &Span| {
        [literal, dialect].into_iter().any(|it| is_record(Line::new(text, *span, it)))
    };
    Rows::new(text.as_bytes(), row.range(), literal).filter(either).take(2).count()
}
