//! Flags that say which boxes conflict, and what else a selection must obey.

use super::files::new_name;
use super::run::not_negative;
use clap::{Args, ValueEnum};
use rectsolve_geom::Touching;
use std::path::PathBuf;

#[derive(Debug, Args)]
#[command(next_help_heading = "Constraints")]
pub(crate) struct ConflictArgs {
    /// Whether boxes that only touch are in conflict
    #[arg(long, value_name = "RULE", default_value = "conflict")]
    touching: TouchingName,
    /// Grow every box by D on each side before comparing
    #[arg(long, value_name = "D", default_value = "0", value_parser = not_negative, allow_negative_numbers = true)]
    pub(crate) padding: f64,
    /// Boxes conflict only where these values are equal
    #[arg(long, value_name = "COLUMN[,COLUMN]", value_delimiter = ',')]
    pub(crate) by: Vec<String>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum TouchingName {
    Conflict,
    Allow,
}

impl ConflictArgs {
    pub(crate) fn touching(&self) -> Touching {
        match self.touching {
            TouchingName::Conflict => Touching::Conflict,
            TouchingName::Allow => Touching::Allow,
        }
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Constraints")]
pub(crate) struct ConstraintArgs {
    /// Choose the rows marked 1, true or yes, whatever they weigh
    #[arg(long, value_name = "COLUMN")]
    pub(crate) require: Option<String>,
    /// Keep clear of the boxes in this file, which are not padded
    #[arg(long, value_name = "FILE")]
    pub(crate) obstacles: Option<PathBuf>,
    /// Start from this earlier answer, and give up a row of it only to gain weight
    #[arg(long, value_name = "FILE")]
    pub(crate) prefer: Option<PathBuf>,
    /// Write every row, with `selected` and `blocked_by`
    #[arg(long, help_heading = "Output")]
    pub(crate) all: bool,
    /// Another name for the `selected` column of --all
    #[arg(long, value_name = "NAME", default_value = "selected", hide_default_value = true, value_parser = new_name, help_heading = "Output")]
    pub(crate) selected_column: String,
    /// Another name for the `blocked_by` column of --all
    #[arg(long, value_name = "NAME", default_value = "blocked_by", hide_default_value = true, value_parser = new_name, help_heading = "Output")]
    pub(crate) blocked_by_column: String,
}

impl ConstraintArgs {
    /// The columns that `--all` adds, in order.
    pub(crate) fn all_columns(&self) -> [&str; 2] {
        [&self.selected_column, &self.blocked_by_column]
    }
}
