//! A picture of a selection or of a coloring.

use crate::caption::{colors_and_bound, counted, weight_and_bound};
use crate::frame::{Frame, YAxis, center, grown, half_sides};
use crate::page::{INK, Key, MUTED, OBSTACLE, Page, write_border, write_obstacles, write_rect};
use crate::panel::{MOST_BOXES, Panel, panels};
use crate::text::{Escaped, Px, ems, shortened};
use crate::{ensure, palette};
use rectsolve_geom::Rect;
use std::io::{self, Write};

const CHOSEN_FILL: &str = "#a9d3f2";
const CHOSEN_STROKE: &str = "#0b5c99";
const REJECTED: &str = "#c9cfd6";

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

/// The most ems of a user's text in a tooltip.
const TOOLTIP_EMS: f64 = 60.0;

/// Boxes to draw, and how. Each part gets a panel.
///
/// Writing takes O(n log n) time, and the file stays under about 10 MB: past 50,000 chosen or
/// colored boxes it shows a detail, past 50,000 rejected ones a sample, and past 36 parts the
/// first ones. The caption says what was left out.
#[derive(Clone, Copy)]
pub struct Picture<'a> {
    rects: &'a [Rect],
    y_axis: YAxis,
    parts: Option<&'a [u32]>,
    part_name: Option<&'a dyn Fn(u32) -> String>,
    obstacles: &'a [Rect],
    text: Option<&'a dyn Fn(usize) -> String>,
    title: &'a str,
}

impl<'a> Picture<'a> {
    /// A picture of `rects`, with y down.
    pub fn new(rects: &'a [Rect]) -> Self {
        let y_axis = YAxis::Down;
        Self { rects, y_axis, parts: None, part_name: None, obstacles: &[], text: None, title: "" }
    }

    /// Sets which way y grows.
    #[must_use]
    pub fn with_y_axis(self, y_axis: YAxis) -> Self {
        Self { y_axis, ..self }
    }

    /// Gives each box a part, and each part a name for its panel.
    #[must_use]
    pub fn with_parts(self, parts: &'a [u32], name: &'a dyn Fn(u32) -> String) -> Self {
        Self { parts: Some(parts), part_name: Some(name), ..self }
    }

    /// Shows `obstacles` in every panel, as far as they reach into it.
    #[must_use]
    pub fn with_obstacles(self, obstacles: &'a [Rect]) -> Self {
        Self { obstacles, ..self }
    }

    /// Gives each box a text for its tooltip. A chosen box also shows it, where it fits.
    #[must_use]
    pub fn with_texts(self, text: &'a dyn Fn(usize) -> String) -> Self {
        Self { text: Some(text), ..self }
    }

    /// Adds a line to the caption, such as the input's name.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Draws the `chosen` boxes over faint rejected ones.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if a box is invalid, a position is out
    /// of range, or the parts are not one a box.
    pub fn write_selection(
        &self,
        out: impl Write,
        chosen: &[usize],
        weight: f64,
        upper_bound: f64,
    ) -> io::Result<()> {
        ensure(
            chosen.iter().all(|&index| index < self.rects.len()),
            "a chosen box does not exist",
        )?;
        let mut is_chosen = vec![false; self.rects.len()];
        chosen.iter().for_each(|&index| is_chosen[index] = true);
        let (panels, mut page) = self.plan(|index| is_chosen[index])?;
        page.headline = format!(
            "{} of {} chosen: {}",
            chosen.len(),
            counted(self.rects.len(), "box", "boxes"),
            weight_and_bound(weight, upper_bound)
        );
        let drawn: usize = panels.iter().map(|panel| panel.front.len()).sum();
        let faint: usize = panels.iter().map(|panel| panel.back.len()).sum();
        if drawn + faint < self.rects.len() {
            let chosen_left = chosen.len() - drawn;
            let rejected_left = self.rects.len() - drawn - faint - chosen_left;
            page.notes.push(format!(
                "Left out: {chosen_left} chosen and {rejected_left} rejected boxes."
            ));
        }
        let key = |color: &str, meaning: &str| Key {
            color: color.into(),
            round: false,
            meaning: meaning.into(),
        };
        page.keys = vec![key(CHOSEN_FILL, "chosen"), key(REJECTED, "rejected")];
        page.keys.extend((!self.obstacles.is_empty()).then(|| key(OBSTACLE, "obstacle")));
        self.write(out, &page, &panels, |out, panel, frame| self.draw_selection(out, panel, frame))
    }

    /// Draws each box in the color of its class.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if a box is invalid, or the colors or
    /// the parts are not one a box.
    pub fn write_coloring(
        &self,
        out: impl Write,
        colors: &[u32],
        lower_bound: usize,
    ) -> io::Result<()> {
        ensure(colors.len() == self.rects.len(), "there must be one color for each box")?;
        let mut classes = colors.to_vec();
        classes.sort_unstable();
        classes.dedup();
        let (panels, mut page) = self.plan(|_| true)?;
        let boxes = counted(colors.len(), "box", "boxes");
        page.headline = format!("{boxes} in {}", colors_and_bound(classes.len(), lower_bound));
        let drawn: usize = panels.iter().map(|panel| panel.front.len()).sum();
        if drawn < colors.len() {
            page.notes
                .push(format!("Left out: {}.", counted(colors.len() - drawn, "box", "boxes")));
        }
        let key = |&class: &u32| Key {
            color: palette::color(class),
            round: false,
            meaning: class.to_string(),
        };
        page.keys = classes.iter().map(key).collect();
        self.write(out, &page, &panels, |out, panel, frame| {
            self.draw_coloring(out, panel, frame, colors)
        })
    }

