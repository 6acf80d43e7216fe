//! Random families.

use super::instance::rect;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::Rect;

/// `n` boxes of mean area 100 × 100 that cover the plane `cover` times over. If `stretched`, their
/// aspect ratios run up to about 150, either way.
pub fn scattered(n: usize, cover: f64, stretched: bool, rng: &mut ChaCha8Rng) -> Vec<Rect> {
    let side = (100.0 * (n as f64 / cover).sqrt()) as usize;
    let one = |_| {
        let (x, y) = (rng.random_range(0..=side), rng.random_range(0..=side));
        let (width, height) = if stretched {
            let stretch = rng.random_range(-2.5..2.5_f64).exp();
            ((100.0 * stretch) as usize, (100.0 / stretch) as usize)
        } else {
            (rng.random_range(10..=190), rng.random_range(10..=190))
        };
        rect(x, y, x + width, y + height)
    };
    (0..n).map(one).collect()
}

/// Each box lies inside a random earlier one, and fills most of it.
pub(super) fn nested(n: usize, rng: &mut ChaCha8Rng) -> Vec<Rect> {
    let mut rects: Vec<Rect> = Vec::with_capacity(n);
    for i in 0..n {
        let outer = if i == 0 { rect(0, 0, 1000, 1000) } else { rects[rng.random_range(0..i)] };
        let mut margin = |length: f64| (rng.random_range(0.0..0.7_f64).powi(2) * length).floor();
        let (width, height) = (outer.x2 - outer.x1, outer.y2 - outer.y1);
        rects.push(Rect::new(
            outer.x1 + margin(width),
            outer.y1 + margin(height),
            outer.x2 - margin(width),
            outer.y2 - margin(height),
        ));
    }
    rects
}

/// Vertical extents come from halving one interval, so any two are nested or disjoint.
pub(super) fn vertical(n: usize, rng: &mut ChaCha8Rng) -> Vec<Rect> {
    const HALVINGS: usize = 5;
    let width = rng.random_range(n / 4..=2 * n);
    let one = |_| {
        let height = 2 << rng.random_range(0..=HALVINGS);
        let y = rng.random_range(0..(2 << HALVINGS) / height) * height;
        let x = rng.random_range(0..=width);
        rect(x, y, x + rng.random_range(1..=20), y + height - 1)
    };
    (0..n).map(one).collect()
}

pub(super) fn ties(n: usize, rng: &mut ChaCha8Rng) -> Vec<Rect> {
    let side = 1 + n.isqrt() / 2;
    let one = |_| {
        let (x, y) = (rng.random_range(0..side), rng.random_range(0..side));
        rect(x, y, x + rng.random_range(0..4), y + rng.random_range(0..4))
    };
    (0..n).map(one).collect()
}

pub(super) fn copies(n: usize, rng: &mut ChaCha8Rng) -> Vec<Rect> {
    let originals = scattered(rng.random_range(1..=1 + n / 8), 2.0, true, rng);
    (0..n).map(|_| originals[rng.random_range(0..originals.len())]).collect()
}

/// Boxes of almost equal height seldom span one another, so the decomposition leaves them in one
/// node, and only step 2 of the coloring thins them out. Their widths vary, so some of them cross.
pub(super) fn pile(n: usize, rng: &mut ChaCha8Rng) -> Vec<Rect> {
    let side = 10 * n + 1;
    let jitter = side >> rng.random_range(2..8);
    let one = |_| {
        let (y, height) = (rng.random_range(0..side), side + rng.random_range(0..=jitter));
        rect(rng.random_range(0..side), y, side + rng.random_range(0..side), y + height)
    };
    (0..n).map(one).collect()
}

/// A feasible point can give each pile a total near 1 in hundreds of tiny values, while no one box
/// carries half of its worth. That is where the rounding of Claim 14 has to round down.
pub(super) fn piles(n: usize, rng: &mut ChaCha8Rng) -> Vec<Rect> {
    const PILES: usize = 8;
    let one = |i| {
        let center = 100 + i % PILES * 150;
        let mut reach = || rng.random_range(0..100);
        rect(center - reach(), 100 - reach(), center + reach(), 100 + reach())
    };
    (0..n).map(one).collect()
}
