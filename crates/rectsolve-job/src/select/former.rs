//! What an earlier answer chose, and in which layers.

use crate::advice::explained;
use crate::boxes::Boxes;
use crate::context::Context;
use crate::earlier::{PREFER, find_items};
use crate::note::{note, setting};
use crate::{Error, layers};
use rectsolve_columns::Answer;
use rectsolve_layers::Earlier;

/// The items of the earlier answer that are still in the input.
pub(crate) struct Former(pub(super) Vec<Earlier>);

impl Former {
    pub(crate) fn read(
        context: &Context<'_>,
        boxes: &Boxes<'_>,
        answer: &Answer<'_>,
    ) -> Result<Self, Error> {
        let (settings, column) = (context.settings, context.settings.layer_column());
        let rows = answer.marked_rows(&settings.output.selected_column);
        let mut rows = rows.map_err(|error| explained(PREFER, error))?;
        let cells = column.is_written.then(|| layers::of_answer(PREFER, answer, &column.name));
        let cells = cells.transpose()?.flatten();
        match &cells {
            Some(cells) => rows.retain(|&row| cells[row].is_some()),
            None if column.is_written && !rows.is_empty() => {
                let lacks =
                    format!("it has no column {:?}, so its rows may take any layer; ", column.name);
                context.warn(PREFER, note![lacks, setting("column_prefix"), " names another"]);
            }
            None => {}
        }
        let mut is_known = vec![false; boxes.index.len()];
        let found = rows.iter().zip(find_items(context, boxes, answer, &rows)?);
        let entries = found.filter_map(|(&row, it)| {
            let it = it.filter(|it| !std::mem::replace(&mut is_known[it.position], true))?;
            let cost =
                settings.change.move_cost.map_or(0.0, |cost| cost.of(boxes.weights[it.position]));
            let entry = Earlier::new(it.position, cells.as_ref().and_then(|cells| cells[row]));
            Some(entry.with_cost(cost).with_option_gone(it.is_option_gone))
        });
        Ok(Self(entries.collect()))
    }

    /// The positions of the rows that can be kept.
    pub(super) fn preferred(&self) -> Vec<usize> {
        self.0.iter().filter(|it| !it.is_option_gone).map(|it| it.index).collect()
    }

    /// The positions of those that are dropped or changed, where `layer_of` tells of the new answer.
    pub(super) fn moved(&self, layer_of: impl Fn(usize) -> Option<u32>) -> Vec<usize> {
        let is_kept = |it: &Earlier| layer_of(it.index).is_some_and(|layer| it.is_kept_in(layer));
        self.0.iter().filter(|it| !is_kept(it)).map(|it| it.index).collect()
    }
}
