//! Keywords as a job's settings, and its messages in their terms.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString};
use rectsolve_job::{Error, Form, Given, Setting, Settings, Split, Task, Wording};

/// The fields of a `Setting` of `_catalog.py`.
pub(crate) type Described =
    (&'static str, &'static str, String, Option<&'static str>, &'static str, &'static str);

pub(crate) struct Keywords {
    /// The name of the function's first parameter.
    pub(crate) input: String,
}

impl Keywords {
    pub(crate) fn error(&self, error: &Error) -> PyErr {
        PyValueError::new_err(error.note().worded(self))
    }
}

impl Wording for Keywords {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        format!("{name}={}", value.unwrap_or_default())
    }

    fn data(&self, name: &str) -> String {
        if name == "input" { self.input.clone() } else { name.to_owned() }
    }

    fn settings(&self) -> &str {
        "keywords"
    }
}

pub(crate) fn task(name: &str) -> PyResult<Task> {
    Task::named(name).ok_or_else(|| PyValueError::new_err(format!("there is no task {name:?}")))
}

pub(crate) fn catalog(task: Task) -> Vec<Described> {
    let wording = Keywords { input: String::new() };
    let describe = |it: &Setting| {
        let (split, refusal) = split(it.split);
        (it.name, kind(it), it.help(&wording), it.default, split, refusal)
    };
    Settings::catalog(task).filter(|it| !it.is_for_files).map(describe).collect()
}

fn kind(setting: &Setting) -> &'static str {
    match setting.form {
        _ if setting.is_coordinates => "coordinates",
        Form::Column => "column",
        Form::NumberOrColumn | Form::CountOrColumn => "number or column",
        Form::Columns => "keys",
        Form::Data => "data",
        _ => "value",
    }
}

fn split(split: Split) -> (&'static str, &'static str) {
    match split {
        Split::Read => ("read", ""),
        Split::EachTile => ("each tile", ""),
        Split::NoConflicts => ("no conflicts", ""),
        Split::NoSharedValues => ("no shared values", ""),
        Split::OneTile => ("one tile", ""),
        Split::Never(reason) => ("never", reason),
    }
}

pub(crate) fn read(
    task: Task,
    keywords: &Bound<'_, PyDict>,
    wording: &Keywords,
) -> PyResult<Settings> {
    keywords.iter().try_fold(Settings::new(task), |settings, (name, value)| {
        let name = name.cast::<PyString>()?.to_str()?;
        settings.with(name, given(name, &value)?).map_err(|error| wording.error(&error))
    })
}

fn given(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Given> {
    Ok(if let Ok(switch) = value.cast::<PyBool>() {
        Given::Switch(switch.is_true())
    } else if value.is_instance_of::<PyInt>() {
        value.extract().map_or_else(|_| Given::Text(value.to_string()), Given::Integer)
    } else if let Ok(number) = value.cast::<PyFloat>() {
        Given::Number(number.value())
    } else if let Ok(text) = value.cast::<PyString>() {
        Given::Text(text.to_string_lossy().into_owned())
    } else if let Ok(list) = value.cast::<PyList>() {
        Given::List(list.iter().map(|item| given(name, &item)).collect::<PyResult<_>>()?)
    } else {
        let kind = value.get_type().name()?;
        return Err(PyTypeError::new_err(format!("{name}= cannot be of type {kind}")));
    })
}
