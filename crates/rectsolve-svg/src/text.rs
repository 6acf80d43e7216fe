//! Text and numbers as they go into the file.

use std::fmt::{self, Write};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The mean advance of a narrow character in ems, on the wide side for a sans-serif font.
const COLUMN_EMS: f64 = 0.6;

/// Displays users' text so that it stays text, in content and in attributes.
pub(crate) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => f.write_char(' '),
            // XML 1.0 has no way to write these, not even as a character reference.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(c),
        })
    }
}

/// Displays a length to a hundredth of a pixel, without trailing zeros.
pub(crate) struct Px(pub f64);

impl fmt::Display for Px {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

/// About how wide `text` is, in ems, in whatever font the viewer has.
pub(crate) fn ems(text: &str) -> f64 {
    text.width() as f64 * COLUMN_EMS
}

/// `text`, cut with an ellipsis where it would pass `room` ems.
pub(crate) fn shortened(text: &str, room: f64) -> String {
    // The count also stops an endless run of characters that have no width.
    let most_chars = (4.0 * room / COLUMN_EMS) as usize;
    let mut kept = String::new();
    let mut used = 0.0;
    for (count, c) in text.chars().enumerate() {
        used += c.width().unwrap_or(1) as f64 * COLUMN_EMS;
        if used > room || count >= most_chars {
            kept.pop();
            kept.push('…');
            break;
        }
        kept.push(c);
    }
    kept
}
