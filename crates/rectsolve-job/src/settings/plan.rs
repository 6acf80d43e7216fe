//! Settings that say what must fit in a row's window, and what its place costs.

use super::given::{Expected, Given};
use super::setting::{Entry, Form, Setting, Topic, put};
use super::store::Settings;
use crate::Task::{Check, Plan};
use rectsolve_geom::Touching;

const UNITS: [&str; 4] = ["seconds", "minutes", "hours", "days"];
const UNIT_SECONDS: [u32; 4] = [1, 60, 3600, 86_400];

/// A distance along an axis, as it was given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Distance {
    /// In the axis's own numbers, or beside times in the setting `unit`.
    Plain(f64),
    Seconds(f64),
}

/// What a unit of delay costs.
#[derive(Clone, Debug)]
pub(crate) enum DelayCost {
    ForEveryRow(f64),
    Column(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Planning {
    pub(crate) length: Option<String>,
    pub(crate) height: Option<String>,
    pub(crate) copies: Option<String>,
    pub(crate) cost: Option<String>,
    pub(crate) delay_cost: Option<DelayCost>,
    step: Option<f64>,
    /// In seconds.
    pub(crate) unit: Option<u32>,
}

/// How far apart placements lie.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spacing {
    pub(crate) touching: Touching,
    pub(crate) step: Option<Distance>,
    pub(crate) padding: Distance,
    pub(crate) min_length: Distance,
}

impl Settings {
    pub(crate) fn spacing(&self) -> Spacing {
        let distance = |name, value| match self.is_time(name) {
            true => Distance::Seconds(value),
            false => Distance::Plain(value),
        };
        Spacing {
            touching: if self.has("touching") {
                self.constraints.touching
            } else {
                Touching::Allow
            },
            step: self.planning.step.map(|step| distance("step", step)),
            padding: distance("padding", self.constraints.padding),
            min_length: distance("min_length", self.columns.min_length),
        }
    }

    /// Whether a setting was set that only a plan has.
    pub(crate) fn is_about_plans(&self) -> bool {
        ENTRIES.iter().any(|(setting, _)| self.has(setting.name))
    }
}

const fn planning(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Plans, help).of(&[Plan, Check])
}

pub(super) const ENTRIES: &[Entry<Planning>] = &[
    (
        planning(
            "length",
            Form::Column,
            "The size along x; an empty cell fills the window [default: duration, length or a unit]",
        ),
        |it, given| put(&mut it.length, given.name().map(Some)),
    ),
    (
        planning("height", Form::Column, "The size along y; an empty cell fills the window"),
        |it, given| put(&mut it.height, given.name().map(Some)),
    ),
    (
        planning("copies", Form::Column, "How often an item may be placed; each time is a row"),
        |it, given| put(&mut it.copies, given.name().map(Some)),
    ),
    (planning("cost", Form::Column, "What a row costs if it is placed"), |it, given| {
        put(&mut it.cost, given.name().map(Some))
    }),
    (
        planning(
            "delay_cost",
            Form::NumberOrColumn,
            "The cost of each unit by which a row starts after its window does",
        ),
        |it, given| put(&mut it.delay_cost, delay_cost(given).map(Some)),
    ),
    (
        planning(
            "step",
            Form::Value("D"),
            "Start only at multiples of D along x: a number, or a time such as 0:15",
        ),
        |it, given| put(&mut it.step, step(given).map(Some)),
    ),
    (
        planning(
            "unit",
            Form::Word("UNIT", &UNITS),
            "Beside times, what plain numbers count in lengths, {step}, {padding} and {delay_cost}",
        ),
        |it, given| put(&mut it.unit, given.word(&UNITS, UNIT_SECONDS).map(Some)),
    ),
];

fn delay_cost(given: &Given) -> Result<DelayCost, Expected> {
    match given.number() {
        Some(_) => given.not_negative().map(DelayCost::ForEveryRow),
        None => given.name().map(DelayCost::Column),
    }
}

fn step(given: &Given) -> Result<f64, Expected> {
    let step = given.distance().ok().filter(|&step| step > 0.0);
    step.ok_or_else(|| "expected a number above 0, or a time such as 0:15".into())
}
