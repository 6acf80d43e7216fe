//! What a front end hears while a job runs.

use crate::{Note, Score};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Hears of a job as it runs, from any thread. `()` ignores everything.
pub trait Watcher: Sync {
    /// Something is probably not as the user meant it.
    fn warn(&self, _warning: Note) {}

    /// The solver starts, with what is left for it of the time limit.
    fn solving(&self, _time_limit: Option<Duration>) {}

    /// Comes about twenty times a second, once there is an answer. [`ControlFlow::Break`] ends the
    /// search with the best answer so far.
    fn progress(&self, _elapsed: Duration, _score: Score) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Whether to end with the best answer so far, or the quickest if there is none yet. It is
    /// asked very often, so it should only read a flag.
    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Watcher for () {}

/// Collects the warnings.
impl Watcher for Mutex<Vec<Note>> {
    fn warn(&self, warning: Note) {
        self.lock().unwrap_or_else(PoisonError::into_inner).push(warning);
    }
}
