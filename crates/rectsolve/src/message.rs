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
    let _ = writeln!(anstream::stderr(), "{text}");
}

/// anstream drops the style off a terminal and under `NO_COLOR`.
fn labeled(label: &str, style: Style, text: impl Display) {
    plain(format_args!("{style}{label}:{style:#} {text}"));
}
