//! Colors a problem with rules from start to end.

use super::fewest::{Descent, Lower};
use super::piece::{Piece, connected_rows};
use super::rounds::Rounds;
use super::{keep, lanes, start};
use crate::auto::{self, Budget, UNCOLORED};
use crate::blocks::Blocks;
use crate::coloring::{Coloring, count_colors};
use rectsolve_check::{ColoringCertificate, ColoringProblem};
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{deepest, rerank};
use rectsolve_run::{CertificateVersion, Effort, Options, Run, Stop};
use std::collections::HashSet;

/// Of an effort's work, one part in so many goes to repairing the earlier answer; to the fewest
/// moves; and to the bound alone, where the earlier answer's colors are enough.
const REPAIR_SHARE: u64 = 8;
const MOVES_SHARE: u64 = 3;
const BOUND_SHARE: u64 = 64;
/// The same for the bound alone under a time limit, which sets no limit on work.
const MOST_FOR_BOUND: u64 = 1 << 26;
/// First fit may take this many times an effort's work, since no search makes up for it.
const FIRST_FIT_FACTOR: u64 = 8;
/// A piece may list this many pairs even if it is a small share of the problem.
const FEW_EDGES: usize = 1 << 12;

pub(crate) fn color(problem: &ColoringProblem, run: &Run) -> Coloring {
    let len = problem.family().len();
    run.report(len as f64, 0.0);
    let budget = Budget::new(len, run);
    let pieces = pieces(problem, |row| Some((problem.earlier(row)?, 1)), &budget);
    let Blocks { of_row, earlier_counts: earlier } = Blocks::of(problem);
    let blocks = Vec::from_iter(pieces.iter().map(|piece| of_row[piece.rows[0] as usize]));
    let mut lowers = vec![Lower::default(); earlier.len()];
    for (lower, &block) in parallel::map(&pieces, Lower::of).into_iter().zip(&blocks) {
        lowers[block as usize].raise(lower);
    }

    let limits = |counts: &[u32]| {
        Vec::from_iter(blocks.iter().map(|&it| counts[it as usize].max(earlier[it as usize])))
    };
    let bounds = |lowers: &[Lower]| Vec::from_iter(lowers.iter().map(|lower| lower.colors));
    let repair = |limits: &[u32]| {
        let mut rounds = Rounds::new(budget.work / REPAIR_SHARE).in_half_the_time(run);
        rounds.cut_to(Budget::untimed_work(len, run.effort) / REPAIR_SHARE);
        keep::from_homes(&pieces, limits, &mut rounds, run)
    };

    let (first_limits, has_earlier) = (limits(&bounds(&lowers)), problem.has_earlier());
    let mut near = if has_earlier { repair(&first_limits) } else { vec![None; pieces.len()] };
    let mut descents = parallel::map(pieces.iter().zip(&near), |(piece, near)| {
        Descent::new(piece, near.clone().unwrap_or_else(|| first_colors(piece, &budget, run)))
    });
    let rounds = Rounds::new(budget.work);
    let rounds = if has_earlier { rounds.in_half_the_time(run) } else { rounds };
    let limits_now = limits(&descend(&mut descents, &blocks, &mut lowers, &earlier, rounds, run));
    let mut colors = Vec::from_iter(descents.into_iter().map(|descent| descent.colors));

    let mut is_settled = limits_now == limits(&bounds(&lowers));
    if has_earlier {
        if first_limits != limits_now {
            near = repair(&limits_now);
        }
        let choices = pieces.iter().zip(near).zip(colors).zip(&limits_now);
        colors = parallel::map(choices, |(((piece, near), other), &limit)| {
            keep::nearest(piece, near, other, limit)
        });
        let mut rounds = Rounds::new(budget.work / MOVES_SHARE);
        is_settled &= keep::move_fewest(&pieces, &mut colors, &limits_now, &mut rounds, run);
    }
    let mut lower = Lower::default();
    lowers.into_iter().for_each(|it| lower.raise(it));
    let (colors, bound) = (finish(&pieces, colors, len, run), lower.colors as usize);
    let certificate = certificate(problem, lower, &colors, run);
    let stop = if is_settled { Stop::Finished } else { run.stop() };
    Coloring::with_bound(colors, bound, certificate, stop)
}

/// Of version 3 only if an earlier one would not know the rules, or would count other `colors`.
fn certificate(
    problem: &ColoringProblem,
    lower: Lower,
    colors: &[u32],
    run: &Run,
) -> ColoringCertificate {
    let widen = |rows: Vec<u32>| Vec::from_iter(rows.into_iter().map(|row| row as usize));
    let mut certificate = ColoringCertificate::new(problem.family(), widen(lower.clique));
    let mut bound = certificate.bound().max(problem.pinned_count() as usize);
    let used: HashSet<u32> = colors.iter().copied().collect();
    let is_third = problem.has_rules() || used.len() < count_colors(colors) as usize;
    if is_third || run.certificate_version != CertificateVersion::V1 {
        certificate = certificate.in_version_2();
        let (searched, steps) = lower.search;
        if searched as usize > bound {
            bound = searched as usize;
            certificate = certificate.with_search(widen(steps), bound);
        }
    }
    if is_third { certificate.in_version_3(bound) } else { certificate }
}

