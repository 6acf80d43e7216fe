//! Opens the files that a command reads, and says which flag would settle what is unclear.

use crate::args::{Invocation, Paths, UsageError, file_name};
use crate::interrupt;
use anyhow::{Result, anyhow, bail};
use rectsolve_io::{Answer, Document, ReadError};
use rectsolve_job::{Job, Task, Wording};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub(crate) fn refuse_two_from_standard_input(paths: &[Option<&Path>]) -> Result<()> {
    if paths.iter().flatten().filter(|path| is_standard_input(path)).count() > 1 {
        bail!(UsageError("only one file can be read from standard input".to_owned()));
    }
    Ok(())
}

/// Opens a file, or standard input for `-`, and hands it to `parse`.
pub(crate) fn read<T>(
    path: &Path,
    parse: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
) -> Result<T> {
    let parsed = if is_standard_input(path) {
        interrupt::while_waiting(|| parse(&mut io::stdin().lock()))
    } else if path.is_file() {
        File::open(path).map_err(ReadError::Io).and_then(|mut file| parse(&mut file))
    } else {
        interrupt::while_waiting(|| parse(&mut File::open(path)?))
    };
    parsed.map_err(|error| explain(path, error))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    read(path, |reader| Ok(reader.read_to_end(&mut bytes)?))?;
    Ok(bytes)
}

pub(crate) fn read_document(call: &Invocation) -> Result<Document> {
    let mut options = call.args.file.options();
    options.expected_names = call.settings.expected_names();
    read(&call.input, |reader| Document::read(reader, &options))
}

/// Reads the answer that a `job` on `document` is to check, or else to prefer.
pub(crate) fn read_answer(
    call: &Invocation,
    path: &Path,
    document: &Document,
    job: &Job<'_>,
) -> Result<Answer> {
    let added = job.added_columns();
    let names = Vec::from_iter(added.iter().map(|column| column.name.as_str()));
    read(path, |reader| match call.settings.task() {
        Task::Check => document.read_answer(job.index(), reader, &names),
        _ => document.read_earlier_answer(job.index(), reader, &names),
    })
}

/// An error with the file's name, and with the flag that settles it.
pub(crate) fn explain(path: &Path, error: ReadError) -> anyhow::Error {
    let message =
        error.worded(&file_name(path), |name, value| Paths::default().setting(name, value));
    match error {
        ReadError::UnknownEncoding(_) => UsageError(message).into(),
        _ => anyhow!(message),
    }
}

/// Fails before the search if a column that `job` adds is already in `document`.
pub(crate) fn check_new_columns(
    call: &Invocation,
    document: &Document,
    job: &Job<'_>,
) -> Result<()> {
    let added = job.added_columns();
    let mut names = Vec::new();
    for column in added.iter().filter(|column| column.is_written) {
        names.push(column.name.as_str());
        let flag = |value: &str| call.paths.setting(column.renamed_by, Some(value));
        if let Err(error) = document.check_new_names(&names) {
            bail!(error.worded(&file_name(&call.input), &column.name, flag));
        }
    }
    Ok(())
}
