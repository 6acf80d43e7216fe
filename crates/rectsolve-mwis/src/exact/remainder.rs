//! What is left to reduce: each round reads one remainder, and makes the next.

use rectsolve_geom::rank::Graph;
use std::borrow::Cow;

/// The graph between two rounds. It borrows the input until the first is over.
pub(super) struct Remainder<'a> {
    pub graph: Cow<'a, Graph>,
    pub weights: Cow<'a, [i128]>,
    /// For each vertex, a nearby vertex of the input in the same component.
    pub origins: Vec<u32>,
    /// For each vertex, the last stage whose rules all failed there; 0 if it has changed since.
    pub passed: Vec<u8>,
}

impl<'a> Remainder<'a> {
    /// The input, or the part of it on the vertices `kept`.
    pub(super) fn of_input(graph: &'a Graph, weights: &'a [i128], kept: Option<&[u32]>) -> Self {
        let (graph, weights, origins) = match kept {
            None => (Cow::Borrowed(graph), weights.into(), (0..graph.len() as u32).collect()),
            Some(kept) => {
                let weights = kept.iter().map(|&v| weights[v as usize]).collect();
                (Cow::Owned(graph.induced(kept)), weights, kept.to_vec())
            }
        };
        Self { passed: vec![0; graph.len()], graph, weights, origins }
    }
}
