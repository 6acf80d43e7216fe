//! The line that shows a solver's best value, bound and gap, on a terminal only.

use indicatif::{ProgressBar, ProgressStyle};
use std::time::Duration;

const TICK: Duration = Duration::from_millis(100);

/// Clears itself when it is dropped.
pub(crate) struct ProgressLine(ProgressBar);

impl ProgressLine {
    /// With a `time_limit` there is a bar, which fills as the time passes.
    pub(crate) fn start(time_limit: Option<Duration>, quiet: bool) -> Self {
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

    pub(crate) fn show(&self, elapsed: Duration, message: impl FnOnce() -> String) {
        if !self.0.is_hidden() {
            self.0.set_position(milliseconds(elapsed));
            self.0.set_message(message());
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

fn milliseconds(duration: Duration) -> u64 {
    duration.as_millis().try_into().unwrap_or(u64::MAX)
}
