//! A user's own rectangles, as cases.

use super::case::Case;
use anyhow::Context;
use rectsolve_geom::Touching;
use rectsolve_io::{Columns, Document, ReadOptions};
use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;
use xtask::families::Instance;

/// One case for each part of the file, such as a COCO image.
pub(super) fn read(path: &Path, seed: u64) -> anyhow::Result<Vec<Case>> {
    let name = || path.display().to_string();
    let file = File::open(path).with_context(name)?;
    let document = Document::read(file, &ReadOptions::default()).with_context(name)?;
    let boxes = document.boxes(&Columns::default()).with_context(name)?;
    for warning in &boxes.warnings {
        eprintln!("warning: {}: {warning}", name());
    }
    let mut parts = BTreeMap::from([(0, Instance::default())]);
    for (position, (&rect, &weight)) in boxes.shapes.iter().zip(&boxes.weights).enumerate() {
        let part = boxes.parts.as_ref().map_or(0, |parts| parts[position]);
        let instance = parts.entry(part).or_default();
        instance.rects.push(rect);
        instance.weights.push(weight);
    }
    let is_split = parts.len() > 1;
    let case = |(part, instance)| {
        let origin =
            if is_split { format!("{}, {}", name(), boxes.part_name(part)) } else { name() };
        Case { origin, instance, touching: Touching::Conflict, seed }
    };
    Ok(parts.into_iter().map(case).collect())
}
