//! Finds a table's delimiter and header from its first rows.

use super::layout::Layout;
use super::split::{Cells, Rows, cell_text};
use crate::limits::{Limit, MAX_COLUMNS};
use crate::span::Span;
use crate::{Header, ReadError, ReadOptions};
use rectsolve_columns::parts::{
    BOXES, POINTS, WKT, begins_as_geometry, customary, folded, is_number,
};
use std::borrow::Cow;
use std::cmp::Reverse;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// Longer than any title, and enough rows of data to outnumber it.
const SAMPLE_ROWS: usize = 400;
/// Keeps the sample cheap where rows are huge.
const SAMPLE_BYTES: usize = 1 << 20;
/// A title, a header and some data, however long they are.
const LEAST_SAMPLE_ROWS: usize = 8;
/// A longer cell is no customary name and no number, so it is not worth a closer look.
const LONGEST_WORD: usize = 1000;

struct Row<'a> {
    span: Span,
    cells: Vec<Cow<'a, str>>,
    /// How many cells hold a number or a geometry.
    values: usize,
}

/// How surely a row is the header, going by its words.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Naming {
    Unknown,
    /// It names a point or a geometry: a word or two, which a title could hold by chance.
    Likely,
    /// It names a box, or has all the expected names.
    Certain,
}

/// The start of the table, as one delimiter splits it.
struct Reading<'a> {
    delimiter: u8,
    rows: Vec<Row<'a>>,
    /// The header's position in `rows`, or else the first record's.
    top: usize,
    has_header: bool,
    naming: Naming,
    width: usize,
}

pub(super) fn layout_and_columns(
    text: &str,
    options: &ReadOptions,
) -> Result<(Layout, Vec<String>), ReadError> {
    let (declared, mut start) = separator_line(text).map_or((None, 0), |(it, end)| (Some(it), end));
    let candidates = options.delimiter.or(declared).map_or(DELIMITERS.to_vec(), |it| vec![it]);
    if let Some(&unfit) = candidates.iter().find(|&&byte| !can_delimit(byte)) {
        return Err(ReadError::BadDelimiter(unfit));
    }
    if let Header::Line(line) = options.header
        && !text.trim().is_empty()
    {
        start = line_start(text, line.get()).ok_or(ReadError::NoHeader { line: line.get() })?;
    }
    let mut readings: Vec<_> =
        candidates.iter().map(|&delimiter| Reading::new(text, start, delimiter, options)).collect();
    readings.sort_by_cached_key(|reading| Reverse(reading.merit()));
    let best = &readings[0];
    if let Some(rival) = readings.get(1).filter(|it| it.width > 1 && it.merit() == best.merit()) {
        let (first, second) = (best.delimiter.into(), rival.delimiter.into());
        return Err(ReadError::AmbiguousDelimiter { first, second });
    }
    if best.width > MAX_COLUMNS {
        return Err(Limit::Columns.into());
    }
    let top = best.rows.get(best.top);
    let header = top.filter(|_| best.has_header);
    let columns = match header {
        Some(header) => header.cells.iter().map(|name| name.to_string()).collect(),
        None => (1..=best.width).map(|number| number.to_string()).collect(),
    };
    let layout = Layout {
        delimiter: best.delimiter,
        header: header.map(|row| row.span),
        start: top.map_or(text.len(), |row| row.span.start()),
    };
    Ok((layout, columns))
}

fn can_delimit(byte: u8) -> bool {
    byte.is_ascii() && !matches!(byte, b'"' | b'\n' | b'\r')
}

/// Excel's first line `sep=;`: the delimiter, and where the line ends.
fn separator_line(text: &str) -> Option<(u8, usize)> {
    let line = text.split(['\n', '\r']).next()?;
    let (key, value) = line.strip_prefix('"').unwrap_or(line).split_at_checked("sep=".len())?;
    let delimiter = if value.starts_with("\\t") { b'\t' } else { *value.as_bytes().first()? };
    (key.eq_ignore_ascii_case("sep=") && can_delimit(delimiter)).then_some((delimiter, line.len()))
}

/// Where a line that is not blank starts.
fn line_start(text: &str, line: usize) -> Option<usize> {
    let mut rest = text;
    for _ in 1..line {
        let end = &rest[rest.find(['\n', '\r'])?..];
        rest = end.strip_prefix("\r\n").unwrap_or(&end[1..]);
    }
    let blank = rest.split(['\n', '\r']).next()?.trim().is_empty();
    (!blank).then_some(text.len() - rest.len())
}

