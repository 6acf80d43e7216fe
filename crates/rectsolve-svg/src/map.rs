//! A finished map of markers and text.

use crate::caption::{counted, weight_and_bound};
use crate::ensure;
use crate::frame::{Frame, YAxis, detail, grown, hull, meet, thin};
use crate::page::{INK, Key, MUTED, OBSTACLE, Page, write_border, write_obstacles};
use crate::panel::{MOST_BOXES, MOST_PANELS};
use crate::text::{Escaped, Px, ems};
use base64::prelude::{BASE64_STANDARD, Engine};
use rectsolve_geom::{Point, Rect};
use static_aabb2d_index::StaticAABB2DIndexBuilder;
use std::io::{self, Write};

const PAPER: &str = "#fbf9f4";
const GRID: &str = "#d5dfe6";
const MAJOR: &str = "#c0392b";
const MINOR: &str = "#47525e";
const UNLABELED: &str = "#c4bfb3";

/// The share of labels that stand out, by weight.
const MAJOR_SHARE: usize = 10;

/// Between the outermost label and the border.
const INSET: f64 = 14.0;

/// The names of grid lines stand outside the border, where they cannot meet a label.
const GRID_NAME_SIZE: f64 = 10.0;
const GRID_NAME_HEIGHT: f64 = 16.0;

/// Sheets go side by side up to this width.
const ROW_WIDTH: f64 = 2000.0;

/// The text of a label, and where it goes. Lengths are in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lettering<'a> {
    /// One line of text.
    pub text: &'a str,
    /// The box that is kept for the text.
    pub rect: Rect,
    /// From the left of the box to the start of the text.
    pub indent: f64,
    /// From the top of the box, as drawn, down to the baseline.
    pub baseline: f64,
    /// The length of the text. A viewer that lacks the font fits its own to this.
    pub advance: f64,
}

/// A point of a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark<'a> {
    /// Where it is, in pixels.
    pub point: Point,
    /// The heaviest tenth of the labeled points stand out.
    pub weight: f64,
    /// Its label. A point without one is a faint dot, unless a label covers it.
    pub label: Option<Lettering<'a>>,
}

/// Points that are drawn together. A map's sheets stand side by side and show the same area.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet<'a> {
    /// Goes above the sheet, unless it is empty.
    pub title: String,
    /// The points.
    pub marks: Vec<Mark<'a>>,
}

/// A meridian or a parallel.
#[derive(Clone, Debug, PartialEq)]
pub struct GridLine {
    /// The x of a meridian, or the y of a parallel, in pixels.
    pub at: f64,
    /// What the margin calls it.
    pub name: String,
}

/// How to draw labeled points, at one pixel to the unit.
///
/// Writing takes O(n log n) time. Past 50,000 labels the map shows its middle, past 50,000 other
/// points a sample, and past 36 sheets the first ones. The caption says what was left out.
#[derive(Clone, Copy, Debug)]
pub struct Map<'a> {
    font_size: f64,
    marker_radius: f64,
    font_family: &'a str,
    font_file: Option<&'a [u8]>,
    y_axis: YAxis,
    obstacles: &'a [Rect],
    meridians: &'a [GridLine],
    parallels: &'a [GridLine],
    weight_and_bound: Option<(f64, f64)>,
    title: &'a str,
}

/// What is drawn of a sheet.
struct Drawn<'a> {
    labels: Vec<(&'a Mark<'a>, Lettering<'a>)>,
    dots: Vec<Point>,
}

impl<'a> Map<'a> {
    /// A map with y down, whose labels were measured in this font and kept clear of such markers.
    pub fn new(font_family: &'a str, font_size: f64, marker_radius: f64) -> Self {
        Self {
            font_size,
            marker_radius,
            font_family,
            font_file: None,
            y_axis: YAxis::Down,
            obstacles: &[],
            meridians: &[],
            parallels: &[],
            weight_and_bound: None,
            title: "",
        }
    }

    /// Embeds a TrueType or OpenType file, so that a browser needs no installed font.
    #[must_use]
    pub fn with_font_file(self, bytes: &'a [u8]) -> Self {
        Self { font_file: Some(bytes), ..self }
    }

    /// Sets which way y grows.
    #[must_use]
    pub fn with_y_axis(self, y_axis: YAxis) -> Self {
        Self { y_axis, ..self }
    }

