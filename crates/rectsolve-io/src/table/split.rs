//! Splits text into rows, and a row into cells.

use crate::limits::{Limit, MAX_RECORDS};
use crate::span::Span;
use memchr::{memchr, memchr2, memchr3};
use rayon::prelude::*;
use std::borrow::Cow;
use std::ops::Range;

/// Large enough to hide a task's overhead, small enough to balance a file of a few megabytes.
const CHUNK_BYTES: usize = 1 << 19;
/// Chunks split between two looks at the limit on rows.
const CHUNKS_PER_BATCH: usize = 64;
/// Old Windows tools end a file with Ctrl-Z.
const END_OF_FILE_MARK: u8 = 0x1a;

fn is_padding(byte: u8, delimiter: u8) -> bool {
    matches!(byte, b' ' | b'\t') && byte != delimiter
}

/// The offset after the quote that closes the one at `open`.
///
/// A cell may span lines only if it ends at its closing quote. Otherwise two stray quotes would
/// silently swallow all the rows between them.
fn close_quote(bytes: &[u8], open: usize, delimiter: u8) -> Option<usize> {
    let mut at = open;
    while at == open || bytes.get(at) == Some(&b'"') {
        at += memchr(b'"', &bytes[at + 1..])? + 2;
    }
    let next = bytes[at..].iter().find(|&&byte| !is_padding(byte, delimiter));
    let ends_cell = next.is_none_or(|&byte| byte == delimiter || matches!(byte, b'\n' | b'\r'));
    (ends_cell || memchr2(b'\n', b'\r', &bytes[open..at]).is_none()).then_some(at)
}

fn row_end(bytes: &[u8], start: usize, delimiter: u8) -> usize {
    let mut at = start;
    while let Some(distance) = memchr3(b'\n', b'\r', b'"', &bytes[at..]) {
        at += distance;
        if bytes[at] != b'"' {
            return at;
        }
        let before = bytes[start..at].iter().rfind(|&&byte| !is_padding(byte, delimiter));
        let opens = before.is_none_or(|&byte| byte == delimiter);
        at = opens.then(|| close_quote(bytes, at, delimiter)).flatten().unwrap_or(at + 1);
    }
    bytes.len()
}

/// The rows that start in a range and are not empty.
pub(super) struct Rows<'a> {
    bytes: &'a [u8],
    range: Range<usize>,
    delimiter: u8,
}

impl<'a> Rows<'a> {
    pub(super) fn new(bytes: &'a [u8], range: Range<usize>, delimiter: u8) -> Self {
        Self { bytes, range, delimiter }
    }
}

impl Iterator for Rows<'_> {
    type Item = Span;

    fn next(&mut self) -> Option<Span> {
        while !self.range.is_empty() {
            let row = self.range.start..row_end(self.bytes, self.range.start, self.delimiter);
            self.range.start = row.end + 1;
            let filler = |&byte: &u8| {
                byte == self.delimiter || matches!(byte, b' ' | b'\t' | b'"' | END_OF_FILE_MARK)
            };
            if !self.bytes[row.clone()].iter().all(filler) {
                return Some(Span::new(row));
            }
        }
        None
    }
}

/// Every row from `start` on.
pub(super) fn all_rows(bytes: &[u8], start: usize, delimiter: u8) -> Result<Vec<Span>, Limit> {
    rows_in_chunks(bytes, start, delimiter, CHUNK_BYTES)
}

/// Each chunk guesses that its first line starts a row. Where the chunk before it shows that the
/// line was inside a quoted cell, it is split again from the right place.
fn rows_in_chunks(
    bytes: &[u8],
    start: usize,
    delimiter: u8,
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
        let mut rows = Rows::new(bytes, range, delimiter);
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

/// A row's cells as written, with their quotes and padding.
pub(crate) struct Cells<'a> {
    rest: Option<&'a str>,
    delimiter: u8,
    /// Whether a cell so far opened a quote that it did not close.
    pub(crate) open_quote: bool,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(row: &'a str, delimiter: u8) -> Self {
        Self { rest: Some(row), delimiter, open_quote: false }
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let rest = self.rest?;
        let bytes = rest.as_bytes();
        let mut at = bytes.iter().take_while(|&&byte| is_padding(byte, self.delimiter)).count();
        if bytes.get(at) == Some(&b'"') {
            match close_quote(bytes, at, self.delimiter) {
                Some(end) => at = end,
                None => self.open_quote = true,
            }
        }
        at += bytes[at..].iter().take_while(|&&byte| byte != self.delimiter).count();
        self.rest = rest.get(at + 1..);
        Some(&rest[..at])
    }
}

