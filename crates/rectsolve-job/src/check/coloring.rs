//! Checks an answer of `color`.

use super::float_sums;
use super::rows::{positions, require_every_row, whole_number};
use super::verdict::report;
use crate::boxes::{self, Boxes};
use crate::note::{ANSWER, note, setting};
use crate::score::Goal;
use crate::{Error, Report, Settings};
use rectsolve_check::{ColoringCertificate, check_coloring};
use rectsolve_columns::Answer;

pub(crate) fn coloring(
    settings: &Settings,
    mut boxes: Boxes<'_>,
    answer: &Answer<'_>,
    certificate: &ColoringCertificate,
) -> Result<Report, Error> {
    let (column, count) = (&settings.color_column().name, boxes.index.len());
    let positions = positions(&boxes.index, answer)?;
    require_every_row(&boxes.index, &positions)?;

    let cells = answer.added(column).or_else(|| (count == 0).then(Vec::new)).ok_or_else(|| {
        let complaint = format!("there is no column {column:?}; ");
        Error::about(ANSWER, note![complaint, setting("color_column"), " names another"])
    })?;
    let mut colors = vec![0; count];
    for (row, cell) in cells.iter().enumerate() {
        colors[positions[row]] = whole_number(cell).ok_or_else(|| {
            let complaint = format!(": the color {cell:?} is not a whole number from 0");
            Error::about(ANSWER, note![answer.place(row), complaint])
        })?;
    }
    let family = boxes::family(settings, &mut boxes)?;
    let bounds = check_coloring(&family, &colors, certificate).or_else(|violation| {
        float_sums::coloring(violation, (&boxes, &family), &colors, certificate)
    })?;
    let headline = format!("valid coloring of {}", boxes::all_counted(&boxes.index));
    Ok(report(headline, &boxes, Goal::FewestColors, bounds))
}
