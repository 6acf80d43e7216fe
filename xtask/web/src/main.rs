//! Builds the JavaScript package and the playground. `cargo xtask` parses the flags, and runs this
//! as `npm`, `site` or `serve PORT`.

mod files;
mod module;
mod serve;
mod toolchain;

use anyhow::{Result, bail, ensure};
use files::{Files, root};
use module::Module;
use std::process::ExitCode;
use toolchain::Toolchain;

const FRONT_END: &str = "crates/rectsolve-wasm";
const MOST_TARBALL_BYTES: usize = 1_800_000;

fn main() -> ExitCode {
    let args = Vec::from_iter(std::env::args().skip(1));
    let done = run(&Vec::from_iter(args.iter().map(String::as_str)));
    done.inspect_err(|error| eprintln!("error: {error:#}")).map_or(ExitCode::FAILURE, |()| 0.into())
}

fn run(args: &[&str]) -> Result<()> {
    match args {
        ["npm"] => write_tarball(),
        ["site"] => write_site().map(drop),
        ["serve", port] => serve::serve(&write_site()?, port.parse()?),
        _ => bail!("run this as `cargo xtask npm` or `cargo xtask playground`"),
    }
}

fn package(toolchain: &Toolchain) -> Result<Files> {
    let mut files = Files::default();
    files.read("package", &root().join(FRONT_END).join("package"))?;
    files.read("package/README.md", &root().join(FRONT_END).join("README.md"))?;
    files.read("package/LICENSE", &root().join("LICENSE"))?;
    files.read("package/generated", &Module::Core.build(toolchain)?)?;
    Ok(files)
}

fn write_tarball() -> Result<()> {
    let tarball = package(&Toolchain::find()?)?.tarball()?;
    let (name, size) = (format!("rectsolve-{}.tgz", env!("CARGO_PKG_VERSION")), tarball.len());
    let mut files = Files::default();
    files.insert(&name, tarball);
    let folder = root().join("target/npm");
    files.replace(&folder)?;
    println!("{} ({} kB)", folder.join(name).display(), size.div_ceil(1000));
    ensure!(size < MOST_TARBALL_BYTES, "the tarball has passed {MOST_TARBALL_BYTES} bytes");
    Ok(())
}

fn write_site() -> Result<Files> {
    let (toolchain, page) = (Toolchain::find()?, root().join(FRONT_END).join("page"));
    let mut files = package(&toolchain)?;
    files.read("page", &page)?;
    files.rename("page/index.html", "index.html");
    files.read("page/generated", &Module::Files.build(&toolchain)?)?;
    files.read("data", &root().join("data"))?;
    let folder = root().join("target/site");
    files.replace(&folder)?;
    println!("{}", folder.display());
    Ok(files)
}
