//! Interprets every record of a document, in parallel.

use crate::axis::y_runs_down;
use crate::error::Fault;
use crate::names::folded;
use crate::number::detect_decimal;
use crate::record::Record;
use crate::source::{Found, Source, holds_numbers, joined_names};
use crate::{
    Cause, Columns, Decimal, Document, Format, Items, Point, ReadError, Rect, Shape, Warning,
    Weight,
};
use foldhash::HashMap;
use rayon::prelude::*;
use std::borrow::Cow;

/// How many records a warning names.
const EXAMPLES: usize = 5;
/// Joins the values of several columns into one key.
pub(crate) const KEY_SEPARATOR: &str = "\u{1f}";
/// A spreadsheet's sum differs from ours by its rounding.
const TOTALS_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Good { required: bool, widened: bool },
    NoGeometry,
    Bad,
}

/// The columns that a [`Columns`] means in one document.
struct Plan<'a> {
    document: &'a Document,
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

impl Document {
    /// Reads each record as a box.
    ///
    /// # Errors
    ///
    /// If the file is empty, the columns cannot be found or are ambiguous, or a record is bad and
    /// [`Columns::skip_invalid`] is not set.
    pub fn boxes(&self, columns: &Columns) -> Result<Items<'_, Rect>, ReadError> {
        self.items(columns)
    }

    /// Reads each record as a point: `x` and `y`, longitude and latitude, WKT or GeoJSON.
    ///
    /// # Errors
    ///
    /// As [`boxes`](Self::boxes).
    pub fn points(&self, columns: &Columns) -> Result<Items<'_, Point>, ReadError> {
        self.items(columns)
    }

    pub(crate) fn items<S: Shape>(&self, columns: &Columns) -> Result<Items<'_, S>, ReadError> {
        if self.records.is_empty() && self.columns.is_empty() {
            // `[]` is an empty family; a file with nothing in it is more likely a failed export.
            let blank = self.format() == Format::Table || self.text.trim().is_empty();
            return if blank { Err(ReadError::Empty) } else { Ok(Items::empty(self, columns)) };
        }
        let plan = Plan::new(self, columns, S::IS_POINT)?;
        let unread = (S::from_rect(Rect::new(0.0, 0.0, 0.0, 0.0)), 0.0);
        let all_rows = (0..self.records.len()).into_par_iter();
        let ((mut shapes, mut weights), mut statuses): ((Vec<S>, Vec<f64>), Vec<Status>) = all_rows
            .map_init(
                || Record::new(self),
                |record, row| match plan.read(record, row, S::IS_POINT) {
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
            y_runs_down: y_runs_down(self, plan.source.axis(), &shapes),
            description: plan.describe(S::IS_POINT),
            decimal: plan.decimal,
            shapes,
            weights,
            warnings,
            rows,
            ..Items::empty(self, columns)
        };
        if !plan.by.is_empty() {
            let (parts, names) = numbered(items.map_records(|record| plan.part_key(record)));
            items.parts = Some(parts);
            items.part_keys = names.into_iter().map(Cow::into_owned).collect();
        }
        if let Some(column) = plan.group {
            let (groups, names) = numbered(items.map_records(|record| record.key(column)));
            let none = names.iter().position(|name| name.is_empty()).unwrap_or(usize::MAX);
            let renumbered =
                |it: u32| (it as usize != none).then(|| it - u32::from(it as usize > none));
            items.groups = Some(groups.into_iter().map(renumbered).collect());
        }
        Ok(items)
    }
}

