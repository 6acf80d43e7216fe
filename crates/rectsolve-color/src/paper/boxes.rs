//! Rectangles in general position, with an index that stands in for their edges.

use rectsolve_geom::Family;
use rectsolve_geom::rank::{self, Index, RankRect};
use rectsolve_run::{Options, Run, Stop};

/// Index queries between two looks at the clock.
const POLL_INTERVAL: usize = 256;

/// No two sides are collinear. Edges are never stored, so memory is linear in the rectangles.
pub(super) struct Boxes {
    pub(super) rects: Vec<RankRect>,
    index: Index,
}

impl Boxes {
    pub(super) fn new(rects: Vec<RankRect>) -> Self {
        Self { index: Index::new(&rects), rects }
    }

    pub(super) fn of_family(family: &Family) -> Self {
        Self::new(family.ranks().to_vec())
    }

    pub(super) fn for_each_meeting(&self, area: &RankRect, mut visit: impl FnMut(u32, &RankRect)) {
        self.index.for_each_meeting(area, |id| visit(id, &self.rects[id as usize]));
    }

    pub(super) fn for_each_neighbor(&self, id: u32, mut visit: impl FnMut(u32, &RankRect)) {
        self.for_each_meeting(&self.rects[id as usize], |other, rect| {
            if other != id {
                visit(other, rect);
            }
        });
    }

    /// Visits V(R).
    pub(super) fn for_each_spanning(&self, id: u32, mut visit: impl FnMut(u32, &RankRect)) {
        let rect = self.rects[id as usize];
        // To meet a query is to start by its high side and end past its low side. With the two
        // swapped, the index returns just what spans it, and skips the rest of a deep pile.
        self.for_each_meeting(&RankRect { y1: rect.y2, y2: rect.y1, ..rect }, |other, spanning| {
            if other != id {
                visit(other, spanning);
            }
        });
    }
}

pub(super) fn gather(rects: &[RankRect], ids: &[u32]) -> Vec<RankRect> {
    ids.iter().map(|&id| rects[id as usize]).collect()
}

pub(super) fn clique_number(rects: &[RankRect]) -> usize {
    rank::deepest(rects).map_or(0, |(_, depth)| depth)
}

/// Polls at some of the steps of a loop.
pub(super) fn poll_at(step: usize, run: &Run) -> Result<(), Stop> {
    if step % POLL_INTERVAL == POLL_INTERVAL - 1 { run.poll() } else { Ok(()) }
}

/// Runs `work` with no time limit and no callback.
pub(super) fn to_the_end<T>(work: impl FnOnce(&Run) -> Result<T, Stop>) -> T {
    work(&Run::new(Options::default())).expect("nothing can stop this run")
}
