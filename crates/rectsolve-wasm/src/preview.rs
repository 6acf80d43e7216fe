//! The first rows of an answer to a file, for the page to list.

use crate::values::{cell, list, object};
use rectsolve_job::{Index, NewColumn, Value};
use wasm_bindgen::prelude::*;

const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 30;
const MOST_CHARS: usize = 80;

pub(crate) struct Preview<'a, 'b> {
    index: &'a Index<'a>,
    added: Vec<NewColumn<'b>>,
    /// Empty for a row that is kept.
    blocked_by: Option<NewColumn<'b>>,
}

impl<'a, 'b> Preview<'a, 'b> {
    /// `reasons` has the names of `selected` and `blocked_by`, if they are among the `added` columns.
    pub(crate) fn new(
        index: &'a Index<'a>,
        mut added: Vec<NewColumn<'b>>,
        reasons: &[Option<String>; 2],
    ) -> Self {
        let [_, blocked_by] = reasons.each_ref().map(|name| {
            let at = added.iter().rposition(|it| Some(it.name()) == name.as_deref())?;
            Some(added.remove(at))
        });
        Self { index, added, blocked_by }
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
        self.blocked_by.as_ref().map_or(Value::Empty, |column| column.value(position))
    }

    fn blocker(&self, position: usize) -> Option<usize> {
        match self.reason(position) {
            Value::Number(row) => self.index.position(row as usize),
            _ => self.blocked_by.as_ref()?.named_item(position),
        }
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
