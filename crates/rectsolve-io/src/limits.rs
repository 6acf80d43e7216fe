//! The sizes past which a file is refused.

pub(crate) use rectsolve_columns::parts::MAX_NESTING;
use std::fmt;

/// Offsets into the text are 32 bits wide.
pub(crate) const MAX_TEXT_BYTES: usize = u32::MAX as usize;
/// A whole coastline at full detail is a tenth of this.
pub(crate) const MAX_RECORD_BYTES: usize = 256 << 20;
/// More than a machine that can hold the file could solve.
pub(crate) const MAX_RECORDS: usize = 100_000_000;
/// Four times what a spreadsheet holds.
pub(crate) const MAX_COLUMNS: usize = 1 << 16;
/// A full sheet of a million rows and twenty columns.
pub(crate) const MAX_WORKBOOK_BYTES: usize = 1 << 30;
/// Real data shrinks 3 to 30 times under gzip, and a decompression bomb about 1,000 times.
const MAX_GZIP_RATIO: usize = 200;
/// Up to this size, any ratio is harmless.
const GZIP_ALLOWANCE_BYTES: usize = 256 << 20;

/// The size to which this many compressed bytes may expand.
pub(crate) fn allowed_expansion(compressed: usize) -> usize {
    compressed.saturating_mul(MAX_GZIP_RATIO).max(GZIP_ALLOWANCE_BYTES)
}

/// A limit on what a file may hold. Its `Display` gives the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The size of the file, decompressed and as UTF-8.
    FileSize,
    /// How far a gzip stream or a workbook expands.
    Expansion,
    /// The size of one row or feature.
    RecordSize,
    /// The number of rows or features.
    Records,
    /// The number of a table's columns.
    Columns,
    /// The depth of brackets in JSON or WKT.
    Nesting,
    /// The size of a workbook, unpacked.
    WorkbookSize,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FileSize => write!(f, "{} GiB of text", MAX_TEXT_BYTES.div_ceil(1 << 30)),
            Self::Expansion => write!(
                f,
                "{} MiB decompressed, or {MAX_GZIP_RATIO} times the compressed size if that is more",
                GZIP_ALLOWANCE_BYTES >> 20
            ),
            Self::RecordSize => write!(f, "{} MiB in one record", MAX_RECORD_BYTES >> 20),
            Self::Records => write!(f, "{} million records", MAX_RECORDS / 1_000_000),
            Self::Columns => write!(f, "{MAX_COLUMNS} columns"),
            Self::Nesting => write!(f, "{MAX_NESTING} levels of nesting"),
            Self::WorkbookSize => {
                write!(f, "{} GiB in an unpacked workbook", MAX_WORKBOOK_BYTES >> 30)
            }
        }
    }
}
