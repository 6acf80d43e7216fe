//! A run's outputs, from the first look at their paths to the last rename.

use super::clashes::refuse_clashes;
use super::destination::{Destination, cannot_write, is_compressed};
use super::staging::{self, remove_unfinished_files, stage};
use crate::interrupt;
use anyhow::{Context, Result};
use flate2::{Compression, write::GzEncoder};
use rectsolve_io::{Document, WriteAs, WriteError};
use rectsolve_job::Outcome;
use std::fs::OpenOptions;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

const BUFFER_BYTES: usize = 1 << 16;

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
        refuse_clashes(rows, others, inputs).map(|()| Self(()))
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
        kind: WriteAs,
        document: &Document,
        outcome: &Outcome<'_>,
    ) -> Result<()> {
        let (rows, added) = (outcome.rows(), outcome.new_columns());
        let write = |out: &mut dyn Write| match document.write_as(
            kind,
            outcome.index(),
            out,
            &rows,
            &added,
        ) {
            Err(WriteError::Io(error)) => Err(error),
            written => written.map_err(io::Error::other),
        };
        match kind {
            WriteAs::Workbook => interrupt::indivisible(|| self.write(path, write)),
            _ => self.write(path, write),
        }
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
        staging::commit()
    }
}

impl Drop for Outputs {
    fn drop(&mut self) {
        remove_unfinished_files();
    }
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
