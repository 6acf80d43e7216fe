//! Pairs the rows of an answer in memory with the items that they repeat.

use crate::answer::pair_up;
use crate::key::Key;
use crate::source::Source;
use crate::table::Record;
use crate::{Answer, Index, Table};

impl Index<'_> {
    /// The item in each of `records`, which count from 0. A record that comes again is none.
    #[doc(hidden)]
    pub fn items_in(&self, records: impl IntoIterator<Item = usize>) -> Vec<Option<usize>> {
        let mut is_taken = vec![false; self.len()];
        let item = |record: usize| {
            self.position(record + 1).filter(|&at| !std::mem::replace(&mut is_taken[at], true))
        };
        records.into_iter().map(item).collect()
    }

    /// For each row of `answer`, an item with the same value in every column that both tables have,
    /// but for those that a job `adds`. There is none unless the shape is among these columns. No
    /// item is given twice, and copies pair up in order.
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
        pair_up(&wanted, &self.map_records(|record| keys(record, &ours)))
    }
}

fn keys<'a>(record: &dyn Record<'a>, columns: &[usize]) -> Option<Vec<Key<'a>>> {
    Some(columns.iter().map(|&column| record.key(column).into()).collect())
}
