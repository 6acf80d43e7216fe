//! The columns that a labeling adds.

use super::points::Points;
use crate::{AddedColumn, Settings, rows};
use rectsolve_columns::{Index, NewColumn, Point, Value};
use rectsolve_label::{Dropped, Label};

pub(super) const POSITION: &str = "position";
pub(super) const BOX: [&str; 4] = ["x1", "y1", "x2", "y2"];
pub(super) const LEADER: [&str; 2] = ["leader_x", "leader_y"];
pub(super) const MIN_ZOOM: &str = "minzoom";
pub(super) const POINT: [&str; 2] = ["point_x", "point_y"];

/// Where the label is, where its point is if the input does not show that, and the two that
/// explain every row.
pub(crate) fn added_columns(settings: &Settings, points: &Points<'_>) -> Vec<AddedColumn> {
    let kinds = [
        (&[POSITION][..], true),
        (&BOX, true),
        (&LEADER, settings.labels.leaders.is_some()),
        (&[MIN_ZOOM], settings.labels.zooms.is_some()),
        (&POINT, settings.labels.size.is_some() || points.features.is_some()),
    ];
    let placed = kinds.into_iter().flat_map(|(names, is_written)| {
        names.iter().map(move |name| AddedColumn { is_written, ..settings.output.prefixed(name) })
    });
    placed.chain(settings.output.reasons()).collect()
}

/// The values of those of the `added` columns that are written. `pixel` gives an item's point.
pub(super) fn new_columns<'a>(
    added: &'a [AddedColumn],
    index: &'a Index<'_>,
    outcomes: &'a [Result<Label, Dropped>],
    pixel: impl Fn(usize, Option<&Label>) -> Point + Copy + Sync + 'a,
) -> Vec<NewColumn<'a>> {
    let name = |at: usize| added[at].name.as_str();
    let number = |column, value: fn(Label) -> Option<f64>| {
        NewColumn::new(name(column), move |at| {
            outcomes[at].ok().and_then(value).map_or(Value::Empty, Value::Number)
        })
    };
    let point = move |at: usize| pixel(at, outcomes[at].as_ref().ok());
    let columns = [
        NewColumn::new(name(0), |at| {
            outcomes[at].map_or(Value::Empty, |it| Value::Text(it.position.name().into()))
        }),
        number(1, |label| Some(label.rect.x1)),
        number(2, |label| Some(label.rect.y1)),
        number(3, |label| Some(label.rect.x2)),
        number(4, |label| Some(label.rect.y2)),
        number(5, |label| Some(label.leader?.x)),
        number(6, |label| Some(label.leader?.y)),
        number(7, |label| label.first_zoom()),
        NewColumn::new(name(8), move |at| Value::Number(point(at).x)),
        NewColumn::new(name(9), move |at| Value::Number(point(at).y)),
        NewColumn::new(name(10), |at| Value::Number(outcomes[at].is_ok().into())),
        NewColumn::new(name(11), |at| {
            outcomes[at].err().map_or(Value::Empty, |it| reason(index, it))
        })
        .naming(|at| match outcomes[at].err()? {
            Dropped::Blocked { by: it }
            | Dropped::OnMarker { of: it }
            | Dropped::Repeats { of: it } => Some(it),
            _ => None,
        }),
    ];
    let written = columns.into_iter().zip(added).filter(|(_, it)| it.is_written);
    written.map(|(column, _)| column).collect()
}

fn reason(index: &Index<'_>, reason: Dropped) -> Value<'static> {
    Value::Text(match reason {
        Dropped::Blocked { by } => return Value::Number(rows::number(index, by) as f64),
        Dropped::Obstructed { .. } => "obstacle".into(),
        Dropped::OnShape { .. } => "obstacle shape".into(),
        Dropped::Outside => "frame".into(),
        Dropped::OnMarker { of } => format!("marker of row {}", rows::number(index, of)).into(),
        Dropped::Repeats { of } => format!("repeat of row {}", rows::number(index, of)).into(),
        Dropped::OverLimit => "limit reached".into(),
        Dropped::NotPositive => "weight not positive".into(),
        Dropped::NotInside => "no room inside".into(),
        Dropped::NotReached => "time ran out".into(),
        Dropped::NoText => "no text".into(),
        _ => "dropped".into(),
    })
}
