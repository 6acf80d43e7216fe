//! What a flow starts from: potentials that are right or nearly so, and the intervals that suit them.

use crate::line::Span;
use crate::order::Key;
use std::collections::BinaryHeap;

/// An interval that holds a point, and is worth more than nothing.
#[derive(Clone, Copy)]
pub(super) struct Demand<const N: usize> {
    pub(super) span: Span,
    pub(super) key: Key<N>,
    pub(super) row: u32,
}

/// The potentials for one layer: the most that fits left of each node.
pub(super) fn longest_paths<const N: usize>(nodes: usize, demands: &[Demand<N>]) -> Vec<Key<N>> {
    let (mut best, mut demands) = (vec![Key::ZERO; nodes], demands.iter().peekable());
    for node in 0..nodes {
        best[node] = best[node].max(best[node.saturating_sub(1)]);
        while let Some(demand) = demands.next_if(|it| it.span.0 as usize == node) {
            best[demand.span.1 as usize] =
                best[demand.span.1 as usize].max(best[node] + demand.key);
        }
    }
    best
}

/// The demands `first..end`, which have one span. Those before `next`, the heaviest, are taken.
pub(super) struct Bundle {
    pub(super) span: Span,
    pub(super) first: u32,
    pub(super) next: u32,
    pub(super) end: u32,
}

/// Takes the demands that are worth more than their `cost`, and as many as fit of those that are
/// worth just that: a point that is too full loses the one that ends last. `on_drop` hears the point
/// and the span.
pub(super) fn bundled<const N: usize>(
    capacities: &[u32],
    demands: &[Demand<N>],
    cost: impl Fn(Span) -> Key<N>,
    mut on_drop: impl FnMut(u32, Span),
) -> Vec<Bundle> {
    let mut rest = demands.chunk_by(|a, b| a.span == b.span).peekable();
    let (mut bundles, mut first) = (Vec::<Bundle>::new(), 0);
    // For each bundle with ties: its end, its number, and where its ties begin.
    let mut tied = BinaryHeap::new();
    let (mut ending, mut load) = (vec![0; capacities.len() + 1], 0);
    for (point, &capacity) in (0..).zip(capacities) {
        load -= ending[point as usize];
        while let Some(same) = rest.next_if(|it| it[0].span.0 == point) {
            let (span, cost) = (same[0].span, cost(same[0].span));
            let sure = same.partition_point(|it| it.key > cost) as u32;
            let taken = same.partition_point(|it| it.key >= cost) as u32;
            if taken > sure {
                tied.push((span.1, bundles.len(), first + sure));
            }
            let end = first + same.len() as u32;
            bundles.push(Bundle { span, first, next: first + taken, end });
            ending[span.1 as usize] += taken;
            (load, first) = (load + taken, end);
        }
        while load > capacity
            && let Some(&(end, at, ties)) = tied.peek().filter(|it| it.0 > point)
        {
            let dropped = (load - capacity).min(bundles[at].next - ties);
            bundles[at].next -= dropped;
            ending[end as usize] -= dropped;
            load -= dropped;
            on_drop(point, bundles[at].span);
            if bundles[at].next == ties {
                tied.pop();
            }
        }
    }
    bundles
}

/// The potentials where all demands are worth the same, and [`bundled`] is optimal. The last point
/// that dropped one gets a price. It lies in all that were dropped since the earliest start among
/// the demands that hold it, so the next price goes to the last drop before that.
pub(super) fn equal_potentials<const N: usize>(
    capacities: &[u32],
    demands: &[Demand<N>],
) -> Vec<Key<N>> {
    let (key, mut drops) = (demands.first().map_or(Key::ZERO, |it| it.key), Vec::new());
    let bundles = bundled(capacities, demands, |_| key, |point, span| drops.push((point, span.0)));
    // For each point, the earliest start of what is taken and ends after it.
    let mut earliest = vec![u32::MAX; capacities.len() + 1];
    for bundle in bundles.iter().filter(|it| it.next > it.first) {
        let last = &mut earliest[bundle.span.1 as usize - 1];
        *last = bundle.span.0.min(*last);
    }
    for point in (0..capacities.len()).rev() {
        earliest[point] = earliest[point].min(earliest[point + 1]);
    }
    let (mut potentials, mut reach) = (vec![Key::ZERO; capacities.len() + 1], u32::MAX);
    for &(point, start) in drops.iter().rev() {
        if point < reach {
            potentials[point as usize + 1] = key;
            reach = earliest[point as usize];
        }
        reach = reach.min(start);
    }
    for node in 1..potentials.len() {
        potentials[node] = potentials[node] + potentials[node - 1];
    }
    potentials
}
