//! Writes records back in their file's format, dialect and encoding.

use crate::copier::Copier;
use crate::document::Layout;
use crate::{Document, Items, WriteError, json, table};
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
    /// go out in large blocks, so `out` needs no buffer. They are never compressed.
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
    /// As [`Items::write`], for the items of an `index` of this document.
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
        self.check_new_names(&added.iter().map(|column| column.name()).collect::<Vec<_>>())?;
        match &self.layout {
            Layout::Table(layout) => {
                let writer = table::Writer::new(&self.body, layout, index.decimal());
                self.write_with(&writer, index, out, positions, added)
            }
            Layout::Json(layout) => self.write_with(
                &json::Writer::new(&self.body, layout),
                index,
                out,
                positions,
                added,
            ),
        }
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

    fn write_with(
        &self,
        copier: &impl Copier,
        index: &Index<'_>,
        mut out: impl Write,
        positions: &[usize],
        added: &[NewColumn<'_>],
    ) -> Result<(), WriteError> {
        let charset = self.charset;
        let render = |first: usize, positions: &[usize]| {
            let (mut text, mut values) = (String::new(), Vec::new());
            for (at, &position) in (first..).zip(positions) {
                values.clear();
                values.extend(added.iter().map(|it| (it.name(), it.value(position))));
                copier.push_record(index.row(position) - 1, &values, at == 0, &mut text);
            }
            charset.encode(text)
        };
        out.write_all(charset.byte_order_mark())?;
        out.write_all(&charset.encode(copier.opening(added, !positions.is_empty()))?)?;
        let batch_size = RECORDS_PER_TASK * TASKS_PER_BATCH;
        for (first, batch) in (0..).step_by(batch_size).zip(positions.chunks(batch_size)) {
            let tasks = batch.par_chunks(RECORDS_PER_TASK).enumerate();
            let blocks: Vec<_> =
                tasks.map(|(task, chunk)| render(first + task * RECORDS_PER_TASK, chunk)).collect();
            for block in blocks {
                out.write_all(&block?)?;
            }
        }
        out.write_all(&charset.encode(copier.closing(!positions.is_empty()))?)?;
        Ok(out.flush()?)
    }
}
