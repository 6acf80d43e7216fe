//! How a table is written.

use crate::span::Span;

#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) delimiter: u8,
    pub(crate) header: Option<Span>,
    /// Where the header starts, or else the first row. A title lies before it.
    pub(crate) start: usize,
}
