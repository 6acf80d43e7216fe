//! A file's own bytes, where encoding its text again would not give them back.

use crate::span::Span;
use encoding_rs::Encoding;

/// Big5, EUC-JP and Shift_JIS have two codes for some characters, and codes that no encoder writes.
#[derive(Debug)]
pub(super) struct Original {
    bytes: Vec<u8>,
    /// Where each run of characters beyond ASCII ends, in the text and in `bytes`.
    ends: Vec<(u32, u32)>,
}

impl Original {
    /// For `bytes` that are valid in an `encoding` that keeps ASCII as it is.
    pub(super) fn decoded_as(bytes: Vec<u8>, encoding: &'static Encoding) -> Self {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let (mut ends, mut read, mut written) = (Vec::new(), 0, 0);
        while read < bytes.len() {
            let ascii = Encoding::ascii_valid_up_to(&bytes[read..]);
            (read, written) = (read + ascii, written + ascii);
            // A character's later bytes may look like ASCII, so only the decoder knows its end.
            let mut inside = false;
            while bytes.get(read).is_some_and(|byte| inside || !byte.is_ascii()) {
                let (_, _, length, _) =
                    decoder.decode_to_utf8(&bytes[read..=read], &mut [0; 16], false);
                (read, written, inside) = (read + 1, written + length, length == 0);
            }
            ends.push((written as u32, read as u32));
        }
        Self { bytes, ends }
    }

    /// Reads what is UTF-8 as such, and each other byte in a `code_page` of single bytes.
    pub(super) fn mixed(bytes: Vec<u8>, code_page: &'static Encoding) -> (String, Self) {
        let (mut text, mut ends, mut read) = (String::new(), Vec::new(), 0);
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.push_str(&code_page.decode_without_bom_handling(chunk.invalid()).0);
            read += chunk.valid().len() + chunk.invalid().len();
            ends.push((text.len() as u32, read as u32));
        }
        (text, Self { bytes, ends })
    }

    /// The bytes of a part of the text that has ASCII on one side of each of its ends.
    pub(super) fn bytes_of(&self, part: Span) -> &[u8] {
        let offset = |at: usize| {
            let passed = &self.ends[..self.ends.partition_point(|&(end, _)| end as usize <= at)];
            passed.last().map_or(at, |&(text, bytes)| bytes as usize + (at - text as usize))
        };
        &self.bytes[offset(part.start())..offset(part.end())]
    }
}
