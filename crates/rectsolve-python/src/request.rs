//! All that a job takes, copied out of Python.

use crate::array;
use crate::caller::Caller;
use crate::failure::Failure;
use crate::output::Output;
use crate::settings::{self, Keywords};
use crate::table::Frame;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use rectsolve_job::{
    Answer, Attachments, Index, Job, ObstacleShapes, Obstacles, Settings, Shape, Table, Task,
};
use std::collections::HashSet;
use std::num::NonZeroUsize;

/// So few rows are solved before a second thread would wake.
const FEW_ROWS: usize = 32;

pub(crate) struct Request {
    settings: Settings,
    input: Frame,
    obstacles: Option<Frame>,
    obstacle_shapes: Option<Frame>,
    /// In place of `obstacle_shapes`, what a figure has drawn.
    outlines: Vec<Shape>,
    /// The answer to check, or to prefer.
    answer: Option<Rows>,
    font: Option<Vec<u8>>,
    certificate: Option<Vec<u8>>,
    /// Whether to give the boxes as they were read, and not solve.
    only_reads: bool,
}

/// The rows of an answer.
struct Rows {
    table: Frame,
    /// The input's row that each repeats; negative where its coordinates must tell.
    origins: Vec<i64>,
    added: Vec<(String, usize)>,
}

impl Request {
    /// Reads a `Call` of `_call.py`.
    pub(crate) fn read(
        call: &Bound<'_, PyAny>,
        caller: &Caller,
        wording: &Keywords,
    ) -> PyResult<Self> {
        let task = settings::task(&call.getattr("task")?.extract::<String>()?)?;
        let data = call.getattr("data")?.cast_into::<PyDict>()?;
        let table = |name| data.get_item(name)?.map(|it| Frame::read(&it, caller)).transpose();
        let bytes = |name| -> PyResult<_> {
            let Some(bytes) = data.get_item(name)? else { return Ok(None) };
            Ok(Some(bytes.cast::<PyBytes>()?.as_bytes().to_vec()))
        };
        let outlines: Vec<Bound<'_, PyAny>> = call.getattr("outlines")?.extract()?;
        Ok(Self {
            settings: settings::read(task, call.getattr("settings")?.cast()?, wording)?,
            input: Frame::read(&call.getattr("input")?, caller)?,
            obstacles: table("obstacles")?,
            obstacle_shapes: table("obstacle_shapes")?,
            outlines: outlines.iter().map(array::outline).collect::<PyResult<_>>()?,
            answer: data.get_item("answer")?.map(|it| Rows::read(&it, caller)).transpose()?,
            font: bytes("font")?,
            certificate: bytes("certificate")?,
            only_reads: data.contains("only_reads")?,
        })
    }

    pub(crate) fn threads(&self) -> Option<NonZeroUsize> {
        let is_small = self.input.num_records() <= FEW_ROWS;
        self.settings.threads().or(is_small.then_some(NonZeroUsize::MIN))
    }

    pub(crate) fn run(self, caller: &Caller) -> Result<Output, Failure> {
        let settings = &self.settings;
        let certificate = self.certificate.as_deref().map(serde_json::from_slice).transpose();
        let certificate = certificate
            .map_err(|error| Failure::Input(format!("certificate: it is malformed: {error}")))?;
        let is_check = settings.task() == Task::Check;
        let job = match is_check {
            true => Job::to_check(&self.input, settings, certificate.as_ref(), caller)?,
            false => Job::new(&self.input, settings, caller)?,
        };
        let positions = self.answer.as_ref().map(|rows| rows.positions(job.index()));
        let answer = self.answer.as_ref().zip(positions.as_ref());
        let answer = answer.map(|(rows, found)| Answer::new(&rows.table, found, &rows.added));

        let mut attachments = Attachments::default();
        attachments.font = self.font;
        if let Some(table) = &self.obstacles {
            attachments.obstacles = Obstacles::read(table, settings, caller)?;
        }
        attachments.obstacle_shapes = match &self.obstacle_shapes {
            Some(table) => ObstacleShapes::read(table, settings, caller)?,
            None => self.outlines.into(),
        };
        match answer {
            Some(answer) if is_check => Ok(Output::of_report(job.check(&answer, attachments)?)),
            _ if self.only_reads => Ok(Output::of_candidates(job.into_candidates(&attachments)?)),
            _ => {
                attachments.prefer = answer;
                Output::of_outcome(&job.solve(attachments)?, settings)
            }
        }
    }
}

impl Rows {
    /// Reads what `_answers.py` packs.
    fn read(answer: &Bound<'_, PyAny>, caller: &Caller) -> PyResult<Self> {
        let (table, origins, added): (Bound<'_, PyAny>, Bound<'_, PyAny>, _) = answer.extract()?;
        Ok(Self { table: Frame::read(&table, caller)?, origins: array::integers(&origins)?, added })
    }

    /// Each row among the items of `index`. A repeated row is none of them.
    fn positions(&self, index: &Index<'_>) -> Vec<Option<usize>> {
        let mut seen = HashSet::with_capacity(self.origins.len());
        let position = |&origin: &i64| {
            index.position(usize::try_from(origin).ok()? + 1).filter(|&at| seen.insert(at))
        };
        self.origins.iter().map(position).collect()
    }
}
