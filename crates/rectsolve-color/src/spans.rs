//! How wide a calendar draws each event.

use crate::peaks::Peaks;
use rectsolve_geom::rank::components;
use rectsolve_geom::sorting::StableSort;
use rectsolve_geom::{Family, parallel};
use std::cmp::Reverse;

/// A rectangle's room in a calendar: it starts at `color / columns` of the width, and takes
/// `span / columns` of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Span {
    /// The highest color in its connected cluster, plus 1.
    pub columns: u32,
    /// How many of those colors, from its own upward, come before one that overlaps it.
    pub span: u32,
}

/// The room of each rectangle under `colors`. A tree search for each, and no list of pairs.
///
/// # Panics
/// If there is not one color for each rectangle, or one is `u32::MAX`.
pub fn spans(family: &Family, colors: &[u32]) -> Vec<Span> {
    assert_eq!(colors.len(), family.len(), "there must be one color for each rectangle");
    assert!(!colors.contains(&u32::MAX), "the colors must be below u32::MAX");
    let ranks = family.ranks();
    let (clusters, mut higher) = parallel::join(|| components(ranks), || Peaks::new(ranks));
    let mut columns = vec![0; colors.len()];
    for (&cluster, &color) in clusters.iter().zip(colors) {
        columns[cluster as usize] = columns[cluster as usize].max(color + 1);
    }
    let mut rows = Vec::from_iter(0..colors.len() as u32);
    rows.stable_sort_by_key(|&row| Reverse(colors[row as usize]));
    let mut spans = vec![Span::default(); colors.len()];
    for class in rows.chunk_by(|&a, &b| colors[a as usize] == colors[b as usize]) {
        let color = colors[class[0] as usize];
        // A value is a color's complement, so the highest is the nearest color above.
        let found = parallel::tabulate(class.len(), |at| {
            let row = class[at] as usize;
            let columns = columns[clusters[row] as usize];
            let next = higher.highest(&ranks[row], !columns).map_or(columns, |(value, _)| !value);
            Span { columns, span: next - color }
        });
        for (&row, span) in class.iter().zip(found) {
            spans[row as usize] = span;
            higher.set(row, !color);
        }
    }
    spans
}
