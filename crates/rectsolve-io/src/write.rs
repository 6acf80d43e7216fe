//! Writes records back in their file's format, dialect and encoding.

use crate::copier::{Copier, NewCells, NewColumns};
use crate::document::Layout;
use crate::encoding::{Charset, Draft};
use crate::{Document, Items, WriteAs, WriteError, json, table, workbook};
use rayon::prelude::*;
use rectsolve_columns::parts::folded;
use rectsolve_columns::{Index, NewColumn};
use std::io::Write;

/// Records that one task turns into bytes.
const RECORDS_PER_TASK: usize = 4096;
/// Tasks whose bytes are held at once, so that writing needs little memory.
const TASKS_PER_BATCH: usize = 32;

impl<S> Items<'_, S> {
    /// Writes the records of the items at `positions`, in that order, with `added` after their own
    /// columns. All else is as in the file: its title, dialect, encoding and every cell. The bytes
    /// go out in large blocks, so `out` needs no buffer. They are never compressed. A workbook
    /// gives a new workbook with one sheet, whose values keep their types.
    ///
    /// # Errors
    ///
    /// If `out` fails, the file's encoding lacks a new character, or a new name is taken.
    ///
    /// # Panics
    ///
    /// If a position is not an item's.
    pub fn write(
        &self,
        out: impl Write,
        positions: &[usize],
        added: &[NewColumn<'_>],
    ) -> Result<(), WriteError> {
        self.document.write(&self.index, out, positions, added)
    }

    /// Fails as [`write`](Self::write) would on columns with these names, so that a program can
    /// find out before it solves.
    ///
    /// # Errors
    ///
    /// If a name is taken or given twice, or the file's encoding lacks one of its characters.
    pub fn check_new_names(&self, names: &[&str]) -> Result<(), WriteError> {
        self.document.check_new_names(names)
    }
}

impl Document {
    /// As [`Items::write`], for the items of an `index` of this document. A new column that has the
    /// name in [`Columns::filled`](crate::Columns::filled) replaces the cells of that one, except
    /// where it is empty.
    ///
    /// # Errors
    ///
    /// As [`Items::write`].
    pub fn write(
        &self,
        index: &Index<'_>,
        out: impl Write,
        positions: &[usize],
        added: &[NewColumn<'_>],
    ) -> Result<(), WriteError> {
        self.write_as(WriteAs::Input, index, out, positions, added)
    }

    /// As [`write`](Self::write), but as another `kind` of file.
    ///
    /// # Errors
    ///
    /// As [`Items::write`], and if a workbook is to hold JSON records or more than it can.
    pub fn write_as(
        &self,
        kind: WriteAs,
        index: &Index<'_>,
        mut out: impl Write,
        positions: &[usize],
        added: &[NewColumn<'_>],
    ) -> Result<(), WriteError> {
        let new = &NewColumns::new(added, index);
        self.check_new_names(&Vec::from_iter(new.added.iter().map(|column| column.name())))?;
        let (body, plain) = (&self.body, Charset::PLAIN);
        let charset = if kind == WriteAs::Input { &self.charset } else { &plain };
        let rows = Rows { source: &body.text, charset, index, positions, new };
        let source = match (&self.layout, kind) {
            (Layout::Json(_), WriteAs::Workbook) => {
                return Err(WriteError::Workbook("JSON records are no rows of cells".to_owned()));
            }
            (Layout::Json(layout), _) => return rows.write(&json::Writer::new(body, layout), out),
            (Layout::Table(layout), WriteAs::Workbook) => workbook::Source::Table(layout),
            (Layout::Table(layout), _) => {
                return rows.write(&table::Writer::new(body, layout, index.decimal()), out);
            }
            (Layout::Sheet(sheet), WriteAs::Input | WriteAs::Workbook) => {
                workbook::Source::Sheet(sheet)
            }
            (Layout::Sheet(sheet), WriteAs::Text | WriteAs::TextWithTabs) => {
                let delimiter = if kind == WriteAs::Text { b',' } else { b'\t' };
                let width = body.columns.len();
                return rows.write(&workbook::Writer { sheet, width, delimiter }, out);
            }
        };
        out.write_all(&workbook::write(source, body, index, positions, new)?)?;
        Ok(out.flush()?)
    }

    /// As [`Items::check_new_names`].
    ///
    /// # Errors
    ///
    /// As [`Items::check_new_names`].
    pub fn check_new_names(&self, names: &[&str]) -> Result<(), WriteError> {
        for (at, &name) in names.iter().enumerate() {
            let repeated = names[..at].iter().any(|other| folded(other) == folded(name));
            if repeated || self.has_column(name) {
                return Err(WriteError::ColumnExists(name.to_owned()));
            }
            self.charset.encode(name.to_owned())?;
        }
        Ok(())
    }
}

/// The records that are to be written as text.
struct Rows<'a, 'b> {
    source: &'a str,
    charset: &'a Charset,
    index: &'a Index<'a>,
    positions: &'a [usize],
    new: &'a NewColumns<'a, 'b>,
}

impl Rows<'_, '_> {
    fn write(&self, copier: &impl Copier, mut out: impl Write) -> Result<(), WriteError> {
        let any_record = !self.positions.is_empty();
        out.write_all(self.charset.byte_order_mark)?;
        out.write_all(&self.bytes(|draft| copier.open(&self.new.added, any_record, draft))?)?;
        let batch_size = RECORDS_PER_TASK * TASKS_PER_BATCH;
        for (first, batch) in (0..).step_by(batch_size).zip(self.positions.chunks(batch_size)) {
            let tasks = batch.par_chunks(RECORDS_PER_TASK).enumerate();
            let render =
                |(task, chunk)| self.render(copier, first + task * RECORDS_PER_TASK, chunk);
            for block in tasks.map(render).collect::<Vec<_>>() {
                out.write_all(&block?)?;
            }
        }
        out.write_all(&self.bytes(|draft| copier.close(any_record, draft))?)?;
        Ok(out.flush()?)
    }

    /// The records at `positions`, which have `first` others before them.
    fn render(
        &self,
        copier: &impl Copier,
        first: usize,
        positions: &[usize],
    ) -> Result<Vec<u8>, WriteError> {
        let mut cells = NewCells::default();
        self.bytes(|draft| {
            for (at, &position) in (first..).zip(positions) {
                self.new.load(self.positions, at, &mut cells);
                copier.push_record(self.index.row(position) - 1, &cells, at == 0, draft);
            }
        })
    }

    fn bytes(&self, fill: impl FnOnce(&mut Draft<'_>)) -> Result<Vec<u8>, WriteError> {
        let mut draft = Draft::new(self.source, self.charset);
        fill(&mut draft);
        draft.into_bytes()
    }
}
