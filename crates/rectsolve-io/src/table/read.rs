//! Finds a table's dialect, columns and rows.

use super::layout::Layout;
use super::{sniff, split};
use crate::body::Body;
use crate::span::Span;
use crate::{ReadError, ReadOptions};

pub(crate) fn read(text: String, options: &ReadOptions) -> Result<(Layout, Body), ReadError> {
    let (layout, columns) = sniff::layout_and_columns(&text, options)?;
    let start = layout.header.map_or(layout.start, Span::end);
    let records = split::all_rows(text.as_bytes(), start, layout.delimiter)?;
    Ok((layout, Body { text, columns, records }))
}
