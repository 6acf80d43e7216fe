//! The columns that a labeling reads and adds.

use crate::context::Context;
use crate::note::INPUT;
use crate::{AddedColumn, Error, Settings, rows};
use rectsolve_columns::{Geometry, Index, Items, NewColumn, Point, Table, Value};
use rectsolve_label::{Dropped, Label};

pub(super) const POSITION: &str = "position";

pub(crate) fn read<'a>(
    context: &Context<'_>,
    table: &'a dyn Table,
) -> Result<Items<'a, Point>, Error> {
    let mut columns = context.settings.columns.clone();
    if columns.geometry == Geometry::Detect && context.settings.labels.zoom.is_some() {
        columns.geometry = Geometry::DetectDegrees;
    }
    context.read(INPUT, table, &columns)
}

/// The position, the four sides of the box, and the two that explain every row.
pub(crate) fn added_columns(settings: &Settings) -> Vec<AddedColumn> {
    let placed = [POSITION, "x1", "y1", "x2", "y2"].map(|name| settings.output.prefixed(name));
    placed.into_iter().chain(settings.output.reasons()).collect()
}

/// The values of those of the `added` columns that are written.
pub(super) fn new_columns<'a>(
    added: &'a [AddedColumn],
    index: &'a Index<'_>,
    outcomes: &'a [Result<Label, Dropped>],
) -> Vec<NewColumn<'a>> {
    let name = |at: usize| added[at].name.as_str();
    let of_label = |at, value: fn(Label) -> Value<'a>| {
        NewColumn::new(name(at), move |at| outcomes[at].map_or(Value::Empty, value))
    };
    let columns = [
        of_label(0, |label| Value::Text(label.position.name().into())),
        of_label(1, |label| Value::Number(label.rect.x1)),
        of_label(2, |label| Value::Number(label.rect.y1)),
        of_label(3, |label| Value::Number(label.rect.x2)),
        of_label(4, |label| Value::Number(label.rect.y2)),
        NewColumn::new(name(5), |at| Value::Number(outcomes[at].is_ok().into())),
        NewColumn::new(name(6), |at| match outcomes[at] {
            Ok(_) => Value::Empty,
            Err(Dropped::Blocked { by }) => Value::Number(rows::number(index, by) as f64),
            Err(Dropped::Obstructed { .. }) => Value::Text("obstacle".into()),
            Err(Dropped::NotPositive) => Value::Text("weight not positive".into()),
            Err(Dropped::NoText) => Value::Text("no text".into()),
            Err(_) => Value::Text("dropped".into()),
        }),
    ];
    columns
        .into_iter()
        .zip(added)
        .filter(|(_, it)| it.is_written)
        .map(|(column, _)| column)
        .collect()
}
