//! A table's first rows, and what its records look like.

use super::cells::{Cells, cell_text};
use super::dialect::Dialect;
use super::split::Rows;
use crate::limits::MAX_COLUMNS;
use crate::span::Span;
use rectsolve_columns::parts::{begins_as_geometry, customary, is_time, is_value, names_interval};
use std::borrow::Cow;

/// Longer than any title, and enough rows of data to outnumber it.
const SAMPLE_ROWS: usize = 400;
/// Keeps the sample cheap where rows are huge.
const SAMPLE_BYTES: usize = 1 << 20;
/// A title, a header and some data, however long they are.
const LEAST_SAMPLE_ROWS: usize = 8;
/// More values give a row no more say in what is usual, or a calendar would outvote its tasks.
const MOST_VOTES: usize = 8;
/// What tools write where they have no value.
const MISSING: [&str; 10] = ["na", "n/a", "#n/a", "null", "none", "nat", "\\n", "-", ".", "?"];
/// The verbs of a genome browser's settings.
const BROWSER_VERBS: [&str; 6] = ["position", "hide", "dense", "pack", "squish", "full"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Blank,
    Word,
    Number,
    /// A date or a time.
    Time,
    Geometry,
}

impl Kind {
    fn of(cell: &str) -> Self {
        if cell.starts_with(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok() {
            Self::Number
        } else if cell.is_empty() || MISSING.iter().any(|mark| cell.eq_ignore_ascii_case(mark)) {
            Self::Blank
        } else if begins_as_geometry(cell) {
            Self::Geometry
        } else if is_value(cell) {
            if is_time(cell) { Self::Time } else { Self::Number }
        } else {
            Self::Word
        }
    }

    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Time | Self::Geometry)
    }
}

/// A row that may be part of the title, the header or a record.
pub(super) struct Line<'a> {
    pub(super) span: Span,
    pub(super) cells: Vec<Cow<'a, str>>,
    pub(super) kinds: Vec<Kind>,
    /// How many cells hold a number, a date or a geometry.
    pub(super) values: usize,
    /// How many cells are not empty.
    pub(super) filled: usize,
    pub(super) is_comment: bool,
    /// Whether it is a `track` or `browser` line, as BED files start with.
    pub(super) is_setting: bool,
}

impl<'a> Line<'a> {
    pub(super) fn new(text: &'a str, span: Span, dialect: Dialect) -> Self {
        let row = &text[span.range()];
        let cells = Cells::new(row, dialect).take(MAX_COLUMNS + 1);
        let cells: Vec<_> = cells.map(|cell| cell_text(cell, dialect)).collect();
        let kinds: Vec<_> = cells.iter().map(|cell| Kind::of(cell)).collect();
        let mut words = row.split_ascii_whitespace();
        let is_setting = match (words.next(), words.next()) {
            (Some("track"), Some(setting)) => setting.contains('='),
            (Some("browser"), Some(verb)) => BROWSER_VERBS.contains(&verb),
            _ => false,
        };
        Self {
            span,
            values: kinds.iter().filter(|kind| kind.is_value()).count(),
            filled: cells.iter().filter(|cell| !cell.is_empty()).count(),
            is_comment: ["# ", "#\t", "##"].iter().any(|mark| row.starts_with(mark)),
            is_setting,
            cells,
            kinds,
        }
    }

    fn names_interval(&self) -> bool {
        let words = self.cells.iter().zip(&self.kinds).filter(|(_, kind)| **kind == Kind::Word);
        words.clone().count() > 1
            && names_interval(&Vec::from_iter(words.map(|(cell, _)| customary(cell))))
    }

    fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Blank)
    }

    pub(super) fn has_geometry(&self) -> bool {
        self.kinds.contains(&Kind::Geometry)
    }

    /// Whether it has enough values for the least of shapes.
    pub(super) fn could_hold_shape(&self) -> bool {
        self.values >= 2 || self.has_geometry()
    }

    /// Leaves out the `#` that NumPy puts before a header.
    pub(super) fn drop_comment_mark(&mut self) {
        if self.cells.first().is_some_and(|cell| cell == "#") {
            self.cells.remove(0);
            self.kinds.remove(0);
            self.filled -= 1;
        }
    }
}

/// The first rows from `start` on.
pub(super) fn sample(text: &str, start: usize, dialect: Dialect) -> Vec<Line<'_>> {
    first_rows(text, start, dialect).map(|span| Line::new(text, span, dialect)).collect()
}

/// Whether any row of the sample has the dialect's delimiter.
pub(super) fn has_delimiter(text: &str, start: usize, dialect: Dialect) -> bool {
    first_rows(text, start, dialect)
        .any(|it| text[it.range()].as_bytes().contains(&dialect.delimiter))
}

fn first_rows(text: &str, start: usize, dialect: Dialect) -> impl Iterator<Item = Span> {
    Rows::new(text.as_bytes(), start..text.len(), dialect)
        .take(SAMPLE_ROWS)
        .enumerate()
        .take_while(move |(at, span)| {
            *at < LEAST_SAMPLE_ROWS || span.start() - start < SAMPLE_BYTES
        })
        .map(|(_, span)| span)
}

