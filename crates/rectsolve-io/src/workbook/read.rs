//! Finds a workbook's sheet, and the sheet's columns and records.

use super::archive::{self, check_size, damaged};
use super::cells::{Workbook, rows_and_looks};
use super::sheet::{Sheet, SheetRow};
use super::typed::Typed;
use crate::body::Body;
use crate::naming::names_shape;
use crate::{Quote, ReadError, ReadOptions, table};
use calamine::{Reader, SheetType, SheetVisible};
use rectsolve_columns::parts::{customary, is_value};
use std::io::Cursor;

/// ASCII's unit separator. No spelled cell holds a control character, so none needs quotes.
const DELIMITER: u8 = 0x1f;

/// If the workbook `is_copy` of some rows, the options' sheet is only a preference.
pub(crate) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    is_copy: bool,
) -> Result<(Sheet, Body), ReadError> {
    let formulas = archive::inspect(bytes)?;
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = worksheets(&workbook);
    let wanted = options.sheet.as_deref();
    let name = match (wanted.and_then(|name| find(&sheets, name)), wanted) {
        (Some(name), _) => name.clone(),
        (None, Some(name)) if !is_copy => {
            return Err(ReadError::NoSuchSheet { name: name.to_owned(), sheets });
        }
        (None, _) => sheets.first().ok_or_else(|| damaged("it has no sheet of cells"))?.clone(),
    };
    let is_one_of_several = sheets.len() > 1;
    let (mut top, looks) = rows_and_looks(&mut workbook, &name, formulas, bytes.len())?;

    let mut options = options.clone();
    (options.delimiter, options.quote) = (Some(DELIMITER), Quote::None);
    let (table, mut body) = table::read_sheet(spelled(&top, bytes.len())?, &options)?;
    // Each row has a value, so it is one of the table's.
    let records = top.split_off(top.len() - body.records.len());
    let is_guess = is_one_of_several && wanted.is_none() && !is_copy;
    if is_guess && !holds_table(&records, &body.columns, &options.expected_names) {
        return Err(ReadError::NoTable { name, sheets });
    }
    // No cell of a sheet can shift, so one beyond the header is in a column with no name.
    body.widen(records.iter().map(SheetRow::width).max().unwrap_or(0), table.header.is_some());
    Ok((Sheet { name, is_one_of_several, table, top, records, looks }, body))
}

/// The names of the sheets that have cells, the visible ones first.
fn worksheets(workbook: &Workbook<'_>) -> Vec<String> {
    let sheets = workbook.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    let mut sheets = Vec::from_iter(sheets);
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    sheets.into_iter().map(|sheet| sheet.name.clone()).collect()
}

/// Excel tells no two names apart by their case.
fn find<'a>(sheets: &'a [String], wanted: &str) -> Option<&'a String> {
    let is_alike = |name: &&String| name.trim().to_lowercase() == wanted.trim().to_lowercase();
    sheets.iter().find(|name| *name == wanted).or(sheets.iter().find(is_alike))
}

/// Whether there are values, or names that the caller could use.
fn holds_table(records: &[SheetRow], columns: &[String], expected: &[String]) -> bool {
    let names = Vec::from_iter(columns.iter().map(|name| customary(name)));
    let mut values = records.iter().flat_map(|row| &row.cells).map(|cell| &cell.value);
    names_shape(&names)
        || expected.iter().any(|name| names.contains(&customary(name)))
        || values.any(|value| !matches!(value, Typed::Text(text) if !is_value(text.trim())))
}

/// The rows as a table whose line numbers are theirs.
fn spelled(rows: &[SheetRow], packed_bytes: usize) -> Result<String, ReadError> {
    let (mut text, mut line) = (String::new(), 0);
    let delimiters = char::from(DELIMITER).to_string().repeat(u16::MAX.into());
    for row in rows {
        text.extend((line..row.number).map(|_| '\n'));
        let mut column = 0_u16;
        for cell in &row.cells {
            text.push_str(&delimiters[column.into()..cell.column.into()]);
            cell.value.spell_flat(&mut text);
            column = cell.column;
        }
        line = row.number;
        check_size(text.len() as u64, packed_bytes)?;
    }
    Ok(text)
}