    /// Shows `obstacles` on every sheet, as far as they reach into it.
    #[must_use]
    pub fn with_obstacles(self, obstacles: &'a [Rect]) -> Self {
        Self { obstacles, ..self }
    }

    /// Draws those of the grid lines that cross the map.
    #[must_use]
    pub fn with_graticule(self, meridians: &'a [GridLine], parallels: &'a [GridLine]) -> Self {
        Self { meridians, parallels, ..self }
    }

    /// Opens the caption with the number of labels, their weight, its bound and the gap.
    #[must_use]
    pub fn with_weight(self, weight: f64, upper_bound: f64) -> Self {
        Self { weight_and_bound: Some((weight, upper_bound)), ..self }
    }

    /// Adds a line to the caption, such as the source of the data.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Draws `sheets`.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if a point or a box is invalid, or the
    /// map's size overflows.
    pub fn write(&self, out: impl Write, sheets: &[Sheet<'_>]) -> io::Result<()> {
        let marks = || sheets.iter().flat_map(|sheet| &sheet.marks);
        let mut rects = marks().flat_map(rects_of).chain(self.obstacles.iter().copied());
        ensure(rects.all(|rect| rect.validate(0).is_ok()), "a box is inverted or not finite")?;
        let shown = &sheets[..sheets.len().min(MOST_PANELS)];
        let budget = MOST_BOXES / shown.len().max(1);
        let window = self.window(shown, budget);
        let (width, height) = (window.x2 - window.x1, window.y2 - window.y1);
        ensure((width + height) * 1e4 < f64::MAX, "the map is too large")?;
        let drawn = shown.iter().map(|sheet| self.choose(sheet, &window, budget));
        let drawn = drawn.collect::<io::Result<Vec<Drawn<'_>>>>()?;
        let major = least_major_weight(&drawn);

        let parallels =
            self.parallels.iter().filter(|line| (window.y1..window.y2).contains(&line.at));
        let left =
            parallels.map(|line| (ems(&line.name) + 0.8) * GRID_NAME_SIZE).fold(0.0, f64::max);
        let bottom = if self.meridians.is_empty() { 0.0 } else { GRID_NAME_HEIGHT };
        let (headline, notes) = self.caption(sheets, &drawn);
        let page = Page {
            cell_width: width + left,
            cell_height: height + bottom,
            columns: ((ROW_WIDTH / (width + left)) as usize).clamp(1, shown.len().max(1)),
            titles: shown.iter().map(|sheet| sheet.title.clone()).collect(),
            headline,
            notes,
            keys: self.keys(&drawn, major),
        };
        page.write(out, |out, index, cell| {
            if let (0, Some(bytes)) = (index, self.font_file) {
                writeln!(
                    out,
                    "<style>@font-face{{font-family:embedded;src:url(data:font/sfnt;base64,{})}}</style>",
                    BASE64_STANDARD.encode(bytes)
                )?;
            }
            let area = Rect::new(cell.x1 + left, cell.y1, cell.x2, cell.y2 - bottom);
            let frame = Frame { window, area, y_axis: self.y_axis };
            self.draw_ground(out, &frame, &drawn[index].dots)?;
            self.draw_labels(out, &frame, &drawn[index], major)
        })
    }

    fn window(&self, sheets: &[Sheet<'_>], budget: usize) -> Rect {
        let marks = sheets.iter().flat_map(|sheet| &sheet.marks);
        let whole = hull(marks.flat_map(rects_of)).unwrap_or(Rect::new(0.0, 0.0, 0.0, 0.0));
        let boxes = |sheet: &Sheet<'_>| -> Vec<Rect> {
            sheet.marks.iter().filter_map(|mark| Some(mark.label?.rect)).collect()
        };
        let fullest = sheets.iter().map(boxes).max_by_key(Vec::len).unwrap_or_default();
        let window =
            if fullest.len() > budget { detail(&fullest, budget - 1, &whole) } else { whole };
        grown(&window, INSET + self.marker_radius)
    }

    fn choose<'s>(
        &self,
        sheet: &'s Sheet<'s>,
        window: &Rect,
        budget: usize,
    ) -> io::Result<Drawn<'s>> {
        let inside =
            |mark: &&Mark<'_>| rects_of(mark).all(|rect| hull([rect, *window]) == Some(*window));
        let marks = || sheet.marks.iter().filter(inside);
        let mut labels: Vec<_> = marks().filter_map(|mark| Some((mark, mark.label?))).collect();
        thin(&mut labels, budget);
        let mut index = StaticAABB2DIndexBuilder::new(labels.len());
        for (_, label) in &labels {
            let Rect { x1, y1, x2, y2 } = grown(&label.rect, self.marker_radius / 2.0);
            index.add(x1, y1, x2, y2);
        }
        let index = index.build().map_err(io::Error::other)?;
        let in_the_open = |&Point { x, y }: &Point| index.query_iter(x, y, x, y).next().is_none();
        let unlabeled = marks().filter(|mark| mark.label.is_none());
        let mut dots = unlabeled.map(|mark| mark.point).filter(in_the_open).collect();
        thin(&mut dots, budget);
        Ok(Drawn { labels, dots })
    }

    fn caption(&self, sheets: &[Sheet<'_>], drawn: &[Drawn<'_>]) -> (String, Vec<String>) {
        let marks = || sheets.iter().flat_map(|sheet| &sheet.marks);
        let labeled = marks().filter(|mark| mark.label.is_some()).count();
        let mut lines = Vec::from_iter(self.weight_and_bound.map(|(weight, bound)| {
            let points = counted(marks().count(), "point", "points");
            format!("{labeled} of {points} labeled: {}", weight_and_bound(weight, bound))
        }));
        lines.extend((!self.title.is_empty()).then(|| self.title.to_owned()));
        if drawn.len() < sheets.len() {
            lines.push(format!("Showing the first {} of {} parts.", drawn.len(), sheets.len()));
        }
        let left_out = labeled - drawn.iter().map(|sheet| sheet.labels.len()).sum::<usize>();
        if left_out > 0 {
            lines.push(format!("Left out: {}.", counted(left_out, "label", "labels")));
        }
        if drawn.iter().any(|sheet| sheet.dots.len() == MOST_BOXES / drawn.len()) {
            lines.push("Showing a sample of the points that have no label.".into());
        }
        let mut lines = lines.into_iter();
        (lines.next().unwrap_or_default(), lines.collect())
    }

    fn keys(&self, drawn: &[Drawn<'_>], major: Option<f64>) -> Vec<Key> {
        let keys = [
            (major.is_some(), MAJOR, "among the heaviest"),
            (true, MINOR, "labeled"),
            (drawn.iter().any(|sheet| !sheet.dots.is_empty()), UNLABELED, "not labeled"),
            (!self.obstacles.is_empty(), OBSTACLE, "obstacle"),
        ];
        let key = |(_, color, meaning): (bool, &str, &str)| Key {
            color: color.into(),
            round: color != OBSTACLE,
            meaning: meaning.into(),
        };
        keys.into_iter().filter(|(used, ..)| *used).map(key).collect()
    }

    fn draw_ground(&self, out: &mut impl Write, frame: &Frame, dots: &[Point]) -> io::Result<()> {
        write_border(out, &frame.area, PAPER, MUTED)?;
        let Frame { window, area, .. } = frame;
        writeln!(out, "<g class=\"graticule\" font-size=\"{GRID_NAME_SIZE}\" fill=\"{MUTED}\">")?;
        let mut draw_line = |from: Point, to: Point, name_at: Point, anchor: &str, name: &str| {
            let [x1, y1, x2, y2, x, y] = [from.x, from.y, to.x, to.y, name_at.x, name_at.y].map(Px);
            writeln!(
                out,
                "<path d=\"M{x1} {y1}L{x2} {y2}\" stroke=\"{GRID}\" stroke-width=\".7\"/>\
                 <text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{}</text>",
                Escaped(name)
            )
        };
        // Lines near a corner are skipped, since their names would stick out or collide.
        let clear = grown(window, -GRID_NAME_HEIGHT);
        for line in self.meridians.iter().filter(|line| (clear.x1..clear.x2).contains(&line.at)) {
            let x = frame.point(Point { x: line.at, y: window.y1 }).x;
            let [from, to, name_at] =
                [area.y1, area.y2, area.y2 + 1.3 * GRID_NAME_SIZE].map(|y| Point { x, y });
            draw_line(from, to, name_at, "middle", &line.name)?;
        }
        for line in self.parallels.iter().filter(|line| (clear.y1..clear.y2).contains(&line.at)) {
            let y = frame.point(Point { x: window.x1, y: line.at }).y;
            let name_at = Point { x: area.x1 - 0.4 * GRID_NAME_SIZE, y: y + 0.35 * GRID_NAME_SIZE };
            draw_line(
                Point { x: area.x1, y },
                Point { x: area.x2, y },
                name_at,
                "end",
                &line.name,
            )?;
        }
        writeln!(out, "</g>")?;

        let mut obstacles = Vec::from_iter(self.obstacles.iter().filter(|rect| meet(rect, window)));
        if !obstacles.is_empty() {
            thin(&mut obstacles, MOST_BOXES);
            write_obstacles(out, obstacles.into_iter().map(|rect| frame.rect(rect)))?;
        }
        if !dots.is_empty() {
            write!(out, "<path class=\"unlabeled\" d=\"")?;
            for Point { x, y } in dots.iter().map(|&dot| frame.point(dot)) {
                write!(out, "M{} {}h.01", Px(x), Px(y))?;
            }
            let size = Px(1.2 * self.marker_radius);
            writeln!(
                out,
                "\" stroke=\"{UNLABELED}\" stroke-width=\"{size}\" stroke-linecap=\"round\"/>"
            )?;
        }
        Ok(())
    }

    fn draw_labels(
        &self,
        out: &mut impl Write,
        frame: &Frame,
        drawn: &Drawn<'_>,
        major: Option<f64>,
    ) -> io::Result<()> {
        let paint = |mark: &Mark<'_>, color: &str| match major {
            Some(least) if mark.weight >= least => format!(" fill=\"{color}\""),
            _ => String::new(),
        };
        writeln!(out, "<g class=\"markers\" fill=\"{MINOR}\">")?;
        for (mark, _) in &drawn.labels {
            let Point { x, y } = frame.point(mark.point);
            let [x, y, r] = [x, y, self.marker_radius].map(Px);
            writeln!(out, "<circle cx=\"{x}\" cy=\"{y}\" r=\"{r}\"{}/>", paint(mark, MAJOR))?;
        }
        // The name goes into a CSS string, which these characters could end.
        let family = self.font_family.replace(|c: char| c.is_control() || "'\\".contains(c), "");
        writeln!(
            out,
            "</g>\n<g class=\"labels\" font-family=\"{}'{}', Verdana, sans-serif\" font-size=\"{}\" \
             fill=\"{}\" text-rendering=\"geometricPrecision\">",
            if self.font_file.is_some() { "embedded, " } else { "" },
            Escaped(&family),
            self.font_size,
            if major.is_some() { MINOR } else { INK },
        )?;
        for (mark, label) in &drawn.labels {
            let rect = frame.rect(&label.rect);
            let [x, y, length] =
                [rect.x1 + label.indent, rect.y1 + label.baseline, label.advance].map(Px);
            writeln!(
                out,
                "<text x=\"{x}\" y=\"{y}\" textLength=\"{length}\" lengthAdjust=\"spacingAndGlyphs\"{}>{}</text>",
                paint(mark, "#000"),
                Escaped(label.text)
            )?;
        }
        writeln!(out, "</g>")
    }
}

/// The point, and its label's box if it has one.
fn rects_of(mark: &Mark<'_>) -> impl Iterator<Item = Rect> + use<> {
    let Point { x, y } = mark.point;
    [Some(Rect::new(x, y, x, y)), mark.label.map(|label| label.rect)].into_iter().flatten()
}

/// The weight from which a label stands out, unless ties or a small map leave none that do.
fn least_major_weight(drawn: &[Drawn<'_>]) -> Option<f64> {
    let labels = drawn.iter().flat_map(|sheet| &sheet.labels);
    let mut weights: Vec<f64> = labels.map(|(mark, _)| mark.weight).collect();
    weights.sort_unstable_by(|a, b| b.total_cmp(a));
    let (major, minor) = weights.split_at(weights.len() / MAJOR_SHARE);
    major.iter().rev().copied().find(|&weight| weight > minor[0])
}
