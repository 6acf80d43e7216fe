use crate::cases::{Case, case, config};
use proptest::prelude::*;
use rectsolve_check::{Family, Problem, ProblemError, Rect, Standing};

fn constrained<'a>(case: &'a Case, order: &[u8]) -> Result<Problem<'a>, ProblemError> {
    order.iter().try_fold(Problem::new(&case.family, &case.weights)?, |problem, step| match step {
        0 => problem.with_groups(&case.groups),
        1 => problem.with_required(&case.required),
        2 => problem.with_conflicts(&case.pairs),
        _ => problem.with_obstacles(&case.obstacles),
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn standings_follow_the_definition_in_any_order(
        mut case in case(80, Just(1.0)),
        require_many in any::<bool>(),
        order in Just(vec![0, 1, 2, 3]).prop_shuffle(),
    ) {
        if require_many {
            case.required = (0..case.weights.len()).rev().collect();
        }
        let case = case.solvable();
        let problem = constrained(&case, &order).unwrap();
        for index in 0..case.weights.len() {
            let truthful = match problem.standing(index) {
                Standing::Free => case.is_free(index),
                Standing::Required => case.required.contains(&index),
                Standing::Excluded { by } => {
                    case.required.contains(&by) && case.excludes(by, index) && !case.is_obstructed(index)
                }
                Standing::Obstructed { obstacle } => case.meets_obstacle(index, obstacle),
                _ => false,
            };
            prop_assert!(truthful, "{index}");
        }
    }

    #[test]
    fn conflicts_among_the_required_are_named(
        case in case(40, Just(1.0)),
        order in Just(vec![0, 1, 2, 3]).prop_shuffle(),
    ) {
        let required = |pair: [usize; 2]| pair.iter().all(|index| case.required.contains(index));
        prop_assert!(match constrained(&case, &order) {
            Ok(_) => case.is_valid(&case.required),
            Err(ProblemError::RequiredOverlap { first, second }) => {
                first < second && required([first, second]) && case.family.conflicts(first, second)
            }
            Err(ProblemError::RequiredShareGroup { first, second, group }) => {
                first < second && required([first, second]) && [case.groups[first], case.groups[second]] == [Some(group); 2]
            }
            Err(ProblemError::RequiredPaired { first, second }) => {
                first < second && required([first, second]) && case.is_paired(first, second)
            }
            Err(ProblemError::RequiredObstructed { index, obstacle }) => {
                required([index; 2]) && case.meets_obstacle(index, obstacle)
            }
            Err(_) => false,
        }, "the verdict is false");
    }
}

fn two_apart() -> Family {
    Family::new([[0.0; 4], [1.0; 4]]).unwrap()
}

#[test]
fn bad_weights_are_refused() {
    let family = two_apart();
    let refusal = |weights: &[f64]| Problem::new(&family, weights).unwrap_err();
    assert_eq!(refusal(&[1.0]), ProblemError::WeightCount { expected: 2, found: 1 });
    assert!(matches!(refusal(&[1.0, f64::NAN]), ProblemError::WeightNotFinite { index: 1, .. }));
    assert_eq!(refusal(&[f64::MAX, 1.0]), ProblemError::WeightOverflow);

    let negative = Problem::new(&family, &[f64::MIN; 2]).unwrap();
    assert_eq!(negative.with_required(&[0, 1]).unwrap_err(), ProblemError::WeightOverflow);
}

#[test]
fn bad_constraints_are_refused() {
    let family = two_apart();
    let problem = || Problem::new(&family, &[1.0; 2]).unwrap();
    let count = ProblemError::GroupCount { expected: 2, found: 1 };
    assert_eq!(problem().with_groups(&[None]).unwrap_err(), count);
    let range = ProblemError::RequiredOutOfRange { index: 2, len: 2 };
    assert_eq!(problem().with_required(&[2]).unwrap_err(), range);
    let inverted = problem().with_obstacles(&[Rect::new(1.0, 0.0, 0.0, 1.0)]);
    assert!(matches!(inverted, Err(ProblemError::Obstacle(_))));
}

#[test]
fn setting_a_constraint_again_replaces_it() -> Result<(), ProblemError> {
    let family = two_apart();
    let problem = Problem::new(&family, &[1.0; 2])?.with_groups(&[Some(7); 2])?;
    let problem = problem.with_required(&[0, 0])?.with_required(&[1])?;
    assert_eq!(problem.standing(0), Standing::Excluded { by: 1 });
    let problem = problem.with_groups(&[None; 2])?;
    assert_eq!((problem.standing(0), problem.has_groups()), (Standing::Free, false));
    Ok(())
}
