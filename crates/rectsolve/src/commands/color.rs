//! `rectsolve color`.

use crate::args::ColorArgs;
use crate::job::{Extras, Job};
use crate::message::counted;
use crate::report::{Goal, Report, Score};
use crate::{input, picture};
use anyhow::Result;
use rectsolve_io::{NewColumn, Value, Weight};
use std::time::Instant;

pub(crate) fn run(args: &ColorArgs, start: Instant) -> Result<()> {
    let (path, files, column) = (&*args.input.path, &args.output.files, &*args.column.color_column);
    let job = Job::start(&args.run, files, start)?;
    let mut outputs = super::plan_outputs(&args.output, &[Some(path)])?;

    let columns = args.input.columns(Weight::One);
    let document = input::read_document(path, &args.input.file, &columns)?;
    let mut boxes = input::accept(path, document.boxes(&columns))?;
    input::check_new_columns(path, &boxes, &[column], &["--color-column"])?;
    let family = args.input.family(&mut boxes, files.svg.is_some())?;

    let coloring = job.solve(Goal::FewestColors, &boxes, Extras::default(), |options| {
        rectsolve_color::color_with(&family, options)
    })?;

    let colors = coloring.colors();
    if let Some(path) = &args.output.certificate {
        outputs.write_json(path, coloring.certificate())?;
    }
    picture::write(&mut outputs, files, path, &boxes, |picture, out| {
        picture.write_coloring(out, colors, coloring.lower_bound())
    })?;
    let every_row: Vec<_> = (0..boxes.len()).collect();
    let color = NewColumn::new(column, |position| Value::Number(colors[position].into()));
    outputs.write_rows(files.rows(), &boxes, &every_row, &[color])?;

    let score = Score {
        goal: Goal::FewestColors,
        value: coloring.num_colors() as f64,
        bound: coloring.lower_bound() as f64,
        optimal: coloring.is_optimal(),
    };
    let report = Report {
        certified_bound: Some(coloring.certificate().bound() as f64),
        stop: Some(coloring.stop()),
        ..Report::new(&boxes, score)
    };
    let headline = format!("colored {}", counted(boxes.len(), "box", "boxes"));
    job.finish(outputs, &boxes, &headline, &report)
}
