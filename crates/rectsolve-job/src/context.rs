//! What every task has at hand: its settings, its clock and its watcher.

use crate::note::INPUT;
use crate::score::Goal;
use crate::{Error, Note, Score, Settings, Task, Watcher, advice};
use rectsolve_columns::{ColumnError, Columns, Items, Shape, Table, Warning};
use rectsolve_run::Options;
use std::time::Duration;
use web_time::Instant;

// What is left to do after the solver, with room for a slow machine. In seconds.
/// Adding columns to a record, or finding what blocks it.
const COST_PER_EXPLAINED_RECORD: f64 = 6e-7;
/// A certificate has up to about one price a record.
const COST_PER_PRICED_RECORD: f64 = 4e-7;
const COST_PER_DRAWN_RECORD: f64 = 4e-7;

/// Which of the costlier results a task will give.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extras {
    pub(crate) explanations: bool,
    pub(crate) prices: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) settings: &'a Settings,
    watcher: &'a dyn Watcher,
    start: Instant,
    /// The part of the time limit that is the front end's.
    pub(crate) reserved: Duration,
}

impl<'a> Context<'a> {
    pub(crate) fn new(settings: &'a Settings, watcher: &'a dyn Watcher) -> Self {
        Self { settings, watcher, start: Instant::now(), reserved: Duration::ZERO }
    }

    pub(crate) fn warn(&self, subject: &'static str, warning: Note) {
        self.watcher.warn(warning.about(subject));
    }

    /// Interprets the table called `subject`, and passes on its warnings.
    pub(crate) fn read<'t, S: Shape>(
        &self,
        subject: &'static str,
        table: &'t dyn Table,
        columns: &Columns,
    ) -> Result<Items<'t, S>, Error> {
        let mut columns = columns.clone();
        if subject == INPUT {
            columns.tier.clone_from(&self.settings.constraints.tier);
            columns.also_used = self.settings.named_columns().map(str::to_owned).collect();
            columns.filled = self.settings.filled_column();
        }
        let items = self.accept(subject, Items::read(table, &columns))?;
        if subject == INPUT && matches!(self.settings.task(), Task::Select | Task::Label) {
            self.doubt(&items.doubts_about_weights());
        }
        Ok(items)
    }

    /// Passes on warnings that a default is probably not meant for the input.
    pub(crate) fn doubt(&self, doubts: &[Warning]) {
        doubts.iter().for_each(|it| self.watcher.warn(advice::warning(INPUT, it)));
    }

    pub(crate) fn accept<'t, S>(
        &self,
        subject: &'static str,
        items: Result<Items<'t, S>, ColumnError>,
    ) -> Result<Items<'t, S>, Error> {
        let items = items.map_err(|error| advice::explained_skippable(subject, error))?;
        items.warnings.iter().for_each(|it| self.watcher.warn(advice::warning(subject, it)));
        Ok(items)
    }

    /// The solver's options, with the time that reading has left and that the results for `count`
    /// items will not need.
    pub(crate) fn options(&self, goal: Goal, count: usize, extras: Extras) -> Options<'a> {
        let (solving, watcher) = (&self.settings.solving, self.watcher);
        let per_record = [
            (extras.explanations, COST_PER_EXPLAINED_RECORD),
            (extras.prices, COST_PER_PRICED_RECORD),
            (self.settings.output.is_drawn, COST_PER_DRAWN_RECORD),
        ];
        let per_record: f64 = per_record.iter().filter(|(due, _)| *due).map(|(_, it)| it).sum();
        let afterwards = Duration::from_secs_f64(per_record * count as f64);
        let not_for_solving = self.reserved.saturating_add(self.start.elapsed() + afterwards);
        let mut options = Options::default()
            .with_algorithm(solving.algorithm)
            .with_effort(solving.effort)
            .with_seed(solving.seed)
            .with_certificate_version(self.settings.output.certificate_version())
            .with_skip_certificate(!extras.prices)
            .with_interrupt(move || watcher.is_interrupted())
            .with_progress(move |progress| {
                let score = Score::new(goal, progress.value, progress.bound, false);
                watcher.progress(progress.elapsed, score)
            });
        options.threads = solving.threads;
        options.time_limit = solving.time_limit.map(|it| it.saturating_sub(not_for_solving));
        watcher.solving(options.time_limit);
        options
    }
}
