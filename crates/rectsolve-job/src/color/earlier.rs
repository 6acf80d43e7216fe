//! The colors that an earlier answer gave.

use crate::advice::explained;
use crate::boxes::Boxes;
use crate::context::Context;
use crate::earlier::{PREFER, find_again};
use crate::note::{note, setting};
use crate::{Error, layers};
use rectsolve_color::ColoringProblemBuilder;
use rectsolve_columns::Answer;
use std::collections::HashMap;

pub(super) struct Earlier {
    /// For each of today's items.
    colors: Vec<Option<u32>>,
    /// The highest color in each of today's parts, counting the rows that have gone.
    highest: HashMap<u32, u32>,
}

impl Earlier {
    pub(super) fn read(
        context: &Context<'_>,
        boxes: &Boxes<'_>,
        answer: &Answer<'_>,
    ) -> Result<Self, Error> {
        let column = context.settings.color_column().name;
        let cells = layers::of_answer(PREFER, answer, &column)?;
        let cells = cells.or_else(|| answer.positions().is_empty().then(Vec::new));
        let cells = cells.ok_or_else(|| no_column(PREFER, &column))?;
        let rows = Vec::from_iter((0..cells.len()).filter(|&row| cells[row].is_some()));
        let mut colors = vec![None; boxes.index.len()];
        for (&row, position) in rows.iter().zip(find_again(context, boxes, answer, &rows)?) {
            position.into_iter().for_each(|position| colors[position] = cells[row]);
        }
        let parts = answer.parts_among(boxes).map_err(|error| explained(PREFER, error))?;
        let mut highest = HashMap::new();
        for (part, color) in parts.into_iter().zip(cells).filter_map(|(part, it)| part.zip(it)) {
            highest.entry(part).and_modify(|it| *it = color.max(*it)).or_insert(color);
        }
        Ok(Self { colors, highest })
    }

    /// An item that has come from another part cannot bring a color that its new part lacks.
    pub(super) fn add_to<'a>(
        &self,
        rules: ColoringProblemBuilder<'a>,
        boxes: &Boxes<'_>,
    ) -> ColoringProblemBuilder<'a> {
        let part = |at: usize| boxes.parts.as_ref().map_or(0, |parts| parts[at]);
        let exists = |at, color| self.highest.get(&part(at)).is_some_and(|&it| color <= it);
        let colors = self.colors.iter().enumerate().map(|(at, it)| it.filter(|&it| exists(at, it)));
        rules.with_earlier(Vec::from_iter(colors)).with_departed(self.highest.clone())
    }

    /// For each item, whether it had a color and has another in `colors`.
    pub(super) fn moved(&self, colors: &[u32]) -> Vec<bool> {
        self.colors.iter().zip(colors).map(|(old, &new)| old.is_some_and(|it| it != new)).collect()
    }
}

/// The answer called `subject` lacks the `column` of colors.
pub(crate) fn no_column(subject: &'static str, column: &str) -> Error {
    let complaint = format!("there is no column {column:?}; ");
    Error::about(subject, note![complaint, setting("color_column"), " names another"])
}
