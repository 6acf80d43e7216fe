//! Drops each box that contains one at least as heavy, without listing edges.
//!
//! The inner box can take the outer one's place in any answer, provided that it brings no group
//! or pair of its own. In a deep pile this leaves a small share of the boxes.

use crate::boxes::{Boxes, NO_GROUP};
use crate::greedy::by_score;
use crate::vertices::pick;
use rectsolve_geom::rank::{RankRect, join};
use rectsolve_run::Run;

/// Boxes that are tried first, to tell whether the rest is worth it.
const SAMPLE: usize = 64;
/// With fewer corners than this in the average box, the edges are cheap enough to list.
const DEEP: usize = 64;
/// The first batch. Each next one is as large as all before it.
const FIRST_BATCH: usize = 1024;
/// Pairs compared for each box, at the most. It keeps the time linear where many boxes survive.
const PAIRS_PER_BOX: usize = 2048;

/// The boxes that are left, or `None` unless they are piled deep and many contain another.
pub(crate) fn thin_piles(boxes: &Boxes, run: &Run<'_>) -> Option<Boxes> {
    let count = boxes.len();
    if count < FIRST_BATCH || boxes.mean_overlaps() < DEEP {
        return None;
    }
    let all: Vec<u32> = (0..count as u32).collect();
    let (left, pairs) = survivors(boxes, &boxes.sample(SAMPLE), &all);
    if pairs < DEEP * SAMPLE || left.len() > SAMPLE / 2 {
        return None;
    }
    // Small boxes first, so that each is compared only with the few that have survived.
    let mut by_area = by_score(&all, |vertex| {
        let rect = &boxes.rects[vertex];
        1.0 / ((rect.x2 - rect.x1) as f32 * (rect.y2 - rect.y1) as f32)
    });
    let (mut kept, mut done, mut pairs) = (Vec::new(), 0, 0);
    while done < count && pairs < PAIRS_PER_BOX * count && !run.should_stop() {
        let end = count.min(done + done.clamp(FIRST_BATCH, 32 * FIRST_BATCH));
        by_area[done..end].sort_unstable();
        let (fresh, with_kept) = survivors(boxes, &by_area[done..end], &kept);
        let (fresh, among_fresh) = survivors(boxes, &fresh, &fresh);
        kept.extend(fresh);
        (done, pairs) = (end, pairs + with_kept + among_fresh);
    }
    kept.extend_from_slice(&by_area[done..]);
    kept.sort_unstable();
    Some(boxes.subset(&kept))
}

/// Those of the ascending `outer` that none of `inner` can replace, and the pairs compared.
fn survivors(boxes: &Boxes, outer: &[u32], inner: &[u32]) -> (Vec<u32>, usize) {
    let queries = pick(&boxes.rects, outer);
    let mut corners = pick(&boxes.rects, inner);
    corners.iter_mut().for_each(|rect| *rect = RankRect { x2: rect.x1, y2: rect.y1, ..*rect });
    let pieces = join(&queries, &corners, |(kept, pairs): &mut (Vec<u32>, usize), at, nearby| {
        let big = outer[at] as usize;
        let replaces = |small: usize| {
            queries[at].contains(&boxes.rects[small])
                && small != big
                && boxes.weights[small] >= boxes.weights[big]
                && [NO_GROUP, boxes.groups[big]].contains(&boxes.groups[small])
                && boxes.rivals(small).iter().all(|&rival| boxes.conflict(big, rival as usize))
        };
        if !nearby.ids.iter().any(|&place| replaces(inner[place as usize] as usize)) {
            kept.push(big as u32);
        }
        *pairs += nearby.ids.len();
    });
    let pairs = pieces.iter().map(|piece| piece.1).sum();
    (pieces.into_iter().flat_map(|piece| piece.0).collect(), pairs)
}
