//! Checks an answer of `plan`. It turns rows into placements; rectsolve-check does the rest.

use super::faults;
use super::problem::Posed;
use super::windows::Windows;
use super::written::Written;
use crate::advice::explained;
use crate::check::rows::{positions, require_every_row, whole_number};
use crate::context::Context;
use crate::note::{ANSWER, note};
use crate::score::Goal;
use crate::{Attachments, Error, Report, Score, Settings, rows};
use rectsolve_columns::Answer;
use rectsolve_plan::{Placement, PlanCertificate, check_plan, evaluate};

/// With no `certificate`, the bound is what the items would gain if none were in another's way.
pub(crate) fn check(
    context: &Context<'_>,
    input: Windows<'_>,
    answer: &Answer<'_>,
    attachments: Attachments<'_>,
    certificate: Option<&PlanCertificate>,
) -> Result<Report, Error> {
    let settings = context.settings;
    let positions = positions(&input.boxes.index, answer)?;
    if settings.output.all {
        require_every_row(&input.boxes.index, &positions)?;
    }
    let written =
        Written::read((ANSWER, answer), marked_rows(settings, &input, answer)?, settings, &input)?;
    let places = certificate.map_or([0; 2], |it| it.decimals().map(|it| it.max(0).unsigned_abs()));
    let posed = Posed::new(context, input, attachments, (&written, places))?;

    let placement = |(at, &row): (usize, &usize)| {
        let refuse = |complaint| Err(Error::about(ANSWER, note![answer.place(row), complaint]));
        let [(x, has_length), (y, has_height)] = [0, 1]
            .map(|along| posed.axes[along].start_of(positions[row], written.sides[along][at]));
        match written.layers[at] {
            _ if !has_length => refuse(" is placed with another length than its own"),
            _ if !has_height => refuse(" is placed with another height than its own"),
            None if settings.layers.count.is_some() => refuse(" is placed in no layer"),
            layer => Ok(Placement::new(positions[row], x, y, layer.unwrap_or(0))),
        }
    };
    let placements =
        written.rows.iter().enumerate().map(placement).collect::<Result<Vec<_>, _>>()?;
    let blame = |fault| faults::of_check(fault, &posed, answer, &written.rows);
    let no_prices = PlanCertificate::new(&posed.problem, Vec::new(), 0.0, f64::MAX);
    let bounds = check_plan(&posed.problem, &placements, certificate.unwrap_or(&no_prices));
    let bounds = bounds.map_err(blame)?;
    let totals = evaluate(&posed.problem, &placements).map_err(blame)?;
    check_blockers(&settings.output.blocked_by_column, &posed, answer, &placements)?;

    let score = Score::new(Goal::MostValue, bounds.value, bounds.bound, bounds.optimal);
    let report = posed.report("valid plan of", placements.len(), totals, score);
    Ok(Report { certified_bound: certificate.map(|_| bounds.bound), ..report })
}

/// The rows that are placements. Where the answer marks them, no other may have a place.
fn marked_rows(
    settings: &Settings,
    input: &Windows<'_>,
    answer: &Answer<'_>,
) -> Result<Vec<usize>, Error> {
    let selected = &settings.output.selected_column;
    let marked = answer.marked_rows(selected).map_err(|error| explained(ANSWER, error))?;
    let has_start = Written::has_starts(answer, settings, input).unwrap_or_default();
    match (0..has_start.len()).find(|row| has_start[*row] && marked.binary_search(row).is_err()) {
        Some(row) => {
            let complaint = format!(": {selected} must say whether it is placed");
            Err(Error::about(ANSWER, note![answer.place(row), complaint]))
        }
        None => Ok(marked),
    }
}

/// Confirms that each row number in `column` is of a placed row of the same part.
fn check_blockers(
    column: &str,
    posed: &Posed<'_>,
    answer: &Answer<'_>,
    placements: &[Placement],
) -> Result<(), Error> {
    let options = &posed.problem.spec().rows;
    // Which of two identical rows was placed cannot be told, so a row is known by what it is.
    let kind = |row: usize| {
        let it = &options[row];
        (it.part, it.window, it.length, it.height)
    };
    let mut placed = Vec::from_iter(placements.iter().map(|it| kind(it.row)));
    placed.sort_unstable();
    for (row, cell) in answer.added(column).unwrap_or_default().iter().enumerate() {
        let Some((number, blocked)) = whole_number(cell).zip(answer.positions()[row]) else {
            continue;
        };
        let is_in_the_way = |by: usize| {
            options[by].part == options[blocked].part && placed.binary_search(&kind(by)).is_ok()
        };
        if !rows::position(posed.index(), number as usize).is_some_and(is_in_the_way) {
            let complaint = format!(": {column} is {number}, which is no placed row of its part");
            return Err(Error::about(ANSWER, note![answer.place(row), complaint]));
        }
    }
    Ok(())
}
