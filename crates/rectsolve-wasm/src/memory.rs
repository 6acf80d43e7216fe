//! A job on arrays.

use crate::catalog::{self, task_named};
use crate::listener::Listener;
use crate::values::{Thrown, column, entries, error, object, picture};
use crate::wording::{Options, camel_case, worded};
use crate::{arrays, earlier};
use js_sys::{Array, Function, Uint32Array};
use rectsolve_columns::Point;
use rectsolve_job::{Attachments, Job, NewColumn, ObstacleShapes, Obstacles, Outcome, Value};
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_time::Instant;

/// Runs a task. `settings` and `data` are pairs of a name and a value. The caller has `spent` so
/// many seconds of the time limit.
///
/// # Errors
///
/// If the job fails, or `on_progress` throws.
#[wasm_bindgen]
pub fn solve(
    task: &str,
    table: &JsValue,
    settings: &Array,
    data: &Array,
    spent: f64,
    on_progress: Option<Function>,
) -> Result<JsValue, JsValue> {
    let (start, task) = (Instant::now(), task_named(task)?);
    let (wording, listener) = (Options(task), Listener::new(on_progress));
    let (settings, table) = (catalog::settings(task, settings, &wording)?, arrays::table(table)?);
    // The command only draws the greedy labels, and so has them depend on a picture.
    let is_drawn = settings.has("svg");
    let needs_svg = is_drawn || settings.has("beside_greedy");
    let settings = settings.with("svg", needs_svg).map_err(worded(&wording))?;
    let spent = start.elapsed() + Duration::try_from_secs_f64(spent).unwrap_or_default();
    let mut job = Job::new(&table, &settings, &listener).map_err(worded(&wording))?;
    job.reserve(spent);

    let mut preferred = None;
    let mut attachments = Attachments::default();
    for (name, value) in entries(data) {
        let table = || arrays::table(&value);
        match name.as_str() {
            "preferences" => {
                attachments.preferences = earlier::preferences(value.unchecked_ref())?;
            }
            "prefer" => preferred = Some(earlier::rows(value.unchecked_ref())?),
            "obstacles" => {
                let boxes = Obstacles::read(&table()?, &settings, &listener);
                attachments.obstacles = boxes.map_err(worded(&wording))?;
            }
            "obstacle_shapes" => {
                let shapes = ObstacleShapes::read(&table()?, &settings, &listener);
                attachments.obstacle_shapes = shapes.map_err(worded(&wording))?;
            }
            _ => return Err(error(format!("the module cannot take `{}`", camel_case(&name)))),
        }
    }
    attachments.prefer = preferred.as_mut().map(|rows| rows.answer_to(&job));
    let outcome = job.solve(attachments);
    let warnings = listener.finish(&wording)?;
    presented(&outcome.map_err(worded(&wording))?, is_drawn, warnings)
}

/// As `Solved` in `package/types/internal.d.ts`.
fn presented(outcome: &Outcome<'_>, is_drawn: bool, warnings: JsValue) -> Result<JsValue, Thrown> {
    let (index, positions, report) = (outcome.index(), outcome.rows(), outcome.report());
    let rows = Vec::from_iter(positions.iter().map(|&at| index.row(at) as u32 - 1));
    let columns = |columns: Vec<NewColumn<'_>>| {
        let values = columns.iter().map(|new| {
            let cells = (0..positions.len()).map(|at| new.value_in(&positions, at));
            (camel_case(new.name()), column(cells))
        });
        let is_labeling = outcome.labeling().is_some();
        let blockers =
            columns.iter().find(|it| is_labeling && it.name() == "blocked_by").map(|reasons| {
                let row = |at| reasons.named_item(at).map(|other| (index.row(other) - 1) as f64);
                let cells = positions.iter().map(|&at| row(at).map_or(Value::Empty, Value::Number));
                ("blockers".to_owned(), column(cells))
            });
        object(values.chain(blockers))
    };
    let pixels = outcome.pixels().map(|points| {
        let along = |axis: fn(Point) -> f64| {
            column(positions.iter().map(|&at| Value::Number(axis(points[at]))))
        };
        object([("pointX", along(|it| it.x)), ("pointY", along(|it| it.y))])
    });
    let certificate = outcome.certificate().map(|proof| serde_json::to_string(&proof));
    let svg = is_drawn.then(|| picture(outcome, ""));
    Ok(object([
        ("rows", Uint32Array::from(&rows[..]).into()),
        ("columns", columns(outcome.new_columns())),
        ("greedy", outcome.greedy_columns().map(columns).into()),
        ("pixels", pixels.into()),
        ("report", serde_json::to_string(&report).map_err(error)?.into()),
        ("summary", report.to_string().into()),
        ("warnings", warnings),
        ("certificate", certificate.transpose().map_err(error)?.into()),
        ("svg", svg.transpose()?.into()),
    ]))
}
