//! An answer as the bindings bring it: one to check, or an earlier one to prefer.

use crate::Job;
use rectsolve_columns::{Answer, Table};

/// The rows of an answer in memory.
#[derive(Debug)]
pub struct Rows<T> {
    table: T,
    /// The input's record that each row repeats, from 0; `None` where their values must tell.
    origins: Option<Vec<usize>>,
    added: Vec<(String, usize)>,
    positions: Vec<Option<usize>>,
}

impl<T: Table> Rows<T> {
    /// `added` has the name and the column in `table` of each column that a job may have added.
    pub fn new(table: T, origins: Option<Vec<usize>>, added: Vec<(String, usize)>) -> Self {
        Self { table, origins, added, positions: Vec::new() }
    }

    /// The same rows, with the items of `job` that they repeat.
    pub fn answer_to(&mut self, job: &Job<'_>) -> Answer<'_> {
        self.positions = match &self.origins {
            Some(origins) => job.index().items_in(origins.iter().copied()),
            None => {
                let added = job.added_columns();
                let names = Vec::from_iter(added.iter().map(|it| it.name.as_str()));
                job.index().repeated_in(&self.table, &names)
            }
        };
        Answer::new(&self.table, &self.positions, &self.added)
    }
}
