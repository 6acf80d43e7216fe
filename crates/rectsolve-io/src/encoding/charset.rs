//! How a file stores its text.

use super::original::Original;
use crate::WriteError;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use rectsolve_columns::Warning;

#[derive(Debug)]
pub(crate) struct Charset {
    pub(super) encoding: &'static Encoding,
    pub(crate) byte_order_mark: &'static [u8],
    /// In UTF-8 with stray bytes: a line with UTF-8, and a line with something else.
    pub(super) mixed_lines: Option<(usize, usize)>,
    pub(super) original: Option<Original>,
}

impl Charset {
    /// UTF-8 with no mark.
    pub(crate) const PLAIN: Self =
        Self { encoding: UTF_8, byte_order_mark: b"", mixed_lines: None, original: None };

    /// The encoding's name, unless it is UTF-8.
    pub(crate) fn unusual_name(&self) -> Option<&'static str> {
        (self.encoding != UTF_8).then(|| self.encoding.name())
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        let (utf8_line, other_line) = self.mixed_lines?;
        Some(Warning::mixed_encodings(utf8_line, other_line))
    }

    pub(crate) fn encode(&self, text: String) -> Result<Vec<u8>, WriteError> {
        // encoding_rs decodes UTF-16 but does not encode it.
        if self.encoding == UTF_8 {
            Ok(text.into_bytes())
        } else if self.encoding == UTF_16LE {
            Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
        } else if self.encoding == UTF_16BE {
            Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
        } else {
            match self.encoding.encode(&text) {
                (bytes, _, false) => Ok(bytes.into_owned()),
                (_, _, true) => Err(WriteError::Unencodable(self.encoding.name())),
            }
        }
    }
}
