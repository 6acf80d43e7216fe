//! Every rule and the whole solver against exhaustive search, on graphs full of ties.

use super::bits::Bits;
use super::blow_up::BlowUp;
use super::budget::Budget;
use super::hubs::without_hubs;
use super::patch::Patch;
use super::stage::Stage;
use super::struction::Struction;
use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_run::Options;
use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

#[derive(Clone, Debug)]
struct Instance {
    graph: Graph,
    weights: Vec<i128>,
}

impl Instance {
    fn new(weights: Vec<i128>, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut lists = vec![Vec::new(); weights.len()];
        for (u, v) in edges {
            lists[u].push(v as u32);
            lists[v].push(u as u32);
        }
        Self { graph: Graph::from_lists(lists), weights }
    }

    /// Joins vertices at most `span` apart with probability `density`.
    fn banded(count: usize, span: usize, density: f64, weights: (i128, i128), seed: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let weights = (0..count).map(|_| rng.random_range(weights.0..=weights.1)).collect();
        let pairs = (0..count).flat_map(|v| (v.saturating_sub(span)..v).map(move |u| (u, v)));
        Self::new(weights, pairs.filter(|_| rng.random_bool(density)))
    }

    /// Tries both choices for each vertex in turn, merging sets that block the same later ones.
    fn optimum(&self) -> i128 {
        let mut best_by_blocked = HashMap::from([(0u128, 0)]);
        for (&weight, v) in self.weights.iter().zip(0..) {
            let later = self.graph.neighbors(v).iter().filter(|&&u| u > v);
            let blocks: u128 = later.map(|u| 1 << (u - v)).sum();
            for (blocked, total) in std::mem::take(&mut best_by_blocked) {
                let taken = (blocked & 1 == 0).then_some((blocked | blocks, total + weight));
                for (blocked, total) in taken.into_iter().chain([(blocked, total)]) {
                    let best = best_by_blocked.entry(blocked >> 1).or_default();
                    *best = total.max(*best);
                }
            }
        }
        best_by_blocked[&0]
    }

    /// The weight of `chosen`, which must be independent.
    fn weigh(&self, chosen: &[bool]) -> i128 {
        assert_eq!(chosen.len(), self.graph.len());
        let members = (0..chosen.len()).filter(|&v| chosen[v]);
        assert!(members.clone().all(|v| !self.is_blocked(v, chosen)), "not independent");
        members.map(|v| self.weights[v]).sum()
    }

    fn is_blocked(&self, v: usize, chosen: &[bool]) -> bool {
        self.graph.neighbors(v as u32).iter().any(|&u| chosen[u as usize])
    }

    fn induced(&self, vertices: &[u32]) -> Self {
        let weights = vertices.iter().map(|&v| self.weights[v as usize]).collect();
        Self { graph: self.graph.induced(vertices), weights }
    }

    fn kernel(&self, stages: &[Stage], work_limit: u64) -> Kernel {
        Kernel::new(&self.graph, &self.weights, stages, work_limit, &|| false)
    }

    fn solve(&self, work_limit: u64) -> Outcome {
        solve(&self.graph, &self.weights, work_limit, &Run::new(Options::default()))
    }

    /// Checks all that a kernel promises.
    fn check_kernel(&self, kernel: &Kernel, seed: u64) {
        let reduced = Self { graph: kernel.graph.clone(), weights: kernel.weights.clone() };
        assert!(reduced.graph.len() <= self.graph.len() && kernel.origins.is_sorted());
        assert!(reduced.weights.iter().all(|&weight| weight > 0));
        assert_eq!(kernel.offset + reduced.optimum(), self.optimum());
        let components = self.graph.components();
        let component_of = components.transposed(self.graph.len());
        for v in 0..reduced.graph.len() as u32 {
            for &u in reduced.graph.neighbors(v) {
                assert!(u != v && reduced.graph.adjacent(u, v));
                let [first, second] = [u, v].map(|end| kernel.origins[end as usize] as usize);
                assert_eq!(component_of[first], component_of[second]);
            }
        }
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        for eagerness in [0.0, 0.2, 0.5, 0.8, 1.0] {
            let mut chosen = vec![false; reduced.graph.len()];
            for v in 0..chosen.len() {
                chosen[v] = rng.random_bool(eagerness) && !reduced.is_blocked(v, &chosen);
            }
            assert!(self.weigh(&kernel.lift(&chosen)) >= kernel.offset + reduced.weigh(&chosen));
        }
    }

