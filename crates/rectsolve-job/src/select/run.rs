//! From the boxes to a selection, and from that to columns, a report and a picture.

use super::Former;
use super::in_layers::{in_layers, unsolved};
use crate::boxes::{self, Boxes};
use crate::context::{Context, Extras};
use crate::score::Goal;
use crate::{AddedColumn, Attachments, Error, Obstacles, Report, Score, Settings};
use crate::{open_ends, picture, rows};
use rectsolve_columns::{NewColumn, Value};
use rectsolve_layers::{LayerProblem, Layering, keep_more, select_in_layers};
use rectsolve_mwis::{Algorithm, Options, Problem, Selection, Stop, Verdict, select_from};
use rectsolve_run::Run;
use std::io::{self, Write};

/// The answer of one of the two solvers.
pub(crate) enum Found {
    Plain(Selection),
    InLayers(Layering),
}

impl Found {
    pub(crate) fn chosen(&self) -> &[usize] {
        match self {
            Self::Plain(selection) => selection.chosen(),
            Self::InLayers(layering) => layering.chosen(),
        }
    }

    fn layer_of(&self, position: usize) -> Option<u32> {
        let at = self.chosen().binary_search(&position).ok()?;
        Some(if let Self::InLayers(layering) = self { layering.layers()[at] } else { 0 })
    }

    fn score(&self, goal: Goal) -> Score {
        match self {
            Self::Plain(it) => Score::new(goal, it.weight(), it.upper_bound(), it.is_optimal()),
            Self::InLayers(it) => {
                Score::new(goal, it.tally().value, it.upper_bound(), it.is_optimal())
            }
        }
    }
}

pub(crate) struct Selected<'a> {
    pub(crate) boxes: Boxes<'a>,
    pub(crate) found: Found,
    obstacles: Obstacles,
    layer_column: AddedColumn,
    /// Of every box, if every row is asked for.
    verdicts: Option<Vec<Verdict>>,
    /// The positions that are dropped or changed, if there is an earlier answer.
    moved: Option<Vec<usize>>,
}

/// The columns that a selection may add, in order.
pub(crate) fn added_columns(settings: &Settings) -> Vec<AddedColumn> {
    let layer = Some(settings.layer_column()).filter(|it| it.is_written);
    layer.into_iter().chain(settings.output.reasons()).collect()
}

impl<'a> Selected<'a> {
    pub(crate) fn solve(
        context: &Context<'_>,
        mut boxes: Boxes<'a>,
        attachments: Attachments<'_>,
    ) -> Result<Self, Error> {
        let (settings, obstacles) = (context.settings, attachments.obstacles);
        let earlier =
            attachments.prefer.map(|it| Former::read(context, &boxes, &it)).transpose()?;
        if earlier.is_none() {
            // Ids that tomorrow's job would refuse are best refused today.
            crate::earlier::ids(settings, &boxes)?;
        }
        let family = boxes::family(settings, &mut boxes)?;
        context.doubt(&boxes.doubts_about_conflicts(&family));
        obstacles.doubt_parts(context, &boxes);

        let all = settings.output.all;
        let extras = Extras {
            explanations: all || settings.needs_layers(),
            prices: settings.output.has_certificate,
        };
        let options = || context.options(settings.change.goal(), family.len(), extras);
        let (found, verdicts) = if settings.needs_layers() {
            let problem = in_layers(settings, &boxes, &family, &obstacles, earlier.as_ref())?;
            let it = select_in_layers(&problem, options())
                .map_err(|it| unsolved(it, &problem, &boxes))?;
            let verdicts =
                all.then(|| rectsolve_layers::explain(&problem, it.chosen(), it.layers()));
            (Found::InLayers(it), verdicts)
        } else {
            let problem = boxes::problem(settings, &boxes, &family, &obstacles)?;
            let it = select_plain(&problem, earlier.as_ref(), options())?;
            let verdicts = all.then(|| rectsolve_mwis::explain(&problem, it.chosen()));
            (Found::Plain(it), verdicts)
        };
        let moved = earlier.map(|earlier| earlier.moved(|position| found.layer_of(position)));
        Ok(Self { boxes, found, obstacles, layer_column: settings.layer_column(), verdicts, moved })
    }

