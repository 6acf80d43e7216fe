//! Two sweeps from left to right, each O(n log n) however many pairs overlap.

use crate::cell::{Cell, Spot};
use std::collections::BTreeMap;

/// The positions of two cells that meet, lesser first, if any two do.
pub(crate) fn find_overlap(mut cells: Vec<(Cell, usize)>) -> Option<(usize, usize)> {
    cells.sort_unstable_by_key(|&(cell, index)| (cell.x1, index));
    // Keyed by y1. Their y ranges are disjoint, and they include every cell that the line cuts.
    let mut front: BTreeMap<u64, &(Cell, usize)> = BTreeMap::new();
    for entry @ (cell, index) in &cells {
        while let Some((_, &(earlier, other))) = front.range(..cell.y2).next_back()
            && earlier.y2 > cell.y1
        {
            if earlier.x2 > cell.x1 {
                return Some((*index.min(other), *index.max(other)));
            }
            front.remove(&earlier.y1);
        }
        front.insert(cell.y1, entry);
    }
    None
}

/// Adds to `sums`, at each cell's position, the values of the spots that the cell holds.
pub(crate) fn add_values_held(
    mut spots: Vec<(Spot, i128)>,
    cells: &[(Cell, usize)],
    sums: &mut [i128],
) {
    spots.sort_unstable_by_key(|(spot, _)| spot.x);
    let mut heights: Vec<u64> = spots.iter().map(|(spot, _)| spot.y).collect();
    heights.sort_unstable();
    heights.dedup();
    let row = |y: u64| heights.partition_point(|&height| height < y);

    // A cell holds what lies in its rows left of x2, less what lies in them left of x1.
    let mut sides = Vec::new();
    for &(cell, index) in cells {
        let rows = (row(cell.y1) as u32, row(cell.y2) as u32);
        if rows.0 < rows.1 {
            sides.extend([(cell.x1, rows, index as u32, -1i8), (cell.x2, rows, index as u32, 1)]);
        }
    }
    sides.sort_unstable_by_key(|&(x, ..)| x);

    let mut passed = Fenwick(vec![0; heights.len() + 1]);
    let mut ahead = spots.iter().peekable();
    for (x, (low, high), index, sign) in sides {
        while let Some((spot, value)) = ahead.next_if(|(spot, _)| spot.x < x) {
            passed.add(row(spot.y), *value);
        }
        sums[index as usize] += i128::from(sign) * passed.sum(low as usize, high as usize);
    }
}

/// A Fenwick tree: entry `i` sums the rows from `i` less its lowest bit up to `i - 1`.
struct Fenwick(Vec<i128>);

impl Fenwick {
    fn add(&mut self, row: usize, value: i128) {
        let mut entry = row + 1;
        while entry < self.0.len() {
            self.0[entry] += value;
            entry += entry & entry.wrapping_neg();
        }
    }

    /// The sum over `low..high`, as two prefix sums that stop where their entries would cancel.
    fn sum(&self, mut low: usize, mut high: usize) -> i128 {
        let mut sum = 0;
        while high > low {
            sum += self.0[high];
            high &= high - 1;
        }
        while low > high {
            sum -= self.0[low];
            low &= low - 1;
        }
        sum
    }
}
