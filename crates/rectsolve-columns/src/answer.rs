//! An answer's own columns, and finding its rows among the items.

use crate::key::Key;
use crate::table::Record;
use crate::{ColumnError, Geometry, Index, Items, Place, Shape, Table, Weight};
use foldhash::HashMap;
use rayon::prelude::*;
use std::borrow::Cow;
use std::hash::Hash;

/// Rows that a job gave for some items, or claims to have given. They count from 0.
#[derive(Clone, Copy, Debug)]
pub struct Answer<'a> {
    pub(crate) table: &'a dyn Table,
    positions: &'a [Option<usize>],
    added: &'a [(String, usize)],
}

impl<'a> Answer<'a> {
    /// For each row, `positions` has the item that it repeats. `added` has the name and the column
    /// in `table` of each column that the job added. A table with no columns will do for an answer
    /// that is only its positions.
    pub fn new(
        table: &'a dyn Table,
        positions: &'a [Option<usize>],
        added: &'a [(String, usize)],
    ) -> Self {
        Self { table, positions, added }
    }

    /// For each row, the position of the item that it repeats.
    pub fn positions(&self) -> &'a [Option<usize>] {
        self.positions
    }

    /// Where a row is, for a message. In a file it takes a pass over the text before it.
    pub fn place(&self, row: usize) -> Place {
        self.table.place(row)
    }

    /// Each row's text in one of the added columns; `None` if the answer lacks it.
    pub fn added(&self, name: &str) -> Option<Vec<Cow<'a, str>>> {
        let column = self.added_column(name)?;
        Some(self.map_rows(|record| record.key(column).into_text()))
    }

    /// The rows that have 1, true or yes in the added column `name`; all, if there is none such.
    ///
    /// # Errors
    ///
    /// If a cell says neither yes nor no.
    pub fn marked_rows(&self, name: &str) -> Result<Vec<usize>, ColumnError> {
        let Some(column) = self.added_column(name) else {
            return Ok((0..self.positions.len()).collect());
        };
        let mut rows = Vec::new();
        for (row, mark) in self.map_rows(|it| it.is_marked(column)).into_iter().enumerate() {
            rows.extend(mark.map_err(|fault| self.table.error_at(row, fault))?.then_some(row));
        }
        Ok(rows)
    }

    /// Finds some `rows` of an answer to a slightly different input among the items of `index`,
    /// which have these `shapes` and `parts`: identical rows first, then rows with the same
    /// coordinates and part. No item is given twice.
    ///
    /// # Errors
    ///
    /// If some rows are not identical, and the answer lacks the columns of a shape or a part.
    pub fn find_again<S: Shape>(
        &self,
        rows: &[usize],
        index: &Index<'_>,
        shapes: &[S],
        parts: Option<&[u32]>,
    ) -> Result<Vec<Option<usize>>, ColumnError> {
        let mut found: Vec<_> = rows.iter().map(|&row| self.positions[row]).collect();
        if found.iter().all(Option::is_some) {
            return Ok(found);
        }
        let earlier: Items<'_, S> = self.reread(index)?;
        let (our_keys, their_keys) = (index.part_keys(), earlier.index.part_keys());
        let wanted = rows.iter().zip(&found).map(|(&row, found)| {
            let position = earlier.index.position(row + 1).filter(|_| found.is_none())?;
            Some(spot(position, &earlier.shapes, earlier.parts.as_deref(), &their_keys))
        });
        let wanted: Vec<_> = wanted.collect();
        let spots = (0..index.len()).map(|position| spot(position, shapes, parts, &our_keys));
        let mut free: Vec<_> = spots.map(Some).collect();
        found.iter().flatten().for_each(|&position| free[position] = None);
        for (found, moved) in found.iter_mut().zip(pair_up(&wanted, &free)) {
            *found = found.or(moved);
        }
        Ok(found)
    }

    /// The answer's own shapes and parts.
    pub(crate) fn reread<S: Shape>(&self, index: &Index<'_>) -> Result<Items<'a, S>, ColumnError> {
        let mut columns = index.request.clone();
        (columns.weight, columns.group, columns.require) = (Weight::One, None, None);
        (columns.tier, columns.measures) = (None, Vec::new());
        (columns.skip_invalid, columns.date_order) = (true, index.date_order());
        let items = Items::read(self.table, &columns);
        if items.is_ok() || !self.table.is_headerless() || !columns.geometry.names().is_empty() {
            return items;
        }
        // Added columns spoil the count by which bare numbers are recognized.
        columns.geometry = match S::IS_POINT {
            true => Geometry::Point(["1", "2"].map(String::from)),
            false => Geometry::Corners(["1", "2", "3", "4"].map(String::from)),
        };
        Items::read(self.table, &columns)
    }

    pub(crate) fn added_column(&self, name: &str) -> Option<usize> {
        self.added.iter().find(|(found, _)| found == name).map(|&(_, column)| column)
    }

    /// Applies `map` to each row, in parallel. All are well-formed.
    pub(crate) fn map_rows<T: Send>(&self, map: impl Fn(&dyn Record<'a>) -> T + Sync) -> Vec<T> {
        let table = self.table;
        let rows = (0..table.num_records()).into_par_iter();
        let mapped = rows.map_init(
            || table.record(),
            |record, row| record.load(row).ok().map(|()| map(&**record)),
        );
        mapped.flatten().collect()
    }
}

/// An item's coordinates and part. Adding zero makes the two zeros one.
pub(crate) fn spot<'a, S: Shape>(
    position: usize,
    shapes: &[S],
    parts: Option<&[u32]>,
    keys: &'a [Vec<Key<'a>>],
) -> ([u64; 4], &'a [Key<'a>]) {
    let part = parts.map_or(&[][..], |parts| &keys[parts[position] as usize]);
    (shapes[position].sides().map(|side| (side + 0.0).to_bits()), part)
}

/// For each wanted key, the position of an equal offered one that no earlier key took.
pub fn pair_up<K: Hash + Eq>(wanted: &[Option<K>], offered: &[Option<K>]) -> Vec<Option<usize>> {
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
