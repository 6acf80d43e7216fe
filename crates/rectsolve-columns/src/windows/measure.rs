//! The numbers beside a window: sizes, costs and counts.

use super::duration::{duration, in_unit};
use super::fixed::{Fixed, NANOSECOND, fixed};
use crate::error::Fault;
use crate::lengths::unit_of;
use crate::table::Record;
use crate::{Axes, Cause, Cell, Clock, ColumnError, Decimal, Index, Table};

/// What a column holds. Any of its cells may be empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant says what its fields are")]
pub enum Quantity {
    /// A size along an `axis`. Beside times, a plain number counts the unit in its column's name,
    /// or else a `unit` of so many nanoseconds.
    Size { axis: usize, unit: Option<i64> },
    /// Any number.
    Cost,
    /// A number of at least 0.
    Rate,
    /// A whole number from 0 to the `most`.
    Count { most: u64 },
}

/// A column that makes a record bad, unless it holds its quantity.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the names say it")]
pub struct Measure {
    pub column: String,
    pub quantity: Quantity,
}

impl Measure {
    /// The column in `table`, and its quantity with the unit that its name gives.
    pub(crate) fn find(&self, table: &dyn Table) -> Result<(usize, Quantity), ColumnError> {
        let column = table.column(&self.column)?;
        Ok(match self.quantity {
            Quantity::Size { axis, unit } => {
                let name = format!("length {}", table.names()[column]);
                (column, Quantity::Size { axis, unit: unit_of(&name).or(unit) })
            }
            quantity => (column, quantity),
        })
    }
}

impl Quantity {
    /// Fails unless a cell is empty, or holds this.
    pub(crate) fn require(
        self,
        record: &dyn Record<'_>,
        column: usize,
        axes: Axes,
        decimal: Decimal,
    ) -> Result<(), Fault> {
        let complaint = match self {
            Self::Size { axis, unit } => {
                let size = size(record, column, (axes.clocks[axis], unit), decimal)?;
                let noun = ["length", "height"][axis];
                size.filter(|&it| it < 0).map(|_| format!("is a negative {noun}"))
            }
            _ if record.cell(column).is_empty() => None,
            _ => match (self, record.number(column, decimal)?) {
                (Self::Rate, ..0.0) => Some("is a negative cost of delay".to_owned()),
                (Self::Count { .. }, count) if count < 0.0 || count.fract() != 0.0 => {
                    Some("is not a whole number from 0".to_owned())
                }
                (Self::Count { most }, count) if count > most as f64 => {
                    Some(format!("is more copies than the limit of {most}"))
                }
                _ => None,
            },
        };
        let blame = |it| Err(record.fault(column, Cause::geometry(&record.text(column), it)));
        complaint.map_or(Ok(()), blame)
    }
}

/// A size along an axis with this `clock`, where a plain number counts a `unit`.
fn size(
    record: &dyn Record<'_>,
    column: usize,
    (clock, unit): (Option<Clock>, Option<i64>),
    decimal: Decimal,
) -> Result<Option<Fixed>, Fault> {
    let cell = record.cell(column);
    let time = match &cell {
        _ if cell.is_empty() => return Ok(None),
        _ if cell.is_number() => None,
        Cell::Time(it) if it.clock == Clock::Elapsed => Some(it.nanoseconds() * NANOSECOND),
        Cell::Text(text) => duration(text),
        _ => None,
    };
    let value = || record.text(column).into_owned();
    let cause = match (clock, time, unit) {
        (Some(_), Some(time), _) => return Ok(Some(time)),
        (None, None, _) => return Ok(Some(fixed(record.number(column, decimal)?))),
        (None, Some(_), _) => {
            Cause::geometry(&value(), "is a length of time, but the windows are plain numbers")
        }
        _ if !cell.is_number() => {
            Cause::wrong_kind(&value(), "a number, or a length of time such as 1:30 or PT90M")
        }
        (.., Some(unit)) => return Ok(Some(in_unit(record.number(column, decimal)?, unit))),
        (.., None) => Cause::NoUnit { value: value() },
    };
    Err(record.fault(column, cause))
}

impl Index<'_> {
    /// Each item's size along an `axis`, where the request has a [`Measure`] of it.
    #[doc(hidden)]
    pub fn sizes(&self, axis: usize) -> Vec<Option<Fixed>> {
        let mut found = self.request.measures.iter().filter_map(|it| it.find(self.table).ok());
        let sizes = found.find_map(|(column, quantity)| match quantity {
            Quantity::Size { axis: along, unit } if along == axis => Some((column, unit)),
            _ => None,
        });
        let Some((column, unit)) = sizes else { return vec![None; self.len()] };
        let clock = self.axes().clocks[axis];
        // A record with a bad size is no item.
        self.map_records(|record| size(record, column, (clock, unit), self.decimal).ok().flatten())
    }

    /// Whether a column gives the weights.
    #[doc(hidden)]
    pub fn has_weights(&self) -> bool {
        self.weight.is_some()
    }
}
