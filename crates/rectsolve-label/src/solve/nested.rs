//! A run inside another.

use crate::{Options, Progress};
use rectsolve_run::Run;
use std::ops::ControlFlow;
use std::time::Duration;

/// Options for a step that gets `share` of the time that is left, and stops when `run` does.
/// `hear` is told of its progress, and may stop it too.
pub(super) fn options<'a>(
    run: &'a Run<'_>,
    share: f64,
    mut hear: impl FnMut(&Progress) -> ControlFlow<()> + Send + 'a,
) -> Options<'a> {
    let mut options = Options::default()
        .with_effort(run.effort)
        .with_seed(run.seed)
        .with_skip_certificate(true)
        .with_progress(move |progress| {
            hear(progress)?;
            if run.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    // The longest durations do not survive a trip through floating point.
    let part =
        |left: Duration| Duration::try_from_secs_f64(left.as_secs_f64() * share).unwrap_or(left);
    options.time_limit = run.remaining().map(part);
    options
}

/// For a step whose progress is not the run's.
pub(super) fn unheard(_: &Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}
