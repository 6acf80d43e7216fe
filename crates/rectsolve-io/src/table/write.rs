//! Copies a table's rows, and appends cells in its dialect.

use super::layout::Layout;
use super::split::{Cells, cell_text, count_unquoted};
use crate::body::Body;
use crate::copier::Copier;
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
    fn of(row: &str, delimiter: u8) -> Self {
        let cells = || Cells::new(row, delimiter);
        Self {
            space_before: cells().count() > 1 && cells().skip(1).all(|it| it.starts_with(' ')),
            always_quoted: cells().count() > 1
                && cells().all(|cell| cell.trim_start().starts_with('"')),
        }
    }
}

fn line_end_at(text: &str, offset: usize) -> Option<&'static str> {
    ["\r\n", "\n", "\r"].into_iter().find(|end| text[offset..].starts_with(end))
}

impl<'a> Writer<'a> {
    pub(crate) fn new(body: &'a Body, layout: &'a Layout, decimal: Decimal) -> Self {
        let (text, first) = (&body.text, body.records.first().copied());
        let line_end = layout.header.or(first).and_then(|row| line_end_at(text, row.end()));
        let cell_style = first.map(|row| Style::of(&text[row.range()], layout.delimiter));
        Self {
            body,
            layout,
            decimal,
            line_end: line_end.unwrap_or("\n"),
            cell_style: cell_style.unwrap_or_default(),
        }
    }

    /// Copies a row with exactly one cell a column, so that new cells land under their names.
    fn push_at_full_width(&self, row: &str, out: &mut String) {
        let (delimiter, width) = (self.layout.delimiter, self.body.columns.len());
        if count_unquoted(row, delimiter) == Some(width) {
            return out.push_str(row);
        }
        let cells = Cells::new(row, delimiter).take(width);
        let (count, bytes) = cells.fold((0, 0), |(count, bytes), it| (count + 1, bytes + it.len()));
        debug_assert!(Cells::new(row, delimiter).skip(width).all(|it| cell_text(it).is_empty()));
        out.push_str(&row[..bytes + count - 1]);
        out.extend(std::iter::repeat_n(char::from(delimiter), width - count));
    }

    fn push_cell(&self, value: &Value<'_>, style: Style, out: &mut String) {
        let delimiter = char::from(self.layout.delimiter);
        out.push(delimiter);
        if style.space_before {
            out.push(' ');
        }
        let start = out.len();
        match value {
            Value::Number(number) => push_number(*number, self.decimal, out),
            Value::Text(text) => out.push_str(text),
            _ => {}
        }
        if style.always_quoted || out[start..].contains([delimiter, '"', '\n', '\r']) {
            let escaped = out.split_off(start).replace('"', "\"\"");
            out.extend(["\"", &escaped, "\""]);
        }
    }

    fn push_line_end(&self, row: Span, out: &mut String) {
        out.push_str(line_end_at(&self.body.text, row.end()).unwrap_or(self.line_end));
    }
}

impl Copier for Writer<'_> {
    fn opening(&self, added: &[NewColumn<'_>], _: bool) -> String {
        let text = &self.body.text;
        let Some(header) = self.layout.header else { return text[..self.layout.start].to_owned() };
        let mut out = text[..header.end()].to_owned();
        let style = Style::of(&text[header.range()], self.layout.delimiter);
        for column in added {
            self.push_cell(&Value::Text(column.name().into()), style, &mut out);
        }
        self.push_line_end(header, &mut out);
        out
    }

    fn push_record(&self, row: usize, added: &[(&str, Value<'_>)], _: bool, out: &mut String) {
        if added.is_empty() {
            out.push_str(self.body.record_text(row));
        } else {
            self.push_at_full_width(self.body.record_text(row), out);
        }
        for (_, value) in added {
            self.push_cell(value, self.cell_style, out);
        }
        self.push_line_end(self.body.records[row], out);
    }

    fn closing(&self, _: bool) -> String {
        String::new()
    }
}
