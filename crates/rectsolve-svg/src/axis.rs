//! Axes with their grid lines: x above a frame, and y to its left.

use crate::frame::Frame;
use crate::page::{INK, MUTED, write_border};
use crate::text::{Escaped, Px, ems};
use crate::ticks::{Scale, Tick};
use rectsolve_geom::{Point, Rect};
use std::io::{self, Write};

/// The room that an axis needs beside its frame.
pub(crate) const ABOVE: f64 = 36.0;
pub(crate) const LEFT: f64 = 56.0;

const SIZE: f64 = 11.0;
const GRID: &str = "#dde1e6";
const WEEKEND: &str = "#f1f3f5";
/// Between ticks, at least.
const SPACING: f64 = 52.0;
const SPACING_DOWN: f64 = 36.0;
/// Narrower weekends would look like grid lines.
const NARROWEST_DAY: f64 = 5.5;
/// From a tick's line to its label, which names what starts there.
const INDENT: f64 = 3.0;

pub(crate) fn write_x(out: &mut impl Write, frame: &Frame, scale: Scale) -> io::Result<()> {
    let (window, area) = (frame.window, frame.area);
    let width = area.x2 - area.x1;
    let x = |value: f64| frame.point(Point { x: value, y: window.y1 }).x;
    writeln!(out, "<g class=\"axis\" font-size=\"{SIZE}\" fill=\"{MUTED}\">")?;
    for [start, end] in scale.weekends(window.x1, window.x2, width / NARROWEST_DAY) {
        write_border(out, &Rect::new(x(start), area.y1, x(end), area.y2), WEEKEND, "none")?;
    }
    let ticks = scale.ticks(window.x1, window.x2, width / SPACING);
    let mut free_from = area.x1;
    for tick in &ticks {
        let (at, bottom) = (x(tick.value), Px(area.y2));
        writeln!(
            out,
            "<path d=\"M{} {}V{bottom}\" stroke=\"{GRID}\"/>",
            Px(at),
            Px(area.y1 - 16.0)
        )?;
        let end = at + INDENT + ems(&tick.label) * SIZE;
        if at >= free_from && end <= area.x2 + SIZE {
            write_text(out, at + INDENT, area.y1 - 5.0, "", &tick.label)?;
            free_from = end;
        }
    }
    // A run of ticks shares one heading, which is left out where the next would cut into it.
    let runs: Vec<&[Tick]> = ticks.chunk_by(|a, b| a.context == b.context).collect();
    for (at, run) in runs.iter().enumerate().filter(|(_, run)| !run[0].context.is_empty()) {
        let (start, limit) =
            (x(run[0].value) + INDENT, runs.get(at + 1).map_or(area.x2, |it| x(it[0].value)));
        let without_year = run[0].context.rsplit_once(' ').map_or("", |(rest, _)| rest);
        let fits = |text: &&str| start + ems(text) * SIZE <= limit;
        if let Some(text) = [&run[0].context, without_year].into_iter().find(fits) {
            write_text(out, start, area.y1 - 22.0, &format!(" fill=\"{INK}\""), text)?;
        }
    }
    writeln!(out, "</g>")
}

pub(crate) fn write_y(out: &mut impl Write, frame: &Frame, scale: Scale) -> io::Result<()> {
    let (window, area) = (frame.window, frame.area);
    writeln!(out, "<g class=\"axis\" font-size=\"{SIZE}\" fill=\"{MUTED}\" text-anchor=\"end\">")?;
    for tick in scale.ticks(window.y1, window.y2, (area.y2 - area.y1) / SPACING_DOWN) {
        let y = frame.point(Point { x: window.x1, y: tick.value }).y;
        writeln!(
            out,
            "<path d=\"M{} {}H{}\" stroke=\"{GRID}\"/>",
            Px(area.x1),
            Px(y),
            Px(area.x2)
        )?;
        write_text(out, area.x1 - 2.0 * INDENT, y + 0.35 * SIZE, "", &tick.label)?;
    }
    writeln!(out, "</g>")
}

/// Writes `text` with its baseline at `y`, and with more `attributes`.
pub(crate) fn write_text(
    out: &mut impl Write,
    x: f64,
    y: f64,
    attributes: &str,
    text: &str,
) -> io::Result<()> {
    writeln!(out, "<text x=\"{}\" y=\"{}\"{attributes}>{}</text>", Px(x), Px(y), Escaped(text))
}
