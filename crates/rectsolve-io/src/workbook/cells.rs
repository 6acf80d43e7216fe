//! Takes a sheet's cells from calamine, one by one, so that empty space costs nothing.

use super::archive::{Formulas, check_size, damaged};
use super::sheet::{SheetCell, SheetRow};
use super::style::Look;
use super::typed::Typed;
use crate::ReadError;
use calamine::{DataRef, Dimensions, Xlsx, XlsxFormulaMetadata};
use rectsolve_columns::Decimal;
use std::collections::BTreeMap;
use std::io::Cursor;

pub(super) type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The size of a sheet in Excel.
const ROWS: u32 = 1 << 20;
const COLUMNS: u32 = 1 << 14;

/// The cells so far. Shared and merged text is copied, so its size is counted against the limits.
struct Grid {
    rows: BTreeMap<u32, Vec<SheetCell>>,
    bytes: u64,
    packed_bytes: usize,
}

/// The rows of a sheet that have a value, in order, and the looks that their cells refer to.
pub(super) fn rows_and_looks(
    workbook: &mut Workbook<'_>,
    name: &str,
    formulas: Formulas,
    packed_bytes: usize,
) -> Result<(Vec<SheetRow>, Vec<Look>), ReadError> {
    let mut grid = Grid { rows: BTreeMap::new(), bytes: 0, packed_bytes };
    let counts_from_1904 = workbook.has_1904_epoch();
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let looks = reader.styles().iter().map(Look::of).collect();
    let mut has_empty_cells = false;
    while let Some((cell, look)) = reader.next_cell_with_style_id().map_err(damaged)? {
        has_empty_cells |= *cell.get_value() == DataRef::Empty;
        if let Some(value) = typed(cell.get_value(), counts_from_1904) {
            grid.put(cell.get_position(), look as u32, value)?;
        }
    }
    drop(reader);
    if formulas.exist && (has_empty_cells || formulas.await_calculation) {
        grid.add_uncomputed_formulas(workbook, name, formulas)?;
    }
    grid.sort();
    grid.fill_down(workbook.merge_cells_by_sheet_name(name).map_err(damaged)?)?;
    Ok((grid.rows.into_iter().map(|(number, cells)| SheetRow { number, cells }).collect(), looks))
}

fn typed(value: &DataRef<'_>, counts_from_1904: bool) -> Option<Typed> {
    let is_blank = |text: &str| text.chars().all(|c| c.is_whitespace() || c.is_control());
    let text = |text: &str| (!is_blank(text)).then(|| Typed::Text(text.into()));
    match value {
        DataRef::Empty => None,
        DataRef::Int(number) => Some(Typed::Number(*number as f64)),
        DataRef::Float(number) => Some(Typed::Number(*number)),
        DataRef::Bool(flag) => Some(Typed::Flag(*flag)),
        DataRef::DateTime(time) => Some(Typed::from_time(*time, counts_from_1904)),
        DataRef::DateTimeIso(iso) => text(iso).and(Some(Typed::from_text(iso, Decimal::Point))),
        DataRef::String(string) | DataRef::DurationIso(string) => text(string),
        DataRef::SharedString(string) => text(string),
        DataRef::Error(error) => text(&error.to_string()),
    }
}

impl Grid {
    fn put(&mut self, (row, column): (u32, u32), look: u32, value: Typed) -> Result<(), ReadError> {
        if row >= ROWS || column >= COLUMNS {
            return Err(damaged("a cell lies outside the sheet"));
        }
        self.bytes += size_of::<SheetCell>() as u64;
        if let Typed::Text(text) | Typed::Uncomputed(text) = &value {
            self.bytes += text.len() as u64;
        }
        check_size(self.bytes, self.packed_bytes)?;
        self.rows.entry(row).or_default().push(SheetCell { column: column as u16, look, value });
        Ok(())
    }

    /// Of two values for one cell, the first stays.
    fn sort(&mut self) {
        for cells in self.rows.values_mut() {
            cells.sort_by_key(|cell| cell.column);
            cells.dedup_by_key(|cell| cell.column);
        }
    }

    /// A library may save formulas without their results. As text they are refused where a value
    /// is needed, while as empty cells a whole row of them would vanish. XlsxWriter saves a 0 for
    /// each instead, so that is no result if all have it and the workbook awaits calculation.
    fn add_uncomputed_formulas(
        &mut self,
        workbook: &mut Workbook<'_>,
        name: &str,
        formulas: Formulas,
    ) -> Result<(), ReadError> {
        use XlsxFormulaMetadata::{Normal, Shared};
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        let (mut zeros, mut has_results) = (Vec::new(), !formulas.await_calculation);
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let formula = || match &cell.formula {
                Some(Normal { formula } | Shared { formula, .. }) => {
                    Typed::Uncomputed(format!("={formula}").into())
                }
                _ => Typed::Uncomputed("=…".into()),
            };
            match typed(&cell.value, false) {
                _ if cell.formula.is_none() => {}
                None if cell.value == DataRef::Empty => self.put(cell.pos, 0, formula())?,
                Some(Typed::Number(0.0) | Typed::Elapsed(0.0)) if !has_results => {
                    zeros.push((cell.pos, formula()))
                }
                _ => has_results = true,
            }
        }
        self.sort();
        for (place, formula) in zeros.into_iter().filter(|_| !has_results) {
            if let Some((cells, at)) =
                self.position(place).and_then(|at| Some((self.rows.get_mut(&place.0)?, at)))
            {
                cells[at].value = formula;
            }
        }
        Ok(())
    }

    /// Where a cell is in its sorted row.
    fn position(&self, (row, column): (u32, u32)) -> Option<usize> {
        self.rows.get(&row)?.binary_search_by_key(&column, |cell| cell.column.into()).ok()
    }

    /// A value that is merged over several rows, as a room's name is, belongs to each of them.
    fn fill_down(&mut self, mut merged: Vec<Dimensions>) -> Result<(), ReadError> {
        merged.retain(|area| area.start.0 < area.end.0);
        let value_of = |area: &Dimensions| Some((*area, self.position(area.start)?));
        for (area, at) in Vec::from_iter(merged.iter().filter_map(value_of)) {
            let below = self.rows.range(area.start.0 + 1..=area.end.0).map(|(&row, _)| row);
            for row in Vec::from_iter(below) {
                let SheetCell { look, value, .. } = self.rows[&area.start.0][at].clone();
                self.put((row, area.start.1), look, value)?;
            }
        }
        self.sort();
        Ok(())
    }
}
