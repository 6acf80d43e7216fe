//! Splits a row into cells.

use super::dialect::Dialect;
use std::borrow::Cow;

/// A row's cells as written, with their quotes and padding.
pub(crate) struct Cells<'a> {
    rest: Option<&'a str>,
    dialect: Dialect,
    /// Whether a cell so far opened a quote that it did not close.
    pub(crate) open_quote: bool,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(row: &'a str, dialect: Dialect) -> Self {
        Self { rest: Some(row), dialect, open_quote: false }
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let (mut rest, dialect) = (self.rest?, self.dialect);
        if dialect.aligned {
            rest = Some(rest.trim_start_matches([' ', '\t'])).filter(|rest| !rest.is_empty())?;
        }
        let bytes = rest.as_bytes();
        let mut at = bytes.iter().take_while(|&&byte| dialect.is_padding(byte)).count();
        if dialect.quotes && bytes.get(at) == Some(&b'"') {
            match dialect.close_quote(bytes, at) {
                Some(end) => at = end,
                None => self.open_quote = true,
            }
        }
        at += bytes[at..].iter().take_while(|&&byte| !dialect.separates(byte)).count();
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

/// The number of cells in a row, if it has no quote and one byte between two cells.
#[inline]
pub(crate) fn count_unquoted(row: &str, dialect: Dialect) -> Option<usize> {
    if dialect.aligned {
        return None;
    }
    let (mut count, mut quotes) = (1, 0);
    for_each_word(row, |_, word| {
        count += matches(word, dialect.delimiter).count_ones() as usize;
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
pub(crate) fn cell_text(cell: &str, dialect: Dialect) -> Cow<'_, str> {
    let bare = |byte: Option<&u8>| byte.is_some_and(|&it| it.is_ascii_graphic() && it != b'"');
    if bare(cell.as_bytes().first()) && bare(cell.as_bytes().last()) {
        return Cow::Borrowed(cell);
    }
    let cell = cell.trim();
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match inner.filter(|_| dialect.quotes).map(str::trim) {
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
            let dialect = Dialect::new(b',', true);
            let expected: Vec<_> = Cells::new(&row, dialect).collect();
            let unquoted = !row.contains('"');
            prop_assert_eq!(count_unquoted(&row, dialect), unquoted.then_some(expected.len()));
            let mut cells = Vec::new();
            split_unquoted(&row, b',', &mut cells);
            prop_assert_eq!(cells, expected);
        }
    }
}
