//! Boxes in the plane, with a panel for each part.

use crate::axis;
use crate::frame::{Frame, center, grown, half_sides, meet, thin};
use crate::page::{INK, MUTED, Page, write_border, write_obstacles, write_rect};
use crate::palette;
use crate::panel::{MOST_BOXES, Panel, panels};
use crate::subject::{CHOSEN_FILL, CHOSEN_STROKE, MOVED_STROKE, REJECTED, Subject, Verdicts};
use crate::text::{Escaped, Px, ems};
use crate::ticks::Scale;
use rectsolve_geom::Rect;
use rectsolve_geom::sorting::StableSort;
use std::io::{self, Write};

/// The room for all panels, which fits a laptop's screen.
const GRID_WIDTH: f64 = 1200.0;
const GRID_HEIGHT: f64 = 860.0;

/// Between a panel's border and its boxes.
const INSET: f64 = 6.0;

/// Past this ratio of sides the axes likely have unlike units, such as seconds and hertz, and a
/// drawing to scale would be a sliver.
const MOST_OBLONG: f64 = 8.0;

/// The ratio of sides of a panel that is not to scale.
const STRETCHED_ASPECT: f64 = 2.5;

/// Text in a box is drawn within these sizes, or not at all.
const SMALLEST_TEXT: f64 = 5.0;
const LARGEST_TEXT: f64 = 14.0;

pub(crate) struct Grid<'a> {
    subject: Subject<'a>,
    verdicts: Verdicts<'a>,
    panels: Vec<Panel>,
    part_count: usize,
    shows_numbers: bool,
}

impl<'a> Grid<'a> {
    pub(crate) fn new(subject: Subject<'a>, verdicts: Verdicts<'a>) -> Self {
        let (panels, part_count) = panels(&subject, |it| verdicts.in_front(it));
        Self { subject, verdicts, panels, part_count, shows_numbers: false }
    }

    /// Gives plain numbers axes too.
    pub(crate) fn with_axes(self) -> Self {
        Self { shows_numbers: true, ..self }
    }

    /// Gives each panel the obstacles of its own part.
    pub(crate) fn with_obstacles<I: Iterator<Item = Rect>>(
        mut self,
        of_part: impl Fn(u32) -> I,
    ) -> Self {
        let budget = MOST_BOXES / self.panels.len().max(1);
        for panel in &mut self.panels {
            panel.obstacles = of_part(panel.part).filter(|it| meet(it, &panel.window)).collect();
            thin(&mut panel.obstacles, budget);
        }
        self
    }

    /// How many chosen or colored boxes it shows, and how many rejected ones.
    pub(crate) fn shown(&self) -> [usize; 2] {
        let panels = || self.panels.iter();
        [panels().map(|it| it.front.len()).sum(), panels().map(|it| it.back.len()).sum()]
    }

    /// Its page, with no headline and no key yet.
    pub(crate) fn page(&self) -> Page {
        let (panels, part_count) = (&self.panels, self.part_count);
        let mut notes = Vec::new();
        if !self.has_axes() && panels.iter().any(|panel| true_aspect(&panel.window).is_none()) {
            notes.push("The two axes have different scales.".into());
        }
        if panels.len() < part_count {
            notes.push(format!("Showing the first {} of {part_count} parts.", panels.len()));
        }
        if panels.iter().any(|panel| panel.window != panel.whole) {
            notes.push("Showing a detail; the inset marks where it lies in the whole.".into());
        }
        if panels.iter().any(|panel| panel.obstacles.len() == MOST_BOXES / panels.len()) {
            notes.push("Showing a sample of the obstacles.".into());
        }

        let aspect = panels.iter().map(|panel| self.aspect(&panel.window).ln()).sum::<f64>();
        let aspect = (aspect / panels.len().max(1) as f64).exp();
        let (left, above) = self.margins();
        let cell_width = |columns: usize| {
            let rows = panels.len().div_ceil(columns).max(1);
            (GRID_WIDTH / columns as f64 - left).min(GRID_HEIGHT / rows as f64 * aspect)
        };
        let wider = |a: &usize, b: &usize| cell_width(*a).total_cmp(&cell_width(*b));
        let columns = (1..=panels.len()).max_by(wider).unwrap_or(1);
        let name = |panel: &Panel| self.subject.name_of(panel.part);
        Page {
            cell_width: left + cell_width(columns) + 2.0 * INSET,
            cell_height: above + cell_width(columns) / aspect + 2.0 * INSET,
            columns,
            titles: panels.iter().map(name).collect(),
            headline: String::new(),
            notes,
            keys: Vec::new(),
        }
    }

