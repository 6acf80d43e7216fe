//! The commands and their flags. Flags that several commands share are in the submodules.

mod constraints;
mod files;
mod label;
mod run;

pub(crate) use constraints::{ConflictArgs, ConstraintArgs};
pub(crate) use files::{BoxArgs, FileArgs, OutputArgs};
pub(crate) use label::LabelArgs;
pub(crate) use run::{ProcessArgs, RunArgs};

use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

/// Flags that parse, but cannot go together.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct UsageError(pub(crate) String);

/// Puts the examples, which are each command's `before_help`, ahead of the usage.
pub(crate) const HELP: &str =
    "{before-help}{about}\n\n{usage-heading} {usage}\n\n{all-args}{after-help}";

const EXAMPLES: &str = "\
Examples:
  rectsolve select boxes.csv -o chosen.csv --svg chosen.svg
  rectsolve color  scenes.geojson -o layers.geojson --time-limit 10
  rectsolve label  towns.geojson --text name --zoom 8 -o labels.geojson --svg map.svg
  rectsolve select boxes.csv -o chosen.csv --certificate proof.json
  rectsolve check  boxes.csv chosen.csv --certificate proof.json";

const SELECT_EXAMPLES: &str = "\
Examples:
  rectsolve select boxes.csv -o chosen.csv --svg chosen.svg
  rectsolve select labels.csv --group town --padding 2 --require pinned --all
  rectsolve select detections.json --by category_id -o kept.json
  rectsolve select calls.tsv --box 'Begin,Low,End,High' --time-limit 10";

const COLOR_EXAMPLES: &str = "\
Examples:
  rectsolve color boxes.csv -o layers.csv --svg layers.svg
  rectsolve color bookings.csv --by day --touching allow --color-column track";

const CHECK_EXAMPLES: &str = "\
Examples:
  rectsolve select boxes.csv --padding 2 -o chosen.csv --certificate proof.json
  rectsolve check  boxes.csv chosen.csv --padding 2 --certificate proof.json";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  source <(rectsolve completions bash)
  rectsolve completions fish > ~/.config/fish/completions/rectsolve.fish";

/// Selects the heaviest set of non-overlapping rectangles, or splits rectangles into the fewest
/// layers, with a proved bound on how far the answer is from the best
#[derive(Debug, Parser)]
#[command(
    name = "rectsolve",
    version,
    propagate_version = true,
    max_term_width = 100,
    help_template = HELP,
    before_help = EXAMPLES,
    after_help = "Exit status: 0 on success, 1 on bad data, 2 on bad usage."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Write the heaviest set of rows whose boxes do not overlap
    #[command(help_template = HELP, before_help = SELECT_EXAMPLES)]
    Select(SelectArgs),
    /// Write every row with a color, so that boxes of one color do not overlap
    #[command(help_template = HELP, before_help = COLOR_EXAMPLES)]
    Color(ColorArgs),
    /// Place labels beside points, so that none covers another or a labeled marker
    #[command(help_template = HELP, before_help = label::LABEL_EXAMPLES)]
    Label(LabelArgs),
    /// Confirm an answer and its bound, without trusting the solver
    #[command(help_template = HELP, before_help = CHECK_EXAMPLES)]
    Check(CheckArgs),
    /// Print a script that completes commands and flags in a shell
    #[command(help_template = HELP, before_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct InputArgs {
    /// A table, GeoJSON or COCO file, perhaps gzipped; - is standard input
    #[arg(value_name = "INPUT", help_heading = None)]
    pub(crate) path: PathBuf,
    #[command(flatten)]
    pub(crate) conflicts: ConflictArgs,
    #[command(flatten)]
    pub(crate) boxes: BoxArgs,
    #[command(flatten)]
    pub(crate) file: FileArgs,
}

#[derive(Debug, Args)]
pub(crate) struct SelectionArgs {
    /// Choose at most one box of each value, across all parts; an empty cell is no group
    #[arg(long, value_name = "COLUMN", help_heading = "Constraints")]
    pub(crate) group: Option<String>,
    #[command(flatten)]
    pub(crate) constraints: ConstraintArgs,
}

#[derive(Debug, Args)]
pub(crate) struct ColorColumnArgs {
    /// The name of the column of colors
    #[arg(long, value_name = "NAME", default_value = "color", value_parser = files::new_name, help_heading = "Output")]
    pub(crate) color_column: String,
}

#[derive(Debug, Args)]
pub(crate) struct CertifiedOutputArgs {
    #[command(flatten)]
    pub(crate) files: OutputArgs,
    /// Write the proof of the bound as JSON, for `rectsolve check`
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(crate) certificate: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct SelectArgs {
    #[command(flatten)]
    pub(crate) output: CertifiedOutputArgs,
    #[command(flatten)]
    pub(crate) selection: SelectionArgs,
    #[command(flatten)]
    pub(crate) input: InputArgs,
    #[command(flatten)]
    pub(crate) run: RunArgs,
}

#[derive(Debug, Args)]
pub(crate) struct ColorArgs {
    #[command(flatten)]
    pub(crate) output: CertifiedOutputArgs,
    #[command(flatten)]
    pub(crate) column: ColorColumnArgs,
    #[command(flatten)]
    pub(crate) input: InputArgs,
    #[command(flatten)]
    pub(crate) run: RunArgs,
}

#[derive(Debug, Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub(crate) input: InputArgs,
    /// The rows that `select` or `color` wrote, with or without --all
    #[arg(help_heading = None)]
    pub(crate) answer: PathBuf,
    /// The certificate that came with the answer; it says which job that was
    #[arg(long, value_name = "FILE", help_heading = None)]
    pub(crate) certificate: PathBuf,
    /// Write the value and the recomputed bound as JSON
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(crate) report: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) selection: SelectionArgs,
    #[command(flatten)]
    pub(crate) column: ColorColumnArgs,
    #[command(flatten)]
    pub(crate) process: ProcessArgs,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_flags_are_consistent() {
        super::Cli::command().debug_assert();
    }
}
