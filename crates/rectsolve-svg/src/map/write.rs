//! Lays the sheets of a map out on a page.

use super::ground::{self, GRID_NAME_HEIGHT, GRID_NAME_SIZE};
use super::parts::{Map, Mark, Sheet};
use super::view::{self, Drawn};
use super::{axes, caption, lettering};
use crate::frame::Frame;
use crate::page::Page;
use crate::page::ensure;
use crate::panel::{MOST_BOXES, MOST_PANELS};
use crate::text::ems;
use base64::prelude::{BASE64_STANDARD, Engine};
use rectsolve_geom::Rect;
use std::io::{self, Write};

/// Sheets go side by side up to this width.
const ROW_WIDTH: f64 = 2000.0;

impl Map<'_> {
    /// Draws `sheets`.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if a point or a box is invalid, or the
    /// map's size overflows.
    pub fn write(&self, out: impl Write, sheets: &[Sheet<'_>]) -> io::Result<()> {
        let Some(([x, y], frame)) = self.axes.zip(self.frame) else {
            return self.write_page(out, sheets);
        };
        let (meridians, parallels) = (x.lines(frame.x1, frame.x2), y.lines(frame.y1, frame.y2));
        Map { meridians: &meridians, parallels: &parallels, ..*self }.write_page(out, sheets)
    }

    fn write_page(&self, out: impl Write, sheets: &[Sheet<'_>]) -> io::Result<()> {
        let marks = sheets.iter().flat_map(|sheet| &sheet.marks);
        let mut rects =
            marks.flat_map(Mark::rects).chain(self.obstacles.iter().copied()).chain(self.frame);
        ensure(rects.all(|rect| rect.validate(0).is_ok()), "a box is inverted or not finite")?;
        let shown = &sheets[..sheets.len().min(MOST_PANELS)];
        let budget = MOST_BOXES / shown.len().max(1);
        let window = view::window(self, shown, budget);
        let (width, height) = (window.x2 - window.x1, window.y2 - window.y1);
        ensure((width + height) * 1e4 < f64::MAX, "the map is too large")?;
        let drawn = shown.iter().map(|sheet| view::choose(self, sheet, &window, budget));
        let drawn = drawn.collect::<io::Result<Vec<Drawn<'_>>>>()?;
        let major = view::least_major_weight(&drawn);

        let parallels =
            self.parallels.iter().filter(|line| (window.y1..window.y2).contains(&line.at));
        let left =
            parallels.map(|line| (ems(&line.name) + 0.8) * GRID_NAME_SIZE).fold(0.0, f64::max);
        let bottom = if self.meridians.is_empty() { 0.0 } else { GRID_NAME_HEIGHT };
        let [below, beside] = self.axes.map_or([0.0; 2], |axes| axes.map(|axis| axis.room()));
        let (left, bottom) = (left + beside, bottom + below);
        let (headline, notes) = caption::lines(self, sheets, &drawn);
        let page = Page {
            cell_width: width + left,
            cell_height: height + bottom,
            columns: ((ROW_WIDTH / (width + left)) as usize).clamp(1, shown.len().max(1)),
            titles: shown.iter().map(|sheet| sheet.title.clone()).collect(),
            headline,
            notes,
            keys: caption::keys(self, &drawn, major),
        };
        page.write(out, |out, index, cell| {
            if let (0, Some(bytes)) = (index, self.font_file) {
                // With a range of weights, a browser sets a variable font to the regular one.
                writeln!(
                    out,
                    "<style>@font-face{{font-family:embedded;font-weight:1 1000;src:url(data:font/sfnt;base64,{})}}</style>",
                    BASE64_STANDARD.encode(bytes)
                )?;
            }
            let area = Rect::new(cell.x1 + left, cell.y1, cell.x2, cell.y2 - bottom);
            let frame = Frame { window, area, y_axis: self.y_axis };
            self.axes.iter().try_for_each(|both| axes::draw_titles(out, both, &cell, &area))?;
            ground::draw(out, self, &frame, &drawn[index].dots)?;
            lettering::draw(out, self, &frame, &drawn[index], major)
        })
    }
}
