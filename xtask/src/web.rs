//! `npm` and `playground`. The crate in `xtask/web` does the work, and is only built for them.

use anyhow::Context;
use std::process::{Command, ExitCode};

#[derive(clap::Args)]
pub(crate) struct Playground {
    /// The port on 127.0.0.1; 0 takes any that is free
    #[arg(long, default_value_t = 8000)]
    port: u16,
    /// Leave the site in target/site, and do not serve it
    #[arg(long, conflicts_with = "port")]
    build_only: bool,
}

pub(crate) fn npm() -> anyhow::Result<ExitCode> {
    hand_over(&["npm"])
}

pub(crate) fn playground(args: &Playground) -> anyhow::Result<ExitCode> {
    match args.build_only {
        true => hand_over(&["site"]),
        false => hand_over(&["serve", &args.port.to_string()]),
    }
}

fn hand_over(args: &[&str]) -> anyhow::Result<ExitCode> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.args(["run", "--package=xtask-web", "--features=tools", "--"]).args(args);
    // In this process's place, so that a signal to it ends the server.
    #[cfg(unix)]
    let status: std::io::Result<std::process::ExitStatus> =
        Err(std::os::unix::process::CommandExt::exec(&mut cargo));
    #[cfg(not(unix))]
    let status = cargo.status();
    let succeeded = status.context("cannot run cargo")?.success();
    Ok(if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
