//! The highest value among the rectangles that meet a query, without visiting all of them.
//!
//! It is a k-d tree over the four sides, stored with sixteen children to a node. Each node knows
//! the highest value below it, so a query goes for the highest first and then skips nearly all
//! else. A split takes the side that leaves the least area, which keeps long thin rectangles of
//! different directions apart.

use rectsolve_geom::parallel;
use rectsolve_geom::rank::RankRect;

const FANOUT: usize = 16;
/// A split is judged on about this many rectangles.
const SAMPLE: usize = 32;
/// A smaller subtree is built on one thread.
const PARALLEL: usize = 1 << 14;

type Entry = (RankRect, u32);

/// The children of a node, side by side so that all are compared at once.
#[derive(Clone, Default)]
struct Node {
    x1: [i32; FANOUT],
    y1: [i32; FANOUT],
    x2: [i32; FANOUT],
    y2: [i32; FANOUT],
    values: [u32; FANOUT],
}

/// Rectangles with a value each, at first 0. One of value 0 is never found.
#[derive(Clone)]
pub(crate) struct Peaks {
    /// The leaves first, and the root alone in the last.
    levels: Vec<Vec<Node>>,
    /// The rectangle at each place among the leaves, and the place of each rectangle.
    ids: Vec<u32>,
    places: Vec<u32>,
}

impl Peaks {
    /// O(n log n).
    pub(crate) fn new(rects: &[RankRect]) -> Self {
        let mut entries = Vec::from_iter(rects.iter().copied().zip(0..));
        arrange(&mut entries);
        let (mut hulls, ids): (Vec<RankRect>, Vec<u32>) = entries.into_iter().unzip();
        let mut places = vec![0; ids.len()];
        ids.iter().zip(0..).for_each(|(&id, place)| places[id as usize] = place);
        let mut levels = Vec::new();
        while hulls.len() > usize::from(!levels.is_empty()) {
            levels.push(hulls.chunks(FANOUT).map(Node::new).collect());
            hulls = hulls.chunks(FANOUT).filter_map(RankRect::hull_of).collect();
        }
        Self { levels, ids, places }
    }

    /// O(log n).
    pub(crate) fn set(&mut self, id: u32, mut value: u32) {
        let mut place = self.places[id as usize] as usize;
        for level in &mut self.levels {
            let values = &mut level[place / FANOUT].values;
            if std::mem::replace(&mut values[place % FANOUT], value) == value {
                return;
            }
            (place, value) = (place / FANOUT, values.iter().copied().fold(0, u32::max));
        }
    }

    /// The highest value above `floor` that meets `query`, and a rectangle that has it.
    pub(crate) fn highest(&self, query: &RankRect, floor: u32) -> Option<(u32, u32)> {
        let mut best = (floor, 0);
        self.climb(self.levels.len().checked_sub(1)?, 0, query, &mut best);
        (best.0 > floor).then(|| (best.0, self.ids[best.1]))
    }

    fn climb(&self, level: usize, node: usize, query: &RankRect, best: &mut (u32, usize)) {
        let mut values = self.levels[level][node].values_meeting(query);
        loop {
            let value = values.iter().copied().fold(0, u32::max);
            if value <= best.0 {
                return;
            }
            let child = values.iter().position(|&it| it == value).unwrap_or(0);
            if level == 0 {
                *best = (value, node * FANOUT + child);
                return;
            }
            self.climb(level - 1, node * FANOUT + child, query, best);
            values[child] = 0;
        }
    }
}

impl Node {
    fn new(hulls: &[RankRect]) -> Self {
        let mut node = Self::default();
        for (at, hull) in hulls.iter().enumerate() {
            [node.x1[at], node.y1[at], node.x2[at], node.y2[at]] = sides(hull);
        }
        node
    }

    #[inline]
    fn values_meeting(&self, query: &RankRect) -> [u32; FANOUT] {
        let [x1, y1, x2, y2] = sides(query);
        let mut values = self.values;
        for (at, value) in values.iter_mut().enumerate() {
            let gap = (x2 - self.x1[at]) | (self.x2[at] - x1);
            let gap = gap | (y2 - self.y1[at]) | (self.y2[at] - y1);
            *value &= !(gap >> 31) as u32;
        }
        values
    }
}

/// Ranks are below 2³¹, so their differences have the right sign.
#[inline]
fn sides(rect: &RankRect) -> [i32; 4] {
    [rect.x1 as i32, rect.y1 as i32, rect.x2 as i32, rect.y2 as i32]
}

/// Orders `entries` so that each aligned run of a power of two is a subtree.
fn arrange(entries: &mut [Entry]) {
    if entries.len() <= FANOUT {
        return;
    }
    let (half, side) = (entries.len().next_power_of_two() / 2, best_side(entries));
    entries.select_nth_unstable_by_key(half, |(rect, _)| sides(rect)[side]);
    let (low, high) = entries.split_at_mut(half);
    if half < PARALLEL {
        arrange(low);
        arrange(high);
    } else {
        parallel::join(|| arrange(low), || arrange(high));
    }
}

/// The side whose split leaves a typical rectangle of these the least chance to meet both halves.
fn best_side(entries: &[Entry]) -> usize {
    let count = SAMPLE.min(entries.len() / 4);
    let mut sample = [RankRect::default(); SAMPLE];
    let sample = &mut sample[..count];
    // An odd stride does not keep step with rows that alternate between two kinds.
    let picked = entries.iter().step_by((entries.len() / count - 1) | 1);
    sample.iter_mut().zip(picked).for_each(|(rect, entry)| *rect = entry.0);
    let size = |rect: &RankRect| [rect.x2 - rect.x1, rect.y2 - rect.y1].map(u64::from);
    let mean =
        [0, 1].map(|axis| sample.iter().map(|it| size(it)[axis]).sum::<u64>() / count as u64);
    let reach = |half: &[RankRect]| {
        let [width, height] = size(&RankRect::hull_of(half).unwrap_or_default());
        (width + mean[0]) as f64 * (height + mean[1]) as f64
    };
    let costs = [0, 1, 2, 3].map(|side| {
        sample.select_nth_unstable_by_key(count / 2, |rect| sides(rect)[side]);
        reach(&sample[..count / 2]) + reach(&sample[count / 2..])
    });
    (0..4).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::scattered;
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    #[test]
    fn the_highest_is_that_of_a_scan_as_values_rise_and_fall() {
        for (seed, count) in [1, 2, 16, 17, 256, 257, 700].into_iter().enumerate() {
            let rects = scattered(count, 1.0 + 8.0 * seed as f64, seed as u64);
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
            let (mut peaks, mut values) = (Peaks::new(&rects), vec![0; count]);
            for query in rects.iter().cycle().take(2000) {
                let (id, floor) = (rng.random_range(0..count), rng.random_range(0..50));
                values[id] = rng.random_range(0..100);
                peaks.set(id as u32, values[id]);
                let met = rects.iter().zip(&values).filter(|(rect, _)| rect.meets(query));
                let expected = met.map(|(_, &value)| value).max().filter(|&value| value > floor);
                let found = peaks.highest(query, floor);
                assert_eq!(found.map(|(value, _)| value), expected);
                assert_eq!(found.map(|(_, id)| values[id as usize]), expected);
                assert!(found.is_none_or(|(_, id)| rects[id as usize].meets(query)));
            }
        }
        assert_eq!(Peaks::new(&[]).highest(&RankRect::default(), 0), None);
    }
}
