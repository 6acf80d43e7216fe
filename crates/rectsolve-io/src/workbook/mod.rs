//! Excel workbooks, read with calamine and written with rust_xlsxwriter.
//!
//! A sheet is kept as typed cells, and also spelled out as a table with a line for each of its
//! rows. So its title and header are found, and its rows are matched, as a table's are.

mod archive;
mod cells;
mod codes;
mod read;
mod row;
mod sheet;
mod style;
mod text;
mod typed;
mod write;

pub(crate) use codes::code_columns;
pub(crate) use read::read;
pub(crate) use row::Row;
pub(crate) use sheet::Sheet;
pub(crate) use text::Writer;
pub(crate) use typed::respelled;
pub(crate) use write::{Source, write};