/// What most records are like.
pub(super) struct Profile {
    /// Whether each column mostly holds values.
    pub(super) holds_values: Vec<bool>,
    /// Whether most of each column's values are times.
    holds_times: Vec<bool>,
    /// How many columns hold values.
    pub(super) value_columns: usize,
    /// How many of the first `width` columns hold anything.
    pub(super) used_columns: usize,
    /// The usual number of values in a row.
    pub(super) values: usize,
    /// The usual number of cells.
    pub(super) width: usize,
}

/// A row's values and words in the columns that hold values.
pub(super) struct Fit {
    pub(super) values: usize,
    pub(super) words: usize,
}

impl Profile {
    pub(super) fn of(lines: &[Line<'_>]) -> Self {
        // A schedule's header, and the rows above it, may hold a calendar.
        let below_header = lines.iter().position(Line::names_interval).map(|at| &lines[at + 1..]);
        let voters = below_header.filter(|it| it.iter().any(Line::could_hold_shape));
        let counts = Vec::from_iter(voters.unwrap_or(lines).iter().map(|line| line.values));
        // The count that accounts for the most values, since a title can outnumber a few records.
        let frequency = frequencies(&counts);
        let share = |&count: &usize| (count.min(MOST_VOTES) * frequency[count], count);
        let values = counts.iter().copied().max_by_key(share).unwrap_or(0);
        let records = Vec::from_iter(lines.iter().filter(|line| is_solid(line.values, values)));
        let records = if records.is_empty() { lines.iter().collect() } else { records };
        let width = commonest(&Vec::from_iter(records.iter().map(|line| line.cells.len())));
        let widest = records.iter().map(|line| line.cells.len()).max().unwrap_or(0);
        let mut tallies = vec![(0, 0, 0); widest];
        for line in records {
            for (kind, (values, words, times)) in line.kinds.iter().zip(&mut tallies) {
                *values += usize::from(kind.is_value());
                *words += usize::from(*kind == Kind::Word);
                *times += usize::from(*kind == Kind::Time);
            }
        }
        let holds_values =
            Vec::from_iter(tallies.iter().map(|&(values, words, _)| values >= words.max(1)));
        Self {
            value_columns: holds_values.iter().filter(|&&holds| holds).count(),
            used_columns: tallies[..width].iter().filter(|&&tally| tally != (0, 0, 0)).count(),
            holds_times: tallies.iter().map(|&(values, _, times)| 2 * times > values).collect(),
            holds_values,
            values,
            width,
        }
    }

    pub(super) fn holds_values(&self, column: usize) -> bool {
        self.holds_values.get(column) == Some(&true)
    }

    /// A cell's kind. Where records have no times, one is a word, as a title's timestamp is.
    pub(super) fn kind(&self, line: &Line<'_>, column: usize) -> Kind {
        match line.kind(column) {
            Kind::Time if self.holds_times.get(column) != Some(&true) => Kind::Word,
            kind => kind,
        }
    }

    pub(super) fn fit(&self, line: &Line<'_>) -> Fit {
        let columns = (0..line.kinds.len()).filter(|&column| self.holds_values(column));
        let kinds = columns.map(|column| self.kind(line, column));
        Fit {
            values: kinds.clone().filter(|kind| kind.is_value()).count(),
            words: kinds.filter(|&kind| kind == Kind::Word).count(),
        }
    }

    /// Whether a row has half the usual values, as a record with a bad cell still does.
    pub(super) fn is_solid(&self, line: &Line<'_>) -> bool {
        let values = (0..line.kinds.len()).filter(|&column| self.kind(line, column).is_value());
        is_solid(values.count(), self.values) && !self.is_aside(line)
    }

    /// Whether a row has the values of a shape where records have values, whatever else it lacks.
    pub(super) fn could_be_record(&self, line: &Line<'_>) -> bool {
        let least = if line.has_geometry() { 1 } else { self.value_columns.clamp(1, 2) };
        self.fit(line).values >= least && !self.is_aside(line)
    }

    /// Whether a row is marked as no record, and is not as wide as one.
    fn is_aside(&self, line: &Line<'_>) -> bool {
        (line.is_comment || line.is_setting) && line.cells.len() != self.width
    }
}

fn is_solid(values: usize, usual_values: usize) -> bool {
    values > 0 && 2 * values >= usual_values
}

/// The commonest count, or of several the one that comes first; 0 if there are none.
fn commonest(counts: &[usize]) -> usize {
    let frequency = frequencies(counts);
    counts.iter().copied().rev().max_by_key(|&count| frequency[count]).unwrap_or(0)
}

/// How often each count occurs.
fn frequencies(counts: &[usize]) -> Vec<usize> {
    let mut frequency = vec![0; counts.iter().max().map_or(0, |most| most + 1)];
    counts.iter().for_each(|&count| frequency[count] += 1);
    frequency
}
