//! Checks an answer of `select`.

use super::float_sums;
use super::rows::{positions, require_every_row, whole_number};
use super::verdict::{CERTIFICATE, of_selection, report};
use crate::advice::explained;
use crate::boxes::{self, Boxes};
use crate::context::Context;
use crate::note::{ANSWER, Piece, note, setting};
use crate::score::Goal;
use crate::select::{self, Former};
use crate::{Attachments, Error, Obstacles, Report, Settings, layers, rows};
use rectsolve_check::{LayeringCertificate, Problem, SelectionCertificate};
use rectsolve_check::{check_layering, check_selection};
use rectsolve_columns::{Answer, Index};

/// The rows of `answer` that are chosen, and their positions in the input.
fn chosen_rows(
    settings: &Settings,
    index: &Index<'_>,
    answer: &Answer<'_>,
) -> Result<(Vec<usize>, Vec<usize>), Error> {
    let positions = positions(index, answer)?;
    if settings.output.all {
        require_every_row(index, &positions)?;
    }
    let marked = answer.marked_rows(&settings.output.selected_column);
    let marked = marked.map_err(|error| explained(ANSWER, error))?;
    let chosen = marked.iter().map(|&row| positions[row]).collect();
    Ok((marked, chosen))
}

fn valid(boxes: &Boxes<'_>, chosen: &[usize]) -> String {
    format!("valid selection of {} of {}", chosen.len(), boxes::all_counted(&boxes.index))
}

pub(crate) fn layering(
    context: &Context<'_>,
    mut boxes: Boxes<'_>,
    attachments: Attachments<'_>,
    answer: &Answer<'_>,
    certificate: &LayeringCertificate,
) -> Result<Report, Error> {
    let (settings, obstacles) = (context.settings, &attachments.obstacles);
    let (marked, chosen) = chosen_rows(settings, &boxes.index, answer)?;
    let layers = chosen_layers(settings, answer, &marked)?;
    let earlier = attachments.prefer.as_ref().filter(|_| settings.change.move_cost.is_some());
    let earlier = earlier.map(|answer| Former::read(context, &boxes, answer)).transpose()?;
    let family = boxes::family(settings, &mut boxes)?;
    let problem = select::in_layers(settings, &boxes, &family, obstacles, earlier.as_ref())?;
    let bounds = check_layering(&problem, &chosen, &layers, certificate)
        .map_err(|violation| of_selection(violation, settings, &boxes, obstacles))?;
    let blocked_by = &settings.output.blocked_by_column;
    check_blockers(blocked_by, &boxes.index, problem.base(), answer, &chosen)?;

    let (tally, goal) = (problem.tally(&chosen, &layers), settings.change.goal());
    Ok(Report {
        chosen: Some(chosen.len()),
        weight: (goal == Goal::MostValue).then_some(tally.weight),
        moved: earlier.map(|_| tally.moved),
        ..report(valid(&boxes, &chosen), &boxes, goal, bounds)
    })
}

/// The layer of each of the `marked` rows.
fn chosen_layers(
    settings: &Settings,
    answer: &Answer<'_>,
    marked: &[usize],
) -> Result<Vec<u32>, Error> {
    let column = settings.layer_column();
    if !column.is_written || marked.is_empty() {
        return Ok(vec![0; marked.len()]);
    }
    let cells = layers::of_answer(ANSWER, answer, &column.name)?.ok_or_else(|| {
        let complaint = format!("there is no column {:?}; ", column.name);
        Error::about(ANSWER, note![complaint, setting("column_prefix"), " names another"])
    })?;
    let lacks = |row: usize| Error::about(ANSWER, note![answer.place(row), " is in no layer"]);
    marked.iter().map(|&row| cells[row].ok_or_else(|| lacks(row))).collect()
}

pub(crate) fn selection(
    settings: &Settings,
    mut boxes: Boxes<'_>,
    obstacles: &Obstacles,
    answer: &Answer<'_>,
    certificate: &SelectionCertificate,
) -> Result<Report, Error> {
    if settings.needs_layers() {
        let cause = " that the job had, and this job had no layers, pins or costs";
        return Err(Error::about(CERTIFICATE, note!["`check` needs the ", Piece::Settings, cause]));
    }
    let (_, chosen) = chosen_rows(settings, &boxes.index, answer)?;
    let family = boxes::family(settings, &mut boxes)?;
    let problem = boxes::problem(settings, &boxes, &family, obstacles)?;
    let bounds = check_selection(&problem, &chosen, certificate).or_else(|violation| {
        float_sums::selection(
            violation,
            (settings, &boxes, obstacles, &problem),
            &chosen,
            certificate,
        )
    })?;
    check_blockers(&settings.output.blocked_by_column, &boxes.index, &problem, answer, &chosen)?;

    let headline = valid(&boxes, &chosen);
    Ok(Report { chosen: Some(chosen.len()), ..report(headline, &boxes, Goal::MostWeight, bounds) })
}

/// Confirms that each row number in `column` is a chosen box that excludes its row.
fn check_blockers(
    column: &str,
    index: &Index<'_>,
    problem: &Problem<'_>,
    answer: &Answer<'_>,
    chosen: &[usize],
) -> Result<(), Error> {
    let mut is_chosen = vec![false; index.len()];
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
        if !rows::position(index, number as usize).is_some_and(excludes) {
            let complaint =
                format!(": {column} is {number}, which is no chosen box that excludes it");
            return Err(Error::about(ANSWER, note![answer.place(row), complaint]));
        }
    }
    Ok(())
}
