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

/// What a double quote at the start of a table's cell means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quote {
    /// As `Double`, but it is an error if a quoted cell takes in lines that could be records.
    #[default]
    Detect,
    /// It opens a quoted cell, as in RFC 4180.
    Double,
    /// It is ordinary text.
    None,
}

/// How a file is written. Whatever is left unset is told from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The kind of file.
    pub format: Option<Format>,
    /// A label of the WHATWG Encoding Standard, such as `shift_jis`, or a common name like `latin-1`.
    pub encoding: Option<String>,
    /// The byte between a table's cells: ASCII, and neither a quote nor a line end.
    pub delimiter: Option<u8>,
    /// A table's decimal mark.
    pub decimal: Option<Decimal>,
    /// Where a table's column names are.
    pub header: Header,
    /// Names that the header is known to hold, which tell it from a title above it.
    pub expected_names: Vec<String>,
    /// What a table's quotes mean.
    pub quote: Quote,
    /// The name of a workbook's sheet; the first visible one by default.
    pub sheet: Option<String>,
}

/// The kind of file that an answer is written as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WriteAs {
    /// As the input is: in its format, dialect and encoding.
    #[default]
    Input,
    /// Text in UTF-8, in the input's format and dialect. A workbook's rows get commas.
    Text,
    /// The same, but a workbook's rows get tabs.
    TextWithTabs,
    /// A workbook, from a workbook or a table. A table's plain numbers and ISO dates get their types.
    Workbook,
}
