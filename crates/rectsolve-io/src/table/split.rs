//! Splits text into rows.

use super::dialect::Dialect;
use crate::limits::{Limit, MAX_RECORDS};
use crate::span::Span;
use memchr::{memchr2, memchr3};
use rayon::prelude::*;
use std::ops::Range;

/// Large enough to hide a task's overhead, small enough to balance a file of a few megabytes.
const CHUNK_BYTES: usize = 1 << 19;
/// Chunks split between two looks at the limit on rows.
const CHUNKS_PER_BATCH: usize = 64;
/// Old Windows tools end a file with Ctrl-Z.
const END_OF_FILE_MARK: u8 = 0x1a;

fn row_end(bytes: &[u8], start: usize, dialect: Dialect) -> usize {
    let mut at = start;
    while let Some(distance) = memchr3(b'\n', b'\r', b'"', &bytes[at..]) {
        at += distance;
        if bytes[at] != b'"' {
            return at;
        }
        let before = bytes[start..at].iter().rfind(|&&byte| !dialect.is_padding(byte));
        let opens = dialect.quotes && before.is_none_or(|&byte| dialect.separates(byte));
        at = opens.then(|| dialect.close_quote(bytes, at)).flatten().unwrap_or(at + 1);
    }
    bytes.len()
}

/// The rows that start in a range and are not empty.
pub(super) struct Rows<'a> {
    bytes: &'a [u8],
    range: Range<usize>,
    dialect: Dialect,
}

impl<'a> Rows<'a> {
    pub(super) fn new(bytes: &'a [u8], range: Range<usize>, dialect: Dialect) -> Self {
        Self { bytes, range, dialect }
    }
}

impl Iterator for Rows<'_> {
    type Item = Span;

    fn next(&mut self) -> Option<Span> {
        while !self.range.is_empty() {
            let row = self.range.start..row_end(self.bytes, self.range.start, self.dialect);
            self.range.start = row.end + 1;
            let filler = |&byte: &u8| {
                byte == self.dialect.delimiter
                    || matches!(byte, b' ' | b'\t' | END_OF_FILE_MARK)
                    || (byte == b'"' && self.dialect.quotes)
            };
            if !self.bytes[row.clone()].iter().all(filler) {
                return Some(Span::new(row));
            }
        }
        None
    }
}

/// Every row from `start` on.
pub(super) fn all_rows(bytes: &[u8], start: usize, dialect: Dialect) -> Result<Vec<Span>, Limit> {
    rows_in_chunks(bytes, start, dialect, CHUNK_BYTES)
}

/// Each chunk guesses that its first line starts a row. Where the chunk before it shows that the
/// line was inside a quoted cell, it is split again from the right place.
fn rows_in_chunks(
    bytes: &[u8],
    start: usize,
    dialect: Dialect,
    chunk_bytes: usize,
) -> Result<Vec<Span>, Limit> {
    let mut chunks = Vec::new();
    let mut from = start;
    while from < bytes.len() {
        let least = (from + chunk_bytes).min(bytes.len());
        let to = memchr2(b'\n', b'\r', &bytes[least..]).map_or(bytes.len(), |at| least + at + 1);
        chunks.push(from..to);
        from = to;
    }
    let split = |range: Range<usize>| {
        let mut rows = Rows::new(bytes, range, dialect);
        (rows.by_ref().collect::<Vec<_>>(), rows.range.start)
    };
    let (mut rows, mut next) = (Vec::new(), start);
    for batch in chunks.chunks(CHUNKS_PER_BATCH) {
        let guesses: Vec<_> = batch.par_iter().cloned().map(split).collect();
        for (chunk, guess) in batch.iter().zip(guesses) {
            let (found, end) = if chunk.start == next { guess } else { split(next..chunk.end) };
            rows.extend(found);
            next = end;
        }
        if rows.len() > MAX_RECORDS {
            return Err(Limit::Records);
        }
    }
    Ok(rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded(2000))]

        #[test]
        fn chunks_find_the_rows_of_one_pass(text in "[a,\" \n\r]{0,80}", chunk in 1..20usize) {
            let (bytes, dialect) = (text.as_bytes(), Dialect::new(b',', true));
            let in_one_pass: Vec<_> = Rows::new(bytes, 0..bytes.len(), dialect).collect();
            prop_assert_eq!(rows_in_chunks(bytes, 0, dialect, chunk), Ok(in_one_pass));
        }
    }
}
