//! Weights and coordinates at the ends of what an `f64` holds.

use crate::cases::{Case, cases, mixtures};
use proptest::prelude::*;
use rectsolve_mwis::*;

fn every_algorithm() -> [Options<'static>; 3] {
    let (fast, paper) = (Effort::Fast, Algorithm::Paper);
    [
        Options::default(),
        Options::default().with_effort(fast),
        Options::default().with_algorithm(paper),
    ]
}

proptest! {
    #![proptest_config(cases(300))]

    /// The sums reach 2⁵⁶, so they are compared as integers.
    #[test]
    fn weights_far_apart_or_one_bit_apart_are_told_apart(
        mut case in mixtures(12),
        weights in prop::collection::vec((prop::sample::select(vec![0, 1 << 26, 1_i64 << 52]), 1..4_i64), 12),
        exponent in prop::sample::select(vec![-1000, -52, 0, 900]),
    ) {
        let unit = 2.0_f64.powi(exponent);
        let units = Vec::from_iter(weights.iter().map(|(base, extra)| base + extra));
        case.weights = units[..case.len()].iter().map(|&count| count as f64 * unit).collect();
        let weigh = |rows: &[usize]| rows.iter().map(|&row| units[row]).sum::<i64>();
        let optimum = case.selections().iter().map(|rows| weigh(rows)).max().unwrap();
        for (number, options) in every_algorithm().into_iter().enumerate() {
            let Ok(selection) = select_with(&case.problem(), options) else { continue };
            case.confirm(&selection);
            prop_assert!((selection.upper_bound() / unit) as i64 >= optimum);
            prop_assert!(selection.is_optimal() || number > 0);
            prop_assert!(!selection.is_optimal() || weigh(selection.chosen()) == optimum);
        }
    }

    #[test]
    fn weights_of_any_magnitude_give_a_true_bound(
        mut case in mixtures(12), exponents in prop::collection::vec(-320..300, 12),
    ) {
        case.weights = exponents[..case.len()].iter().map(|it| format!("3e{it}").parse().unwrap()).collect();
        for options in every_algorithm() {
            let Ok(selection) = select_with(&case.problem(), options) else { continue };
            case.confirm(&selection);
            // The slow sum rounds at each step.
            prop_assert!(selection.upper_bound() >= case.optimum() * (1.0 - 1e-14));
        }
    }
}

#[test]
fn the_scale_of_the_coordinates_changes_nothing() {
    let case = Case::crossing(150, 80, 4);
    let expected = select(&case.family, &case.weights).unwrap();
    for factor in [2.0_f64.powi(-1000), 2.0_f64.powi(1000)] {
        let rects = case
            .family
            .rects()
            .iter()
            .map(|it| [it.x1, it.y1, it.x2, it.y2].map(|side| side * factor));
        let scaled = Case::plain(rects.collect(), case.weights.clone());
        let selection = select(&scaled.family, &scaled.weights).unwrap();
        scaled.confirm(&selection);
        assert_eq!(selection.chosen(), expected.chosen());
    }
}

#[test]
fn a_total_that_overflows_is_an_error() {
    let case = Case::plain(vec![[0.0; 4], [1.0; 4]], vec![f64::MAX; 2]);
    let error = select(&case.family, &case.weights).unwrap_err();
    assert_eq!(error, SelectError::Problem(ProblemError::WeightOverflow));
}
