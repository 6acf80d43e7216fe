//! Writes the outputs so that a failure changes no file.
//!
//! Each regular file is written beside its destination, and all are renamed at the end. Pipes and
//! devices cannot be replaced, so they are written directly.

use crate::args::UsageError;
use anyhow::{Context, Result, bail};
use flate2::{Compression, write::GzEncoder};
use rectsolve_io::{Document, WriteError};
use rectsolve_job::Outcome;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::{NamedTempFile, TempPath};

/// Where Linux gives up on a chain of symbolic links.
const MAX_LINKS: usize = 40;
const BUFFER_BYTES: usize = 1 << 16;

/// Files not yet renamed, with their destinations. Ctrl-C's thread must reach them too.
static UNFINISHED: Mutex<Vec<(TempPath, PathBuf)>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<(TempPath, PathBuf)>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// No file is created or renamed while the result lives.
pub(crate) fn remove_unfinished_files() -> impl Sized {
    let mut files = unfinished();
    files.clear();
    files
}

pub(crate) fn is_compressed(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gz") || it == "svgz")
}

enum Destination {
    StandardOutput,
    StandardError,
    /// A pipe, a device, or a descriptor that the shell opened.
    Stream,
    /// The real path of a regular file, and the file that is there now.
    File(PathBuf, Option<Metadata>),
}

impl Destination {
    fn of(path: &Path) -> Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            match path.to_str() {
                Some("-" | "/dev/stdout" | "/dev/fd/1") => return Ok(Self::StandardOutput),
                Some("/dev/stderr" | "/dev/fd/2") => return Ok(Self::StandardError),
                _ if path.starts_with("/dev/fd") || path.starts_with("/proc") => {
                    return Ok(Self::Stream);
                }
                _ => {}
            }
            let folder = path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
            let old = match fs::symlink_metadata(&path) {
                Ok(link) if link.is_symlink() => {
                    path = folder.join(fs::read_link(&path)?);
                    continue;
                }
                Ok(found) if found.is_dir() => bail!("it is a folder"),
                Ok(found) if !found.is_file() => return Ok(Self::Stream),
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
                old => old.ok(),
            };
            let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let name = path.file_name().filter(|_| !names_folder).context("it names no file")?;
            return Ok(Self::File(folder.canonicalize()?.join(name), old));
        }
        bail!("there are too many symbolic links")
    }
}

/// The run's outputs. If it is dropped before [`commit`](Self::commit), no file has changed.
pub(crate) struct Outputs(());

impl Outputs {
    /// Finds out now, before a long search, whether the files can be written. Only the `rows` may
    /// replace one of the `inputs`.
    pub(crate) fn plan(
        rows: Option<&Path>,
        others: &[Option<&Path>],
        inputs: &[Option<&Path>],
    ) -> Result<Self> {
        let inputs = inputs.iter().flatten().filter(|path| **path != Path::new("-"));
        let inputs: Vec<_> = inputs.filter_map(|path| path.canonicalize().ok()).collect();
        let mut taken = Vec::new();
        for (at, path) in std::iter::once(&rows).chain(others).enumerate() {
            let Some(path) = path else { continue };
            let Some(file) = probe(path).with_context(|| cannot_write(path))? else { continue };
            if taken.contains(&file) {
                bail!(UsageError(format!("{} is named for two outputs", path.display())));
            }
            if at > 0 && inputs.contains(&file) {
                bail!(UsageError(format!("{} is an input, and would be lost", path.display())));
            }
            taken.push(file);
        }
        Ok(Self(()))
    }

    pub(crate) fn is_standard_output(path: &Path) -> bool {
        matches!(Destination::of(path), Ok(Destination::StandardOutput))
    }

    /// Writes one output. A reader that closes its pipe has all it wants, so that is no failure.
    pub(crate) fn write(
        &mut self,
        path: &Path,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let fill = |out: &mut dyn Write| fill(out, is_compressed(path), content);
        let written = match Destination::of(path).with_context(|| cannot_write(path))? {
            Destination::StandardOutput => fill(&mut io::stdout().lock()),
            Destination::StandardError => fill(&mut io::stderr().lock()),
            Destination::Stream => {
                OpenOptions::new().append(true).open(path).and_then(|mut it| fill(&mut it))
            }
            Destination::File(real, old) => stage(real, old.as_ref()).and_then(|mut file| {
                fill(&mut file)?;
                // A crash must not leave an empty file where there was a full one.
                if old.is_some() { file.sync_all() } else { Ok(()) }
            }),
        };
        match written {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            written => written.with_context(|| cannot_write(path)),
        }
    }

    /// Writes the records of `document` that make up an `outcome`, with their new columns.
    pub(crate) fn write_rows(
        &mut self,
        path: &Path,
        document: &Document,
        outcome: &Outcome<'_>,
    ) -> Result<()> {
        let (rows, added) = (outcome.rows(), outcome.new_columns());
        self.write(path, |out| match document.write(outcome.index(), out, &rows, &added) {
            Err(WriteError::Io(error)) => Err(error),
            written => written.map_err(io::Error::other),
        })
    }

    pub(crate) fn write_json(&mut self, path: &Path, value: &impl serde::Serialize) -> Result<()> {
        self.write(path, |out| {
            // A buffer of a known type, as the serializer writes a few bytes at a time.
            let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
            serde_json::to_writer(&mut out, value)?;
            writeln!(out)?;
            out.flush()
        })
    }

    /// Puts every file in its place.
    pub(crate) fn commit(self) -> Result<()> {
        unfinished().drain(..).try_for_each(|(file, destination)| {
            file.persist(&destination)
                .map_err(|it| it.error)
                .with_context(|| cannot_write(&destination))
        })
    }
}

impl Drop for Outputs {
    fn drop(&mut self) {
        remove_unfinished_files();
    }
}

fn cannot_write(path: &Path) -> String {
    if path == Path::new("-") {
        "cannot write to standard output".to_owned()
    } else {
        format!("cannot write {}", path.display())
    }
}

/// The real path, if it is a regular file's, once it is known that it can be replaced.
fn probe(path: &Path) -> Result<Option<PathBuf>> {
    let Destination::File(real, old) = Destination::of(path)? else { return Ok(None) };
    if old.is_some() {
        // A rename would ignore that the file is read-only.
        OpenOptions::new().write(true).open(&real)?;
    }
    let _no_exit_meanwhile = unfinished();
    temporary_beside(&real)?;
    Ok(Some(real))
}

fn temporary_beside(real: &Path) -> io::Result<NamedTempFile> {
    // Opened as any new file is, so that the user's umask decides its permissions.
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(".rectsolve-").make_in(real.parent().unwrap_or(real), create)
}

fn stage(real: PathBuf, old: Option<&Metadata>) -> io::Result<File> {
    let mut files = unfinished();
    let (file, path) = temporary_beside(&real)?.into_parts();
    if let Some(old) = old {
        // Only root may give a file away, and some file systems have no owners or modes.
        #[cfg(unix)]
        let _ = {
            use std::os::unix::fs::{MetadataExt, fchown};
            fchown(&file, Some(old.uid()), Some(old.gid()))
        };
        let _ = file.set_permissions(old.permissions());
    }
    files.push((path, real));
    Ok(file)
}

fn fill(
    out: &mut dyn Write,
    compress: bool,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        content(&mut out)?;
        out.flush()
    };
    if !compress {
        return buffered(out);
    }
    let mut encoder = GzEncoder::new(out, Compression::fast());
    buffered(&mut encoder)?;
    encoder.finish()?.flush()
}
