//! Places in a file's text.

use std::ops::Range;

/// Where a record lies in the text, without its line end or separator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The offsets fit, by the limit on a file's size.
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// The span of `part`, which is a slice of `text`.
    pub(crate) fn of(part: &str, text: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start..start + part.len())
    }

    pub(crate) fn start(self) -> usize {
        self.start as usize
    }

    pub(crate) fn end(self) -> usize {
        self.end as usize
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start()..self.end()
    }
}

/// The line, from 1, of a byte. Takes a pass over the text before it.
pub(crate) fn line_at(text: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> usize {
    let bytes = text.as_ref();
    let before = &bytes[..offset];
    let lone_returns =
        memchr::memchr_iter(b'\r', before).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
    1 + memchr::memchr_iter(b'\n', before).count() + lone_returns.count()
}
