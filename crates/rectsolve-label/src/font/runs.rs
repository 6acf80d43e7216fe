//! The pieces of a line that a shaper can take: one script and one direction each.

use harfrust::Script;
use unicode_bidi::{Level, ParagraphBidiInfo};

/// Nothing before the Hebrew letters runs from right to left.
const FIRST_RIGHT_TO_LEFT: char = '\u{590}';

/// Whether the first letter of `text` that has a direction runs from right to left.
pub(super) fn is_right_to_left(text: &str) -> bool {
    unicode_bidi::get_base_direction(text) == unicode_bidi::Direction::Rtl
}

/// The runs of a line from left to right, each with whether it runs the other way.
pub(super) fn in_visual_order(text: &str, right_to_left: bool) -> Vec<(&str, bool)> {
    if text.is_empty() || (!right_to_left && text.chars().all(|c| c < FIRST_RIGHT_TO_LEFT)) {
        return script_runs(text).map(|run| (run, false)).collect();
    }
    let base = if right_to_left { Level::rtl() } else { Level::ltr() };
    let (levels, ranges) = ParagraphBidiInfo::new(text, Some(base)).visual_runs(0..text.len());
    let mut runs = Vec::new();
    for range in ranges {
        let (first, is_reversed) = (runs.len(), levels[range.start].is_rtl());
        runs.extend(script_runs(&text[range]).map(|run| (run, is_reversed)));
        if is_reversed {
            runs[first..].reverse();
        }
    }
    runs
}

/// Whether characters of `script`, such as digits and accents, take the script around them.
pub(super) fn is_shared(script: Script) -> bool {
    [Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(&script)
}

/// Splits `text` where its script changes, since a shaper takes one script at a time.
fn script_runs(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut scripts = text
            .char_indices()
            .map(|(at, c)| (at, harfrust::unicode::script(c.into())))
            .filter(|(_, script)| !is_shared(*script));
        let first = scripts.next().map(|(_, script)| script);
        let end =
            scripts.find(|(_, script)| Some(*script) != first).map_or(text.len(), |(at, _)| at);
        let run;
        (run, text) = text.split_at(end);
        (!run.is_empty()).then_some(run)
    })
}
