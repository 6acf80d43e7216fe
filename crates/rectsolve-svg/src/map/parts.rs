//! What a map is made of. Lengths are in pixels.

use crate::frame::{YAxis, hull};
use crate::ticks::Scale;
use rectsolve_geom::{Point, Rect};

pub(super) const MAJOR: &str = "#c0392b";
pub(super) const MINOR: &str = "#47525e";
pub(super) const UNLABELED: &str = "#c4bfb3";
pub(super) const PLOTTED: &str = "#1f5fa8";
pub(super) const PLOTTED_UNLABELED: &str = "#a3b8cf";
pub(super) const SHAPE: &str = "#6fa3c7";

/// One line of a label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextLine<'a> {
    /// Its text.
    pub text: &'a str,
    /// From the left of the label's box to the left end of the text.
    pub indent: f64,
    /// From the top of the label's box, as drawn, down to the baseline.
    pub baseline: f64,
    /// The length of the text. A viewer that lacks the font fits its own to this.
    pub advance: f64,
    /// Whether it starts at its right end.
    pub right_to_left: bool,
}

/// The text of a label, and where it goes.
#[derive(Clone, Debug, PartialEq)]
pub struct Lettering<'a> {
    /// With none, the box itself is drawn.
    pub lines: Vec<TextLine<'a>>,
    /// The box that is kept for the text.
    pub rect: Rect,
    /// The size of the text.
    pub font_size: f64,
    /// Where a line from the point ends.
    pub leader: Option<Point>,
}

/// A point of a map.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark<'a> {
    /// Where it is.
    pub point: Point,
    /// Of its marker.
    pub radius: f64,
    /// The heaviest tenth of the labeled points stand out.
    pub weight: f64,
    /// Its label.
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

/// A meridian or a parallel, or a line at a round value of a plot's axis.
#[derive(Clone, Debug, PartialEq)]
pub struct GridLine {
    /// The x of an upright line, or the y of a level one.
    pub at: f64,
    /// What the margin calls it.
    pub name: String,
}

/// One axis of a plot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis<'a> {
    /// The values at the frame's least and greatest pixel.
    pub ends: [f64; 2],
    /// What they stand for.
    pub scale: Scale,
    /// Goes along it, unless it is empty.
    pub title: &'a str,
}

/// A point, a line or an area.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outline<'a> {
    /// Polylines, of which one with a single vertex is a point; or the rings of an area.
    pub paths: &'a [Vec<Point>],
    /// Whether what an odd number of them surround is filled.
    pub is_area: bool,
}

/// How to draw labeled points, at one pixel to the unit.
///
/// Writing takes O(n log n) time. Past 50,000 labels the map shows its middle, past 50,000 other
/// points a sample, and past 36 sheets the first ones. The caption says what was left out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Map<'a> {
    /// The font that the labels were measured in.
    pub font_family: &'a str,
    /// A TrueType or OpenType file to embed, so that a browser needs no installed font.
    pub font_file: Option<&'a [u8]>,
    /// The size of most labels' text.
    pub font_size: f64,
    /// Which way y grows.
    pub y_axis: YAxis,
    /// The area to show, in place of one that holds all marks.
    pub frame: Option<Rect>,
    /// Whether it is a scatter plot, in which every point has its marker. On a map a point without
    /// a label is a faint dot, unless a label covers it.
    pub has_all_markers: bool,
    /// Shown on every sheet, as far as they reach into it.
    pub obstacles: &'a [Rect],
    /// Likewise.
    pub shapes: &'a [Outline<'a>],
    /// The lines and areas that marks stand for. The map is large enough to hold them.
    pub features: &'a [Outline<'a>],
    /// The upright grid lines. Those that cross the map are drawn.
    pub meridians: &'a [GridLine],
    /// The level ones.
    pub parallels: &'a [GridLine],
    /// Along x and y of the frame, in place of those lines.
    pub axes: Option<[Axis<'a>; 2]>,
    /// Opens the caption with the number of labels, their weight, its bound and the gap.
    pub weight_and_bound: Option<(f64, f64)>,
    /// A line of the caption, such as the source of the data.
    pub title: &'a str,
}

impl Map<'_> {
    /// The colors of the markers with a label, and of those without.
    pub(super) fn marker_colors(&self) -> (&'static str, &'static str) {
        if self.has_all_markers { (PLOTTED, PLOTTED_UNLABELED) } else { (MINOR, UNLABELED) }
    }
}

impl Outline<'_> {
    pub(super) fn bounds(&self) -> Option<Rect> {
        hull(self.paths.iter().flatten().map(|it| Rect::new(it.x, it.y, it.x, it.y)))
    }
}

impl Mark<'_> {
    /// The marker, and the label's box if there is one.
    pub(super) fn rects(&self) -> impl Iterator<Item = Rect> + use<> {
        let (Point { x, y }, r) = (self.point, self.radius);
        let marker = Rect::new(x - r, y - r, x + r, y + r);
        [Some(marker), self.label.as_ref().map(|label| label.rect)].into_iter().flatten()
    }
}
