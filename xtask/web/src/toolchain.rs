//! Finds or installs a Rust that has the standard library for WebAssembly.

use crate::files::root;
use anyhow::{Result, bail, ensure};
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";
/// Names a folder whose `bin` has cargo and rustc.
const PREFIX: &str = "RECTSOLVE_RUST_PREFIX";

#[derive(Debug, PartialEq)]
pub(crate) enum Toolchain {
    Current,
    Prefix(PathBuf),
}

impl Toolchain {
    pub(crate) fn find() -> Result<Self> {
        let named = env::var_os(PREFIX).filter(|it| !it.is_empty()).map(std::path::absolute);
        Self::choose(named.transpose()?, Self::has_target, |command| {
            eprintln!("This Rust lacks the target {TARGET}; trying {command:?}");
            command.status().is_ok_and(|status| status.success())
        })
    }

    fn choose(
        named: Option<PathBuf>,
        has_target: impl Fn(&Self) -> bool,
        mut succeeds: impl FnMut(&mut Command) -> bool,
    ) -> Result<Self> {
        if let Some(folder) = named {
            let named = Self::Prefix(folder.clone());
            ensure!(has_target(&named), "{PREFIX}: {} has no Rust for {TARGET}", folder.display());
            return Ok(named);
        }
        let folder = root().join("target/rust-wasm");
        let mut rustup = Command::new("rustup");
        rustup.args(["target", "add", TARGET]);
        let mut micromamba = Command::new("micromamba");
        micromamba.args(["create", "--yes", "--channel", "conda-forge", "--prefix"]).arg(&folder);
        let version = env!("CARGO_PKG_RUST_VERSION");
        micromamba.args([format!("rust={version}"), format!("rust-std-{TARGET}={version}")]);

        let mut ways = [(Self::Current, rustup), (Self::Prefix(folder), micromamba)];
        let found = ways.iter().position(|(toolchain, _)| has_target(toolchain)).or_else(|| {
            ways.iter_mut().position(|(toolchain, get)| succeeds(get) && has_target(toolchain))
        });
        match found.and_then(|at| ways.into_iter().nth(at)) {
            Some((toolchain, _)) => Ok(toolchain),
            None => bail!("this Rust lacks a target; get it with `rustup target add {TARGET}`"),
        }
    }

    pub(crate) fn cargo(&self) -> Result<Command> {
        let mut cargo = Command::new(self.program("cargo"));
        if let Self::Prefix(folder) = self {
            // A conda environment keeps its linker there too.
            let path = env::var_os("PATH").unwrap_or_default();
            let path = [folder.join("bin")].into_iter().chain(env::split_paths(&path));
            cargo.env("PATH", env::join_paths(path)?).env("RUSTC", self.program("rustc"));
        }
        Ok(cargo)
    }

    fn has_target(&self) -> bool {
        let mut rustc = Command::new(self.program("rustc"));
        let printed = rustc.args(["--print=target-libdir", "--target", TARGET]).output();
        printed.is_ok_and(|it| Path::new(String::from_utf8_lossy(&it.stdout).trim()).is_dir())
    }

    fn program(&self, name: &str) -> PathBuf {
        match self {
            Self::Current => env::var_os(name.to_uppercase()).unwrap_or(name.into()).into(),
            Self::Prefix(folder) => folder.join("bin").join(name),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::RefCell;

    /// The choice and the programs tried, on a machine where only `working` installs the target.
    fn choose(working: &str) -> (Result<Toolchain>, Vec<String>) {
        let tried = RefCell::new(Vec::new());
        let installed = |by: &str| by == working && tried.borrow().iter().any(|it| it == by);
        let has_target = |toolchain: &Toolchain| match toolchain {
            Toolchain::Current => working == "current" || installed("rustup"),
            Toolchain::Prefix(_) => working == "earlier" || installed("micromamba"),
        };
        let chosen = Toolchain::choose(None, has_target, |command| {
            tried.borrow_mut().push(command.get_program().display().to_string());
            command.get_program() == working
        });
        (chosen, tried.take())
    }

    #[test]
    fn installs_only_what_is_missing() {
        let own = || Toolchain::Prefix(root().join("target/rust-wasm"));
        for (working, expected, programs) in [
            ("current", Toolchain::Current, &[][..]),
            ("earlier", own(), &[]),
            ("rustup", Toolchain::Current, &["rustup"]),
            ("micromamba", own(), &["rustup", "micromamba"]),
        ] {
            let (chosen, tried) = choose(working);
            assert_eq!(chosen.unwrap(), expected);
            assert_eq!(tried, programs);
        }
    }

    #[test]
    fn names_one_command_where_nothing_works() {
        let message = choose("nothing").0.unwrap_err().to_string();
        assert!(message.ends_with("`rustup target add wasm32-unknown-unknown`"), "{message}");
    }

    #[test]
    fn a_named_folder_has_no_substitute() {
        let is_current = |toolchain: &Toolchain| *toolchain == Toolchain::Current;
        let chosen = Toolchain::choose(Some("elsewhere".into()), is_current, |_| true);
        assert!(chosen.unwrap_err().to_string().starts_with(PREFIX));
    }
}
