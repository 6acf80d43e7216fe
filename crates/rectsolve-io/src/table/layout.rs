//! How a table is written.

use super::comments::Comments;
use super::dialect::Dialect;
use super::split::Rows;
use crate::span::Span;

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) dialect: Dialect,
    pub(crate) header: Option<Span>,
    /// Where the header starts, or else the first row. A title lies before it.
    pub(crate) start: usize,
    /// The cells that a complete row has: all, unless the rows end in optional ones.
    pub(super) least_cells: usize,
    pub(crate) comments: Comments,
}

impl Layout {
    /// The lines of the title that are not empty.
    pub(crate) fn title<'a>(&self, text: &'a str) -> impl Iterator<Item = Span> + use<'a> {
        let by_lines = Dialect { quotes: false, ..self.dialect };
        Rows::new(&text.as_bytes()[..self.start], 0..self.start, by_lines)
    }

    /// Text cut at tabs or spaces has no quotes to forget, so there a long row has optional cells
    /// at its end. Under a header they would have no name.
    pub(super) fn allows_extra_cells(&self) -> bool {
        self.header.is_none() && self.dialect.is_blank_space()
    }
}
