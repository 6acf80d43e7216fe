//! Checks that text is JSON: one value, or one after another.

use crate::ReadError;
use crate::limits::{Limit, MAX_NESTING, MAX_RECORDS};
use crate::span::{Span, line_at};
use rayon::prelude::*;
use serde::de::IgnoredAny;
use std::borrow::Cow;

/// RFC 8142 puts this before each value of a sequence.
const RECORD_SEPARATOR: u8 = 0x1e;
/// Python writes these for numbers that are not finite. They make one value bad, not the file.
const NON_NUMBERS: [&[u8]; 2] = [b"NaN", b"Infinity"];
/// A file has a value a line if one of its first lines is a whole object; one may be damaged.
const LINES_TRIED: usize = 2;

pub(super) struct Values {
    pub(super) spans: Vec<Span>,
    /// Positions in `spans`, in order, each with what is wrong there.
    pub(super) malformed: Vec<(usize, String)>,
}

enum Flaw {
    TooDeep { offset: usize },
    TooMany,
    Syntax(serde_json::Error),
}

pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | RECORD_SEPARATOR)
}

pub(super) fn top_level_values(text: &str) -> Result<Values, ReadError> {
    let too_deep = |offset| {
        let line = Some(line_at(text, offset));
        ReadError::TooLarge { limit: Limit::Nesting, line }
    };
    let flaw = match values(text) {
        Ok(spans) => return Ok(Values { spans, malformed: Vec::new() }),
        Err(Flaw::TooMany) => return Err(Limit::Records.into()),
        Err(Flaw::TooDeep { offset }) => too_deep(offset),
        Err(Flaw::Syntax(error)) => ReadError::Json(error.to_string()),
    };
    let trimmed = |line| str::trim_matches(line, |c| u8::try_from(c).is_ok_and(is_space));
    let lines = text.split(['\n', '\r']).map(trimmed).filter(|line| !line.is_empty());
    let whole_object = |line: &str| line.starts_with('{') && values(line).is_ok();
    if !trimmed(text).starts_with('{') || !lines.clone().take(LINES_TRIED).any(whole_object) {
        return Err(flaw);
    }
    let spans: Vec<_> = lines.take(MAX_RECORDS + 1).map(|line| Span::of(line, text)).collect();
    let verdicts = spans.par_iter().enumerate().filter_map(|(row, span)| {
        let reason = match values(&text[span.range()]) {
            Ok(found) if found.len() == 1 => return None,
            Ok(_) | Err(Flaw::TooMany) => "there are several values on the line".to_owned(),
            Err(Flaw::TooDeep { .. }) => format!("past the limit of {}", Limit::Nesting),
            Err(Flaw::Syntax(error)) => error.to_string().replace("at line 1 column", "at byte"),
        };
        Some((row, reason))
    });
    Ok(Values { malformed: verdicts.collect(), spans })
}

fn values(text: &str) -> Result<Vec<Span>, Flaw> {
    let strict = strict(text.as_bytes())?;
    let mut stream = serde_json::Deserializer::from_slice(&strict).into_iter::<IgnoredAny>();
    let (mut spans, mut end) = (Vec::new(), 0);
    while let Some(value) = stream.next() {
        value.map_err(Flaw::Syntax)?;
        let start = end + strict[end..].iter().take_while(|&&byte| is_space(byte)).count();
        end = stream.byte_offset();
        spans.push(Span::new(start..end));
        if spans.len() > MAX_RECORDS {
            return Err(Flaw::TooMany);
        }
    }
    Ok(spans)
}

/// The text as strict JSON with the same offsets, once its nesting is known to be within the limit.
fn strict(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Flaw> {
    let mut strict = Cow::Borrowed(bytes);
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => at += super::walk::string_length(&bytes[at..]) - 1,
            b'[' | b'{' if depth == MAX_NESTING => return Err(Flaw::TooDeep { offset: at }),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            RECORD_SEPARATOR if depth == 0 => strict.to_mut()[at] = b' ',
            b'N' | b'I' => {
                if let Some(word) = NON_NUMBERS.iter().find(|word| bytes[at..].starts_with(word)) {
                    strict.to_mut()[at..at + word.len()].fill(b'1');
                }
            }
            _ => {}
        }
        at += 1;
    }
    Ok(strict)
}
