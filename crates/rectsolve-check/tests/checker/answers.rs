use crate::cases::{Case, case, config};
use proptest::collection::vec;
use proptest::prelude::*;
use rectsolve_check::{
    ColoringCertificate, Family, Problem, SelectionCertificate, Touching, Violation,
    check_coloring, check_selection,
};

fn first_fit(family: &Family) -> Vec<u32> {
    let mut colors: Vec<u32> = Vec::new();
    for next in 0..family.len() {
        let is_open =
            |&color: &u32| (0..next).all(|i| colors[i] != color || !family.conflicts(i, next));
        colors.push((0..).find(is_open).unwrap());
    }
    colors
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn exactly_the_valid_selections_pass(case in case(7, Just(1.0)).prop_map(Case::solvable)) {
        let problem = case.problem();
        let certificate = SelectionCertificate::new(&case.family, vec![], 7.0);
        for mut chosen in case.subsets() {
            chosen.reverse();
            let has = |index| chosen.contains(&index);
            let truthful = match check_selection(&problem, &chosen, &certificate) {
                Ok(bounds) => case.is_valid(&chosen) && bounds.value == chosen.len() as f64,
                Err(Violation::Overlap { first, second }) => {
                    first < second && has(first) && has(second) && case.family.conflicts(first, second)
                }
                Err(Violation::SharedGroup { first, second, group }) => {
                    first < second && [first, second].iter().all(|&i| has(i) && case.groups[i] == Some(group))
                }
                Err(Violation::Paired { first, second }) => {
                    first < second && has(first) && has(second) && case.is_paired(first, second)
                }
                Err(Violation::Obstructed { index, obstacle }) => has(index) && case.meets_obstacle(index, obstacle),
                Err(Violation::RequiredMissing { index }) => !has(index) && case.required.contains(&index),
                Err(_) => false,
            };
            prop_assert!(truthful, "{chosen:?}");
        }
    }

    #[test]
    fn exactly_the_valid_colorings_pass(case in case(50, Just(1.0)), edits in vec((0..50usize, 0..4u32), 0..3)) {
        let family = &case.family;
        let mut colors = first_fit(family);
        for (index, color) in edits.into_iter().filter(|&(index, _)| index < family.len()) {
            colors[index] = color;
        }
        let clash = |a: usize, b: usize| a < b && colors[a] == colors[b] && family.conflicts(a, b);
        match check_coloring(family, &colors, &ColoringCertificate::new(family, vec![])) {
            Ok(bounds) => {
                prop_assert!(!(0..colors.len()).any(|b| (0..b).any(|a| clash(a, b))));
                let used: std::collections::HashSet<_> = colors.iter().collect();
                prop_assert_eq!(bounds.value, used.len() as f64);
            }
            Err(Violation::SameColor { first, second, color }) => {
                prop_assert!(clash(first, second) && colors[first] == color);
            }
            Err(other) => panic!("{other}"),
        }
    }

    #[test]
    fn exactly_the_cliques_pass(case in case(7, Just(1.0))) {
        let (family, colors) = (&case.family, first_fit(&case.family));
        for clique in case.subsets() {
            match check_coloring(family, &colors, &ColoringCertificate::new(family, clique.clone())) {
                Ok(bounds) => {
                    prop_assert!(clique.iter().all(|&a| clique.iter().all(|&b| a == b || family.conflicts(a, b))));
                    prop_assert_eq!(bounds.bound, clique.len() as f64);
                    prop_assert_eq!(bounds.optimal, bounds.value == bounds.bound);
                }
                Err(Violation::NotAClique { first, second }) => {
                    prop_assert!(first < second && clique.contains(&first) && clique.contains(&second));
                    prop_assert!(!family.conflicts(first, second));
                }
                Err(other) => panic!("{other}"),
            }
        }
    }
}

const SQUARE: [f64; 4] = [0.0, 0.0, 1.0, 1.0];

#[test]
fn bad_positions_are_refused() {
    let family = Family::new([SQUARE; 2]).unwrap();
    let problem = Problem::new(&family, &[1.0; 2]).unwrap();
    let certificate = SelectionCertificate::new(&family, vec![], 2.0);
    let select = |chosen: &[usize]| check_selection(&problem, chosen, &certificate).unwrap_err();
    assert_eq!(select(&[2]), Violation::OutOfRange { index: 2, len: 2 });
    assert_eq!(select(&[1, 1]), Violation::Repeated { index: 1 });

    let color = |colors: &[u32], clique| {
        check_coloring(&family, colors, &ColoringCertificate::new(&family, clique)).unwrap_err()
    };
    assert_eq!(color(&[0], vec![]), Violation::ColorCount { expected: 2, found: 1 });
    assert_eq!(color(&[0, 1], vec![0, 2]), Violation::CliqueOutOfRange { index: 2, len: 2 });
    assert_eq!(color(&[0, 1], vec![0, 1, 0]), Violation::Repeated { index: 0 });
}

#[test]
fn a_certificate_made_under_other_rules_is_refused() {
    let family = Family::new([SQUARE]).unwrap();
    let refusal = |made_for: Result<Family, _>| {
        let certificate = ColoringCertificate::new(&made_for.unwrap(), vec![0]);
        check_coloring(&family, &[0], &certificate).unwrap_err().to_string()
    };
    assert_eq!(
        refusal(Family::builder([SQUARE]).with_touching(Touching::Allow).build()),
        "the certificate was made with touching set to `allow`, but is checked with `conflict`"
    );
    assert_eq!(
        refusal(Family::builder([SQUARE]).with_padding(2.0).build()),
        "the certificate was made with padding 2.0, but is checked with 0.0"
    );
}

#[test]
fn the_extreme_coordinates_compare_exactly() {
    let (max, tiny) = (f64::MAX, 5e-324);
    let rects = [[-max, -max, -tiny, max], [0.0, -max, max, max], [max, max, max, max]];
    let family = Family::new(rects).unwrap();
    let certificate = ColoringCertificate::new(&family, vec![1, 2]);
    assert!(check_coloring(&family, &[0, 0, 1], &certificate).unwrap().optimal);
}
