//! Finds a table's dialect and header from its first rows.

use super::dialect::Dialect;
use super::header::{Judge, Naming};
use super::sample::{Line, Profile, has_delimiter, sample};
use crate::span::line_at;
use crate::{Header, Quote, ReadError, ReadOptions};
use std::cmp::Reverse;

const DELIMITERS: [u8; 4] = *b",;\t|";

/// The start of the table, as one dialect splits it.
pub(super) struct Reading<'a> {
    pub(super) dialect: Dialect,
    pub(super) profile: Profile,
    lines: Vec<Line<'a>>,
    /// The header's position in `lines`, or else the first record's.
    top: usize,
    has_header: bool,
    naming: Naming,
}

/// The reading that the text supports best.
pub(super) fn sniff<'a>(text: &'a str, options: &ReadOptions) -> Result<Reading<'a>, ReadError> {
    let (declared, mut start) = separator_line(text).map_or((None, 0), |(it, end)| (Some(it), end));
    let given = options.delimiter.or(declared);
    if let Some(unfit) = given.filter(|&byte| !can_delimit(byte)) {
        return Err(ReadError::BadDelimiter(unfit));
    }
    if let Header::Line(line) = options.header
        && !text.trim().is_empty()
    {
        start = line_start(text, line.get()).ok_or(ReadError::NoHeader { line: line.get() })?;
    }
    let quotes = options.quote != Quote::None;
    let read = |dialect| Reading::new(text, start, dialect, options);
    let candidates = given.map_or(DELIMITERS.to_vec(), |it| vec![it]);
    let mut readings: Vec<Reading<'_>> = Vec::new();
    for dialect in candidates.iter().map(|&it| Dialect::new(it, quotes)) {
        // A single column never names a box, so it is not worth reading once a dialect does.
        let is_named = readings.iter().any(|it| it.naming == Naming::Certain);
        if !is_named || has_delimiter(text, start, dialect) {
            readings.push(read(dialect));
        }
    }
    readings.sort_by_cached_key(|reading| Reverse(reading.merit()));
    let mut best = readings.remove(0);
    let may_be_spaced = given.is_none() && (best.merit().0 == Naming::Unknown || best.width() == 1);
    let spaced = may_be_spaced.then(|| read(Dialect::spaces(quotes)));
    if let Some(spaced) = spaced.filter(|spaced| spaced.displaces(&best)) {
        best = spaced;
    } else if let Some(rival) =
        readings.first().filter(|it| it.width() > 1 && it.merit() == best.merit())
    {
        let (first, second) = (best.dialect.delimiter.into(), rival.dialect.delimiter.into());
        return Err(ReadError::AmbiguousDelimiter { first, second });
    }
    if let Some(header) = best.header() {
        let judge = Judge::new(&best.lines, &best.profile, &options.expected_names);
        if let Some(record) = judge.record_above(best.top, best.naming) {
            let [line, header_line] = [record, header].map(|it| line_at(text, it.span.start()));
            return Err(ReadError::AmbiguousTitle { line, header_line });
        }
    }
    Ok(best)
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

impl<'a> Reading<'a> {
    fn new(text: &'a str, start: usize, dialect: Dialect, options: &ReadOptions) -> Self {
        let mut lines = sample(text, start, dialect);
        let profile = Profile::of(&lines);
        let has_one_more = |line: &&mut Line<'_>| line.cells.len() == profile.width + 1;
        if dialect.aligned {
            let comments = lines.iter_mut().filter(|line| line.values == 0);
            comments.filter(has_one_more).for_each(Line::drop_comment_mark);
        }
        let judge = Judge::new(&lines, &profile, &options.expected_names);
        let header = match options.header {
            Header::Absent => None,
            Header::Line(_) => lines.first().map(|line| (0, judge.naming(line))),
            Header::Detect => judge.header(dialect.aligned),
        };
        let (top, naming) = header.unwrap_or_else(|| (judge.first_record(), Naming::Unknown));
        Self { dialect, profile, lines, top, has_header: header.is_some(), naming }
    }

    /// Where the header starts, or else the first record.
    pub(super) fn start(&self, text: &str) -> usize {
        self.lines.get(self.top).map_or(text.len(), |line| line.span.start())
    }

    pub(super) fn header(&self) -> Option<&Line<'a>> {
        self.lines.get(self.top).filter(|_| self.has_header)
    }

    pub(super) fn holds_shapes(&self) -> bool {
        self.records().iter().any(Line::could_hold_shape)
    }

    fn width(&self) -> usize {
        self.header().map_or(self.profile.width, |header| header.cells.len())
    }

    fn records(&self) -> &[Line<'a>] {
        self.lines.get(self.top + usize::from(self.has_header)..).unwrap_or_default()
    }

    /// Greater is better. With no names to go by, values count before regularity, because every
    /// absent delimiter gives a perfectly regular table of one column.
    fn merit(&self) -> (Naming, bool, usize, usize) {
        let (records, width) = (self.records(), self.width());
        let fits = |line: &&Line<'_>| line.cells.iter().skip(width).all(|cell| cell.is_empty());
        let regular = 2 * records.iter().filter(fits).count() >= records.len();
        let values = records.iter().map(|line| line.values).sum();
        // A word below many lines and over no values is more likely a note at the end.
        let is_footnote = self.naming == Naming::Likely && self.top > 0 && values == 0;
        let naming = if is_footnote { Naming::Unknown } else { self.naming };
        (naming, naming > Naming::Unknown && regular, values, width)
    }

    /// Whether a header of several names stands above `line`, and each record is as wide.
    fn is_grid_above(&self, line: Option<&Line<'_>>) -> bool {
        let (records, width) = (self.records(), self.width());
        let header_and_line = self.header().zip(line);
        let is_above = header_and_line.is_some_and(|(it, line)| it.span.end() < line.span.start());
        let is_even = records.iter().all(|line| line.cells.len() == width);
        is_above && width > 1 && !records.is_empty() && is_even
    }

    /// Whether this reading by spaces beats the `other`. Any text has spaces, so they need more
    /// evidence than a delimiter does: names or values that it does not find.
    fn displaces(&self, other: &Self) -> bool {
        let is_named = self.naming > Naming::Unknown && self.merit().1;
        let (ours, theirs) = (&self.profile, &other.profile);
        let is_sound = |it: &Profile| it.values >= it.used_columns;
        // Decimal commas leave a value at each end of a row that is cut at them.
        let has_more_values = ours.values > theirs.values.max(1)
            && (theirs.values < 2 || (is_sound(ours) && !is_sound(theirs)));
        // The last sentence of any prose may name a box.
        let is_afterword = self.top > 0 && self.records().is_empty();
        self.width() > 1
            && !is_afterword
            && !other.is_grid_above(self.records().first())
            && !other.records().iter().any(Line::has_geometry)
            && (has_more_values || (is_named && other.width() == 1))
    }
}
