//! The settings of one job.

use super::given::{Expected, Given};
use super::setting::{Entry, Setting};
use super::{
    AddedColumn, Form, change, coloring, columns, constraints, labels, layers, output, plan,
    solving,
};
use crate::note::{note, set_to};
use crate::{Error, Task};
use rectsolve_columns::Columns;
use rectsolve_columns::parts::quoted;
use std::num::NonZeroUsize;

/// The settings of one job, by name.
#[derive(Clone, Debug)]
pub struct Settings {
    task: Task,
    /// The names of those that were set, other than to `false`.
    given: Vec<&'static str>,
    /// Those of them that were set to a length of time, such as `0:15`.
    times: Vec<&'static str>,
    /// Each column that a setting names, after that setting.
    named: Vec<(&'static str, String)>,
    pub(crate) output: output::Output,
    pub(crate) labels: labels::Labels,
    pub(crate) planning: plan::Planning,
    pub(crate) constraints: constraints::Constraints,
    pub(crate) layers: layers::Layers,
    pub(crate) coloring: coloring::Coloring,
    pub(crate) change: change::Change,
    pub(crate) columns: Columns,
    #[cfg(feature = "files")]
    pub(crate) reading: rectsolve_io::ReadOptions,
    pub(crate) solving: solving::Solving,
}

impl Settings {
    /// The defaults of a task.
    pub fn new(task: Task) -> Self {
        Self {
            task,
            given: Vec::new(),
            times: Vec::new(),
            named: Vec::new(),
            output: Default::default(),
            labels: Default::default(),
            planning: Default::default(),
            constraints: Default::default(),
            layers: Default::default(),
            coloring: Default::default(),
            change: Default::default(),
            columns: Default::default(),
            #[cfg(feature = "files")]
            reading: Default::default(),
            solving: Default::default(),
        }
    }

    /// Every setting that a task takes.
    pub fn catalog(task: Task) -> impl Iterator<Item = &'static Setting> {
        fn of<T>(entries: &'static [Entry<T>]) -> impl Iterator<Item = &'static Setting> {
            entries.iter().map(|(setting, _)| setting)
        }
        let columns = of(columns::ENTRIES);
        #[cfg(feature = "files")]
        let columns = columns.chain(of(super::reading::ENTRIES));
        (of(output::ENTRIES).chain(of(labels::ENTRIES)).chain(of(plan::ENTRIES)))
            .chain(of(constraints::ENTRIES))
            .chain(of(layers::ENTRIES).chain(of(coloring::ENTRIES)).chain(of(change::ENTRIES)))
            .chain(columns.chain(of(solving::ENTRIES)))
            .filter(move |setting| setting.tasks.contains(&task))
    }

    /// Sets one.
    ///
    /// # Errors
    ///
    /// If the task has no such setting, or the value does not suit it.
    pub fn with(mut self, name: &str, value: impl Into<Given>) -> Result<Self, Error> {
        let (task, value) = (self.task, value.into());
        let applied = apply(output::ENTRIES, &mut self.output, task, name, &value)
            .or_else(|| apply(labels::ENTRIES, &mut self.labels, task, name, &value))
            .or_else(|| apply(plan::ENTRIES, &mut self.planning, task, name, &value))
            .or_else(|| apply(constraints::ENTRIES, &mut self.constraints, task, name, &value))
            .or_else(|| apply(layers::ENTRIES, &mut self.layers, task, name, &value))
            .or_else(|| apply(coloring::ENTRIES, &mut self.coloring, task, name, &value))
            .or_else(|| apply(change::ENTRIES, &mut self.change, task, name, &value))
            .or_else(|| apply(columns::ENTRIES, &mut self.columns, task, name, &value))
            .or_else(|| apply(solving::ENTRIES, &mut self.solving, task, name, &value));
        #[cfg(feature = "files")]
        let applied = applied
            .or_else(|| apply(super::reading::ENTRIES, &mut self.reading, task, name, &value));
        let unknown = || Error::usage(format!("{task} has no setting {}", quoted(name)));
        let (&Setting { name, form, .. }, result) = applied.ok_or_else(unknown)?;
        let typed = || set_to(name, quoted(&value.to_string()));
        result.map_err(|expected| Error::usage(note![typed(), ": ", expected]))?;
        self.given.retain(|other| *other != name);
        let is_off = value == Given::Switch(false) || value == Given::List(Vec::new());
        self.given.extend((!is_off).then_some(name));
        self.times.retain(|other| *other != name);
        self.times.extend(value.seconds().map(|_| name));
        self.named.retain(|(other, _)| *other != name);
        let names_columns = match form {
            Form::NumberOrColumn | Form::CountOrColumn => value.number().is_none(),
            form => matches!(form, Form::Column | Form::Columns),
        };
        let columns = value.any_names().into_iter().flatten().filter(|_| names_columns);
        self.named.extend(columns.map(|column| (name, column)));
        Ok(self)
    }

