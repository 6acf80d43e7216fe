//! Checks an answer of `label`. It turns rows into labels; rectsolve-label does the rest.

use super::earlier::Written;
use super::faults::Faults;
use super::points::Points;
use super::scene::Scene;
use crate::advice::explained;
use crate::check::rows::{positions, require_every_row, whole_number};
use crate::context::Context;
use crate::note::{ANSWER, INPUT, note};
use crate::score::Goal;
use crate::words::counted;
use crate::{Attachments, Error, Report, Score, Settings, rows};
use rectsolve_check::exact::{ExactSum, Rounding};
use rectsolve_columns::{Answer, Index};
use rectsolve_label::{Change, CheckError, Label, Place};

/// With no certificate, the bound is the weight of all points that have a text.
pub(crate) fn check(
    context: &Context<'_>,
    mut points: Points<'_>,
    answer: &Answer<'_>,
    mut attachments: Attachments<'_>,
) -> Result<Report, Error> {
    let settings = context.settings;
    let goal = settings.change.goal();
    if goal != Goal::MostValue {
        (attachments.prefer, attachments.preferences) = (None, Vec::new());
    }
    let scene = Scene::read(context, &mut points, attachments)?;
    let index = &points.items.index;
    let written = Written::read(ANSWER, settings, answer)?;
    let positions = positions(index, answer)?;
    if settings.output.all {
        require_every_row(index, &positions)?;
    }
    let mut labels = vec![None; index.len()];
    for row in written.labeled_rows() {
        labels[positions[row]] = Some(written.label(row)?);
    }
    let faults = Faults { rows: index, scene: &scene };
    let weight = rectsolve_label::check(&scene.places, &scene.layout, &labels).map_err(
        |error| match error {
            CheckError::Input(error) => Error::about(INPUT, faults.of_input(error)),
            CheckError::Label { index, fault, .. } => {
                Error::about(ANSWER, faults.of_label(index, fault))
            }
            error => Error::about(ANSWER, error.to_string()),
        },
    )?;
    check_reasons(settings, index, answer, &positions, &labels)?;

    let counts = |place: &Place| {
        place.size.width.min(place.size.height) > 0.0 && (place.weight > 0.0 || place.required)
    };
    let wanted = scene.places.iter().zip(&labels).filter(|(place, _)| counts(place));
    let is_whole = wanted.clone().all(|(_, label)| label.is_some());
    let bound = wanted.map(|(place, _)| place.weight).collect::<ExactSum>();
    let change = Change::of(&scene.places, &scene.layout, labels.iter().copied());
    let value = if scene.has_earlier { change.value } else { weight };
    let is_optimal = is_whole && value == bound.to_f64(Rounding::Nearest);
    let bound = if is_optimal { value } else { bound.to_f64(Rounding::Up) };
    let labeled = labels.iter().flatten().count();
    let headline =
        format!("valid labeling of {labeled} of {}", counted(index.len(), "point", "points"));
    Ok(Report {
        chosen: Some(labeled),
        weight: (goal == Goal::MostValue).then_some(weight),
        moved: scene.has_earlier.then_some(change.moved),
        ..Report::new(headline, &points.items, Score::new(goal, value, bound, is_optimal))
    })
}

/// Confirms that exactly the labeled rows are marked, and that each row to blame has a label.
fn check_reasons(
    settings: &Settings,
    index: &Index<'_>,
    answer: &Answer<'_>,
    positions: &[usize],
    labels: &[Option<Label>],
) -> Result<(), Error> {
    let (selected, blocked_by) =
        (&settings.output.selected_column, &settings.output.blocked_by_column);
    let refuse = |row: usize, complaint: String| {
        Err(Error::about(ANSWER, note![answer.place(row), complaint]))
    };
    if answer.added(selected).is_some() {
        let marked = answer.marked_rows(selected).map_err(|error| explained(ANSWER, error))?;
        let is_wrong =
            |&row: &usize| marked.binary_search(&row).is_ok() != labels[positions[row]].is_some();
        if let Some(row) = (0..positions.len()).find(is_wrong) {
            return refuse(row, format!(": {selected} must say whether it has a label"));
        }
    }
    for (row, cell) in answer.added(blocked_by).unwrap_or_default().iter().enumerate() {
        let Some(number) = whole_number(cell) else { continue };
        let by = rows::position(index, number as usize);
        if labels[positions[row]].is_some() || by.is_none_or(|by| labels[by].is_none()) {
            return refuse(
                row,
                format!(": {blocked_by} is {number}, which is no label in its way"),
            );
        }
    }
    Ok(())
}
