//! A table's good records, as the solvers want them.

use crate::{Columns, Index, Table, Warning};

/// A table's good records, in its order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Items<'a, S> {
    /// Each item's box or point. All are finite, and none is inverted.
    pub shapes: Vec<S>,
    /// Each item's finite weight.
    pub weights: Vec<f64>,
    /// Each item's part, from 0 in order of first appearance, if any column sets parts.
    pub parts: Option<Vec<u32>>,
    /// Each item's group, from 0 in order of first appearance, if a column sets groups.
    pub groups: Option<Vec<Option<u32>>>,
    /// The positions of the items that are marked as required, in order.
    pub required: Vec<usize>,
    /// Whether y seems to run down, as in an image, and not up, as on a map.
    pub y_runs_down: bool,
    /// Which columns were used, in a few words for a person to confirm.
    pub description: String,
    /// What was left out or changed.
    pub warnings: Vec<Warning>,
    /// Each item's record.
    pub index: Index<'a>,
}

impl<'a, S> Items<'a, S> {
    pub(crate) fn empty(table: &'a dyn Table, request: &Columns) -> Self {
        Self {
            shapes: Vec::new(),
            weights: Vec::new(),
            parts: None,
            groups: None,
            required: Vec::new(),
            y_runs_down: false,
            description: "no records".to_owned(),
            warnings: Vec::new(),
            index: Index::empty(table, request),
        }
    }
}