    /// Checks all that an outcome promises, proved or not.
    fn check_outcome(&self, outcome: &Outcome) {
        let Outcome { chosen, proved, .. } = outcome;
        assert_eq!(self.weigh(chosen), outcome.weight);
        assert!((0..chosen.len()).all(|v| chosen[v] || self.is_blocked(v, chosen)), "not maximal");
        assert_eq!(outcome.is_optimal, proved.iter().all(|&is_proved| is_proved));
        for members in self.graph.components().iter() {
            assert!(members.iter().all(|&v| proved[v as usize] == proved[members[0] as usize]));
            if proved[members[0] as usize] {
                let part = self.induced(members);
                let flags: Vec<bool> = members.iter().map(|&v| chosen[v as usize]).collect();
                assert_eq!(part.weigh(&flags), part.optimum());
            }
        }
    }
}

fn weight_ranges() -> impl Strategy<Value = (i128, i128)> {
    const HUGE: i128 = 1 << 102;
    prop::sample::select(vec![(1, 1), (1, 3), (5, 7), (1, 100), (HUGE, HUGE + 2), (1, HUGE)])
}

fn instances(max_count: usize) -> impl Strategy<Value = Instance> {
    (0..=max_count, 1..=max_count, 0.05..0.8, weight_ranges(), any::<u64>()).prop_map(
        |(count, span, density, weights, seed)| {
            Instance::banded(count, span, density, weights, seed)
        },
    )
}

/// Any mix of the rules, on patches so small that many vertices are frozen.
fn schedules(max_patch: usize) -> impl Strategy<Value = Vec<Stage>> {
    let blow_up = (prop_oneof![0..8usize, 0..40usize], 1..9usize)
        .prop_map(|(growth, chain)| BlowUp { growth, chain });
    let branch_work = prop::sample::select(vec![0, 0, 20_000, 1 << 40]);
    let stage = (1..=max_patch, prop::option::of(blow_up), branch_work)
        .prop_map(|(patch_size, blow_up, branch_work)| Stage { patch_size, blow_up, branch_work });
    prop::collection::vec(stage, 0..4)
}

fn work_limits() -> impl Strategy<Value = u64> {
    prop_oneof![Just(u64::MAX), 0..30_000u64, 0..500_000u64]
}

fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn any_schedule_keeps_the_optimum(
        instance in instances(26), stages in schedules(30), limit in work_limits(), seed: u64,
    ) {
        let kernel = instance.kernel(&stages, limit);
        instance.check_kernel(&kernel, seed);
        instance.check_outcome(&Outcome::new(&instance.graph, &instance.weights, &kernel));
    }

    #[test]
    fn small_graphs_are_proved(instance in instances(26)) {
        let outcome = instance.solve(u64::MAX);
        prop_assert!(outcome.is_optimal);
        instance.check_outcome(&outcome);
    }

    #[test]
    fn an_interrupt_proves_nothing_false(instance in instances(26), polls in 0..8u32, seed: u64) {
        let asked = AtomicU32::new(0);
        let interrupt = || asked.fetch_add(1, Relaxed) >= polls;
        let kernel = Kernel::new(&instance.graph, &instance.weights, &SCHEDULE, u64::MAX, &interrupt);
        instance.check_kernel(&kernel, seed);
    }

    #[test]
    fn removing_hubs_keeps_the_optimum(instance in instances(14), hub_degree in 1..8usize) {
        if let Some(kept) = without_hubs(&instance.graph, &instance.weights, hub_degree) {
            prop_assert_eq!(instance.induced(&kept).optimum(), instance.optimum());
        }
    }
}

proptest! {
    #![proptest_config(cases(30))]

    /// Long bands resist the shrinking rules, fill wide matrices, and fall apart when branched on.
    #[test]
    fn branching_alone_and_the_full_schedule_solve_bands(
        count in 30..200usize, span in 10..16usize, weights in weight_ranges(), seed: u64,
    ) {
        let instance = Instance::banded(count, span, 0.4, weights, seed);
        let branch = Stage { patch_size: 256, blow_up: None, branch_work: 1 << 40 };
        for stages in [&[branch][..], &SCHEDULE] {
            let kernel = instance.kernel(stages, u64::MAX);
            prop_assert!(kernel.graph.is_empty());
            let optimum = instance.optimum();
            prop_assert_eq!((kernel.offset, instance.weigh(&kernel.lift(&[]))), (optimum, optimum));
        }
    }
}