impl<'a> Plan<'a> {
    fn new(document: &'a Document, columns: &Columns, as_point: bool) -> Result<Self, ReadError> {
        let mut source = Source::choose(document, &columns.geometry, as_point)?;
        let find = |name: &String| document.column(name);
        let image = document.columns.iter().position(|name| name == "image_id");
        let image = image.filter(|_| document.format() == Format::Coco);
        let mut by = Vec::from_iter(image);
        for name in &columns.by {
            let column = find(name)?;
            by.extend((!by.contains(&column)).then_some(column));
        }
        let group = columns.group.as_ref().map(find).transpose()?;
        let require = columns.require.as_ref().map(find).transpose()?;
        // The fifth of five bare columns is no weight if the caller gave it another meaning.
        let guessed = document.is_headerless() && columns.weight == Weight::Detect;
        let is_taken =
            |it: &usize| by.iter().chain(&group).chain(&require).any(|other| other == it);
        let weight = source.weight_column(document, &columns.weight)?;
        let weight = weight.filter(|column| !(guessed && is_taken(column)));
        let numeric: Vec<_> = source.number_columns().iter().copied().chain(weight).collect();
        let decimal = detect_decimal(document, &numeric)?;
        source.orient(document, decimal);
        let last_read = numeric.iter().max().filter(|_| document.format() == Format::Table);
        let needs_every_cell = last_read.is_some_and(|last| holds_numbers(document, last + 1));
        Ok(Self { document, source, decimal, weight, image, by, group, require, needs_every_cell })
    }

    #[inline]
    fn read(
        &self,
        record: &mut Record<'_>,
        row: usize,
        as_point: bool,
    ) -> Result<Option<(Rect, f64, Status)>, Fault> {
        record.load(row)?;
        let (rect, widened) = match self.source.read(record, self.decimal, as_point)? {
            Found::Box(rect) => (rect, false),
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
        let mut record = Record::new(self.document);
        let is_sum = |side: usize| {
            let sum: f64 = others.iter().map(|shape| shape.sides()[side]).sum();
            (sum - last.sides()[side]).abs() <= TOTALS_TOLERANCE * sum.abs()
        };
        others.len() > 1
            && self.document.format() == Format::Table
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
    ) -> Result<Vec<Warning>, ReadError> {
        let document = self.document;
        let rows_where = |test: fn(Status) -> bool| {
            let rows = (0..statuses.len()).filter(move |&row| test(statuses[row]));
            let first: Vec<_> = rows.clone().take(EXAMPLES).collect();
            (!first.is_empty()).then(|| (rows.count(), first))
        };
        let places = |rows: Vec<usize>| rows.into_iter().map(|row| document.place(row)).collect();
        let fault = |row: usize| {
            let read = self.read(&mut Record::new(document), row, as_point);
            read.err().unwrap_or_else(|| Cause::Totals.in_record())
        };
        let mut warnings = Vec::from_iter(document.charset.warning());
        if let Some((count, rows)) = rows_where(|status| status == Status::Bad) {
            if !skip_invalid {
                return Err(document.error_at(rows[0], fault(rows[0])));
            }
            let first = rows.into_iter().map(|row| fault(row).at(document.place(row))).collect();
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

    fn part_key(&self, record: &Record<'a>) -> Cow<'a, str> {
        if let [column] = self.by[..] {
            return record.key(column);
        }
        // The escape keeps a separator within a value from joining two different keys.
        let escaped = |&column: &usize| {
            record.key(column).replace('\u{1b}', "\u{1b}\u{1b}").replace(KEY_SEPARATOR, "\u{1b}_")
        };
        Cow::Owned(self.by.iter().map(escaped).collect::<Vec<_>>().join(KEY_SEPARATOR))
    }

    fn describe(&self, as_point: bool) -> String {
        let document = self.document;
        let shapes = if as_point { "points" } else { "boxes" };
        let mut facts = vec![format!("{shapes} from {}", self.source.describe(document))];
        facts.extend(
            self.weight.map(|it| format!("weights from {}", joined_names(document, &[it]))),
        );
        if !self.by.is_empty() {
            facts.push(format!("parts by {}", joined_names(document, &self.by)));
        }
        if self.decimal == Decimal::Comma {
            facts.push("decimal commas".to_owned());
        }
        facts.extend(document.charset.unusual_name().map(|name| format!("read as {name}")));
        facts.join("; ")
    }
}

/// A number for each key, from 0 in order of first appearance, and the key of each number.
fn numbered(keys: Vec<Cow<'_, str>>) -> (Vec<u32>, Vec<Cow<'_, str>>) {
    let mut numbers = HashMap::default();
    let mut distinct = Vec::new();
    let number_of = |key| {
        *numbers.entry(key).or_insert_with_key(|key: &Cow<'_, str>| {
            distinct.push(key.clone());
            distinct.len() as u32 - 1
        })
    };
    (keys.into_iter().map(number_of).collect(), distinct)
}