    /// The panels and their page, with the notes that both jobs share.
    fn plan(&self, in_front: impl Fn(usize) -> bool) -> io::Result<(Vec<Panel>, Page)> {
        let valid = |rects: &[Rect]| rects.iter().all(|rect| rect.validate(0).is_ok());
        ensure(valid(self.rects) && valid(self.obstacles), "a box is inverted or not finite")?;
        let one_a_box = self.parts.is_none_or(|parts| parts.len() == self.rects.len());
        ensure(one_a_box, "there must be one part for each box")?;
        let (panels, part_count) = panels(self.rects, self.parts, self.obstacles, in_front);

        let mut notes = Vec::from_iter((!self.title.is_empty()).then(|| self.title.to_owned()));
        if panels.iter().any(|panel| true_aspect(&panel.window).is_none()) {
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

        let aspect = panels.iter().map(|panel| aspect(&panel.window).ln()).sum::<f64>();
        let aspect = (aspect / panels.len().max(1) as f64).exp();
        let cell_width = |columns: usize| {
            let rows = panels.len().div_ceil(columns).max(1);
            (GRID_WIDTH / columns as f64).min(GRID_HEIGHT / rows as f64 * aspect)
        };
        let wider = |a: &usize, b: &usize| cell_width(*a).total_cmp(&cell_width(*b));
        let columns = (1..=panels.len()).max_by(wider).unwrap_or(1);
        let name = |panel: &Panel| self.part_name.map(|name| name(panel.part)).unwrap_or_default();
        let page = Page {
            cell_width: cell_width(columns) + 2.0 * INSET,
            cell_height: cell_width(columns) / aspect + 2.0 * INSET,
            columns,
            titles: panels.iter().map(name).collect(),
            headline: String::new(),
            notes,
            keys: Vec::new(),
        };
        Ok((panels, page))
    }

    fn write<W: Write>(
        &self,
        out: W,
        page: &Page,
        panels: &[Panel],
        draw: impl Fn(&mut io::BufWriter<W>, &Panel, &Frame) -> io::Result<()>,
    ) -> io::Result<()> {
        page.write(out, |out, index, cell| {
            let panel = &panels[index];
            write_border(out, &cell, "none", REJECTED)?;
            let frame = self.frame(panel.window, &grown(&cell, -INSET));
            if !panel.obstacles.is_empty() {
                write_obstacles(out, panel.obstacles.iter().map(|rect| frame.rect(rect)))?;
            }
            draw(out, panel, &frame)?;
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
        let dx = half_width.min(half_height * aspect(&window));
        let (dy, middle) = (dx / aspect(&window), center(room));
        let area = Rect::new(middle.x - dx, middle.y - dy, middle.x + dx, middle.y + dy);
        Frame { window, area, y_axis: self.y_axis }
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
            write_rect(out, &frame.rect(&self.rects[index]), stroke, "/>")?;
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
        writeln!(out, "</g>")?;
        let Some(text) = self.text else { return Ok(()) };
        writeln!(out, "<g fill=\"{INK}\" text-anchor=\"middle\" pointer-events=\"none\">")?;
        for &index in &panel.front {
            let (text, rect) =
                (shortened(&text(index), TOOLTIP_EMS), frame.rect(&self.rects[index]));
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
            let (half_width, half_height) = half_sides(&frame.rect(&self.rects[index]));
            half_width * half_height
        };
        let mut order: Vec<_> = panel.front.iter().map(|&index| (area(index), index)).collect();
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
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
        let rect = frame.rect(&self.rects[index]);
        match self.text.map(|text| shortened(&text(index), TOOLTIP_EMS)) {
            Some(text) if !text.is_empty() => write_rect(
                out,
                &rect,
                stroke,
                format_args!("{paint}><title>{}</title></rect>", Escaped(&text)),
            ),
            _ => write_rect(out, &rect, stroke, format_args!("{paint}/>")),
        }
    }
}

impl std::fmt::Debug for Picture<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Picture").field("rects", &self.rects.len()).finish_non_exhaustive()
    }
}

/// Width over height, if the window can be drawn to scale.
fn true_aspect(window: &Rect) -> Option<f64> {
    let (half_width, half_height) = half_sides(window);
    let ratio = if half_width == half_height { 1.0 } else { half_width / half_height };
    (1.0 / MOST_OBLONG..=MOST_OBLONG).contains(&ratio).then_some(ratio)
}

fn aspect(window: &Rect) -> f64 {
    true_aspect(window).unwrap_or(STRETCHED_ASPECT)
}
