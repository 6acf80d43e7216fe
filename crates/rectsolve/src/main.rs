//! The `rectsolve` command: reads a file, calls a solver, and writes the answer.

mod args;
mod commands;
mod constraints;
#[cfg(target_os = "linux")]
mod huge_pages;
mod input;
mod interrupt;
mod job;
mod message;
mod output;
mod picture;
mod progress;
mod report;

use args::{Cli, Command, UsageError};
use clap::Parser;
use std::process::ExitCode;
use std::time::Instant;

const BAD_DATA: u8 = 1;
const BAD_USAGE: u8 = 2;

fn main() -> ExitCode {
    let start = Instant::now();
    let outcome = match Cli::parse().command {
        Command::Select(args) => commands::select::run(&args, start),
        Command::Color(args) => commands::color::run(&args, start),
        Command::Label(args) => commands::label::run(&args, start),
        Command::Check(args) => commands::check::run(&args, start),
        Command::Completions { shell } => commands::completions::run(shell),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            message::error(&error);
            ExitCode::from(if error.is::<UsageError>() { BAD_USAGE } else { BAD_DATA })
        }
    }
}
