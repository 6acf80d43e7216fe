//! Settings that say what comes with an answer, and what its new columns are called.

use super::setting::{CHOOSING, Entry, Form, SOLVERS, Setting, Topic, put};
use super::split::Split;
use crate::Task::{Check, Color, Label, Plan, Select};
use rectsolve_columns::parts::folded;
use rectsolve_run::CertificateVersion;

const VERSIONS: [&str; 3] = ["1", "2", "3"];
const COLOR: &str = "color";
const LAYER: &str = "layer";

/// A column that an answer may have besides the input's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AddedColumn {
    /// Its name.
    pub name: String,
    /// The setting that gives it another.
    pub renamed_by: &'static str,
    /// Whether this job adds it. An earlier answer may have it in any case.
    pub is_written: bool,
    /// Whether it is the input's own column of pins, whose cells the answer fills in.
    pub fills_input: bool,
}

impl AddedColumn {
    fn new(name: String, renamed_by: &'static str) -> Self {
        Self { name, renamed_by, is_written: true, fills_input: false }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Output {
    pub(crate) is_drawn: bool,
    pub(crate) beside_greedy: bool,
    pub(crate) has_certificate: bool,
    pub(crate) all: bool,
    pub(crate) selected_column: String,
    pub(crate) blocked_by_column: String,
    color_column: String,
    pub(crate) column_prefix: String,
    pub(crate) flip_y: bool,
    /// The last version that the reader of the certificate knows, if that was said.
    pub(crate) certificate_version: Option<u32>,
}

impl Default for Output {
    fn default() -> Self {
        Self {
            is_drawn: false,
            beside_greedy: false,
            has_certificate: false,
            all: false,
            selected_column: "selected".into(),
            blocked_by_column: "blocked_by".into(),
            color_column: COLOR.into(),
            column_prefix: String::new(),
            flip_y: false,
            certificate_version: None,
        }
    }
}

impl Output {
    /// The two columns that explain every row.
    pub(crate) fn reasons(&self) -> Vec<AddedColumn> {
        let names = [
            (&self.selected_column, "selected_column"),
            (&self.blocked_by_column, "blocked_by_column"),
        ];
        let added = |(name, renamed_by): (&String, _)| AddedColumn {
            is_written: self.all,
            ..AddedColumn::new(name.clone(), renamed_by)
        };
        names.map(added).into()
    }

    /// The column of colors, where the input's column `pin` holds the pins.
    pub(super) fn color(&self, pin: Option<&str>) -> AddedColumn {
        let column = match self.color_column.as_str() {
            COLOR => self.numbered(COLOR, pin),
            name => filling(AddedColumn::new(name.to_owned(), ""), pin),
        };
        AddedColumn { renamed_by: "color_column", ..column }
    }

    /// The column of layers, likewise.
    pub(super) fn layer(&self, pin: Option<&str>) -> AddedColumn {
        self.numbered(LAYER, pin)
    }

    /// The prefix spares the column that holds the pins.
    fn numbered(&self, name: &str, pin: Option<&str>) -> AddedColumn {
        let plain = filling(AddedColumn::new(name.to_owned(), "column_prefix"), pin);
        if plain.fills_input { plain } else { filling(self.prefixed(name), pin) }
    }

    /// A new column that has no setting of its own to rename it.
    pub(crate) fn prefixed(&self, name: &str) -> AddedColumn {
        AddedColumn::new(format!("{}{name}", self.column_prefix), "column_prefix")
    }

    /// What a solver writes, unless its problem needs more.
    pub(crate) fn certificate_version(&self) -> CertificateVersion {
        match self.certificate_version {
            None | Some(1) => CertificateVersion::V1,
            Some(_) => CertificateVersion::V2,
        }
    }
}

fn filling(column: AddedColumn, pin: Option<&str>) -> AddedColumn {
    AddedColumn {
        fills_input: pin.is_some_and(|pin| folded(pin) == folded(&column.name)),
        ..column
    }
}

const fn output(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Output, help)
}

pub(super) const ENTRIES: &[Entry<Output>] = &[
    (output("svg", Form::Data, "Draw the answer").of(SOLVERS).split(Split::ONE_PROCESS), |it, given| {
        put(&mut it.is_drawn, given.switch())
    }),
    (
        output(
            "flip_y",
            Form::Switch,
            "Draw y the other way; by default it runs up on maps and down in images",
        ).split(Split::ONE_PROCESS),
        |it, given| put(&mut it.flip_y, given.switch()),
    ),
    (
        output(
            "beside_greedy",
            Form::Switch,
            "Draw the greedy labeling, heaviest first, beside the answer",
        )
        .of(&[Label])
        .needing(&["svg"])
        .excluding(&["by"]),
        |it, given| put(&mut it.beside_greedy, given.switch()),
    ),
    (
        output("certificate", Form::Data, "Write the proof of the bound as JSON, for `check`")
            .of(&[Select, Color, Plan]).split(Split::ONE_PROCESS),
        |it, given| put(&mut it.has_certificate, given.switch()),
    ),
    (
        output(
            "certificate",
            Form::Data,
            "The certificate that came with the answer; it says which job that was. A labeling has none",
        )
        .of(&[Check]).split(Split::ONE_PROCESS),
        |it, given| put(&mut it.has_certificate, given.switch()),
    ),
    (
        output(
            "certificate_version",
            Form::Word("VERSION", &VERSIONS),
            "Version 2 can prove more, and 3 is for layers, pins and costs [default: the first that will do]",
        )
        .of(&[Select, Color, Plan]).split(Split::ONE_PROCESS),
        |it, given| put(&mut it.certificate_version, given.word(&VERSIONS, [1, 2, 3]).map(Some)),
    ),
    (
        output("all", Form::Switch, "Write every row, with `selected` and `blocked_by`")
            .of(CHOOSING).split(Split::ONE_PROCESS),
        |it, given| put(&mut it.all, given.switch()),
    ),
    (
        output(
            "selected_column",
            Form::Value("NAME"),
            "Another name for the `selected` column of {all}",
        )
        .of(CHOOSING).for_files(),
        |it, given| put(&mut it.selected_column, given.new_name()),
    ),
    (
        output(
            "blocked_by_column",
            Form::Value("NAME"),
            "Another name for the `blocked_by` column of {all}",
        )
        .of(CHOOSING).for_files(),
        |it, given| put(&mut it.blocked_by_column, given.new_name()),
    ),
    (
        output("color_column", Form::Value("NAME"), "The name of the column of colors")
            .of(&[Color, Check])
            .by_default("color").for_files(),
        |it, given| put(&mut it.color_column, given.new_name()),
    ),
    (
        output(
            "column_prefix",
            Form::Value("NAME"),
            "Put this before the names of new columns, such as layer, span, position and x1",
        ).for_files(),
        |it, given| put(&mut it.column_prefix, given.name()),
    ),
];
