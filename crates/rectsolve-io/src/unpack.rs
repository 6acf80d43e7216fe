//! A file's bytes, decompressed.

use crate::limits::{Limit, MAX_TEXT_BYTES, allowed_expansion};
use crate::{ReadError, foreign};
use flate2::bufread::MultiGzDecoder;
use std::io::Read;

const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";
/// How much of a file shows whether it is text, and whether it is UTF-16.
pub(crate) const PROBE_BYTES: usize = 1024;

/// Reads to the end, unless the start shows a kind of file that we cannot use.
pub(crate) fn read_bytes(mut reader: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    reader.by_ref().take(PROBE_BYTES as u64).read_to_end(&mut bytes)?;
    let compressed = bytes.starts_with(GZIP_SIGNATURE);
    if !compressed {
        foreign::refuse_binary(&bytes)?;
    }
    // A terminal would wait for a second end of input.
    if bytes.len() == PROBE_BYTES {
        reader.take(MAX_TEXT_BYTES as u64).read_to_end(&mut bytes)?;
    }
    if compressed && bytes.len() <= MAX_TEXT_BYTES {
        bytes = gunzip(&bytes)?;
        foreign::refuse_binary(&bytes[..bytes.len().min(PROBE_BYTES)])?;
    }
    if bytes.len() > MAX_TEXT_BYTES { Err(Limit::FileSize.into()) } else { Ok(bytes) }
}

fn gunzip(compressed: &[u8]) -> Result<Vec<u8>, ReadError> {
    let allowed = allowed_expansion(compressed.len());
    let mut bytes = Vec::new();
    MultiGzDecoder::new(compressed)
        .take(allowed.min(MAX_TEXT_BYTES) as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(ReadError::Gzip)?;
    if bytes.len() > allowed { Err(Limit::Expansion.into()) } else { Ok(bytes) }
}
