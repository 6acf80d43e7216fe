//! What a caller can say about a file, where its content does not say enough.

use rectsolve_columns::{Decimal, Format};
use std::num::NonZeroUsize;

/// Where a table's column names are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Header {
    /// Tell from the content.
    #[default]
    Detect,
    /// There are none; columns go by their numbers, from 1.
    Absent,
    /// On this line, from 1.
    Line(NonZeroUsize),
}

/// How a file is written. Whatever is left unset is told from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The kind of file.
    pub format: Option<Format>,
    /// A label of the WHATWG Encoding Standard, such as `shift_jis`.
    pub encoding: Option<String>,
    /// The byte between a table's cells: ASCII, and neither a quote nor a line end.
    pub delimiter: Option<u8>,
    /// A table's decimal mark.
    pub decimal: Option<Decimal>,
    /// Where a table's column names are.
    pub header: Header,
    /// Names that the header is known to hold, which tell it from a title above it.
    pub expected_names: Vec<String>,
}
