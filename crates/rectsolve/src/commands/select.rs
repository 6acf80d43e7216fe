//! `rectsolve select`.

use crate::args::{ConstraintArgs, SelectArgs, UsageError};
use crate::job::{Extras, Job};
use crate::message::counted;
use crate::output::Outputs;
use crate::report::{Goal, Report, Score};
use crate::{constraints, input, picture};
use anyhow::{Result, bail};
use rectsolve_geom::Rect;
use rectsolve_io::{Items, NewColumn, Value};
use rectsolve_mwis::{Verdict, explain, select_from};
use rectsolve_run::Algorithm;
use std::time::Instant;

pub(crate) fn run(args: &SelectArgs, start: Instant) -> Result<()> {
    let (path, files, flags) = (&*args.input.path, &args.output.files, &args.selection.constraints);
    if args.run.algorithm() == Algorithm::Paper && args.selection.group.is_some() {
        let reason =
            "--algorithm paper refuses --group: the paper's guarantee does not cover groups";
        bail!(UsageError(reason.to_owned()));
    }
    let job = Job::start(&args.run, files, start)?;
    let inputs = [Some(path), flags.obstacles.as_deref(), flags.prefer.as_deref()];
    let mut outputs = super::plan_outputs(&args.output, &inputs)?;

    let columns = args.selection.columns(&args.input);
    let document = input::read_document(path, &args.input.file, &columns)?;
    let mut boxes = input::accept(path, document.boxes(&columns))?;
    if flags.all {
        let renaming = ConstraintArgs::ALL_COLUMN_FLAGS;
        input::check_new_columns(path, &boxes, &flags.all_columns(), &renaming)?;
    }
    let obstacles = args.selection.obstacles(&args.input)?;
    let preferred = flags.preferred(&boxes)?;
    let family = args.input.family(&mut boxes, files.svg.is_some())?;
    let problem = constraints::problem(path, &boxes, &family, &obstacles)?;

    let extras = Extras { explanations: flags.all, prices: args.output.certificate.is_some() };
    let selection = job.solve(Goal::MostWeight, &boxes, extras, |options| {
        select_from(&problem, &preferred, options)
    })?;

    let (chosen, value, bound) = (selection.chosen(), selection.weight(), selection.upper_bound());
    if let Some(path) = &args.output.certificate {
        outputs.write_json(path, selection.certificate())?;
    }
    picture::write(&mut outputs, files, path, &boxes, |picture, out| {
        picture.with_obstacles(&obstacles.rects).write_selection(out, chosen, value, bound)
    })?;
    if flags.all {
        write_every_row(&mut outputs, args, &boxes, &explain(&problem, chosen))?;
    } else {
        outputs.write_rows(files.rows(), &boxes, chosen, &[])?;
    }

    let score = Score { goal: Goal::MostWeight, value, bound, optimal: selection.is_optimal() };
    let report = Report {
        counts: vec![("chosen", chosen.len())],
        certified_bound: extras.prices.then(|| selection.certificate().bound()),
        stop: Some(selection.stop()),
        ..Report::new(&boxes, score)
    };
    let headline = format!("selected {} of {}", chosen.len(), counted(boxes.len(), "box", "boxes"));
    job.finish(outputs, &boxes, &headline, &report)
}

fn write_every_row(
    outputs: &mut Outputs,
    args: &SelectArgs,
    boxes: &Items<'_, Rect>,
    verdicts: &[Verdict],
) -> Result<()> {
    let [selected, blocked_by] = args.selection.constraints.all_columns();
    let selected = NewColumn::new(selected, |position| {
        Value::Number(matches!(verdicts[position], Verdict::Chosen).into())
    });
    let blocked_by = NewColumn::new(blocked_by, |position| match verdicts[position] {
        Verdict::Chosen => Value::Empty,
        Verdict::Overlaps { by } | Verdict::SharesGroup { by } => {
            Value::Number(boxes.row(by) as f64)
        }
        Verdict::Obstructed { .. } => Value::Text("obstacle".into()),
        Verdict::NotPositive => Value::Text("weight not positive".into()),
        _ => Value::Text("unblocked".into()),
    });
    let every_row: Vec<_> = (0..boxes.len()).collect();
    outputs.write_rows(args.output.files.rows(), boxes, &every_row, &[selected, blocked_by])
}
