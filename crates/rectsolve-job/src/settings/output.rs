//! Settings that say what comes with an answer, and what its new columns are called.

use super::setting::{CHOOSING, Entry, Form, SOLVERS, Setting, Topic, noted, put};
use crate::Task::{Check, Color, Label, Select};
use rectsolve_run::CertificateVersion;

const VERSIONS: [&str; 2] = ["1", "2"];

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
}

#[derive(Clone, Debug)]
pub(crate) struct Output {
    pub(crate) all: bool,
    pub(crate) selected_column: String,
    pub(crate) blocked_by_column: String,
    pub(crate) color_column: String,
    pub(crate) column_prefix: String,
    pub(crate) flip_y: bool,
    pub(crate) certificate_version: CertificateVersion,
}

impl Default for Output {
    fn default() -> Self {
        Self {
            all: false,
            selected_column: "selected".into(),
            blocked_by_column: "blocked_by".into(),
            color_column: "color".into(),
            column_prefix: String::new(),
            flip_y: false,
            certificate_version: CertificateVersion::V1,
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
            name: name.clone(),
            renamed_by,
            is_written: self.all,
        };
        names.map(added).into()
    }

    pub(crate) fn colors(&self) -> Vec<AddedColumn> {
        vec![AddedColumn {
            name: self.color_column.clone(),
            renamed_by: "color_column",
            is_written: true,
        }]
    }

    /// A column that says where a label stands.
    pub(crate) fn prefixed(&self, name: &str) -> AddedColumn {
        let name = format!("{}{name}", self.column_prefix);
        AddedColumn { name, renamed_by: "column_prefix", is_written: true }
    }
}

const fn output(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Output, help)
}

pub(super) const ENTRIES: &[Entry<Output>] = &[
    (output("svg", Form::Data, "Draw the answer").of(SOLVERS), noted),
    (
        output(
            "flip_y",
            Form::Switch,
            "Draw y the other way; by default it runs up on maps and down in images",
        )
        ,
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
        noted,
    ),
    (
        output("certificate", Form::Data, "Write the proof of the bound as JSON, for `check`")
            .of(&[Select, Color]),
        noted,
    ),
    (
        output(
            "certificate",
            Form::Data,
            "The certificate that came with the answer; it says which job that was. A labeling has none",
        )
        .of(&[Check]),
        noted,
    ),
    (
        output("certificate_version", Form::Word("VERSION", &VERSIONS), "Version 2 can prove more [default: 1, unless a constraint needs 2]").of(&[Select, Color]),
        |it, given| put(&mut it.certificate_version, given.word(&VERSIONS, [CertificateVersion::V1, CertificateVersion::V2])),
    ),
    (
        output("all", Form::Switch, "Write every row, with `selected` and `blocked_by`")
            .of(CHOOSING),
        |it, given| put(&mut it.all, given.switch()),
    ),
    (
        output(
            "selected_column",
            Form::Value("NAME"),
            "Another name for the `selected` column of {all}",
        )
        .of(CHOOSING),
        |it, given| put(&mut it.selected_column, given.new_name()),
    ),
    (
        output(
            "blocked_by_column",
            Form::Value("NAME"),
            "Another name for the `blocked_by` column of {all}",
        )
        .of(CHOOSING),
        |it, given| put(&mut it.blocked_by_column, given.new_name()),
    ),
    (
        output("color_column", Form::Value("NAME"), "The name of the column of colors")
            .of(&[Color, Check])
            .by_default("color"),
        |it, given| put(&mut it.color_column, given.new_name()),
    ),
    (
        output(
            "column_prefix",
            Form::Value("NAME"),
            "Put this before the names of the new columns position, x1, y1, x2, y2 and their like",
        )
        .of(&[Label, Check]),
        |it, given| put(&mut it.column_prefix, given.name()),
    ),
];
