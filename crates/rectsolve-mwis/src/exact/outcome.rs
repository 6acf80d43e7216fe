//! Completes a kernel to an answer, and tells where that answer is proved.

use super::kernel::Kernel;
use super::piece::rough;
use rectsolve_geom::rank::Graph;
use rectsolve_geom::sorting::StableSort;
use std::cmp::Reverse;

/// A maximal independent set.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub chosen: Vec<bool>,
    pub weight: i128,
    /// For each vertex, whether `chosen` is optimal in its component. Elsewhere it is greedy.
    pub proved: Vec<bool>,
    /// Whether every component is proved.
    pub is_optimal: bool,
    /// The work done, in units of about a nanosecond on one thread.
    pub work: u64,
}

impl Outcome {
    pub(super) fn new(graph: &Graph, weights: &[i128], kernel: &Kernel) -> Self {
        let mut guess = vec![false; kernel.graph.len()];
        fill_greedily(
            &kernel.graph,
            &kernel.weights,
            &mut guess,
            (0..kernel.graph.len() as u32).collect(),
        );
        let mut chosen = kernel.lift(&guess);

        let mut proved = vec![true; graph.len()];
        let (mut unproved, mut pending) = (Vec::new(), kernel.origins.clone());
        while let Some(v) = pending.pop() {
            if std::mem::take(&mut proved[v as usize]) {
                unproved.push(v);
                pending.extend(graph.neighbors(v).iter().filter(|&&u| proved[u as usize]));
            }
        }
        fill_greedily(graph, weights, &mut chosen, unproved);

        let weight: i128 =
            weights.iter().zip(&chosen).filter(|pair| *pair.1).map(|pair| pair.0).sum();
        assert!(weight == kernel.offset || !kernel.graph.is_empty());
        Self { chosen, weight, proved, is_optimal: kernel.graph.is_empty(), work: kernel.work }
    }
}

/// Adds each of `candidates` that fits, those with most weight for each vertex they block first.
fn fill_greedily(graph: &Graph, weights: &[i128], chosen: &mut [bool], mut candidates: Vec<u32>) {
    let fits = |v: u32, chosen: &[bool]| graph.neighbors(v).iter().all(|&u| !chosen[u as usize]);
    let promise = |v: u32| rough(weights[v as usize]) / (graph.neighbors(v).len() + 1) as f32;
    candidates.retain(|&v| fits(v, chosen));
    candidates.stable_sort_by_cached_key(|&v| Reverse(promise(v).to_bits()));
    for v in candidates {
        chosen[v as usize] = fits(v, chosen);
    }
}
