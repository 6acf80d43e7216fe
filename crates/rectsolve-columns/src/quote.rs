//! A user's text inside a message.

/// Enough of a cell to recognize it by.
const QUOTED_CHARS: usize = 60;
/// Enough of a wide header to choose from.
const LISTED_COLUMNS: usize = 40;

pub(crate) fn shortened(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// A user's text, short and with no control character that could drive a terminal.
pub fn printable(text: &str) -> String {
    let escape = |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
    shortened(text).chars().map(escape).collect()
}

/// As [`printable`], in quotes.
pub fn quoted(text: &str) -> String {
    format!("'{}'", printable(text))
}

pub(crate) fn listed(columns: &[String], named: bool) -> String {
    if columns.is_empty() {
        return "there are no columns".to_owned();
    }
    if !named {
        return format!("there is no header, so the columns are numbered 1 to {}", columns.len());
    }
    let mut names: Vec<_> = columns.iter().take(LISTED_COLUMNS).map(|name| quoted(name)).collect();
    if columns.len() > LISTED_COLUMNS {
        names.push(format!("and {} more", columns.len() - LISTED_COLUMNS));
    }
    format!("the columns are {}", names.join(", "))
}
