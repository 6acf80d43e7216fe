//! Intervals, which a sweep colors with the fewest colors.

use rectsolve_geom::rank::{RankRect, ordered_bits};
use rectsolve_geom::sorting::StableSort;
use rectsolve_geom::{Family, parallel};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Whether all rectangles have one range of y.
pub(crate) fn are_intervals(family: &Family) -> bool {
    family.rects().windows(2).all(|pair| (pair[0].y1, pair[0].y2) == (pair[1].y1, pair[1].y2))
}

/// Sorts `rows` by part, by start, the longer first, and then by position.
pub(crate) fn sort_for_reading(family: &Family, rows: &mut [u32]) {
    // Rank space has the parts and the starts in order, and leaves only the ties to settle.
    let (ranks, rects) = (family.ranks(), family.rects());
    let key = |&row: &u32| u64::from(ranks[row as usize].x1) << 32 | u64::from(row);
    let mut keys = Vec::from_iter(rows.iter().map(key));
    parallel::sort(&mut keys);
    rows.iter_mut().zip(keys).for_each(|(row, key)| *row = key as u32);
    // Starts that tie have no end between them, unless one of them conflicts with nothing.
    let ties = |&a: &u32, &b: &u32| {
        let (a, b) = (a as usize, b as usize);
        ranks[b].x1 < ranks[a].x2 && rects[a].x1 == rects[b].x1
    };
    for tied in rows.chunk_by_mut(ties) {
        tied.stable_sort_by_key(|&row| Reverse(ordered_bits(rects[row as usize].x2)));
    }
}

/// Each interval takes the lowest free color, in the order of [`sort_for_reading`]. O(n log n).
pub(crate) fn lowest_free(family: &Family) -> Vec<u32> {
    let mut rows = Vec::from_iter(0..family.len() as u32);
    sort_for_reading(family, &mut rows);
    let (mut free, mut busy) = (BinaryHeap::new(), BinaryHeap::new());
    let mut colors = vec![0; rows.len()];
    for (&row, RankRect { x1, x2, .. }) in rows.iter().zip(parallel::pick(family.ranks(), &rows)) {
        while let Some(&Reverse((_, color))) = busy.peek().filter(|Reverse((end, _))| *end < x1) {
            busy.pop();
            free.push(Reverse(color));
        }
        let color = free.pop().map_or(busy.len() as u32, |Reverse(color)| color);
        busy.push(Reverse((x2, color)));
        colors[row as usize] = color;
    }
    colors
}
