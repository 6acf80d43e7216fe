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
    Attachments, Job, ObstacleShapes, Obstacles, Rows, Settings, Shape, Table, Task,
};
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

/// So few rows are solved before a second thread would wake.
const FEW_ROWS: usize = 32;

pub(crate) struct Request {
    settings: Settings,
    input: Frame,
    obstacles: Option<Frame>,
    obstacle_shapes: Option<Frame>,
    /// In place of `obstacle_shapes`, what a figure has drawn.
    outlines: Vec<Shape>,
    /// The answer to check.
    answer: Option<Rows<Frame>>,
    prefer: Option<Rows<Frame>>,
    font: Option<Vec<u8>>,
    certificate: Option<Vec<u8>>,
    /// Whether to give the boxes as they were read, and not solve.
    only_reads: bool,
    /// When the user's call began, from which the time limit runs.
    start: Instant,
}

impl Request {
    /// Reads a `Call` of `_call.py`.
    pub(crate) fn read(
        call: &Bound<'_, PyAny>,
        caller: &Caller,
        wording: &Keywords,
    ) -> PyResult<Self> {
        let (now, spent) = (Instant::now(), call.call_method0("seconds")?.extract()?);
        let task = settings::task(&call.getattr("task")?.extract::<String>()?)?;
        let data = call.getattr("data")?.cast_into::<PyDict>()?;
        let table = |name| data.get_item(name)?.map(|it| Frame::read(&it, caller)).transpose();
        let answer = |name| data.get_item(name)?.map(|it| rows(&it, caller)).transpose();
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
            answer: answer("answer")?,
            prefer: answer("prefer")?,
            font: bytes("font")?,
            certificate: bytes("certificate")?,
            only_reads: data.contains("only_reads")?,
            start: now.checked_sub(Duration::from_secs_f64(spent)).unwrap_or(now),
        })
    }

    pub(crate) fn threads(&self) -> Option<NonZeroUsize> {
        let is_small = self.input.num_records() <= FEW_ROWS;
        self.settings.threads().or(is_small.then_some(NonZeroUsize::MIN))
    }

    pub(crate) fn run(mut self, caller: &Caller) -> Result<Output, Failure> {
        let settings = &self.settings;
        let certificate = self.certificate.as_deref().map(serde_json::from_slice).transpose();
        let certificate = certificate
            .map_err(|error| Failure::Input(format!("certificate: it is malformed: {error}")))?;
        let spent = self.start.elapsed();
        let mut job = match settings.task() {
            Task::Check => Job::to_check(&self.input, settings, certificate.as_ref(), caller)?,
            _ => Job::new(&self.input, settings, caller)?,
        };
        job.reserve(spent);

        let mut attachments = Attachments::default();
        attachments.font = self.font;
        if let Some(table) = &self.obstacles {
            attachments.obstacles = Obstacles::read(table, settings, caller)?;
        }
        attachments.obstacle_shapes = match &self.obstacle_shapes {
            Some(table) => ObstacleShapes::read(table, settings, caller)?,
            None => self.outlines.into(),
        };
        attachments.prefer = self.prefer.as_mut().map(|rows| rows.answer_to(&job));
        match self.answer.as_mut().map(|rows| rows.answer_to(&job)) {
            Some(answer) => Ok(Output::of_report(job.check(&answer, attachments)?)),
            None if self.only_reads => {
                Ok(Output::of_candidates(job.into_candidates(&attachments)?))
            }
            None => Output::of_outcome(&job.solve(attachments)?, settings),
        }
    }
}

/// Reads what `_answers.py` packs.
fn rows(answer: &Bound<'_, PyAny>, caller: &Caller) -> PyResult<Rows<Frame>> {
    let (table, origins, added): (Bound<'_, PyAny>, Option<Bound<'_, PyAny>>, _) =
        answer.extract()?;
    let origins = origins.as_ref().map(array::integers).transpose()?;
    let origins = origins.map(|rows| rows.into_iter().map(|row| row as usize).collect());
    Ok(Rows::new(Frame::read(&table, caller)?, origins, added))
}
