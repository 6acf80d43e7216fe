//! Delimited text.
//!
//! The quoting is RFC 4180's, with spaces allowed around a quoted cell. We split rows ourselves
//! because an answer copies them byte for byte, and because a large file is split in parallel.

mod decimal;
mod layout;
mod read;
mod row;
mod sniff;
mod split;
mod write;

pub(crate) use decimal::detect_decimal;
pub(crate) use layout::Layout;
pub(crate) use read::read;
pub(crate) use row::Row;
pub(crate) use write::Writer;
