//! Settings that say which boxes conflict, and what else an answer must obey.

use super::given::{Expected, Given};
use super::setting::{CHOOSING, Entry, Form, Setting, Topic, put};
use super::split::Split;
use crate::Task::{Check, Color, Label, Plan, Select};
use rectsolve_geom::Touching;

const TOUCHING: [&str; 2] = ["conflict", "allow"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Constraints {
    pub(crate) touching: Touching,
    pub(crate) padding: f64,
    pub(crate) tier: Option<String>,
    pub(crate) at_most: Option<usize>,
    pub(crate) has_obstacles: bool,
    pub(crate) obstacles_by: Vec<String>,
    pub(crate) require_group: Option<String>,
}

const fn constraint(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Constraints, help)
}

pub(super) const ENTRIES: &[Entry<Constraints>] = &[
    (
        constraint(
            "touching",
            Form::Word("RULE", &TOUCHING),
            "Whether boxes that only touch are in conflict",
        )
        .of(&[Select, Color, Label, Check])
        .by_default("conflict")
        .split(Split::EachTile),
        touching,
    ),
    (
        constraint(
            "touching",
            Form::Word("RULE", &TOUCHING),
            "Whether placements that only touch are in conflict, which needs {step}",
        )
        .of(&[Plan])
        .by_default("allow"),
        touching,
    ),
    (
        constraint(
            "padding",
            Form::Value("D"),
            "Grow every box by D on each side before comparing",
        )
        .by_default("0")
        .split(Split::Read),
        |it, given| put(&mut it.padding, given.distance()),
    ),
    (
        constraint(
            "tier",
            Form::Column,
            "Give each row strict priority over all with a higher number here",
        )
        .of(CHOOSING),
        |it, given| put(&mut it.tier, given.name().map(Some)),
    ),
    (
        constraint(
            "at_most",
            Form::Value("K"),
            "Choose no more than K rows, required ones included",
        )
        .of(CHOOSING),
        |it, given| put(&mut it.at_most, given.whole(0, u32::MAX.into()).map(|k| Some(k as usize))),
    ),
    (
        constraint("obstacles", Form::Data, "Keep clear of these boxes, which are not padded")
            .of(CHOOSING)
            .split(Split::Read),
        |it, given| put(&mut it.has_obstacles, given.switch()),
    ),
    (
        constraint(
            "obstacles_by",
            Form::Columns,
            "The obstacles' own columns for {by}; an empty cell means every part",
        )
        .of(CHOOSING)
        .needing(&["obstacles", "by"])
        .split(Split::Read),
        |it, given| put(&mut it.obstacles_by, given.any_names()),
    ),
    (
        constraint(
            "require_group",
            Form::Column,
            "Choose some row of each group that is marked 1, true or yes",
        )
        .of(&[Select, Check])
        .needing(&["group"])
        .split(Split::NoConflicts),
        |it, given| put(&mut it.require_group, given.name().map(Some)),
    ),
];

fn touching(it: &mut Constraints, given: &Given) -> Result<(), Expected> {
    put(&mut it.touching, given.word(&TOUCHING, [Touching::Conflict, Touching::Allow]))
}
