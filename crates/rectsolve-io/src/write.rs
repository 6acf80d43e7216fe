//! Writes records back in their file's format, dialect and encoding.

use crate::document::Layout;
use crate::names::folded;
use crate::{Decimal, Items, WriteError, json, table};
use rayon::prelude::*;
use std::borrow::Cow;
use std::fmt::{self, Write as _};
use std::io::Write;

/// Records that one task turns into bytes.
const RECORDS_PER_TASK: usize = 4096;
/// Tasks whose bytes are held at once, so that writing needs little memory.
const TASKS_PER_BATCH: usize = 32;
/// Below 2^53 every whole `f64` is exact as an integer.
const EXACT_INTEGERS: f64 = (1_u64 << 53) as f64;

/// What a new column holds for one record.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// An empty cell, or `null`.
    Empty,
    /// The shortest digits that read back the same, with the file's decimal mark.
    Number(f64),
    /// Text, quoted or escaped as the format needs.
    Text(Cow<'a, str>),
}

/// A column, or in JSON a property, to add to each record that is written.
pub struct NewColumn<'a> {
    pub(crate) name: &'a str,
    value_at: Box<dyn Fn(usize) -> Value<'a> + Sync + 'a>,
}

impl<'a> NewColumn<'a> {
    /// A column whose value `value_at` gives for an item's position.
    pub fn new(name: &'a str, value_at: impl Fn(usize) -> Value<'a> + Sync + 'a) -> Self {
        Self { name, value_at: Box::new(value_at) }
    }
}

impl fmt::Debug for NewColumn<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NewColumn").field("name", &self.name).finish_non_exhaustive()
    }
}

/// One format's way to copy records.
pub(crate) trait Copier: Sync {
    fn opening(&self, added: &[NewColumn<'_>], any_record: bool) -> String;
    fn push_record(&self, row: usize, added: &[(&str, Value<'_>)], first: bool, out: &mut String);
    fn closing(&self, any_record: bool) -> String;
}

pub(crate) fn push_number(number: f64, decimal: Decimal, out: &mut String) {
    // Writing to a string cannot fail. `Debug` uses an exponent where `Display` writes 300 digits.
    let _ = if number.fract() == 0.0 && number.abs() < EXACT_INTEGERS {
        write!(out, "{}", number as i64)
    } else if decimal == Decimal::Comma {
        out.write_str(&format!("{number:?}").replace('.', ","))
    } else {
        write!(out, "{number:?}")
    };
}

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
        self.check_new_names(&added.iter().map(|column| column.name).collect::<Vec<_>>())?;
        match &self.document.layout {
            Layout::Table(layout) => {
                let writer = table::Writer::new(self.document, layout, self.decimal);
                self.write_with(&writer, out, positions, added)
            }
            Layout::Json(layout) => {
                self.write_with(&json::Writer::new(self.document, layout), out, positions, added)
            }
        }
    }

    /// Fails as [`write`](Self::write) would on columns with these names, so that a program can
    /// find out before it solves.
    ///
    /// # Errors
    ///
    /// If a name is taken or given twice, or the file's encoding lacks one of its characters.
    pub fn check_new_names(&self, names: &[&str]) -> Result<(), WriteError> {
        for (at, &name) in names.iter().enumerate() {
            let repeated = names[..at].iter().any(|other| folded(other) == folded(name));
            if repeated || self.document.has_column(name) {
                return Err(WriteError::ColumnExists(name.to_owned()));
            }
            self.document.charset.encode(name.to_owned())?;
        }
        Ok(())
    }

    fn write_with(
        &self,
        copier: &impl Copier,
        mut out: impl Write,
        positions: &[usize],
        added: &[NewColumn<'_>],
    ) -> Result<(), WriteError> {
        let (charset, rows) = (self.document.charset, &self.rows);
        let render = |first: usize, positions: &[usize]| {
            let (mut text, mut values) = (String::new(), Vec::new());
            for (at, &position) in (first..).zip(positions) {
                values.clear();
                values.extend(added.iter().map(|it| (it.name, (it.value_at)(position))));
                copier.push_record(rows[position] as usize, &values, at == 0, &mut text);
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
