//! Places the required items first, or finds a few that cannot all fit.

use crate::LayerError;
use crate::piece::{Aim, NONE, Piece, Ticks, chosen};
use crate::schedule;
use crate::search::Search;
use crate::split::connected;
use rectsolve_check::LayerProblem;
use rectsolve_geom::parallel;
use rectsolve_run::{Effort, Run};

/// The work of one test of a smaller set, and of all of them, for each row.
const TEST_WORK: u64 = 1 << 16;
const NAMING_WORK: u64 = 1 << 30;

/// A layer or [`NONE`] for each rectangle, with every required item and no other.
/// `wanted` are the open rows, from left to right.
pub(crate) fn place(
    problem: &LayerProblem<'_>,
    wanted: &[u32],
    run: &Run<'_>,
) -> Result<Vec<u32>, LayerError> {
    let mut layers = vec![NONE; problem.family().len()];
    if problem.required().is_empty() && problem.required_groups().is_empty() {
        return Ok(layers);
    }
    let rows = wanted.iter().copied().filter(|&index| problem.is_item_required(index as usize));
    let rows = Vec::from_iter(rows);
    if let Some(index) = item_with_no_option(problem, &rows) {
        return Err(LayerError::Infeasible { items: vec![index] });
    }
    let pieces = parallel::map(connected(problem, &rows), |indices| counting(problem, &indices));
    if let Some(indices) = parallel::map(&pieces, overloaded_point).into_iter().flatten().next() {
        return Err(infeasible(problem, &indices));
    }
    // Without these rows there is no answer at all, so they get a little work past any limit.
    let first_try = Run::new(run.nested_without_limit(Effort::Fast));
    let mut searches = parallel::map(pieces, |piece| opened(piece, &first_try));
    let mut search_on = |run: &Run<'_>| {
        if !searches.iter().any(is_refuted) {
            schedule::improve(
                &mut searches,
                schedule::budget(rows.len(), run),
                is_decided,
                |_| (),
                run,
            );
        }
    };
    search_on(&first_try);
    search_on(run);
    if let Some(search) = searches.iter().find(|search| is_refuted(search)) {
        return Err(infeasible(problem, &fewer_rows(search, run)));
    }
    let missing = Vec::from_iter(searches.iter().flat_map(missing_rows));
    if !missing.is_empty() {
        return Err(LayerError::NotFound {
            missing: first_rows(problem, &missing),
            stop: run.stop(),
        });
    }
    for Search { piece, answer, .. } in &searches {
        chosen(answer).for_each(|row| layers[piece.row(row).index as usize] = answer[row as usize]);
    }
    Ok(layers)
}

fn counting<'a>(problem: &'a LayerProblem<'a>, indices: &[u32]) -> Piece<'a> {
    Piece::new(problem, indices, Aim::Count, None)
}

fn opened<'a>(piece: Piece<'a>, run: &Run<'_>) -> Search<'a> {
    let nothing = vec![NONE; piece.len()];
    let mut search = Search::new(piece, nothing, run);
    schedule::open(&mut search, run);
    search
}

/// The worth of all the items.
fn target(piece: &Piece<'_>) -> Ticks {
    piece.rows[0].worth * piece.items.len() as Ticks
}

fn is_refuted(search: &Search<'_>) -> bool {
    search.bound() < target(&search.piece)
}

fn is_decided(search: &Search<'_>) -> bool {
    search.worth == target(&search.piece) || is_refuted(search)
}

fn missing_rows(search: &Search<'_>) -> Vec<u32> {
    let is_missing =
        |options: &&[u32]| options.iter().all(|&it| search.answer[it as usize] == NONE);
    search.piece.items.iter().filter(is_missing).map(|it| search.piece.row(it[0]).index).collect()
}

/// A required item none of whose rectangles is among the open `rows`.
fn item_with_no_option(problem: &LayerProblem<'_>, rows: &[u32]) -> Option<usize> {
    let base = problem.base();
    let mut groups = Vec::from_iter(rows.iter().filter_map(|&index| base.group(index as usize)));
    groups.sort_unstable();
    let closed = problem.required().iter().copied().find(|&index| !problem.is_open(index));
    closed.or_else(|| {
        let group =
            problem.required_groups().iter().find(|it| groups.binary_search(it).is_err())?;
        (0..problem.family().len()).find(|&index| base.group(index) == Some(*group))
    })
}

/// One more row than there are layers, which share a point and have no other option.
fn overloaded_point(piece: &Piece<'_>) -> Option<Vec<u32>> {
    let certain =
        Vec::from_iter((0..piece.len() as u32).filter(|&row| piece.options(row).len() == 1));
    certain.chunk_by(|&a, &b| piece.row(a).zone == piece.row(b).zone).find_map(|rows| {
        let layers = piece.layers_at(rows[0]) as usize;
        let clique = (rows.len() > layers).then(|| piece.family_of(rows).max_clique())?;
        Some(clique.members.get(..=layers)?.iter().map(|&at| piece.row(rows[at]).index).collect())
    })
}

/// The rows of some of a refuted piece's items, which cannot all fit either. It leaves out ever
/// shorter runs of items for as long as the rest is refuted.
fn fewer_rows(search: &Search<'_>, run: &Run<'_>) -> Vec<u32> {
    let piece = &*search.piece;
    let indices = |items: &[usize]| {
        let mut rows = Vec::from_iter(items.iter().flat_map(|&item| &piece.items[item]).copied());
        rows.sort_unstable();
        Vec::from_iter(rows.into_iter().map(|row| piece.row(row).index))
    };
    let (mut items, mut left) = (Vec::from_iter(0..piece.items.len()), NAMING_WORK);
    let mut length = items.len() / 2;
    while length > 0 {
        let mut first = 0;
        while first < items.len() && items.len() > length && left > 0 && !run.should_stop() {
            let rest = [&items[..first], &items[items.len().min(first + length)..]].concat();
            let smaller = counting(piece.problem, &indices(&rest));
            let work = TEST_WORK * smaller.len() as u64;
            let mut test = [opened(smaller, run)];
            let cost = if is_decided(&test[0]) { work / 64 } else { work };
            schedule::improve(&mut test, work, is_decided, |_| (), run);
            left = left.saturating_sub(cost);
            match is_refuted(&test[0]) {
                true => items = rest,
                false => first += length,
            }
        }
        length /= 2;
    }
    indices(&items)
}

fn infeasible(problem: &LayerProblem<'_>, indices: &[u32]) -> LayerError {
    LayerError::Infeasible { items: first_rows(problem, indices) }
}

/// Of each item among `indices`, the first there.
fn first_rows(problem: &LayerProblem<'_>, indices: &[u32]) -> Vec<usize> {
    let mut rows = Vec::from_iter(indices.iter().map(|&index| index as usize));
    rows.sort_unstable();
    let mut seen = std::collections::HashSet::new();
    rows.retain(|&index| problem.base().group(index).is_none_or(|group| seen.insert(group)));
    rows
}
