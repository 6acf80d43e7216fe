//! Finds a workbook's sheet, and the sheet's columns and records.

use super::archive::{self, check_size, damaged};
use super::cells::{Workbook, rows_and_looks};
use super::sheet::{Sheet, SheetRow};
use crate::body::Body;
use crate::{Quote, ReadError, ReadOptions, table};
use calamine::{Reader, SheetType, SheetVisible};
use std::io::Cursor;

/// ASCII's unit separator. No spelled cell holds a control character, so none needs quotes.
const DELIMITER: u8 = 0x1f;

/// If the workbook `is_copy` of some rows, the options' sheet is only a preference.
pub(crate) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    is_copy: bool,
) -> Result<(Sheet, Body), ReadError> {
    archive::inspect(bytes)?;
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let name = match choose(&workbook, options.sheet.as_deref()) {
        Err(_) if is_copy => choose(&workbook, None),
        name => name,
    }?;
    let is_one_of_several = workbook.sheets_metadata().len() > 1;
    let (mut top, looks) = rows_and_looks(&mut workbook, &name, bytes.len())?;

    let mut options = options.clone();
    (options.delimiter, options.quote) = (Some(DELIMITER), Quote::None);
    let (table, mut body) = table::read(spelled(&top, bytes.len())?, &options)?;
    // Each row has a value, so it is one of the table's.
    let records = top.split_off(top.len() - body.records.len());
    // No cell of a sheet can shift, so one beyond the header is in a column with no name.
    body.widen(records.iter().map(SheetRow::width).max().unwrap_or(0), table.header.is_some());
    Ok((Sheet { name, is_one_of_several, table, top, records, looks }, body))
}

/// Excel tells no two names apart by their case.
fn choose(workbook: &Workbook<'_>, wanted: Option<&str>) -> Result<String, ReadError> {
    let sheets = workbook.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    let Some(wanted) = wanted else {
        let first = sheets.min_by_key(|sheet| sheet.visible != SheetVisible::Visible);
        return first.map(|it| it.name.clone()).ok_or_else(|| damaged("it has no sheet of cells"));
    };
    let names = Vec::from_iter(sheets.map(|sheet| sheet.name.clone()));
    let is_alike = |name: &&String| name.trim().to_lowercase() == wanted.trim().to_lowercase();
    let found = names.iter().find(|name| *name == wanted).or(names.iter().find(is_alike)).cloned();
    found.ok_or_else(|| ReadError::NoSuchSheet { name: wanted.to_owned(), sheets: names })
}

/// The rows as a table whose line numbers are theirs.
fn spelled(rows: &[SheetRow], packed_bytes: usize) -> Result<String, ReadError> {
    let (mut text, mut line) = (String::new(), 0);
    for row in rows {
        text.extend((line..row.number).map(|_| '\n'));
        let mut column = 0;
        for cell in &row.cells {
            text.extend((column..cell.column).map(|_| char::from(DELIMITER)));
            cell.value.spell_flat(&mut text);
            column = cell.column;
        }
        line = row.number;
        check_size(text.len() as u64, packed_bytes)?;
    }
    Ok(text)
}
