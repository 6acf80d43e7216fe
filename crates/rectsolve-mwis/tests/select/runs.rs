//! Threads, seeds, limits and the callback, on problems that take search.

use crate::cases::Case;
use rectsolve_mwis::*;
use std::{num::NonZeroUsize, ops::ControlFlow, time::Duration};

fn hard() -> Case {
    Case::crossing(3000, 380, 1)
}

#[test]
fn threads_do_not_change_the_answer_or_its_certificate() {
    // The second is large enough for several shards and for every parallel loop to split.
    let runs = [
        (Case::crossing(900, 190, 2), Effort::Default),
        (Case::crossing(40_000, 4500, 3), Effort::Fast),
    ];
    for (case, effort) in runs {
        let [one, three] = [1, 3].map(|threads| {
            let threads = NonZeroUsize::new(threads).unwrap();
            let options = Options::default().with_effort(effort).with_threads(threads);
            select_with(&case.problem(), options).unwrap()
        });
        case.confirm(&one);
        assert!(one == three, "{effort:?}");
    }
}

#[test]
fn skipping_the_certificate_changes_neither_the_answer_nor_its_bound() {
    // Solved outright; and with one hard component among many easy ones.
    for case in [Case::crossing(2000, 900, 4), Case::crossing_beside_sparse(700, 170, 5)] {
        let [full, skipped] = [false, true].map(|skip| {
            select_with(&case.problem(), Options::default().with_skip_certificate(skip)).unwrap()
        });
        assert_eq!((full.chosen(), full.upper_bound()), (skipped.chosen(), skipped.upper_bound()));
        assert!(case.confirm(&full).gap() < 0.05);
        assert_eq!(case.confirm(&skipped).bound, case.weights.iter().sum::<f64>());
    }
}

#[test]
fn greedy_is_the_same_with_and_without_a_graph() {
    // A run with no time gives the greedy answer, from listed edges and on several threads.
    let case = Case::crossing(20_000, 1200, 6);
    let hurried = select_with(&case.problem(), Options::default().with_time_limit(Duration::ZERO));
    assert_eq!(hurried.unwrap().chosen(), greedy(&case.problem()));
}

#[test]
fn more_effort_beats_less_and_odd_sets_tighten_the_certificate() {
    let case = hard();
    let problem = case.problem();
    let [fast, default] = [Effort::Fast, Effort::Default]
        .map(|effort| select_with(&problem, Options::default().with_effort(effort)).unwrap());
    assert!(fast.weight() > 1.1 * case.weigh(&greedy(&problem)));
    assert!(default.weight() > fast.weight());
    assert!(case.confirm(&default).gap() < case.confirm(&fast).gap());
    let prices = default.certificate().prices();
    assert!(prices.iter().any(|price| matches!(price.constraint, Constraint::OddSet(_))));
}

#[test]
fn a_cancelled_run_keeps_what_it_reported() {
    let case = hard();
    for calls in [1, 2, 5] {
        let mut heard = Vec::new();
        let options = Options::default().with_time_limit(Duration::MAX).with_progress(|progress| {
            heard.push(*progress);
            // Outlasts the pause between calls, so the solver's steps set them, not the clock.
            std::thread::sleep(Duration::from_millis(60));
            if heard.len() == calls { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let selection = select_with(&case.problem(), options).unwrap();
        case.confirm(&selection);
        assert_eq!((selection.stop(), heard.len()), (Stop::Cancelled, calls));
        for progress in heard {
            assert!(progress.value <= selection.weight());
            assert!(progress.bound >= selection.upper_bound());
        }
    }
}

#[test]
fn a_limit_ends_auto_with_an_answer_and_paper_with_an_error() {
    let case = hard();
    let limited =
        |milliseconds| Options::default().with_time_limit(Duration::from_millis(milliseconds));
    for milliseconds in [0, 3, 30] {
        let selection = select_with(&case.problem(), limited(milliseconds)).unwrap();
        case.confirm(&selection);
        assert_eq!(selection.stop(), Stop::TimeLimit);
    }
    let papers = select_with(&case.problem(), limited(0).with_algorithm(Algorithm::Paper));
    assert_eq!(papers, Err(SelectError::Stopped(Stop::TimeLimit)));
}

#[test]
fn proofs_under_different_seeds_agree() {
    for instance in 0..6 {
        let case = Case::crossing(250, 90, instance);
        let weights = [0, 1].map(|seed| {
            let selection =
                select_with(&case.problem(), Options::default().with_seed(seed)).unwrap();
            case.confirm(&selection);
            assert!(selection.is_optimal());
            selection.weight()
        });
        assert_eq!(weights[0], weights[1]);
    }
}

#[test]
fn results_can_cross_threads() {
    fn assert_shareable<T: Send + Sync>() {}
    assert_shareable::<(Selection, SelectError, Problem<'_>, Verdict)>();
}
