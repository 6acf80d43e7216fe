//! What a picture of boxes or intervals is about.

use crate::frame::YAxis;
use crate::text::shortened;
use crate::ticks::Scale;
use rectsolve_geom::Rect;

pub(crate) const CHOSEN_FILL: &str = "#a9d3f2";
pub(crate) const CHOSEN_STROKE: &str = "#0b5c99";
pub(crate) const REJECTED: &str = "#c9cfd6";
/// Dark enough to stand out in gray, too.
pub(crate) const MOVED_FILL: &str = "#ffb054";
pub(crate) const MOVED_STROKE: &str = "#8a2c0d";

/// The most ems of a user's text in a tooltip.
const TOOLTIP_EMS: f64 = 60.0;

#[derive(Clone, Copy, Default)]
pub(crate) struct Subject<'a> {
    pub rects: &'a [Rect],
    pub y_axis: YAxis,
    /// For x and for y.
    pub scales: [Scale; 2],
    pub parts: Option<&'a [u32]>,
    pub part_name: Option<&'a dyn Fn(u32) -> String>,
    pub obstacles: &'a [Rect],
    /// For each obstacle, or empty if all are in every part.
    pub obstacle_parts: &'a [Option<u32>],
    /// Each of these three has an entry for each box.
    pub layers: Option<&'a [u32]>,
    pub moved: Option<&'a [bool]>,
    pub windows: Option<&'a [Rect]>,
    pub text: Option<&'a dyn Fn(usize) -> String>,
}

/// What a job made of each box.
#[derive(Clone, Copy)]
pub(crate) enum Verdicts<'a> {
    Chosen(&'a [bool]),
    Colors(&'a [u32]),
}

impl Subject<'_> {
    /// Empty if the box has none.
    pub(crate) fn text_of(&self, index: usize) -> String {
        self.text.map(|text| shortened(&text(index), TOOLTIP_EMS)).unwrap_or_default()
    }

    pub(crate) fn has_moved(&self, index: usize) -> bool {
        self.moved.is_some_and(|moved| moved[index])
    }

    /// A box's color, or a chosen one's layer.
    pub(crate) fn lane(&self, verdicts: Verdicts<'_>, index: usize) -> Option<u32> {
        match verdicts {
            Verdicts::Colors(colors) => Some(colors[index]),
            Verdicts::Chosen(is_chosen) => Some(self.layers?[index]).filter(|_| is_chosen[index]),
        }
    }

    pub(crate) fn obstacles_in(&self, part: u32) -> impl Iterator<Item = &Rect> {
        let is_in = move |at| {
            self.obstacle_parts
                .get(at)
                .is_none_or(|it: &Option<u32>| it.is_none_or(|it| it == part))
        };
        self.obstacles.iter().enumerate().filter(move |(at, _)| is_in(*at)).map(|(_, rect)| rect)
    }

    pub(crate) fn name_of(&self, part: u32) -> String {
        self.part_name.map(|name| name(part)).unwrap_or_default()
    }
}

impl Verdicts<'_> {
    /// Whether a box is chosen or colored, and not rejected.
    pub(crate) fn in_front(&self, index: usize) -> bool {
        match self {
            Self::Chosen(is_chosen) => is_chosen[index],
            Self::Colors(_) => true,
        }
    }
}
