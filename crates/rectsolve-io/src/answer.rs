//! Reads an answer back.

use crate::matching::identical_rows;
use crate::{Document, Items, ReadError, table};
use rayon::prelude::*;
use rectsolve_columns::{Index, Place, Shape, Table};
use std::borrow::Cow;
use std::io::Read;

/// A file that [`Items::write`] wrote, or claims to be one. Its rows count from 0.
#[derive(Debug)]
pub struct Answer {
    document: Document,
    /// The columns that were asked for, and that the answer has added or filled.
    added: Vec<(String, usize)>,
    identical: Vec<Option<usize>>,
}

impl Answer {
    /// For each row, the position of an item with the same value in each of the input's columns,
    /// and in JSON the same geometry. No item is given twice, and copies pair up in order.
    pub fn positions(&self) -> &[Option<usize>] {
        &self.identical
    }

    /// A row's number and line, for a message. Takes a pass over the text before it.
    ///
    /// # Panics
    ///
    /// If there is no such row.
    pub fn place(&self, row: usize) -> Place {
        self.document.place(row)
    }

    /// Each row's text in one of the added columns; `None` if the answer lacks it, or the input
    /// has it too.
    pub fn added(&self, name: &str) -> Option<Vec<Cow<'_, str>>> {
        self.rows().added(name)
    }

    /// The rows that have 1, true or yes in the added column `name`; all, if there is none such.
    ///
    /// # Errors
    ///
    /// If a cell says neither yes nor no.
    pub fn marked_rows(&self, name: &str) -> Result<Vec<usize>, ReadError> {
        Ok(self.rows().marked_rows(name)?)
    }

    /// The same rows, as a job takes them.
    pub fn rows(&self) -> rectsolve_columns::Answer<'_> {
        rectsolve_columns::Answer::new(&self.document, &self.identical, &self.added)
    }
}

impl<S: Shape> Items<'_, S> {
    /// Reads an answer to these items. `added` names the columns that it may have besides theirs,
    /// in the order in which a table with no header has them. An empty file is an empty answer.
    ///
    /// # Errors
    ///
    /// As [`Document::read`], and if a record is malformed. A row that is not from the input is no
    /// error here: see [`Answer::positions`].
    pub fn read_answer(&self, reader: impl Read, added: &[&str]) -> Result<Answer, ReadError> {
        self.document.read_earlier_answer(&self.index, reader, added)
    }

    /// Finds some `rows` of an answer to a slightly different input: identical rows first, then
    /// rows with the same coordinates and part. No item is given twice.
    ///
    /// # Errors
    ///
    /// If some rows are not identical, and the answer lacks the columns of a shape or a part.
    pub fn find_again(
        &self,
        answer: &Answer,
        rows: &[usize],
    ) -> Result<Vec<Option<usize>>, ReadError> {
        Ok(answer.rows().find_again(rows, &self.index, &self.shapes, self.parts.as_deref())?)
    }
}

impl Document {
    /// As [`read_earlier_answer`](Self::read_earlier_answer), for an answer that is to be checked.
    ///
    /// # Errors
    ///
    /// Also if its title has a line that looks like a record, and that this document lacks.
    pub fn read_answer(
        &self,
        index: &Index<'_>,
        reader: impl Read,
        added: &[&str],
    ) -> Result<Answer, ReadError> {
        let answer = self.read_earlier_answer(index, reader, added)?;
        if let Some(layout) = answer.document.layout.table() {
            let original = self.layout.table().map(|layout| (layout, &*self.body.text));
            table::refuse_record_in_title((layout, &answer.document.body.text), original)?;
        }
        Ok(answer)
    }

    /// As [`Items::read_answer`], for the items of an `index` of this document. The answer may have
    /// any title, as one to last week's input has.
    ///
    /// # Errors
    ///
    /// As [`Items::read_answer`].
    pub fn read_earlier_answer(
        &self,
        index: &Index<'_>,
        reader: impl Read,
        added: &[&str],
    ) -> Result<Answer, ReadError> {
        let document = self.read_copy(reader)?;
        let faulty = (0..document.num_records()).into_par_iter().map_init(
            || document.record(),
            |record, row| record.load(row).err().map(|fault| (row, fault)),
        );
        if let Some((row, fault)) = faulty.find_map_first(|fault| fault) {
            return Err(ReadError::Record(Box::new(fault.at(document.place(row)))));
        }
        let mut appended = self.columns().len()..;
        let locate = |&name: &&str| {
            let filled = index.filled_by(name);
            let column = if document.is_headerless() {
                filled.or_else(|| appended.next()).filter(|&it| it < document.columns().len())
            } else {
                <dyn Table>::columns_like(&document, name).next()
            };
            Some((name.to_owned(), column.filter(|_| filled.is_some() || !self.has_column(name))?))
        };
        let added = added.iter().filter_map(locate).collect();
        let identical = identical_rows(self, index, &document);
        Ok(Answer { document, added, identical })
    }
}
