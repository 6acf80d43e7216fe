//! `rectsolve check`. It matches the answer's rows to the input's; rectsolve-check does the rest.

use crate::args::{CheckArgs, ConstraintArgs, UsageError};
use crate::constraints::{self, Obstacles};
use crate::message::{self, counted};
use crate::output::Outputs;
use crate::report::{Goal, Report, Score};
use crate::{input, job};
use anyhow::{Context, Result, anyhow, bail};
use rectsolve_check::{
    Bounds, Certificate, ColoringCertificate, Problem, SelectionCertificate, Violation,
    check_coloring, check_selection,
};
use rectsolve_geom::Rect;
use rectsolve_io::{Answer, Items, Weight};
use std::path::Path;
use std::time::Instant;

pub(crate) fn run(args: &CheckArgs, start: Instant) -> Result<()> {
    job::start_threads(&args.process)?;
    let inputs = [&args.input.path, &args.answer, &args.certificate].map(|it| Some(&**it));
    let inputs = [&inputs[..], &[args.selection.constraints.obstacles.as_deref()]].concat();
    input::refuse_two_from_standard_input(&inputs)?;
    let mut outputs = Outputs::plan(None, &[args.report.as_deref()], &inputs)?;

    let (headline, report) = match read_certificate(&args.certificate)? {
        Certificate::Selection(certificate) => selection(args, &certificate)?,
        Certificate::Coloring(certificate) => coloring(args, &certificate)?,
        _ => bail!("{}: the certificate is for an unknown job", input::name(&args.certificate)),
    };

    report.write(&mut outputs, args.report.as_deref(), start)?;
    let verdict = format!("{headline}: {}", report.score);
    if !args.process.quiet {
        // The verdict is this command's output, unless the report has taken its place.
        if args.report.as_deref().is_some_and(Outputs::is_standard_output) {
            message::plain(verdict);
        } else {
            outputs.write(Path::new("-"), |out| writeln!(out, "{verdict}"))?;
        }
    }
    outputs.commit()
}

fn read_certificate(path: &Path) -> Result<Certificate> {
    let bytes = input::read_bytes(path)?;
    let parsed = if bytes.starts_with(b"\x1f\x8b") {
        serde_json::from_reader(std::io::BufReader::new(flate2::bufread::GzDecoder::new(&*bytes)))
    } else {
        serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes))
    };
    parsed.with_context(|| format!("{}: malformed certificate", input::name(path)))
}

fn selection(args: &CheckArgs, certificate: &SelectionCertificate) -> Result<(String, Report)> {
    let (path, flags) = (&*args.input.path, &args.selection.constraints);
    let columns = args.selection.columns(&args.input);
    let document = input::read_document(path, &args.input.file, &columns)?;
    let mut boxes = input::accept(path, document.boxes(&columns))?;
    let answer = input::read_answer(&args.answer, &boxes, &flags.all_columns())?;
    let positions = positions(args, &answer)?;
    if flags.all {
        let renaming = ConstraintArgs::ALL_COLUMN_FLAGS;
        input::check_new_columns(path, &boxes, &flags.all_columns(), &renaming)?;
        require_every_row(args, &boxes, &positions)?;
    }
    let rows = answer.marked_rows(&flags.selected_column);
    let rows = rows.map_err(|error| input::explain(&args.answer, error))?;
    let chosen: Vec<_> = rows.iter().map(|&row| positions[row]).collect();

    let obstacles = args.selection.obstacles(&args.input)?;
    let family = args.input.family(&mut boxes, false)?;
    let problem = constraints::problem(path, &boxes, &family, &obstacles)?;
    let bounds = check_selection(&problem, &chosen, certificate)
        .map_err(|violation| named_by_rows(args, violation, &boxes, &obstacles))?;
    check_blockers(args, &boxes, &problem, &answer, &chosen)?;

    let report = Report {
        counts: vec![("chosen", chosen.len())],
        ..report(&boxes, Goal::MostWeight, bounds)
    };
    let total = counted(boxes.len(), "box", "boxes");
    Ok((format!("valid selection of {} of {total}", chosen.len()), report))
}

fn coloring(args: &CheckArgs, certificate: &ColoringCertificate) -> Result<(String, Report)> {
    let (path, column, flags) = (&*args.input.path, &*args.column.color_column, &args.selection);
    if flags.group.is_some()
        || flags.constraints.require.is_some()
        || flags.constraints.obstacles.is_some()
    {
        let reason =
            "the certificate is for `color`, which has no --group, --require or --obstacles";
        bail!(UsageError(reason.to_owned()));
    }
    let columns = args.input.columns(Weight::One);
    let document = input::read_document(path, &args.input.file, &columns)?;
    let mut boxes = input::accept(path, document.boxes(&columns))?;
    input::check_new_columns(path, &boxes, &[column], &["--color-column"])?;
    let answer = input::read_answer(&args.answer, &boxes, &[column])?;
    let positions = positions(args, &answer)?;
    require_every_row(args, &boxes, &positions)?;

    let name = input::name(&args.answer);
    let cells = answer.added(column).or_else(|| boxes.is_empty().then(Vec::new));
    let cells = cells.with_context(|| {
        format!("{name}: there is no column {column:?}; --color-column names another")
    })?;
    let mut colors = vec![0; boxes.len()];
    for (row, cell) in cells.iter().enumerate() {
        colors[positions[row]] = whole_number(cell).with_context(|| {
            format!(
                "{name}: {}: the color {cell:?} is not a whole number from 0",
                answer.place(row)
            )
        })?;
    }
    let family = args.input.family(&mut boxes, false)?;
    let bounds = check_coloring(&family, &colors, certificate)
        .map_err(|violation| named_by_rows(args, violation, &boxes, &Obstacles::default()))?;
    let headline = format!("valid coloring of {}", counted(boxes.len(), "box", "boxes"));
    Ok((headline, report(&boxes, Goal::FewestColors, bounds)))
}

