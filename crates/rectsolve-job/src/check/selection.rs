//! Checks an answer of `select`.

use super::float_sums;
use super::rows::{positions, require_every_row, whole_number};
use super::verdict::report;
use crate::advice::explained;
use crate::boxes::{self, Boxes};
use crate::note::{ANSWER, note};
use crate::score::Goal;
use crate::{Error, Obstacles, Report, Settings, rows};
use rectsolve_check::{Problem, SelectionCertificate, check_selection};
use rectsolve_columns::{Answer, Index};

pub(crate) fn selection(
    settings: &Settings,
    mut boxes: Boxes<'_>,
    obstacles: &Obstacles,
    answer: &Answer<'_>,
    certificate: &SelectionCertificate,
) -> Result<Report, Error> {
    let positions = positions(&boxes.index, answer)?;
    if settings.output.all {
        require_every_row(&boxes.index, &positions)?;
    }
    let marked = answer.marked_rows(&settings.output.selected_column);
    let marked = marked.map_err(|error| explained(ANSWER, error))?;
    let chosen: Vec<_> = marked.iter().map(|&row| positions[row]).collect();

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

    let total = boxes::all_counted(&boxes.index);
    let headline = format!("valid selection of {} of {total}", chosen.len());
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
