//! Families and checks that the unit tests share.

use crate::coloring::count_colors;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use rectsolve_geom::rank::{Graph, RankRect, rerank};
use rectsolve_run::{Options, Run};

/// Random rectangles that cover their square `cover` times over.
pub(crate) fn scattered(count: usize, cover: f64, seed: u64) -> Vec<RankRect> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let side = (count as f64 * 1e4 / cover).sqrt() as u32;
    let mut rect = |_| {
        let [x1, y1] = [(); 2].map(|()| rng.random_range(0..=side));
        let [x2, y2] = [x1, y1].map(|low| low + rng.random_range(10..=190));
        RankRect { x1, y1, x2, y2 }
    };
    rerank(&(0..count).map(&mut rect).collect::<Vec<_>>())
}

pub(super) fn graph_of(rects: &[RankRect]) -> Graph {
    Graph::of_rects(rects, usize::MAX).unwrap()
}

pub(super) fn cycle(len: u32) -> Graph {
    Graph::from_lists((0..len).map(|vertex| [(vertex + 1) % len, (vertex + len - 1) % len]))
}

pub(super) fn unhurried() -> Run<'static> {
    Run::new(Options::default())
}

/// Compares all pairs, and checks that no color is skipped.
pub(super) fn assert_proper(rects: &[RankRect], colors: &[u32]) {
    assert_eq!(colors.len(), rects.len());
    for (a, b) in (0..rects.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
        assert!(colors[a] != colors[b] || !rects[a].meets(&rects[b]), "{a} and {b} clash");
    }
    assert!((0..count_colors(colors)).all(|color| colors.contains(&color)));
}
