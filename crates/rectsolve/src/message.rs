//! Lines for the user, on standard error. If that is closed, there is nobody to tell.

use clap::builder::styling::{AnsiColor, Style};
use std::fmt::Display;
use std::io::Write;

pub(crate) fn error(error: &anyhow::Error) {
    labeled("error", AnsiColor::Red.on_default().bold(), format_args!("{error:#}"));
}

pub(crate) fn warning(text: impl Display) {
    labeled("warning", AnsiColor::Yellow.on_default().bold(), text);
}

pub(crate) fn plain(text: impl Display) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

/// anstream drops the style off a terminal and under `NO_COLOR`.
fn labeled(label: &str, style: Style, text: impl Display) {
    plain(format_args!("{style}{label}:{style:#} {text}"));
}

/// "1 box" or "2 boxes".
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
