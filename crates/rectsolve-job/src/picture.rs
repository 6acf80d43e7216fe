//! What a picture shows of the input's boxes, for select and color.

use crate::boxes::Boxes;
use crate::{Settings, open_ends};
use rectsolve_columns::Clock;
use rectsolve_svg::{Picture, Scale, YAxis};
use std::io;

/// Columns that say what a box is, in order of preference.
const TEXT_COLUMNS: [&str; 4] = ["label", "name", "text", "category_name"];

/// Hands a picture of `boxes` to `draw`.
pub(crate) fn of_boxes(
    settings: &Settings,
    boxes: &Boxes<'_>,
    title: &str,
    draw: impl FnOnce(Picture<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let y_axis = if boxes.y_runs_down == settings.output.flip_y { YAxis::Up } else { YAxis::Down };
    let axes = boxes.index.axes();
    let is_schedule = axes.is_interval || axes.clocks != [None; 2];
    let texts = TEXT_COLUMNS.iter().find_map(|name| boxes.index.texts(name).ok());
    let texts = texts.or_else(|| is_schedule.then(|| boxes.index.first_words()).flatten());
    let ids = || boxes.index.texts(settings.change.id.first()?).ok();
    let texts = texts.or_else(ids);
    let text_of = texts.map(|texts| move |position: usize| texts[position].to_string());
    let part_name = |part| boxes.index.part_name(part);

    let shapes = open_ends::drawable(&boxes.shapes, &[], axes);
    let mut picture = Picture::new(&shapes).with_y_axis(y_axis).with_title(title);
    picture = picture.with_scales(scale(axes.clocks[0]), scale(axes.clocks[1]));
    if axes.is_interval {
        picture = picture.with_gantt_chart();
    }
    if let Some(text_of) = &text_of {
        picture = picture.with_texts(text_of);
    }
    if let Some(parts) = &boxes.parts {
        picture = picture.with_parts(parts, &part_name);
    }
    draw(picture)
}

pub(crate) fn scale(clock: Option<Clock>) -> Scale {
    match clock {
        Some(Clock::Local) => Scale::Dates,
        Some(Clock::Utc) => Scale::Utc,
        Some(Clock::Elapsed) => Scale::TimeOfDay,
        _ => Scale::Numbers,
    }
}
