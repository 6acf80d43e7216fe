//! From rows and settings to what the library labels: places in pixels, with measured texts.

use super::columns::POSITION;
use super::graticule;
use crate::advice::explained;
use crate::context::Context;
use crate::earlier::{PREFER, find_again};
use crate::note::{INPUT, note, set_to, setting};
use crate::words::counted;
use crate::{Attachments, Error, Obstacles, Settings};
use rayon::prelude::*;
use rectsolve_columns::{Answer, Format, Index, Items, Point};
use rectsolve_label::{Font, Layout, Line, Mercator, Place};

/// A dot a third of an em wide reads as a town, not as a period.
const FONT_SIZES_PER_RADIUS: f64 = 6.0;

/// The longer side, in pixels, of the map whose zoom a warning suggests.
const SUGGESTED_SIDE: f64 = 1600.0;

/// The closest zoom of most web maps.
const MOST_SUGGESTED_ZOOM: f64 = 18.0;

pub(super) struct Scene {
    pub(super) places: Vec<Place>,
    pub(super) lines: Vec<Line>,
    pub(super) layout: Layout,
    pub(super) obstacles: Obstacles,
    pub(super) font: Font,
    /// The bytes of the user's font.
    pub(super) font_file: Option<Vec<u8>>,
}

impl Scene {
    pub(super) fn read(
        context: &Context<'_>,
        points: &Items<'_, Point>,
        attachments: Attachments<'_>,
    ) -> Result<Self, Error> {
        let (settings, index) = (context.settings, &points.index);
        let style = &settings.labels;
        let Attachments { obstacles, prefer: earlier, font: font_file } = attachments;
        let font = font_file.clone().map_or_else(|| Ok(Font::default()), Font::from_bytes);
        let font = font.map_err(|error| Error::about("font", error.to_string()))?;
        let texts = index.texts(&style.text).map_err(|error| explained(INPUT, error))?;
        let lines: Vec<Line> =
            texts.par_iter().map(|text| font.measure(text, style.font_size)).collect();
        warn_of_blanks(context, index, &lines);
        warn_of_estimates(context, index, &lines);

        let mut places = Vec::with_capacity(index.len());
        for (at, (&point, line)) in points.shapes.iter().zip(&lines).enumerate() {
            let pixel = style.zoom.map_or(Ok(point), |map| map.project(point.x, point.y));
            let pixel = pixel.map_err(|error| {
                let cause = format!(" needs degrees: {error}");
                Error::about(INPUT, note![index.place(at), ": ", setting("zoom"), cause])
            })?;
            let part = points.parts.as_ref().map_or(0, |parts| parts[at]);
            places
                .push(Place::new(pixel, line.size).with_weight(points.weights[at]).with_part(part));
        }
        points.required.iter().for_each(|&at| places[at].required = true);
        if let Some(earlier) = earlier {
            prefer(context, &earlier, points, &mut places)?;
        }

        let unprojected = fitting_zoom(settings, points);
        if let Some(zoom) = unprojected {
            let warning = note![
                "degrees are taken for pixels; pass ",
                setting("zoom"),
                " to project them (",
                set_to("zoom", zoom),
                " fits a screen)",
            ];
            context.warn(INPUT, warning);
        }
        let layout = Layout::default()
            .with_positions(style.positions)
            .with_marker_radius(style.font_size / FONT_SIZES_PER_RADIUS)
            .with_padding(settings.constraints.padding)
            .with_touching(settings.constraints.touching)
            .with_y_up(unprojected.is_some() != settings.output.flip_y)
            .with_obstacles(&obstacles.rects);
        Ok(Self { places, lines, layout, obstacles, font, font_file })
    }
}

fn warn_of_blanks(context: &Context<'_>, index: &Index<'_>, lines: &[Line]) {
    let mut blank = (0..lines.len()).filter(|&at| lines[at].text.is_empty());
    let Some(first) = blank.next() else { return };
    let count = counted(1 + blank.count(), "point", "points");
    context
        .warn(INPUT, note![format!("there is no text for {count}, first in "), index.place(first)]);
}

fn warn_of_estimates(context: &Context<'_>, index: &Index<'_>, lines: &[Line]) {
    let mut estimated = (0..lines.len()).filter(|&at| lines[at].estimated);
    let Some(first) = estimated.next() else { return };
    let count = counted(1 + estimated.count(), "text", "texts");
    let warning = note![
        format!("the font lacks characters of {count}, first in "),
        index.place(first),
        "; their widths are estimates unless ",
        setting("font"),
        " names one that has them",
    ];
    context.warn(INPUT, warning);
}

/// Gives each place the position that it has in the `earlier` answer.
fn prefer(
    context: &Context<'_>,
    earlier: &Answer<'_>,
    points: &Items<'_, Point>,
    places: &mut [Place],
) -> Result<(), Error> {
    if earlier.positions().is_empty() {
        return Ok(());
    }
    let column = context.settings.output.prefixed(POSITION).name;
    let cells = earlier.added(&column).ok_or_else(|| {
        let complaint = format!("it has no column {column:?}, so it is no answer of `label`");
        Error::about(
            PREFER,
            note![complaint, ", or was written with another ", setting("column_prefix")],
        )
    })?;
    let rows = Vec::from_iter((0..cells.len()).filter(|&row| !cells[row].is_empty()));
    for (&row, at) in rows.iter().zip(find_again(context, points, earlier, &rows)?) {
        let position = cells[row].parse().map_err(|error| {
            Error::about(PREFER, note![earlier.place(row), format!(": {error}")])
        })?;
        if let Some(at) = at {
            places[at].preferred = Some(position);
        }
    }
    Ok(())
}

/// A zoom that would suit the points, if they are degrees that no zoom projects.
///
/// Only the format and the column names make them degrees. Going by their values would turn a
/// plot upside down when its data changes.
fn fitting_zoom(settings: &Settings, points: &Items<'_, Point>) -> Option<f64> {
    let table = points.index.table();
    let named = !points.y_runs_down && !table.has_column("x") && !settings.has("xy");
    if settings.labels.zoom.is_some() || !(named || table.format() == Format::GeoJson) {
        return None;
    }
    let world = Mercator::new(0.0).ok()?;
    let [west, south, east, north] = graticule::extent(&points.shapes)?;
    let (low, high) = (world.project(west, north).ok()?, world.project(east, south).ok()?);
    let side = (high.x - low.x).max(high.y - low.y);
    Some((SUGGESTED_SIDE / side).log2().floor().min(MOST_SUGGESTED_ZOOM))
}
