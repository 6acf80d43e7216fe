//! Refuses outputs that would replace an input, or each other.

use super::destination::{Destination, cannot_write};
use super::staging;
use crate::args::UsageError;
use anyhow::{Context, Result, bail};
use same_file::Handle;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// A regular file, whichever name or descriptor leads to it.
struct Identity {
    /// Its real path, if that is known.
    path: Option<PathBuf>,
    /// `None` if it is not there yet, or cannot be read.
    handle: Option<Handle>,
}

impl Identity {
    /// Opening a pipe could wait forever, so only a regular file is opened.
    fn named(path: &Path) -> Self {
        let handle = path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        Self { path: Some(path.canonicalize().unwrap_or_else(|_| path.to_owned())), handle }
    }

    fn behind(stream: std::io::Result<Handle>) -> Self {
        let is_file = |it: &Handle| it.as_file().metadata().is_ok_and(|found| found.is_file());
        Self { path: None, handle: stream.ok().filter(is_file) }
    }

    fn of_input(path: &Path) -> Self {
        if path == Path::new("-") { Self::behind(Handle::stdin()) } else { Self::named(path) }
    }

    fn is(&self, other: &Self) -> bool {
        (self.path.is_some() && self.path == other.path)
            || (self.handle.is_some() && self.handle == other.handle)
    }

    fn is_among(&self, inputs: &[Option<&Path>]) -> bool {
        inputs.iter().flatten().any(|input| self.is(&Self::of_input(input)))
    }
}

/// Fails if a file cannot be written, or if one would be lost. Only the `rows` may replace one of
/// the `inputs`.
pub(super) fn refuse_clashes(
    rows: Option<&Path>,
    others: &[Option<&Path>],
    inputs: &[Option<&Path>],
) -> Result<()> {
    let mut taken: Vec<(Identity, Option<&Path>)> = Vec::new();
    for (at, path) in std::iter::once(&rows).chain(others).enumerate() {
        let Some(path) = *path else { continue };
        let (file, replaced) = match Destination::of(path).with_context(|| cannot_write(path))? {
            Destination::StandardOutput => (Identity::behind(Handle::stdout()), None),
            Destination::StandardError => (Identity::behind(Handle::stderr()), None),
            Destination::Stream => (Identity::named(path), None),
            Destination::File(real, old) => {
                staging::probe(&real, old.is_some()).with_context(|| cannot_write(path))?;
                (Identity::named(&real), Some(path))
            }
        };
        // Two streams into one file follow each other, and lose nothing.
        let mut twins = taken.iter().filter(|(other, _)| other.is(&file));
        if let Some(path) = twins.find_map(|(_, other)| replaced.or(*other)) {
            bail!(UsageError(format!("{} is named for two outputs", path.display())));
        }
        if at > 0 && replaced.is_some() && file.is_among(inputs) {
            bail!(would_be_lost(path));
        }
        taken.push((file, replaced));
    }
    Ok(())
}

/// Fails if the `rows` would replace one of the files to be `kept`, or a workbook among the
/// `replaceable` ones.
pub(crate) fn spare_from_rows(
    rows: &Path,
    kept: &[Option<&Path>],
    replaceable: &[Option<&Path>],
) -> Result<()> {
    let Ok(Destination::File(real, Some(_))) = Destination::of(rows) else { return Ok(()) };
    let file = Identity::named(&real);
    if file.is_among(kept) {
        bail!(would_be_lost(rows));
    }
    if file.is_among(replaceable) && is_workbook(&real) {
        bail!(UsageError(format!(
            "{} is an input workbook, whose formulas and other sheets would be lost",
            rows.display()
        )));
    }
    Ok(())
}

fn would_be_lost(path: &Path) -> UsageError {
    UsageError(format!("{} is an input, and would be lost", path.display()))
}

/// Whether the file starts as a zip archive does, perhaps under gzip.
fn is_workbook(path: &Path) -> bool {
    let is_zip = |reader: &mut dyn Read| {
        let mut start = [0; 4];
        reader.read_exact(&mut start).is_ok() && start == *b"PK\x03\x04"
    };
    File::open(path).is_ok_and(|mut file| is_zip(&mut file))
        || File::open(path).is_ok_and(|file| is_zip(&mut flate2::read::GzDecoder::new(file)))
}
