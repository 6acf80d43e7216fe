//! Files that are written beside their destinations, and then put in place all or none.

use super::access;
use super::destination::cannot_write;
use anyhow::{Context, Result};
use std::fs::{self, File, Metadata, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::{Builder, NamedTempFile, TempDir, TempPath};

const PREFIX: &str = ".rectsolve-";
/// The name of a replaced file in the folder that keeps it.
const OLD: &str = "old";

/// Files not yet renamed, with their destinations. A signal's thread must reach them too.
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

/// Fails if no file can be put at `real`.
pub(super) fn probe(real: &Path, exists: bool) -> io::Result<()> {
    if exists {
        // A rename would ignore that the file is read-only.
        OpenOptions::new().write(true).open(real)?;
    }
    let _no_exit_meanwhile = unfinished();
    temporary_beside(real, exists).map(drop)
}

fn folder_of(real: &Path) -> &Path {
    real.parent().unwrap_or(real)
}

/// A new file gets the user's usual permissions. One that `replaces` another starts as private.
fn temporary_beside(real: &Path, replaces: bool) -> io::Result<NamedTempFile> {
    let create =
        |path: &Path| if replaces { access::create_private(path) } else { File::create_new(path) };
    Builder::new().prefix(PREFIX).make_in(folder_of(real), create)
}

/// A file that [`commit`] will move to `real`, where the `old` one is.
pub(super) fn stage(real: PathBuf, old: Option<&Metadata>) -> io::Result<File> {
    let mut files = unfinished();
    let (file, path) = temporary_beside(&real, old.is_some())?.into_parts();
    if let Some(old) = old {
        access::inherit(&file, &real, old);
    }
    files.push((path, real));
    Ok(file)
}

/// Puts every file in its place. If one cannot be, the others are taken back. A signal waits.
pub(super) fn commit() -> Result<()> {
    let mut files = unfinished();
    let (count, mut placed) = (files.len(), Vec::new());
    let outcome = files.drain(..).zip(1..).try_for_each(|((file, destination), number)| {
        let context = || cannot_write(&destination);
        let old = if number < count { keep_old(&destination).with_context(context)? } else { None };
        let renamed = file.persist(&destination).map_err(|it| it.error).with_context(context);
        if renamed.is_ok() || old.is_some() {
            placed.push((destination, old));
        }
        renamed
    });
    let Err(mut error) = outcome else { return Ok(()) };
    for (destination, old) in placed {
        match old {
            Some(folder) if fs::rename(folder.path().join(OLD), &destination).is_err() => {
                let (name, kept) = (destination.display(), folder.keep().join(OLD));
                error = error.context(format!("the old {name} is now {}", kept.display()));
            }
            Some(_) => {}
            None => _ = fs::remove_file(destination),
        }
    }
    Err(error)
}

/// Gives the file at `destination` a second name in a folder of our own, from which we may remove
/// that name whoever owns the file. Where there are no links, the file moves there.
fn keep_old(destination: &Path) -> io::Result<Option<TempDir>> {
    if !destination.is_file() {
        return Ok(None);
    }
    let folder = Builder::new().prefix(PREFIX).tempdir_in(folder_of(destination))?;
    let old = folder.path().join(OLD);
    fs::hard_link(destination, &old).or_else(|_| fs::rename(destination, &old))?;
    Ok(Some(folder))
}
