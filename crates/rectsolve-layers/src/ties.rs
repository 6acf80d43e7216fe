//! Among answers in one layer of one weight, the one that keeps the most of an earlier answer.

use crate::order::compare;
use crate::piece::{Aim, NONE, Piece, chosen};
use crate::schedule::SMALL_PIECE;
use crate::search::Search;
use crate::split::{connected, wanted_rows};
use rectsolve_check::LayerProblem;
use rectsolve_geom::parallel;
use rectsolve_run::Run;

const WORK_PER_PIECE: u64 = 1 << 22;
const ALL_WORK: u64 = 1 << 28;

/// The rectangles of an answer that is as good as `rows`, and moves no more. For the rectsolve
/// crates alone.
pub fn keep_more(problem: &LayerProblem<'_>, rows: &[usize], run: &Run<'_>) -> Vec<usize> {
    let mut layers = vec![NONE; problem.family().len()];
    rows.iter().for_each(|&index| layers[index] = 0);
    let (wanted, limit) = (wanted_rows(problem), problem.base().at_most());
    let lists = if limit.is_some() { vec![wanted] } else { connected(problem, &wanted) };
    let is_moved =
        |&at: &u32| layers[at as usize] == NONE && problem.earlier(at as usize).is_some();
    let lists = lists.iter().filter(|it| it.len() <= SMALL_PIECE && it.iter().any(is_moved));
    let (lists, start) = (Vec::from_iter(lists), &layers);
    let each = (ALL_WORK / lists.len().max(1) as u64).min(WORK_PER_PIECE);
    let changes = parallel::flat_map(lists, |indices| {
        let answer = indices.iter().map(|&index| start[index as usize]).collect();
        let mut search = Search::new(Piece::new(problem, indices, Aim::Value, limit), answer, run);
        let before = search.answer.clone();
        if !run.should_stop() {
            search.exhaust(each, run);
        }
        let standing = compare(search.piece.terms(&search.answer), search.piece.terms(&before));
        let is_tie_won = standing.in_value.is_eq() && standing.in_all.is_gt();
        if is_tie_won {
            Vec::from_iter(indices.iter().copied().zip(search.answer))
        } else {
            Vec::new()
        }
    });
    changes.into_iter().for_each(|(index, layer)| layers[index as usize] = layer);
    chosen(&layers).map(|index| index as usize).collect()
}
