//! A job on a file, with the command's results and messages.

use crate::catalog::{self, task_named};
use crate::listener::Listener;
use crate::preview::Preview;
use crate::values::{Thrown, entries, error, list, object, picture};
use crate::wording::{Flags, worded};
use js_sys::{Array, Function, Uint8Array};
use rectsolve_io::{Document, ReadOptions};
use rectsolve_job::{Attachments, Job, Stop, Task, Wording};
use wasm_bindgen::prelude::*;

/// A browser stalls on a larger picture.
const MOST_DRAWN_RECORDS: usize = 10_000;

/// The names of a file's columns. `reading` has pairs of a flag's name and its text.
///
/// # Errors
///
/// If the file cannot be read.
#[wasm_bindgen]
pub fn read_columns(name: &str, bytes: Vec<u8>, reading: &Array) -> Result<JsValue, JsValue> {
    Ok(list(read(name, bytes, reading, Vec::new())?.columns().iter().map(String::as_str)))
}

/// Runs a task on a file, and returns what `page/solver/worker.js` makes a `FileAnswer` of.
///
/// # Errors
///
/// Where the command would fail.
#[wasm_bindgen]
pub fn solve_file(
    name: &str,
    bytes: Vec<u8>,
    reading: &Array,
    task: &str,
    settings: &Array,
    on_progress: Option<Function>,
) -> Result<JsValue, JsValue> {
    let (task, wording, listener) = (task_named(task)?, Flags(name), Listener::new(on_progress));
    let settings = catalog::settings(task, settings, &wording)?;
    settings.validate().map_err(worded(&wording))?;
    let document = read(name, bytes, reading, settings.expected_names())?;

    // The page explains every row, whether or not the file that it offers does.
    let (writes_all, is_drawn) =
        (settings.has("all"), document.num_records() <= MOST_DRAWN_RECORDS);
    let settings = if task == Task::Color { Ok(settings) } else { settings.with("all", true) };
    let settings = settings.and_then(|it| it.with("svg", is_drawn)).map_err(worded(&wording))?;
    let job = Job::new(&document, &settings, &listener).map_err(worded(&wording))?;
    let mut written = job.added_columns();
    let reasons = written.len() - if task == Task::Color { 0 } else { 2 };
    written.truncate(if writes_all { written.len() } else { reasons });
    written.retain(|column| column.is_written);
    let names = Vec::from_iter(written.iter().map(|column| column.name.as_str()));
    for (at, column) in written.iter().enumerate() {
        let flag = |value: &str| wording.setting(column.renamed_by, Some(value));
        let checked = document.check_new_names(&names[..=at]);
        checked.map_err(|cause| error(cause.worded(name, &column.name, flag)))?;
    }

    let outcome = job.solve(Attachments::default());
    let warnings = listener.finish(&wording)?;
    let outcome = outcome.map_err(worded(&wording))?;
    let (index, added, report) = (outcome.index(), outcome.new_columns(), outcome.report());
    let preview = Preview::new(index, &added, task != Task::Color);
    let rows = Vec::from_iter((0..index.len()).filter(|&at| writes_all || preview.is_kept(at)));
    let mut file = Vec::new();
    document.write(index, &mut file, &rows, &added[..written.len()]).map_err(error)?;
    let stop = if report.stop == Some(Stop::Cancelled) { "cancelled" } else { "finished" };
    Ok(object([
        ("bytes", Uint8Array::from(&file[..]).into()),
        ("svg", is_drawn.then(|| picture(&outcome, name)).transpose()?.into()),
        ("summary", report.to_string().into()),
        ("description", report.description.into()),
        ("stop", stop.into()),
        ("warnings", warnings),
        ("preview", preview.first_rows()),
    ]))
}

fn read(
    name: &str,
    bytes: Vec<u8>,
    reading: &Array,
    expected_names: Vec<String>,
) -> Result<Document, Thrown> {
    let (mut options, wording) = (ReadOptions::default(), Flags(name));
    options.expected_names = expected_names;
    for (option, value) in entries(reading) {
        let text = value.as_string().unwrap_or_default();
        let refused = |why| error(format!("{}: {why}", wording.setting(&option, Some(&text))));
        options.set(&option, &text).map_err(refused)?;
    }
    Document::read(&bytes[..], &options)
        .map_err(|cause| error(cause.worded(name, |option, value| wording.setting(option, value))))
}
