//! The zip archive around a workbook.

use crate::limits::{Limit, MAX_WORKBOOK_BYTES, allowed_expansion};
use crate::{ReadError, foreign};
use memchr::memmem;
use std::io::{self, Cursor, Read, Write};
use zip::ZipArchive;

pub(super) fn damaged(error: impl ToString) -> ReadError {
    ReadError::Workbook(error.to_string())
}

/// Fails if a file of `packed` bytes may not hold this many.
pub(super) fn check_size(unpacked: u64, packed: usize) -> Result<(), Limit> {
    if unpacked > MAX_WORKBOOK_BYTES as u64 {
        Err(Limit::WorkbookSize)
    } else if unpacked > allowed_expansion(packed) as u64 {
        Err(Limit::Expansion)
    } else {
        Ok(())
    }
}

/// What a pass over a workbook's parts shows of its formulas.
#[derive(Clone, Copy, Default)]
pub(super) struct Formulas {
    pub(super) exist: bool,
    /// Whether its writer asks a spreadsheet to calculate them all, as one that cannot does.
    pub(super) await_calculation: bool,
}

/// Fails if the archive is no workbook, or unpacks to too much.
pub(super) fn inspect(bytes: &[u8]) -> Result<Formulas, ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = archive.file_names_raw().map(|it| String::from_utf8_lossy(it).to_lowercase());
    let names: Vec<_> = names.collect();
    if !names.iter().any(|name| name.ends_with("workbook.xml")) {
        return Err(foreign::other_archive(&names));
    }
    let mut sizes = Vec::new();
    for at in 0..archive.len() {
        sizes.push(archive.by_index_raw(at).map_err(damaged)?.size());
    }
    check_size(sizes.iter().fold(0, |sum: u64, &size| sum.saturating_add(size)), bytes.len())?;
    // The sizes are only claims. Unpacking takes a small part of the time that parsing does.
    let mut search = Search::default();
    for (at, size) in sizes.into_iter().enumerate() {
        let mut member = archive.by_index(at).map_err(damaged)?.take(size + 1);
        if io::copy(&mut member, &mut search).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    Ok(search.found)
}

/// Looks for signs of formulas in the XML that is written to it.
#[derive(Default)]
struct Search {
    found: Formulas,
    /// The last bytes, in which a sign may have begun.
    recent: Vec<u8>,
}

impl Write for Search {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const LONGEST_SIGN: usize = 32;
        self.recent.extend_from_slice(bytes);
        let has = |signs: [&str; 2]| {
            signs.iter().any(|it| memmem::find(&self.recent, it.as_bytes()).is_some())
        };
        self.found.exist |= has(["</f>", ":f>"]);
        self.found.await_calculation |= has(["fullCalcOnLoad=\"1", "fullCalcOnLoad=\"true"]);
        self.recent.drain(..self.recent.len().saturating_sub(LONGEST_SIGN));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
