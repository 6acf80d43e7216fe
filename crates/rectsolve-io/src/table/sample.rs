//! A table's first rows, and the kinds of their cells.

use super::cells::{Cells, cell_text};
use super::comments::{SEQUENCES_FOLLOW, starts_as_comment};
use super::dialect::Dialect;
use super::split::Rows;
use crate::limits::MAX_COLUMNS;
use crate::span::Span;
use rectsolve_columns::parts::{
    begins_as_geometry, customary, is_gap, is_point_list, is_time, is_value, names_interval,
};
use std::borrow::Cow;

/// Longer than any title, and enough rows of data to outnumber it.
const SAMPLE_ROWS: usize = 400;
/// Keeps the sample cheap where rows are huge.
const SAMPLE_BYTES: usize = 1 << 20;
/// A title, a header and some data, however long they are.
const LEAST_SAMPLE_ROWS: usize = 8;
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
        } else if is_gap(cell) {
            Self::Blank
        } else if begins_as_geometry(cell) || is_point_list(cell) {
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
            is_comment: starts_as_comment(row),
            is_setting,
            cells,
            kinds,
        }
    }

    pub(super) fn names_interval(&self) -> bool {
        let words = self.cells.iter().zip(&self.kinds).filter(|(_, kind)| **kind == Kind::Word);
        words.clone().count() > 1
            && names_interval(&Vec::from_iter(words.map(|(cell, _)| customary(cell))))
    }

    pub(super) fn kind(&self, column: usize) -> Kind {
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
        .take_while(|span| &text[span.range()] != SEQUENCES_FOLLOW)
        .enumerate()
        .take_while(move |(at, span)| {
            *at < LEAST_SAMPLE_ROWS || span.start() - start < SAMPLE_BYTES
        })
        .map(|(_, span)| span)
}
