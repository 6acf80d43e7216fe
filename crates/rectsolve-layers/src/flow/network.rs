//! The heaviest intervals within the capacities of a line's points, as a minimum-cost flow.
//!
//! Node p lies just left of point p. Each unit of capacity crosses a point idle, or inside an
//! interval. The *price* of a point is the rise of the potentials across it. The answer is optimal
//! if each interval is taken when it is worth more than its points cost, and left when worth less,
//! and no unit idles at a price. Those rules hold throughout, and shortest paths then mend the
//! nodes where the units do not add up. That is quick from nearly right prices, and half of the
//! intervals in half of the capacity have nearly the same.

use super::start::{Bundle, Demand, bundled, equal_potentials, longest_paths};
use crate::line::Span;
use crate::order::Key;
use rectsolve_geom::rank::Lists;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

const NODES_PER_POLL: usize = 1 << 14;

/// Excesses are sent block by block, in scattered order. From left to right, all that is done would
/// become one region at distance 0, which each later search would cross again.
const NODES_PER_BLOCK: usize = 128;

pub(super) struct Flow<const N: usize> {
    /// The rows taken. They may be too many in places, if the run was stopped.
    pub(super) rows: Vec<u32>,
    /// Of each node. They never fall from left to right.
    pub(super) potentials: Vec<Key<N>>,
    pub(super) is_optimal: bool,
}

pub(super) fn solve<const N: usize>(
    capacities: &[u32],
    mut demands: Vec<Demand<N>>,
    run: &Run<'_>,
) -> Flow<N> {
    demands.stable_sort_by_key(|it| (it.span, Reverse(it.key)));
    solve_sorted(capacities, &demands, run)
}

fn solve_sorted<const N: usize>(
    capacities: &[u32],
    demands: &[Demand<N>],
    run: &Run<'_>,
) -> Flow<N> {
    let potentials = if capacities.iter().all(|&capacity| capacity <= 1) {
        longest_paths(capacities.len() + 1, demands)
    } else if demands.iter().all(|it| it.key == demands[0].key) {
        equal_potentials(capacities, demands)
    } else {
        let halves = Vec::from_iter(capacities.iter().map(|capacity| capacity.div_ceil(2)));
        solve_sorted(&halves, &Vec::from_iter(demands.iter().copied().step_by(2)), run).potentials
    };
    let mut network = Network::new(capacities, demands, potentials);
    let is_optimal = network.balance(run);
    let taken = network.bundles.iter().flat_map(|it| &demands[it.first as usize..it.next as usize]);
    Flow { rows: taken.map(|it| it.row).collect(), potentials: network.potentials, is_optimal }
}

/// How a path came to a node.
#[derive(Clone, Copy)]
enum Arc {
    Start,
    Idle,
    LessIdle,
    Take(u32),
    Drop(u32),
}

struct Network<'a, const N: usize> {
    demands: &'a [Demand<N>],
    bundles: Vec<Bundle>,
    /// Of each node, the bundles that start there, and those that end there.
    starting: Vec<u32>,
    ending: Lists,
    potentials: Vec<Key<N>>,
    idle: Vec<i64>,
    /// The units that reach each node, less those that leave it.
    excess: Vec<i64>,
}

/// Dijkstra's search, whose cost follows the nodes that it sees.
struct Search<const N: usize> {
    /// Of each node: the last search that saw it, its distance then, and the arc to it.
    seen: Vec<(u32, Key<N>, Arc)>,
    number: u32,
    settled: Vec<u32>,
    /// The nodes at the present distance. Breadth first, they lead to the nearest of equal ends.
    level: VecDeque<u32>,
    later: BinaryHeap<Reverse<(Key<N>, u32)>>,
}

impl<'a, const N: usize> Network<'a, N> {
    fn new(capacities: &[u32], demands: &'a [Demand<N>], potentials: Vec<Key<N>>) -> Self {
        let nodes = potentials.len();
        let cost = |(from, to): Span| potentials[to as usize] - potentials[from as usize];
        let bundles = bundled(capacities, demands, cost, |_, _| ());
        let (mut starting, mut excess) = (vec![0; nodes + 1], vec![0_i64; nodes]);
        for &Bundle { span: (from, to), first, next, .. } in &bundles {
            starting[from as usize + 1] += 1;
            excess[from as usize] -= i64::from(next - first);
            excess[to as usize] += i64::from(next - first);
        }
        (0..nodes).for_each(|node| starting[node + 1] += starting[node]);
        let (mut idle, mut load, mut missing) = (vec![0; nodes], 0, 0);
        for node in 0..nodes {
            load -= excess[node];
            let left = capacities.get(node).map_or(0, |&capacity| i64::from(capacity) - load);
            if potentials.get(node + 1) == Some(&potentials[node]) {
                idle[node] = left.max(0);
            }
            (excess[node], missing) = (left - idle[node] - missing, left - idle[node]);
        }
        let ending = Lists::by_label(&Vec::from_iter(bundles.iter().map(|it| it.span.1)), nodes);
        Self { demands, bundles, starting, ending, potentials, idle, excess }
    }

