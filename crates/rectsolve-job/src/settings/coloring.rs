//! Settings that only `color` has.

use super::setting::{Entry, Form, Setting, Topic, put};
use super::split::Split;
use crate::Task::{Check, Color};

#[derive(Clone, Debug, Default)]
pub(crate) struct Coloring {
    pub(crate) together: Option<String>,
    pub(crate) keeps_order: bool,
    pub(crate) has_spans: bool,
}

const fn coloring(name: &'static str, form: Form, topic: Topic, help: &'static str) -> Setting {
    Setting::new(name, form, topic, help).of(&[Color, Check]).split(Split::NoConflicts)
}

pub(super) const ENTRIES: &[Entry<Coloring>] = &[
    (
        coloring(
            "together",
            Form::Column,
            Topic::Constraints,
            "Rows with one value here take one color, and may overlap; an empty cell is free",
        )
        .split(Split::NoSharedValues),
        |it, given| put(&mut it.together, given.name().map(Some)),
    ),
    (
        coloring(
            "keep_order",
            Form::Switch,
            Topic::Constraints,
            "Of two rows that overlap, the later gets the higher color, as painting needs",
        ),
        |it, given| put(&mut it.keeps_order, given.switch()),
    ),
    (
        coloring(
            "spans",
            Form::Switch,
            Topic::Output,
            "Add `columns` and `span`, which give each event of a calendar its width",
        ),
        |it, given| put(&mut it.has_spans, given.switch()),
    ),
];
