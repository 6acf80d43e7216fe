//! Flags that say how hard to work, and with what.

use clap::{Args, ValueEnum, value_parser};
use rectsolve_run::{Algorithm, Effort};
use std::time::Duration;

/// More than any one machine has; a larger number is a slip that would exhaust its memory.
const MAX_THREADS: i64 = 1024;

#[derive(Debug, Args)]
#[command(next_help_heading = "Solving")]
pub(crate) struct RunArgs {
    /// Use this long for the whole process, unless the answer is proved optimal sooner
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) time_limit: Option<Duration>,
    /// A budget of work that gives the same answer on every run; a time limit replaces it
    #[arg(long, default_value = "default")]
    effort: EffortName,
    /// `paper` is Chalermsook and Walczak's algorithm with nothing added
    #[arg(long, default_value = "auto")]
    algorithm: AlgorithmName,
    /// Seed the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    #[command(flatten)]
    pub(crate) process: ProcessArgs,
}

#[derive(Debug, Args)]
pub(crate) struct ProcessArgs {
    /// Use this many threads; without a time limit it never changes the answer [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=MAX_THREADS), help_heading = "Solving")]
    pub(crate) threads: Option<u16>,
    /// Print no progress and no summary; warnings and errors remain
    #[arg(short, long, help_heading = "Output")]
    pub(crate) quiet: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum EffortName {
    Fast,
    Default,
    Thorough,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum AlgorithmName {
    Auto,
    Paper,
}

impl RunArgs {
    pub(crate) fn effort(&self) -> Effort {
        match self.effort {
            EffortName::Fast => Effort::Fast,
            EffortName::Default => Effort::Default,
            EffortName::Thorough => Effort::Thorough,
        }
    }

    pub(crate) fn algorithm(&self) -> Algorithm {
        match self.algorithm {
            AlgorithmName::Auto => Algorithm::Auto,
            AlgorithmName::Paper => Algorithm::Paper,
        }
    }
}

pub(crate) fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text.parse::<f64>().ok().filter(|number| number.is_finite() && *number >= 0.0);
    number.map(f64::abs).ok_or("expected a finite number of at least 0")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    not_negative(text).map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
