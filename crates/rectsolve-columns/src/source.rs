//! Where a record's shape comes from, and reading it from there.

use crate::error::Fault;
use crate::names::{Axis, Form};
use crate::quote::printable;
use crate::shape::Found;
use crate::table::Record;
use crate::{Cause, Decimal, Rect, Table, well_known_text};

#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// Two columns for a point, and four for the other forms.
    Numbers {
        form: Form,
        columns: Vec<usize>,
        axis: Axis,
    },
    Wkt(usize),
    /// A feature's `bbox`, else its geometry.
    Feature,
    Coco,
}

impl Source {
    pub(crate) fn number_columns(&self) -> &[usize] {
        match self {
            Self::Numbers { columns, .. } => columns,
            _ => &[],
        }
    }

    pub(crate) fn axis(&self) -> Axis {
        match self {
            Self::Numbers { axis, .. } => *axis,
            Self::Wkt(_) | Self::Feature => Axis::Up,
            Self::Coco => Axis::Down,
        }
    }

    pub(crate) fn describe(&self, table: &dyn Table) -> String {
        match self {
            Self::Numbers { columns, .. } => joined_names(table, columns),
            Self::Wkt(column) => format!("{} (WKT)", joined_names(table, &[*column])),
            Self::Feature => "GeoJSON features".to_owned(),
            Self::Coco => "COCO bbox".to_owned(),
        }
    }

    #[inline]
    pub(crate) fn read(
        &self,
        record: &dyn Record<'_>,
        decimal: Decimal,
        as_point: bool,
    ) -> Result<Found, Fault> {
        match self {
            Self::Numbers { form, columns, .. } => {
                from_numbers(*form, columns, record, decimal).map(Found::Box)
            }
            Self::Wkt(column) => {
                let cell = record.text(*column);
                well_known_text::envelope(&cell)
                    .and_then(|envelope| Found::around(envelope, &cell, as_point))
                    .map_err(|cause| record.fault(*column, cause))
            }
            Self::Feature | Self::Coco => record.own_shape(as_point),
        }
    }
}

pub(crate) fn joined_names(table: &dyn Table, columns: &[usize]) -> String {
    let names: Vec<_> = columns.iter().map(|&it| printable(&table.names()[it])).collect();
    let prefix = match columns {
        _ if !table.is_headerless() => "",
        [_] => "column ",
        _ => "columns ",
    };
    format!("{prefix}{}", names.join(","))
}

#[inline]
fn from_numbers(
    form: Form,
    columns: &[usize],
    record: &dyn Record<'_>,
    decimal: Decimal,
) -> Result<Rect, Fault> {
    let mut numbers = [0.0; 4];
    for (number, &column) in numbers.iter_mut().zip(columns) {
        *number = record.number(column, decimal)?;
    }
    let sides = |axis: usize| {
        let (first, second) = (numbers[axis], numbers[axis + 2]);
        let text = |at: usize| record.text(columns[at]).into_owned();
        let (low, high) = match form {
            Form::Point => (first, first),
            Form::Corners => (first, second),
            Form::CornerAndSize => (first, first + second),
            Form::CenterAndSize => (first - second / 2.0, first + second / 2.0),
        };
        let cause = if form == Form::Corners && low > high {
            let of = record.names()[columns[axis]].clone();
            Cause::Inverted { value: text(axis + 2), least: text(axis), of }
        } else if form != Form::Corners && second < 0.0 {
            Cause::NegativeSize { value: text(axis + 2) }
        } else if low.is_finite() && high.is_finite() {
            return Ok((low, high));
        } else {
            Cause::geometry(&text(axis + 2), "takes the box past the largest finite number")
        };
        Err(record.fault(columns[axis + 2], cause))
    };
    let ((x1, x2), (y1, y2)) = (sides(0)?, sides(1)?);
    Ok(Rect::new(x1, y1, x2, y2))
}
