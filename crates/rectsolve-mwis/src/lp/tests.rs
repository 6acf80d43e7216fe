//! The prices against exhaustive search, at every stage of the iteration.

use super::*;
use crate::greedy::heaviest_set;
use crate::testing::{crossing, optimum};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rectsolve_run::Options;

/// The solvers drop a vertex on the strength of its surplus, which no certificate records.
#[test]
fn no_set_with_a_vertex_beats_the_bound_less_its_surplus() {
    let (rng, run) = (&mut ChaCha8Rng::seed_from_u64(1), Run::new(Options::default()));
    let mut cuts = 0;
    for _ in 0..150 {
        let (instance, _) = crossing(28, rng);
        let graph = instance.graph().unwrap();
        let best_with = Vec::from_iter((0..28).map(|vertex| {
            let apart =
                those_where(28, |v| v as u32 != vertex && !graph.adjacent(vertex, v as u32));
            instance.boxes.weights[vertex as usize] + optimum(&instance, &apart)
        }));
        let mut lp = Lp::new(&instance, &heaviest_set(&instance));
        for restart in 0..12 {
            let dual = lp.dual(&instance);
            for (surplus, best) in dual.surplus.iter().zip(&best_with) {
                assert!(*surplus >= 0 && dual.bound() - surplus >= *best);
            }
            if restart > 3 {
                cuts += lp.cut(&instance, 60, &run);
            }
            lp.restart(&instance, &run);
        }
    }
    assert!(cuts > 10, "only {cuts} cuts were tried");
}
