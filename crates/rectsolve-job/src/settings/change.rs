//! Settings that keep an answer close to an earlier one.

use super::given::{Expected, Given};
use super::setting::{CHOOSING, Entry, Form, Setting, Topic, put};
use super::split::Split;
use crate::score::Goal;

/// What it costs to drop or change an item of the earlier answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MoveCost {
    Fixed(f64),
    PercentOfWeight(f64),
}

impl MoveCost {
    /// The cost for an item of this weight.
    pub(crate) fn of(self, weight: f64) -> f64 {
        match self {
            Self::Fixed(cost) => cost,
            Self::PercentOfWeight(percent) => weight.max(0.0) * percent / 100.0,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Change {
    pub(crate) has_earlier: bool,
    pub(crate) id: Vec<String>,
    pub(crate) move_cost: Option<MoveCost>,
}

impl Change {
    /// What a job that chooses rows is after.
    pub(crate) fn goal(&self) -> Goal {
        if self.move_cost.is_some() { Goal::MostValue } else { Goal::MostWeight }
    }
}

const fn change(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Constraints, help)
}

pub(super) const ENTRIES: &[Entry<Change>] = &[
    (
        change(
            "prefer",
            Form::Data,
            "Start from this earlier answer, and change it only for a better one",
        )
        .split(Split::NoConflicts),
        |it, given| put(&mut it.has_earlier, given.switch()),
    ),
    (
        change(
            "id",
            Form::Columns,
            "What makes a row the same item as one in {prefer}, even if it has changed",
        )
        .split(Split::NoSharedValues),
        |it, given| put(&mut it.id, given.any_names()),
    ),
    (
        change(
            "move_cost",
            Form::Value("N|N%"),
            "What it costs to drop or move an item of {prefer}: N, or that share of its weight",
        )
        .of(CHOOSING)
        .split(Split::NoConflicts),
        |it, given| put(&mut it.move_cost, move_cost(given).map(Some)),
    ),
];

fn move_cost(given: &Given) -> Result<MoveCost, Expected> {
    let cost = match given.to_string().strip_suffix('%') {
        Some(percent) => Given::from(percent.trim()).not_negative().map(MoveCost::PercentOfWeight),
        None => given.not_negative().map(MoveCost::Fixed),
    };
    cost.map_err(|expected| format!("{expected}, with or without %"))
}
