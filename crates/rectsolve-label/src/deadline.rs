//! When to cut short the work that an answer normally gets even after its search has stopped.

use rectsolve_run::Run;
use std::time::Duration;

/// How long after the stop leaders are still tried and labels tidied, and how long places still
/// get their turn at all.
const GRACE: Duration = Duration::from_millis(100);
const LAST_GRACE: Duration = Duration::from_millis(400);

/// So few places are finished in no time, and their answer should not depend on the machine's load.
const FEW_PLACES: usize = 32;

trait Clock: Sync {
    fn is_over_by(&self, grace: Duration) -> bool;
}

impl Clock for Run<'_> {
    fn is_over_by(&self, grace: Duration) -> bool {
        self.overtime().is_some_and(|overtime| overtime > grace)
    }
}

/// The default never comes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Deadline<'a> {
    whole: Option<&'a dyn Clock>,
    step: Option<&'a dyn Clock>,
}

impl<'a> Deadline<'a> {
    pub(crate) fn of(run: &'a Run<'_>, places: usize) -> Self {
        Self { whole: (places > FEW_PLACES).then_some(run), step: None }
    }

    /// For a `step` of the run, with its own share of the time.
    pub(crate) fn within(self, step: &'a Run<'_>) -> Self {
        Self { step: self.whole.and(Some(step)), ..self }
    }

    /// Whether to try no more leaders, and leave labels where they are.
    pub(crate) fn is_past(&self) -> bool {
        self.whole.iter().chain(&self.step).any(|clock| clock.is_over_by(GRACE))
    }

    /// Whether to skip to the last step, which then still has some time.
    pub(crate) fn is_nearly_over(&self) -> bool {
        self.whole.is_some_and(|clock| clock.is_over_by(LAST_GRACE / 2))
    }

    /// Whether to look at no more places, unless they are required.
    pub(crate) fn is_long_past(&self) -> bool {
        self.whole.is_some_and(|clock| clock.is_over_by(LAST_GRACE))
    }
}
