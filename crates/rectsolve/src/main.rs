//! The `rectsolve` command: flags, files, signals and the terminal around a job.

mod args;
mod attachments;
mod commands;
#[cfg(target_os = "linux")]
mod huge_pages;
mod input;
mod interrupt;
mod message;
mod output;
mod process;
mod progress;

use args::{Paths, Request, UsageError};
use std::process::ExitCode;
use std::time::Instant;

const BAD_DATA: u8 = 1;
const BAD_USAGE: u8 = 2;

fn main() -> ExitCode {
    let start = Instant::now();
    let (outcome, paths) = match args::parse() {
        Ok(Request::Solve { call, rows }) => {
            (commands::solve::run(&call, &rows, start), call.paths)
        }
        Ok(Request::Check { call, answer }) => {
            (commands::check::run(&call, &answer, start), call.paths)
        }
        Ok(Request::Completions(shell)) => (commands::completions::run(shell), Paths::default()),
        Err(error) => (Err(error.into()), Paths::default()),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let (text, is_usage) = match error.downcast_ref::<rectsolve_job::Error>() {
        Some(error) => (error.note().worded(&paths), error.is_usage()),
        None => (format!("{error:#}"), error.is::<UsageError>()),
    };
    message::error(text);
    ExitCode::from(if is_usage { BAD_USAGE } else { BAD_DATA })
}
