//! One module for each command.

pub(crate) mod check;
pub(crate) mod color;
pub(crate) mod completions;
pub(crate) mod label;
pub(crate) mod select;

use crate::args::CertifiedOutputArgs;
use crate::input;
use crate::output::Outputs;
use anyhow::Result;
use std::path::Path;

/// Refuses paths that cannot work, before any time is spent.
fn plan_outputs(args: &CertifiedOutputArgs, inputs: &[Option<&Path>]) -> Result<Outputs> {
    input::refuse_two_from_standard_input(inputs)?;
    let others = [&args.files.report, &args.files.svg, &args.certificate].map(Option::as_deref);
    Outputs::plan(Some(args.files.rows()), &others, inputs)
}
