//! What the solver and the checker refuse, in the terms of the user's data.

use super::problem::Posed;
use crate::check::CERTIFICATE;
use crate::note::{ANSWER, INPUT, Piece, note, setting};
use crate::{Error, Note, priorities};
use rectsolve_columns::{Answer, Index};
use rectsolve_plan::{Fault, MAX_COPIES, PlanError, Reason, SpecError, reasons};

/// Reading the table has refused all else. `items_of` has each row's item.
pub(super) fn of_spec(error: SpecError, index: &Index<'_>, items_of: &[usize]) -> Error {
    let note = match error {
        SpecError::TooManyCopies { item } => note![
            index.place(items_of.iter().position(|&it| it == item).unwrap_or(0)),
            format!(" takes the copies of all items past the limit of {MAX_COPIES}")
        ],
        error => note![error.to_string()],
    };
    Error::about(INPUT, note)
}

pub(super) fn of_search(error: PlanError, posed: &Posed<'_>) -> Error {
    let note = match error {
        PlanError::Infeasible { items, .. } if items.len() == 1 => alone(items[0], posed),
        PlanError::Infeasible { items, .. } => {
            priorities::cannot_all_fit(named(&items, posed), items.len())
        }
        PlanError::TooManyRequired { required, limit, .. } => {
            priorities::too_many_required(required, limit)
        }
        PlanError::NotFound { missing, stop, .. } => {
            priorities::not_found(named(&missing, posed), stop)
        }
        error => note![error.to_string()],
    };
    Error::about(INPUT, note)
}

/// Why a required item does not fit even in an empty plan.
fn alone(item: usize, posed: &Posed<'_>) -> Note {
    let rows = posed.problem.rows_of(item);
    let cause = match reasons(&posed.problem, &[])[rows[0]] {
        Some(Reason::TooLarge) => note!["it is too large for its window"],
        Some(Reason::OffStep) => {
            note!["no multiple of ", setting("step"), " lets it end in its window"]
        }
        Some(Reason::NoLayer) => note!["it has no layer to take"],
        Some(Reason::NoCopies) => note!["it has 0 ", setting("copies")],
        Some(Reason::Obstructed { obstacle, .. }) => {
            note![
                "its window has no room beside ",
                posed.obstacles.name(posed.obstacle_sources[obstacle])
            ]
        }
        _ => note!["it does not fit"],
    };
    let others = if rows.len() > 1 { ", and no other option of its group fits" } else { "" };
    note![posed.index().place(rows[0]), " is required, but ", cause, others]
}

/// Some items by their first rows.
fn named(items: &[usize], posed: &Posed<'_>) -> Note {
    let rows_of = |&item: &usize| posed.problem.rows_of(item);
    let list =
        priorities::listed(&Vec::from_iter(items.iter().map(|it| rows_of(it)[0])), posed.index());
    let has_options = items.iter().any(|it| rows_of(it).len() > 1);
    note![if has_options { "the items of " } else { "" }, list]
}

/// A fault of the plan whose placements are these `rows` of an `answer`, or of its certificate.
pub(super) fn of_check(
    fault: Fault,
    posed: &Posed<'_>,
    answer: &Answer<'_>,
    rows: &[usize],
) -> Error {
    let place = |placement: usize| answer.place(rows[placement]);
    let note = match fault {
        Fault::OutsideWindow { placement, .. } => note![place(placement), " leaves its window"],
        Fault::OffStep { placement, .. } => {
            note![place(placement), " does not start at a multiple of ", setting("step")]
        }
        Fault::UnknownLayer { placement, .. } => {
            note![place(placement), " is in a layer beyond those of ", setting("layers")]
        }
        Fault::OffPin { placement, .. } => {
            note![place(placement), " is not in the layer of its ", setting("pin")]
        }
        Fault::Obstructed { placement, obstacle, .. } => {
            note![
                place(placement),
                " meets ",
                posed.obstacles.name(posed.obstacle_sources[obstacle])
            ]
        }
        Fault::Overlap { first, second, .. } => {
            note![place(first), " and ", place(second), " overlap"]
        }
        Fault::TooOften { placement, .. } => {
            note![place(placement), " places its item once too often"]
        }
        Fault::RequiredMissing { item, .. } => {
            let row = posed.index().place(posed.problem.rows_of(item)[0]);
            note!["the input's ", row, " is required, but its item is not placed"]
        }
        Fault::BoundNotProved { .. } => {
            let note =
                note![format!("{fault}; `check` needs the "), Piece::Settings, " that the job had"];
            return Error::about(CERTIFICATE, note);
        }
        Fault::TooMany { .. } => note![fault.to_string()],
        fault => return Error::about(CERTIFICATE, fault.to_string()),
    };
    Error::about(ANSWER, note)
}
