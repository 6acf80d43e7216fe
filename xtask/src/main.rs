//! Developer tasks, run as `cargo xtask TASK`.

mod bench;
mod draw;
mod verify;
mod web;

use clap::{Parser, Subcommand};
use rectsolve_geom::Family;
use std::fmt::Display;
use std::io::{BufWriter, ErrorKind, Write};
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
    /// Measure quality, proved gap, time and memory, beside baselines and other solvers
    Bench(Box<bench::Args>),
    /// One run of a benchmark, in a process of its own
    #[command(hide = true)]
    BenchWorker { task: String },
    /// Check every statement of the paper against the libraries
    Verify(verify::Args),
    /// Write a seeded family to standard output, as CSV
    Generate(Recipe),
    /// Write the top levels of a seeded family's decomposition to standard output, as SVG
    Draw(Recipe),
    /// Build the JavaScript package, and leave its tarball in target/npm
    Npm,
    /// Build the page where anyone can try rectsolve, and serve it on localhost
    Playground(web::Playground),
}

#[derive(clap::Args)]
struct Recipe {
    /// The kind of family
    shape: families::Shape,
    /// About how many rectangles
    count: usize,
    /// The same seed gives the same family
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

impl Recipe {
    fn generate(&self) -> families::Instance {
        self.shape.generate(self.count, self.seed)
    }
}

fn main() -> ExitCode {
    run(Cli::parse().command).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

fn run(command: Command) -> anyhow::Result<ExitCode> {
    match command {
        Command::Bench(args) => bench::run(&args),
        Command::BenchWorker { task } => bench::work(&task).map(|()| ExitCode::SUCCESS),
        Command::Verify(args) => verify::run(&args),
        Command::Generate(recipe) => print(&recipe.generate()),
        Command::Draw(recipe) => print(&draw::Picture::new(&Family::new(recipe.generate().rects)?)),
        Command::Npm => web::npm(),
        Command::Playground(args) => web::playground(&args),
    }
}

fn print(text: &impl Display) -> anyhow::Result<ExitCode> {
    let mut out = BufWriter::new(std::io::stdout().lock());
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}