    /// Sends every excess to a deficit. Says whether it got so far.
    fn balance(&mut self, run: &Run<'_>) -> bool {
        let seen = vec![(0, Key::ZERO, Arc::Start); self.excess.len()];
        let (settled, level, later) = Default::default();
        let (mut search, mut unpolled) = (Search { seen, number: 0, settled, level, later }, 0);
        let nodes = self.excess.len();
        let mut blocks = Vec::from_iter(0..nodes.div_ceil(NODES_PER_BLOCK));
        blocks.stable_sort_by_key(|block| block.reverse_bits());
        let nodes_of = |block| block * NODES_PER_BLOCK..nodes.min((block + 1) * NODES_PER_BLOCK);
        for source in blocks.into_iter().flat_map(nodes_of) {
            while self.excess[source] > 0 {
                if unpolled >= NODES_PER_POLL {
                    if run.should_stop() {
                        return false;
                    }
                    unpolled = 0;
                }
                let sink = self.nearest_deficit(source as u32, &mut search);
                let distance = search.seen[sink].1;
                for &node in &search.settled {
                    let potential = &mut self.potentials[node as usize];
                    *potential = *potential + (distance - search.seen[node as usize].1);
                }
                self.send(source, sink, &search);
                unpolled += search.settled.len() + 1;
            }
        }
        true
    }

    fn nearest_deficit(&self, source: u32, search: &mut Search<N>) -> usize {
        let Search { seen, number, settled, level, later } = search;
        *number += 1;
        seen[source as usize] = (*number, Key::ZERO, Arc::Start);
        settled.clear();
        level.clear();
        later.clear();
        level.push_back(source);
        let mut nearest: Option<(Key<N>, usize)> = None;
        loop {
            let is_current = |&Reverse((distance, node)): &Reverse<(Key<N>, u32)>| {
                seen[node as usize].1 == distance
            };
            let next = level.pop_front();
            let next = next
                .or_else(|| std::iter::from_fn(|| later.pop()).find(is_current).map(|it| it.0.1));
            let node = next.expect("to take nothing is a flow, so a deficit is in reach") as usize;
            let here = seen[node].1;
            if let Some((_, sink)) = nearest.filter(|&(distance, _)| distance <= here) {
                return sink;
            }
            settled.push(node as u32);
            let offset = here - self.potentials[node];
            let mut reach = |other: usize, cost: Key<N>, arc: Arc| {
                let distance = offset + cost + self.potentials[other];
                let is_known = seen[other].0 == *number && seen[other].1 <= distance;
                if is_known || nearest.is_some_and(|nearest| nearest.0 <= distance) {
                    return;
                }
                seen[other] = (*number, distance, arc);
                nearest = if self.excess[other] < 0 { Some((distance, other)) } else { nearest };
                if distance == here {
                    level.push_back(other as u32);
                } else {
                    later.push(Reverse((distance, other as u32)));
                }
            };
            if node > 0 && self.idle[node - 1] > 0 {
                reach(node - 1, Key::ZERO, Arc::LessIdle);
            }
            if node + 1 < self.excess.len() {
                reach(node + 1, Key::ZERO, Arc::Idle);
            }
            for at in self.starting[node]..self.starting[node + 1] {
                let Bundle { span, next, end, .. } = self.bundles[at as usize];
                if next < end {
                    reach(
                        span.1 as usize,
                        Key::ZERO - self.demands[next as usize].key,
                        Arc::Take(at),
                    );
                }
            }
            for &at in &self.ending[node] {
                let Bundle { span, first, next, .. } = self.bundles[at as usize];
                if next > first {
                    reach(span.0 as usize, self.demands[next as usize - 1].key, Arc::Drop(at));
                }
            }
        }
    }

    /// Sends all that the path to `sink` carries at its cost.
    fn send(&mut self, source: usize, sink: usize, search: &Search<N>) {
        let before = |network: &Self, node: usize| match search.seen[node].2 {
            Arc::Start => node,
            Arc::Idle => node - 1,
            Arc::LessIdle => node + 1,
            Arc::Take(at) => network.bundles[at as usize].span.0 as usize,
            Arc::Drop(at) => network.bundles[at as usize].span.1 as usize,
        };
        let (mut amount, mut node) = (self.excess[source].min(-self.excess[sink]), sink);
        while node != source && amount > 1 {
            amount = amount.min(self.carries(node, search.seen[node].2));
            node = before(self, node);
        }
        self.excess[source] -= amount;
        self.excess[sink] += amount;
        node = sink;
        while node != source {
            match search.seen[node].2 {
                Arc::Start => {}
                Arc::Idle => self.idle[node - 1] += amount,
                Arc::LessIdle => self.idle[node] -= amount,
                Arc::Take(at) => self.bundles[at as usize].next += amount as u32,
                Arc::Drop(at) => self.bundles[at as usize].next -= amount as u32,
            }
            node = before(self, node);
        }
    }

    fn carries(&self, node: usize, arc: Arc) -> i64 {
        let (Arc::Take(at) | Arc::Drop(at)) = arc else {
            return if let Arc::LessIdle = arc { self.idle[node] } else { i64::MAX };
        };
        let Bundle { first, next, end, .. } = self.bundles[at as usize];
        let (taken, left) =
            self.demands[first as usize..end as usize].split_at((next - first) as usize);
        match arc {
            Arc::Take(_) => left.partition_point(|it| it.key == left[0].key) as i64,
            _ => {
                (taken.len() - taken.partition_point(|it| it.key > taken[taken.len() - 1].key))
                    as i64
            }
        }
    }
}
