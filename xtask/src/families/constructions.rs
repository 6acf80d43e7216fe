//! Families built to have a known property.

use super::instance::rect;
use rectsolve_geom::Rect;

/// A chordless cycle of odd length, about `n` and at least 5: two rows, joined at both ends.
pub(super) fn odd_cycle(n: usize) -> Vec<Rect> {
    let short = (n.max(5) - 3) / 2;
    let long = short + 1;
    let width = short * long;
    let ends = [rect(0, 0, 1, 3), rect(width + 1, 0, width + 2, 3)];
    let row = |count: usize, step: usize, y: usize| {
        (0..count).map(move |i| rect(1 + i * step, y, 1 + (i + 1) * step, y + 1))
    };
    ends.into_iter().chain(row(short, long, 0)).chain(row(long, short, 2)).collect()
}

/// The grid of packages of Ajwani, Gajjala, Raman and Ray (arXiv 2606.17854), for `m` ≥ 1.
///
/// It is triangle-free, so x = ½ is feasible and the LP's value is at least 2m(5m − 2), while no
/// more than 4m² of its boxes are disjoint.
pub fn lp_gap(m: usize) -> Vec<Rect> {
    // A package is a stack of bars, each across a range of the 2m ports.
    let mut bars = vec![(0..2 * m, 0..1), (0..m, 2..3), (m..2 * m, 2..3)];
    for (i, y) in (1..m).map(|i| (i, 5 * i)) {
        bars.extend([(i - 1..i, y..y + 3), (m + i..2 * m, y..y + 3), (i..m + i, y..y + 1)]);
        bars.extend([(i..m, y + 2..y + 3), (m..m + i, y + 2..y + 3)]);
    }
    // Bars on adjacent ports touch, and a whole package fits across the inside of a port.
    let port = 5 * m;
    let mut rects = Vec::new();
    for base in (0..2 * m).map(|package| package * port + 1) {
        for (ports, rows) in &bars {
            let (from, to) = (ports.start * port, ports.end * port);
            rects.push(rect(from, base + rows.start, to, base + rows.end));
            rects.push(rect(base + rows.start, from, base + rows.end, to));
        }
    }
    rects
}

/// Only vertical intersections, ω = 2 and χ = 4, so that Proposition 6's 3ω − 2 is sharp.
///
/// This is an adversary for on-line interval coloring, with a horizontal band for each branch of
/// its game. Suppose three colors. One bar crosses seven posts, so four posts share a color, and
/// some band cuts the row of posts into four stretches that each hold that color. If the band's
/// outer bars differ in color, the bar that joins them needs a fourth. If they agree, one of the
/// two bars that join them in a chain does.
pub(super) fn sharp_vertical() -> Vec<Rect> {
    const POSTS: usize = 7;
    let gap = |before_post: usize| 4 * before_post;
    let mut rects = vec![rect(gap(0), 0, gap(POSTS), 1)];
    let mut y = 2;
    for c in 3..POSTS {
        for b in 2..c {
            for a in 1..b {
                rects.extend([rect(gap(0), y, gap(a), y + 3), rect(gap(c), y, gap(POSTS), y + 3)]);
                rects.push(rect(gap(a), y, gap(c), y + 1));
                rects.extend([(a, b), (b, c)].map(|(l, r)| rect(gap(l), y + 2, gap(r), y + 3)));
                y += 4;
            }
        }
    }
    rects.extend((0..POSTS).map(|post| rect(gap(post) + 1, 0, gap(post) + 3, y)));
    rects
}
