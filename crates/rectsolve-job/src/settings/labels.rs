//! Settings that say what labels look like, and where they may stand.

use super::given::{Expected, Given};
use super::setting::{Entry, Form, Setting, Topic, put};
use crate::Task;
use rectsolve_label::{Markers, Mercator, Position, Positions, Rect, Side};
use std::ops::RangeInclusive;

/// In pixels. A size outside these ranges is a slip, such as one in the map's own units.
pub(crate) const FONT_SIZES: RangeInclusive<f64> = 0.01..=10_000.0;
pub(crate) const MARKER_SIZES: RangeInclusive<f64> = 0.0..=100_000.0;
const LENGTHS: RangeInclusive<f64> = 0.0..=1e9;

pub(crate) const DEFAULT_FONT_SIZE: f64 = 12.0;
const LAST_ZOOM: f64 = 30.0;
const ZOOM_STEPS: RangeInclusive<f64> = 0.01..=LAST_ZOOM;
const SIDES: [&str; 2] = ["right", "left"];
const MARKERS: [&str; 2] = ["labeled", "all"];

/// A length in pixels, for all points or for each.
#[derive(Clone, Debug)]
pub(crate) enum Pixels {
    Same(f64),
    Column(String),
}

/// The size of text.
impl Default for Pixels {
    fn default() -> Self {
        Self::Same(DEFAULT_FONT_SIZE)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ZoomStep(pub(crate) f64);

impl Default for ZoomStep {
    fn default() -> Self {
        Self(1.0)
    }
}

/// The positions that a label may take.
#[derive(Clone, Debug)]
pub(crate) enum Tried {
    Usual(Positions),
    /// The most wanted first.
    Listed(Vec<Position>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    pub(crate) text: Option<String>,
    pub(crate) text_size: Option<[String; 2]>,
    /// At `zoom`, or at the first of `zooms`.
    pub(crate) map: Option<Mercator>,
    pub(crate) zooms: Option<RangeInclusive<u8>>,
    pub(crate) size: Option<Rect>,
    pub(crate) frame: Option<Rect>,
    pub(crate) font_size: Pixels,
    pub(crate) wrap: Option<f64>,
    pub(crate) word_space: Option<f64>,
    pub(crate) markers: Markers,
    pub(crate) marker_size: Option<Pixels>,
    /// `None` if nothing was said.
    pub(crate) positions: Option<Tried>,
    pub(crate) stack: Option<Side>,
    pub(crate) zoom_step: ZoomStep,
    pub(crate) has_font: bool,
    pub(crate) has_shapes: bool,
    pub(crate) leaders: Option<f64>,
    pub(crate) repeat_distance: Option<f64>,
}

impl Labels {
    /// On a plain map, labels may run together, or be nearer to another marker than to their own.
    /// It has none of the settings for sizes, spacing and what else is drawn.
    pub(crate) fn is_plain(&self) -> bool {
        let lengths = [self.leaders, self.repeat_distance];
        let others = [
            self.text_size.is_some(),
            self.size.is_some(),
            self.zooms.is_some(),
            self.frame.is_some(),
            self.wrap.is_some(),
            self.word_space.is_some(),
            self.marker_size.is_some(),
            self.stack.is_some(),
            self.has_shapes,
            self.markers != Markers::Labeled,
            matches!(self.font_size, Pixels::Column(_)),
            matches!(self.positions, Some(Tried::Listed(_))),
        ];
        !others.contains(&true) && lengths.iter().flatten().all(|&length| length == 0.0)
    }

    /// Whether the points are known to be pixels, or are turned into those.
    pub(crate) fn knows_pixels(&self) -> bool {
        self.map.is_some() || self.size.is_some() || self.text_size.is_some()
    }
}

const fn label(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Labels, help).of(&[Task::Label, Task::Check])
}

const PX: Form = Form::Value("PX");

pub(super) const ENTRIES: &[Entry<Labels>] = &[
    (label("text", Form::Column, "The column of label texts"), |it, given| {
        put(&mut it.text, given.name().map(Some))
    }),
    (
        label(
            "text_size",
            Form::Value("W,H"),
            "The columns of the labels' sizes, if you measured them yourself",
        )
        .excluding(&["font", "wrap"])
        .of_coordinates(),
        |it, given| put(&mut it.text_size, given.names().map(Some)),
    ),
    (
        label(
            "size",
            Form::Value("WxH"),
            "Fit points in data units, with y up, into a plot of this many pixels",
        )
        .excluding(&["zoom"]),
        |it, given| put(&mut it.size, size(given).map(Some)),
    ),
    (
        label(
            "zoom",
            Form::Value("Z"),
            "Project degrees to Web Mercator pixels at this zoom level, from 0 to 30",
        ),
        |it, given| put(&mut it.map, zoom(given).map(Some)),
    ),
    (
        label(
            "zooms",
            Form::Value("A-B"),
            "Give each label a `minzoom` from A to B, from which on it stays",
        )
        .excluding(&["zoom", "size", "frame", "obstacles"]),
        |it, given| {
            let zooms = zooms(given)?;
            it.map = Mercator::new(f64::from(*zooms.start())).ok();
            put(&mut it.zooms, Ok(Some(zooms)))
        },
    ),
    (
        label("zoom_step", Form::Value("S"), "Let `minzoom` be any multiple of S")
            .by_default("1")
            .needing(&["zooms"]),
        |it, given| put(&mut it.zoom_step, within(given, ZOOM_STEPS).map(ZoomStep)),
    ),
    (
        label("frame", Form::Value("X1,Y1,X2,Y2"), "Keep labels inside this box, in pixels"),
        |it, given| put(&mut it.frame, frame(given).map(Some)),
    ),
    (
        label("font_size", Form::NumberOrColumn, "The size of the text, or a column of sizes")
            .by_default("12"),
        |it, given| put(&mut it.font_size, pixels(given, FONT_SIZES)),
    ),
    (
        label(
            "font",
            Form::Data,
            "A TrueType or OpenType font [default: DejaVu Sans, which is built in]",
        ),
        |it, given| put(&mut it.has_font, given.switch()),
    ),
    (
        label("wrap", PX, "Keep the text's line breaks, and wrap lines that are wider than this"),
        |it, given| {
            put(&mut it.wrap, within(given, *FONT_SIZES.start()..=*LENGTHS.end()).map(Some))
        },
    ),
    (
        label(
            "word_space",
            PX,
            "The gap between neighbors on one line [default: a space, but 0 on a plain map]",
        ),
        |it, given| put(&mut it.word_space, within(given, LENGTHS).map(Some)),
    ),
    (
        label(
            "markers",
            Form::Word("WHICH", &MARKERS),
            "Which markers are drawn, and kept clear of text",
        )
        .by_default("labeled"),
        |it, given| put(&mut it.markers, given.word(&MARKERS, [Markers::Labeled, Markers::All])),
    ),
    (
        label(
            "marker_size",
            Form::NumberOrColumn,
            "The width of a marker, or a column of widths [default: a third of the font size]",
        ),
        |it, given| put(&mut it.marker_size, pixels(given, MARKER_SIZES).map(Some)),
    ),
    (
        label(
            "positions",
            Form::Value("4|8|LIST"),
            "Try the four corners of each marker, its sides too, or a list such as inside,center,right",
        )
        .by_default("4"),
        |it, given| put(&mut it.positions, positions(given).map(Some)),
    ),
    (
        label(
            "stack",
            Form::Word("SIDE", &SIDES),
            "Put the labels in one flush column on this side, in their points' order, as for line ends",
        )
        .excluding(&["positions", "zooms", "repeat_distance"]),
        |it, given| put(&mut it.stack, given.word(&SIDES, [Side::Right, Side::Left]).map(Some)),
    ),
    (
        label("leaders", PX, "Let a label stand up to this far off, with a line to its point"),
        |it, given| put(&mut it.leaders, within(given, LENGTHS).map(Some)),
    ),
    (
        label(
            "obstacle_shapes",
            Form::Data,
            "Keep text off these points, lines and areas, in the points' own coordinates",
        ),
        |it, given| put(&mut it.has_shapes, given.switch()),
    ),
    (
        label("repeat_distance", PX, "Keep labeled points with equal text at least this far apart")
            .needing(&["text"]),
        |it, given| put(&mut it.repeat_distance, given.not_negative().map(Some)),
    ),
];

fn positions(given: &Given) -> Result<Tried, Expected> {
    let expected = || {
        let names = Position::ALL.map(Position::name).join(", ");
        format!("expected 4, 8, or a list of different ones of {names}")
    };
    match given.number() {
        Some(4.0) => return Ok(Tried::Usual(Positions::Four)),
        Some(8.0) => return Ok(Tried::Usual(Positions::Eight)),
        _ => {}
    }
    let names = given.any_names().map_err(|_| expected())?;
    let names = names.iter().flat_map(|it| it.split(','));
    let list: Vec<Position> =
        names.map(|it| it.trim().parse()).collect::<Result<_, _>>().map_err(|_| expected())?;
    let repeats = (0..list.len()).any(|at| list[..at].contains(&list[at]));
    if list.is_empty() || repeats { Err(expected()) } else { Ok(Tried::Listed(list)) }
}

fn zoom(given: &Given) -> Result<Mercator, Expected> {
    Mercator::new(given.number().ok_or("expected a number")?).map_err(|error| error.to_string())
}

fn zooms(given: &Given) -> Result<RangeInclusive<u8>, Expected> {
    let is_zoom = |zoom: f64| zoom.fract() == 0.0 && (0.0..=LAST_ZOOM).contains(&zoom);
    match numbers(given, &['-']) {
        Some([first, last]) if is_zoom(first) && is_zoom(last) && first <= last => {
            Ok(first as u8..=last as u8)
        }
        _ => Err(format!(
            "expected two whole zooms from 0 to {LAST_ZOOM}, the lower first, such as 6-11"
        )),
    }
}

fn size(given: &Given) -> Result<Rect, Expected> {
    let [width, height] = numbers(given, &['x', 'X', '×', ','])
        .ok_or("expected a finite width and height in pixels, such as 800x600")?;
    let is_side = |side: f64| side > 0.0 && LENGTHS.contains(&side);
    if is_side(width) && is_side(height) {
        Ok(Rect::new(0.0, 0.0, width, height))
    } else {
        Err(format!(
            "a plot needs an area: both sides must be above 0, and at most {:e}",
            LENGTHS.end()
        ))
    }
}

fn frame(given: &Given) -> Result<Rect, Expected> {
    let [x1, y1, x2, y2] =
        numbers(given, &[',']).ok_or("expected four finite numbers, separated by commas")?;
    if x1 < x2 && y1 < y2 {
        Ok(Rect::new(x1, y1, x2, y2))
    } else {
        Err("the frame has no area: X1 must be below X2, and Y1 below Y2".into())
    }
}

/// `N` finite numbers, as a list or as text with one of the `separators` between them.
fn numbers<const N: usize>(given: &Given, separators: &[char]) -> Option<[f64; N]> {
    let numbers: Option<Vec<f64>> = match given {
        Given::Text(text) => text.split(separators).map(|it| it.trim().parse().ok()).collect(),
        Given::List(list) => list.iter().map(Given::number).collect(),
        _ => None,
    };
    numbers.filter(|numbers| numbers.iter().all(|it| it.is_finite()))?.try_into().ok()
}

fn within(given: &Given, range: RangeInclusive<f64>) -> Result<f64, Expected> {
    let number = given.number().filter(|number| range.contains(number)).map(f64::abs);
    number.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
}

fn pixels(given: &Given, range: RangeInclusive<f64>) -> Result<Pixels, Expected> {
    match given {
        Given::Text(name) if given.number().is_none() => Ok(Pixels::Column(name.clone())),
        number => within(number, range).map(Pixels::Same),
    }
}
