//! Developer tasks, run as `cargo xtask TASK`.

use clap::{Parser, Subcommand};
use std::io::Write;
use std::process::ExitCode;
use xtask::families;

/// Developer tasks for the rectsolve workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a seeded family to standard output, as CSV
    Generate {
        /// The kind of family
        shape: families::Shape,
        /// About how many rectangles
        count: usize,
        /// The same seed gives the same family
        #[arg(long, default_value_t = 0)]
        seed: u64,
    },
}

fn main() -> ExitCode {
    run(Cli::parse().command).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

fn run(command: Command) -> anyhow::Result<ExitCode> {
    match command {
        Command::Generate { shape, count, seed } => {
            let mut out = std::io::BufWriter::new(std::io::stdout().lock());
            write!(out, "{}", shape.generate(count, seed))?;
            out.flush()?;
            Ok(ExitCode::SUCCESS)
        }
    }
}
