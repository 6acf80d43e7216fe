//! `rectsolve completions`.

use crate::args;
use crate::output::Outputs;
use anyhow::Result;
use clap_complete::Shell;
use std::path::Path;

pub(crate) fn run(shell: Shell) -> Result<()> {
    // The generator panics if it cannot write, so it gets memory and not the pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut args::command(), "rectsolve", &mut script);
    Outputs::plan(None, &[], &[])?.write(Path::new("-"), |out| out.write_all(&script))
}
