//! Finds a table's dialect and header from its first rows.

use super::comments::starts_as_comment;
use super::dialect::Dialect;
use super::reading::Reading;
use super::separator;
use super::split::Rows;
use crate::span::line_at;
use crate::{Header, ReadError, ReadOptions};

/// Of the comments at the top, so many of the last could be the header.
const SAMPLED_COMMENTS: usize = 100;

/// The reading that the text supports best.
pub(super) fn sniff<'a>(text: &'a str, options: &ReadOptions) -> Result<Reading<'a>, ReadError> {
    let (declared, mut start) = separator_line(text).map_or((None, 0), |(it, end)| (Some(it), end));
    let given = options.delimiter.or(declared);
    if let Some(unfit) = given.filter(|&byte| !can_delimit(byte)) {
        return Err(ReadError::BadDelimiter(unfit));
    }
    if let Header::Line(line) = options.header
        && !text.trim().is_empty()
    {
        start = line_start(text, line.get()).ok_or(ReadError::NoHeader { line: line.get() })?;
    }
    if !matches!(options.header, Header::Line(_)) {
        start = near_end_of_comments(text, start);
    }
    let best = separator::best_reading(text, start, given, options)?;
    if let Some((record, header)) = best.record_above_header(options).zip(best.header()) {
        let [line, header_line] = [record, header].map(|it| line_at(text, it.span.start()));
        return Err(ReadError::AmbiguousTitle { line, header_line });
    }
    Ok(best)
}

/// Where to start the sample, so that thousands of comments at the top, as in VCF, do not fill it.
fn near_end_of_comments(text: &str, start: usize) -> usize {
    let mut comments = Vec::new();
    for row in Rows::new(text.as_bytes(), start..text.len(), Dialect::spaces(false)) {
        if !starts_as_comment(&text[row.range()]) {
            return comments.len().checked_sub(SAMPLED_COMMENTS).map_or(start, |at| comments[at]);
        }
        comments.push(row.start());
    }
    start
}

fn can_delimit(byte: u8) -> bool {
    byte.is_ascii() && !matches!(byte, b'"' | b'\n' | b'\r')
}

/// Excel's first line `sep=;`: the delimiter, and where the line ends.
fn separator_line(text: &str) -> Option<(u8, usize)> {
    let line = text.split(['\n', '\r']).next()?;
    let (key, value) = line.strip_prefix('"').unwrap_or(line).split_at_checked("sep=".len())?;
    let delimiter = if value.starts_with("\\t") { b'\t' } else { *value.as_bytes().first()? };
    (key.eq_ignore_ascii_case("sep=") && can_delimit(delimiter)).then_some((delimiter, line.len()))
}

/// Where a line that is not blank starts.
fn line_start(text: &str, line: usize) -> Option<usize> {
    let mut rest = text;
    for _ in 1..line {
        let end = &rest[rest.find(['\n', '\r'])?..];
        rest = end.strip_prefix("\r\n").unwrap_or(&end[1..]);
    }
    let blank = rest.split(['\n', '\r']).next()?.trim().is_empty();
    (!blank).then_some(text.len() - rest.len())
}
