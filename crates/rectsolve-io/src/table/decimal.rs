//! Which decimal mark a table uses.

use rectsolve_columns::parts::parse;
use rectsolve_columns::{Cell, ColumnError, Decimal, Table};

/// Enough rows for a majority to outvote a typing slip.
const VOTING_ROWS: usize = 4096;

/// The decimal mark of the numbers that `columns` hold as text: that of the first ones that can be
/// read only one way. `1,234` and `1.234` can be read both ways.
pub(crate) fn detect_decimal(
    table: &dyn Table,
    text: &str,
    delimiter: u8,
    columns: &[usize],
) -> Result<Decimal, ColumnError> {
    // Semicolons are the delimiter of the countries where a point groups thousands.
    let comma_country = delimiter == b';';
    let comma_needs = if delimiter == b',' { b'"' } else { b',' };
    if !comma_country && memchr::memchr(comma_needs, text.as_bytes()).is_none() {
        return Ok(Decimal::Point);
    }
    let mut record = table.record();
    let (mut points, mut commas) = (0, 0);
    let (mut doubtful_point, mut doubtful_comma) = (None, None);
    let mut has_whole_number = vec![false; table.names().len()];
    for row in 0..table.num_records() {
        if row % VOTING_ROWS == 0 && points + commas > 0 {
            break;
        }
        if record.load(row).is_err() {
            continue;
        }
        for &column in columns {
            let Cell::Text(text) = record.cell(column) else { continue };
            if !text.bytes().any(|byte| byte == b'.' || byte == b',') {
                has_whole_number[column] = true;
                continue;
            }
            let doubtful = match (parse(&text, Decimal::Point), parse(&text, Decimal::Comma)) {
                (Some(_), Some(_)) if text.contains(',') => &mut doubtful_comma,
                (Some(_), Some(_)) if delimiter != b',' => &mut doubtful_point,
                (as_point, as_comma) => {
                    points += usize::from(as_point.is_some());
                    commas += usize::from(as_point.is_none() && as_comma.is_some());
                    continue;
                }
            };
            doubtful.get_or_insert_with(|| (row, column, text.into_owned()));
        }
    }
    let (row, column, value) = match (doubtful_point, doubtful_comma) {
        _ if commas > points => return Ok(Decimal::Comma),
        _ if points > 0 => return Ok(Decimal::Point),
        (None, Some(_)) if comma_country => return Ok(Decimal::Comma),
        (_, Some(doubt)) => doubt,
        (Some(doubt), None) if comma_country && has_whole_number[doubt.1] => doubt,
        (_, None) => return Ok(Decimal::Point),
    };
    let column = table.names()[column].clone();
    Err(ColumnError::AmbiguousDecimal { place: table.place(row), column, value })
}
