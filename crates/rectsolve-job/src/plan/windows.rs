//! Reads a table's rows as windows, each with the size of what must fit in it.

use crate::advice::typed;
use crate::boxes::Boxes;
use crate::context::Context;
use crate::note::{INPUT, note, set_to, setting};
use crate::settings::plan::{DelayCost, Spacing};
use crate::{Error, Settings};
use rectsolve_columns::parts::{Measure, Quantity, length_columns, quoted, window_columns};
use rectsolve_columns::{Geometry, Table, Weight};
use rectsolve_plan::MAX_COPIES;

const NANOSECONDS: i64 = 1_000_000_000;

pub(crate) struct Windows<'a> {
    pub(crate) boxes: Boxes<'a>,
    /// The column of lengths, whether it was named or found.
    pub(super) length: Option<String>,
    pub(super) spacing: Spacing,
}

impl<'a> Windows<'a> {
    pub(crate) fn read(context: &Context<'_>, table: &'a dyn Table) -> Result<Self, Error> {
        let (settings, planning) = (context.settings, &context.settings.planning);
        let mut columns = settings.columns.clone();
        if columns.geometry == Geometry::Detect {
            columns.geometry = window_columns(table).map_or(Geometry::Detect, Geometry::Interval);
        }
        let length = match &planning.length {
            None => found_length(settings, table, &columns.geometry)?,
            named => named.clone(),
        };
        let unit = planning.unit.map(|seconds| i64::from(seconds) * NANOSECONDS);
        let rate = match &planning.delay_cost {
            Some(DelayCost::Column(column)) => Some(column.clone()),
            _ => None,
        };
        let measures = [
            (&length, Quantity::Size { axis: 0, unit }),
            (&planning.height, Quantity::Size { axis: 1, unit }),
            (&planning.cost, Quantity::Cost),
            (&rate, Quantity::Rate),
            (&planning.copies, Quantity::Count { most: MAX_COPIES }),
        ];
        let measure = |(column, quantity): (&Option<String>, _)| {
            Some(Measure { column: column.clone()?, quantity })
        };
        columns.measures = measures.into_iter().filter_map(measure).collect();
        columns.has_copies = planning.copies.is_some();
        // These speak of what is placed, and not of its window.
        columns.min_length = 0.0;
        if columns.weight == Weight::Size {
            columns.weight = Weight::One;
        }

        let mut boxes: Boxes<'_> = context.read(INPUT, table, &columns)?;
        if planning.height.is_some() && boxes.index.axes().is_interval {
            let cure = note![" needs windows that are boxes; pass ", set_to("box", "X1,Y1,X2,Y2")];
            return Err(Error::about(INPUT, note![setting("height"), cure]));
        }
        let lengths = length.as_deref().map(typed).map(|it| format!("; lengths from {it}"));
        boxes.description += lengths.as_deref().unwrap_or("; each fills its window along x");
        Ok(Self { boxes, length, spacing: settings.spacing() })
    }

    /// Whether the names in `table` say that its rows are windows.
    pub(crate) fn are_in(table: &dyn Table) -> bool {
        window_columns(table).is_some()
    }

    /// 1 for intervals, and 2 for boxes.
    pub(super) fn dimensions(&self) -> usize {
        if self.boxes.index.axes().is_interval { 1 } else { 2 }
    }
}

/// The one column that is named like a length, and has no other use.
fn found_length(
    settings: &Settings,
    table: &dyn Table,
    geometry: &Geometry,
) -> Result<Option<String>, Error> {
    let of_window = geometry.names().iter().map(String::as_str);
    match length_columns(table, &Vec::from_iter(settings.named_columns().chain(of_window)))[..] {
        [first, second, ..] => {
            let doubt =
                format!("the length could be in {} or in {}", quoted(first), quoted(second));
            Err(Error::about(INPUT, note![doubt, "; name one with ", setting("length")]))
        }
        ref lengths => Ok(lengths.first().map(|&name| name.to_owned())),
    }
}
