//! Lays a Gantt chart out on its page, and draws it.

use super::bars::{AIR, Bars, TEXT};
use super::rows::{Band, Chart, Row};
use crate::axis::{self, write_text};
use crate::frame::{Frame, YAxis, thin};
use crate::page::{INK, Page, write_border, write_obstacles};
use crate::subject::{REJECTED, Subject, Verdicts};
use crate::text::{ems, shortened};
use rectsolve_geom::Rect;
use rectsolve_geom::sorting::StableSort;
use std::io::{self, Write};

/// Rows get lower to stay within this room, as far as they can.
const WIDTH: f64 = 1160.0;
const HEIGHT: f64 = 1200.0;
const TALLEST_ROW: f64 = 26.0;
/// Past that the page grows, so that a row still holds a text, and is then scrolled.
const READABLE_ROW: f64 = 16.0;
const MOST_HEIGHT: f64 = 4.0 * HEIGHT;
const MOST_WIDTH: f64 = 2.5 * WIDTH;
/// Such a page widens until this share of the bars hold their texts.
const NAMED_SHARE: f64 = 0.9;
/// It also repeats its axis, after about so many rows.
const ROWS_UNDER_AXIS: usize = 48;
const TITLE_ROW: f64 = 24.0;
const TITLE: f64 = 12.0;
/// Up to so many bars can each have a row, and still fit a page.
const MOST_SPREAD: usize = 60;
const MOST_OBSTACLES: usize = 1000;
/// The share of the axis that is left free at each end.
const RIM: f64 = 0.01;

pub(crate) struct Gantt<'a> {
    bars: Bars<'a>,
    chart: Chart,
    width: f64,
}

/// The rows of one band that lie under one axis.
struct Stretch<'a> {
    band: &'a Band,
    rows: &'a [Row],
}

impl<'a> Gantt<'a> {
    /// Bars share rows, unless they are few and that would cut a text short.
    pub(crate) fn new(subject: Subject<'a>, verdicts: Verdicts<'a>) -> Self {
        let chart = Chart::in_lanes(&subject, verdicts);
        let mut gantt = Self { bars: Bars::new(subject, verdicts), chart, width: WIDTH };
        let frame = gantt.frame(&Rect::new(0.0, 0.0, WIDTH, HEIGHT));
        // By what factor a bar is too short for its text.
        let want = |&bar: &usize| {
            let (rect, ems) = (frame.rect(&subject.rects[bar]), ems(&subject.text_of(bar)));
            if ems == 0.0 { 0.0 } else { (ems * TEXT + 2.0 * AIR) / (rect.x2 - rect.x1) }
        };
        let mut wants = Vec::from_iter(gantt.chart.rows().flat_map(|row| &row.bars).map(want));
        wants.stable_sort_by(f64::total_cmp);
        if subject.rects.len() <= MOST_SPREAD && wants.last().is_some_and(|&want| want > 1.0) {
            gantt.chart.spread(&subject, verdicts);
            gantt.bars.is_spread = true;
        } else if gantt.chart.rows().count() > MOST_SPREAD {
            let want = wants.get((NAMED_SHARE * wants.len() as f64) as usize).unwrap_or(&1.0);
            gantt.width = (WIDTH * want * (1.0 + RIM)).clamp(WIDTH, MOST_WIDTH).ceil();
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
        let mut notes = self.chart.notes.clone();
        if self.chart.bands.iter().any(|it| self.obstacles(it).count() > self.most_obstacles()) {
            notes.push("Showing a sample of the obstacles.".into());
        }
        Page {
            cell_width: self.width,
            cell_height: self.screens().iter().map(|screen| self.height_of(screen)).sum(),
            columns: 1,
            titles: vec![String::new()],
            headline: String::new(),
            notes,
            keys: Vec::new(),
        }
    }

    pub(crate) fn write(&self, out: impl Write, page: &Page) -> io::Result<()> {
        page.write(out, |out, _, mut cell| {
            for screen in self.screens() {
                cell.y2 = cell.y1 + self.height_of(&screen);
                self.write_screen(out, &screen, &cell)?;
                cell.y1 = cell.y2;
            }
            Ok(())
        })
    }

    /// The rows under each axis. There is at least one axis.
    fn screens(&self) -> Vec<Vec<Stretch<'_>>> {
        let count = self.chart.rows().count();
        let axes = if count > MOST_SPREAD { count.div_ceil(ROWS_UNDER_AXIS) } else { 1 };
        let (mut screens, mut screen, mut room) = (Vec::new(), Vec::new(), count.div_ceil(axes));
        for band in &self.chart.bands {
            let mut left = &band.rows[..];
            while !left.is_empty() {
                if room == 0 {
                    screens.push(std::mem::take(&mut screen));
                    room = count.div_ceil(axes);
                }
                let (rows, rest) = left.split_at(room.min(left.len()));
                screen.push(Stretch { band, rows });
                (left, room) = (rest, room - rows.len());
            }
        }
        screens.push(screen);
        screens
    }

