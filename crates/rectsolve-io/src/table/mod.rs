//! Delimited text.
//!
//! The quoting is RFC 4180's, with spaces allowed around a quoted cell. We split rows ourselves
//! because an answer copies them byte for byte, and because a large file is split in parallel.

mod cells;
mod comments;
mod decimal;
mod dialect;
mod header;
mod layout;
mod profile;
mod quotes;
mod read;
mod reading;
mod row;
mod sample;
mod separator;
mod sniff;
mod split;
mod write;

pub(crate) use cells::{Cells, cell_text};
pub(crate) use decimal::detect_decimal;
pub(crate) use dialect::EMPTY_AMONG_SPACES;
pub(crate) use layout::Layout;
pub(crate) use read::{read, read_copy, read_sheet, refuse_record_in_title};
pub(crate) use row::Row;
pub(crate) use write::{Writer, quote_from};
