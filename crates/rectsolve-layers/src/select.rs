//! The entry point: from the problem to its pieces, and from their answers to the whole.

use crate::piece::{Aim, NONE, Piece, chosen};
use crate::search::Search;
use crate::split::{batches, connected, wanted_rows};
use crate::whole::Whole;
use crate::{LayerError, Layering, listed, required, schedule};
use rectsolve_check::LayerProblem;
use rectsolve_geom::parallel;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::{Algorithm, Options, Run};
use std::ops::ControlFlow;

/// Chooses rectangles and a layer for each, for the greatest value that it can find.
///
/// Intervals with no group, pin, earlier layer or limit on the count are solved exactly, as a flow.
/// Others get search, which proves small problems optimal, and a true bound. Once the required items
/// have a place the answer is valid, however early the run is stopped.
///
/// # Errors
/// If the required items cannot all fit, or the search ends before they do.
pub fn select_in_layers(
    problem: &LayerProblem<'_>,
    options: Options<'_>,
) -> Result<Layering, LayerError> {
    if options.algorithm == Algorithm::Paper {
        return Err(LayerError::PaperAlgorithm);
    }
    Run::start(options, |run| {
        let wanted = wanted_rows(problem);
        let start = required::place(problem, &wanted, run)?;
        let whole = match problem.base().at_most().filter(|&limit| limit < wanted.len()) {
            Some(limit) => within_limit(problem, &wanted, &start, limit, run),
            None => solve(problem, &connected(problem, &wanted), &start, None, run),
        };
        Ok(whole.into_layering(problem, run))
    })
}

/// A limit on the count ties all pieces together, unless their best answers keep within it.
fn within_limit(
    problem: &LayerProblem<'_>,
    wanted: &[u32],
    start: &[u32],
    limit: usize,
    run: &Run<'_>,
) -> Whole {
    let lists = connected(problem, wanted);
    let trial = Run::new(run.nested(0.5).with_skip_certificate(run.skip_certificate));
    let (mut free, open) = open_all(problem, &lists, start, None, &trial);
    if free.count() + open.iter().map(|it| chosen(&it.answer).count()).sum::<usize>() > limit {
        open.iter().for_each(|search| free.add_answer(search));
    } else {
        free = finish(problem, free, open, &trial);
        if free.count() <= limit {
            let has_time = free.is_open() && run.remaining().is_some();
            let again = has_time.then(|| solve(problem, &lists, &free.layers(problem), None, run));
            return again.filter(|again| again.count() <= limit).unwrap_or(free);
        }
    }
    let (piece, mut layers) = (Piece::new(problem, wanted, Aim::Value, None), free.layers(problem));
    let order = piece.by_priority().into_iter().map(|row| piece.row(row).index as usize);
    let beyond = Vec::from_iter(order.filter(|&index| layers[index] != NONE).skip(limit));
    beyond.into_iter().for_each(|index| layers[index] = NONE);
    solve(problem, &[wanted.to_vec()], &layers, Some(limit), run)
}

/// Each of the `lists` is a piece, and `start` is an answer with the required items.
fn solve(
    problem: &LayerProblem<'_>,
    lists: &[Vec<u32>],
    start: &[u32],
    limit: Option<usize>,
    run: &Run<'_>,
) -> Whole {
    let (settled, open) = open_all(problem, lists, start, limit, run);
    finish(problem, settled, open, run)
}

fn started<'a>(piece: Piece<'a>, start: &[u32], run: &Run<'_>) -> Search<'a> {
    let answer = piece.rows.iter().map(|row| start[row.index as usize]).collect();
    Search::new(piece, answer, run)
}

/// The pieces that their opening settles, put together, and the others.
fn open_all<'a>(
    problem: &'a LayerProblem<'a>,
    lists: &[Vec<u32>],
    start: &[u32],
    limit: Option<usize>,
    run: &Run<'_>,
) -> (Whole, Vec<Search<'a>>) {
    let opened = parallel::map(batches(lists, Vec::len), |lists| {
        let (mut settled, mut open) = (Whole::default(), Vec::new());
        for indices in lists {
            let mut search = started(Piece::new(problem, indices, Aim::Value, limit), start, run);
            schedule::open(&mut search, run);
            if search.is_done { settled.add(search, run) } else { open.push(search) }
        }
        (settled, open)
    });
    let (settled, open): (Vec<_>, Vec<_>) = opened.into_iter().unzip();
    (settled.into_iter().collect(), open.into_iter().flatten().collect())
}

fn finish<'a>(
    problem: &'a LayerProblem<'a>,
    mut whole: Whole,
    open: Vec<Search<'a>>,
    run: &Run<'_>,
) -> Whole {
    let report = |whole: &Whole, open: &[Search<'_>]| {
        let (value, bound) = whole.figures(problem, open);
        run.report(value, bound);
    };
    report(&whole, &open);
    let rows = |searches: &[Search<'_>]| searches.iter().map(|it| it.piece.len()).sum::<usize>();
    let is_listed = |it: &Search<'_>| !it.is_optimal && listed::suits(&it.piece);
    let (few, mut deep): (Vec<_>, Vec<_>) = open.into_iter().partition(is_listed);
    if !few.is_empty() && !run.should_stop() {
        let mut search = merged(problem, &few, run);
        if !run.skip_certificate && !listed::gives_prices(&search.piece) {
            schedule::certify(&mut search, run);
        }
        let share = rows(&few) as f64 / (rows(&few) + rows(&deep)) as f64;
        let (value, bound) = whole.figures(problem, &deep);
        let options = run.nested(share).with_skip_certificate(run.skip_certificate);
        let options = options.with_progress(|progress| {
            run.report(value + progress.value, bound + progress.bound);
            ControlFlow::Continue(())
        });
        listed::solve(&search.piece, options).into_iter().for_each(|found| search.accept(found));
        // The beam may yet find as good an answer with fewer moves.
        let has_ties = search.is_optimal && search.piece.len() <= schedule::SMALL_PIECE;
        if has_ties { deep.push(search) } else { whole.add(search, run) }
    } else {
        deep.extend(few);
    }
    let budget = schedule::budget(rows(&deep), run);
    schedule::improve(&mut deep, budget, |it| it.is_done, |open| report(&whole, open), run);
    let ends = parallel::map(deep, |search| {
        let mut end = Whole::default();
        end.add(search, run);
        end
    });
    [whole].into_iter().chain(ends).collect()
}

/// One search in place of several. Only a search that is alone has a limit on the count.
fn merged<'a>(problem: &'a LayerProblem<'a>, searches: &[Search<'a>], run: &Run<'_>) -> Search<'a> {
    let mut rows = Vec::from_iter(searches.iter().flat_map(|it| &it.piece.rows));
    rows.stable_sort_by_key(|row| row.rect.x1);
    let indices = Vec::from_iter(rows.iter().map(|row| row.index));
    let mut start = Whole::default();
    searches.iter().for_each(|search| start.add_answer(search));
    let piece = Piece::new(problem, &indices, Aim::Value, searches[0].piece.limit);
    started(piece, &start.layers(problem), run)
}
