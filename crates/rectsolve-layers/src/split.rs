//! Finds the rows worth deciding, and cuts them into independent pieces.

use rectsolve_check::LayerProblem;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{DisjointSets, Lists, components};
use std::collections::HashMap;

/// The open rows that an answer needs or can be better for, from left to right.
pub(crate) fn wanted_rows(problem: &LayerProblem<'_>) -> Vec<u32> {
    let is_wanted = |index: usize| {
        let worth = problem.kept_worth(index);
        let wins_ties = problem.earlier(index).is_some_and(|it| !it.is_option_gone);
        worth > 0.0 || (worth == 0.0 && wins_ties) || problem.is_item_required(index)
    };
    let ranks = problem.family().ranks();
    let rows = parallel::those_where(ranks.len(), |at| problem.is_open(at) && is_wanted(at));
    let key = |at: usize| u64::from(ranks[rows[at] as usize].x1) << 32 | u64::from(rows[at]);
    let mut keys = parallel::tabulate(rows.len(), key);
    parallel::sort(&mut keys);
    keys.into_iter().map(|key| key as u32).collect()
}

/// The lists of `indices` that conflicts and groups connect. Both are from left to right.
pub(crate) fn connected(problem: &LayerProblem<'_>, indices: &[u32]) -> Vec<Vec<u32>> {
    let rects = parallel::pick(problem.family().ranks(), indices);
    let mut sets = DisjointSets::new(rects.len());
    let mut first = 0;
    while first < rects.len() {
        // A run with no gap in x is connected if one horizontal line cuts all of it.
        let (mut end, mut common) = (first + 1, rects[first]);
        while let Some(rect) = rects.get(end).filter(|rect| rect.x1 <= common.x2) {
            (common.y1, common.y2) = (common.y1.max(rect.y1), common.y2.min(rect.y2));
            (end, common.x2) = (end + 1, common.x2.max(rect.x2));
        }
        let labels = (common.y1 > common.y2).then(|| components(&rects[first..end]));
        let mut firsts = Vec::new();
        for at in first..end {
            let label = labels.as_ref().map_or(0, |labels| labels[at - first] as usize);
            firsts.extend((label == firsts.len()).then_some(at as u32));
            sets.unite(firsts[label], at as u32);
        }
        first = end;
    }
    let mut firsts = HashMap::new();
    for (&index, at) in indices.iter().zip(0..) {
        if let Some(group) = problem.base().group(index as usize) {
            sets.unite(*firsts.entry(group).or_insert(at), at);
        }
    }
    let (labels, count) = sets.into_labels();
    let places = Lists::by_label(&labels, count);
    places.iter().map(|places| places.iter().map(|&at| indices[at as usize]).collect()).collect()
}

/// Runs of `lists` that are each worth a task.
pub(crate) fn batches<T>(lists: &[T], size: impl Fn(&T) -> usize) -> Vec<&[T]> {
    const ROWS_PER_TASK: usize = 256;
    let mut rows = 0;
    let is_last = |list: &T| {
        rows = if rows >= ROWS_PER_TASK { 0 } else { rows } + size(list);
        rows >= ROWS_PER_TASK
    };
    lists.split_inclusive(is_last).collect()
}
