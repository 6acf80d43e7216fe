//! What a job found, as plain values for Python.

use crate::failure::Failure;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyByteArray, PyDict, PyList};
use rectsolve_columns::Clock;
use rectsolve_job::{Candidates, Index, NewColumn, Outcome, Report, Settings, Value};

/// As NumPy has it.
const NOT_A_TIME: i64 = i64::MIN;

/// A new column. Its numbers are NaN where it is empty, or has one of the `texts`.
struct Column {
    name: String,
    numbers: Vec<f64>,
    texts: Vec<(usize, String)>,
}

/// A new column of typed times: its name, that of the input's column which it is like, and the
/// counts of a unit from the start of a clock.
struct Times {
    name: String,
    model: String,
    counts: Vec<i64>,
    unit: &'static str,
    clock: &'static str,
}

#[derive(Default)]
pub(crate) struct Output {
    /// `None` where nothing was solved.
    report: Option<Report>,
    description: String,
    /// What the coordinates of candidates stand for.
    axes: Option<String>,
    /// The input's rows that make up the answer, to which the columns belong.
    rows: Vec<i64>,
    columns: Vec<Column>,
    times: Vec<Times>,
    certificate: Option<String>,
    svg: Option<String>,
}

impl Output {
    pub(crate) fn of_report(report: Report) -> Self {
        Self { description: report.description.clone(), report: Some(report), ..Self::default() }
    }

    pub(crate) fn of_candidates(candidates: Candidates) -> Self {
        let Candidates { rows, rects, weights, required, useful, description, axes, .. } =
            candidates;
        let sides = rects.iter().flat_map(|it| [it.x1, it.y1, it.x2, it.y2]).collect();
        let [required, useful] =
            [required, useful].map(|it| it.into_iter().map(f64::from).collect());
        let column =
            |(name, numbers): (&str, _)| Column { name: name.into(), numbers, texts: Vec::new() };
        Self {
            description,
            axes: Some(axes.to_string()),
            rows: rows.into_iter().map(|row| row as i64).collect(),
            columns: [
                ("sides", sides),
                ("weight", weights),
                ("required", required),
                ("useful", useful),
            ]
            .map(column)
            .into(),
            ..Self::default()
        }
    }

    pub(crate) fn of_outcome(outcome: &Outcome<'_>, settings: &Settings) -> Result<Self, Failure> {
        let (positions, index) = (outcome.rows(), outcome.index());
        let columns = outcome.new_columns();
        let draw = || {
            let mut svg = Vec::new();
            outcome.draw("", &mut svg).map(|()| String::from_utf8_lossy(&svg).into_owned())
        };
        let certificate = outcome.certificate().map(|proof| serde_json::to_string(&proof));
        Ok(Self {
            rows: positions.iter().map(|&at| index.row(at) as i64 - 1).collect(),
            columns: columns.iter().map(|it| Column::of(it, &positions)).collect(),
            times: columns.iter().filter_map(|it| Times::of(it, &positions, index)).collect(),
            certificate: certificate.transpose().map_err(|it| Failure::Internal(it.to_string()))?,
            svg: (settings.has("svg").then(draw).transpose())
                .map_err(|error| Failure::Input(format!("svg=: {error}")))?,
            ..Self::of_report(outcome.report())
        })
    }

    /// An `Output` of `_native.pyi`.
    pub(crate) fn into_dict(self, py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
        let column = |it: Column| {
            let numbers = PyByteArray::new(py, bytemuck::cast_slice(&it.numbers));
            (it.name, numbers, it.texts).into_bound_py_any(py)
        };
        let columns = self.columns.into_iter().map(column).collect::<PyResult<Vec<_>>>()?;
        let output = PyDict::new(py);
        if let Some(report @ Report { score, .. }) = &self.report {
            output.set_item("score", (score.value, score.bound, score.gap(), score.optimal))?;
            output.set_item("weight", report.weight.unwrap_or(score.value))?;
            output.set_item("summary", report.to_string())?;
            output.set_item("report", serde_json::to_string(report).ok())?;
        }
        output.set_item("description", self.description)?;
        output.set_item("axes", self.axes)?;
        output.set_item("rows", PyByteArray::new(py, bytemuck::cast_slice(&self.rows)))?;
        output.set_item("columns", PyList::new(py, columns)?)?;
        let times = self.times.into_iter().map(|Times { name, model, counts, unit, clock }| {
            (name, (model, PyByteArray::new(py, bytemuck::cast_slice(&counts)), unit, clock))
        });
        output.set_item("times", times.into_py_dict(py)?)?;
        output.set_item("certificate", self.certificate)?;
        output.set_item("svg", self.svg)?;
        Ok(output)
    }
}

impl Column {
    fn of(column: &NewColumn<'_>, positions: &[usize]) -> Self {
        let mut texts = Vec::new();
        let number = |row| match column.value_in(positions, row) {
            Value::Number(number) => number,
            Value::Text(text) => {
                texts.push((row, text.into_owned()));
                f64::NAN
            }
            _ => f64::NAN,
        };
        let numbers = (0..positions.len()).map(number).collect();
        Self { name: column.name().to_owned(), numbers, texts }
    }
}

impl Times {
    /// `None` unless the column has some.
    fn of(column: &NewColumn<'_>, positions: &[usize], index: &Index<'_>) -> Option<Self> {
        let model = index.table().names()[column.model()?].clone();
        let time = |row| match column.value_in(positions, row) {
            Value::Time(time) => Some(time),
            _ => None,
        };
        let times = Vec::from_iter((0..positions.len()).map(time));
        let clock = match times.iter().flatten().next()?.clock() {
            Clock::Local => "local",
            Clock::Utc => "utc",
            _ => "elapsed",
        };
        // Nanoseconds reach only to the year 2262.
        let is_fine = times.iter().flatten().any(|it| it.nanoseconds() % 1000 != 0);
        let (unit, nanos) = if is_fine { ("ns", 1) } else { ("us", 1000) };
        let counts =
            times.iter().map(|it| it.and_then(|it| (it.nanoseconds() / nanos).try_into().ok()));
        let counts = counts.map(|it| it.unwrap_or(NOT_A_TIME)).collect();
        Some(Self { name: column.name().to_owned(), model, counts, unit, clock })
    }
}
