//! Where a record's shape comes from, and reading it from there.

mod detect;

pub(crate) use detect::holds_numbers;

use crate::axis::Axis;
use crate::error::{Fault, printable};
use crate::names::Form;
use crate::record::Record;
use crate::{Cause, Decimal, Document, Rect, json, well_known_text};

/// The least box around the positions added so far.
#[derive(Default)]
pub(crate) struct Envelope(Option<Rect>);

impl Envelope {
    pub(crate) fn add(&mut self, x: f64, y: f64) {
        let old = self.0.unwrap_or(Rect::new(x, y, x, y));
        self.0 = Some(Rect::new(old.x1.min(x), old.y1.min(y), old.x2.max(x), old.y2.max(y)));
    }

    pub(crate) fn rect(&self) -> Option<Rect> {
        self.0
    }
}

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

/// What a record has for a shape. A point is a box of no size.
pub(crate) enum Found {
    Box(Rect),
    /// A box that crossed the antimeridian.
    Widened(Rect),
    Nothing,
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

    pub(crate) fn describe(&self, document: &Document) -> String {
        match self {
            Self::Numbers { columns, .. } => joined_names(document, columns),
            Self::Wkt(column) => format!("{} (WKT)", joined_names(document, &[*column])),
            Self::Feature => "GeoJSON features".to_owned(),
            Self::Coco => "COCO bbox".to_owned(),
        }
    }

    #[inline]
    pub(crate) fn read(
        &self,
        record: &Record<'_>,
        decimal: Decimal,
        as_point: bool,
    ) -> Result<Found, Fault> {
        let checked = |envelope: Result<Option<Rect>, Cause>, geometry: &str| match envelope? {
            Some(rect) if as_point && (rect.x1 < rect.x2 || rect.y1 < rect.y2) => {
                Err(Cause::wrong_kind(geometry, "a point"))
            }
            envelope => Ok(envelope.map_or(Found::Nothing, Found::Box)),
        };
        match self {
            Self::Numbers { form, columns, .. } => {
                from_numbers(*form, columns, record, decimal).map(Found::Box)
            }
            Self::Wkt(column) => {
                let cell = record.text(*column);
                checked(well_known_text::envelope(&cell), &cell)
                    .map_err(|cause| record.fault(*column, cause))
            }
            Self::Feature => match record.member("bbox").filter(|_| !as_point) {
                Some(bbox) => match json::feature_box(bbox).map_err(|it| it.in_field("bbox"))? {
                    (rect, true) => Ok(Found::Widened(rect)),
                    (rect, false) => Ok(Found::Box(rect)),
                },
                None => {
                    let geometry = record.member("geometry").unwrap_or("null");
                    checked(json::envelope(geometry), geometry)
                        .map_err(|it| it.in_field("geometry"))
                }
            },
            Self::Coco => {
                let rect = record.member("bbox").ok_or(Cause::Missing).and_then(json::coco_box);
                rect.map(Found::Box).map_err(|cause| cause.in_field("bbox"))
            }
        }
    }
}

pub(crate) fn joined_names(document: &Document, columns: &[usize]) -> String {
    let names: Vec<_> = columns.iter().map(|&it| printable(&document.columns[it])).collect();
    let prefix = match columns {
        _ if !document.is_headerless() => "",
        [_] => "column ",
        _ => "columns ",
    };
    format!("{prefix}{}", names.join(","))
}

#[inline]
fn from_numbers(
    form: Form,
    columns: &[usize],
    record: &Record<'_>,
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
            let of = record.document.columns[columns[axis]].clone();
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
