//! What each effort may spend.

use rectsolve_run::{Effort, Run};

/// Any effort may list this many edges a rectangle, as that is quicker than the sweep.
const EDGES_PER_RECT: usize = 16;
/// A millisecond's worth of edges, which even [`Effort::Fast`] may list.
const FEW_EDGES: usize = 1 << 18;
/// The graph takes 256 MB at this size, and its core may take as much again.
const MANY_EDGES: usize = 1 << 25;
/// Edges are listed and colored several times faster, which leaves most of a limit for search.
const EDGES_PER_SECOND: f64 = 1e7;

/// Limits on memory and work. Work counts neighbors and colors looked at, about 1 ns each.
pub(super) struct Budget {
    /// The most edges to list.
    pub edges: usize,
    /// Work for the search, over all threads.
    pub work: u64,
    /// Whether a first coloring is worth several tries.
    pub careful: bool,
}

impl Budget {
    pub(super) fn new(rects: usize, run: &Run) -> Self {
        let work = |fixed: u64, per_rect: u64| fixed + per_rect * rects as u64;
        let (edges, work) = match (run.remaining(), run.effort) {
            _ if run.should_stop() => (0, 0),
            (Some(left), _) => ((left.as_secs_f64() * EDGES_PER_SECOND) as usize, u64::MAX),
            (None, Effort::Fast) => (0, work(2_000_000, 100)),
            (None, Effort::Thorough) => (MANY_EDGES, work(10_000_000_000, 10_000)),
            (None, _) => (MANY_EDGES, work(1_000_000_000, 1_000)),
        };
        Self {
            edges: edges.clamp(FEW_EDGES, MANY_EDGES).max(rects.saturating_mul(EDGES_PER_RECT)),
            work,
            careful: edges > FEW_EDGES,
        }
    }
}
