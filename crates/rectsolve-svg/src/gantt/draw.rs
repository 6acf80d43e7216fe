//! Lays a Gantt chart out on its page, and draws it.

use super::rows::{Chart, Row};
use crate::axis::{self, write_text};
use crate::frame::{Frame, YAxis, thin};
use crate::page::{INK, MUTED, Page, write_border, write_obstacles, write_rect};
use crate::palette;
use crate::subject::{CHOSEN_FILL, CHOSEN_STROKE, REJECTED, Subject, Verdicts};
use crate::text::{Escaped, Px, ems, shortened};
use rectsolve_geom::Rect;
use std::io::{self, Write};

/// Rows get lower to stay within this room, as far as they can.
const WIDTH: f64 = 1160.0;
const HEIGHT: f64 = 1200.0;
const TALLEST_ROW: f64 = 26.0;
const LOWEST_ROW: f64 = 2.0;
const TITLE_ROW: f64 = 24.0;
const TEXT: f64 = 11.0;
const TITLE: f64 = 12.0;
/// Around a text.
const AIR: f64 = 4.0;
/// Less of a text than this says nothing.
const LEAST_EMS: f64 = 2.4;
/// A text on a bar must not hide its tooltip.
const INSIDE: &str = " pointer-events=\"none\"";
/// Up to so many bars can each have a row, and still fit a page.
const MOST_SPREAD: usize = 60;
const MOST_OBSTACLES: usize = 1000;
/// The share of the axis that is left free at each end.
const RIM: f64 = 0.01;

pub(crate) struct Gantt<'a> {
    subject: Subject<'a>,
    verdicts: Verdicts<'a>,
    chart: Chart,
    /// Whether each bar has a row of its own, with its text on the left.
    is_spread: bool,
    /// Whether any date has a time of day.
    has_times: bool,
}

impl<'a> Gantt<'a> {
    /// Bars share rows, unless they are few and that would cut a text short.
    pub(crate) fn new(subject: Subject<'a>, verdicts: Verdicts<'a>) -> Self {
        let chart = Chart::in_lanes(&subject, verdicts);
        let has_times = subject
            .rects
            .iter()
            .flat_map(|it| [it.x1, it.x2])
            .any(|it| subject.scales[0].has_time(it));
        let mut gantt = Self { subject, verdicts, chart, is_spread: false, has_times };
        let frame = gantt.frame(&Rect::new(0.0, 0.0, WIDTH, HEIGHT));
        let is_cut = |&bar: &usize| {
            let rect = frame.rect(&subject.rects[bar]);
            ems(&subject.text_of(bar)) > (rect.x2 - rect.x1 - 2.0 * AIR).max(0.0) / TEXT
        };
        if subject.rects.len() <= MOST_SPREAD
            && gantt.chart.rows().flat_map(|row| &row.bars).any(is_cut)
        {
            gantt.chart.spread(&subject, verdicts);
            gantt.is_spread = true;
        }
        gantt
    }

    /// How many chosen or colored bars it shows, and how many rejected ones.
    pub(crate) fn shown(&self) -> [usize; 2] {
        let count = |in_front| {
            self.chart.rows().filter(|it| it.in_front == in_front).map(|it| it.bars.len()).sum()
        };
        [true, false].map(count)
    }

    /// Its page, with no headline and no key yet.
    pub(crate) fn page(&self) -> Page {
        let titles = self.chart.bands.iter().filter(|band| !band.title.is_empty()).count();
        let rows = self.chart.rows().count() as f64 * self.row_height();
        let mut notes = self.chart.notes.clone();
        if self.obstacles().count() > MOST_OBSTACLES {
            notes.push("Showing a sample of the obstacles.".into());
        }
        Page {
            cell_width: WIDTH,
            cell_height: axis::ABOVE + titles as f64 * TITLE_ROW + rows,
            columns: 1,
            titles: vec![String::new()],
            headline: String::new(),
            notes,
            keys: Vec::new(),
        }
    }

    pub(crate) fn write(&self, out: impl Write, page: &Page) -> io::Result<()> {
        page.write(out, |out, _, cell| {
            let frame = self.frame(&cell);
            axis::write_x(out, &frame, self.subject.scales[0])?;
            let mut obstacles: Vec<_> =
                self.obstacles().map(|it| frame.rect(&Rect::new(it.x1, 0.0, it.x2, 1.0))).collect();
            thin(&mut obstacles, MOST_OBSTACLES);
            if !obstacles.is_empty() {
                write_obstacles(out, obstacles.into_iter())?;
            }
            let mut top = frame.area.y1;
            writeln!(out, "<g font-size=\"{TEXT}\" fill=\"{INK}\">")?;
            for band in &self.chart.bands {
                if !band.title.is_empty() {
                    write_border(
                        out,
                        &Rect::new(cell.x1, top, cell.x2, top + TITLE_ROW),
                        "#e9edf1",
                        "none",
                    )?;
                    let (style, title) = (
                        format!(" font-size=\"{TITLE}\" font-weight=\"bold\""),
                        shortened(&band.title, 0.8 * WIDTH / TITLE),
                    );
                    write_text(
                        out,
                        cell.x1 + AIR,
                        top + TITLE_ROW / 2.0 + 0.35 * TITLE,
                        &style,
                        &title,
                    )?;
                    top += TITLE_ROW;
                }
                for (at, row) in band.rows.iter().enumerate() {
                    self.write_row(out, &frame, row, (at, top))?;
                    top += self.row_height();
                }
            }
            writeln!(out, "</g>")?;
            write_border(
                out,
                &Rect::new(cell.x1, frame.area.y1, cell.x2, cell.y2),
                "none",
                REJECTED,
            )
        })
    }