/// A row's bytes eight at a time, with their offsets. Cells are too short for a search to pay, and
/// a branch on each byte is mispredicted at each cell's end.
#[inline]
fn for_each_word(row: &str, mut visit: impl FnMut(usize, u64)) {
    let (words, rest) = row.as_bytes().as_chunks();
    words.iter().enumerate().for_each(|(at, word)| visit(8 * at, u64::from_le_bytes(*word)));
    // The filling is no ASCII, so it matches neither a delimiter nor a quote.
    let last = rest.iter().rfold(u64::MAX, |word, &byte| word << 8 | u64::from(byte));
    visit(row.len() - rest.len(), last);
}

/// The top bit of each byte of `word` that equals `byte`.
#[inline]
fn matches(word: u64, byte: u8) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    let difference = word ^ u64::from_le_bytes([byte; 8]);
    !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS)
}

/// The number of cells in a row, if it has no quote.
#[inline]
pub(crate) fn count_unquoted(row: &str, delimiter: u8) -> Option<usize> {
    let (mut count, mut quotes) = (1, 0);
    for_each_word(row, |_, word| {
        count += matches(word, delimiter).count_ones() as usize;
        quotes |= matches(word, b'"');
    });
    (quotes == 0).then_some(count)
}

/// Appends the [`Cells`] of a row that has no quote.
#[inline]
pub(crate) fn split_unquoted<'a>(row: &'a str, delimiter: u8, cells: &mut Vec<&'a str>) {
    let mut start = 0;
    for_each_word(row, |offset, word| {
        let mut found = matches(word, delimiter);
        while found != 0 {
            let end = offset + found.trailing_zeros() as usize / 8;
            cells.push(&row[start..end]);
            start = end + 1;
            found &= found - 1;
        }
    });
    cells.push(&row[start..]);
}

/// What a cell says: unquoted and trimmed.
#[inline]
pub(crate) fn cell_text(cell: &str) -> Cow<'_, str> {
    let bare = |byte: Option<&u8>| byte.is_some_and(|&it| it.is_ascii_graphic() && it != b'"');
    if bare(cell.as_bytes().first()) && bare(cell.as_bytes().last()) {
        return Cow::Borrowed(cell);
    }
    let cell = cell.trim();
    match cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map(str::trim) {
        Some(inner) if inner.contains('"') => Cow::Owned(inner.replace("\"\"", "\"")),
        Some(inner) => Cow::Borrowed(inner),
        None => Cow::Borrowed(cell),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded(2000))]

        #[test]
        fn words_find_the_cells_that_bytes_do(row in "[-+,\u{ac} 1]{0,30}\"?") {
            let expected: Vec<_> = Cells::new(&row, b',').collect();
            let unquoted = !row.contains('"');
            prop_assert_eq!(count_unquoted(&row, b','), unquoted.then_some(expected.len()));
            let mut cells = Vec::new();
            split_unquoted(&row, b',', &mut cells);
            prop_assert_eq!(cells, expected);
        }

        #[test]
        fn chunks_find_the_rows_of_one_pass(text in "[a,\" \n\r]{0,80}", chunk in 1..20usize) {
            let bytes = text.as_bytes();
            let in_one_pass: Vec<_> = Rows::new(bytes, 0..bytes.len(), b',').collect();
            prop_assert_eq!(rows_in_chunks(bytes, 0, b',', chunk), Ok(in_one_pass));
        }
    }
}
