//! From rows and flags to what the library labels: places in pixels, with measured texts.

use crate::args::LabelArgs;
use crate::constraints::Obstacles;
use crate::message::counted;
use crate::{input, message};
use anyhow::{Context, Result};
use rayon::prelude::*;
use rectsolve_io::{Format, Geometry, Items, Point};
use rectsolve_label::{Font, Layout, Line, Mercator, Place};
use std::path::Path;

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
    /// The content of `--font`.
    pub(super) font_file: Option<Vec<u8>>,
}

impl Scene {
    pub(super) fn read(args: &LabelArgs, points: &Items<'_, Point>) -> Result<Self> {
        let (path, style) = (&*args.path, &args.style);
        let (font, font_file) = read_font(style.font.as_deref())?;
        let texts = points.texts(&style.text).map_err(|error| input::explain(path, error))?;
        let lines: Vec<Line> =
            texts.par_iter().map(|text| font.measure(text, style.font_size)).collect();
        warn_of_blanks(path, points, &lines);
        warn_of_estimates(path, points, &lines);

        let mut places = Vec::with_capacity(points.len());
        for (at, (&point, line)) in points.shapes.iter().zip(&lines).enumerate() {
            let pixel = style.zoom.map_or(Ok(point), |map| map.project(point.x, point.y));
            let pixel = pixel.with_context(|| {
                format!("{}: {}: --zoom needs degrees", input::name(path), points.place(at))
            })?;
            let part = points.parts.as_ref().map_or(0, |parts| parts[at]);
            places
                .push(Place::new(pixel, line.size).with_weight(points.weights[at]).with_part(part));
        }
        points.required.iter().for_each(|&at| places[at].required = true);
        if let Some(earlier) = &args.constraints.prefer {
            prefer(earlier, args, points, &mut places)?;
        }

        let unprojected = fitting_zoom(args, points);
        if let Some(zoom) = unprojected {
            message::warning(format_args!(
                "{}: degrees are taken for pixels; pass --zoom to project them (--zoom {zoom} fits a screen)",
                input::name(path)
            ));
        }
        let obstacles =
            Obstacles::read(args.constraints.obstacles.as_deref(), &args.file, &Geometry::Detect)?;
        let layout = Layout::default()
            .with_positions(style.positions())
            .with_marker_radius(style.font_size / FONT_SIZES_PER_RADIUS)
            .with_padding(args.conflicts.padding)
            .with_touching(args.conflicts.touching())
            .with_y_up(unprojected.is_some() != args.output.flip_y)
            .with_obstacles(&obstacles.rects);
        Ok(Self { places, lines, layout, obstacles, font, font_file })
    }
}

fn read_font(path: Option<&Path>) -> Result<(Font, Option<Vec<u8>>)> {
    let Some(path) = path else { return Ok((Font::default(), None)) };
    let bytes = input::read_bytes(path)?;
    Ok((Font::from_bytes(bytes.clone()).with_context(|| input::name(path))?, Some(bytes)))
}

fn warn_of_blanks(path: &Path, points: &Items<'_, Point>, lines: &[Line]) {
    let mut blank = (0..lines.len()).filter(|&at| lines[at].text.is_empty());
    let Some(first) = blank.next() else { return };
    message::warning(format_args!(
        "{}: there is no text for {}, first in {}",
        input::name(path),
        counted(1 + blank.count(), "point", "points"),
        points.place(first)
    ));
}

fn warn_of_estimates(path: &Path, points: &Items<'_, Point>, lines: &[Line]) {
    let mut estimated = (0..lines.len()).filter(|&at| lines[at].estimated);
    let Some(first) = estimated.next() else { return };
    message::warning(format_args!(
        "{}: the font lacks characters of {}, first in {}; their widths are estimates unless --font names one that has them",
        input::name(path),
        counted(1 + estimated.count(), "text", "texts"),
        points.place(first)
    ));
}

/// Gives each place the position that it has in the `earlier` answer.
fn prefer(
    earlier: &Path,
    args: &LabelArgs,
    points: &Items<'_, Point>,
    places: &mut [Place],
) -> Result<()> {
    let names = args.new_columns();
    let answer = input::read_answer(earlier, points, &names.each_ref().map(String::as_str))?;
    if answer.positions().is_empty() {
        return Ok(());
    }
    let [column, ..] = &names;
    let cells = answer.added(column).with_context(|| {
        format!(
            "{}: it has no column {column:?}, so it is no answer of `label`, or was written with another --column-prefix",
            input::name(earlier)
        )
    })?;
    let rows = Vec::from_iter((0..cells.len()).filter(|&row| !cells[row].is_empty()));
    let found =
        points.find_again(&answer, &rows).map_err(|error| input::explain(earlier, error))?;
    for (&row, &at) in rows.iter().zip(&found) {
        let position = cells[row]
            .parse()
            .with_context(|| format!("{}: {}", input::name(earlier), answer.place(row)))?;
        if let Some(at) = at {
            places[at].preferred = Some(position);
        }
    }
    if !rows.is_empty() && found.iter().all(Option::is_none) {
        message::warning(format_args!(
            "{}: none of its rows is in the input",
            input::name(earlier)
        ));
    }
    Ok(())
}

/// A zoom that would suit the points, if they are degrees that no `--zoom` projects.
///
/// Only the format and the column names make them degrees. Going by their values would turn a
/// plot upside down when its data changes.
fn fitting_zoom(args: &LabelArgs, points: &Items<'_, Point>) -> Option<f64> {
    let document = points.document();
    let named = !points.y_runs_down
        && !document.has_column("x")
        && args.columns().geometry == Geometry::Detect;
    if args.style.zoom.is_some() || !(named || document.format() == Format::GeoJson) {
        return None;
    }
    let world = Mercator::new(0.0).ok()?;
    let [west, south, east, north] = super::graticule::extent(&points.shapes)?;
    let (low, high) = (world.project(west, north).ok()?, world.project(east, south).ok()?);
    let side = (high.x - low.x).max(high.y - low.y);
    Some((SUGGESTED_SIDE / side).log2().floor().min(MOST_SUGGESTED_ZOOM))
}
