//! What holds of the bound however early a run stops.

use crate::cases::{Case, cases, mixtures};
use proptest::prelude::*;
use rectsolve_mwis::*;
use std::{collections::HashMap, ops::ControlFlow, time::Duration};

/// The sum of each group's heaviest box.
fn ceiling(case: &Case) -> f64 {
    let mut heaviest = HashMap::new();
    for (row, &weight) in case.weights.iter().enumerate() {
        let worth = if case.required.contains(&row) { weight } else { weight.max(0.0) };
        let most = heaviest.entry(case.groups[row].ok_or(row)).or_insert(worth);
        *most = worth.max(*most);
    }
    heaviest.values().sum()
}

fn assert_under_ceiling(case: &Case, limit: Duration) -> Selection {
    let most = ceiling(case);
    let [_, selection] = [true, false].map(|skip| {
        let options = Options::default().with_time_limit(limit).with_skip_certificate(skip);
        let options = options.with_progress(|progress| {
            assert!(progress.bound <= most);
            ControlFlow::Continue(())
        });
        let selection = select_with(&case.problem(), options).unwrap();
        case.confirm(&selection);
        assert!(selection.certificate().bound() <= most);
        selection
    });
    selection
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn with_no_time_the_bound_is_true_and_within_the_groups_heaviest(case in mixtures(14)) {
        let selection = assert_under_ceiling(&case, Duration::ZERO);
        prop_assert!(selection.upper_bound() >= case.optimum());
    }
}

#[test]
fn an_unfinished_lp_never_lifts_the_bound_above_the_groups_heaviest() {
    let mut case = Case::crossing(3000, 380, 1);
    case.groups = (0..3000).map(|row| Some(row / 15)).collect();
    for microseconds in [0, 3000, 10_000, 30_000] {
        assert_under_ceiling(&case, Duration::from_micros(microseconds));
    }
}

#[test]
fn with_no_time_the_bound_still_knows_of_overlaps() {
    let case = Case::crossing(3000, 380, 1);
    let [hurried, fast] = [
        Options::default().with_time_limit(Duration::ZERO),
        Options::default().with_effort(Effort::Fast),
    ]
    .map(|options| case.confirm(&select_with(&case.problem(), options).unwrap()).bound);
    assert!(ceiling(&case) > 3.0 * fast);
    assert!(hurried < 1.7 * fast, "{hurried} against {fast}");
}

#[test]
fn requiring_rows_does_not_loosen_the_bound() {
    let mut case = Case::crossing(1500, 270, 2);
    case.groups = (0..1500).map(|row| Some(row / 3)).collect();
    let fast = || Options::default().with_effort(Effort::Fast);
    let solved = |case: &Case| select_with(&case.problem(), fast()).unwrap();
    let free = solved(&case);
    for step in [200, 20, 2] {
        case.required = free.chosen().iter().copied().step_by(step).collect();
        let bound = case.confirm(&solved(&case)).bound;
        assert!(bound <= 1.01 * free.upper_bound(), "{bound} against {}", free.upper_bound());
    }
}
