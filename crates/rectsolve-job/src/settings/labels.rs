//! Settings that say what labels look like, and where they may stand.

use super::given::{Expected, Given};
use super::setting::{Entry, Form, Setting, Topic, noted, put};
use crate::Task;
use rectsolve_label::{Mercator, Positions};
use std::ops::RangeInclusive;

/// In pixels. A size outside this range is a slip, such as one in the map's own units.
const FONT_SIZES: RangeInclusive<f64> = 0.01..=10_000.0;
const POSITIONS: [&str; 2] = ["4", "8"];

#[derive(Clone, Debug)]
pub(crate) struct Labels {
    pub(crate) text: String,
    pub(crate) zoom: Option<Mercator>,
    pub(crate) font_size: f64,
    pub(crate) positions: Positions,
}

impl Default for Labels {
    fn default() -> Self {
        Self { text: String::new(), zoom: None, font_size: 12.0, positions: Positions::Four }
    }
}

const fn label(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Labels, help).of(&[Task::Label])
}

pub(super) const ENTRIES: &[Entry<Labels>] = &[
    (label("text", Form::Column, "The column of label texts").is_required(), |it, given| {
        put(&mut it.text, given.name())
    }),
    (
        label(
            "zoom",
            Form::Value("Z"),
            "Project degrees to Web Mercator pixels at this zoom level, from 0 to 30",
        ),
        |it, given| put(&mut it.zoom, zoom(given).map(Some)),
    ),
    (
        label("font_size", Form::Value("PX"), "The size of the text").by_default("12"),
        |it, given| put(&mut it.font_size, font_size(given)),
    ),
    (
        label(
            "font",
            Form::Data,
            "A TrueType or OpenType font [default: DejaVu Sans, which is built in]",
        ),
        noted,
    ),
    (
        label(
            "positions",
            Form::Word("COUNT", &POSITIONS),
            "Try the four corners of each marker, or its sides too",
        )
        .by_default("4"),
        |it, given| {
            put(&mut it.positions, given.word(&POSITIONS, [Positions::Four, Positions::Eight]))
        },
    ),
];

fn zoom(given: &Given) -> Result<Mercator, Expected> {
    Mercator::new(given.number().ok_or("expected a number")?).map_err(|error| error.to_string())
}

fn font_size(given: &Given) -> Result<f64, Expected> {
    given.number().filter(|size| FONT_SIZES.contains(size)).ok_or_else(|| {
        format!("expected a number from {} to {}", FONT_SIZES.start(), FONT_SIZES.end())
    })
}
