//! Finds quotes that could be text, and that would swallow records if they are.

use super::cells::Cells;
use super::dialect::Dialect;
use super::layout::Layout;
use super::profile::Profile;
use super::sample::{Line, sample};
use super::split::Rows;
use crate::ReadError;
use crate::span::{Span, line_at};
use memchr::{memchr, memchr2};
use rayon::prelude::*;

/// A line with this many values is a record, even if it stops short.
const BOX_VALUES: usize = 4;

/// A table as it reads with its quotes, and as it would without.
struct Readings<'a> {
    text: &'a str,
    layout: &'a Layout,
    literal: Dialect,
    quoted_records: &'a Profile,
    /// In a small table, the rows that quotes have joined spoil `quoted_records`.
    literal_records: Profile,
}

/// Fails if a row spans lines that are records each. A cell with a line break leaves at most one
/// such line, since the row's values lie before it or after it.
pub(super) fn refuse_swallowed_records(
    text: &str,
    layout: &Layout,
    profile: &Profile,
    records: &[Span],
) -> Result<(), ReadError> {
    let literal = Dialect { quotes: false, ..layout.dialect };
    let literal_records = Profile::of(&sample(text, layout.start, literal));
    let readings = Readings { text, layout, literal, quoted_records: profile, literal_records };
    let top = 0..layout.header.map_or(layout.start, Span::end);
    let in_top = Rows::new(text.as_bytes(), top, layout.dialect)
        .find(|&row| readings.spans(row, 1) || readings.hides_record(row));
    let is_doubtful = |&row: &Span| readings.spans(row, 2) || readings.hides_values(row);
    match in_top.or_else(|| records.par_iter().copied().find_first(is_doubtful)) {
        Some(row) => Err(ReadError::AmbiguousQuote {
            line: line_at(text, row.start()),
            last_line: line_at(text, row.end()),
        }),
        None => Ok(()),
    }
}

impl Readings<'_> {
    /// Whether a row has several lines, of which `count` are records by themselves.
    fn spans(&self, row: Span, count: usize) -> bool {
        let bytes = self.text.as_bytes();
        // A line's other cells may be properly quoted.
        let is_record = |&line: &Span| {
            let dialects = [self.literal, self.layout.dialect];
            dialects.into_iter().any(|it| self.is_record(&Line::new(self.text, line, it)))
        };
        memchr2(b'\n', b'\r', &bytes[row.range()]).is_some()
            && Rows::new(bytes, row.range(), self.literal)
                .filter(is_record)
                .nth(count - 1)
                .is_some()
    }

    fn is_record(&self, line: &Line<'_>) -> bool {
        let (quoted, literal) = (self.quoted_records, &self.literal_records);
        let suits =
            |profile: &Profile| profile.fit(line).words == 0 && profile.could_be_record(line);
        let width = self.layout.header.map_or(literal.width, |_| self.layout.least_cells);
        let has_values = quoted.fit(line).values >= quoted.value_columns.clamp(2, BOX_VALUES);
        (suits(quoted) && (has_values || line.cells.len() == quoted.width))
            || (suits(literal) && line.cells.len() == width)
    }

    /// Whether a row above the records would be one without its quotes.
    fn hides_record(&self, row: Span) -> bool {
        let [literal, quoted] =
            [self.literal, self.layout.dialect].map(|it| Line::new(self.text, row, it));
        literal.values >= quoted.values + 2 && self.is_record(&literal)
    }

    /// Whether a row is short only by its quotes, which hide a box's worth of its values.
    fn hides_values(&self, row: Span) -> bool {
        let (text, quoted, width) = (self.text, self.layout.dialect, self.layout.least_cells);
        let count = |dialect| Cells::new(&text[row.range()], dialect).count();
        let values = |dialect| Line::new(text, row, dialect).values;
        memchr(b'"', &text.as_bytes()[row.range()]).is_some()
            && count(quoted) < width
            && count(self.literal) >= width
            && values(self.literal) >= values(quoted) + BOX_VALUES
    }
}
