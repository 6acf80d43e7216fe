//! Listing the maximal cliques.

use super::{Graph, RankRect};
use std::ops::ControlFlow;

/// Calls `visit` once with the members of each maximal clique, until it breaks. `graph` is the
/// intersection graph of `rects`.
///
/// Each clique is found on the left side of its last member in the order of left sides, at a
/// height where a bottom side is followed by a top side.
pub fn for_each_maximal_clique(
    rects: &[RankRect],
    graph: &Graph,
    mut visit: impl FnMut(&[u32]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (mut sides, mut later, mut open) = (Vec::new(), Vec::new(), Vec::new());
    for (last, id) in rects.iter().zip(0..) {
        sides.clear();
        later.clear();
        for &other in graph.neighbors(id).iter().chain([&id]) {
            let rect = &rects[other as usize];
            if (rect.x1, other) <= (last.x1, id) {
                let (bottom, top) = (rect.y1.max(last.y1), rect.y2.min(last.y2));
                sides.extend([(bottom, false, other), (top, true, other)]);
            } else {
                later.push(rect);
            }
        }
        sides.sort_unstable();
        let mut rising = None;
        for &(y, is_top, member) in &sides {
            if !is_top {
                open.push(member);
                rising = Some(y);
                continue;
            }
            if let Some(y1) = rising.take() {
                let x2 = open.iter().fold(last.x2, |x2, &held| x2.min(rects[held as usize].x2));
                let common = RankRect { x1: last.x1, y1, x2, y2: y };
                if !later.iter().any(|rect| rect.meets(&common)) {
                    visit(&open)?;
                }
            }
            open.retain(|&held| held != member);
        }
    }
    ControlFlow::Continue(())
}
