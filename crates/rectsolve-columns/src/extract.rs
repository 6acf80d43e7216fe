//! Interprets every record of a table, in parallel.

use crate::detect::holds_numbers;
use crate::direction::y_runs_down;
use crate::error::Fault;
use crate::key::{Key, Numbering};
use crate::names::folded;
use crate::shape::Found;
use crate::source::{Source, joined_names};
use crate::table::Record;
use crate::{
    Cause, ColumnError, Columns, Decimal, Format, Index, Items, Rect, Shape, Table, Warning, Weight,
};
use rayon::prelude::*;

/// How many records a warning names.
const EXAMPLES: usize = 5;
/// A spreadsheet's sum differs from ours by its rounding.
const TOTALS_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Good { required: bool, widened: bool },
    NoGeometry,
    Bad,
}

/// The columns that a [`Columns`] means in one table.
struct Plan<'a> {
    table: &'a dyn Table,
    source: Source,
    decimal: Decimal,
    weight: Option<usize>,
    /// COCO's `image_id`, which is also the first of `by`.
    image: Option<usize>,
    by: Vec<usize>,
    group: Option<usize>,
    require: Option<usize>,
    /// A short row may have lost a cell in the middle. Where numbers follow the ones that we read,
    /// one would move into the gap unnoticed, so there a short row is bad.
    needs_every_cell: bool,
}

impl<'a, S: Shape> Items<'a, S> {
    /// Reads each record as a box or a point.
    ///
    /// # Errors
    ///
    /// If the file is empty, the columns cannot be found or are ambiguous, or a record is bad and
    /// [`Columns::skip_invalid`] is not set.
    pub fn read(table: &'a dyn Table, columns: &Columns) -> Result<Self, ColumnError> {
        if table.num_records() == 0 && table.names().is_empty() {
            // `[]` is an empty family; a file with nothing in it is more likely a failed export.
            return if table.is_blank() {
                Err(ColumnError::Empty)
            } else {
                Ok(Self::empty(table, columns))
            };
        }
        let plan = Plan::new(table, columns, S::IS_POINT)?;
        let unread = (S::from_rect(Rect::new(0.0, 0.0, 0.0, 0.0)), 0.0);
        let all_rows = (0..table.num_records()).into_par_iter();
        let ((mut shapes, mut weights), mut statuses): ((Vec<S>, Vec<f64>), Vec<Status>) = all_rows
            .map_init(
                || table.record(),
                |record, row| match plan.read(&mut **record, row, S::IS_POINT) {
                    Ok(Some((rect, weight, status))) => ((S::from_rect(rect), weight), status),
                    Ok(None) => (unread, Status::NoGeometry),
                    Err(_) => (unread, Status::Bad),
                },
            )
            .unzip();
        if plan.ends_in_totals(&shapes) {
            statuses[shapes.len() - 1] = Status::Bad;
        }
        let warnings = plan.warnings(&statuses, columns.skip_invalid, S::IS_POINT)?;

        let is_good = |row: &u32| matches!(statuses[*row as usize], Status::Good { .. });
        let rows: Vec<u32> = (0..statuses.len() as u32).filter(is_good).collect();
        if rows.len() < statuses.len() {
            shapes = rows.iter().map(|&row| shapes[row as usize]).collect();
            weights = rows.iter().map(|&row| weights[row as usize]).collect();
        }
        let is_required = |&at: &usize| {
            matches!(statuses[rows[at] as usize], Status::Good { required: true, .. })
        };
        let mut items = Items {
            required: (0..rows.len()).filter(is_required).collect(),
            y_runs_down: y_runs_down(table, plan.source.axis(), &shapes),
            description: plan.describe(S::IS_POINT),
            shapes,
            weights,
            warnings,
            parts: None,
            groups: None,
            index: Index {
                decimal: plan.decimal,
                rows,
                by: plan.by,
                ..Index::empty(table, columns)
            },
        };
        items.number_parts();
        items.groups = plan.group.map(|column| groups(&items.index, column));
        Ok(items)
    }

    fn number_parts(&mut self) {
        let index = &mut self.index;
        let by_column = index.by.iter().map(|&column| Numbering::of(keys(index, column)));
        self.parts = by_column.reduce(|parts, more| Numbering::of(parts.into_iter().zip(more)));
        for (&part, &row) in self.parts.iter().flatten().zip(&index.rows) {
            if part as usize == index.part_rows.len() {
                index.part_rows.push(row);
            }
        }
    }
}

