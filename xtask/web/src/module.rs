//! Compiles rectsolve-wasm, and gives it the JavaScript that loads it.

use crate::files::root;
use crate::toolchain::{TARGET, Toolchain};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::PathBuf;
use wasm_bindgen_cli_support::Bindgen;

#[derive(Clone, Copy)]
pub(crate) enum Module {
    /// The package's, which takes arrays.
    Core,
    /// The page's second one, which also reads files and measures text.
    Files,
}

impl Module {
    /// Returns the folder that holds the module, its loader and its types.
    pub(crate) fn build(self, toolchain: &Toolchain) -> Result<PathBuf> {
        let (name, features) = match self {
            Self::Core => ("core", ""),
            Self::Files => ("files", "files"),
        };
        let target = root().join("target");
        let mut cargo = toolchain.cargo()?;
        cargo.current_dir(root()).args(["rustc", "--package=rectsolve-wasm", "--profile=wasm"]);
        cargo.args(["--crate-type=cdylib", "--target", TARGET, "--features", features]);
        // The search is four times as slow without SIMD. No other source of flags overrides this.
        cargo.env("CARGO_ENCODED_RUSTFLAGS", "-Ctarget-feature=+simd128");
        let status = cargo.arg("--target-dir").arg(&target).status().context("cannot run cargo")?;
        ensure!(status.success(), "the build for {TARGET} failed");

        let compiled = fs::read(target.join(TARGET).join("wasm/rectsolve_wasm.wasm"))?;
        let (folder, source) = (target.join("bindgen").join(name), format!("bindgen/{name}.wasm"));
        let source = target.join(source);
        if !folder.exists() || fs::read(&source).ok().as_ref() != Some(&compiled) {
            let mut bindgen = Bindgen::new();
            bindgen.input_bytes(name, compiled.clone()).web(true)?.typescript(true);
            bindgen.omit_default_module_path(true).reset_state_function(true);
            bindgen.remove_name_section(true).remove_producers_section(true).generate(&folder)?;
            fs::write(source, compiled)?;
        }
        Ok(folder)
    }
}
