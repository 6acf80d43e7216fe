//! What each format provides to write its records back as text.

use crate::encoding::Draft;
use rectsolve_columns::{Index, NewColumn, Value};

/// An answer's own columns.
pub(crate) struct NewColumns<'a, 'b> {
    /// Those that follow the file's.
    pub(crate) added: Vec<&'a NewColumn<'b>>,
    /// The one that fills a column of the file, after that column.
    filling: Option<(usize, &'a NewColumn<'b>)>,
}

/// What an answer has for one record.
#[derive(Default)]
pub(crate) struct NewCells<'a> {
    pub(crate) added: Vec<(&'a str, Value<'a>)>,
    /// A column of the file, and the value that replaces its cell.
    pub(crate) filled: Option<(usize, Value<'a>)>,
}

impl<'a, 'b> NewColumns<'a, 'b> {
    pub(crate) fn new(columns: &'a [NewColumn<'b>], index: &Index<'_>) -> Self {
        let (mut added, mut filling) = (Vec::new(), None);
        for column in columns {
            match index.filled_by(column.name()).filter(|_| filling.is_none()) {
                Some(filled) => filling = Some((filled, column)),
                None => added.push(column),
            }
        }
        Self { added, filling }
    }

    /// Loads the `cells` of the item that is `at` this place in `positions`. An empty value replaces nothing.
    #[inline]
    pub(crate) fn load(&self, positions: &[usize], at: usize, cells: &mut NewCells<'b>) {
        cells.added.clear();
        cells.added.extend(self.added.iter().map(|it| (it.name(), it.value_in(positions, at))));
        let filled = self.filling.map(|(column, values)| (column, values.value_in(positions, at)));
        cells.filled = filled.filter(|(_, value)| *value != Value::Empty);
    }
}

/// One format's way to copy records.
pub(crate) trait Copier: Sync {
    fn open(&self, added: &[&NewColumn<'_>], any_record: bool, out: &mut Draft<'_>);
    fn push_record(&self, row: usize, new: &NewCells<'_>, first: bool, out: &mut Draft<'_>);
    fn close(&self, _any_record: bool, _out: &mut Draft<'_>) {}
}
