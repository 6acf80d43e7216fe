//! The placements that an answer has written: an earlier plan, or one to check.

use super::columns::placed_columns;
use super::windows::Windows;
use crate::advice::explained;
use crate::note::{note, setting};
use crate::{Error, Settings, layers};
use rectsolve_columns::Answer;
use rectsolve_columns::parts::{Fixed, ONE, quoted};

#[derive(Default)]
pub(super) struct Written {
    /// The answer's rows that are placements.
    pub(super) rows: Vec<usize>,
    /// Along x and y, the sides of each.
    pub(super) sides: [Vec<[Fixed; 2]>; 2],
    /// The layer of each, where the answer says it.
    pub(super) layers: Vec<Option<u32>>,
}

impl Written {
    /// Reads the `rows` of the answer called `subject`.
    pub(super) fn read(
        (subject, answer): (&'static str, &Answer<'_>),
        rows: Vec<usize>,
        settings: &Settings,
        input: &Windows<'_>,
    ) -> Result<Self, Error> {
        let (names, dimensions) = (placed_columns(settings, input), input.dimensions());
        let read = |at: usize| {
            let name = &names[at].name;
            match answer.sides(name, &rows, (&input.boxes.index, at % dimensions)) {
                Some(sides) => sides.map_err(|error| explained(subject, error)),
                None if rows.is_empty() => Ok(Vec::new()),
                None => {
                    let complaint =
                        format!("there is no column {}, as a plan has with this ", quoted(name));
                    Err(Error::about(subject, note![complaint, setting("column_prefix")]))
                }
            }
        };
        let mut sides = [Vec::new(), vec![[0, ONE]; rows.len()]];
        for (axis, sides) in sides.iter_mut().enumerate().take(dimensions) {
            let pairs = read(axis)?.into_iter().zip(read(axis + dimensions)?);
            *sides = pairs.map(<[Fixed; 2]>::from).collect();
        }
        let column = Some(settings.layer_column()).filter(|it| it.is_written);
        let layers =
            column.map(|it| layers::of_answer(subject, answer, &it.name)).transpose()?.flatten();
        let layers = rows.iter().map(|&row| layers.as_ref().and_then(|it| it[row])).collect();
        Ok(Self { rows, sides, layers })
    }

    /// For each row of `answer`, whether it has a start; `None` if it has no column for one.
    pub(super) fn has_starts(
        answer: &Answer<'_>,
        settings: &Settings,
        input: &Windows<'_>,
    ) -> Option<Vec<bool>> {
        let starts = answer.added(&placed_columns(settings, input)[0].name)?;
        Some(starts.iter().map(|start| !start.is_empty()).collect())
    }
}
