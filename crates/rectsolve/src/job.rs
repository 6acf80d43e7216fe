//! One run of a solver from the command line: its threads, its clock and its last words.

use crate::args::{OutputArgs, ProcessArgs, RunArgs};
use crate::output::{self, Outputs};
use crate::progress::ProgressLine;
use crate::report::{Goal, Report, Score};
use crate::{interrupt, message};
use anyhow::{Context, Result};
use rectsolve_io::Items;
use rectsolve_run::{Options, Stop};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

// What is left to do after the solver, with room for a slow machine. In seconds.
/// Creating and renaming files, and ending the process.
const FIXED_COST: f64 = 0.01;
/// Copying the input's text to a file and freeing it.
const COST_PER_BYTE: f64 = 3e-9;
const COST_PER_COMPRESSED_BYTE: f64 = 15e-9;
/// Adding columns to a record, or finding what blocks it.
const COST_PER_EXPLAINED_RECORD: f64 = 6e-7;
/// A certificate has up to about one price a record.
const COST_PER_PRICED_RECORD: f64 = 4e-7;
const COST_PER_DRAWN_RECORD: f64 = 4e-7;

/// Which of the costlier outputs a job will write.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extras {
    pub(crate) explanations: bool,
    pub(crate) prices: bool,
}

pub(crate) struct Job<'a> {
    run: &'a RunArgs,
    output: &'a OutputArgs,
    start: Instant,
}

/// Sizes the pool that reading, solving and writing share. Call it before any of them.
pub(crate) fn start_threads(process: &ProcessArgs) -> Result<()> {
    let threads = process.threads.map_or(0, usize::from);
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build_global()
        .context("cannot start threads")
}

impl<'a> Job<'a> {
    /// `start` is when the process began.
    pub(crate) fn start(run: &'a RunArgs, output: &'a OutputArgs, start: Instant) -> Result<Self> {
        interrupt::listen();
        start_threads(&run.process)?;
        Ok(Self { run, output, start })
    }

    /// Calls `solver` with the time that reading has left and writing will not need, under a
    /// progress line and Ctrl-C.
    pub(crate) fn solve<S, T>(
        &self,
        goal: Goal,
        items: &Items<'_, S>,
        extras: Extras,
        solver: impl FnOnce(Options<'_>) -> T,
    ) -> T {
        let not_for_solving = self.start.elapsed() + self.time_to_write(items, extras);
        let time_limit = self.run.time_limit.map(|limit| limit.saturating_sub(not_for_solving));
        let line = ProgressLine::start(time_limit, self.run.process.quiet);
        let mut options = Options::default()
            .with_algorithm(self.run.algorithm())
            .with_effort(self.run.effort())
            .with_seed(self.run.seed)
            .with_skip_certificate(!extras.prices)
            .with_progress(|progress| {
                if interrupt::requested() {
                    line.show(progress.elapsed, || "stopping; Ctrl-C again gives up".to_owned());
                    return ControlFlow::Break(());
                }
                let (value, bound) = (progress.value, progress.bound);
                line.show(progress.elapsed, || {
                    Score { goal, value, bound, optimal: false }.rounded()
                });
                ControlFlow::Continue(())
            });
        options.time_limit = time_limit;
        solver(options)
    }

    fn time_to_write<S>(&self, items: &Items<'_, S>, extras: Extras) -> Duration {
        let compressed = output::is_compressed(self.output.rows());
        let per_byte = if compressed { COST_PER_COMPRESSED_BYTE } else { COST_PER_BYTE };
        let per_record = [
            (extras.explanations, COST_PER_EXPLAINED_RECORD),
            (extras.prices, COST_PER_PRICED_RECORD),
            (self.output.svg.is_some(), COST_PER_DRAWN_RECORD),
        ];
        let per_record: f64 = per_record.iter().filter(|(due, _)| *due).map(|(_, it)| it).sum();
        let bytes = items.document().num_bytes() as f64;
        Duration::from_secs_f64(FIXED_COST + per_byte * bytes + per_record * items.len() as f64)
    }

    /// Writes the report, puts all the outputs in place, and prints the summary: `headline`, the
    /// score, the time and the columns that were used.
    pub(crate) fn finish<S>(
        &self,
        mut outputs: Outputs,
        items: &Items<'_, S>,
        headline: &str,
        report: &Report,
    ) -> Result<()> {
        report.write(&mut outputs, self.output.report.as_deref(), self.start)?;
        outputs.commit()?;
        if !self.run.process.quiet {
            let interrupted =
                if report.stop == Some(Stop::Cancelled) { ", interrupted" } else { "" };
            message::plain(format_args!(
                "{headline}: {}; {:.2} s{interrupted} ({})",
                report.score,
                self.start.elapsed().as_secs_f64(),
                items.description
            ));
        }
        Ok(())
    }
}
