//! What every command does at its start and at its end.

use crate::output::Outputs;
use anyhow::{Context, Result};
use rectsolve_job::{Report, Settings};
use std::path::Path;
use std::time::Instant;

/// Sizes the pool that reading, solving and writing share. Call it before any of them.
pub(crate) fn start_threads(settings: &Settings) -> Result<()> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(settings.threads().map_or(0, usize::from));
    pool.build_global().context("cannot start threads")
}

/// Writes `report` with the time since `start`, if there is a `path` for it.
pub(crate) fn write_report(
    outputs: &mut Outputs,
    path: Option<&Path>,
    report: &Report,
    start: Instant,
) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    let mut timed = report.clone();
    timed.seconds = Some(start.elapsed().as_micros() as f64 / 1e6);
    outputs.write(path, |out| writeln!(out, "{}", serde_json::to_string_pretty(&timed)?))
}
