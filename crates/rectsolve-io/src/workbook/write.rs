//! Writes rows as a new workbook with one sheet.

use super::codes::code_columns;
use super::sheet::{Sheet, SheetCell, SheetRow};
use super::style::{Look, default_format};
use super::typed::Typed;
use crate::WriteError;
use crate::body::Body;
use crate::copier::{NewCells, NewColumns};
use crate::span::{Span, line_at};
use crate::table::{self, Cells, cell_text};
use rectsolve_columns::{Index, NewColumn, Value};
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, IntoExcelData, Workbook, Worksheet, XlsxError,
};

/// The width of a column, in characters: Excel's own, and the most that long text gets.
const WIDTHS: (usize, usize) = (7, 60);

/// Where the rows come from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Sheet(&'a Sheet),
    Table(&'a table::Layout),
}

struct Writer<'a> {
    sheet: &'a mut Worksheet,
    looks: &'a [Look],
    /// Of each look, unless it is the default. The library hashes a format for each cell that has one.
    formats: Vec<Option<Format>>,
    /// The longest value in each column. A date in a narrow one would show as `####`.
    widths: Vec<usize>,
    /// The last value that was measured.
    spelled: String,
}

/// The bytes of a workbook with the title, the header and the items at `positions`.
pub(crate) fn write(
    source: Source<'_>,
    body: &Body,
    index: &Index<'_>,
    positions: &[usize],
    new: &NewColumns<'_, '_>,
) -> Result<Vec<u8>, WriteError> {
    build(source, body, index, positions, new).map_err(|error| {
        WriteError::Workbook(match error {
            XlsxError::RowColumnLimitError => {
                "a sheet has at most 1,048,576 rows and 16,384 columns".to_owned()
            }
            XlsxError::MaxStringLengthExceeded => "a cell has at most 32,767 characters".to_owned(),
            error => error.to_string(),
        })
    })
}

fn build(
    source: Source<'_>,
    body: &Body,
    index: &Index<'_>,
    positions: &[usize],
    new: &NewColumns<'_, '_>,
) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, the same answer is the same bytes.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    let mut writer = Writer::new(workbook.add_worksheet(), source);
    let (width, added, mut cells) = (body.columns.len(), &new.added, NewCells::default());
    let first_row = match source {
        Source::Sheet(sheet) => writer.copy_top(sheet, width, added)?,
        Source::Table(layout) => writer.convert_top(layout, body, added)?,
    };
    let has_codes = match source {
        Source::Sheet(_) => Vec::new(),
        Source::Table(layout) => code_columns(body, layout, index),
    };
    for (row, (at, &position)) in (first_row..).zip(positions.iter().enumerate()) {
        let record = index.row(position) - 1;
        new.load(positions, at, &mut cells);
        match source {
            Source::Sheet(sheet) => {
                writer.put_all(row, &sheet.records[record].filled(&cells).cells)?
            }
            Source::Table(layout) => {
                let typed = |column: usize, text: &str| match has_codes.get(column) {
                    Some(true) => Typed::Text(text.into()),
                    _ => Typed::from_text(text, index.decimal()),
                };
                writer.convert(row, body.record_text(record), layout, typed)?;
                cells
                    .filled
                    .iter()
                    .try_for_each(|(column, it)| writer.put_new(row, *column, it))?;
            }
        }
        for (column, (new, (_, value))) in (width..).zip(added.iter().zip(&cells.added)) {
            match (source, new.model(), value) {
                (Source::Table(_), Some(_), Value::Text(text)) => {
                    writer.put(row, column, &Typed::from_text(text, index.decimal()), None)?;
                }
                (Source::Sheet(sheet), Some(model), Value::Time(time)) => {
                    let value = Typed::from_moment(*time);
                    writer.put(row, column, &value, sheet.look_for(&value, record, model))?;
                }
                _ => writer.put_new(row, column, value)?,
            }
        }
    }
    for (column, &width) in (0..).zip(&writer.widths).filter(|(_, width)| **width > WIDTHS.0) {
        writer.sheet.set_column_width(column, width.min(WIDTHS.1) as f64 + 2.0)?;
    }
    workbook.save_to_buffer()
}

impl<'a> Writer<'a> {
    fn new(sheet: &'a mut Worksheet, source: Source<'a>) -> Self {
        let mut looks = &[][..];
        if let Source::Sheet(original) = source {
            // Another program may have allowed a name that Excel does not; then the default stays.
            let _ = sheet.set_name(&original.name);
            looks = &original.looks;
        }
        let formats = looks.iter().map(|look| (!look.is_plain()).then(|| look.format())).collect();
        Self { sheet, looks, formats, widths: Vec::new(), spelled: String::new() }
    }

