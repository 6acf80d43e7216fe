//! What a picture of boxes or intervals is about.

use crate::frame::YAxis;
use crate::text::shortened;
use crate::ticks::Scale;
use rectsolve_geom::Rect;

pub(crate) const CHOSEN_FILL: &str = "#a9d3f2";
pub(crate) const CHOSEN_STROKE: &str = "#0b5c99";
pub(crate) const REJECTED: &str = "#c9cfd6";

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
