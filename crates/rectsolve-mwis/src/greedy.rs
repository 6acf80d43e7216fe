//! Greedy passes: take each vertex in turn unless a chosen one conflicts with it.

use crate::instance::{Instance, those_where};
use rayon::prelude::*;
use std::cmp::Reverse;

/// `vertices` by falling weight, ties in input order.
pub(crate) fn heaviest_first(instance: &Instance, vertices: Vec<u32>) -> Vec<u32> {
    let boxes = &instance.boxes;
    let mut keys: Vec<_> = vertices
        .into_par_iter()
        .with_min_len(1 << 14)
        .map(|v| (Reverse(boxes.weights[v as usize]), boxes.rows[v as usize], v))
        .collect();
    keys.par_sort_unstable();
    keys.into_iter().map(|key| key.2).collect()
}

/// `vertices` by falling `score`, which is not negative.
pub(crate) fn by_score(
    vertices: impl IntoIterator<Item = u32>,
    score: impl Fn(usize) -> f32,
) -> Vec<u32> {
    let key = |vertex: u32| u64::from(!score(vertex as usize).to_bits()) << 32 | u64::from(vertex);
    let mut keys: Vec<u64> = vertices.into_iter().map(key).collect();
    keys.par_sort_unstable();
    keys.into_iter().map(|key| key as u32).collect()
}

/// Those of `order` that a greedy pass takes.
pub(crate) fn take_in_order(instance: &Instance, order: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let (mut blocked, mut taken, mut buffer) =
        (vec![false; instance.len()], Vec::new(), Vec::new());
    for vertex in order {
        if !std::mem::replace(&mut blocked[vertex as usize], true) {
            taken.push(vertex);
            instance
                .neighbors(vertex, &mut buffer)
                .iter()
                .for_each(|&v| blocked[v as usize] = true);
        }
    }
    taken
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

/// Makes the independent set `chosen` maximal, taking the heaviest first.
pub(crate) fn complete(instance: &Instance, chosen: &mut [bool]) {
    let (mut blocked, mut buffer) = (chosen.to_vec(), Vec::new());
    for vertex in flagged(chosen) {
        instance.neighbors(vertex, &mut buffer).iter().for_each(|&v| blocked[v as usize] = true);
    }
    let free = those_where(instance.len(), |vertex| !blocked[vertex]);
    for vertex in take_in_order(instance, heaviest_first(instance, free)) {
        chosen[vertex as usize] = true;
    }
}
