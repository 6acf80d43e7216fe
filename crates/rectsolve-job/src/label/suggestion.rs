//! What a table looks like, for a front end whose user has not named a task yet.

use super::graticule::extent;
use super::hints;
use super::points::Points;
use crate::context::Context;
use crate::{Job, Note, Settings, Task};
use rectsolve_columns::parts::{begins_as_geometry, folded, is_value};
use rectsolve_columns::{Cell, Format, Point, Table};
use std::collections::HashSet;
use std::sync::Mutex;

/// In order of preference.
const NAMES: [&str; 4] = ["name", "label", "text", "title"];
/// The axes of a surveyor's plane, which no job finds by itself.
const PLANES: [[&str; 2]; 3] = [["easting", "northing"], ["east", "north"], ["e", "n"]];
const SAMPLED_RECORDS: usize = 100;
const SAMPLED_COLUMNS: usize = 100;
/// Points that span more than this are no pixels.
const WIDEST_DRAWING: f64 = 8000.0;
/// The sides of a plot, in pixels.
const PLOT_SIDES: [f64; 2] = [200.0, 1600.0];

/// The first job to try on a table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Suggestion {
    /// `label` for named places, `plan` for releases and deadlines, and else `select`.
    pub task: Task,
    /// Each setting's name and value.
    pub settings: Vec<(&'static str, String)>,
}

impl Suggestion {
    /// Reads `table` as boxes and as points, and solves nothing.
    pub fn for_table(table: &dyn Table) -> Self {
        if let Some(settings) = for_labels(table) {
            return Self { task: Task::Label, settings };
        }
        let is_plan = !reads_as(Task::Select, table) && reads_as(Task::Plan, table);
        Self { task: if is_plan { Task::Plan } else { Task::Select }, settings: Vec::new() }
    }

    /// The column that tells a person which row is which: one called so, or else the first whose
    /// cells are words that seldom repeat.
    pub fn names_in(table: &dyn Table) -> Option<usize> {
        let (mut record, rows) = (table.record(), table.num_records().min(SAMPLED_RECORDS));
        let mut words = vec![HashSet::new(); table.names().len().min(SAMPLED_COLUMNS)];
        for row in 0..rows {
            let Ok(()) = record.load(row) else { continue };
            for (column, words) in words.iter_mut().enumerate() {
                if let Cell::Text(text) = record.cell(column)
                    && !is_value(&text)
                    && !begins_as_geometry(&text)
                {
                    words.insert(text);
                }
            }
        }
        let called = NAMES.iter().find_map(|name| table.columns_like(name).next());
        called.or_else(|| words.iter().position(|words| 2 * words.len() > rows))
    }
}

fn lenient(task: Task) -> Option<Settings> {
    Settings::new(task).with("skip_invalid", true).ok()
}

fn reads_as(task: Task, table: &dyn Table) -> bool {
    lenient(task).is_some_and(|settings| Job::new(table, &settings, &()).is_ok())
}

fn for_labels(table: &dyn Table) -> Option<Vec<(&'static str, String)>> {
    let mut suggested = vec![("text", table.names()[Suggestion::names_in(table)?].clone())];
    let mut settings = lenient(Task::Label)?;
    let is_point = |settings| Points::read(&Context::new(settings, &()), table).is_ok();
    if let Some(axes) = plane(table).filter(|_| !is_point(&settings)) {
        settings = settings.with("xy", axes.as_str()).ok()?;
        suggested.push(("xy", axes));
    }
    let warnings = Mutex::<Vec<Note>>::default();
    let context = Context::new(&settings, &warnings);
    let points = Points::read(&context, table).ok()?;
    let has_geometries = points.items.index.has_geometries() || table.format() == Format::GeoJson;
    if !has_geometries && reads_as(Task::Select, table) {
        return None;
    }

    warnings.lock().ok()?.clear();
    if !hints::of_degrees(&context, &points.items) {
        match plot_for(&points.items.shapes) {
            Some(size) => suggested.push(("size", size)),
            None => hints::of_data_units(&context, &points.items.shapes, 12.0),
        }
    }
    hints::of_areas(&context, &points.items.index, points.features.as_deref().unwrap_or_default());
    let warnings = warnings.lock().ok()?;
    let advice = warnings.iter().flat_map(Note::advice);
    suggested.extend(advice.map(|(name, value)| (name, value.to_owned())));
    Some(suggested)
}

fn plane(table: &dyn Table) -> Option<String> {
    let named = |name: &str| table.names().iter().find(|it| folded(it) == name);
    PLANES.iter().find_map(|[x, y]| Some(format!("{},{}", named(x)?, named(y)?)))
}

/// A size with the proportions of `points`, if they span more than a drawing does.
fn plot_for(points: &[Point]) -> Option<String> {
    let [x1, y1, x2, y2] = extent(points)?;
    let (longer, [least, most]) = ((x2 - x1).max(y2 - y1), PLOT_SIDES);
    let [width, height] = [x2 - x1, y2 - y1].map(|it| (it / longer * most).max(least).round());
    (longer > WIDEST_DRAWING).then(|| format!("{width}x{height}"))
}