/// pandas writes a column of integers with gaps as `3.0`.
fn whole_number(cell: &str) -> Option<u32> {
    cell.strip_suffix(".0").unwrap_or(cell).parse().ok()
}

fn report(boxes: &Items<'_, Rect>, goal: Goal, bounds: Bounds) -> Report {
    let Bounds { value, bound, optimal, .. } = bounds;
    let score = Score { goal, value, bound, optimal };
    Report { certified_bound: Some(bound), ..Report::new(boxes, score) }
}

/// Each of the answer's rows among the input's.
fn positions(args: &CheckArgs, answer: &Answer) -> Result<Vec<usize>> {
    let found = answer.positions().iter().enumerate().map(|(row, position)| {
        position.with_context(|| {
            let (name, place) = (input::name(&args.answer), answer.place(row));
            format!("{name}: {place} is not from the input: it is new, edited or repeated")
        })
    });
    found.collect()
}

fn require_every_row(args: &CheckArgs, boxes: &Items<'_, Rect>, positions: &[usize]) -> Result<()> {
    let mut present = vec![false; boxes.len()];
    positions.iter().for_each(|&position| present[position] = true);
    match present.iter().position(|&present| !present) {
        Some(missing) => {
            bail!("{}: the input's {} is missing", input::name(&args.answer), boxes.place(missing))
        }
        None => Ok(()),
    }
}

/// Confirms that each row number under `blocked_by` is a chosen box that excludes its row.
fn check_blockers(
    args: &CheckArgs,
    boxes: &Items<'_, Rect>,
    problem: &Problem<'_>,
    answer: &Answer,
    chosen: &[usize],
) -> Result<()> {
    let column = &args.selection.constraints.blocked_by_column;
    let mut is_chosen = vec![false; boxes.len()];
    chosen.iter().for_each(|&position| is_chosen[position] = true);
    for (row, cell) in answer.added(column).unwrap_or_default().iter().enumerate() {
        let Some((number, blocked)) = whole_number(cell).zip(answer.positions()[row]) else {
            continue;
        };
        let excludes = |by: usize| {
            let same_group = problem.group(by).is_some_and(|it| problem.group(blocked) == Some(it));
            by != blocked
                && is_chosen[by]
                && (same_group || problem.family().conflicts(by, blocked))
        };
        if !boxes.position(number as usize).is_some_and(excludes) {
            let (name, place) = (input::name(&args.answer), answer.place(row));
            bail!("{name}: {place}: {column} is {number}, which is no chosen box that excludes it");
        }
    }
    Ok(())
}

/// A violation under the name of the file at fault, with the input's rows for positions.
fn named_by_rows(
    args: &CheckArgs,
    violation: Violation,
    boxes: &Items<'_, Rect>,
    obstacles: &Obstacles,
) -> anyhow::Error {
    let one = |index| format!("the input's {}", boxes.place(index));
    let both = |first, second| format!("{} and {}", one(first), boxes.place(second));
    let (answer, certificate) = (input::name(&args.answer), input::name(&args.certificate));
    match violation {
        Violation::Overlap { first, second } => {
            anyhow!("{answer}: {} are both chosen, but they overlap", both(first, second))
        }
        Violation::SharedGroup { first, second, .. } => {
            anyhow!("{answer}: {} are both chosen, but they are in one group", both(first, second))
        }
        Violation::SameColor { first, second, color } => {
            anyhow!("{answer}: {} overlap, but both have color {color}", both(first, second))
        }
        Violation::Obstructed { index, obstacle } => {
            anyhow!("{answer}: {} is chosen, but it meets {}", one(index), obstacles.name(obstacle))
        }
        Violation::RequiredMissing { index } => {
            anyhow!("{answer}: {} is required, but it is not chosen", one(index))
        }
        Violation::NotAClique { first, second } => {
            anyhow!("{certificate}: {} are in its clique, but do not overlap", both(first, second))
        }
        Violation::Repeated { index } => anyhow!("{certificate}: {} is listed twice", one(index)),
        Violation::OtherTouching { .. }
        | Violation::OtherPadding { .. }
        | Violation::BoundNotProved { .. } => {
            anyhow!("{certificate}: {violation}; `check` needs the flags that the job had")
        }
        violation => anyhow!("{certificate}: {violation}"),
    }
}
