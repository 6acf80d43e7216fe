//! Random mixtures of all the constraints, against the exhaustive optimum.

use crate::cases::{Case, cases, mixtures};
use proptest::prelude::*;
use rectsolve_mwis::*;
use std::time::Duration;

const MAX_LEN: usize = 16;

fn is_maximal(case: &Case, chosen: &[usize]) -> bool {
    (0..case.len()).all(|row| case.weights[row] <= 0.0 || !case.fits(row, chosen))
}

proptest! {
    #![proptest_config(cases(1000))]

    #[test]
    fn small_problems_are_solved_and_proved(case in mixtures(MAX_LEN), seed: u64) {
        let selection = select_with(&case.problem(), Options::default().with_seed(seed)).unwrap();
        case.confirm(&selection);
        let optimum = case.optimum();
        prop_assert_eq!((selection.weight(), selection.upper_bound()), (optimum, optimum));
        prop_assert!(selection.is_optimal());
    }

    #[test]
    fn hurried_answers_are_valid_and_no_worse_than_greedy(case in mixtures(MAX_LEN)) {
        let (problem, optimum) = (case.problem(), case.optimum());
        let fast = Options::default().with_effort(Effort::Fast);
        for options in [fast, Options::default().with_time_limit(Duration::ZERO)] {
            let selection = select_with(&problem, options).unwrap();
            case.confirm(&selection);
            prop_assert!(selection.upper_bound() >= optimum);
            prop_assert!(selection.weight() >= case.weigh(&greedy(&problem)));
            prop_assert!(!selection.is_optimal() || selection.weight() == optimum);
            prop_assert!(is_maximal(&case, selection.chosen()));
        }
    }

    #[test]
    fn the_papers_answer_is_valid_or_groups_are_refused(case in mixtures(MAX_LEN)) {
        let problem = case.problem();
        let result = select_with(&problem, Options::default().with_algorithm(Algorithm::Paper));
        if problem.has_groups() {
            prop_assert_eq!(result, Err(SelectError::PaperWithGroups));
        } else {
            let (selection, optimum) = (result.unwrap(), case.optimum());
            case.confirm(&selection);
            prop_assert!(selection.upper_bound() >= optimum);
            let required = case.weigh(&case.required);
            let promised = paper::guaranteed_share(case.len()) * (optimum - required);
            prop_assert!(selection.weight() - required >= promised);
        }
    }

    #[test]
    fn greedy_takes_the_heaviest_that_fits(case in mixtures(MAX_LEN)) {
        let mut order = Vec::from_iter((0..case.len()).filter(|&row| case.weights[row] > 0.0));
        order.sort_by(|&a, &b| case.weights[b].total_cmp(&case.weights[a]));
        let mut expected = case.required.clone();
        for row in order {
            if case.fits(row, &expected) {
                expected.push(row);
            }
        }
        expected.sort_unstable();
        prop_assert_eq!(greedy(&case.problem()), expected);
    }

    #[test]
    fn every_verdict_names_a_true_cause(case in mixtures(MAX_LEN)) {
        let problem = case.problem();
        let selection = select_with(&problem, Options::default()).unwrap();
        let is_chosen = |row| selection.chosen().contains(&row);
        for (row, verdict) in explain(&problem, selection.chosen()).into_iter().enumerate() {
            prop_assert_eq!(verdict == Verdict::Chosen, is_chosen(row));
            let holds = match verdict {
                Verdict::Overlaps { by } => is_chosen(by) && case.family.conflicts(row, by),
                Verdict::SharesGroup { by } => is_chosen(by) && case.share_group(row, by),
                Verdict::Obstructed { obstacle } => case.meets(row, &case.obstacles[obstacle]),
                Verdict::NotPositive => case.weights[row] <= 0.0,
                other => other == Verdict::Chosen,
            };
            prop_assert!(holds, "row {} is {:?}", row, verdict);
        }
    }

    #[test]
    fn any_optimal_answer_is_kept_whole(case in mixtures(MAX_LEN), pick: prop::sample::Index) {
        let optimum = case.optimum();
        let is_worth = |row: &usize| case.weights[*row] > 0.0 || case.required.contains(row);
        let mut optimal = case.selections();
        optimal.retain(|rows| case.weigh(rows) == optimum && rows.iter().all(is_worth));
        let mut earlier = pick.get(&optimal).clone();
        earlier.sort_unstable();
        for effort in [Effort::Fast, Effort::Default] {
            let options = Options::default().with_effort(effort);
            let selection = select_from(&case.problem(), &earlier, options).unwrap();
            prop_assert_eq!(selection.chosen(), &earlier);
        }
    }

    #[test]
    fn preferred_rows_that_conflict_cost_no_weight(case in mixtures(MAX_LEN), mask: u16) {
        let preferred = Vec::from_iter((0..case.len()).filter(|row| mask >> row & 1 == 1));
        let selection = select_from(&case.problem(), &preferred, Options::default()).unwrap();
        case.confirm(&selection);
        prop_assert_eq!(selection.weight(), case.optimum());
        // No preferred row could take the place of newcomers that weigh no more.
        for &row in preferred.iter().filter(|&&row| case.weights[row] > 0.0) {
            let is_kept = |by: &usize| preferred.contains(by) || case.required.contains(by);
            let (kept, mut rivals): (Vec<_>, Vec<_>) =
                selection.chosen().iter().copied().partition(is_kept);
            rivals.retain(|&by| !case.fits(row, &[by]));
            prop_assert!(!case.fits(row, &kept) || case.weigh(&rivals) > case.weights[row]);
        }
    }
}

#[test]
fn a_preferred_position_must_exist() {
    let case = Case::crossing(3, 100, 0);
    let error = select_from(&case.problem(), &[3], Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "rectangle 3 is preferred, but there are only 3 rectangles");
}
