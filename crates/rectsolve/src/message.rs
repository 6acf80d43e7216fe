//! Lines for the user, on standard error. If that is closed, there is nobody to tell.

use clap::builder::styling::{AnsiColor, Style};
use std::fmt::Display;
use std::io::Write;

pub(crate) fn error(text: impl Display) {
    labeled("error", AnsiColor::Red.on_default().bold(), text);
}

pub(crate) fn warning(text: impl Display) {
    labeled("warning", AnsiColor::Yellow.on_default().bold(), text);
}

pub(crate) fn plain(text: impl Display) {
    let _ = writeln!(anstream::stderr(), "{}", escaped(text));
}

/// anstream drops the style off a terminal and under `NO_COLOR`.
fn labeled(label: &str, style: Style, text: impl Display) {
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", escaped(text));
}

/// A file's name, or a library's words about its content, could drive the terminal.
fn escaped(text: impl Display) -> String {
    let mut escaped = String::new();
    for c in text.to_string().chars() {
        if c.is_control() && c != '\n' { escaped.extend(c.escape_debug()) } else { escaped.push(c) }
    }
    escaped
}
