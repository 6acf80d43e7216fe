//! Thread pools, each lent to one job at a time.
//!
//! Rayon's global pool will not do. A forked child would wait forever for its threads, and jobs
//! from several Python threads would take up one another's work and overrun their limits.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::num::NonZeroUsize;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Starting threads costs more than a small job, so some pools are kept.
const MOST_IDLE: usize = 8;

static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

pub(crate) struct Pool {
    process: u32,
    size: Option<NonZeroUsize>,
    pub(crate) threads: ThreadPool,
}

/// Python forks only while it holds its lock, so no child finds this one taken.
fn idle(_attached: Python<'_>) -> MutexGuard<'static, Vec<Pool>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    /// A pool of `size` threads, or of one for each core.
    pub(crate) fn lend(py: Python<'_>, size: Option<NonZeroUsize>) -> PyResult<Self> {
        let (process, mut idle) = (std::process::id(), idle(py));
        // A parent's pools have no threads here, and dropping them would signal to those.
        idle.extract_if(.., |pool| pool.process != process).for_each(std::mem::forget);
        if let Some(at) = idle.iter().rposition(|pool| pool.size == size) {
            return Ok(idle.remove(at));
        }
        let threads = ThreadPoolBuilder::new().num_threads(size.map_or(0, usize::from)).build();
        let failed = |error| PyRuntimeError::new_err(format!("cannot start threads: {error}"));
        Ok(Self { process, size, threads: threads.map_err(failed)? })
    }

    pub(crate) fn give_back(self, py: Python<'_>) {
        let mut idle = idle(py);
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }
}
