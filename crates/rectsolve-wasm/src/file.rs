//! A job on files, with the command's results.

use crate::catalog::{self, task_named};
use crate::listener::Listener;
use crate::preview::Preview;
use crate::values::{entries, error, list, object, picture};
use crate::wording::{Fields, worded};
use js_sys::{Array, Function, Uint8Array};
use rectsolve_io::ReadError;
use rectsolve_job::{Files, Job, Settings, Stop, Suggestion, Task, Wording};
use std::io::Read;
use wasm_bindgen::prelude::*;
use web_time::Instant;

/// A browser stalls on a larger picture.
const MOST_DRAWN_RECORDS: usize = 10_000;
/// The settings that name the two columns which explain every row.
const REASONS: [&str; 2] = ["selected_column", "blocked_by_column"];

/// The files that the user chose: what each is to the job, its name, and its bytes.
struct Uploads(Vec<(String, String, Vec<u8>)>);

impl Uploads {
    fn new(files: &Array) -> Self {
        let upload = |(role, file): (String, JsValue)| {
            let file = Array::unchecked_from_js(file);
            let bytes = Uint8Array::unchecked_from_js(file.get(1)).to_vec();
            (role, file.get(0).as_string().unwrap_or_default(), bytes)
        };
        Self(entries(files).map(upload).collect())
    }

    fn get(&self, role: &str) -> Option<(&str, &[u8])> {
        self.0.iter().find(|it| it.0 == role).map(|(_, name, bytes)| (&name[..], &bytes[..]))
    }
}

impl Wording for Uploads {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        Fields.setting(name, value)
    }

    fn data(&self, name: &str) -> String {
        self.get(name).map_or(name, |(name, _)| name).to_owned()
    }

    fn settings(&self) -> &str {
        Fields.settings()
    }
}

impl Files for Uploads {
    fn open<T>(
        &self,
        name: &str,
        parse: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        parse(&mut self.get(name).unwrap_or_default().1)
    }
}

/// The input's columns, the one that names its rows, and if it `suggests` the first job to try.
/// `files` are pairs of a role and of a name with its bytes, and `settings` of a name and a value.
///
/// # Errors
///
/// If the file cannot be read.
#[wasm_bindgen]
pub fn inspect(files: &Array, settings: &Array, suggests: bool) -> Result<JsValue, JsValue> {
    let files = Uploads::new(files);
    let settings = catalog::settings(Task::Select, settings, &files)?;
    let document = files.document(&settings).map_err(worded(&files))?;
    let suggested = suggests.then(|| {
        let Suggestion { task, settings, .. } = Suggestion::for_table(&document);
        let values = settings.into_iter().chain([("task", task.to_string())]);
        object(values.map(|(name, value)| (name, value.into())))
    });
    Ok(object([
        ("columns", list(document.columns().iter().map(String::as_str))),
        ("nameColumn", Suggestion::names_in(&document).map(|at| at as u32).into()),
        ("suggested", suggested.into()),
    ]))
}

/// Runs a task on files, and returns what `page/solver/worker.js` makes a `FileAnswer` of.
///
/// # Errors
///
/// Where the command would fail.
#[wasm_bindgen]
pub fn solve_file(
    files: &Array,
    task: &str,
    settings: &Array,
    on_progress: Option<Function>,
) -> Result<JsValue, JsValue> {
    let start = Instant::now();
    let (task, files, listener) =
        (task_named(task)?, Uploads::new(files), Listener::new(on_progress));
    let refused = worded(&files);
    let settings = catalog::settings(task, settings, &files)?;
    settings.validate().map_err(&refused)?;
    let document = files.document(&settings).map_err(&refused)?;

    // The page explains every row, whether or not the file that it offers does.
    let (writes_all, is_drawn) =
        (settings.has("all"), document.num_records() <= MOST_DRAWN_RECORDS);
    let drops_rows = Settings::catalog(task).any(|it| it.name == "all");
    let settings = if drops_rows { settings.with("all", true) } else { Ok(settings) };
    let settings = settings.and_then(|it| it.with("svg", is_drawn)).map_err(&refused)?;
    let spent = start.elapsed();
    let mut job = Job::new(&document, &settings, &listener).map_err(&refused)?;
    job.reserve(spent);
    let mut written = job.added_columns();
    let reasons = REASONS.map(|setting| {
        written.iter().find(|it| it.renamed_by == setting).map(|it| it.name.clone())
    });
    written.retain(|it| writes_all || !REASONS.contains(&it.renamed_by));
    files.check_new_columns(&document, &written).map_err(&refused)?;
    let earlier = files.earlier(&document, &job).map_err(&refused)?;
    let mut attachments = files.attachments(&settings, &listener).map_err(&refused)?;
    attachments.prefer = earlier.as_ref().map(|answer| answer.rows());

    let outcome = job.solve(attachments);
    let warnings = listener.finish(&files)?;
    let outcome = outcome.map_err(&refused)?;
    let (index, report) = (outcome.index(), outcome.report());
    let preview = Preview::new(index, outcome.new_columns(), &reasons);
    let rows =
        Vec::from_iter(outcome.rows().into_iter().filter(|&at| writes_all || preview.is_kept(at)));
    let mut added = outcome.new_columns();
    added.retain(|column| written.iter().any(|it| it.name == column.name()));
    let mut file = Vec::new();
    document.write(index, &mut file, &rows, &added).map_err(error)?;
    let stop = if report.stop == Some(Stop::Cancelled) { "cancelled" } else { "finished" };
    Ok(object([
        ("bytes", Uint8Array::from(&file[..]).into()),
        ("svg", is_drawn.then(|| picture(&outcome, &files.data("input"))).transpose()?.into()),
        ("summary", report.to_string().into()),
        ("description", report.description.into()),
        ("stop", stop.into()),
        ("warnings", warnings),
        ("preview", preview.first_rows()),
    ]))
}
