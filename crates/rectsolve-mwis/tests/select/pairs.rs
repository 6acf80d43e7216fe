//! Conflicts between given pairs, on top of the other constraints.

use crate::cases::{Case, cases, mixtures};
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_mwis::*;
use std::{num::NonZeroUsize, time::Duration};

/// Up to `count` pairs, of which none is required whole.
fn random_pairs(case: &Case, count: usize, seed: u64) -> Vec<(usize, usize)> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut row = || rng.random_range(0..case.len().max(1));
    let is_required = |row: &usize| case.required.contains(row);
    let pairs = (0..count).map(|_| (row(), row()));
    pairs.filter(|(a, b)| a != b && !(is_required(a) && is_required(b))).collect()
}

fn obeys(rows: &[usize], pairs: &[(usize, usize)]) -> bool {
    !pairs.iter().any(|(a, b)| rows.contains(a) && rows.contains(b))
}

fn solved(case: &Case, pairs: &[(usize, usize)], options: Options<'_>) -> Selection {
    let problem = case.problem().with_conflicts(pairs).unwrap();
    let selection = select_with(&problem, options).unwrap();
    assert!(obeys(selection.chosen(), pairs));
    check_selection(&problem, selection.chosen(), selection.certificate()).unwrap();
    selection
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn every_effort_obeys_the_pairs_and_bounds_the_optimum(
        case in mixtures(14), count in 0..30usize, seed: u64
    ) {
        let pairs = random_pairs(&case, count, seed);
        let valid = case.selections().into_iter().filter(|rows| obeys(rows, &pairs));
        let optimum = valid.map(|rows| case.weigh(&rows)).fold(f64::MIN, f64::max);
        let best = solved(&case, &pairs, Options::default());
        prop_assert_eq!((best.weight(), best.upper_bound()), (optimum, optimum));

        let baseline = greedy(&case.problem().with_conflicts(&pairs).unwrap());
        prop_assert!(obeys(&baseline, &pairs));
        let fast = Options::default().with_effort(Effort::Fast);
        for options in [fast, Options::default().with_time_limit(Duration::ZERO)] {
            let hurried = solved(&case, &pairs, options);
            prop_assert!(hurried.upper_bound() >= optimum);
            prop_assert!(hurried.weight() >= case.weigh(&baseline));
            for row in (0..case.len()).filter(|&row| case.weights[row] > 0.0) {
                let with_row = [hurried.chosen(), &[row]].concat();
                prop_assert!(!case.fits(row, hurried.chosen()) || !obeys(&with_row, &pairs));
            }
        }
    }
}

#[test]
fn search_obeys_the_pairs_alike_on_any_threads() {
    let case = Case::crossing(700, 170, 1);
    let pairs = random_pairs(&case, 1500, 2);
    let [one, three] = [1, 3].map(|threads| {
        solved(&case, &pairs, Options::default().with_threads(NonZeroUsize::new(threads).unwrap()))
    });
    assert!(one == three);
    let baseline = greedy(&case.problem().with_conflicts(&pairs).unwrap());
    assert!(one.weight() > 1.05 * case.weigh(&baseline));
}

#[test]
fn a_box_is_not_dropped_for_one_inside_it_that_brings_a_pair() {
    const PILE: usize = 3000;
    let nested = (1..=PILE).map(|size| size as f64).map(|size| [-size, -size, size, size]);
    let mut case = Case::plain(nested.chain([[9e3; 4]]).collect(), vec![1.0; PILE + 1]);
    // The ten innermost boxes are paired with a far heavier one, so the next takes their place.
    (case.weights[0], case.weights[PILE]) = (2.0, 10.0);
    let pairs = Vec::from_iter((0..10).map(|inner| (inner, PILE)));
    let selection = solved(&case, &pairs, Options::default());
    assert_eq!((selection.weight(), selection.upper_bound()), (11.0, 11.0));
}
