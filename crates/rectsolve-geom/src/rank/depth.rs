//! The deepest point of a set of rectangles.
//!
//! The plane is cut into horizontal strips, which are swept in parallel with trees small enough
//! to stay in cache. A strip is at least twice the mean height, so a rectangle is in at most 2.5
//! strips on average and the whole is O(n log n).

use super::{DepthTree, Lists, RankPoint, RankRect};
use crate::parallel;
use std::ops::{Add, Sub};

/// Rectangles in a strip that make it worth its own task.
const RECTS_PER_STRIP: usize = 2048;

/// A point in the most rectangles, and their number. `None` if there are no rectangles.
pub fn deepest(rects: &[RankRect]) -> Option<(RankPoint, usize)> {
    heaviest(rects, |_| 1_i32).map(|(point, depth)| (point, depth as usize))
}

/// A point in the greatest total weight, and that weight. `None` if no weight is positive.
/// `T` is a signed integer, and no weight is negative.
pub fn heaviest<T>(rects: &[RankRect], weight: impl Fn(usize) -> T + Sync) -> Option<(RankPoint, T)>
where
    T: Copy + Default + Ord + Add<Output = T> + Sub<Output = T> + Send,
{
    let hull = RankRect::hull_of(rects)?;
    let span = (hull.y2 - hull.y1) as usize + 1;
    let total_height: u64 = rects.iter().map(|rect| u64::from(rect.y2 - rect.y1)).sum();
    let mean_height = (total_height / rects.len() as u64) as usize + 1;
    let height = (2 * mean_height).max(span.div_ceil(rects.len().div_ceil(RECTS_PER_STRIP)));
    let strip_of = |y: u32| ((y - hull.y1) as usize / height) as u32;
    let strips = Lists::build(rects.len(), |id, strips| {
        strips.extend(strip_of(rects[id].y1)..=strip_of(rects[id].y2));
    })
    .transposed(span.div_ceil(height));
    parallel::map(strips.iter(), |strip| sweep(rects, strip, &weight))
        .into_iter()
        .flatten()
        .max_by_key(|&(point, depth)| (depth, point))
}

/// The heaviest point among the rectangles `ids` alone.
fn sweep<T>(rects: &[RankRect], ids: &[u32], weight: impl Fn(usize) -> T) -> Option<(RankPoint, T)>
where
    T: Copy + Default + Ord + Add<Output = T> + Sub<Output = T>,
{
    const HIGH: u64 = 1 << 31;
    let own: Vec<(RankRect, T)> =
        ids.iter().map(|&id| (rects[id as usize], weight(id as usize))).collect();
    let sorted_sides = |sides: fn(&RankRect) -> (u32, u32)| {
        let mut events = Vec::with_capacity(2 * own.len());
        for ((rect, _), place) in own.iter().zip(0..) {
            let (low, high) = sides(rect);
            events.extend([u64::from(low) << 32 | place, u64::from(high) << 32 | HIGH | place]);
        }
        events.sort_unstable();
        events
            .into_iter()
            .map(|side| ((side >> 32) as u32, side & HIGH != 0, (side % HIGH) as usize))
    };
    // Depth peaks only where a bottom side is followed by a top side.
    let (mut peaks, mut ranges, mut rising) = (Vec::new(), vec![0..0; own.len()], None);
    for (y, is_top, place) in sorted_sides(|rect| (rect.y1, rect.y2)) {
        if is_top {
            peaks.extend(rising.take());
            ranges[place].end = peaks.len();
        } else {
            rising = Some(y);
            ranges[place].start = peaks.len();
        }
    }
    let mut tree = DepthTree::new(peaks.len());
    let (mut best, mut best_depth) = (None, T::default());
    for (x, is_right, place) in sorted_sides(|rect| (rect.x1, rect.x2)) {
        let amount = if is_right { T::default() - own[place].1 } else { own[place].1 };
        tree.add(ranges[place].clone(), amount);
        if tree.max() > best_depth {
            best_depth = tree.max();
            best = Some(RankPoint { x, y: peaks[tree.argmax()] });
        }
    }
    best.map(|point| (point, best_depth))
}
