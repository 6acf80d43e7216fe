//! A tree of files in memory, to be written, packed or served.

use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::fs;
use std::num::NonZero;
use std::path::Path;

/// The date that `npm pack` gives every file, so that equal content makes an equal tarball.
const NPM_EPOCH: u64 = 499_162_500;

/// The workspace's folder.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is xtask/web")
}

/// Contents by path, with `/` between names.
#[derive(Default)]
pub(crate) struct Files(BTreeMap<String, Vec<u8>>);

impl Files {
    pub(crate) fn get(&self, name: &str) -> Option<&[u8]> {
        self.0.get(name).map(Vec::as_slice)
    }

    pub(crate) fn insert(&mut self, name: &str, bytes: Vec<u8>) {
        self.0.insert(name.to_owned(), bytes);
    }

    pub(crate) fn rename(&mut self, from: &str, to: &str) {
        if let Some(bytes) = self.0.remove(from) {
            self.insert(to, bytes);
        }
    }

    /// Adds the file or the folder at `path` as `name`.
    pub(crate) fn read(&mut self, name: &str, path: &Path) -> Result<()> {
        let failure = || format!("cannot read {}", path.display());
        if !path.is_dir() {
            self.insert(name, fs::read(path).with_context(failure)?);
            return Ok(());
        }
        for entry in fs::read_dir(path).with_context(failure)? {
            let entry = entry.with_context(failure)?;
            self.read(&format!("{name}/{}", entry.file_name().display()), &entry.path())?;
        }
        Ok(())
    }

    /// Makes these files all that `folder` holds.
    pub(crate) fn replace(&self, folder: &Path) -> Result<()> {
        let write = || {
            if folder.exists() {
                fs::remove_dir_all(folder)?;
            }
            self.0.iter().try_for_each(|(name, bytes)| {
                let path = folder.join(name);
                fs::create_dir_all(path.parent().unwrap_or(folder))?;
                fs::write(path, bytes)
            })
        };
        write().with_context(|| format!("cannot write {}", folder.display()))
    }

    pub(crate) fn tarball(&self) -> Result<Vec<u8>> {
        let mut archive = tar::Builder::new(Vec::new());
        for (name, bytes) in &self.0 {
            let mut header = tar::Header::new_ustar();
            header.set_size(bytes.len() as u64);
            header.set_mode(0o644);
            header.set_mtime(NPM_EPOCH);
            archive.append_data(&mut header, name, &bytes[..])?;
        }
        // One pass gains nearly all that zopfli can over gzip, and takes seconds.
        let options =
            zopfli::Options { iteration_count: NonZero::<u64>::MIN, ..Default::default() };
        let mut packed = Vec::new();
        zopfli::compress(options, zopfli::Format::Gzip, &archive.into_inner()?[..], &mut packed)?;
        Ok(packed)
    }
}
