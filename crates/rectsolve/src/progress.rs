//! Shows a running job: its warnings, and on a terminal its best value, bound and gap.

use crate::args::Paths;
use crate::{interrupt, message};
use indicatif::{ProgressBar, ProgressStyle};
use rectsolve_job::{Note, Score, Watcher};
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::Duration;

const TICK: Duration = Duration::from_millis(100);

pub(crate) struct Terminal<'a> {
    paths: &'a Paths,
    quiet: bool,
    line: OnceLock<ProgressLine>,
}

impl<'a> Terminal<'a> {
    pub(crate) fn new(paths: &'a Paths, quiet: bool) -> Self {
        Self { paths, quiet, line: OnceLock::new() }
    }

    /// Removes the progress line.
    pub(crate) fn clear(&self) {
        self.line.get().into_iter().for_each(|line| line.0.finish_and_clear());
    }
}

impl Watcher for Terminal<'_> {
    fn warn(&self, warning: Note) {
        let print = || message::warning(warning.worded(self.paths));
        self.line.get().map_or_else(print, |line| line.0.suspend(print));
    }

    fn solving(&self, time_limit: Option<Duration>) {
        self.line.get_or_init(|| ProgressLine::start(time_limit, self.quiet));
    }

    fn progress(&self, elapsed: Duration, score: Score) -> ControlFlow<()> {
        let stopping = interrupt::requested();
        if let Some(line) = self.line.get() {
            line.show(elapsed, || match stopping {
                true => "stopping; Ctrl-C again gives up".to_owned(),
                false => score.rounded(),
            });
        }
        if stopping { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn is_interrupted(&self) -> bool {
        interrupt::requested()
    }
}

struct ProgressLine(ProgressBar);

impl ProgressLine {
    /// With a `time_limit` there is a bar, which fills as the time passes.
    fn start(time_limit: Option<Duration>, quiet: bool) -> Self {
        let bar = if quiet { ProgressBar::hidden() } else { ProgressBar::no_length() };
        if !bar.is_hidden() {
            // Not padded to the width, or the echo of Ctrl-C would wrap and leave the line behind.
            let template = match time_limit {
                Some(_) => "{spinner} {elapsed:>3} [{bar:16}] {msg}",
                None => "{spinner} {elapsed:>3} {msg}",
            };
            let style = ProgressStyle::with_template(template).expect("the template is valid");
            bar.set_style(style.progress_chars("=> "));
            bar.set_length(milliseconds(time_limit.unwrap_or_default()));
            bar.set_message("looking for a first answer");
            bar.enable_steady_tick(TICK);
        }
        Self(bar)
    }

    fn show(&self, elapsed: Duration, message: impl FnOnce() -> String) {
        if !self.0.is_hidden() {
            self.0.set_position(milliseconds(elapsed));
            self.0.set_message(message());
        }
    }
}

fn milliseconds(duration: Duration) -> u64 {
    duration.as_millis().try_into().unwrap_or(u64::MAX)
}