    pub(crate) fn report(&self, settings: &Settings) -> Report {
        let (chosen, goal) = (self.found.chosen().len(), settings.change.goal());
        let (weight, certified, stop) = match &self.found {
            Found::Plain(it) => (it.weight(), it.certificate().bound(), it.stop()),
            Found::InLayers(it) => (it.tally().weight, it.certificate().bound(), it.stop()),
        };
        let headline = format!("selected {chosen} of {}", boxes::all_counted(&self.boxes.index));
        Report {
            chosen: Some(chosen),
            weight: (goal == Goal::MostValue).then_some(weight),
            moved: self.moved.as_ref().map(Vec::len),
            certified_bound: settings.output.has_certificate.then_some(certified),
            stop: Some(stop),
            ..Report::new(headline, &self.boxes, self.found.score(goal))
        }
    }

    pub(crate) fn new_columns<'s>(&'s self, settings: &'s Settings) -> Vec<NewColumn<'s>> {
        let layer = NewColumn::new(&self.layer_column.name, |position| {
            self.found.layer_of(position).map_or(Value::Empty, |it| Value::Number(it.into()))
        });
        let layer = self.layer_column.is_written.then_some(layer);
        let Some(verdicts) = &self.verdicts else { return layer.into_iter().collect() };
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
        layer.into_iter().chain([selected, blocked_by]).collect()
    }

    pub(crate) fn draw(
        &self,
        settings: &Settings,
        title: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (score, count) = (self.found.score(settings.change.goal()), self.boxes.index.len());
        let (shapes, axes) = (&self.boxes.shapes, self.boxes.index.axes());
        let in_parts = self.obstacles.in_parts(settings, &self.boxes).unwrap_or_default();
        let (obstacles, parts): (Vec<_>, Vec<_>) =
            in_parts.into_iter().map(|(at, part)| (self.obstacles.rects[at], part)).unzip();
        let obstacles = open_ends::drawable(&obstacles, shapes, axes);
        let layers = Vec::from_iter((0..count).map(|at| self.found.layer_of(at).unwrap_or(0)));
        let mut is_moved = vec![false; count];
        self.moved.iter().flatten().for_each(|&position| is_moved[position] = true);
        picture::of_boxes(settings, &self.boxes, title, |picture| {
            let mut picture = picture.with_obstacles(&obstacles).with_obstacle_parts(&parts);
            if self.layer_column.is_written {
                picture = picture.with_layers(&layers);
            }
            if self.moved.is_some() {
                picture = picture.with_moved(&is_moved);
            }
            if score.goal == Goal::MostValue {
                picture = picture.with_costs();
            }
            picture.write_selection(out, self.found.chosen(), score.value, score.bound)
        })
    }
}

/// In one layer, where a move costs nothing and only breaks ties.
fn select_plain(
    problem: &Problem<'_>,
    earlier: Option<&Former>,
    options: Options<'_>,
) -> Result<Selection, Error> {
    let preferred = earlier.map_or_else(Vec::new, Former::preferred);
    let (is_auto, mut ties) = (options.algorithm == Algorithm::Auto, Options::default());
    ties.threads = options.threads;
    let selection = select_from(problem, &preferred, options).map_err(Error::unsolved)?;
    let is_dropped = |position: &usize| selection.chosen().binary_search(position).is_err();
    let is_open = is_auto && selection.stop() == Stop::Finished && preferred.iter().any(is_dropped);
    let in_one = earlier.filter(|_| is_open).and_then(|earlier| {
        LayerProblem::new(problem.clone(), 1).and_then(|it| it.with_earlier(&earlier.0)).ok()
    });
    let Some(in_one) = in_one else { return Ok(selection) };
    let chosen = Run::start(ties, |run| keep_more(&in_one, selection.chosen(), run));
    Ok(selection.with_chosen(chosen))
}
