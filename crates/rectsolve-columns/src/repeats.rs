//! Pairs the rows of an answer in memory with the items that they repeat.

use crate::answer::pair_up;
use crate::key::Key;
use crate::source::Source;
use crate::table::Record;
use crate::{Answer, Index, Table};
use foldhash::HashMap;
use std::collections::VecDeque;
use std::hash::Hash;

impl Index<'_> {
    /// The item in each of `records`, which count from 0. A record that comes again is none,
    /// unless items have copies.
    #[doc(hidden)]
    pub fn items_in(&self, records: impl IntoIterator<Item = usize>) -> Vec<Option<usize>> {
        let mut is_taken = vec![false; self.len()];
        let item = |record: usize| {
            let is_free =
                |&at: &usize| !std::mem::replace(&mut is_taken[at], !self.request.has_copies);
            self.position(record + 1).filter(is_free)
        };
        records.into_iter().map(item).collect()
    }

    /// For each row of `answer`, an item with the same value in every column that both tables have,
    /// but for those that a job `adds`. There is none unless the shape is among these columns. Equal
    /// rows pair up in order.
    #[doc(hidden)]
    pub fn repeated_in(&self, answer: &dyn Table, adds: &[&str]) -> Vec<Option<usize>> {
        let shape = match &self.source {
            Source::Wkt(column) => std::slice::from_ref(column),
            source => source.number_columns(),
        };
        let shared = self.table.names().iter().enumerate().filter_map(|(ours, name)| {
            let theirs = answer.names().iter().position(|it| it == name)?;
            (!adds.contains(&name.as_str())).then_some((ours, theirs))
        });
        let (ours, theirs): (Vec<_>, Vec<_>) = shared.unzip();
        if shape.is_empty() || !shape.iter().all(|column| ours.contains(column)) {
            return vec![None; answer.num_records()];
        }
        let wanted = Answer::new(answer, &[], &[]).map_rows(|record| keys(record, &theirs));
        let found = pair_up(&wanted, &self.map_records(|record| keys(record, &ours)));
        self.with_copies(found, wanted.iter().map(Option::as_ref))
    }

    /// Where items have copies, gives each of an answer's `rows` that has `found` no item that of an
    /// equal row before it. Equal items take turns, so none gets more than its share.
    #[doc(hidden)]
    pub fn with_copies<K: Hash + Eq>(
        &self,
        mut found: Vec<Option<usize>>,
        rows: impl Iterator<Item = Option<K>>,
    ) -> Vec<Option<usize>> {
        let mut turns: HashMap<K, VecDeque<usize>> = HashMap::default();
        for (row, found) in rows.zip(&mut found).take_while(|_| self.request.has_copies) {
            let Some(queue) = row.map(|it| turns.entry(it).or_default()) else { continue };
            *found = found.or_else(|| queue.pop_front());
            queue.extend(*found);
        }
        found
    }
}

fn keys<'a>(record: &dyn Record<'a>, columns: &[usize]) -> Option<Vec<Key<'a>>> {
    Some(columns.iter().map(|&column| record.key(column).into()).collect())
}
