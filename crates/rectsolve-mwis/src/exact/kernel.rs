//! Runs rounds, stage by stage, for as long as they pay.

use super::budget::Interrupt;
use super::hubs::{hub_degree, without_hubs};
use super::partition::{Partition, is_local};
use super::piece::Job;
use super::remainder::Remainder;
use super::round::Round;
use super::stage::Stage;
use rectsolve_geom::rank::Graph;
use rectsolve_geom::sorting::StableSort;

/// A stage is repeated on new patches while a round removes one vertex in this many.
const REPEAT_AT_ONE_IN: usize = 16;
/// Bolder stages follow while three in a row remove one vertex in this many. Graphs that end up
/// proved lose far more, and dense map labels less.
const GO_ON_AT_ONE_IN: usize = 20;
/// A graph with this few edges can stall for several stages and still be finished.
const FEW_EDGES: usize = 1 << 14;

/// A smaller problem whose optimum, plus `offset`, is the optimum of the input.
pub(super) struct Kernel {
    pub graph: Graph,
    /// Positive. Each is at most the input's optimum, but their total may pass the input's.
    pub weights: Vec<i128>,
    pub offset: i128,
    /// For each vertex, a nearby vertex of the input in the same component. Never falling.
    pub origins: Vec<u32>,
    /// The work done, in units of about a nanosecond on one thread.
    pub work: u64,
    input_count: usize,
    /// The vertices that went into the first round, unless all did.
    kept: Option<Vec<u32>>,
    rounds: Vec<Round>,
    /// Each vertex's id after the last round.
    last_ids: Vec<u32>,
}

impl Kernel {
    pub(super) fn new(
        graph: &Graph,
        weights: &[i128],
        stages: &[Stage],
        work_limit: u64,
        interrupt: Interrupt,
    ) -> Self {
        assert!(weights.len() == graph.len() && weights.iter().all(|&weight| weight > 0));
        let kept = without_hubs(graph, weights, hub_degree(graph));
        let mut remainder = Remainder::of_input(graph, weights, kept.as_deref());
        let (mut rounds, mut work) = (Vec::<Round>::new(), 0);
        let mut sizes = Vec::new();
        for (stage, stage_number) in stages.iter().zip(1..) {
            while !remainder.graph.is_empty() && work < work_limit && !interrupt() {
                let count = remainder.graph.len();
                let partition = if rounds.is_empty() && is_local(&remainder.graph) {
                    Partition::runs(&remainder.graph, stage.patch_size)
                } else {
                    let is_due = |v: usize| remainder.passed[v] < stage_number;
                    Partition::balls(&remainder.graph, stage.patch_size, is_due)
                };
                let job = Job { remainder: &remainder, partition: &partition, stage, stage_number };
                let Some((round, next)) = Round::run(&job, work_limit - work, interrupt) else {
                    break;
                };
                work += round.work;
                rounds.push(round);
                remainder = next;
                let is_settled = remainder.passed.iter().all(|&passed| passed >= stage_number);
                if is_settled || (count - remainder.graph.len()) * REPEAT_AT_ONE_IN < count {
                    break;
                }
            }
            sizes.push(remainder.graph.len());
            if remainder.graph.edge_count() > FEW_EDGES && has_stalled(&sizes) {
                break;
            }
        }

        let mut last_ids: Vec<u32> = (0..remainder.graph.len() as u32).collect();
        last_ids.stable_sort_by_key(|&v| remainder.origins[v as usize]);
        Self {
            graph: remainder.graph.induced(&last_ids),
            weights: last_ids.iter().map(|&v| remainder.weights[v as usize]).collect(),
            offset: rounds.iter().map(|round| round.offset).sum(),
            origins: last_ids.iter().map(|&v| remainder.origins[v as usize]).collect(),
            work,
            input_count: graph.len(),
            kept,
            rounds,
            last_ids,
        }
    }

    /// Turns any independent set of the kernel into one of the input that weighs at least
    /// `offset` more. Linear in the input's vertices. The result need not be maximal.
    pub(super) fn lift(&self, chosen: &[bool]) -> Vec<bool> {
        assert_eq!(chosen.len(), self.graph.len(), "one flag for each vertex of the kernel");
        let last = scatter(chosen, &self.last_ids, chosen.len());
        let first = self.rounds.iter().rev().fold(last, |set, round| round.lift(&set));
        match &self.kept {
            Some(kept) => scatter(&first, kept, self.input_count),
            None => first,
        }
    }
}

/// Whether bolder stages are unlikely to pay, given the vertices left after each stage so far.
fn has_stalled(sizes: &[usize]) -> bool {
    let &[.., before, _, _, now] = sizes else { return false };
    (before - now) * GO_ON_AT_ONE_IN < before
}

/// `count` flags, with each of `flags` moved to its place.
fn scatter(flags: &[bool], places: &[u32], count: usize) -> Vec<bool> {
    let mut moved = vec![false; count];
    flags.iter().zip(places).for_each(|(&flag, &place)| moved[place as usize] = flag);
    moved
}