    fn obstacles(&self) -> impl Iterator<Item = &Rect> {
        let [low, high] = self.chart.window;
        self.subject.obstacles.iter().filter(move |it| it.x1 <= high && low <= it.x2)
    }

    fn row_height(&self) -> f64 {
        (HEIGHT / self.chart.rows().count() as f64).clamp(LOWEST_ROW, TALLEST_ROW).floor()
    }

    /// Puts the axis in `cell`, with room on the left for the rows' labels.
    fn frame(&self, cell: &Rect) -> Frame {
        let labels = self.chart.rows().map(|row| ems(&row.label)).fold(1.0, f64::max);
        let area =
            Rect::new(cell.x1 + labels * TEXT + 4.0 * AIR, cell.y1 + axis::ABOVE, cell.x2, cell.y2);
        let [low, high] = self.chart.window;
        let rim = RIM * high - RIM * low;
        Frame {
            window: Rect::new((low - rim).max(f64::MIN), 0.0, (high + rim).min(f64::MAX), 1.0),
            area,
            y_axis: YAxis::Down,
        }
    }

    /// Writes the row that is `at` this position in its band, and has this `top`.
    fn write_row(
        &self,
        out: &mut impl Write,
        frame: &Frame,
        row: &Row,
        (at, top): (usize, f64),
    ) -> io::Result<()> {
        let height = self.row_height();
        let (baseline, ink) =
            (top + height / 2.0 + 0.35 * TEXT, if row.in_front { INK } else { MUTED });
        writeln!(out, "<g fill=\"{ink}\">")?;
        if !row.label.is_empty()
            && (at.is_multiple_of((1.2 * TEXT / height).ceil() as usize) || !row.in_front)
        {
            write_text(
                out,
                frame.area.x1 - 2.0 * AIR,
                baseline,
                " text-anchor=\"end\"",
                &row.label,
            )?;
        }
        let bar_at = |bar: usize| {
            let rect = frame.rect(&self.subject.rects[bar]);
            Rect::new(rect.x1, top + 0.14 * height, rect.x2, top + 0.86 * height)
        };
        self.write_bars(out, row, &bar_at)?;
        for (at, &bar) in row.bars.iter().enumerate().filter(|_| height >= 1.4 * TEXT) {
            let (rect, next) = (bar_at(bar), row.bars.get(at + 1));
            let room = |from: f64, to: f64| (to - from - 2.0 * AIR) / TEXT;
            let (inside, after) = (
                room(rect.x1, rect.x2),
                room(rect.x2, next.map_or(frame.area.x2, |&it| bar_at(it).x1)),
            );
            let text = if self.is_spread { self.span_of(bar) } else { self.subject.text_of(bar) };
            let (x, style, text) = match ems(&text) {
                0.0 => continue,
                width if width <= inside => (rect.x1 + AIR, INSIDE, text),
                width if width <= after => (rect.x2 + AIR, "", text),
                _ if self.is_spread => (rect.x1 - AIR, " text-anchor=\"end\"", text),
                _ if inside >= LEAST_EMS => (rect.x1 + AIR, INSIDE, shortened(&text, inside)),
                _ => continue,
            };
            write_text(out, x, baseline, style, &text)?;
        }
        writeln!(out, "</g>")
    }

    fn write_bars(
        &self,
        out: &mut impl Write,
        row: &Row,
        bar_at: &dyn Fn(usize) -> Rect,
    ) -> io::Result<()> {
        let (class, fill, stroke) = match (self.verdicts, row.bars.first()) {
            (_, None) => return Ok(()),
            (Verdicts::Colors(colors), Some(&bar)) => {
                ("colored", palette::tint(colors[bar]), palette::color(colors[bar]))
            }
            _ if row.in_front => ("chosen", CHOSEN_FILL.into(), CHOSEN_STROKE.into()),
            _ => ("rejected", "#e7eaed".into(), "#9aa5b1".into()),
        };
        let width = Px((self.row_height() / 12.0).min(1.0));
        writeln!(
            out,
            "<g class=\"{class}\" fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{width}\">"
        )?;
        for &bar in &row.bars {
            let tooltip = format!("{} {}", self.subject.text_of(bar), self.span_of(bar));
            write_rect(
                out,
                &bar_at(bar),
                1.0,
                format_args!("><title>{}</title></rect>", Escaped(tooltip.trim())),
            )?;
        }
        writeln!(out, "</g>")
    }

    fn span_of(&self, bar: usize) -> String {
        let rect = self.subject.rects[bar];
        self.subject.scales[0].describe_span(rect.x1, rect.x2, self.has_times)
    }
}
