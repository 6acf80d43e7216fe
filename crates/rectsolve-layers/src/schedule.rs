//! What runs on which piece, and for how long. Work is counted, so a seed fixes the answer.

use crate::listed;
use crate::search::Search;
use crate::split::batches;
use rectsolve_geom::parallel;
use rectsolve_run::{Effort, Run};

/// The work for each row: in the opening, in the first round, and in the longest.
const OPENING_WORK: u64 = 1 << 14;
const FIRST_ROUND_WORK: u64 = 1 << 14;
const LONGEST_ROUND_WORK: u64 = 1 << 19;
/// A piece with fewer rows gets the work of so many.
const LEAST_ROWS: u64 = 16;
/// The beam on a whole piece may well be exhaustive with so few rows.
pub(crate) const SMALL_PIECE: usize = 128;
/// Once the value is proved, the search for fewer moves goes on for so many rounds.
const ROUNDS_FOR_TIES: u32 = 6;
const WORK_FOR_PRICES: u64 = 1 << 16;

/// The work that `effort` allows for so many `rows`. A time limit replaces it.
pub(crate) fn budget(rows: usize, run: &Run<'_>) -> u64 {
    let (fixed, per_row) = match run.effort {
        _ if run.remaining().is_some() => return u64::MAX,
        Effort::Fast => (1 << 23, 1 << 12),
        Effort::Thorough => (1 << 35, 1 << 17),
        _ => (1 << 31, 1 << 14),
    };
    fixed + per_row * rows as u64
}

fn size(search: &Search<'_>) -> u64 {
    LEAST_ROWS.max(search.piece.len() as u64)
}

/// A first answer and bound, which for plain intervals and most small pieces are the last.
pub(crate) fn open(search: &mut Search<'_>, run: &Run<'_>) {
    let piece = &*search.piece.clone();
    let has_flow = piece.is_line && !piece.has_groups() && piece.len() > 1;
    if !has_flow || piece.has_homes || piece.limit.is_some() {
        search.greedy(run);
    }
    if has_flow && !search.is_done {
        search.flow(OPENING_WORK * size(search), run);
    }
    if !search.is_done && !run.should_stop() && piece.len() <= SMALL_PIECE {
        search.exhaust(OPENING_WORK * size(search), run);
    }
}

/// Rounds of growing work on the pieces that are not `is_settled`, until the `budget` is spent.
/// `report` hears of them after each round.
pub(crate) fn improve<'a>(
    searches: &mut [Search<'a>],
    budget: u64,
    is_settled: impl Fn(&Search<'a>) -> bool + Sync,
    report: impl Fn(&[Search<'a>]),
    run: &Run<'_>,
) {
    let (mut left, mut tie_rounds) = (budget, vec![0; searches.len()]);
    for round in 0_u32.. {
        let is_open = |(search, ties): &(&mut Search<'a>, &mut u32)| {
            !is_settled(search) && **ties < ROUNDS_FOR_TIES
        };
        let mut open = Vec::from_iter(searches.iter_mut().zip(&mut tie_rounds).filter(is_open));
        let rows: u64 = open.iter().map(|(search, _)| size(search)).sum();
        if rows == 0 || left < rows * FIRST_ROUND_WORK / 16 || run.should_stop() {
            break;
        }
        // A small piece goes on doubling for longer, as only a wide beam can prove it.
        let longest = LONGEST_ROUND_WORK.max((1 << 30) / rows);
        let per_row = (FIRST_ROUND_WORK << round.min(20)).min(longest).min(left / rows);
        let lengths =
            Vec::from_iter(batches(&open, |it| it.0.piece.len()).iter().map(|it| it.len()));
        let mut rest = &mut open[..];
        let tasks = lengths.into_iter().filter_map(|length| rest.split_off_mut(..length));
        parallel::for_each(Vec::from_iter(tasks), |task| {
            for (search, ties) in task {
                **ties += u32::from(search.is_optimal);
                one_round(search, per_row * size(search), round, &is_settled, run);
            }
        });
        left -= per_row * rows;
        report(searches);
    }
}

/// Each step gets a share of what the steps before it have left.
fn one_round<'a>(
    search: &mut Search<'a>,
    work: u64,
    round: u32,
    is_settled: impl Fn(&Search<'a>) -> bool,
    run: &Run<'_>,
) {
    let piece = &*search.piece.clone();
    // Where any layer will do, the rows alone matter, and the program all but decides those.
    let dive_share = match (piece.is_line, piece.has_homes || piece.has_tiers) {
        (true, false) => 0.75,
        (true, true) if round % 2 == 1 => 0.25,
        (false, _) if round < 2 => 0.01,
        _ => 0.0,
    };
    let mut left = work;
    let mut step =
        |search: &mut Search<'a>, share: f64, step: &dyn Fn(&mut Search<'a>, u64) -> u64| {
            if share > 0.0 && !is_settled(search) && !run.should_stop() {
                left = left.saturating_sub(step(search, (left as f64 * share) as u64));
            }
        };
    search.reopen_lp();
    let bound_share = if search.is_optimal {
        0.0
    } else if piece.is_line {
        0.5
    } else {
        0.25
    };
    step(search, bound_share, &|search, work| search.relax(work, run));
    if round == 0 && !piece.is_line && !piece.has_homes && !search.has_lp() && !run.should_stop() {
        search.accept(listed::peel(piece, run));
    }
    step(search, 0.3, &|search, work| search.exhaust(work, run));
    step(search, dive_share, &|search, work| search.round(work, run));
    step(search, if piece.is_line { 0.25 } else { 0.0 }, &|search, work| search.recolor(work, run));
    step(search, 1.0, &|search, work| search.improve(work, round, run));
}

/// Finds prices for a piece that search has settled, so that a certificate shows most of that.
pub(crate) fn certify(search: &mut Search<'_>, run: &Run<'_>) {
    if search.proof.bound > search.worth && (search.is_optimal || search.proof.prices.is_empty()) {
        search.reopen_lp();
        search.relax(WORK_FOR_PRICES * size(search), run);
    }
}
