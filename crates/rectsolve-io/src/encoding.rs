//! From a file's bytes to text, and back: gzip, byte-order marks and code pages.

use crate::limits::{GZIP_ALLOWANCE_BYTES, Limit, MAX_GZIP_RATIO, MAX_TEXT_BYTES};
use crate::span::line_at;
use crate::{ReadError, WriteError};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::MultiGzDecoder;
use rectsolve_columns::Warning;
use std::io::Read;

const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";
/// How much of a file shows whether it is text, and whether it is UTF-16.
const PROBE_BYTES: usize = 1024;
/// Files that users bring by mistake, which deserve better than a complaint about columns.
const SIGNATURES: [(&[u8], &str); 9] = [
    (b"PK\x03\x04", "a zip archive or an Excel workbook"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (b"PAR1\x15", "a Parquet file"),
    (b"SQLite format 3\0", "an SQLite database or a GeoPackage"),
    (b"\0\0\x27\x0a", "a shapefile"),
    (b"\x28\xb5\x2f\xfd", "Zstandard data"),
    (b"\xfd7zXZ\0", "xz data"),
    (b"\xff\xfe\0\0", "UTF-32 text"),
    (b"\0\0\xfe\xff", "UTF-32 text"),
];

/// How a file stores its text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Charset {
    encoding: &'static Encoding,
    byte_order_mark: &'static [u8],
    /// Where the code page is a guess that some of the text speaks against: a line with UTF-8, and
    /// a line with something else.
    mixed_lines: Option<(usize, usize)>,
}

impl Charset {
    /// The encoding's name, unless it is UTF-8.
    pub(crate) fn unusual_name(self) -> Option<&'static str> {
        (self.encoding != UTF_8).then(|| self.encoding.name())
    }

    pub(crate) fn warning(self) -> Option<Warning> {
        let (utf8_line, other_line) = self.mixed_lines?;
        Some(Warning::mixed_encodings(utf8_line, other_line))
    }

    pub(crate) fn byte_order_mark(self) -> &'static [u8] {
        self.byte_order_mark
    }

    pub(crate) fn encode(self, text: String) -> Result<Vec<u8>, WriteError> {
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

/// Reads to the end, decompresses and decodes.
///
/// `origin` is how the file that this one was copied from was read. A copy of some of its rows
/// may happen to be valid UTF-8, and must still be read as they were.
pub(crate) fn read_text(
    mut reader: impl Read,
    label: Option<&str>,
    origin: Option<Charset>,
) -> Result<(String, Charset), ReadError> {
    let named = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| ReadError::UnknownEncoding(label.to_owned()))
    });
    let named = named.transpose()?;
    let mut bytes = Vec::new();
    reader.by_ref().take(PROBE_BYTES as u64).read_to_end(&mut bytes)?;
    let compressed = bytes.starts_with(GZIP_SIGNATURE);
    if !compressed {
        refuse_binary(&bytes)?;
    }
    // A terminal would wait for a second end of input.
    if bytes.len() == PROBE_BYTES {
        reader.take(MAX_TEXT_BYTES as u64).read_to_end(&mut bytes)?;
    }
    if compressed && bytes.len() <= MAX_TEXT_BYTES {
        bytes = gunzip(&bytes)?;
        refuse_binary(&bytes)?;
    }
    if bytes.len() > MAX_TEXT_BYTES {
        return Err(Limit::FileSize.into());
    }
    let (text, charset) = decode(bytes, named, origin)?;
    if text.len() > MAX_TEXT_BYTES {
        return Err(Limit::FileSize.into());
    }
    Ok((text, charset))
}

fn gunzip(compressed: &[u8]) -> Result<Vec<u8>, ReadError> {
    let allowed = compressed.len().saturating_mul(MAX_GZIP_RATIO).max(GZIP_ALLOWANCE_BYTES);
    let mut bytes = Vec::new();
    MultiGzDecoder::new(compressed)
        .take(allowed.min(MAX_TEXT_BYTES) as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(ReadError::Gzip)?;
    if bytes.len() > allowed { Err(Limit::Expansion.into()) } else { Ok(bytes) }
}

fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    let probe = &bytes[..bytes.len().min(PROBE_BYTES)];
    let known = SIGNATURES.iter().find(|(signature, _)| probe.starts_with(signature));
    match known {
        Some(&(_, kind)) => Err(ReadError::NotText { kind }),
        None if probe.windows(3).any(|three| three == [0; 3]) => {
            Err(ReadError::NotText { kind: "binary data" })
        }
        None => Ok(()),
    }
}

fn decode(
    mut bytes: Vec<u8>,
    named: Option<&'static Encoding>,
    origin: Option<Charset>,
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
    let charset = |encoding, mixed_lines| Charset { encoding, byte_order_mark, mixed_lines };
    if known.is_none_or(|encoding| encoding == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, charset(UTF_8, None))),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    // Windows-1252 maps every byte both ways, so even a wrong guess writes back what it read.
    let encoding = known.unwrap_or(WINDOWS_1252);
    let mixed_lines = if known.is_none() { mixed_lines(&bytes) } else { None };
    match encoding.decode_without_bom_handling(&bytes) {
        (text, false) => Ok((text.into_owned(), charset(encoding, mixed_lines))),
        (text, true) => {
            let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(text.len());
            Err(ReadError::Encoding { line: line_at(&*text, offset), encoding: encoding.name() })
        }
    }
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