    /// A time always has axes, since it cannot be read without them.
    fn has_axes(&self) -> bool {
        self.shows_numbers || self.has_times()
    }

    fn has_times(&self) -> bool {
        self.subject.scales != [Scale::Numbers; 2]
    }

    /// The room for the axes, to the left of a panel and above it.
    fn margins(&self) -> (f64, f64) {
        if self.has_axes() { (axis::LEFT, axis::ABOVE) } else { (0.0, 0.0) }
    }

    fn aspect(&self, window: &Rect) -> f64 {
        true_aspect(window).filter(|_| !self.has_times()).unwrap_or(STRETCHED_ASPECT)
    }

    pub(crate) fn write(&self, out: impl Write, page: &Page) -> io::Result<()> {
        page.write(out, |out, index, cell| {
            let (panel, (left, above)) = (&self.panels[index], self.margins());
            let cell = Rect::new(cell.x1 + left, cell.y1 + above, cell.x2, cell.y2);
            let frame = self.frame(panel.window, &grown(&cell, -INSET));
            if self.has_axes() {
                axis::write_x(out, &frame, self.subject.scales[0])?;
                axis::write_y(out, &frame, self.subject.scales[1])?;
            } else {
                write_border(out, &cell, "none", REJECTED)?;
            }
            if !panel.obstacles.is_empty() {
                write_obstacles(out, panel.obstacles.iter().map(|rect| frame.rect(rect)))?;
            }
            match self.verdicts {
                Verdicts::Chosen(_) => self.draw_selection(out, panel, &frame)?,
                Verdicts::Colors(colors) => self.draw_coloring(out, panel, &frame, colors)?,
            }
            self.outline_moved(out, panel, &frame)?;
            if self.has_axes() || matches!(self.verdicts, Verdicts::Chosen(_)) {
                self.write_texts(out, panel, &frame)?;
            }
            if panel.window != panel.whole {
                let side = (cell.x2 - cell.x1).min(cell.y2 - cell.y1) / 7.0;
                let corner = Rect::new(cell.x2 - side, cell.y2 - side, cell.x2, cell.y2);
                let inset = self.frame(panel.whole, &corner);
                write_border(out, &inset.area, "#fff", MUTED)?;
                write_border(out, &inset.rect(&panel.window), CHOSEN_FILL, CHOSEN_STROKE)?;
            }
            Ok(())
        })
    }

    /// Shows `window` as large as it goes in the middle of `room`.
    fn frame(&self, window: Rect, room: &Rect) -> Frame {
        let (half_width, half_height) = half_sides(room);
        let dx = half_width.min(half_height * self.aspect(&window));
        let (dy, middle) = (dx / self.aspect(&window), center(room));
        let area = Rect::new(middle.x - dx, middle.y - dy, middle.x + dx, middle.y + dy);
        Frame { window, area, y_axis: self.subject.y_axis }
    }

    fn draw_selection(&self, out: &mut impl Write, panel: &Panel, frame: &Frame) -> io::Result<()> {
        let stroke = panel.stroke_width();
        // Opacity on the group keeps even a deep pile faint.
        writeln!(
            out,
            "<g class=\"rejected\" opacity=\".3\" fill=\"#9aa5b1\" fill-opacity=\".15\" \
             stroke=\"{MUTED}\" stroke-width=\"{}\">",
            Px(0.7 * stroke)
        )?;
        for &index in &panel.back {
            write_rect(out, &frame.rect(&self.subject.rects[index]), stroke, "/>")?;
        }
        if let Some(layers) = self.subject.layers {
            writeln!(out, "</g>")?;
            return self.draw_coloring(out, panel, frame, layers);
        }
        writeln!(
            out,
            "</g>\n<g class=\"chosen\" fill=\"{CHOSEN_FILL}\" fill-opacity=\".85\" \
             stroke=\"{CHOSEN_STROKE}\" stroke-width=\"{}\">",
            Px(stroke)
        )?;
        for &index in &panel.front {
            self.write_box(out, index, frame, stroke, "")?;
        }
        writeln!(out, "</g>")
    }

