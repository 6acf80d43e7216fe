//! An answer's text on its way to bytes.

use super::charset::Charset;
use crate::WriteError;
use crate::span::Span;

/// New text, and parts of a file that are to come out as the bytes that they were.
pub(crate) struct Draft<'a> {
    /// New text is appended here directly.
    pub(crate) text: String,
    source: &'a str,
    charset: &'a Charset,
    /// The parts of `source` that only the original bytes spell, each with its offset in `text`.
    copies: Vec<(usize, Span)>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(source: &'a str, charset: &'a Charset) -> Self {
        Self { text: String::new(), source, charset, copies: Vec::new() }
    }

    /// Appends a slice of the file's text.
    #[inline]
    pub(crate) fn copy(&mut self, part: &str) {
        if self.charset.original.is_some() && !part.is_ascii() {
            self.copies.push((self.text.len(), Span::of(part, self.source)));
        }
        self.text.push_str(part);
    }

    pub(crate) fn into_bytes(self) -> Result<Vec<u8>, WriteError> {
        let Some(original) = &self.charset.original else { return self.charset.encode(self.text) };
        let (mut bytes, mut done) = (Vec::with_capacity(self.text.len()), 0);
        for (offset, part) in self.copies {
            bytes.extend(self.charset.encode(self.text[done..offset].to_owned())?);
            bytes.extend_from_slice(original.bytes_of(part));
            done = offset + part.range().len();
        }
        bytes.extend(self.charset.encode(self.text[done..].to_owned())?);
        Ok(bytes)
    }
}
