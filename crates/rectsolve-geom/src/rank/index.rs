//! A packed R-tree, for queries that come one at a time. Batches go through `join`.

use super::RankRect;
use static_aabb2d_index::{Control, StaticAABB2DIndex, StaticAABB2DIndexBuilder};

/// A fixed set of rectangles to query.
#[derive(Clone, Debug)]
pub struct Index(StaticAABB2DIndex<u32>);

impl Index {
    /// Indexes `rects`, in O(n log n).
    pub fn new(rects: &[RankRect]) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(rects.len());
        for rect in rects {
            builder.add(rect.x1, rect.y1, rect.x2, rect.y2);
        }
        Self(builder.build().expect("the count matches, and every u32 is an f64"))
    }

    /// Whether any rectangle meets `query`. It stops at the first.
    pub fn any_meets(&self, query: &RankRect) -> bool {
        let mut stop = |_| Control::Break(());
        matches!(
            self.0.visit_query(query.x1, query.y1, query.x2, query.y2, &mut stop),
            Control::Break(())
        )
    }

    /// Calls `visit` with the position of each rectangle that meets `query`, in no set order.
    pub fn for_each_meeting(&self, query: &RankRect, mut visit: impl FnMut(u32)) {
        let mut visit = |position: usize| visit(position as u32);
        self.0.visit_query(query.x1, query.y1, query.x2, query.y2, &mut visit);
    }
}
