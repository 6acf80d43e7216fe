//! When a job says that a default is probably not meant for its input.

use crate::boxes::Boxes;
use crate::context::Context;
use crate::note::{INPUT, note, setting};
use crate::{Error, Obstacles, Task, advice};
use rectsolve_columns::{Items, Warning, Weight};

/// Fails if every record was left out as bad, since an empty answer would pass for a true one.
pub(crate) fn refuse_all_skipped<S>(
    subject: &'static str,
    items: &Items<'_, S>,
) -> Result<(), Error> {
    let has_skipped = items.warnings.iter().any(|it| matches!(it, Warning::Skipped { .. }));
    if has_skipped && items.index.is_empty() {
        return Err(Error::about(subject, note![setting("skip_invalid"), " has left no record"]));
    }
    Ok(())
}

/// Warns of cells such as `NA` in the columns that name things.
pub(crate) fn of_names<S>(context: &Context<'_>, items: &Items<'_, S>) {
    for (column, is_empty_a_name) in context.settings.columns_of_names() {
        context.doubt(items.index.doubt_about_names(column, is_empty_a_name).as_slice());
    }
}

/// Warns where `boxes` or their `obstacles` may not take the time and place that they are read to.
pub(crate) fn of_boxes(context: &Context<'_>, boxes: &Boxes<'_>, obstacles: &Obstacles) {
    let settings = context.settings;
    of_names(context, boxes);
    if settings.leaves_touching_open() {
        context.doubt(boxes.doubt_about_touching().as_slice());
    }
    context.doubt(boxes.doubt_about_windows().as_slice());
    context.doubt(boxes.doubt_about_ends().as_slice());
    if let Some(day) = boxes.first_in_use(|| boxes.whole_days()) {
        context.warn(INPUT, advice::whole_day(note![boxes.index.place(day.position)]));
    }
    obstacles.doubt_whole_days(context, boxes);
    let weight = match &settings.columns.weight {
        Weight::Column(_) => "weight",
        Weight::Size => "weight_by_size",
        _ => return,
    };
    if settings.task() == Task::Color {
        let note =
            note![setting(weight), " changes no color: each row takes one, whatever it weighs"];
        context.warn(INPUT, note);
    }
}
