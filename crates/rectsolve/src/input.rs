//! Opens the files that a command reads.

use crate::args::{Paths, UsageError};
use crate::interrupt;
use anyhow::{Result, bail};
use rectsolve_io::ReadError;
use rectsolve_job::Files;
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

impl Files for Paths {
    fn open<T>(
        &self,
        name: &str,
        parse: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let path = self.get(name).expect("each setting of data has brought its path");
        if is_standard_input(path) {
            interrupt::while_waiting(|| parse(&mut io::stdin().lock()))
        } else if path.is_file() {
            interrupt::indivisible(|| parse(&mut File::open(path)?))
        } else {
            interrupt::while_waiting(|| parse(&mut File::open(path)?))
        }
    }
}
