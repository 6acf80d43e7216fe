//! Draws a plan of intervals as a Gantt chart.

use super::lanes::{Chart, Lane};
use super::{Piece, PlanPicture};
use crate::axis::{self, write_text};
use crate::frame::{Frame, YAxis, thin};
use crate::page::{INK, MUTED, Page, write_border, write_obstacles, write_rect};
use crate::palette;
use crate::subject::{CHOSEN_FILL, CHOSEN_STROKE, REJECTED};
use crate::text::{Escaped, ems, shortened};
use rectsolve_geom::Rect;
use std::io::{self, Write};

const WIDTH: f64 = 1160.0;
const TEXT: f64 = 11.0;
const AIR: f64 = 4.0;
/// The heights of a piece's own row or a heading, of a lane, and of a row of pieces left out.
const ROW: f64 = 22.0;
const LANE: f64 = 42.0;
const THIN_ROW: f64 = 9.0;
/// In a lane the windows overlap, so they take turns on so many levels under the bars.
const LEVELS: usize = 5;
const LEVEL: f64 = 3.0;
/// Neighbors in a lane differ in color, so that each bar can be matched with its window.
const HUES: usize = 2 * LEVELS;
const WINDOW: &str = "#dcebf7";
const LEFT_OUT: &str = "#9aa5b1";
const LEFT_OUT_WINDOW: &str = "#e7eaed";
/// The most ems of a text beside its row, and of one in a tooltip.
const LABEL_EMS: f64 = 24.0;
const TOOLTIP_EMS: f64 = 60.0;
/// Less of a text than this says nothing.
const LEAST_EMS: f64 = 2.4;
const MOST_OBSTACLES: usize = 200;
/// A text on a bar must not hide its tooltip.
const UNTOUCHABLE: &str = " pointer-events=\"none\"";

pub(super) fn write(picture: &PlanPicture<'_>, out: impl Write) -> io::Result<()> {
    let chart = Chart::new(picture);
    let sides = picture.pieces.iter().flat_map(|it| [it.place.x1, it.place.x2]);
    let has_times = sides.into_iter().any(|it| picture.scales[0].has_time(it));
    let schedule = Schedule { picture, chart: &chart, has_times };
    let page = Page {
        cell_width: WIDTH,
        cell_height: axis::ABOVE + chart.lanes.iter().map(|it| schedule.height(it)).sum::<f64>(),
        columns: 1,
        titles: vec![String::new()],
        headline: String::new(),
        notes: chart.notes.clone(),
        keys: Vec::new(),
    };
    let mut keys = Vec::new();
    if chart.is_spread {
        keys.extend([(CHOSEN_FILL, "placed"), (WINDOW, "window")]);
    }
    keys.extend(chart.lanes.iter().any(|it| it.part.is_none()).then_some((LEFT_OUT, "left out")));
    let mut page = picture.captioned(page, &keys);
    page.notes
        .extend((!chart.is_spread).then(|| "Under each bar is its window, in its color.".into()));
    page.write(out, |out, _, cell| schedule.write(out, &cell))
}

struct Schedule<'a> {
    picture: &'a PlanPicture<'a>,
    chart: &'a Chart<'a>,
    /// Whether any date has a time of day.
    has_times: bool,
}