proptest! {
    #![proptest_config(cases(500))]

    /// In a band, a patch has both an interior and a frozen boundary, and its matrix can fill up.
    #[test]
    fn any_schedule_keeps_the_optimum_of_a_band(
        span in 4..12usize, density in 0.3..0.6, weights in weight_ranges(),
        stages in schedules(64), limit in work_limits(), seed: u64,
    ) {
        let instance = Instance::banded(120, span, density, weights, seed);
        instance.check_kernel(&instance.kernel(&stages, limit), seed);
    }
}

#[test]
fn a_struction_is_refused_when_the_matrix_is_full() {
    // The center has six neighbors, each with a leaf of its own, so all 63 sets of them are rivals.
    let mut patch = Patch::<1>::new(0);
    patch.insert(0, 1, 0, Bits::EMPTY);
    for spoke in 1..=6 {
        patch.insert(spoke, 2, 0, Bits::EMPTY.with(0));
        patch.insert(spoke + 6, 1, 0, Bits::EMPTY.with(spoke));
    }
    let mut budget = Budget::new(u64::MAX, &|| false);
    assert!(Struction::default().plan(&patch.extract::<2>(patch.alive), 0, 63, &mut budget));
    assert!(!Struction::default().plan(&patch, 0, 63, &mut budget));
}

#[test]
fn the_widest_matrices_solve_a_band() {
    let instance = Instance::banded(2_500, 11, 0.4, (5, 9), 4);
    let optimum = instance.optimum();
    for patch_size in [900, 1_900] {
        let wide: Vec<Stage> = SCHEDULE[1..].iter().map(|&s| Stage { patch_size, ..s }).collect();
        let kernel = instance.kernel(&wide, u64::MAX);
        assert!(kernel.graph.is_empty());
        assert_eq!((kernel.offset, instance.weigh(&kernel.lift(&[]))), (optimum, optimum));
    }
}

#[test]
fn a_graph_of_several_blocks_is_proved() {
    let instance = Instance::banded(150_000, 4, 0.6, (1, 4), 1);
    let outcome = instance.solve(u64::MAX);
    assert!(outcome.is_optimal);
    assert_eq!(instance.weigh(&outcome.chosen), instance.optimum());
}

#[test]
fn threads_do_not_change_a_run_that_is_cut_short() {
    let Instance { graph, weights } = Instance::banded(6_000, 14, 0.4, (5, 9), 2);
    let [one, three] = [1, 3].map(|threads| {
        let options = Options::default().with_threads(NonZeroUsize::new(threads).unwrap());
        Run::start(options, |run| solve(&graph, &weights, 20_000_000, run))
    });
    assert!(!one.is_optimal && one.work < 25_000_000);
    assert_eq!(one, three);
}

#[test]
fn a_stopped_run_still_gets_an_answer() {
    let instance = Instance::banded(40, 8, 0.5, (1, 9), 3);
    let run = Run::new(Options::default().with_time_limit(Duration::ZERO));
    let outcome = solve(&instance.graph, &instance.weights, u64::MAX, &run);
    assert!(!outcome.is_optimal);
    instance.check_outcome(&outcome);
}

#[test]
fn a_needless_hub_does_not_freeze_the_graph() {
    const PATH: usize = 10_000;
    for hub_weight in [1, 5_000] {
        let weights = std::iter::repeat_n(1, PATH).chain([hub_weight]).collect();
        let edges = (1..PATH).map(|v| (v - 1, v)).chain((0..PATH).map(|v| (v, PATH)));
        let instance = Instance::new(weights, edges);
        let outcome = instance.solve(u64::MAX);
        assert!(outcome.is_optimal, "hub of weight {hub_weight}");
        assert_eq!(instance.weigh(&outcome.chosen), 5_000);
    }
}

#[test]
fn a_sample_tells_a_graph_that_reduces_from_one_that_does_not() {
    const COUNT: u32 = 3000;
    let ring = |steps: &[u32]| {
        let around = |v: u32| steps.iter().flat_map(move |step| [v + step, v + COUNT - step]);
        Graph::from_lists((0..COUNT).map(|v| around(v).map(|other| other % COUNT)))
    };
    let run = Run::new(rectsolve_run::Options::default());
    let judge = |graph| is_promising(&graph, |sample| vec![1; sample.len()], 1200, &run);
    assert!(judge(ring(&[1, 2])));
    assert!(!judge(ring(&[1, 4, 10, 23, 47, 71, 113, 166, 229, 301])));
}
