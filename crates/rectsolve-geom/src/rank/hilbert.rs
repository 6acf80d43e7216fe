//! An order of rectangles in which neighbors in the plane are mostly neighbors in memory.

use super::RankRect;
use crate::parallel::{self, tabulate};

/// Positions of `rects`, sorted along a Hilbert curve through their centers.
pub fn spatial_order(rects: &[RankRect]) -> Vec<u32> {
    let Some(hull) = RankRect::hull_of(rects) else { return Vec::new() };
    let scale = |low: u32, high: u32| 65535.0 / f64::from(2 * (high - low) + 1);
    let (x_scale, y_scale) = (scale(hull.x1, hull.x2), scale(hull.y1, hull.y2));
    let mut keys = tabulate(rects.len(), |position| {
        let rect = &rects[position];
        let x = f64::from(rect.x1 + rect.x2 - 2 * hull.x1) * x_scale;
        let y = f64::from(rect.y1 + rect.y2 - 2 * hull.y1) * y_scale;
        let along = static_aabb2d_index::hilbert_xy_to_index(x as u16, y as u16);
        u64::from(along) << 32 | position as u64
    });
    parallel::sort(&mut keys);
    tabulate(keys.len(), |at| keys[at] as u32)
}
