//! How a table sets its cells apart.

/// What we write for an empty cell, which spaces cannot show.
pub(crate) const EMPTY_AMONG_SPACES: &str = "NA";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub(crate) delimiter: u8,
    /// Whether any run of spaces and tabs is one delimiter, and none at a row's ends.
    pub(crate) aligned: bool,
    /// Whether a quote at a cell's start opens it, or is text.
    pub(crate) quotes: bool,
}

impl Dialect {
    pub(crate) const fn new(delimiter: u8, quotes: bool) -> Self {
        Self { delimiter, aligned: false, quotes }
    }

    pub(super) const fn spaces(quotes: bool) -> Self {
        Self { delimiter: b' ', aligned: true, quotes }
    }

    /// Whether the delimiter is a tab or a space.
    pub(super) fn is_blank_space(self) -> bool {
        matches!(self.delimiter, b'\t' | b' ')
    }

    #[inline]
    pub(super) fn separates(self, byte: u8) -> bool {
        byte == self.delimiter || (self.aligned && byte == b'\t')
    }

    #[inline]
    pub(super) fn is_padding(self, byte: u8) -> bool {
        matches!(byte, b' ' | b'\t') && !self.separates(byte)
    }

    /// The offset after the quote that closes the one at `open`.
    ///
    /// A cell may span lines only if it ends at its closing quote. Otherwise any two stray quotes
    /// would swallow the rows between them.
    pub(super) fn close_quote(self, bytes: &[u8], open: usize) -> Option<usize> {
        let mut at = open;
        while at == open || bytes.get(at) == Some(&b'"') {
            at += memchr::memchr(b'"', &bytes[at + 1..])? + 2;
        }
        let next = bytes[at..].iter().find(|&&byte| !self.is_padding(byte));
        let ends_cell = next.is_none_or(|&it| self.separates(it) || matches!(it, b'\n' | b'\r'));
        (ends_cell || memchr::memchr2(b'\n', b'\r', &bytes[open..at]).is_none()).then_some(at)
    }
}
