//! Given pairs, and the cliques that version 2 lists.

use crate::cases::{case, config};
use proptest::{collection::vec, prelude::*};
use rectsolve_check::{
    Constraint, Family, Price, Problem, ProblemError, SelectionCertificate, Violation,
    check_selection,
};

fn priced(family: &Family, members: &[usize], bound: f64) -> SelectionCertificate {
    SelectionCertificate::new(
        family,
        vec![Price::new(Constraint::Clique(members.into()), 1.0)],
        bound,
    )
}

#[test]
fn a_clique_may_rest_on_an_overlap_a_group_and_a_pair() {
    let family = Family::new([0.0, 1.0, 5.0].map(|x| [x, 0.0, x + 2.0, 1.0])).unwrap();
    let grouped = Problem::new(&family, &[1.0; 3]).unwrap();
    let grouped = grouped.with_groups(&[Some(0), None, Some(0)]).unwrap();
    let paired = grouped.clone().with_conflicts(&[(2, 1)]).unwrap();
    let check = |problem, members| check_selection(problem, &[1], &priced(&family, members, 1.0));

    assert_eq!(priced(&family, &[], 1.0).format_version(), 2);
    assert!(check(&paired, &[2, 0, 1]).unwrap().optimal);
    let forged = Violation::FalseClique { entry: 0, first: 1, second: 2 };
    assert_eq!(check(&grouped, &[2, 0, 1]), Err(forged));
    assert_eq!(check(&paired, &[0, 1, 1]), Err(Violation::Repeated { index: 1 }));
    assert_eq!(check(&paired, &[0, 3]), Err(Violation::CliqueOutOfRange { index: 3, len: 3 }));
}

#[test]
fn bad_pairs_are_refused_in_any_order_of_calls() {
    let family = Family::new([0.0, 5.0].map(|x| [x, 0.0, x + 1.0, 1.0])).unwrap();
    let plain = || Problem::new(&family, &[1.0; 2]).unwrap();
    let cause = |pairs| plain().with_conflicts(pairs).unwrap_err().to_string();
    assert_eq!(cause(&[(0, 1), (2, 0)]), "pair 1 has rectangle 2, but there are only 2 rectangles");
    assert_eq!(cause(&[(1, 1)]), "pair 0 puts rectangle 1 in conflict with itself");

    let both = ProblemError::RequiredPaired { first: 0, second: 1 };
    let (paired, required) = (plain().with_conflicts(&[(1, 0)]), plain().with_required(&[0, 1]));
    assert_eq!(paired.unwrap().with_required(&[0, 1]).unwrap_err(), both);
    assert_eq!(required.unwrap().with_conflicts(&[(1, 0)]).unwrap_err(), both);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn partners_are_the_given_pairs(case in case(12, Just(1.0))) {
        let case = case.solvable();
        let (problem, len) = (case.problem(), case.weights.len());
        for a in 0..len {
            let partners = (0..len).filter(|&b| case.is_paired(a, b)).map(|b| b as u32);
            prop_assert_eq!(problem.partners(a), Vec::from_iter(partners));
        }
    }

    /// Grows a true clique, and offers each rectangle on the way.
    #[test]
    fn exactly_the_true_cliques_pass(case in case(14, Just(1.0)), order in vec(0..14usize, 0..30)) {
        let case = case.solvable();
        let (problem, mut members) = (case.problem(), Vec::new());
        for index in order {
            if index >= case.weights.len() || members.contains(&index) {
                continue;
            }
            let is_clique = members.iter().all(|&other| case.excludes(index, other));
            members.push(index);
            match check_selection(&problem, &case.required, &priced(&case.family, &members, 99.0)) {
                Ok(_) => prop_assert!(is_clique),
                Err(Violation::FalseClique { first, second, .. }) => {
                    prop_assert!(!is_clique && !case.excludes(first, second) && first < second);
                    members.pop();
                }
                Err(other) => prop_assert!(false, "{other}"),
            }
        }
    }
}
