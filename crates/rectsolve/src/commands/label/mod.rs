//! `rectsolve label`.

mod graticule;
mod picture;
mod scene;

use crate::args::{ConstraintArgs, LabelArgs, UsageError};
use crate::input;
use crate::job::{Extras, Job};
use crate::message::counted;
use crate::output::Outputs;
use crate::report::{Goal, Report, Score};
use anyhow::{Context, Result, anyhow, bail};
use rectsolve_io::{Document, Items, NewColumn, Point, Value};
use rectsolve_label::{Algorithm, Dropped, Label, LabelError, label_with};
use scene::Scene;
use std::time::Instant;

pub(crate) fn run(args: &LabelArgs, start: Instant) -> Result<()> {
    let (path, files, flags) = (&*args.path, &args.output, &args.constraints);
    if args.run.algorithm() == Algorithm::Paper {
        bail!(UsageError(format!("--algorithm paper: {}", LabelError::PaperAlgorithm)));
    }
    let job = Job::start(&args.run, files, start)?;
    let inputs = [
        Some(path),
        flags.obstacles.as_deref(),
        flags.prefer.as_deref(),
        args.style.font.as_deref(),
    ];
    input::refuse_two_from_standard_input(&inputs)?;
    let others = [files.report.as_deref(), files.svg.as_deref()];
    let mut outputs = Outputs::plan(Some(files.rows()), &others, &inputs)?;

    let columns = args.columns();
    let mut options = args.file.options(&columns);
    options.expected_names.push(args.style.text.clone());
    let document = input::read(path, |reader| Document::read(reader, &options))?;
    let points = input::accept(path, document.points(&columns))?;
    let names = args.new_columns();
    let names = names.each_ref().map(String::as_str);
    let mut renaming = vec!["--column-prefix"; 5];
    if flags.all {
        renaming.extend(ConstraintArgs::ALL_COLUMN_FLAGS);
    }
    input::check_new_columns(path, &points, &names, &renaming)?;
    let scene = Scene::read(args, &points)?;

    let extras = Extras { explanations: true, prices: false };
    let labeling = job
        .solve(Goal::MostWeight, &points, extras, |options| {
            label_with(&scene.places, &scene.layout, options)
        })
        .map_err(|error| named_by_rows(error, &points, &scene))
        .with_context(|| input::name(path))?;

    if let Some(svg) = &files.svg {
        outputs.write(svg, |out| picture::write(out, args, &points, &scene, &labeling))?;
    }
    let outcomes = labeling.outcomes();
    let rows = Vec::from_iter((0..points.len()).filter(|&at| flags.all || outcomes[at].is_ok()));
    let added = new_columns(names, &points, outcomes);
    outputs.write_rows(files.rows(), &points, &rows, &added[..renaming.len()])?;

    let (value, bound) = (labeling.weight(), labeling.upper_bound());
    let score = Score { goal: Goal::MostWeight, value, bound, optimal: labeling.is_optimal() };
    let labeled = outcomes.iter().flatten().count();
    let report = Report {
        counts: vec![("chosen", labeled)],
        stop: Some(labeling.stop()),
        ..Report::new(&points, score)
    };
    let headline = format!("labeled {labeled} of {}", counted(points.len(), "point", "points"));
    job.finish(outputs, &points, &headline, &report)
}

fn new_columns<'a>(
    [position, x1, y1, x2, y2, selected, blocked_by]: [&'a str; 7],
    points: &'a Items<'_, Point>,
    outcomes: &'a [Result<Label, Dropped>],
) -> [NewColumn<'a>; 7] {
    let of_label = |name, value: fn(Label) -> Value<'a>| {
        NewColumn::new(name, move |at| outcomes[at].map_or(Value::Empty, value))
    };
    [
        of_label(position, |label| Value::Text(label.position.name().into())),
        of_label(x1, |label| Value::Number(label.rect.x1)),
        of_label(y1, |label| Value::Number(label.rect.y1)),
        of_label(x2, |label| Value::Number(label.rect.x2)),
        of_label(y2, |label| Value::Number(label.rect.y2)),
        NewColumn::new(selected, |at| Value::Number(outcomes[at].is_ok().into())),
        NewColumn::new(blocked_by, |at| match outcomes[at] {
            Ok(_) => Value::Empty,
            Err(Dropped::Blocked { by }) => Value::Number(points.row(by) as f64),
            Err(Dropped::Obstructed { .. }) => Value::Text("obstacle".into()),
            Err(Dropped::NotPositive) => Value::Text("weight not positive".into()),
            Err(Dropped::NoText) => Value::Text("no text".into()),
            Err(_) => Value::Text("dropped".into()),
        }),
    ]
}

/// The library counts places from 0, but a user knows them by row and by text.
fn named_by_rows(error: LabelError, points: &Items<'_, Point>, scene: &Scene) -> anyhow::Error {
    /// Enough of a text to recognize it by.
    const MOST_CHARS: usize = 60;
    let name =
        |at: usize| format!("\"{:.MOST_CHARS$}\" in {}", scene.lines[at].text, points.place(at));
    match error {
        LabelError::Point { index, x, y, limit, .. } => {
            anyhow!("{} is at ({x:e}, {y:e}), but pixels lie within ±{limit:e}", name(index))
        }
        LabelError::Size { index, .. } => anyhow!("{} is too long for a label", name(index)),
        LabelError::RequiredWithoutText { index, .. } => {
            anyhow!("{} is required, but it has no text", points.place(index))
        }
        LabelError::RequiredObstructed { index, obstacle, .. } => anyhow!(
            "{} is required, but each of its positions meets an obstacle, such as {}",
            name(index),
            scene.obstacles.name(obstacle)
        ),
        LabelError::RequiredBlocked { index, by, proved, .. } => anyhow!(
            "{} is required, but so is {}, which is in its way; {}",
            name(index),
            name(by),
            if proved {
                "the required points cannot all be labeled"
            } else {
                "no way was found to label all required points, though more --effort or time may find one"
            }
        ),
        error => error.into(),
    }
}
