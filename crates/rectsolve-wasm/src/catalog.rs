//! The job's tasks and settings, by name.

use crate::values::{Thrown, entries, error, given, list, object};
use crate::wording::{Fields, camel_case, worded};
use js_sys::Array;
use rectsolve_job::{Form, Setting, Settings, Task, Topic, Wording};
use wasm_bindgen::prelude::*;

/// Every setting of a task, with what it takes to offer it as an option or in a form.
///
/// # Errors
///
/// If there is no such task.
#[wasm_bindgen]
pub fn catalog(task: &str) -> Result<JsValue, JsValue> {
    Ok(list(Settings::catalog(task_named(task)?).map(described)))
}

/// The names of the tasks that find an answer.
#[wasm_bindgen]
pub fn tasks() -> JsValue {
    list(Task::ALL.iter().filter(|&&task| task != Task::Check).map(Task::to_string))
}

fn described(setting: &Setting) -> JsValue {
    let (form, placeholder, words) = match setting.form {
        Form::Switch => ("switch", "", &[][..]),
        Form::Word(placeholder, words) => ("word", placeholder, words),
        Form::Value(placeholder) => ("value", placeholder, &[][..]),
        Form::NumberOrColumn => ("numberOrColumn", "PX", &[][..]),
        Form::CountOrColumn => ("numberOrColumn", "K", &[][..]),
        Form::Columns => ("columns", "", &[][..]),
        Form::Data => ("data", "", &[][..]),
        _ => ("column", "", &[][..]),
    };
    object([
        ("name", setting.name.into()),
        ("option", camel_case(setting.name).into()),
        ("title", Fields::title(setting.name).into()),
        ("form", form.into()),
        ("placeholder", setting.default.unwrap_or(placeholder).into()),
        ("words", list(words.iter().copied())),
        ("isForFiles", setting.is_for_files.into()),
        ("isForReading", (setting.is_for_files && setting.topic == Topic::Reading).into()),
        ("help", setting.help(&Fields).into()),
    ])
}

pub(crate) fn task_named(name: &str) -> Result<Task, Thrown> {
    Task::named(name).ok_or_else(|| error(format!("there is no task {name:?}")))
}

/// The settings that `pairs` of a name and a value give.
pub(crate) fn settings(
    task: Task,
    pairs: &Array,
    wording: &dyn Wording,
) -> Result<Settings, Thrown> {
    let set = |settings: Settings, (name, value): (String, _)| settings.with(&name, given(&value));
    entries(pairs).try_fold(Settings::new(task), set).map_err(worded(wording))
}
