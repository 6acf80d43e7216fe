//! Sets of vertices, as lists and as flags, and parallel loops over them.

use rayon::prelude::*;

/// Fewer cheap items than this are not worth a task.
const ITEMS_PER_TASK: usize = 1 << 12;

/// `value` at each position below `count`.
pub(crate) fn tabulate<T: Send>(count: usize, value: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    (0..count).into_par_iter().with_min_len(ITEMS_PER_TASK).map(value).collect()
}

/// The `items` at `places`.
pub(crate) fn pick<T: Copy + Send + Sync>(items: &[T], places: &[u32]) -> Vec<T> {
    tabulate(places.len(), |at| items[places[at] as usize])
}

/// The positions below `count` that pass `test`.
pub(crate) fn those_where(count: usize, test: impl Fn(usize) -> bool + Sync) -> Vec<u32> {
    let all = (0..count as u32).into_par_iter().with_min_len(ITEMS_PER_TASK);
    all.filter(|&at| test(at as usize)).collect()
}

/// `vertices` as a flag for each of `count`.
pub(crate) fn marked(count: usize, vertices: &[u32]) -> Vec<bool> {
    let mut flags = vec![false; count];
    vertices.iter().for_each(|&vertex| flags[vertex as usize] = true);
    flags
}

/// The vertices whose flag is set.
pub(crate) fn flagged(flags: &[bool]) -> impl Iterator<Item = u32> + '_ {
    flags.iter().zip(0..).filter_map(|(&flag, vertex)| flag.then_some(vertex))
}

/// For each of `count` vertices, its position in `vertices`, or `u32::MAX` if it has none.
pub(crate) fn positions(count: usize, vertices: &[u32]) -> Vec<u32> {
    let mut positions = vec![u32::MAX; count];
    vertices.iter().zip(0..).for_each(|(&vertex, at)| positions[vertex as usize] = at);
    positions
}
