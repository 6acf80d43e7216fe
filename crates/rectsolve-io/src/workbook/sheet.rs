//! One sheet in memory.

use super::style::Look;
use super::typed::Typed;
use crate::table;

#[derive(Clone, Debug)]
pub(super) struct SheetCell {
    pub(super) column: u16,
    /// A position among the sheet's looks.
    pub(super) look: u32,
    pub(super) value: Typed,
}

#[derive(Debug)]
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
}

impl Sheet {
    pub(super) fn title_and_header(&self) -> (&[SheetRow], Option<&SheetRow>) {
        match self.top.split_last() {
            Some((header, title)) if self.table.header.is_some() => (title, Some(header)),
            _ => (&self.top, None),
        }
    }

    pub(super) fn look(&self, cell: &SheetCell) -> Option<&Look> {
        self.looks.get(cell.look as usize)
    }
}
