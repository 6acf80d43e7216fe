//! The merge, the annealer and the pockets against exhaustive search.

use super::anneal::{Annealer, MAX_WEIGHT};
use super::*;
use crate::greedy::{heaviest_set, take_in_order};
use crate::testing::{crossing, is_independent, optimum};
use rand::seq::SliceRandom;
use rectsolve_geom::rank::Graph;
use rectsolve_run::Options;

fn random_set(instance: &Instance, rng: &mut ChaCha8Rng) -> Vec<u32> {
    let mut order = Vec::from_iter(0..instance.len() as u32);
    order.shuffle(rng);
    take_in_order(instance, order)
}

/// Every vertex of `instance`, as if the LP had no opinion.
fn whole_core(instance: &Instance) -> Core {
    let none = vec![false; instance.len()];
    Search::core(instance, &Lp::new(instance, &none), &vec![true; instance.len()], &none)
}

#[test]
fn a_merge_is_the_best_set_within_the_union() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for _ in 0..500 {
        let (instance, _) = crossing(30, rng);
        let (old, offered) = (random_set(&instance, rng), random_set(&instance, rng));
        let union = Vec::from_iter(flagged(&marked(30, &[&old[..], &offered].concat())));
        let (best, mut merger) = (optimum(&instance, &union), Merger::new(30));
        for (ties, favored) in [(Ties::Old, &old), (Ties::Offered, &offered)] {
            let (mut chosen, favored) = (marked(30, &old), marked(30, favored));
            merger.merge(&instance, &instance.boxes.weights, &mut chosen, offered.clone(), ties);
            assert!(is_independent(&instance, &chosen));
            assert_eq!(instance.weight_of(&chosen), best);
            assert!(instance.weight_of(&favored) < best || chosen == favored);
        }
    }
}

#[test]
fn a_merge_with_too_many_conflicts_takes_the_heavier_set() {
    const SIDE: u32 = 1500;
    let other_side = |vertex: u32| if vertex < SIDE { SIDE..2 * SIDE } else { 0..SIDE };
    let graph = Graph::from_lists((0..2 * SIDE).map(other_side));
    for (weight, ties, wins) in [
        (3, Ties::Old, true),
        (2, Ties::Old, false),
        (2, Ties::Offered, true),
        (1, Ties::Offered, false),
    ] {
        let weights = [2, weight].map(|weight| vec![weight; SIDE as usize]).concat();
        let mut chosen = Vec::from_iter((0..2 * SIDE).map(|vertex| vertex < SIDE));
        Merger::new(chosen.len()).merge(&graph, &weights, &mut chosen, SIDE..2 * SIDE, ties);
        assert!(flagged(&chosen).eq(if wins { SIDE..2 * SIDE } else { 0..SIDE }));
    }
}

#[test]
fn every_lane_stays_independent_and_cools_to_a_maximal_set() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let (instance, _) = crossing(400, rng);
    let (graph, scales) = (instance.graph().unwrap(), vec![MAX_WEIGHT; 400]);
    let mut annealer = Annealer::new(graph, &scales, rng);
    // Distinct, since a move of no gain is taken even when cold.
    annealer.reweigh((0..400).map(|vertex| MAX_WEIGHT - vertex));
    for temperature in [0.4, 0.2, 0.1].into_iter().chain([0.0; 20]) {
        annealer.sweep(temperature);
        assert!(annealer.solutions().iter().all(|lane| is_independent(&instance, lane)));
    }
    let lanes = annealer.solutions();
    assert_ne!(lanes[0], lanes[1]);
    for lane in lanes {
        let is_blocked = |v: u32| graph.neighbors(v).iter().any(|&u| lane[u as usize]);
        assert!((0..400).all(|vertex| lane[vertex as usize] || is_blocked(vertex)));
    }
}

#[test]
fn one_pass_of_either_kind_solves_nearly_all_small_instances() {
    let mut solved = [0, 0];
    let (rng, run) = (&mut ChaCha8Rng::seed_from_u64(3), Run::new(Options::default()));
    for _ in 0..60 {
        let (instance, scale) = crossing(30, rng);
        let (core, start) = (whole_core(&instance), heaviest_set(&instance));
        let recipe = |rng: &mut ChaCha8Rng| Recipe::random(FULL_SURPLUS, rng);
        let (annealed, _) = annealing_pass(&core, &start, recipe, rng, &run);
        let how = Polish { max_surplus: FULL_SURPLUS, size: 60, work_per_vertex: 1 << 20 };
        let polished = polishing_pass(&core, &start, how, &scale, rng, &run);
        for (offer, solved) in [&annealed[0], &polished[0].offer].into_iter().zip(&mut solved) {
            let chosen = marked(30, offer);
            assert!(is_independent(&instance, &chosen));
            *solved +=
                usize::from(instance.weight_of(&chosen) == optimum(&instance, &core.vertices));
        }
    }
    assert!(solved.iter().all(|&count| count >= 55), "{solved:?} of 60");
}

#[test]
fn regions_hold_each_vertex_once() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let core = whole_core(&crossing(1000, rng).0);
    for max_size in [1, 7, 300, 5000] {
        let regions = core.regions(max_size, rng);
        assert!(regions.iter().all(|region| (1..=max_size).contains(&region.len())));
        let mut all = Vec::from_iter(regions.iter().flatten().copied());
        all.sort_unstable();
        assert_eq!(all, Vec::from_iter(0..1000));
    }
}
