//! Reads the files that a job takes besides its input and an earlier answer.

use crate::args::Invocation;
use crate::input;
use anyhow::Result;
use rectsolve_io::{Document, ReadError, ReadOptions};
use rectsolve_job::{Attachments, ObstacleShapes, Obstacles, Watcher};
use std::path::Path;

pub(crate) fn read<'a>(call: &Invocation, watcher: &dyn Watcher) -> Result<Attachments<'a>> {
    let mut attachments = Attachments::default();
    attachments.font = call.paths.get("font").map(input::read_bytes).transpose()?;
    if let Some(path) = call.paths.get("obstacles") {
        let names = Obstacles::expected_names(&call.settings);
        attachments.obstacles = read_beside(call, path, names, |document| {
            Ok(Obstacles::read(document, &call.settings, watcher)?)
        })?;
    }
    if let Some(path) = call.paths.get("obstacle_shapes") {
        attachments.obstacle_shapes = read_beside(call, path, &[], |document| {
            Ok(ObstacleShapes::read(document, &call.settings, watcher)?)
        })?;
    }
    Ok(attachments)
}

/// Reads a file whose header may have `names`. It speaks for itself, since it need not be written
/// as the input is. Only where it cannot do the input's flags apply, but a workbook that has the named
/// sheet is always read there.
fn read_beside<T>(
    call: &Invocation,
    path: &Path,
    names: &[String],
    interpret: impl Fn(&Document) -> Result<T>,
) -> Result<T> {
    let bytes = input::read_bytes(path)?;
    let flags = call.args.file.options();
    let attempt = |mut options: ReadOptions| {
        options.expected_names = names.to_vec();
        options.sheet.clone_from(&flags.sheet);
        let mut document = Document::read(&bytes[..], &options);
        if matches!(document, Err(ReadError::NoSuchSheet { .. })) {
            options.sheet = None;
            document = Document::read(&bytes[..], &options);
        }
        interpret(&document.map_err(|it| input::explain(path, it))?)
    };
    attempt(ReadOptions::default()).or_else(|first| attempt(flags.clone()).map_err(|_| first))
}
