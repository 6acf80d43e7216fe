//! Where instances come from: files, folders and seeded families.

use crate::families::{Scenario, Shape};
use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

/// The files of a folder that count as instances.
const EXTENSIONS: [&str; 6] = ["csv", "tsv", "json", "geojson", "geojsonl", "gz"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Source {
    Path(PathBuf),
    Seeded { shape: Shape, count: usize, seed: u64 },
    Scenario { scenario: Scenario, count: usize, seed: u64 },
}

impl Source {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        if Path::new(text).exists() {
            return Ok(Self::Path(text.into()));
        }
        let seeded = |shape, count: &str, seed: &str| {
            let (count, seed) = (count.parse().ok()?, seed.parse().ok()?);
            let scenario = Scenario::from_str(shape, false).map(|scenario| Self::Scenario {
                scenario,
                count,
                seed,
            });
            scenario
                .or(Shape::from_str(shape, false).map(|shape| Self::Seeded { shape, count, seed }))
                .ok()
        };
        let source = match text.split(':').collect::<Vec<_>>()[..] {
            [shape, count] => seeded(shape, count, "0"),
            [shape, count, seed] => seeded(shape, count, seed),
            _ => None,
        };
        source.ok_or_else(|| {
            let mut shapes = Vec::from_iter(Shape::value_variants().iter().map(Shape::to_string));
            shapes.extend(Scenario::value_variants().iter().map(Scenario::to_string));
            format!("no such file, nor SHAPE:COUNT[:SEED] with one of {}", shapes.join(", "))
        })
    }

    /// For the table: a file's name, without its folder.
    pub(super) fn name(&self) -> String {
        match self {
            Self::Path(path) => path.file_stem().unwrap_or_default().display().to_string(),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(f),
            Self::Seeded { shape, count, seed: 0 } => write!(f, "{shape}:{count}"),
            Self::Seeded { shape, count, seed } => write!(f, "{shape}:{count}:{seed}"),
            Self::Scenario { scenario, count, seed: 0 } => write!(f, "{scenario}:{count}"),
            Self::Scenario { scenario, count, seed } => write!(f, "{scenario}:{count}:{seed}"),
        }
    }
}

/// Replaces each folder by its instances, in order of name.
pub(super) fn expand_folders(sources: &[Source]) -> Result<Vec<Source>> {
    let mut expanded = Vec::new();
    for source in sources {
        match source {
            Source::Path(folder) if folder.is_dir() => {
                let entries =
                    fs::read_dir(folder).with_context(|| format!("cannot list {source}"))?;
                let mut files =
                    entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
                files.retain(|file| {
                    file.extension().is_some_and(|e| EXTENSIONS.iter().any(|&known| e == known))
                });
                ensure!(
                    !files.is_empty(),
                    "{source} has no file that ends in {}",
                    EXTENSIONS.join(", ")
                );
                files.sort();
                expanded.extend(files.into_iter().map(Source::Path));
            }
            _ => expanded.push(source.clone()),
        }
    }
    Ok(expanded)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_family_is_named_as_it_was_asked_for() {
        for text in ["labels:1000", "lp-gap:64:7"] {
            assert_eq!(Source::parse(text).unwrap().name(), text);
        }
        assert!(Source::parse("labels:many").unwrap_err().contains("uniform, crossing"));
    }
}