impl Schedule<'_> {
    fn height(&self, lane: &Lane<'_>) -> f64 {
        match lane.part {
            _ if self.chart.is_spread => {
                ROW * (lane.pieces.len() + usize::from(!lane.name.is_empty())) as f64
            }
            Some(_) => LANE,
            None => THIN_ROW,
        }
    }

    fn label(&self, piece: &Piece) -> String {
        shortened(&(self.picture.text)(piece.row), LABEL_EMS)
    }

    fn write(&self, out: &mut impl Write, cell: &Rect) -> io::Result<()> {
        let (chart, [low, high]) = (self.chart, self.chart.extent);
        let labels = match chart.is_spread {
            true => self.picture.pieces.iter().map(|it| ems(&self.label(it))).fold(0.0, f64::max),
            false => chart.lanes.iter().map(|it| ems(&it.name).min(LABEL_EMS)).fold(0.0, f64::max),
        };
        let area =
            Rect::new(cell.x1 + labels * TEXT + 4.0 * AIR, cell.y1 + axis::ABOVE, cell.x2, cell.y2);
        let rim = (high - low) / 100.0;
        let frame =
            Frame { window: Rect::new(low - rim, 0.0, high + rim, 1.0), area, y_axis: YAxis::Down };
        axis::write_x(out, &frame, self.picture.scales[0])?;
        writeln!(out, "<g font-size=\"{TEXT}\" fill=\"{INK}\">")?;
        let mut top = area.y1;
        for lane in &chart.lanes {
            let bottom = top + self.height(lane);
            let first = if chart.is_spread && !lane.name.is_empty() { top + ROW } else { top };
            if chart.is_spread {
                self.write_heading(out, lane, &Rect::new(cell.x1, top, cell.x2, first))?;
                let mut rows = lane.pieces.iter().zip(0..);
                rows.try_for_each(|(it, at)| {
                    self.write_row(out, &frame, it, first + ROW * f64::from(at))
                })?;
            } else {
                self.write_lane(out, &frame, lane, top)?;
            }
            let obstacles = lane.part.into_iter().flat_map(|part| self.picture.obstacles_in(part));
            let shown = obstacles.filter(|it| it.x1 <= high && low <= it.x2);
            let mut shown = Vec::from_iter(shown.map(|it| across(&frame, &it, [first, bottom])));
            thin(&mut shown, MOST_OBSTACLES);
            if !shown.is_empty() {
                write_obstacles(out, shown.into_iter())?;
            }
            top = bottom;
        }
        writeln!(out, "</g>")?;
        write_border(out, &Rect::new(cell.x1, area.y1, cell.x2, cell.y2), "none", REJECTED)
    }

    fn write_heading(&self, out: &mut impl Write, lane: &Lane<'_>, room: &Rect) -> io::Result<()> {
        if lane.name.is_empty() {
            return Ok(());
        }
        write_border(out, room, "#e9edf1", "none")?;
        let name = shortened(&lane.name, TOOLTIP_EMS);
        write_text(out, room.x1 + AIR, baseline(room), " font-weight=\"bold\"", &name)
    }

    /// A piece in a row of its own, with its times or its reason wherever there is room.
    fn write_row(
        &self,
        out: &mut impl Write,
        frame: &Frame,
        piece: &Piece,
        top: f64,
    ) -> io::Result<()> {
        let ys = [top + 3.0, top + ROW - 3.0];
        let (window, bar) = (across(frame, &piece.window, ys), across(frame, &piece.place, ys));
        let (paint, ink, words) = match piece.layer {
            Some(_) => ([WINDOW, CHOSEN_FILL, CHOSEN_STROKE], INK, self.span(&piece.place)),
            None => ([LEFT_OUT_WINDOW, "none", LEFT_OUT], MUTED, (self.picture.reason)(piece.row)),
        };
        self.write_piece(out, piece, [window, bar], paint)?;
        let (style, y) = (format!(" fill=\"{ink}\"{UNTOUCHABLE}"), baseline(&bar));
        let from_the_right = format!("{style} text-anchor=\"end\"");
        write_text(out, frame.area.x1 - 2.0 * AIR, y, &from_the_right, &self.label(piece))?;
        let words = shortened(&words, TOOLTIP_EMS);
        match ems(&words) * TEXT + 2.0 * AIR {
            width if width <= bar.x2 - bar.x1 => write_text(out, bar.x1 + AIR, y, &style, &words),
            width if width <= frame.area.x2 - bar.x2 => {
                write_text(out, bar.x2 + AIR, y, &style, &words)
            }
            _ => write_text(out, bar.x1 - AIR, y, &from_the_right, &words),
        }
    }

    fn write_lane(
        &self,
        out: &mut impl Write,
        frame: &Frame,
        lane: &Lane<'_>,
        top: f64,
    ) -> io::Result<()> {
        let inset = if lane.part.is_some() { [3.0, ROW] } else { [2.0, THIN_ROW - 1.0] };
        let ys = inset.map(|it| top + it);
        let y = baseline(&Rect::new(0.0, ys[0], 0.0, ys[1]));
        if !lane.name.is_empty() {
            write_text(
                out,
                frame.area.x1 - 2.0 * AIR,
                y,
                " text-anchor=\"end\"",
                &shortened(&lane.name, LABEL_EMS),
            )?;
        }
        for (at, piece) in lane.pieces.iter().enumerate() {
            let bar = across(frame, &piece.place, ys);
            if lane.part.is_none() {
                let window = across(frame, &piece.window, ys);
                self.write_piece(out, piece, [window, bar], [LEFT_OUT_WINDOW, REJECTED, "none"])?;
                continue;
            }
            let level = ys[1] + 2.0 + LEVEL * (at % LEVELS) as f64;
            let window = across(frame, &piece.window, [level, level + LEVEL - 1.0]);
            let (tint, color) =
                (palette::tint((at % HUES) as u32), palette::color((at % HUES) as u32));
            self.write_piece(out, piece, [window, bar], [&tint, &tint, &color])?;
            let (text, room) = (self.label(piece), (bar.x2 - bar.x1 - AIR) / TEXT);
            if !text.is_empty() && room >= LEAST_EMS.min(ems(&text)) {
                write_text(out, bar.x1 + AIR / 2.0, y, UNTOUCHABLE, &shortened(&text, room))?;
            }
        }
        Ok(())
    }

    /// `paint` is the fill of the window, and the fill and the stroke of the bar.
    fn write_piece(
        &self,
        out: &mut impl Write,
        piece: &Piece,
        [window, bar]: [Rect; 2],
        paint: [&str; 3],
    ) -> io::Result<()> {
        let ([faint, fill, stroke], text) =
            (paint, shortened(&(self.picture.text)(piece.row), TOOLTIP_EMS));
        let (class, fate) = match piece.layer {
            Some(_) => ("placed", self.span(&piece.place)),
            None => ("left-out", shortened(&(self.picture.reason)(piece.row), TOOLTIP_EMS)),
        };
        let tooltip = format!("{text} {fate}; window {}", self.span(&piece.window));
        writeln!(out, "<g class=\"{class}\"><title>{}</title>", Escaped(tooltip.trim()))?;
        write_rect(out, &window, 1.0, format_args!(" class=\"window\" fill=\"{faint}\"/>"))?;
        write_rect(
            out,
            &bar,
            1.0,
            format_args!(" fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\".8\"/></g>"),
        )
    }

    fn span(&self, rect: &Rect) -> String {
        self.picture.scales[0].describe_span(rect.x1, rect.x2, self.has_times)
    }
}

/// The pixels of `rect` along x, between two heights.
fn across(frame: &Frame, rect: &Rect, [y1, y2]: [f64; 2]) -> Rect {
    Rect { y1, y2, ..frame.rect(rect) }
}

fn baseline(row: &Rect) -> f64 {
    row.y1.midpoint(row.y2) + 0.35 * TEXT
}
