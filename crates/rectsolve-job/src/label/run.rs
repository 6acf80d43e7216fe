//! Labels the points of a table.

use super::faults::Faults;
use super::points::Points;
use super::scene::Scene;
use super::{columns, picture};
use crate::context::{Context, Extras};
use crate::note::INPUT;
use crate::score::Goal;
use crate::words::counted;
use crate::{AddedColumn, Attachments, Error, Report, Score, Settings};
use rectsolve_columns::{Items, NewColumn, Point};
use rectsolve_label::{Dropped, Label, Labeling, greedy, label_with};
use std::io::{self, Write};

pub(crate) struct Labeled<'a> {
    pub(crate) points: Items<'a, Point>,
    pub(crate) labeling: Labeling,
    /// The baseline, if it was asked for.
    greedy: Option<Vec<Result<Label, Dropped>>>,
    scene: Scene,
    added: Vec<AddedColumn>,
}

impl<'a> Labeled<'a> {
    pub(crate) fn solve(
        context: &Context<'_>,
        mut points: Points<'a>,
        attachments: Attachments<'_>,
    ) -> Result<Self, Error> {
        let added = columns::added_columns(context.settings, &points);
        let scene = Scene::read(context, &mut points, attachments)?;
        let (points, Scene { places, layout, .. }) = (points.items, &scene);
        let refuse = |error| {
            Error::about(INPUT, Faults { rows: &points.index, scene: &scene }.of_input(error))
        };
        let greedy = context.settings.output.beside_greedy.then(|| greedy(places, layout));
        let greedy = greedy.transpose().map_err(refuse)?;
        let extras = Extras { explanations: true, prices: false };
        let options = context.options(context.settings.change.goal(), points.index.len(), extras);
        let labeling = label_with(places, layout, options).map_err(refuse)?;
        Ok(Self { points, labeling, greedy, scene, added })
    }

    /// The positions of the points that have a label.
    pub(crate) fn labeled(&self) -> impl Iterator<Item = usize> {
        let outcomes = self.labeling.outcomes();
        (0..outcomes.len()).filter(|&at| outcomes[at].is_ok())
    }

    pub(crate) fn pixels(&self) -> Vec<Point> {
        let outcomes = self.labeling.outcomes().iter().enumerate();
        outcomes.map(|(at, outcome)| self.scene.pixel(at, outcome.as_ref().ok())).collect()
    }

    pub(crate) fn report(&self, settings: &Settings) -> Report {
        let (labeling, labeled) = (&self.labeling, self.labeled().count());
        let goal = settings.change.goal();
        let score =
            Score::new(goal, labeling.value(), labeling.upper_bound(), labeling.is_optimal());
        let total = counted(self.points.index.len(), "point", "points");
        Report {
            chosen: Some(labeled),
            weight: (goal == Goal::MostValue).then(|| labeling.weight()),
            moved: self.scene.has_earlier.then(|| labeling.moved()),
            stop: Some(labeling.stop()),
            ..Report::new(format!("labeled {labeled} of {total}"), &self.points, score)
        }
    }

    pub(crate) fn new_columns(&self) -> Vec<NewColumn<'_>> {
        self.columns_of(self.labeling.outcomes())
    }

    pub(crate) fn greedy_columns(&self) -> Option<Vec<NewColumn<'_>>> {
        self.greedy.as_ref().map(|outcomes| self.columns_of(outcomes))
    }

    fn columns_of<'s>(&'s self, outcomes: &'s [Result<Label, Dropped>]) -> Vec<NewColumn<'s>> {
        let scene = &self.scene;
        columns::new_columns(&self.added, &self.points.index, outcomes, move |at, label| {
            scene.pixel(at, label)
        })
    }

    pub(crate) fn draw(
        &self,
        settings: &Settings,
        title: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        picture::write(
            out,
            settings,
            title,
            &self.points,
            &self.scene,
            &self.labeling,
            self.greedy.as_deref(),
        )
    }
}