impl<'a> Plan<'a> {
    fn new(table: &'a dyn Table, columns: &Columns, as_point: bool) -> Result<Self, ColumnError> {
        let mut source = Source::choose(table, &columns.geometry, as_point)?;
        let find = |name: &String| table.column(name);
        let image = table.names().iter().position(|name| name == "image_id");
        let image = image.filter(|_| table.format() == Format::Coco);
        let mut by = Vec::from_iter(image);
        for name in &columns.by {
            let column = find(name)?;
            by.extend((!by.contains(&column)).then_some(column));
        }
        let group = columns.group.as_ref().map(find).transpose()?;
        let require = columns.require.as_ref().map(find).transpose()?;
        // The fifth of five bare columns is no weight if the caller gave it another meaning.
        let guessed = table.is_headerless() && columns.weight == Weight::Detect;
        let is_taken =
            |it: &usize| by.iter().chain(&group).chain(&require).any(|other| other == it);
        let weight = source.weight_column(table, &columns.weight)?;
        let weight = weight.filter(|column| !(guessed && is_taken(column)));
        let numeric: Vec<_> = source.number_columns().iter().copied().chain(weight).collect();
        let decimal = table.decimal(&numeric)?;
        source.orient(table, decimal);
        let last_read = numeric.iter().max().filter(|_| table.format() == Format::Table);
        let needs_every_cell = last_read.is_some_and(|last| holds_numbers(table, last + 1));
        Ok(Self { table, source, decimal, weight, image, by, group, require, needs_every_cell })
    }

    #[inline]
    fn read(
        &self,
        record: &mut dyn Record<'_>,
        row: usize,
        as_point: bool,
    ) -> Result<Option<(Rect, f64, Status)>, Fault> {
        record.load(row)?;
        let (rect, widened) = match self.source.read(record, self.decimal, as_point)? {
            Found::Box(rect) | Found::Summed { typed: rect, .. } => (rect, false),
            Found::Widened(rect) => (rect, true),
            Found::Nothing => return Ok(None),
        };
        if let Some(image) = self.image.filter(|&column| record.text(column).is_empty()) {
            return Err(record.fault(image, Cause::Missing));
        }
        let weight = self.weight.map_or(Ok(1.0), |column| record.number(column, self.decimal))?;
        let required = self.require.map_or(Ok(false), |column| record.is_marked(column))?;
        if self.needs_every_cell {
            record.require_every_cell()?;
        }
        Ok(Some((rect, weight, Status::Good { required, widened })))
    }

    /// Whether the last row is labeled as a total, and is the sum of the others.
    fn ends_in_totals<S: Shape>(&self, shapes: &[S]) -> bool {
        let [others @ .., last] = shapes else { return false };
        let mut record = self.table.record();
        let is_sum = |side: usize| {
            let sum: f64 = others.iter().map(|shape| shape.sides()[side]).sum();
            (sum - last.sides()[side]).abs() <= TOTALS_TOLERANCE * sum.abs()
        };
        others.len() > 1
            && self.table.format().is_grid()
            && record.load(others.len()).is_ok()
            && ["total", "totals", "grandtotal", "sum"].contains(&folded(&record.text(0)).as_str())
            && (0..4).all(is_sum)
    }

    /// Reads the first few bad records again, so that the pass over all of them keeps no messages.
    fn warnings(
        &self,
        statuses: &[Status],
        skip_invalid: bool,
        as_point: bool,
    ) -> Result<Vec<Warning>, ColumnError> {
        let table = self.table;
        let rows_where = |test: fn(Status) -> bool| {
            let rows = (0..statuses.len()).filter(move |&row| test(statuses[row]));
            let first: Vec<_> = rows.clone().take(EXAMPLES).collect();
            (!first.is_empty()).then(|| (rows.count(), first))
        };
        let places = |rows: Vec<usize>| rows.into_iter().map(|row| table.place(row)).collect();
        let fault = |row: usize| {
            let read = self.read(&mut *table.record(), row, as_point);
            read.err().unwrap_or_else(|| Cause::Totals.in_record())
        };
        let mut warnings = table.warnings();
        if let Some((count, rows)) = rows_where(|status| status == Status::Bad) {
            if !skip_invalid {
                return Err(table.error_at(rows[0], fault(rows[0])));
            }
            let first = rows.into_iter().map(|row| fault(row).at(table.place(row))).collect();
            warnings.push(Warning::Skipped { count, first });
        }
        if let Some((count, rows)) = rows_where(|status| status == Status::NoGeometry) {
            warnings.push(Warning::NoGeometry { count, first: places(rows) });
        }
        if let Some((count, rows)) =
            rows_where(|it| matches!(it, Status::Good { widened: true, .. }))
        {
            warnings.push(Warning::Antimeridian { count, first: places(rows) });
        }
        Ok(warnings)
    }

    fn describe(&self, as_point: bool) -> String {
        let table = self.table;
        let shapes = if as_point { "points" } else { "boxes" };
        let mut facts = vec![format!("{shapes} from {}", self.source.describe(table))];
        facts.extend(self.weight.map(|it| format!("weights from {}", joined_names(table, &[it]))));
        if !self.by.is_empty() {
            facts.push(format!("parts by {}", joined_names(table, &self.by)));
        }
        if self.decimal == Decimal::Comma {
            facts.push("decimal commas".to_owned());
        }
        facts.extend(table.remarks());
        facts.join("; ")
    }
}

fn keys<'a>(index: &Index<'a>, column: usize) -> Vec<Key<'a>> {
    index.map_records(|record| record.key(column).into())
}

fn groups(index: &Index<'_>, column: usize) -> Vec<Option<u32>> {
    let mut numbering = Numbering::new();
    let keys = keys(index, column).into_iter();
    keys.map(|key| (key != Key::Empty).then(|| numbering.number(key))).collect()
}
