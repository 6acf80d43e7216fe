//! Writes a sheet's rows as delimited text.

use super::sheet::{Sheet, SheetRow};
use super::style::Look;
use super::typed::Typed;
use crate::copier::{Copier, NewCells};
use crate::encoding::Draft;
use crate::table::quote_from;
use rectsolve_columns::parts::push_number;
use rectsolve_columns::{Decimal, NewColumn, Value};

pub(crate) struct Writer<'a> {
    pub(crate) sheet: &'a Sheet,
    pub(crate) width: usize,
    pub(crate) delimiter: u8,
}

impl Writer<'_> {
    fn push_row<'v>(
        &self,
        row: &SheetRow,
        added: impl Iterator<Item = Value<'v>>,
        out: &mut String,
    ) {
        let (delimiter, mut column) = (char::from(self.delimiter), 0);
        for cell in &row.cells {
            out.extend((column..cell.column).map(|_| delimiter));
            let start = out.len();
            cell.value.spell(out);
            let is_midnight = matches!(cell.value, Typed::Date(_)) && !out[start..].contains(':');
            if is_midnight && self.sheet.look(cell).is_some_and(Look::shows_time) {
                out.push_str(" 00:00:00");
            }
            quote_from(start, self.delimiter, false, out);
            column = cell.column;
        }
        out.extend((row.width()..self.width).map(|_| delimiter));
        for value in added {
            out.push(delimiter);
            let start = out.len();
            match value {
                Value::Number(number) => push_number(number, Decimal::Point, out),
                Value::Text(text) => Typed::Text(text.into()).spell(out),
                Value::Time(time) => {
                    Typed::from_moment(time).spell(out);
                    let mut looks = row.cells.iter().filter_map(|cell| self.sheet.look(cell));
                    if !out[start..].contains(':') && looks.any(Look::shows_time) {
                        out.push_str(" 00:00:00");
                    }
                }
                _ => {}
            }
            quote_from(start, self.delimiter, false, out);
        }
        out.push('\n');
    }
}

impl Copier for Writer<'_> {
    /// Each row of the title stays on its line, so that one number finds the header in both.
    fn open(&self, added: &[&NewColumn<'_>], _: bool, out: &mut Draft<'_>) {
        let (title, _) = self.sheet.title_and_header();
        let mut line = 0;
        for (at, row) in self.sheet.top.iter().enumerate() {
            out.text.extend((line..row.number).map(|_| '\n'));
            let names = if at < title.len() { &[] } else { added };
            self.push_row(row, names.iter().map(|it| Value::Text(it.name().into())), &mut out.text);
            line = row.number + 1;
        }
    }

    fn push_record(&self, row: usize, new: &NewCells<'_>, _: bool, out: &mut Draft<'_>) {
        let values = new.added.iter().map(|(_, value)| value.clone());
        self.push_row(&self.sheet.records[row].filled(new), values, &mut out.text);
    }
}
