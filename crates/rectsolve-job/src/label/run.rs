//! Labels the points of a table.

use super::scene::Scene;
use super::{columns, picture};
use crate::context::{Context, Extras};
use crate::note::{INPUT, note, setting};
use crate::score::Goal;
use crate::words::counted;
use crate::{AddedColumn, Attachments, Error, Note, Report, Score, Settings};
use rectsolve_columns::{Index, Items, NewColumn, Point};
use rectsolve_label::{LabelError, Labeling, label_with};
use std::io::{self, Write};

pub(crate) struct Labeled<'a> {
    pub(crate) points: Items<'a, Point>,
    pub(crate) labeling: Labeling,
    scene: Scene,
    added: Vec<AddedColumn>,
}

impl<'a> Labeled<'a> {
    pub(crate) fn solve(
        context: &Context<'_>,
        points: Items<'a, Point>,
        attachments: Attachments<'_>,
    ) -> Result<Self, Error> {
        let scene = Scene::read(context, &points, attachments)?;
        let extras = Extras { explanations: true, prices: false };
        let options = context.options(Goal::MostWeight, points.index.len(), extras);
        let labeling = label_with(&scene.places, &scene.layout, options)
            .map_err(|error| Error::about(INPUT, named_by_rows(error, &points.index, &scene)))?;
        Ok(Self { points, labeling, scene, added: columns::added_columns(context.settings) })
    }

    /// The positions of the points that have a label.
    pub(crate) fn labeled(&self) -> impl Iterator<Item = usize> {
        let outcomes = self.labeling.outcomes();
        (0..outcomes.len()).filter(|&at| outcomes[at].is_ok())
    }

    pub(crate) fn report(&self) -> Report {
        let (labeling, labeled) = (&self.labeling, self.labeled().count());
        let (value, bound) = (labeling.weight(), labeling.upper_bound());
        let score = Score::new(Goal::MostWeight, value, bound, labeling.is_optimal());
        let total = counted(self.points.index.len(), "point", "points");
        Report {
            chosen: Some(labeled),
            stop: Some(labeling.stop()),
            ..Report::new(format!("labeled {labeled} of {total}"), &self.points, score)
        }
    }

    pub(crate) fn new_columns(&self) -> Vec<NewColumn<'_>> {
        columns::new_columns(&self.added, &self.points.index, self.labeling.outcomes())
    }

    pub(crate) fn draw(
        &self,
        settings: &Settings,
        title: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        picture::write(out, settings, title, &self.points, &self.scene, &self.labeling)
    }
}

/// The library counts places from 0, but a user knows them by row and by text.
fn named_by_rows(error: LabelError, rows: &Index<'_>, scene: &Scene) -> Note {
    /// Enough of a text to recognize it by.
    const MOST_CHARS: usize = 60;
    let name =
        |at: usize| note![format!("\"{:.MOST_CHARS$}\" in ", scene.lines[at].text), rows.place(at)];
    match error {
        LabelError::Point { index, x, y, limit, .. } => {
            note![name(index), format!(" is at ({x:e}, {y:e}), but pixels lie within ±{limit:e}")]
        }
        LabelError::Size { index, .. } => note![name(index), " is too long for a label"],
        LabelError::RequiredWithoutText { index, .. } => {
            note![rows.place(index), " is required, but it has no text"]
        }
        LabelError::RequiredObstructed { index, obstacle, .. } => note![
            name(index),
            " is required, but each of its positions meets an obstacle, such as ",
            scene.obstacles.name(obstacle),
        ],
        LabelError::RequiredBlocked { index, by, proved, .. } => {
            let outlook = match proved {
                true => note!["the required points cannot all be labeled"],
                false => note![
                    "no way was found to label all required points, though more ",
                    setting("effort"),
                    " or time may find one",
                ],
            };
            note![
                name(index),
                " is required, but so is ",
                name(by),
                ", which is in its way; ",
                outlook
            ]
        }
        error => note![error.to_string()],
    }
}
