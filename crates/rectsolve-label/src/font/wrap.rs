//! Text on several lines.

use super::line::{Font, Line};
use super::runs::is_right_to_left;
use crate::Size;
use unicode_linebreak::{BreakOpportunity, linebreaks};

const SOFT_HYPHEN: char = '\u{ad}';

/// Measured lines of text, whose boxes stand one below the other. Lengths are in pixels.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Paragraph {
    /// From the top down. A blank line between two others has a height, but no width.
    pub lines: Vec<Line>,
    /// The box around them all. Zero if the text is blank.
    pub size: Size,
}

impl From<Line> for Paragraph {
    fn from(line: Line) -> Self {
        Self { size: line.size, lines: vec![line] }
    }
}

impl Font {
    /// Measures `text` with its own line breaks, and breaks it further wherever Unicode allows, so
    /// that no box is wider than `width`. A word that is wider by itself stays whole.
    ///
    /// ```
    /// let text = rectsolve_label::Font::default().wrap("La Chaux-de-Fonds\nNE", 12.0, 90.0);
    /// assert!(text.lines.iter().map(|line| &line.text).eq(["La Chaux-de-", "Fonds", "NE"]));
    /// ```
    pub fn wrap(&self, text: &str, font_size: f64, width: f64) -> Paragraph {
        let text = text.trim();
        let breaks = Vec::from_iter(linebreaks(text));
        let (mut lines, mut start) = (Vec::new(), 0);
        for mut ends in breaks.split_inclusive(|&(_, kind)| kind == BreakOpportunity::Mandatory) {
            // The lines of one paragraph share its direction, whatever each starts with.
            let right_to_left = is_right_to_left(&text[start..ends[ends.len() - 1].0]);
            while !ends.is_empty() {
                let set = |count: usize| {
                    let piece = &text[start..ends[count - 1].0];
                    match piece.strip_suffix(SOFT_HYPHEN).filter(|_| count < ends.len()) {
                        Some(stem) => {
                            self.measure_directed(&format!("{stem}-"), font_size, right_to_left)
                        }
                        None => self.measure_directed(piece, font_size, right_to_left),
                    }
                };
                let count = most_that_fit(ends.len(), |count| set(count).size.width <= width);
                lines.push(set(count));
                (start, ends) = (ends[count - 1].0, &ends[count..]);
            }
        }
        let widest = lines.iter().map(|line| line.size.width).fold(0.0, f64::max);
        if widest == 0.0 {
            return self.measure(text, font_size).into();
        }
        let blank = self.measure("x", font_size).size.height;
        lines.iter_mut().filter(|it| it.size.height == 0.0).for_each(|it| it.size.height = blank);
        Paragraph { size: Size::new(widest, lines.iter().map(|it| it.size.height).sum()), lines }
    }

    /// The width of the space between two words.
    pub fn word_space(&self, font_size: f64) -> f64 {
        (self.measure("x x", font_size).advance - 2.0 * self.measure("x", font_size).advance)
            .max(0.0)
    }
}

/// The greatest count up to `all` that `fits`, or 1. Doubling and then halving keeps the time near
/// linear in the text, however long its lines are.
fn most_that_fit(all: usize, fits: impl Fn(usize) -> bool) -> usize {
    let (mut count, mut step) = (1, 1);
    while count + step <= all && fits(count + step) {
        (count, step) = (count + step, 2 * step);
    }
    while step > 1 {
        step /= 2;
        if count + step <= all && fits(count + step) {
            count += step;
        }
    }
    count
}
