//! The first rows of an answer to a file, for the page to list.

use crate::values::{cell, list, object};
use rectsolve_job::{Index, NewColumn, Value};
use wasm_bindgen::prelude::*;

const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 30;
const MOST_CHARS: usize = 80;

pub(crate) struct Preview<'a, 'b> {
    index: &'a Index<'a>,
    added: &'a [NewColumn<'b>],
    /// Empty for a row that is kept.
    blocked_by: Option<&'a NewColumn<'b>>,
}

impl<'a, 'b> Preview<'a, 'b> {
    /// If it `has_reasons`, the last two of the `added` columns are `selected` and `blocked_by`.
    pub(crate) fn new(index: &'a Index<'a>, added: &'a [NewColumn<'b>], has_reasons: bool) -> Self {
        match added {
            [added @ .., _, last] if has_reasons => Self { index, added, blocked_by: Some(last) },
            _ => Self { index, added, blocked_by: None },
        }
    }

    pub(crate) fn is_kept(&self, position: usize) -> bool {
        self.reason(position) == Value::Empty
    }

    /// As `Preview` in `page/solver/messages.d.ts`.
    pub(crate) fn first_rows(&self) -> JsValue {
        let own = self.index.table().names().iter().take(MOST_COLUMNS).map(|name| shortened(name));
        let rows = (0..self.index.len().min(MOST_ROWS)).map(|at| {
            let blocker = self.blocker(at).map(|other| self.row(other, None));
            self.row(at, blocker)
        });
        object([
            ("columns", list(own)),
            ("addedColumns", list(self.added.iter().map(NewColumn::name))),
            ("hasReasons", self.blocked_by.is_some().into()),
            ("numRows", (self.index.len() as f64).into()),
            ("rows", list(rows)),
        ])
    }

    fn row(&self, position: usize, blocker: Option<JsValue>) -> JsValue {
        let (table, number) = (self.index.table(), self.index.row(position));
        let mut record = table.record();
        let width = record.load(number - 1).map_or(0, |()| table.names().len().min(MOST_COLUMNS));
        object([
            ("number", (number as f64).into()),
            ("cells", list((0..width).map(|column| shortened(&record.text(column))))),
            ("added", list(self.added.iter().map(|column| cell(column.value(position))))),
            ("blockedBy", cell(self.reason(position))),
            ("blocker", blocker.into()),
        ])
    }

    fn reason(&self, position: usize) -> Value<'b> {
        self.blocked_by.map_or(Value::Empty, |column| column.value(position))
    }

    /// A reason is a row's number, or words that may end in one.
    fn blocker(&self, position: usize) -> Option<usize> {
        self.index.position(match self.reason(position) {
            Value::Number(row) => row as usize,
            Value::Text(words) => words.rsplit_once("row ")?.1.parse().ok()?,
            _ => return None,
        })
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
