//! Doubts about names such as `NA` or `#N/A`, by which their writer meant that there is none.

use crate::missing::{is_null_word, is_sheet_error};
use crate::{Cell, Index, Warning};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Name {
    /// A spreadsheet's error, or a formula with no result.
    Failed,
    Null,
    /// Two capitals. Among these, `NA` is Namibia or North America.
    Code,
    Empty,
    Other,
}

impl Index<'_> {
    /// Warns if `column`, whose cells name things, has some that stand for no name. Where an empty
    /// cell would have the same effect as any name, `only_errors` are worth a warning.
    #[doc(hidden)]
    pub fn doubt_about_names(&self, column: &str, only_errors: bool) -> Option<Warning> {
        let column = self.table.column(column).ok()?;
        let names = self.map_records(|record| match record.cell(column) {
            _ if record.require_result(column).is_err() => Name::Failed,
            Cell::Text(text) if is_sheet_error(&text) => Name::Failed,
            Cell::Text(text) if is_null_word(&text) => Name::Null,
            Cell::Text(it) if it.len() == 2 && it.bytes().all(|it| it.is_ascii_uppercase()) => {
                Name::Code
            }
            cell if cell.is_empty() => Name::Empty,
            _ => Name::Other,
        });
        let are_codes = names.contains(&Name::Code) && !names.contains(&Name::Other);
        let is_odd = |&at: &usize| {
            names[at] == Name::Failed || (names[at] == Name::Null && !only_errors && !are_codes)
        };
        let mut odd = (0..names.len()).filter(is_odd);
        let (first, mut record) = (odd.next()?, self.table.record());
        record.load(self.rows[first] as usize).ok()?;
        Some(Warning::NullName {
            column: self.name(column),
            name: record.text(column).into_owned(),
            count: 1 + odd.count(),
            first: self.place(first),
        })
    }
}