pub(super) fn pieces(
    problem: &ColoringProblem,
    home: impl Fn(usize) -> Option<(u32, i64)> + Sync,
    budget: &Budget,
) -> Vec<Piece> {
    let connected = connected_rows(problem);
    let per_row = budget.edges / problem.family().len().max(1);
    parallel::map(connected.iter().filter(|rows| !rows.is_empty()), |rows| {
        Piece::new(problem, rows, &home, FEW_EDGES.max(per_row * rows.len()))
    })
}

/// The colors of all `len` rows.
pub(super) fn finish(
    pieces: &[Piece],
    mut colors: Vec<Vec<u32>>,
    len: usize,
    run: &Run,
) -> Vec<u32> {
    parallel::for_each(pieces.iter().zip(&mut colors), |(piece, colors)| {
        start::lower_the_rest(piece, colors, run);
    });
    let mut all = vec![0; len];
    pieces.iter().zip(&colors).for_each(|(piece, colors)| piece.write(colors, &mut all));
    all
}

/// A coloring that obeys the pins and the sets, and does not mind the homes.
pub(super) fn first_colors(piece: &Piece, budget: &Budget, run: &Run) -> Vec<u32> {
    /// Up to this many rectangles, first fit and search need no better start.
    const FEW: usize = 256;
    if piece.is_on_a_line() {
        let depth = deepest(&piece.rects).map_or(0, |(_, depth)| depth as u32);
        return lanes::sweep(piece, depth, piece.palette(UNCOLORED), false);
    }
    let mut classes = Vec::from_iter(piece.units());
    let mut colors = piece.pins.clone();
    if piece.rows.len() > FEW && (!piece.has_sets() || piece.adjacency().graph().is_none()) {
        let quick = Options::default().with_effort(Effort::Fast).with_seed(run.seed);
        let plain = auto::color_quickly(&rerank(&piece.rects), &Run::new(quick));
        let single = |members: &[u32]| (members.len() == 1).then(|| plain[members[0] as usize]);
        for (class, members) in classes.iter_mut().zip(piece.members.iter()) {
            *class = single(members).unwrap_or(piece.rows.len() as u32 + *class);
        }
        let wishes = start::renamed(piece, &classes, false);
        let is_single = |unit: u32| piece.members[unit as usize].len() == 1;
        colors =
            start::grant(piece, |it| if is_single(it) { wishes[it as usize] } else { UNCOLORED });
    }
    let work = budget.work.saturating_mul(FIRST_FIT_FACTOR);
    start::complete(piece, &mut colors, &classes, work, run);
    colors
}

/// Works on the pieces with the most colors in each block, until they meet its bound. Fewer colors
/// than are `enough` for it gain nothing, so from there on only a little goes to the bound.
/// Returns each block's colors.
fn descend(
    descents: &mut [Descent],
    blocks: &[u32],
    lowers: &mut [Lower],
    enough: &[u32],
    mut rounds: Rounds,
    run: &Run,
) -> Vec<u32> {
    let for_bound = MOST_FOR_BOUND.min(Budget::untimed_work(0, run.effort) / BOUND_SHARE);
    let mut open = Vec::from_iter(descents.iter_mut().zip(blocks.iter().map(|&it| it as usize)));
    loop {
        open.retain(|(descent, block)| descent.count > lowers[*block].colors);
        let mut most = Vec::from_iter(lowers.iter().map(|lower| lower.colors));
        let bound = most.iter().copied().fold(0, u32::max);
        open.iter().for_each(|(descent, block)| most[*block] = most[*block].max(descent.count));
        let count = most.iter().copied().fold(0, u32::max);
        run.report(f64::from(count), f64::from(bound));
        let mut worst = Vec::from_iter(open.iter_mut().filter(|(it, at)| it.count == most[*at]));
        if worst.iter().any(|(it, block)| it.count > enough[*block]) {
            worst.retain(|(it, block)| it.count > enough[*block]);
        } else {
            rounds.cut_to(for_bound);
        }
        let Some(work) = rounds.next(2 * worst.len(), run) else { return most };
        let found = parallel::map(worst, |(descent, block)| {
            let lower = lowers[*block].colors;
            (!run.should_stop()).then(|| (descent.work_one_round(lower, work, run), *block))
        });
        found.into_iter().flatten().for_each(|(lower, block)| lowers[block].raise(lower));
    }
}
