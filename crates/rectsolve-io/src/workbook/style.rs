//! What an answer keeps of a cell's look: its number format, emphasis and colors.

use super::typed::Typed;
use calamine::{Color, Style};
use rust_xlsxwriter::Format;
use std::ops::RangeInclusive;

/// Number formats below this are Excel's own, and follow the reader's locale.
const FIRST_CUSTOM_FORMAT: u8 = 164;
/// Those that every locale has. Apple Numbers gives the other numbers to formats of its own.
const STANDARD_FORMATS: [RangeInclusive<u8>; 2] = [0..=22, 37..=49];
/// The code that calamine gives a format which the workbook does not spell out.
const NO_CODE: &str = "General";

#[derive(Clone, Debug, Default)]
pub(super) struct Look {
    /// Excel's number for the number format, or else its code.
    built_in: Option<u8>,
    code: String,
    bold: bool,
    italic: bool,
    color: Option<u32>,
    fill: Option<u32>,
}

impl Look {
    pub(super) fn of(style: &Style) -> Self {
        let (font, numbers) = (style.font.as_ref(), style.number_format.as_ref());
        let id = numbers.and_then(|it| u8::try_from(it.format_id?).ok());
        let rgb = |color: Color| color.to_argb() & 0xff_ffff;
        let code = numbers.map(|it| it.format_code.clone()).unwrap_or_default();
        let is_built_in = |id: &u8| {
            STANDARD_FORMATS.iter().any(|it| it.contains(id))
                || (*id < FIRST_CUSTOM_FORMAT && code == NO_CODE)
        };
        Self {
            built_in: id.filter(is_built_in),
            code,
            bold: font.is_some_and(|font| font.is_bold()),
            italic: font.is_some_and(|font| font.is_italic()),
            color: font.and_then(|font| font.color).map(rgb),
            fill: style
                .fill
                .as_ref()
                .filter(|it| it.is_visible())
                .and_then(|it| it.get_color())
                .map(rgb),
        }
    }

    /// Whether a date shows its time, even at midnight.
    pub(super) fn shows_time(&self) -> bool {
        self.code.contains(':')
    }

    /// Whether a time is shown as a length, in `[h]:mm` or in minutes and seconds alone.
    pub(super) fn shows_length(&self) -> bool {
        ["[h", "[m", "[s", "mm:ss"].iter().any(|start| self.code.starts_with(start))
    }

    /// Whether the days, minutes and seconds of a `time` are all shown, as far as it has them.
    pub(super) fn shows_all_of(&self, time: &Typed) -> bool {
        let (Typed::Date(days) | Typed::Elapsed(days)) = *time else { return true };
        let wraps = matches!(time, Typed::Elapsed(1.0..)) && !self.shows_length();
        let has_seconds = (days.fract() * 86_400.0).round() % 60.0 != 0.0;
        !wraps
            && (days.fract() == 0.0 || self.shows_time())
            && (!has_seconds || self.code.contains("ss"))
    }

    /// Whether a cell in this look needs no format.
    pub(super) fn is_plain(&self) -> bool {
        let is_black = self.color.is_none_or(|rgb| rgb == 0);
        self.is_general() && is_black && !self.bold && !self.italic && self.fill.is_none()
    }

    /// The characters that the names of days and months need beyond their numbers.
    pub(super) fn extra_width(&self) -> usize {
        8 * (self.code.matches("dddd").count() + self.code.matches("mmm").count())
    }

    pub(super) fn format(&self) -> Format {
        let format = match self.built_in {
            Some(id) => Format::new().set_num_format_index(id),
            None => Format::new().set_num_format(&self.code),
        };
        let format = self.color.into_iter().fold(format, Format::set_font_color);
        let format = self.fill.into_iter().fold(format, Format::set_background_color);
        let format = if self.bold { format.set_bold() } else { format };
        if self.italic { format.set_italic() } else { format }
    }

    /// Whether a number in this look is shown as a number.
    pub(super) fn is_general(&self) -> bool {
        self.built_in.map_or(self.code.is_empty(), |id| id == 0)
    }
}

/// The number format without which a date or a time would turn into a number.
pub(super) fn default_format(value: &Typed) -> Option<&'static str> {
    match value {
        Typed::Date(days) if days.fract() == 0.0 => Some("yyyy-mm-dd"),
        Typed::Date(_) => Some("yyyy-mm-dd hh:mm:ss"),
        Typed::Elapsed(1.0..) => Some("[h]:mm:ss"),
        Typed::Elapsed(_) => Some("hh:mm:ss"),
        _ => None,
    }
}