    /// The task that they are for.
    pub fn task(&self) -> Task {
        self.task
    }

    /// Whether a setting was set, other than to `false`.
    pub fn has(&self, name: &str) -> bool {
        self.given.contains(&name)
    }

    /// Whether a setting was set to a length of time, and not to a plain number.
    pub(super) fn is_time(&self, name: &str) -> bool {
        self.times.contains(&name)
    }

    /// The number of threads that was asked for, so that a front end can read on the same ones.
    pub fn threads(&self) -> Option<NonZeroUsize> {
        self.solving.threads
    }

    /// The columns that any setting names, other than those of the geometry.
    pub(crate) fn named_columns(&self) -> impl Iterator<Item = &str> {
        self.named.iter().map(|(_, column)| column.as_str())
    }

    /// The columns whose cells name things, each with whether an empty cell is a name too.
    pub(crate) fn columns_of_names(&self) -> impl Iterator<Item = (&str, bool)> {
        self.named.iter().filter_map(|(setting, column)| match *setting {
            "by" => Some((column.as_str(), true)),
            "text" | "group" | "together" | "id" => Some((column.as_str(), false)),
            _ => None,
        })
    }

    /// Whether boxes that touch are in conflict only because nothing else was said.
    pub(crate) fn leaves_touching_open(&self) -> bool {
        !self.has("touching") && self.constraints.padding == 0.0
    }

    /// The column of the input that an answer fills, if there is one.
    pub(crate) fn filled_column(&self) -> Option<String> {
        let colors = matches!(self.task, Task::Color | Task::Check).then(|| self.color_column());
        let layers = (self.task != Task::Color).then(|| self.layer_column());
        colors.into_iter().chain(layers).find(|it| it.fills_input).map(|it| it.name)
    }

    /// Whether a selection has rules that only the solver for layers knows.
    pub(crate) fn needs_layers(&self) -> bool {
        let has_layers = self.layers.count.is_some() || self.layers.pin.is_some();
        has_layers || self.change.move_cost.is_some() || self.constraints.require_group.is_some()
    }

    /// The column in which `color` gives the colors.
    pub(crate) fn color_column(&self) -> AddedColumn {
        self.output.color(self.layers.pin.as_deref())
    }

    /// The column in which an answer gives the layers.
    pub(crate) fn layer_column(&self) -> AddedColumn {
        let is_written = self.layers.count.is_some();
        AddedColumn { is_written, ..self.output.layer(self.layers.pin.as_deref()) }
    }

    /// Names that the input's header must hold, which tell it from a title above it.
    pub fn expected_names(&self) -> Vec<String> {
        let text = self.labels.text.clone();
        self.columns.geometry.names().iter().cloned().chain(text).collect()
    }
}

/// The setting and how it took the value, if it is among `entries`.
fn apply<T>(
    entries: &'static [Entry<T>],
    topic: &mut T,
    task: Task,
    name: &str,
    value: &Given,
) -> Option<(&'static Setting, Result<(), Expected>)> {
    let is_meant = |setting: &Setting| setting.name == name && setting.tasks.contains(&task);
    let (setting, store) = entries.iter().find(|(setting, _)| is_meant(setting))?;
    Some((setting, store(topic, &setting.meant(value.clone()))))
}
