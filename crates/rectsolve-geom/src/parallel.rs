//! The parallel loops that the solvers share. For the rectsolve crates alone.
//!
//! Results come in order, and no split depends on the number of threads. All loops reach rayon
//! through one function that is not generic: a parallel iterator at each of their many uses would
//! compile its own copy of the scheduler, and triple the solvers' build time.

use crate::sorting::StableSort;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Mutex;

/// Fewer cheap items than this are not worth a task.
pub const ITEMS_PER_TASK: usize = 1 << 12;

const HAS_THREADS: bool = !cfg!(target_family = "wasm");

fn spread(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_max_len(1).for_each(task);
}

fn both(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon::join(first, second);
}

/// The results of two tasks, which may run side by side.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    both(&mut || a = first.take().map(|it| it()), &mut || b = second.take().map(|it| it()));
    a.zip(b).expect("both tasks have run")
}

/// The result of `task` on each item. Each is a task of its own, so should take microseconds.
pub fn map<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    task: impl Fn(I) -> T + Sync,
) -> Vec<T> {
    const ONCE: &str = "each task runs once";
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    spread(slots.len(), &|number| {
        let (item, result) = &mut *slots[number].lock().expect(ONCE);
        *result = item.take().map(&task);
    });
    slots.into_iter().map(|slot| slot.into_inner().expect(ONCE).1.expect(ONCE)).collect()
}

/// As [`map`], for tasks without a result.
pub fn for_each<I: Send>(items: impl IntoIterator<Item = I>, task: impl Fn(I) + Sync) {
    map(items, task);
}

/// As [`map`], with the results joined end to end.
pub fn flat_map<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    task: impl Fn(I) -> Vec<T> + Sync,
) -> Vec<T> {
    let pieces = map(items, task);
    let mut all = Vec::with_capacity(pieces.iter().map(Vec::len).sum());
    pieces.into_iter().for_each(|mut piece| all.append(&mut piece));
    all
}

/// The positions below `count`, in ranges of [`ITEMS_PER_TASK`].
pub fn ranges(count: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(ITEMS_PER_TASK).map(move |first| first..count.min(first + ITEMS_PER_TASK))
}

/// `value` at each position below `count`.
pub fn tabulate<T: Clone + Default + Send>(
    count: usize,
    value: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    fn fill<T: Clone + Default + Send>(
        count: usize,
        chunk: &(dyn Fn(usize, &mut [T]) + Sync),
    ) -> Vec<T> {
        let mut all = vec![T::default(); count];
        if count <= ITEMS_PER_TASK {
            chunk(0, &mut all);
        } else {
            let chunks = all.chunks_mut(ITEMS_PER_TASK).enumerate();
            for_each(chunks, |(number, items)| chunk(number * ITEMS_PER_TASK, items));
        }
        all
    }
    fill(count, &|first, items| items.iter_mut().zip(first..).for_each(|(to, at)| *to = value(at)))
}

/// The `items` at `places`.
pub fn pick<T: Copy + Default + Send + Sync>(items: &[T], places: &[u32]) -> Vec<T> {
    tabulate(places.len(), |at| items[places[at] as usize])
}

/// The positions below `count` that pass `test`.
pub fn those_where(count: usize, test: impl Fn(usize) -> bool + Sync) -> Vec<u32> {
    fn gather(count: usize, passing: &(dyn Fn(Range<usize>) -> Vec<u32> + Sync)) -> Vec<u32> {
        if count <= ITEMS_PER_TASK { passing(0..count) } else { flat_map(ranges(count), passing) }
    }
    gather(count, &|range| {
        // Write always and advance on a hit: a branch here would be mispredicted.
        let (mut passed, mut end) = (vec![0; range.len()], 0);
        for at in range {
            passed[end] = at as u32;
            end += usize::from(test(at));
        }
        passed.truncate(end);
        passed
    })
}

/// A stable sort.
pub fn sort_by<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering + Sync) {
    if HAS_THREADS { items.par_sort_by(compare) } else { items.stable_sort_by(compare) }
}

/// Sorts keys, into which callers pack what they sort by.
pub fn sort(keys: &mut [u64]) {
    if HAS_THREADS { keys.par_sort_unstable() } else { keys.sort_unstable() }
}

/// As [`sort`], for wider keys.
pub fn sort_wide(keys: &mut [u128]) {
    if HAS_THREADS { keys.par_sort_unstable() } else { keys.sort_unstable() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loops_match_their_serial_forms_around_the_size_of_a_task() {
        for count in [0, 1, ITEMS_PER_TASK, ITEMS_PER_TASK + 1, 3 * ITEMS_PER_TASK - 1] {
            assert!(tabulate(count, |at| at * at).into_iter().eq((0..count).map(|at| at * at)));
            assert!(
                those_where(count, |at| at % 3 == 0).into_iter().eq((0..count as u32).step_by(3))
            );
            assert!(flat_map(ranges(count), Vec::from_iter).into_iter().eq(0..count));
        }
    }
}
