//! The sizes of the labels and their markers: measured here, or read from columns.

use crate::Error;
use crate::advice::explained;
use crate::context::Context;
use crate::note::{INPUT, note, setting};
use crate::settings::labels::{DEFAULT_FONT_SIZE, FONT_SIZES, MARKER_SIZES, Pixels};
use crate::words::counted;
use rayon::prelude::*;
use rectsolve_columns::Index;
use rectsolve_label::{Font, Markers, Paragraph, Size};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// A dot a third of an em wide reads as a town, not as a period.
const FONT_SIZES_PER_RADIUS: f64 = 6.0;

/// A space in a font that is not known: in ems, but no more than this share of a label's height.
const SPACE: f64 = 1.0 / 3.0;

/// A length in pixels for each point.
pub(super) struct Lengths {
    /// That of all points, or the median.
    pub(super) usual: f64,
    each: Vec<f64>,
}

impl Lengths {
    pub(super) fn at(&self, position: usize) -> f64 {
        self.each.get(position).copied().unwrap_or(self.usual)
    }
}

pub(super) struct Texts {
    pub(super) sizes: Vec<Size>,
    /// Empty if the sizes were given.
    pub(super) paragraphs: Vec<Paragraph>,
    /// What they were measured in.
    pub(super) font: Option<Font>,
    /// The width of a space in that font.
    space_ems: Option<f64>,
    pub(super) font_sizes: Lengths,
    /// Where they are not all the usual one.
    pub(super) radii: Option<Vec<f64>>,
    /// A number for each text, if repeats matter.
    pub(super) names: Option<Vec<Option<u32>>>,
}

impl Texts {
    pub(super) fn read(
        context: &Context<'_>,
        index: &Index<'_>,
        font_file: Option<&[u8]>,
    ) -> Result<Self, Error> {
        let style = &context.settings.labels;
        let font_sizes = match &style.font_size {
            Pixels::Same(size) => Lengths { usual: *size, each: Vec::new() },
            Pixels::Column(name) => {
                let each = lengths(index, "font_size", name, FONT_SIZES, |_| DEFAULT_FONT_SIZE)?;
                Lengths { usual: median(&each).unwrap_or(DEFAULT_FONT_SIZE), each }
            }
        };
        let radius = |at: usize| font_sizes.at(at) / FONT_SIZES_PER_RADIUS;
        let radii = match &style.marker_size {
            None if font_sizes.each.is_empty() => None,
            None => Some((0..index.len()).map(radius).collect()),
            Some(Pixels::Same(width)) => Some(vec![width / 2.0; index.len()]),
            Some(Pixels::Column(name)) => {
                let widths =
                    lengths(index, "marker_size", name, MARKER_SIZES, |at| 2.0 * radius(at))?;
                Some(widths.iter().map(|width| width / 2.0).collect())
            }
        };
        let texts = match &style.text {
            Some(column) => index.texts(column).map_err(|error| explained(INPUT, error))?,
            None => Vec::new(),
        };
        let names = style.repeat_distance.map(|_| numbered(&texts));
        if let Some(columns) = &style.text_size {
            let [widths, heights] = columns
                .each_ref()
                .map(|name| lengths(index, "text_size", name, 0.0..=f64::MAX, |_| 0.0));
            let sizes = widths?.into_iter().zip(heights?).map(|(w, h)| Size::new(w, h)).collect();
            return Ok(Self {
                sizes,
                paragraphs: Vec::new(),
                font: None,
                space_ems: None,
                font_sizes,
                radii,
                names,
            });
        }

        // All shaping is below this, so that the linker can drop it.
        if !cfg!(feature = "fonts") {
            return Err(Error::usage(note![
                "this build has no fonts; give ",
                setting("text_size")
            ]));
        }
        let font = font(font_file)?;
        let measure = |(at, text): (usize, &str)| match style.wrap {
            Some(width) => font.wrap(text, font_sizes.at(at), width),
            None => font.measure(text, font_sizes.at(at)).into(),
        };
        let paragraphs: Vec<Paragraph> =
            texts.par_iter().map(|it| &**it).enumerate().map(measure).collect();
        warn_of_blanks(context, index, &paragraphs);
        warn_of_estimates(context, index, &paragraphs);
        let sizes = paragraphs.iter().map(|paragraph| paragraph.size).collect();
        let space_ems = Some(font.word_space(1.0));
        Ok(Self { sizes, paragraphs, font: Some(font), space_ems, font_sizes, radii, names })
    }

