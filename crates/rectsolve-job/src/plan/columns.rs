//! The columns that a plan adds.

use super::run::Planned;
use super::windows::Windows;
use crate::{AddedColumn, Settings, rows};
use rectsolve_columns::parts::TimeWriter;
use rectsolve_columns::{NewColumn, Value};
use rectsolve_plan::Reason;

/// The low sides, and then the high ones.
pub(super) fn placed_columns(settings: &Settings, input: &Windows<'_>) -> Vec<AddedColumn> {
    let names: &[&str] = match input.dimensions() {
        1 => &["placed_start", "placed_end"],
        _ => &["placed_x1", "placed_y1", "placed_x2", "placed_y2"],
    };
    names.iter().map(|name| settings.output.prefixed(name)).collect()
}

pub(crate) fn added_columns(settings: &Settings, input: &Windows<'_>) -> Vec<AddedColumn> {
    let layer = Some(settings.layer_column()).filter(|it| it.is_written);
    placed_columns(settings, input)
        .into_iter()
        .chain(layer)
        .chain(settings.output.reasons())
        .collect()
}

impl Planned<'_> {
    pub(crate) fn new_columns(&self) -> Vec<NewColumn<'_>> {
        let dimensions = self.posed.input.dimensions();
        let (sides, rest) = self.added.split_at(2 * dimensions);
        let (layer, [selected, blocked_by]) =
            rest.split_last_chunk().expect("they end in the reasons");
        let mut columns = Vec::new();
        for (at, column) in sides.iter().enumerate() {
            columns.push(self.side(&column.name, at % dimensions, at / dimensions));
        }
        columns.extend(layer.first().map(|column| {
            NewColumn::of_copies(&column.name, |row, copy| {
                self.placement(row, copy).map_or(Value::Empty, |it| Value::Number(it.layer.into()))
            })
        }));
        if let Some(reasons) = &self.reasons {
            let is_selected = |row: usize| Value::Number(reasons[row].is_none().into());
            let reason = |row: usize| reasons[row].map_or(Value::Empty, |it| self.worded(it));
            let other = |row: usize| match reasons[row]? {
                Reason::OtherOption { row, .. } | Reason::Filled { row, .. } => Some(row),
                _ => None,
            };
            columns.push(NewColumn::new(&selected.name, is_selected));
            columns.push(NewColumn::new(&blocked_by.name, reason).naming(other));
        }
        columns
    }

    /// The column of the low or the high `side` of each placement `along` an axis.
    fn side<'s>(&'s self, name: &'s str, along: usize, side: usize) -> NewColumn<'s> {
        let (axis, index) = (&self.posed.axes[along], self.posed.index());
        let placements = self.plan.placements().iter();
        let times = placements.flat_map(|it| axis.placed(it.row, [it.x, it.y][along]));
        let writer = TimeWriter::new(index, along, times);
        let model = writer.as_ref().map(TimeWriter::model);
        let value = move |row, copy| match (self.placement(row, copy), &writer) {
            (None, _) => Value::Empty,
            (Some(it), None) => Value::Number(self.numbers(it, along)[side]),
            (Some(it), Some(writer)) => {
                writer.write(index, row, axis.placed(row, [it.x, it.y][along])[side])
            }
        };
        NewColumn::of_copies(name, value).looking_like(model)
    }

    /// The number of the row that fills its window, as `select` gives it, or a few words.
    pub(super) fn worded(&self, reason: Reason) -> Value<'static> {
        let number = |row| rows::number(self.posed.index(), row);
        Value::Text(match reason {
            Reason::Filled { row, .. } => return Value::Number(number(row) as f64),
            Reason::OtherOption { row, .. } => {
                format!("other option in row {}", number(row)).into()
            }
            Reason::TooLarge if self.posed.input.dimensions() == 1 => {
                "too long for its window".into()
            }
            Reason::TooLarge => "too large for its window".into(),
            Reason::OffStep => "no start on the step".into(),
            Reason::NoLayer => "no layer".into(),
            Reason::NoCopies => "no copies".into(),
            Reason::Obstructed { .. } => "obstacle".into(),
            Reason::NoGain => "weight not above cost".into(),
            Reason::AtMost => "limit reached".into(),
            _ => "unblocked".into(),
        })
    }
}
