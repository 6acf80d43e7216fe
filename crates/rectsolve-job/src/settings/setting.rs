//! What a front end needs to know of a setting to offer it.

use super::given::{Expected, Given};
use super::split::Split;
use crate::Task::{self, Check, Color, Label, Plan, Select};
use crate::Wording;

pub(super) const SOLVERS: &[Task] = &[Select, Color, Label, Plan];
pub(super) const ON_BOXES: &[Task] = &[Select, Color, Plan, Check];
pub(super) const CHOOSING: &[Task] = &[Select, Label, Plan, Check];

/// The kind of value that a setting takes. A `&str` stands for the value in a usage line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// On or off.
    Switch,
    /// One of these words.
    Word(&'static str, &'static [&'static str]),
    /// A number, a text, or a fixed count of them.
    Value(&'static str),
    /// The name of a column.
    Column,
    /// A number, or the name of a column of them. For labels it counts pixels.
    NumberOrColumn,
    /// A whole number, or the name of a column of them.
    CountOrColumn,
    /// The names of any number of columns.
    Columns,
    /// Data that the front end reads or writes in its own way. The job only learns that it is there.
    Data,
}

/// Where a setting belongs in a manual.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "they are headings")]
pub enum Topic {
    Output,
    Labels,
    Constraints,
    Columns,
    Reading,
    Solving,
    Plans,
}

/// One setting, as [`Settings::catalog`](crate::Settings::catalog) lists it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// In lower case, with `_` between words.
    pub name: &'static str,
    /// The kind of its value.
    pub form: Form,
    /// Where it belongs in a manual.
    pub topic: Topic,
    /// The value that it has unless it is set, where one can be written.
    pub default: Option<&'static str>,
    /// Whether only a file has a use for it: how it is written, or what its new columns are called.
    #[doc(hidden)]
    pub is_for_files: bool,
    /// Whether its value is the names of a fixed count of columns.
    #[doc(hidden)]
    pub is_coordinates: bool,
    #[doc(hidden)]
    pub split: Split,
    /// Other words that it takes, each before the one that it means. With any, case does not count.
    #[doc(hidden)]
    pub synonyms: &'static [(&'static str, &'static str)],
    pub(super) tasks: &'static [Task],
    pub(super) excludes: &'static [&'static str],
    pub(super) needs: &'static [&'static str],
    /// Names another setting as `{name}`.
    help: &'static str,
}

/// A setting, and how its value gets into the struct of its topic.
pub(super) type Entry<T> = (Setting, fn(&mut T, &Given) -> Result<(), Expected>);

impl Setting {
    /// What it does, in one line.
    pub fn help(&self, wording: &dyn Wording) -> String {
        let pieces = self.help.split(['{', '}']).enumerate();
        let worded = |(at, piece): (usize, &str)| match at % 2 {
            0 => piece.to_owned(),
            _ => wording.setting(piece, None),
        };
        pieces.map(worded).collect()
    }

    /// A setting of every task.
    pub(super) const fn new(
        name: &'static str,
        form: Form,
        topic: Topic,
        help: &'static str,
    ) -> Self {
        Self {
            name,
            form,
            topic,
            default: None,
            is_for_files: false,
            is_coordinates: false,
            split: Split::OneTile,
            synonyms: &[],
            tasks: Task::ALL,
            excludes: &[],
            needs: &[],
            help,
        }
    }

    /// The value that `given` stands for.
    pub(super) fn meant(&self, given: Given) -> Given {
        let Given::Text(text) = &given else { return given };
        let text = text.to_ascii_lowercase();
        match self.synonyms.iter().find(|(other, _)| *other == text) {
            Some(&(_, word)) => word.into(),
            None if self.synonyms.is_empty() => given,
            None => text.into(),
        }
    }

    #[cfg(feature = "files")]
    pub(super) const fn with_synonyms(
        self,
        synonyms: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self { synonyms, ..self }
    }

    pub(super) const fn for_files(self) -> Self {
        Self { is_for_files: true, ..self }
    }

    pub(super) const fn of_coordinates(self) -> Self {
        Self { is_coordinates: true, ..self }
    }

    pub(super) const fn split(self, split: Split) -> Self {
        Self { split, ..self }
    }

    pub(super) const fn of(self, tasks: &'static [Task]) -> Self {
        Self { tasks, ..self }
    }

    pub(super) const fn by_default(self, value: &'static str) -> Self {
        Self { default: Some(value), ..self }
    }

    pub(super) const fn excluding(self, excludes: &'static [&'static str]) -> Self {
        Self { excludes, ..self }
    }

    pub(super) const fn needing(self, needs: &'static [&'static str]) -> Self {
        Self { needs, ..self }
    }
}

/// Stores a value that was read well.
pub(super) fn put<T>(field: &mut T, value: Result<T, Expected>) -> Result<(), Expected> {
    value.map(|value| *field = value)
}
