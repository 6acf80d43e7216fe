//! Families whose conflicts are too many to list, with optima that are known by construction.

use crate::cases::Case;
use crate::intervals::interval_optimum;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_mwis::*;

fn solved(case: &Case) -> Selection {
    let selection = select_with(&case.problem(), Options::default()).unwrap();
    case.confirm(&selection);
    selection
}

/// About 18 million pairs meet at a mean length of 20,000, just past what the solver lists. They
/// lie along the diagonal, so they conflict as intervals do but no line stabs them all.
fn intervals(lengths: std::ops::Range<u32>) -> Case {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut one = || {
        let (x, length) = (rng.random_range(0..100_000), rng.random_range(lengths.clone()));
        ([x, x, x + length, x + length].map(f64::from), f64::from(rng.random_range(1..10_000)))
    };
    let (rects, weights) = (0..10_000).map(|_| one()).unzip();
    Case::plain(rects, weights)
}

#[test]
fn deep_intervals_that_nest_are_thinned_and_solved() {
    let case = intervals(1000..40_000);
    let (selection, optimum) = (solved(&case), interval_optimum(&case));
    assert_eq!((selection.weight(), selection.upper_bound()), (optimum, optimum));
}

#[test]
fn deep_intervals_of_one_length_get_a_true_bound_without_a_graph() {
    let case = intervals(20_000..20_001);
    let selection =
        select_with(&case.problem(), Options::default().with_effort(Effort::Fast)).unwrap();
    let optimum = interval_optimum(&case);
    case.confirm(&selection);
    assert!(selection.weight() > case.weigh(&greedy(&case.problem())));
    assert!((selection.weight()..=selection.upper_bound()).contains(&optimum));
}

#[test]
fn one_of_many_copies_is_chosen() {
    let selection = solved(&Case::plain(vec![[0.0, 0.0, 1.0, 1.0]; 20_000], vec![2.0; 20_000]));
    assert_eq!((selection.chosen().len(), selection.upper_bound()), (1, 2.0));
}

#[test]
fn a_box_is_not_dropped_for_one_inside_it_that_brings_a_group() {
    const PILE: u32 = 3000;
    let nested = (1..=PILE).map(f64::from).map(|size| [-size, -size, size, size]);
    let mut case = Case::plain(nested.chain([[9e3; 4]]).collect(), vec![1.0; PILE as usize + 1]);
    // The innermost box shares a group with a far heavier one, so the next takes its place.
    (case.weights[0], case.weights[PILE as usize]) = (2.0, 10.0);
    (case.groups[0], case.groups[PILE as usize]) = (Some(0), Some(0));
    let selection = solved(&case);
    assert_eq!((selection.weight(), selection.upper_bound()), (11.0, 11.0));
}

#[test]
fn one_huge_group_gives_its_heaviest_member() {
    let points = (0..10_000).map(|at| [f64::from(at); 4]).collect();
    let mut case =
        Case::plain(points, (0..10_000).map(|at| f64::from(at * 7919 % 10_000)).collect());
    case.groups.fill(Some(3));
    let selection = solved(&case);
    assert_eq!((selection.weight(), selection.upper_bound()), (9999.0, 9999.0));
}

#[test]
fn a_lattice_gives_its_heavier_direction() {
    // Greedy takes the standing bars, each of which is heavier; the lying ones are more.
    let (lying, standing) = (5000, 4000);
    let bars = |count: u32| (0..count).map(|at| f64::from(2 * at));
    let rects = bars(lying).map(|y| [-1.0, y, 1e5, y + 1.0]);
    let rects = rects.chain(bars(standing).map(|x| [x, -1.0, x + 1.0, 1e5])).collect();
    let weights = [vec![10.0; lying as usize], vec![11.0; standing as usize]].concat();
    let case = Case::plain(rects, weights);
    let selection =
        select_with(&case.problem(), Options::default().with_effort(Effort::Fast)).unwrap();
    assert_eq!(case.confirm(&selection).value, 50_000.0);
}
