//! Closes the gap between the colors and the bound, from both sides.
//!
//! Only the pieces with the most colors matter, so only they work, all in parallel. In each, two
//! searches race to drop a color, and exact search tries to raise the bound. They work in rounds
//! of counted work and share results only between rounds, so threads never change the answer.

use super::adjacency::Adjacency;
use super::exact::{Exact, MAX_PALETTE, Verdict};
use super::search::{Search, Temper};
use crate::coloring::count_colors;
use rayon::prelude::*;
use rectsolve_run::Run;

/// A piece's first round is short, since most are solved at once. Then its rounds double.
const FIRST_ROUND: u64 = 1 << 12;
/// A few milliseconds: long enough to hide the meeting of threads, short enough to stop on time.
const LONGEST_ROUND: u64 = 1 << 22;
/// Exact search gets one part in this many of the second search's round.
const EXACT_SHARE: u64 = 4;

/// Even weights and a long memory suit most cores. Weights by bulk start faster on piles, and a
/// short memory gets out of ruts.
const TEMPERS: [Temper; 2] = [
    Temper { bulk_weight: 0.0, weight_cap: 1 << 24 },
    Temper { bulk_weight: 100.0, weight_cap: 1 << 12 },
];

/// A connected set of rectangles, and its best coloring, which skips no color.
pub(super) struct Piece<'a> {
    members: &'a [u32],
    adjacency: Adjacency,
    colors: Vec<u32>,
    count: u32,
    round: u64,
    /// Made when the piece first works.
    searches: Option<Box<[Search; 2]>>,
    exact: Option<Exact>,
}

/// What a round did.
#[derive(Clone, Copy, Default)]
struct Outcome {
    work: u64,
    /// Whether it proved that the lower bound is too few colors.
    refuted: bool,
}

/// Improves `pieces` until they meet the bound or `work` is spent, and returns the bound. The
/// rest of the family needs no more than `lower` colors.
pub(super) fn descend(pieces: &mut [Piece], mut lower: u32, mut work: u64, run: &Run) -> u32 {
    loop {
        let most = pieces.iter().map(|piece| piece.count).fold(lower, u32::max);
        run.report(f64::from(most), f64::from(lower));
        if most == lower || work == 0 || run.should_stop() {
            return lower;
        }
        let worst: Vec<&mut Piece> = pieces.iter_mut().filter(|p| p.count == most).collect();
        let allowance = work.div_ceil(2 * worst.len() as u64);
        let outcomes: Vec<Outcome> = (worst.into_par_iter())
            .filter(|_| !run.should_stop())
            .map(|piece| piece.work_one_round(lower, allowance, run.seed))
            .collect();
        work = work.saturating_sub(outcomes.iter().map(|outcome| outcome.work).sum());
        lower += u32::from(outcomes.iter().any(|outcome| outcome.refuted));
    }
}

impl<'a> Piece<'a> {
    pub(super) fn new(members: &'a [u32], adjacency: Adjacency, colors: Vec<u32>) -> Self {
        let count = count_colors(&colors);
        Self { members, adjacency, colors, count, round: FIRST_ROUND, searches: None, exact: None }
    }

    /// The rectangle that each vertex stands for.
    pub(super) fn members(&self) -> &[u32] {
        self.members
    }

    pub(super) fn colors(&self) -> &[u32] {
        &self.colors
    }

    fn work_one_round(&mut self, lower: u32, allowance: u64, seed: u64) -> Outcome {
        let round = self.round.min(allowance);
        self.round = LONGEST_ROUND.min(2 * self.round);
        let Self { adjacency, colors, count, exact, .. } = self;
        let [first, second] = &mut **self.searches.get_or_insert_with(|| {
            let [one, other] = TEMPERS;
            Box::new([Search::new(adjacency, one, seed), Search::new(adjacency, other, !seed)])
        });
        let improve = |search: &mut Search, work: u64| {
            if search.palette() >= *count {
                search.undercut(colors);
            }
            drop_colors(search, adjacency, lower, work)
        };
        let exact_work = if lower <= MAX_PALETTE { round / EXACT_SHARE } else { 0 };
        let (by_first, (by_second, verdict)) = rayon::join(
            || improve(first, round),
            || {
                let found = improve(second, round - exact_work);
                let spot = second.trouble_spot().filter(|_| exact_work > 0 && found.is_none());
                let verdict = spot.and_then(|spot| {
                    exact.take_if(|exact| exact.palette() != lower);
                    let exact = exact.get_or_insert_with(|| Exact::new(adjacency.len(), lower));
                    exact.advance(adjacency, spot, exact_work)
                });
                (found, verdict)
            },
        );
        let refuted = matches!(verdict, Some(Verdict::Impossible));
        let by_exact = verdict.and_then(Verdict::into_colors);
        let found = [by_first, by_second, by_exact].into_iter().flatten();
        if let Some(best) = found.min_by_key(|colors| count_colors(colors)) {
            (self.count, self.colors) = (count_colors(&best), best);
        }
        if self.count <= lower {
            (self.searches, self.exact) = (None, None);
        }
        Outcome { work: 2 * round, refuted }
    }
}

/// The best coloring that `search` finds within `work`, going no further than `lower` colors.
fn drop_colors(
    search: &mut Search,
    adjacency: &Adjacency,
    lower: u32,
    work: u64,
) -> Option<Vec<u32>> {
    let (mut best, mut work) = (None, work as i64);
    while let Some(colors) = search.advance(adjacency, &mut work) {
        if search.palette() <= lower {
            return Some(colors);
        }
        search.undercut(&colors);
        best = Some(colors);
    }
    best
}
