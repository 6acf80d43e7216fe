//! What each effort may spend.

use rectsolve_run::{Effort, Run};

/// Up to this many edges a rectangle, listing them is no slower than the sweep.
const QUICK_EDGES_PER_RECT: usize = 128;
/// Up to this many edges a rectangle, listing them takes little more memory than the sweep.
const LEAN_EDGES_PER_RECT: usize = 16;
/// The graph takes 256 MB at this size, and its core may take as much again.
const MANY_EDGES: usize = 1 << 25;
/// Edges are listed and colored several times faster, which leaves most of a limit for search.
const EDGES_PER_SECOND: f64 = 1e7;

/// Limits on memory and work. Work counts neighbors and colors looked at, about 1 ns each.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// The most edges to list.
    pub edges: usize,
    /// Work for the search, over all threads.
    pub work: u64,
    /// Whether a family too dense to list gets more than one quick sweep.
    pub careful: bool,
    /// Whether progress is reported, which it is not for one part of several.
    pub reports: bool,
}

impl Budget {
    pub(crate) fn new(rects: usize, run: &Run) -> Self {
        let (edges, work) = match (run.remaining(), run.effort) {
            _ if run.should_stop() => (0, 0),
            (Some(left), _) => ((left.as_secs_f64() * EDGES_PER_SECOND) as usize, u64::MAX),
            (None, Effort::Fast) => (0, Self::untimed_work(rects, Effort::Fast)),
            (None, effort) => (MANY_EDGES, Self::untimed_work(rects, effort)),
        };
        let [quick, lean] =
            [QUICK_EDGES_PER_RECT, LEAN_EDGES_PER_RECT].map(|each| rects.saturating_mul(each));
        Self {
            edges: edges.max(quick).min(MANY_EDGES).max(lean),
            work,
            careful: edges > 0,
            reports: true,
        }
    }

    /// The work of an effort where no time limit takes its place.
    pub(crate) fn untimed_work(rects: usize, effort: Effort) -> u64 {
        let (fixed, per_rect) = match effort {
            Effort::Fast => (2_000_000, 100),
            Effort::Thorough => (10_000_000_000, 10_000),
            _ => (800_000_000, 1_000),
        };
        fixed + per_rect * rects as u64
    }
}