    /// Writes a sheet's title and header where they were. Gives the first record's row.
    fn copy_top(
        &mut self,
        sheet: &Sheet,
        width: usize,
        added: &[&NewColumn<'_>],
    ) -> Result<u32, XlsxError> {
        let (title, header) = sheet.title_and_header();
        title.iter().try_for_each(|row| self.put_all(row.number, &row.cells))?;
        self.widths.clear();
        if let Some(SheetRow { number, cells }) = header {
            self.put_all(*number, cells)?;
            self.put_names(*number, width, added, cells.last().map(|cell| cell.look))?;
        }
        Ok(sheet.top.last().map_or(0, |row| row.number + 1))
    }

    /// Writes a table's title and header as text, each on the row of its line.
    fn convert_top(
        &mut self,
        layout: &table::Layout,
        body: &Body,
        added: &[&NewColumn<'_>],
    ) -> Result<u32, XlsxError> {
        let (text, as_text) = (&body.text, |cell: &str| Typed::Text(cell.into()));
        let (mut row, mut passed) = (0, 0);
        let mut row_of = |span: Span| {
            row += line_at(&text[passed..], span.start() - passed) as u32 - 1;
            passed = span.start();
            row
        };
        for line in layout.title(text) {
            self.convert(row_of(line), &text[line.range()], layout, |_, cell| as_text(cell))?;
        }
        self.widths.clear();
        let row = row_of(Span::new(layout.start..layout.start));
        if layout.header.is_none() {
            return Ok(row);
        }
        for (column, name) in body.columns.iter().enumerate() {
            self.put(row, column, &as_text(name), None)?;
        }
        self.put_names(row, body.columns.len(), added, None)?;
        Ok(row + 1)
    }

    fn put_names(
        &mut self,
        row: u32,
        width: usize,
        added: &[&NewColumn<'_>],
        look: Option<u32>,
    ) -> Result<(), XlsxError> {
        let mut names = (width..).zip(added.iter().map(|it| Typed::Text(it.name().into())));
        names.try_for_each(|(column, name)| self.put(row, column, &name, look))
    }

    fn convert(
        &mut self,
        row: u32,
        line: &str,
        layout: &table::Layout,
        typed: impl Fn(usize, &str) -> Typed,
    ) -> Result<(), XlsxError> {
        let cells = Cells::new(line, layout.dialect).map(|cell| cell_text(cell, layout.dialect));
        let mut filled = cells.enumerate().filter(|(_, text)| !text.is_empty());
        filled.try_for_each(|(column, text)| self.put(row, column, &typed(column, &text), None))
    }

    fn put_all(&mut self, row: u32, cells: &[SheetCell]) -> Result<(), XlsxError> {
        cells.iter().try_for_each(|it| self.put(row, it.column.into(), &it.value, Some(it.look)))
    }

    fn put_new(&mut self, row: u32, column: usize, value: &Value<'_>) -> Result<(), XlsxError> {
        Typed::of(value).map_or(Ok(()), |value| self.put(row, column, &value, None))
    }

    /// Text is always written as text, so none becomes a formula.
    fn put(
        &mut self,
        row: u32,
        column: usize,
        value: &Typed,
        look: Option<u32>,
    ) -> Result<(), XlsxError> {
        let at = u16::try_from(column).map_err(|_| XlsxError::RowColumnLimitError)?;
        let look = look.and_then(|it| self.looks.iter().zip(&self.formats).nth(it as usize));
        let fallback;
        let format = match (look, default_format(value)) {
            (Some((look, format)), needed) if needed.is_none() || !look.is_general() => {
                format.as_ref()
            }
            (_, needed) => {
                fallback = needed.map(|code| Format::new().set_num_format(code));
                fallback.as_ref()
            }
        };
        match *value {
            Typed::Text(ref text) | Typed::Uncomputed(ref text) => {
                put_as(self.sheet, (row, at), &**text, format)
            }
            Typed::Flag(flag) => put_as(self.sheet, (row, at), flag, format),
            Typed::Number(number) | Typed::Date(number) | Typed::Elapsed(number) => {
                put_as(self.sheet, (row, at), number, format)
            }
        }?;
        self.spelled.clear();
        value.spell(&mut self.spelled);
        let width = self.spelled.chars().count() + look.map_or(0, |(look, _)| look.extra_width());
        self.widths.resize(self.widths.len().max(column + 1), 0);
        self.widths[column] = self.widths[column].max(width);
        Ok(())
    }
}

fn put_as(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    value: impl IntoExcelData,
    format: Option<&Format>,
) -> Result<(), XlsxError> {
    match format {
        Some(format) => sheet.write_with_format(row, column, value, format).map(drop),
        None => sheet.write(row, column, value).map(drop),
    }
}
