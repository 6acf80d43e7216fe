//! Collects a job's warnings, and passes on its progress.

use crate::values::{Thrown, list, object};
use js_sys::Function;
use rectsolve_job::{Note, Score, Watcher, Wording};
use std::ops::ControlFlow;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;
use wasm_bindgen::prelude::*;

pub(crate) struct Listener {
    /// Stops the search by returning `false`.
    on_progress: Option<Function>,
    /// What the callback threw. It waits here, as an exception would skip Rust's destructors.
    thrown: OnceLock<Thrown>,
    warnings: Mutex<Vec<Note>>,
}

impl Listener {
    pub(crate) fn new(on_progress: Option<Function>) -> Self {
        Self { on_progress, thrown: OnceLock::new(), warnings: Mutex::default() }
    }

    /// The warnings, unless the callback threw.
    pub(crate) fn finish(&self, wording: &dyn Wording) -> Result<JsValue, Thrown> {
        let warnings = self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
        let worded = || Ok(list(warnings.iter().map(|warning| warning.worded(wording))));
        self.thrown.get().cloned().map_or_else(worded, Err)
    }
}

impl Watcher for Listener {
    fn warn(&self, warning: Note) {
        self.warnings.warn(warning);
    }

    fn progress(&self, elapsed: Duration, score: Score) -> ControlFlow<()> {
        let Some(callback) = &self.on_progress else { return ControlFlow::Continue(()) };
        let progress = object([
            ("seconds", elapsed.as_secs_f64().into()),
            ("value", score.value.into()),
            ("bound", score.bound.into()),
            ("gap", score.gap().into()),
        ]);
        match callback.call1(&JsValue::UNDEFINED, &progress) {
            Ok(returned) if returned != JsValue::FALSE => return ControlFlow::Continue(()),
            Ok(_) => {}
            Err(thrown) => drop(self.thrown.set(thrown)),
        }
        ControlFlow::Break(())
    }
}
