//! Rank space: rectangles with integer sides, and the transform that makes them.

use crate::parallel::{self, tabulate};
use crate::{Rect, Touching};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A closed rectangle with integer sides, all below 2^31.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
#[repr(C)]
pub struct RankRect {
    pub x1: u32,
    pub y1: u32,
    pub x2: u32,
    pub y2: u32,
}

/// A point of rank space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub struct RankPoint {
    pub x: u32,
    pub y: u32,
}

/// Whether in each pair of packed corners the first is at most the second on both axes. Sides are
/// below 2^31, so the top bit of each half can take the borrow: four comparisons, and no branch.
#[inline]
fn in_order(pairs: [(u64, u64); 2]) -> bool {
    const TOP_BITS: u64 = 1 << 63 | 1 << 31;
    let [a, b] = pairs.map(|(first, second)| (second | TOP_BITS) - first);
    a & b & TOP_BITS == TOP_BITS
}

impl RankRect {
    /// Whether the two have a common point.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        in_order([(self.low(), other.high()), (other.low(), self.high())])
    }

    /// Whether all of `other` lies in this rectangle.
    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        in_order([(self.low(), other.low()), (other.high(), self.high())])
    }

    #[inline]
    fn low(&self) -> u64 {
        u64::from(self.x1) | u64::from(self.y1) << 32
    }

    #[inline]
    fn high(&self) -> u64 {
        u64::from(self.x2) | u64::from(self.y2) << 32
    }

    /// Whether `point` lies in this rectangle.
    #[inline]
    pub fn holds(&self, point: RankPoint) -> bool {
        self.contains(&point.into())
    }

    /// The common points of the two, if there are any.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        self.meets(other).then(|| Self {
            x1: self.x1.max(other.x1),
            y1: self.y1.max(other.y1),
            x2: self.x2.min(other.x2),
            y2: self.y2.min(other.y2),
        })
    }

    /// The least rectangle that contains both.
    #[inline]
    pub fn hull(&self, other: &Self) -> Self {
        Self {
            x1: self.x1.min(other.x1),
            y1: self.y1.min(other.y1),
            x2: self.x2.max(other.x2),
            y2: self.y2.max(other.y2),
        }
    }

    /// The least rectangle that contains all of `rects`, if there are any.
    pub fn hull_of(rects: &[Self]) -> Option<Self> {
        rects.iter().copied().reduce(|hull, rect| hull.hull(&rect))
    }
}

impl From<RankPoint> for RankRect {
    #[inline]
    fn from(RankPoint { x, y }: RankPoint) -> Self {
        Self { x1: x, y1: y, x2: x, y2: y }
    }
}

/// The same conflicts with the sides 0 to 2n − 1 on each axis. Ties go by position.
pub fn rerank(rects: &[RankRect]) -> Vec<RankRect> {
    let axis = |sides: fn(&RankRect) -> [u32; 2]| {
        rank_sides(rects.len(), Touching::Conflict, |i| sides(&rects[i]).map(u128::from))
    };
    zip_axes(axis(|rect| [rect.x1, rect.x2]), axis(|rect| [rect.y1, rect.y2]))
}

/// The same conflicts as `rects` have, where no two of different `parts` conflict.
pub(crate) fn of_input(rects: &[Rect], parts: Option<&[u32]>, touching: Touching) -> Vec<RankRect> {
    let axis = |sides: fn(&Rect) -> [f64; 2]| {
        rank_sides(rects.len(), touching, |i| {
            let (rect, part) = (&rects[i], parts.map_or(0, |parts| parts[i]));
            // What conflicts with nothing gets a slot of its own, below every finite number.
            let keys = if touching == Touching::Allow && !rect.has_area() {
                [2 * i as u64, 2 * i as u64 + 1]
            } else {
                sides(rect).map(ordered_bits)
            };
            keys.map(|key| u128::from(part) << 64 | u128::from(key))
        })
    };
    zip_axes(axis(|rect| [rect.x1, rect.x2]), axis(|rect| [rect.y1, rect.y2]))
}

/// Integers in the order of the finite floats, with −0 equal to 0. The least is 2^52.
#[inline]
pub fn ordered_bits(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    if bits >> 63 == 1 { !bits } else { bits | 1 << 63 }
}

/// Ranks `[low, high]` keys of 96 bits by (key, kind, position). Of equal sides the low one comes
/// first if touching is a conflict, and last if it is not.
fn rank_sides(
    count: usize,
    touching: Touching,
    keys: impl Fn(usize) -> [u128; 2] + Sync,
) -> Vec<AtomicU32> {
    let flip = usize::from(touching == Touching::Allow);
    let mut sides = tabulate(2 * count, |side| {
        let (position, kind) = (side / 2, side % 2);
        keys(position)[kind] << 32 | ((kind ^ flip) << 31 | position) as u128
    });
    parallel::sort_wide(&mut sides);
    let ranks: Vec<AtomicU32> = vec![0; 2 * count].into_iter().map(AtomicU32::new).collect();
    parallel::for_each(parallel::ranges(2 * count), |range| {
        for (rank, &side) in range.clone().zip(&sides[range]) {
            let (position, kind) = (side as usize & 0x7fff_ffff, (side as usize >> 31 & 1) ^ flip);
            ranks[2 * position + kind].store(rank as u32, Relaxed);
        }
    });
    ranks
}

fn zip_axes(x: Vec<AtomicU32>, y: Vec<AtomicU32>) -> Vec<RankRect> {
    tabulate(x.len() / 2, |at| RankRect {
        x1: x[2 * at].load(Relaxed),
        y1: y[2 * at].load(Relaxed),
        x2: x[2 * at + 1].load(Relaxed),
        y2: y[2 * at + 1].load(Relaxed),
    })
}
