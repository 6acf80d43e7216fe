//! Copies a table's rows, and appends cells in its dialect.

use super::cells::{Cells, count_unquoted};
use super::dialect::{Dialect, EMPTY_AMONG_SPACES};
use super::layout::Layout;
use crate::body::Body;
use crate::copier::{Copier, NewCells};
use crate::encoding::Draft;
use crate::span::Span;
use rectsolve_columns::parts::push_number;
use rectsolve_columns::{Decimal, NewColumn, Value};

pub(crate) struct Writer<'a> {
    body: &'a Body,
    layout: &'a Layout,
    decimal: Decimal,
    /// For a last row that has none of its own.
    line_end: &'static str,
    cell_style: Style,
}

/// How a row writes its cells, beyond what the format demands.
#[derive(Clone, Copy, Default)]
struct Style {
    space_before: bool,
    always_quoted: bool,
}

impl Style {
    fn of(row: &str, dialect: Dialect) -> Self {
        let cells = || Cells::new(row, dialect);
        Self {
            space_before: cells().count() > 1 && cells().skip(1).all(|it| it.starts_with(' ')),
            always_quoted: dialect.quotes
                && cells().count() > 1
                && cells().all(|cell| cell.trim_start().starts_with('"')),
        }
    }
}

fn line_end_at(text: &str, offset: usize) -> Option<&'static str> {
    ["\r\n", "\n", "\r"].into_iter().find(|end| text[offset..].starts_with(end))
}

/// Puts the cell from `start` on in quotes, `always` or if it needs them.
#[inline]
pub(crate) fn quote_from(start: usize, delimiter: u8, always: bool, out: &mut String) {
    if always || out[start..].contains([char::from(delimiter), '"', '\n', '\r']) {
        let escaped = out.split_off(start).replace('"', "\"\"");
        out.extend(["\"", &escaped, "\""]);
    }
}

impl<'a> Writer<'a> {
    pub(crate) fn new(body: &'a Body, layout: &'a Layout, decimal: Decimal) -> Self {
        let (text, first) = (&body.text, body.records.first().copied());
        let line_end = layout.header.or(first).and_then(|row| line_end_at(text, row.end()));
        let cell_style = first.map(|row| Style::of(&text[row.range()], layout.dialect));
        Self {
            body,
            layout,
            decimal,
            line_end: line_end.unwrap_or("\n"),
            cell_style: cell_style.unwrap_or_default(),
        }
    }

    /// Copies a row with exactly one cell a column, so that new cells land under their names.
    fn push_at_full_width(
        &self,
        row: &str,
        filled: Option<&(usize, Value<'_>)>,
        out: &mut Draft<'_>,
    ) {
        let (dialect, width) = (self.layout.dialect, self.body.columns.len());
        if filled.is_none() && count_unquoted(row, dialect) == Some(width) {
            return out.copy(row);
        }
        let cells = Cells::new(row, dialect).take(width).zip(1..);
        let (last, count) = cells.last().unwrap_or((row, 1));
        let mut rest = &row[..Span::of(last, row).end()];
        if let Some((column, value)) = filled
            && let Some(cell) = Cells::new(row, dialect).nth(*column)
        {
            let old = Span::of(cell.trim_start().trim_end(), row);
            out.copy(&rest[..old.start()]);
            self.push_value(value, self.cell_style, &mut out.text);
            rest = &rest[old.end()..];
        }
        out.copy(rest);
        for column in count..width {
            let value = filled.filter(|it| it.0 == column).map_or(&Value::Empty, |it| &it.1);
            self.push_cell(value, Style::default(), &mut out.text);
        }
    }

    fn push_cell(&self, value: &Value<'_>, style: Style, out: &mut String) {
        out.push(char::from(self.layout.dialect.delimiter));
        if style.space_before {
            out.push(' ');
        }
        self.push_value(value, style, out);
    }

    fn push_value(&self, value: &Value<'_>, style: Style, out: &mut String) {
        let (dialect, start) = (self.layout.dialect, out.len());
        match value {
            Value::Number(number) => push_number(*number, self.decimal, out),
            Value::Text(text) => out.push_str(text),
            Value::Time(time) => out.push_str(&time.to_string()),
            _ if dialect.aligned => out.push_str(EMPTY_AMONG_SPACES),
            _ => {}
        }
        quote_from(start, dialect.delimiter, style.always_quoted, out);
    }

    fn line_end(&self, row: Span) -> &'static str {
        line_end_at(&self.body.text, row.end()).unwrap_or(self.line_end)
    }
}

impl Copier for Writer<'_> {
    fn open(&self, added: &[&NewColumn<'_>], _: bool, out: &mut Draft<'_>) {
        let text = &self.body.text;
        let Some(header) = self.layout.header else { return out.copy(&text[..self.layout.start]) };
        out.copy(&text[..header.end()]);
        let style = Style::of(&text[header.range()], self.layout.dialect);
        for column in added {
            self.push_cell(&Value::Text(column.name().into()), style, &mut out.text);
        }
        out.text.push_str(self.line_end(header));
    }

    fn push_record(&self, row: usize, new: &NewCells<'_>, _: bool, out: &mut Draft<'_>) {
        if new.added.is_empty() && new.filled.is_none() {
            out.copy(self.body.record_text(row));
        } else {
            self.push_at_full_width(self.body.record_text(row), new.filled.as_ref(), out);
        }
        for (_, value) in &new.added {
            self.push_cell(value, self.cell_style, &mut out.text);
        }
        out.text.push_str(self.line_end(self.body.records[row]));
    }
}
