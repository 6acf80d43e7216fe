//! Checks an answer of `color`.

use super::float_sums;
use super::rows::{positions, require_every_row, whole_number};
use super::verdict::{named_by_rows, report};
use crate::boxes::{self, Boxes};
use crate::color::{no_column, rules, span_columns};
use crate::note::{ANSWER, note, setting};
use crate::score::Goal;
use crate::{Error, Obstacles, Report, Settings};
use rectsolve_check::{ColoringCertificate, Family, check_coloring_problem};
use rectsolve_columns::Answer;

pub(crate) fn coloring(
    settings: &Settings,
    mut boxes: Boxes<'_>,
    answer: &Answer<'_>,
    certificate: &ColoringCertificate,
) -> Result<Report, Error> {
    let positions = positions(&boxes.index, answer)?;
    require_every_row(&boxes.index, &positions)?;
    let column = &settings.color_column().name;
    let colors = numbers(answer, &positions, column, "color")?;
    let colors = colors.ok_or_else(|| no_column(ANSWER, column))?;

    let family = boxes::family(settings, &mut boxes)?;
    let problem = rules::built(rules::of(settings, &boxes, &family)?, settings, &boxes.index)?;
    let bounds = check_coloring_problem(&problem, &colors, certificate).or_else(|violation| {
        if problem.has_rules() {
            return Err(named_by_rows(violation, &boxes.index, &Obstacles::default()));
        }
        float_sums::coloring(violation, (&boxes, &family), &colors, certificate)
    })?;
    if settings.coloring.has_spans {
        check_spans(settings, (answer, &positions), &family, &colors)?;
    }
    let headline = format!("valid coloring of {}", boxes::all_counted(&boxes.index));
    Ok(report(headline, &boxes, Goal::FewestColors, bounds))
}

/// Each item's number in the answer's `column`, if there is one, which a message calls `what`.
fn numbers(
    answer: &Answer<'_>,
    positions: &[usize],
    column: &str,
    what: &str,
) -> Result<Option<Vec<u32>>, Error> {
    let cells = answer.added(column).or_else(|| positions.is_empty().then(Vec::new));
    let (Some(cells), mut numbers) = (cells, vec![0; positions.len()]) else { return Ok(None) };
    for (row, cell) in cells.iter().enumerate() {
        numbers[positions[row]] = whole_number(cell).ok_or_else(|| {
            let complaint = format!(": the {what} {cell:?} is not a whole number from 0");
            Error::about(ANSWER, note![answer.place(row), complaint])
        })?;
    }
    Ok(Some(numbers))
}

/// The spans follow from the colors, and are worked out again.
fn check_spans(
    settings: &Settings,
    (answer, positions): (&Answer<'_>, &[usize]),
    family: &Family,
    colors: &[u32],
) -> Result<(), Error> {
    if colors.contains(&u32::MAX) {
        return Err(Error::about(ANSWER, format!("the color {} is too high for a span", u32::MAX)));
    }
    let spans = rectsolve_color::spans(family, colors);
    for (column, cell) in span_columns(settings) {
        let name = &column.name;
        let found = numbers(answer, positions, name, name)?.ok_or_else(|| {
            let complaint = format!("there is no column {name:?}, which ");
            Error::about(ANSWER, note![complaint, setting("spans"), " adds"])
        })?;
        if let Some(row) = positions.iter().position(|&at| found[at] != cell(&spans[at])) {
            let (found, due) = (found[positions[row]], cell(&spans[positions[row]]));
            let complaint = format!(": {name:?} is {found}, but the colors make it {due}");
            return Err(Error::about(ANSWER, note![answer.place(row), complaint]));
        }
    }
    Ok(())
}
