//! Whether every two rectangles of a list exclude each other, without trying every two.

use crate::Problem;
use crate::cell::Cell;

/// A member's range on one axis.
struct Span {
    low: u128,
    high: u128,
    index: usize,
    group: Option<u32>,
}

/// Two of the distinct `members`, lesser first, that may be chosen together, if any two may.
///
/// Only members that lie apart on an axis need a group or a given pair. So for k members this
/// takes O(k log k), and a look-up for each given pair that the clique rests on.
pub(crate) fn find_compatible(problem: &Problem, members: &[usize]) -> Option<(usize, usize)> {
    let axes: [fn(Cell) -> (u128, u128); 2] =
        [|cell| (cell.x1, cell.x2), |cell| (cell.y1.into(), cell.y2.into())];
    axes.into_iter().find_map(|axis| {
        let span = |&index: &usize| {
            // A rectangle that holds no point lies apart from every other.
            let (low, high) = Cell::of(problem.family(), index).map_or((u128::MAX, 0), axis);
            Span { low, high, index, group: problem.group(index) }
        };
        find_apart(problem, members.iter().map(span).collect())
    })
}

fn find_apart(problem: &Problem, mut spans: Vec<Span>) -> Option<(usize, usize)> {
    spans.sort_unstable_by_key(|span| (std::cmp::Reverse(span.low), span.index));
    // A member skips a run of its own group in one step.
    let runs: Vec<&[Span]> = spans.chunk_by(|a, b| a.group == b.group).collect();
    spans.iter().find_map(|span| {
        let is_beyond = |other: &Span| other.low >= span.high;
        let partners = problem.partners(span.index);
        runs.iter()
            .take_while(|run| is_beyond(&run[0]))
            .filter(|run| span.group.is_none() || run[0].group != span.group)
            .flat_map(|run| run.iter().take_while(|other| is_beyond(other)))
            .map(|other| other.index)
            .find(|&other| other != span.index && partners.binary_search(&(other as u32)).is_err())
            .map(|other| (other.min(span.index), other.max(span.index)))
    })
}