    fn height_of(&self, screen: &[Stretch<'_>]) -> f64 {
        let title = |band: &Band| if band.title.is_empty() { 0.0 } else { TITLE_ROW };
        let height = |it: &Stretch| title(it.band) + it.rows.len() as f64 * self.row_height();
        axis::ABOVE + screen.iter().map(height).sum::<f64>()
    }

    fn write_screen(
        &self,
        out: &mut impl Write,
        screen: &[Stretch<'_>],
        cell: &Rect,
    ) -> io::Result<()> {
        let (frame, height) = (self.frame(cell), self.row_height());
        axis::write_x(out, &frame, self.bars.subject.scales[0])?;
        let mut top = frame.area.y1;
        writeln!(out, "<g font-size=\"{TEXT}\" fill=\"{INK}\">")?;
        for Stretch { band, rows } in screen {
            if !band.title.is_empty() {
                let strip = Rect::new(cell.x1, top, cell.x2, top + TITLE_ROW);
                write_border(out, &strip, "#e9edf1", "none")?;
                let style = format!(" font-size=\"{TITLE}\" font-weight=\"bold\"");
                let title = shortened(&band.title, 0.8 * WIDTH / TITLE);
                write_text(
                    out,
                    cell.x1 + AIR,
                    top + TITLE_ROW / 2.0 + 0.35 * TITLE,
                    &style,
                    &title,
                )?;
                top += TITLE_ROW;
            }
            let bottom = top + rows.len() as f64 * height;
            let across = |it: &Rect| Rect { y1: top, y2: bottom, ..frame.rect(it) };
            let mut obstacles = Vec::from_iter(self.obstacles(band).map(across));
            thin(&mut obstacles, self.most_obstacles());
            if !obstacles.is_empty() {
                write_obstacles(out, obstacles.into_iter())?;
            }
            for (at, row) in rows.iter().enumerate() {
                self.bars.write_row(out, &frame, row, (at, top, height))?;
                top += height;
            }
        }
        writeln!(out, "</g>")?;
        write_border(out, &Rect { y1: frame.area.y1, ..*cell }, "none", REJECTED)
    }

    fn obstacles(&self, band: &Band) -> impl Iterator<Item = &Rect> {
        let [low, high] = self.chart.window;
        self.bars.subject.obstacles_in(band.part).filter(move |it| it.x1 <= high && low <= it.x2)
    }

    /// In each band.
    fn most_obstacles(&self) -> usize {
        MOST_OBSTACLES.min(8 * MOST_OBSTACLES / self.chart.bands.len().max(1))
    }

    fn row_height(&self) -> f64 {
        let rows = self.chart.rows().count() as f64;
        (HEIGHT / rows).max(READABLE_ROW.min(MOST_HEIGHT / rows)).min(TALLEST_ROW).floor()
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
}
