//! Finds a file's encoding, and decodes it.

use super::charset::Charset;
use super::original::Original;
use crate::ReadError;
use crate::span::line_at;
use crate::unpack::PROBE_BYTES;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// `origin` is how the file that this one was copied from was read. Some of its rows may happen to
/// show another encoding than all did, and must still be read as they were.
pub(crate) fn decode(
    mut bytes: Vec<u8>,
    named: Option<&'static Encoding>,
    origin: Option<&Charset>,
) -> Result<(String, Charset), ReadError> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let byte_order_mark: &[u8] = match marked {
        Some(encoding) if encoding == UTF_16LE => b"\xff\xfe",
        Some(encoding) if encoding == UTF_16BE => b"\xfe\xff",
        Some(_) => b"\xef\xbb\xbf",
        None => b"",
    };
    bytes.drain(..byte_order_mark.len());
    // The label `utf-16` does not say which byte comes first, and a mark does.
    let known = marked.filter(|&encoding| encoding != UTF_8).or(named).or(marked);
    let code_page = origin.map(|it| it.encoding).filter(|encoding| encoding.is_single_byte());
    let known = known.or_else(|| unmarked_utf16(&bytes)).or(code_page);
    let plain = Charset { byte_order_mark, ..Charset::PLAIN };
    if known.is_none_or(|encoding| encoding == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, plain)),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    if known.is_none() {
        let mixed_lines = mixed_lines(&bytes).or(origin.and_then(|it| it.mixed_lines));
        if mixed_lines.is_some() {
            let (text, original) = Original::mixed(bytes, WINDOWS_1252);
            return Ok((text, Charset { mixed_lines, original: Some(original), ..plain }));
        }
    }
    // Windows-1252 maps every byte both ways, so even a wrong guess writes back what it read.
    let encoding = known.unwrap_or(WINDOWS_1252);
    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes);
    if is_malformed {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(text.len());
        let line = line_at(&*text, offset);
        return Err(ReadError::Encoding { line, encoding: encoding.name() });
    }
    let text = text.into_owned();
    let has_twin_codes = encoding.is_ascii_compatible() && !encoding.is_single_byte();
    let original = has_twin_codes.then(|| Original::decoded_as(bytes, encoding));
    Ok((text, Charset { encoding, original, ..plain }))
}

/// The first line with UTF-8 beyond ASCII, and the first with bytes that are not UTF-8.
///
/// Text in a code page can spell UTF-8 by chance, so finding both is a warning and no error.
fn mixed_lines(bytes: &[u8]) -> Option<(usize, usize)> {
    let first_line = |is_utf8: bool| {
        let mut runs = bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
        let run = runs.find(|run| str::from_utf8(run).is_ok() == is_utf8)?;
        Some(line_at(bytes, run.as_ptr().addr() - bytes.as_ptr().addr()))
    };
    Some((first_line(true)?, first_line(false)?))
}

/// Digits and delimiters in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let probe = &bytes[..bytes.len().min(PROBE_BYTES)];
    let mostly_zero = |first: usize| {
        4 * probe.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > probe.len()
    };
    [(0, UTF_16BE), (1, UTF_16LE)].into_iter().find(|&(at, _)| mostly_zero(at)).map(|(_, it)| it)
}
