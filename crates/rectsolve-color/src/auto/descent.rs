//! Closes the gap between the colors and the bound, from both sides.
//!
//! Only the pieces with the most colors matter, so only they work, all in parallel. In each, two
//! searches race to drop a color. While they are stuck, one gives some of its time to odd rings
//! and the other to exact search, which try to raise the bound. All work in rounds of counted
//! work and share results only between rounds, so threads never change the answer.

use super::adjacency::Adjacency;
use super::bound::{Bound, Proof};
use super::budget::Budget;
use super::exact::{self, Exact, Verdict};
use super::partial::scatter;
use super::rings::{self, Rings, Shapes};
use super::search::Search;
use crate::coloring::count_colors;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::RankRect;
use rectsolve_run::{CertificateVersion, Run};

/// A piece's first round is short, since most are solved at once. Then its rounds double.
const FIRST_ROUND: u64 = 1 << 12;
/// A few milliseconds: long enough to hide the meeting of threads, short enough to stop on time.
const LONGEST_ROUND: u64 = 1 << 22;
/// A search that is stuck gives one part in this many of its round to the bound.
const BOUND_SHARE: u64 = 4;
/// How each search first weighs a vertex of mean bulk. Even weights go further on most cores,
/// and weights by bulk get there sooner on piles.
const BULK_WEIGHTS: [f64; 2] = [0.0, 100.0];

/// A connected set of rectangles, and its best coloring, which skips no color.
pub(super) struct Piece<'a> {
    members: &'a [u32],
    adjacency: Adjacency,
    colors: Vec<u32>,
    count: u32,
    /// Kept only while the piece is at work, since there may be very many pieces.
    team: Option<Box<Team>>,
}

struct Team {
    searches: [Search; 2],
    rings: Rings,
    exact: Option<Exact>,
    round: u64,
}

/// Improves `pieces` of `rects` until they meet the bound or the budget is spent, and returns the
/// bound. The other rectangles need no more than `omega` colors.
pub(super) fn descend(
    rects: &[RankRect],
    pieces: &mut [Piece],
    omega: u32,
    budget: &Budget,
    run: &Run,
) -> Bound {
    let (mut best, mut work) = (Bound::of(omega), budget.work);
    loop {
        let lower = best.colors;
        let most = pieces.iter().map(|piece| piece.count).fold(lower, u32::max);
        if budget.reports {
            run.report(f64::from(most), f64::from(lower));
        }
        if most == lower || work == 0 || run.should_stop() {
            return best;
        }
        let worst: Vec<&mut Piece> = pieces.iter_mut().filter(|p| p.count == most).collect();
        let allowance = work.div_ceil(2 * worst.len() as u64);
        let results = parallel::map(worst, |piece| {
            (!run.should_stop()).then(|| piece.work_one_round(rects, lower, allowance, run))
        });
        for (spent, bound) in results.into_iter().flatten() {
            work = work.saturating_sub(spent);
            best.raise(bound);
        }
    }
}

impl<'a> Piece<'a> {
    pub(super) fn new(members: &'a [u32], adjacency: Adjacency, colors: Vec<u32>) -> Self {
        Self { members, adjacency, count: count_colors(&colors), colors, team: None }
    }

    /// Writes the piece's colors to its members' places in `all`.
    pub(super) fn write_colors(&self, all: &mut [u32]) {
        scatter(&self.colors, self.members, all);
    }

    /// Gives each search up to `allowance` work. Returns the work spent and a lower bound.
    fn work_one_round(
        &mut self,
        rects: &[RankRect],
        lower: u32,
        allowance: u64,
        run: &Run,
    ) -> (u64, Bound) {
        let (adjacency, shapes) = (&self.adjacency, Shapes { rects, members: self.members });
        let team = self.team.get_or_insert_with(|| Team::new(adjacency, run.seed).into());
        let round = team.round.min(allowance);
        team.round = LONGEST_ROUND.min(2 * team.round);
        let Team { searches: [first, second], rings, exact, .. } = &mut **team;
        for search in [&mut *first, &mut *second] {
            if search.palette() >= self.count {
                search.undercut(&self.colors);
            }
        }
        let share = |applies: bool| if applies { round / BOUND_SHARE } else { 0 };
        let ((by_first, ring_bound), (by_second, verdict)) = parallel::join(
            || {
                let share = share(lower <= rings::MAX_DEPTH);
                let (found, stuck_at) = drop_colors(first, adjacency, lower, round, share);
                (
                    found,
                    stuck_at.and_then(|spot| rings.advance(adjacency, shapes, spot, share, lower)),
                )
            },
            || {
                let share = share(lower <= exact::MAX_PALETTE);
                let (found, stuck_at) = drop_colors(second, adjacency, lower, round, share);
                let verdict = stuck_at.and_then(|spot| {
                    exact.take_if(|exact| exact.palette() != lower);
                    let records = run.certificate_version != CertificateVersion::V1;
                    let exact =
                        exact.get_or_insert_with(|| Exact::new(adjacency.len(), lower, records));
                    exact.advance(adjacency, spot, share)
                });
                (found, verdict)
            },
        );
        let (by_exact, exact_bound) = match verdict {
            Some(Verdict::Colored(colors)) => (Some(colors), Bound::of(lower)),
            Some(Verdict::Impossible(Some(steps))) => {
                (None, Bound::proved(lower + 1, Proof::Search(steps)))
            }
            Some(Verdict::Impossible(None)) => (None, Bound::of(lower + 1)),
            None => (None, Bound::of(lower)),
        };
        let found = [by_first, by_second, by_exact].into_iter().flatten();
        if let Some(best) = found.min_by_key(|colors| count_colors(colors)) {
            (self.count, self.colors) = (count_colors(&best), best);
        }
        let mut bound = ring_bound.unwrap_or_default();
        bound.raise(exact_bound);
        self.team.take_if(|_| self.count <= bound.colors);
        (2 * round, bound.among(self.members))
    }
}

impl Team {
    fn new(adjacency: &Adjacency, seed: u64) -> Self {
        let [first, second] = BULK_WEIGHTS;
        Self {
            searches: [Search::new(adjacency, first, seed), Search::new(adjacency, second, !seed)],
            rings: Rings::new(seed),
            exact: None,
            round: FIRST_ROUND,
        }
    }
}

/// Runs `search` for a `round` less a `share`, going no further than `lower` colors. Returns the
/// best coloring found. If there is none, also says where to spend the share.
fn drop_colors(
    search: &mut Search,
    adjacency: &Adjacency,
    lower: u32,
    round: u64,
    share: u64,
) -> (Option<Vec<u32>>, Option<u32>) {
    let (mut best, mut work) = (None, (round - share) as i64);
    while let Some(colors) = search.advance(adjacency, &mut work) {
        if search.palette() <= lower {
            return (Some(colors), None);
        }
        search.undercut(&colors);
        best = Some(colors);
    }
    let stuck_at = search.trouble_spot().filter(|_| best.is_none() && share > 0);
    (best, stuck_at)
}
