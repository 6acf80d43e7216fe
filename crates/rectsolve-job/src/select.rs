//! The task `select`.

use crate::advice::explained;
use crate::boxes::{self, Boxes};
use crate::context::{Context, Extras};
use crate::earlier::{PREFER, find_again};
use crate::score::Goal;
use crate::{Attachments, Error, Obstacles, Report, Score, Settings, open_ends, picture, rows};
use rectsolve_columns::{Answer, NewColumn, Value};
use rectsolve_mwis::{Selection, Verdict, explain, select_from};
use std::io::{self, Write};

pub(crate) struct Selected<'a> {
    pub(crate) boxes: Boxes<'a>,
    pub(crate) selection: Selection,
    obstacles: Obstacles,
    /// Of every box, if every row is asked for.
    verdicts: Option<Vec<Verdict>>,
}

impl<'a> Selected<'a> {
    pub(crate) fn solve(
        context: &Context<'_>,
        mut boxes: Boxes<'a>,
        attachments: Attachments<'_>,
    ) -> Result<Self, Error> {
        let (settings, obstacles) = (context.settings, attachments.obstacles);
        let preferred = attachments.prefer.map(|earlier| preferred(context, &boxes, &earlier));
        let preferred = preferred.transpose()?.unwrap_or_default();
        let family = boxes::family(settings, &mut boxes)?;
        context.doubt(&boxes.doubts_about_conflicts(&family));
        obstacles.doubt_parts(context, &boxes);
        let problem = boxes::problem(settings, &boxes, &family, &obstacles)?;

        let extras =
            Extras { explanations: settings.output.all, prices: settings.output.has_certificate };
        let options = context.options(Goal::MostWeight, family.len(), extras);
        let selection = select_from(&problem, &preferred, options).map_err(Error::unsolved)?;
        let verdicts = extras.explanations.then(|| explain(&problem, selection.chosen()));
        drop(problem);
        Ok(Self { boxes, selection, obstacles, verdicts })
    }

    pub(crate) fn report(&self, settings: &Settings) -> Report {
        let (selection, index) = (&self.selection, &self.boxes.index);
        let (value, bound) = (selection.weight(), selection.upper_bound());
        let score = Score::new(Goal::MostWeight, value, bound, selection.is_optimal());
        let chosen = selection.chosen().len();
        let headline = format!("selected {chosen} of {}", boxes::all_counted(index));
        Report {
            chosen: Some(chosen),
            certified_bound: settings
                .output
                .has_certificate
                .then(|| selection.certificate().bound()),
            stop: Some(selection.stop()),
            ..Report::new(headline, &self.boxes, score)
        }
    }

    pub(crate) fn new_columns<'s>(&'s self, settings: &'s Settings) -> Vec<NewColumn<'s>> {
        let Some(verdicts) = &self.verdicts else { return Vec::new() };
        let selected = NewColumn::new(&settings.output.selected_column, |position| {
            Value::Number(matches!(verdicts[position], Verdict::Chosen).into())
        });
        let blocked_by = NewColumn::new(&settings.output.blocked_by_column, |position| {
            match verdicts[position] {
                Verdict::Chosen => Value::Empty,
                Verdict::Overlaps { by } | Verdict::SharesGroup { by } => {
                    Value::Number(rows::number(&self.boxes.index, by) as f64)
                }
                Verdict::Obstructed { .. } => Value::Text("obstacle".into()),
                Verdict::OverLimit => Value::Text("limit reached".into()),
                Verdict::NotPositive => Value::Text("weight not positive".into()),
                _ => Value::Text("unblocked".into()),
            }
        });
        vec![selected, blocked_by]
    }

    pub(crate) fn draw(
        &self,
        settings: &Settings,
        title: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (value, bound) = (self.selection.weight(), self.selection.upper_bound());
        let (shapes, axes) = (&self.boxes.shapes, self.boxes.index.axes());
        let obstacles = open_ends::drawable(&self.obstacles.rects, shapes, axes);
        picture::of_boxes(settings, &self.boxes, title, |picture| {
            let picture = picture.with_obstacles(&obstacles);
            picture.write_selection(out, self.selection.chosen(), value, bound)
        })
    }
}

/// The positions of the boxes that an `earlier` answer chose.
fn preferred(
    context: &Context<'_>,
    boxes: &Boxes<'_>,
    earlier: &Answer<'_>,
) -> Result<Vec<usize>, Error> {
    let chosen = earlier.marked_rows(&context.settings.output.selected_column);
    let chosen = chosen.map_err(|error| explained(PREFER, error))?;
    Ok(find_again(context, boxes, earlier, &chosen)?.into_iter().flatten().collect())
}
