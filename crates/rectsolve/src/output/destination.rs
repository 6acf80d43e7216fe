//! What an output's path leads to.

use anyhow::{Context, Result, bail};
use std::fs::{self, Metadata};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// Where Linux gives up on a chain of symbolic links.
const MAX_LINKS: usize = 40;

pub(crate) fn is_compressed(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gz") || it == "svgz")
}

pub(super) enum Destination {
    StandardOutput,
    StandardError,
    /// A pipe, a device, or a descriptor that the shell opened.
    Stream,
    /// The real path of a regular file, and the file that is there now.
    File(PathBuf, Option<Metadata>),
}

impl Destination {
    pub(super) fn of(path: &Path) -> Result<Self> {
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

pub(super) fn cannot_write(path: &Path) -> String {
    if path == Path::new("-") {
        "cannot write to standard output".to_owned()
    } else {
        format!("cannot write {}", path.display())
    }
}
