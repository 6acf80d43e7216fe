//! Delimited text.
//!
//! The quoting is RFC 4180's, with spaces allowed around a quoted cell. We split rows ourselves
//! because an answer copies them byte for byte, and because a large file is split in parallel.

mod sniff;
mod split;
mod write;

pub(crate) use split::{Cells, cell_text, count_unquoted, split_unquoted};
pub(crate) use write::Writer;

use crate::document::{self, Contents, Span};
use crate::{ReadError, ReadOptions};

#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) delimiter: u8,
    pub(crate) header: Option<Span>,
    /// Where the header starts, or else the first row. A title lies before it.
    pub(crate) start: usize,
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Contents, ReadError> {
    let (layout, columns) = sniff::layout_and_columns(text, options)?;
    let body = layout.header.map_or(layout.start, Span::end);
    let records = split::all_rows(text.as_bytes(), body, layout.delimiter)?;
    Ok(Contents { layout: document::Layout::Table(layout), columns, records })
}