impl<'a> Row<'a> {
    fn new(text: &'a str, span: Span, delimiter: u8) -> Self {
        let cells = Cells::new(&text[span.range()], delimiter).take(MAX_COLUMNS + 1);
        let cells: Vec<_> = cells.map(cell_text).collect();
        let is_value = |cell: &str| {
            (cell.len() <= LONGEST_WORD && is_number(cell)) || begins_as_geometry(cell)
        };
        let values = cells.iter().filter(|cell| is_value(cell)).count();
        Self { span, cells, values }
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn naming(&self, expected: &[String]) -> Naming {
        let words = self.cells.iter().filter(|it| it.len() <= LONGEST_WORD && !is_number(it));
        let found: Vec<_> = words.map(|cell| customary(cell)).collect();
        let has_expected = !expected.is_empty() && expected.iter().all(|it| found.contains(it));
        if BOXES.iter().any(|scheme| scheme.fits(&found)) || (has_expected && expected.len() > 1) {
            Naming::Certain
        } else if has_expected
            || POINTS.iter().any(|scheme| scheme.fits(&found))
            || found.iter().any(|name| WKT.contains(&name.as_str()))
        {
            Naming::Likely
        } else {
            Naming::Unknown
        }
    }
}

impl<'a> Reading<'a> {
    fn new(text: &'a str, start: usize, delimiter: u8, options: &ReadOptions) -> Self {
        let rows: Vec<_> = Rows::new(text.as_bytes(), start..text.len(), delimiter)
            .take(SAMPLE_ROWS)
            .enumerate()
            .take_while(|(at, span)| *at < LEAST_SAMPLE_ROWS || span.start() - start < SAMPLE_BYTES)
            .map(|(_, span)| Row::new(text, span, delimiter))
            .collect();
        let expected = options.expected_names.iter();
        let expected = expected.filter(|name| !is_number(name) && !folded(name).is_empty());
        let expected: Vec<_> = expected.map(|name| customary(name)).collect();

        // Half the usual count of values, so that a first record with a bad cell is still a record.
        let usual_values = commonest(rows.iter().map(|row| row.values).filter(|&count| count > 0));
        let first_record =
            rows.iter().position(|it| it.values > 0 && 2 * it.values >= usual_values);
        let records = &rows[first_record.unwrap_or(0)..];
        let usual_width = commonest(records.iter().map(|row| row.cells.len()));
        let header = match options.header {
            Header::Absent => None,
            Header::Line(_) => rows.first().map(|row| (0, row.naming(&expected))),
            Header::Detect => find_header(&rows, first_record, usual_width, &expected),
        };
        Self {
            delimiter,
            top: header.map_or(first_record.unwrap_or(0), |(at, _)| at),
            has_header: header.is_some(),
            naming: header.map_or(Naming::Unknown, |(_, naming)| naming),
            width: header.map_or(usual_width, |(at, _)| rows[at].cells.len()),
            rows,
        }
    }

    /// Greater is better. With no names to go by, values count before regularity, because every
    /// absent delimiter gives a perfectly regular table of one column.
    fn merit(&self) -> (Naming, bool, usize, usize) {
        let records = self.rows.iter().skip(self.top + usize::from(self.has_header));
        let fits = |row: &&Row<'_>| row.cells.iter().skip(self.width).all(|cell| cell.is_empty());
        let regular = 2 * records.clone().filter(fits).count() >= records.len();
        let values = records.map(|row| row.values).sum();
        (self.naming, self.naming > Naming::Unknown && regular, values, self.width)
    }
}

fn find_header(
    rows: &[Row<'_>],
    first_record: Option<usize>,
    usual_width: usize,
    expected: &[String],
) -> Option<(usize, Naming)> {
    let certain =
        |&at: &usize| rows[at].cells.len() > 1 && rows[at].naming(expected) == Naming::Certain;
    if let Some(first) = (0..rows.len()).find(certain) {
        // A title may list the columns too. The header is the last list before any values.
        let at = (first + 1..rows.len()).take_while(|&at| rows[at].values == 0).filter(certain);
        let at = at.last().unwrap_or(first);
        return Some((at, Naming::Certain));
    }
    // A title may have numbers in it, and pass for the first record.
    let likely = |row: &Row<'_>| row.values == 0 && row.naming(expected) == Naming::Likely;
    let widest = |a: &usize, b: &usize| rows[*a].filled().cmp(&rows[*b].filled()).then(b.cmp(a));
    if let Some(at) = (0..rows.len()).filter(|&at| likely(&rows[at])).max_by(widest) {
        return Some((at, Naming::Likely));
    }
    let at = match first_record {
        Some(first) => first.checked_sub(1).filter(|&at| 2 * rows[at].filled() > usual_width),
        None => (0..rows.len()).max_by(widest),
    };
    at.map(|at| (at, Naming::Unknown))
}

/// The commonest count, or of several the one that comes first; 0 if there are none.
fn commonest(counts: impl DoubleEndedIterator<Item = usize> + Clone) -> usize {
    let frequency = |&count: &usize| counts.clone().filter(|&other| other == count).count();
    counts.clone().rev().max_by_key(frequency).unwrap_or(0)
}
