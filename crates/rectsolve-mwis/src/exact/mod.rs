//! Exact maximum weight independent set on a plain graph.
//!
//! A *round* cuts the graph into *patches* of at most 2,048 vertices. Each patch becomes a bit
//! matrix, where a rule costs a few vector instructions, and is reduced on its own, with the
//! vertices on its boundary frozen. What is left is joined and cut elsewhere in the next round.
//! Rounds take linear time, run in parallel, and give the same result on any number of threads.
//!
//! The rules, from cheap to bold: [`shrink`] removes dominated vertices and applies a
//! [`struction`] where it leaves fewer vertices; [`blow_up`] gambles on structions that leave
//! more; [`branch`] searches the small components that remain.
//!
//! Weights are positive, with a total below 2^110. A unit of work is about a nanosecond on one
//! thread; the constants passed to `Budget::spend` are fitted to that. A round that runs out of
//! work is still joined, so the limit is passed by up to one copy of the graph.

mod bits;
mod blow_up;
mod branch;
mod budget;
mod hubs;
mod kernel;
mod outcome;
mod partition;
mod patch;
mod piece;
mod remainder;
mod round;
mod shrink;
mod stage;
mod struction;
#[cfg(test)]
mod tests;
mod trail;

pub(crate) use outcome::Outcome;

use kernel::Kernel;
use rectsolve_geom::rank::Graph;
use rectsolve_run::Run;
use stage::SCHEDULE;

/// Finds a maximal independent set, optimal in each component that reduces to nothing before the
/// rules stop paying, the work is spent or the run stops. The vertices should be in spatial order.
pub(crate) fn solve(graph: &Graph, weights: &[i128], work_limit: u64, run: &Run) -> Outcome {
    let kernel = Kernel::new(graph, weights, &SCHEDULE, work_limit, &|| run.should_stop());
    Outcome::new(graph, weights, &kernel)
}

/// Whether [`solve`] is likely to finish with this work for each vertex, judged by a sample of
/// runs of consecutive vertices. `weights_of` gives the weights of the sample.
pub(crate) fn is_promising(
    graph: &Graph,
    weights_of: impl FnOnce(&[u32]) -> Vec<i128>,
    work_per_vertex: u64,
    run: &Run,
) -> bool {
    const RUN: usize = 1024;
    const ONE_RUN_IN: usize = 32;
    let firsts = (0..graph.len()).step_by(RUN * ONE_RUN_IN);
    let sample = firsts.flat_map(|first| first as u32..graph.len().min(first + RUN) as u32);
    let sample = Vec::from_iter(sample);
    let work = work_per_vertex * sample.len() as u64;
    solve(&graph.induced(&sample), &weights_of(&sample), work, run).is_optimal
}