    fn outline_moved(&self, out: &mut impl Write, panel: &Panel, frame: &Frame) -> io::Result<()> {
        if self.subject.moved.is_none() {
            return Ok(());
        }
        let width = Px(2.5 * panel.stroke_width());
        writeln!(
            out,
            "<g class=\"moved\" fill=\"none\" stroke=\"{MOVED_STROKE}\" stroke-width=\"{width}\">"
        )?;
        for &index in panel.front.iter().chain(&panel.back) {
            if self.subject.has_moved(index) {
                write_rect(out, &frame.rect(&self.subject.rects[index]), 1.0, "/>")?;
            }
        }
        writeln!(out, "</g>")
    }

    fn write_texts(&self, out: &mut impl Write, panel: &Panel, frame: &Frame) -> io::Result<()> {
        if self.subject.text.is_none() {
            return Ok(());
        }
        writeln!(out, "<g fill=\"{INK}\" text-anchor=\"middle\" pointer-events=\"none\">")?;
        for &index in &panel.front {
            let (text, rect) =
                (self.subject.text_of(index), frame.rect(&self.subject.rects[index]));
            let size = (0.92 * (rect.x2 - rect.x1) / ems(&text)).min(0.8 * (rect.y2 - rect.y1));
            if !text.is_empty() && size >= SMALLEST_TEXT {
                let (size, middle) = (size.min(LARGEST_TEXT), center(&rect));
                let (x, y) = (Px(middle.x), Px(middle.y + 0.35 * size));
                writeln!(
                    out,
                    "<text x=\"{x}\" y=\"{y}\" font-size=\"{}\">{}</text>",
                    Px(size),
                    Escaped(&text)
                )?;
            }
        }
        writeln!(out, "</g>")
    }

    fn draw_coloring(
        &self,
        out: &mut impl Write,
        panel: &Panel,
        frame: &Frame,
        colors: &[u32],
    ) -> io::Result<()> {
        // Large boxes go first, so that they hide no small ones.
        let area = |index: usize| {
            let (half_width, half_height) = half_sides(&frame.rect(&self.subject.rects[index]));
            half_width * half_height
        };
        let mut order: Vec<_> = panel.front.iter().map(|&index| (area(index), index)).collect();
        order.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
        let stroke = panel.stroke_width();
        writeln!(out, "<g class=\"colored\" fill-opacity=\".4\" stroke-width=\"{}\">", Px(stroke))?;
        for (_, index) in order {
            let color = palette::color(colors[index]);
            self.write_box(
                out,
                index,
                frame,
                stroke,
                &format!(" fill=\"{color}\" stroke=\"{color}\""),
            )?;
        }
        writeln!(out, "</g>")
    }

    fn write_box(
        &self,
        out: &mut impl Write,
        index: usize,
        frame: &Frame,
        stroke: f64,
        paint: &str,
    ) -> io::Result<()> {
        let rect = frame.rect(&self.subject.rects[index]);
        match self.subject.text_of(index) {
            text if !text.is_empty() => write_rect(
                out,
                &rect,
                stroke,
                format_args!("{paint}><title>{}</title></rect>", Escaped(&text)),
            ),
            _ => write_rect(out, &rect, stroke, format_args!("{paint}/>")),
        }
    }
}

/// Width over height, if the window can be drawn to scale.
fn true_aspect(window: &Rect) -> Option<f64> {
    let (half_width, half_height) = half_sides(window);
    let ratio = if half_width == half_height { 1.0 } else { half_width / half_height };
    (1.0 / MOST_OBLONG..=MOST_OBLONG).contains(&ratio).then_some(ratio)
}
