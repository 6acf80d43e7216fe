//! One sheet in memory.

use super::style::Look;
use super::typed::Typed;
use crate::copier::NewCells;
use crate::table;
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub(super) struct SheetCell {
    pub(super) column: u16,
    /// A position among the sheet's looks.
    pub(super) look: u32,
    pub(super) value: Typed,
}

#[derive(Clone, Debug)]
pub(super) struct SheetRow {
    /// From 0.
    pub(super) number: u32,
    /// Those with a value, from left to right.
    pub(super) cells: Vec<SheetCell>,
}

#[derive(Debug)]
pub(crate) struct Sheet {
    pub(crate) name: String,
    /// Whether the workbook has others.
    pub(crate) is_one_of_several: bool,
    /// How the sheet reads when it is spelled out as a table.
    pub(crate) table: table::Layout,
    /// The title's rows, and then the header.
    pub(super) top: Vec<SheetRow>,
    pub(super) records: Vec<SheetRow>,
    pub(super) looks: Vec<Look>,
}

impl SheetRow {
    pub(super) fn width(&self) -> usize {
        self.cells.last().map_or(0, |cell| usize::from(cell.column) + 1)
    }

    /// The row with the cell that an answer fills, if it fills one.
    pub(super) fn filled(&self, new: &NewCells<'_>) -> Cow<'_, Self> {
        let filled =
            new.filled.as_ref().and_then(|(column, it)| Some((*column as u16, Typed::of(it)?)));
        let Some((column, value)) = filled else { return Cow::Borrowed(self) };
        let mut row = self.clone();
        match row.cells.binary_search_by_key(&column, |cell| cell.column) {
            Ok(at) => row.cells[at].value = value,
            Err(at) => row.cells.insert(at, SheetCell { column, look: 0, value }),
        }
        Cow::Owned(row)
    }
}

impl Sheet {
    pub(super) fn title_and_header(&self) -> (&[SheetRow], Option<&SheetRow>) {
        match self.top.split_last() {
            Some((header, title)) if self.table.header.is_some() => (title, Some(header)),
            _ => (&self.top, None),
        }
    }

    /// The look of a `record`'s cell in the `model` column, unless that would hide some of a `time`.
    pub(super) fn look_for(&self, time: &Typed, record: usize, model: usize) -> Option<u32> {
        let cell = self.records[record].cells.iter().find(|it| usize::from(it.column) == model)?;
        self.look(cell).is_some_and(|look| look.shows_all_of(time)).then_some(cell.look)
    }

    pub(super) fn look(&self, cell: &SheetCell) -> Option<&Look> {
        self.looks.get(cell.look as usize)
    }
}
