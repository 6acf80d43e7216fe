//! Reads an answer back, and finds its rows among the items.

use crate::json::push_canonical_members;
use crate::record::Record;
use crate::{Document, Format, Geometry, Items, Place, ReadError, Shape, Weight};
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use std::borrow::Cow;
use std::hash::Hash;
use std::io::Read;

/// A file that [`Items::write`] wrote, or claims to be one. Its rows count from 0.
#[derive(Debug)]
pub struct Answer {
    document: Document,
    /// The columns that were asked for, and that the answer has and the input lacks.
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
        let column = self.added_column(name)?;
        Some(map_rows(&self.document, |record| record.key(column)).flatten().collect())
    }

    /// The rows that have 1, true or yes in the added column `name`; all, if there is none such.
    ///
    /// # Errors
    ///
    /// If a cell says neither yes nor no.
    pub fn marked_rows(&self, name: &str) -> Result<Vec<usize>, ReadError> {
        let Some(column) = self.added_column(name) else {
            return Ok((0..self.identical.len()).collect());
        };
        let marks: Vec<_> = map_rows(&self.document, |it| it.is_marked(column)).flatten().collect();
        let mut rows = Vec::new();
        for (row, mark) in marks.into_iter().enumerate() {
            rows.extend(mark.map_err(|fault| self.document.error_at(row, fault))?.then_some(row));
        }
        Ok(rows)
    }

    fn added_column(&self, name: &str) -> Option<usize> {
        self.added.iter().find(|(found, _)| found == name).map(|&(_, column)| column)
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
        let input = self.document;
        let document = input.read_copy(reader)?;
        let faulty = (0..document.records.len()).into_par_iter().map_init(
            || Record::new(&document),
            |record, row| record.load(row).err().map(|fault| (row, fault)),
        );
        if let Some((row, fault)) = faulty.find_map_first(|fault| fault) {
            return Err(document.error_at(row, fault));
        }
        let locate = |(at, &name): (usize, &&str)| {
            let column = if document.is_headerless() {
                Some(input.columns.len() + at).filter(|&column| column < document.columns.len())
            } else {
                document.columns_like(name).next()
            };
            Some((name.to_owned(), column.filter(|_| !input.has_column(name))?))
        };
        let added = added.iter().enumerate().filter_map(locate).collect();
        let identical = self.identical_rows(&document);
        Ok(Answer { document, added, identical })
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
        let mut found: Vec<_> = rows.iter().map(|&row| answer.identical[row]).collect();
        if found.iter().all(Option::is_some) {
            return Ok(found);
        }
        let earlier = self.reread(&answer.document)?;
        let wanted = rows.iter().zip(&found).map(|(&row, found)| {
            let position = earlier.position(row + 1).filter(|_| found.is_none())?;
            Some(earlier.spot(position))
        });
        let wanted: Vec<_> = wanted.collect();
        let mut free: Vec<_> = (0..self.len()).map(|position| Some(self.spot(position))).collect();
        found.iter().flatten().for_each(|&position| free[position] = None);
        for (found, moved) in found.iter_mut().zip(pair_up(&wanted, &free)) {
            *found = found.or(moved);
        }
        Ok(found)
    }

    /// An earlier answer's shapes and parts.
    fn reread<'b>(&self, earlier: &'b Document) -> Result<Items<'b, S>, ReadError> {
        let mut columns = self.request.clone();
        (columns.weight, columns.group, columns.require) = (Weight::One, None, None);
        columns.skip_invalid = true;
        if earlier.is_headerless() && columns.geometry.names().is_empty() {
            // Added columns would spoil the count by which bare numbers are recognized.
            let mut numbered = columns.clone();
            numbered.geometry = match S::IS_POINT {
                true => Geometry::Point(["1", "2"].map(String::from)),
                false => Geometry::Corners(["1", "2", "3", "4"].map(String::from)),
            };
            return earlier.items(&columns).or_else(|_| earlier.items(&numbered));
        }
        earlier.items(&columns)
    }

    /// An item's coordinates and part. Adding zero makes the two zeros one.
    fn spot(&self, position: usize) -> ([u64; 4], &str) {
        let part = self.parts.as_ref().map(|parts| &*self.part_keys[parts[position] as usize]);
        (self.shapes[position].sides().map(|side| (side + 0.0).to_bits()), part.unwrap_or(""))
    }

    fn identical_rows(&self, answer: &Document) -> Vec<Option<usize>> {
        let input = self.document;
        let (ours, theirs): (Vec<_>, Vec<_>) = match (input.format(), answer.format()) {
            (Format::Table, Format::Table) => {
                let own: Vec<_> = (0..input.columns.len()).collect();
                let names = [input, answer].map(|document| {
                    document
                        .columns
                        .iter()
                        .map(|name| Some(name.to_lowercase()))
                        .collect::<Vec<_>>()
                });
                let same: Option<Vec<_>> = pair_up(&names[0], &names[1]).into_iter().collect();
                let Some(same) = same else { return vec![None; answer.records.len()] };
                let ours = self.map_records(|record| Some(row_content(record, &own)));
                (ours, map_rows(answer, |record| row_content(record, &same)).collect())
            }
            (Format::Table, _) | (_, Format::Table) => return vec![None; answer.records.len()],
            _ => {
                let names: HashSet<_> = input.columns.iter().map(String::as_str).collect();
                let ours = self.map_records(|record| Some(object_content(record, &names)));
                (ours, map_rows(answer, |record| object_content(record, &names)).collect())
            }
        };
        pair_up(&theirs, &ours)
    }
}

/// Applies `map` to each record; `None` for a malformed one.
fn map_rows<'a, T: Send>(
    document: &'a Document,
    map: impl Fn(&Record<'a>) -> T + Send + Sync,
) -> impl ParallelIterator<Item = Option<T>> {
    (0..document.records.len()).into_par_iter().map_init(
        move || Record::new(document),
        move |record, row| record.load(row).ok().map(|()| map(record)),
    )
}

/// The cells, each followed by a byte that UTF-8 never has.
fn row_content(record: &Record<'_>, columns: &[usize]) -> Vec<u8> {
    let mut content = Vec::with_capacity(record.cell_bytes() + columns.len());
    for &column in columns {
        content.extend_from_slice(record.text(column).as_bytes());
        content.push(0xff);
    }
    content
}

fn object_content(record: &Record<'_>, columns: &HashSet<&str>) -> Vec<u8> {
    let properties = record.properties.iter().filter(|(name, _)| columns.contains(&**name));
    let mut content = String::new();
    push_canonical_members(properties.map(|(name, value)| (name, *value)).collect(), &mut content);
    push_canonical_members(record.feature.clone(), &mut content);
    content.into_bytes()
}

/// For each wanted key, the position of an equal offered one that no earlier key took.
fn pair_up<K: Hash + Eq>(wanted: &[Option<K>], offered: &[Option<K>]) -> Vec<Option<usize>> {
    // Each key leads to a chain of the positions that want it, in order.
    let mut first = HashMap::with_capacity_and_hasher(wanted.len(), Default::default());
    let mut next = vec![None; wanted.len()];
    for (at, key) in wanted.iter().enumerate().rev() {
        next[at] = key.as_ref().and_then(|key| first.insert(key, Some(at)).flatten());
    }
    let mut found = vec![None; wanted.len()];
    for (position, key) in offered.iter().enumerate() {
        if let Some(waiting) = key.as_ref().and_then(|key| first.get_mut(key))
            && let Some(at) = *waiting
        {
            found[at] = Some(position);
            *waiting = next[at];
        }
    }
    found
}
