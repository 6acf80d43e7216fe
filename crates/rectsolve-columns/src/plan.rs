//! The columns that a request means in one table, and reading a record by them.

use crate::error::Fault;
use crate::names::folded;
use crate::sample::Sample;
use crate::shape::Found;
use crate::source::Source;
use crate::table::{Record, joined_names};
use crate::windows::Quantity;
use crate::{
    Cause, ColumnError, Columns, DateOrder, Decimal, Format, Rect, Shape, Table, Warning, Weight,
    detect, sizes,
};

/// How many records a warning names.
const EXAMPLES: usize = 5;
/// A spreadsheet's sum differs from ours by its rounding.
const TOTALS_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Good {
        required: bool,
        widened: bool,
        is_fine: bool,
    },
    NoGeometry,
    Bad,
    /// Its date shows that the order which was guessed may be wrong for others.
    Contradicts,
}

pub(crate) struct Plan<'a> {
    table: &'a dyn Table,
    pub(crate) source: Source,
    pub(crate) decimal: Decimal,
    pub(crate) weight: Option<usize>,
    /// COCO's `image_id`, which is also the first of `by`.
    image: Option<usize>,
    pub(crate) by: Vec<usize>,
    pub(crate) group: Option<usize>,
    require: Option<usize>,
    pub(crate) tier: Option<usize>,
    measures: Vec<(usize, Quantity)>,
    /// A short row may have lost a cell in the middle. Where numbers follow the ones that we read,
    /// one would move into the gap unnoticed, so there a short row is bad.
    needs_every_cell: bool,
    as_point: bool,
    any_geometry: bool,
    guesses_date_order: bool,
    weighs_size: bool,
    min_length: Option<f64>,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        table: &'a dyn Table,
        columns: &Columns,
        as_point: bool,
    ) -> Result<Self, ColumnError> {
        let sample = Sample::of(table);
        let mut source = detect::source(&sample, columns, as_point)?;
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
        let tier = columns.tier.as_ref().map(find).transpose()?;
        let measures = columns.measures.iter().map(|it| it.find(table));
        let measures = measures.collect::<Result<Vec<_>, _>>()?;
        let measured = || measures.iter().map(|(column, _)| column);
        // The fifth of five bare columns is no weight if the caller gave it another meaning.
        let guessed = table.is_headerless() && columns.weight == Weight::Detect;
        let is_taken = |it: &usize| {
            by.iter()
                .chain(&group)
                .chain(&require)
                .chain(&tier)
                .chain(measured())
                .any(|other| other == it)
        };
        let weight = detect::weight(&sample, &source, &columns.weight)?;
        let weight = weight.filter(|column| !(guessed && is_taken(column)));
        let numeric: Vec<_> = source
            .number_columns()
            .iter()
            .copied()
            .chain(weight)
            .chain(tier)
            .chain(measured().copied())
            .collect();
        let decimal = table.decimal(&numeric)?;
        if let Source::Coordinates(coordinates) = &mut source {
            coordinates.open_ends = columns.open_ends;
            coordinates.either_order = columns.either_order;
            coordinates.find_clocks(&sample, columns.date_order)?;
            coordinates.orient(table, decimal);
        }
        let last_read = numeric.iter().max().filter(|_| table.format() == Format::Table);
        let could_move = |column| match source.axes().clocks {
            [None, None] => sample.has_number(column),
            _ => sample.has_coordinate(column),
        };
        let needs_every_cell =
            last_read.is_some_and(|last| last + 1 < table.names().len() && could_move(last + 1));
        Ok(Self {
            table,
            source,
            decimal,
            weight,
            image,
            by,
            group,
            require,
            tier,
            measures,
            needs_every_cell,
            as_point,
            any_geometry: columns.any_geometry,
            guesses_date_order: columns.date_order.is_none(),
            weighs_size: columns.weight == Weight::Size,
            min_length: Some(columns.min_length)
                .filter(|&it| it > 0.0 && it.is_finite() && !as_point),
        })
    }

    #[inline]
    pub(crate) fn read(
        &self,
        record: &mut dyn Record<'_>,
        row: usize,
    ) -> Result<Option<(Rect, f64, Status)>, Fault> {
        record.load(row)?;
        let plain = self.source.coordinates().and_then(|it| it.plain_corners(record, self.decimal));
        let found = match plain {
            Some(rect) => Found::Box(rect),
            None => match self.source.read(record, self.decimal, self.as_point) {
                Err(_) if self.any_geometry => self.source.read(record, self.decimal, false)?,
                found => found?,
            },
        };
        let Some(rect) = found.rect() else { return Ok(None) };
        let (widened, is_fine) =
            (matches!(found, Found::Widened(_)), matches!(found, Found::Fine(_)));
        if let Some(image) = self.image.filter(|&column| record.text(column).is_empty()) {
            return Err(record.fault(image, Cause::Missing));
        }
        let weight = match self.weight {
            Some(column) => record.number(column, self.decimal)?,
            None if self.weighs_size => sizes::size(&rect).map_err(Cause::in_record)?,
            None => 1.0,
        };
        let rect =
            self.min_length.map_or(rect, |it| sizes::lengthened(rect, self.source.axes(), it));
        let required = self.require.map_or(Ok(false), |column| record.is_marked(column))?;
        if let Some(column) = self.tier {
            record.number(column, self.decimal)?;
        }
        for &(column, quantity) in &self.measures {
            quantity.require(record, column, self.source.axes(), self.decimal)?;
        }
        self.by.iter().chain(&self.group).try_for_each(|&column| record.require_result(column))?;
        if self.needs_every_cell {
            record.require_every_cell()?;
        }
        Ok(Some((rect, weight, Status::Good { required, widened, is_fine })))
    }

    pub(crate) fn status_of(&self, fault: &Fault) -> Status {
        match fault.cause() {
            Cause::OtherDateOrder { .. } if self.guesses_date_order => Status::Contradicts,
            _ => Status::Bad,
        }
    }

    /// Whether the last row is labeled as a total, and is the sum of the others.
    pub(crate) fn ends_in_totals<S: Shape>(&self, shapes: &[S]) -> bool {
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
            && (0..4).step_by(if self.source.axes().is_interval { 2 } else { 1 }).all(is_sum)
    }

    /// Reads the first few bad records again, so that the pass over all of them keeps no messages.
    pub(crate) fn warnings(
        &self,
        statuses: &[Status],
        skip_invalid: bool,
    ) -> Result<Vec<Warning>, ColumnError> {
        let table = self.table;
        let rows_where = |test: fn(Status) -> bool| {
            let rows = (0..statuses.len()).filter(move |&row| test(statuses[row]));
            let first: Vec<_> = rows.clone().take(EXAMPLES).collect();
            (!first.is_empty()).then(|| (rows.count(), first))
        };
        let places = |rows: Vec<usize>| rows.into_iter().map(|row| table.place(row)).collect();
        let fault = |row: usize| {
            let read = self.read(&mut *table.record(), row);
            read.err().unwrap_or_else(|| Cause::Totals.in_record())
        };
        if let Some(row) = statuses.iter().position(|&status| status == Status::Contradicts) {
            return Err(ColumnError::MixedDates(Box::new(fault(row).at(table.place(row)))));
        }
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

    pub(crate) fn describe(&self) -> String {
        let table = self.table;
        let axes = self.source.axes();
        let shapes = if self.as_point {
            "points"
        } else if axes.is_interval {
            "intervals"
        } else {
            "boxes"
        };
        let mut facts = vec![format!("{shapes} from {}", self.source.describe(table))];
        if axes.clocks != [None; 2] {
            facts.push("times count seconds".to_owned());
        }
        match self.source.coordinates().and_then(|it| it.date_order) {
            Some(DateOrder::DayFirst) if self.guesses_date_order => {
                facts.push("day first".to_owned())
            }
            Some(DateOrder::MonthFirst) if self.guesses_date_order => {
                facts.push("month first".to_owned())
            }
            _ => {}
        }
        facts.extend(self.weight.map(|it| format!("weights from {}", joined_names(table, &[it]))));
        facts.extend(self.weighs_size.then(|| "weights from sizes".to_owned()));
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
