//! Settings that say what the columns mean.

use super::given::Expected;
use super::setting::{CHOOSING, Entry, Form, ON_BOXES, Setting, Topic, put};
use super::split::Split;
use crate::Task::{Check, Label, Plan, Select};
use rectsolve_columns::{Columns, DateOrder, Geometry, Weight};

const DATE_ORDERS: [&str; 2] = ["dmy", "mdy"];
const EMPTY_ENDS: [&str; 2] = ["invalid", "open"];

const fn column(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Columns, help)
}

pub(super) const ENTRIES: &[Entry<Columns>] = &[
    (
        Setting::new(
            "by",
            Form::Columns,
            Topic::Constraints,
            "Boxes conflict only where these values are equal",
        )
        .split(Split::EachTile),
        |it, given| put(&mut it.by, given.any_names()),
    ),
    (
        Setting::new(
            "group",
            Form::Column,
            Topic::Constraints,
            "Choose at most one box of each value, across all parts; an empty cell is no group",
        )
        .of(&[Select, Plan, Check])
        .split(Split::NoSharedValues),
        |it, given| put(&mut it.group, given.name().map(Some)),
    ),
    (
        Setting::new(
            "require",
            Form::Column,
            Topic::Constraints,
            "Choose the rows marked 1, true or yes, whatever they weigh",
        )
        .of(CHOOSING)
        .split(Split::EachTile),
        |it, given| put(&mut it.require, given.name().map(Some)),
    ),
    (
        column(
            "box",
            Form::Value("A,B,C,D"),
            "The columns of least x, least y, greatest x and greatest y",
        )
        .of(ON_BOXES)
        .excluding(&["xywh", "cxcywh", "interval", "wkt"])
        .of_coordinates()
        .split(Split::Read),
        |it, given| put(&mut it.geometry, given.names().map(Geometry::Corners)),
    ),
    (
        column("xywh", Form::Value("A,B,C,D"), "The columns of least x, least y, width and height")
            .of(ON_BOXES)
            .excluding(&["cxcywh", "interval", "wkt"])
            .of_coordinates()
            .split(Split::Read),
        |it, given| put(&mut it.geometry, given.names().map(Geometry::CornerAndSize)),
    ),
    (
        column(
            "cxcywh",
            Form::Value("A,B,C,D"),
            "The columns of the center's x and y, width and height",
        )
        .of(ON_BOXES)
        .excluding(&["interval", "wkt"])
        .of_coordinates()
        .split(Split::Read),
        |it, given| put(&mut it.geometry, given.names().map(Geometry::CenterAndSize)),
    ),
    (
        column(
            "interval",
            Form::Value("START,END"),
            "The columns of start and end in one dimension: numbers, dates or times",
        )
        .of(ON_BOXES)
        .excluding(&["wkt"])
        .of_coordinates()
        .split(Split::Read),
        |it, given| put(&mut it.geometry, given.names().map(Geometry::Interval)),
    ),
    (
        column("wkt", Form::Column, "The column of geometries in well-known text or binary")
            .of(ON_BOXES)
            .split(Split::Read),
        |it, given| put(&mut it.geometry, given.name().map(Geometry::Wkt)),
    ),
    (
        column(
            "xy",
            Form::Value("X,Y"),
            "The columns of x and y, or with {zoom} of longitude and latitude",
        )
        .of(&[Label, Check])
        .of_coordinates(),
        |it, given| put(&mut it.geometry, given.names().map(Geometry::Point)),
    ),
    (
        column(
            "weight",
            Form::Column,
            "The column of weights [default: weight, else score, else 1 for each]",
        )
        .split(Split::Read),
        |it, given| put(&mut it.weight, given.name().map(Weight::Column)),
    ),
    (
        column(
            "unweighted",
            Form::Switch,
            "Give each row the weight 1, whatever columns there are",
        )
        .excluding(&["weight"])
        .split(Split::Read),
        |it, given| switch_weight(&mut it.weight, Weight::One, given.switch()?),
    ),
    (
        column("weight_by_size", Form::Switch, "Let each row weigh its length, or its box's area")
            .of(ON_BOXES)
            .excluding(&["weight", "unweighted"])
            .split(Split::Read),
        |it, given| switch_weight(&mut it.weight, Weight::Size, given.switch()?),
    ),
    (
        column(
            "empty_end",
            Form::Word("MEANING", &EMPTY_ENDS),
            "Whether an empty end makes a bad record, or has not come yet",
        )
        .of(ON_BOXES)
        .by_default("invalid")
        .split(Split::Read),
        |it, given| put(&mut it.open_ends, given.word(&EMPTY_ENDS, [false, true])),
    ),
    (
        column("either_order", Form::Switch, "Let an end come before its start, as on a minus strand")
            .of(ON_BOXES)
            .split(Split::Read),
        |it, given| put(&mut it.either_order, given.switch()),
    ),
    (
        column(
            "min_length",
            Form::Value("D"),
            "For conflicts, let a shorter row last D from its start: a number, or a time such as 0:15",
        )
        .of(ON_BOXES)
        .split(Split::Read),
        |it, given| put(&mut it.min_length, given.distance()),
    ),
    (
        Setting::new(
            "date_order",
            Form::Word("ORDER", &DATE_ORDERS),
            Topic::Reading,
            "Whether a date such as 01/02/2026 has the day or the month first",
        )
        .split(Split::Read),
        |it, given| {
            let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
            put(&mut it.date_order, given.word(&DATE_ORDERS, orders).map(Some))
        },
    ),
    (
        Setting::new(
            "skip_invalid",
            Form::Switch,
            Topic::Reading,
            "Leave bad records out and report them, instead of stopping at the first",
        )
        .split(Split::Read),
        |it, given| put(&mut it.skip_invalid, given.switch()),
    ),
];

/// Switches one `kind` of weight on or off. A column that was named stays.
fn switch_weight(weight: &mut Weight, kind: Weight, is_on: bool) -> Result<(), Expected> {
    match weight {
        Weight::Column(_) => Ok(()),
        _ if is_on => put(weight, Ok(kind)),
        _ if *weight == kind => put(weight, Ok(Weight::Detect)),
        _ => Ok(()),
    }
}