    pub(super) fn usual_radius(&self) -> f64 {
        self.font_sizes.usual / FONT_SIZES_PER_RADIUS
    }

    /// The width of a space in the label at each position.
    pub(super) fn spaces(&self) -> impl Fn(usize) -> f64 {
        move |at| match self.space_ems {
            Some(ems) => ems * self.font_sizes.at(at),
            None => SPACE * self.font_sizes.at(at).min(self.sizes[at].height),
        }
    }
}

fn font(file: Option<&[u8]>) -> Result<Font, Error> {
    file.map_or_else(|| Ok(Font::default()), |bytes| Font::from_bytes(bytes.to_vec()))
        .map_err(|error| Error::about("font", error.to_string()))
}

/// The numbers in the `column` that the setting `name` names. An empty cell has the `default`.
fn lengths(
    index: &Index<'_>,
    name: &'static str,
    column: &str,
    range: RangeInclusive<f64>,
    default: impl Fn(usize) -> f64,
) -> Result<Vec<f64>, Error> {
    let refuse = |at: usize, cause: String| {
        Error::about(INPUT, note![index.place(at), ": ", setting(name), cause])
    };
    let cells = index.optional_numbers(column).map_err(|error| explained(INPUT, error))?;
    let or_default = |(at, cell): (usize, Option<f64>)| cell.unwrap_or_else(|| default(at));
    let numbers = Vec::from_iter(cells.into_iter().enumerate().map(or_default));
    match numbers.iter().position(|number| !range.contains(number)) {
        Some(at) if numbers[at] < 0.0 => {
            Err(refuse(at, format!(" is {}, which is negative", numbers[at])))
        }
        Some(at) => {
            let (least, most) = range.into_inner();
            Err(refuse(at, format!(" is {}, but must be from {least} to {most}", numbers[at])))
        }
        None => Ok(numbers),
    }
}

fn median(numbers: &[f64]) -> Option<f64> {
    let (mut numbers, middle) = (numbers.to_vec(), numbers.len() / 2);
    (!numbers.is_empty()).then(|| *numbers.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// Texts that differ only in their white space get one number.
fn numbered(texts: &[impl AsRef<str>]) -> Vec<Option<u32>> {
    let mut numbers = HashMap::new();
    let words = texts.iter().map(|text| Vec::from_iter(text.as_ref().split_whitespace()));
    let number = |(words, at): (Vec<_>, u32)| {
        (!words.is_empty()).then(|| *numbers.entry(words).or_insert(at))
    };
    words.zip(0..).map(number).collect()
}

/// Where all markers are drawn, one without text is meant.
fn warn_of_blanks(context: &Context<'_>, index: &Index<'_>, paragraphs: &[Paragraph]) {
    let is_blank = |&at: &usize| paragraphs[at].lines.iter().all(|line| line.text.is_empty());
    let mut blank = (0..paragraphs.len()).filter(is_blank);
    let Some(first) = blank.next() else { return };
    let count = 1 + blank.count();
    if context.settings.labels.markers != Markers::All || count == paragraphs.len() {
        let count = counted(count, "point", "points");
        context.warn(
            INPUT,
            note![format!("there is no text for {count}, first in "), index.place(first)],
        );
    }
}

fn warn_of_estimates(context: &Context<'_>, index: &Index<'_>, paragraphs: &[Paragraph]) {
    let is_estimated = |&at: &usize| paragraphs[at].lines.iter().any(|line| line.estimated);
    let mut estimated = (0..paragraphs.len()).filter(is_estimated);
    let Some(first) = estimated.next() else { return };
    let count = counted(1 + estimated.count(), "text", "texts");
    let warning = note![
        format!("the font lacks characters of {count}, first in "),
        index.place(first),
        "; their widths are estimates unless ",
        setting("font"),
        " names one that has them",
    ];
    context.warn(INPUT, warning);
}
