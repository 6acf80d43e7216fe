//! The fixtures of version 2, which every release must go on reading. Never edit them.

use rectsolve_check::{
    Bounds, Certificate, Family, Problem, ProblemError, Violation, check_coloring, check_selection,
};
use serde_json::{Value, from_str};

const SELECT: &str = include_str!("../fixtures/select-v2.json");
const COLOR: &str = include_str!("../fixtures/color-v2.json");
const WEIGHTS: [f64; 7] = [1.0, 9.0, 2.0, 2.0, 3.0, 1.0, 1.0];
const TIERS: [f64; 7] = [-1.0, 0.5, 0.5, 0.5, 7.0, 7.0, 7.0];
const BEST: [usize; 3] = [0, 3, 4];

fn row_of_boxes() -> Family {
    Family::new([0.0, 1.0, 10.0, 20.0, 11.0, 30.0, 40.0].map(|x| [x, 0.0, x + 2.0, 1.0])).unwrap()
}

fn without_tiers(family: &Family) -> Problem<'_> {
    let groups = [None, None, Some(0), Some(0), None, None, None];
    let problem = Problem::new(family, &WEIGHTS).and_then(|it| it.with_groups(&groups));
    problem.and_then(|it| it.with_conflicts(&[(4, 5)])?.with_at_most(3)).unwrap()
}

fn select(text: &str, chosen: &[usize]) -> Result<Bounds, Violation> {
    let family = row_of_boxes();
    check_selection(
        &without_tiers(&family).with_tiers(&TIERS).unwrap(),
        chosen,
        &from_str(text).unwrap(),
    )
}

/// On a ring of five.
fn color(text: &str) -> Result<Bounds, Violation> {
    let ring = [[1, 0, 3, 1], [3, 0, 5, 1], [5, 1, 6, 3], [1, 3, 5, 4], [0, 1, 1, 3]];
    let family = Family::new(ring.map(|sides| sides.map(f64::from))).unwrap();
    check_coloring(&family, &[0, 1, 0, 1, 2], &from_str(text).unwrap())
}

#[test]
fn the_fixtures_prove_their_answers_optimal_and_are_what_this_release_writes() {
    let facts = |bounds: Bounds| (bounds.value, bounds.bound, bounds.optimal);
    assert_eq!(select(SELECT, &BEST).map(facts), Ok((6.0, 6.0, true)));
    for either in [COLOR.replace("ring", "other"), COLOR.replace("search", "other")] {
        assert_eq!(color(&either).map(facts), Ok((3.0, 3.0, true)));
    }
    for text in [SELECT, COLOR] {
        let written = serde_json::to_value(from_str::<Certificate>(text).unwrap()).unwrap();
        assert_eq!(written, from_str::<Value>(text).unwrap());
    }
}

#[test]
fn a_forged_selection_certificate_is_refused() {
    for (good, bad, cause) in [
        ("[4, 5]", "[4, 6]", "rectangles 4 and 6 do not conflict"),
        (r#""at_most": 3"#, r#""at_most": 2"#, "made for at most 2"),
        (r#""bound": 6"#, r#""bound": 5.9"#, "proves only 6.0"),
        (r#"2.0, "site""#, r#"1.0, "site""#, "rectangle 2, but leaves room for 1.0 more"),
        ("[2.0]", "[3.0]", "factors"),
        ("[2.0]", "[0.5]", "factors"),
        ("[2.0]", "[8.98846567431158e307]", "factors"),
        ("[2.0]", "[2.0, 1.0, 1.0]", "other tiers"),
        (r#""factors": []"#, r#""factors": [1.0]"#, "factors"),
    ] {
        let refusal = select(&SELECT.replace(good, bad), &BEST).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{bad}: {refusal}");
    }
    let two_factors = SELECT.replace("stages", "other").replace("[2.0]", "[2.0, 2.0]");
    assert_eq!(select(&two_factors, &BEST), Err(Violation::BadFactors));
}

#[test]
fn a_gap_of_nothing_is_not_optimal_until_the_earlier_tiers_are_proved() {
    let bounds = select(&SELECT.replace("stages", "other"), &BEST).unwrap();
    assert_eq!((bounds.gap(), bounds.optimal), (0.0, false));
}

#[test]
fn the_certificate_needs_its_answer_and_its_tiers() {
    assert!(matches!(select(SELECT, &[1, 3, 4]), Err(Violation::TierNotProved { index: 0, .. })));
    assert!(!select(SELECT, &[0, 2, 5]).unwrap().optimal);
    assert_eq!(select(SELECT, &[0, 3, 4, 6]), Err(Violation::TooMany { chosen: 4, at_most: 3 }));
    let (family, certificate) = (row_of_boxes(), from_str(SELECT).unwrap());
    assert_eq!(
        check_selection(&without_tiers(&family), &BEST, &certificate),
        Err(Violation::OtherTiers)
    );
}

#[test]
fn bad_tiers_and_limits_are_refused() {
    let family = row_of_boxes();
    let problem = || without_tiers(&family);
    assert_eq!(
        problem().with_tiers(&[1]).unwrap_err(),
        ProblemError::TierCount { expected: 7, found: 1 }
    );
    assert_eq!(
        problem().with_tiers(&[f64::NAN; 7]).unwrap_err(),
        ProblemError::TierNotANumber { index: 0 }
    );
    let too_many = |required, at_most| ProblemError::TooManyRequired { required, at_most };
    assert_eq!(problem().with_required(&[0, 2, 5, 6]).unwrap_err(), too_many(4, 3));
    assert_eq!(problem().with_required(&[0]).unwrap().with_at_most(0).unwrap_err(), too_many(1, 0));
}

#[test]
fn a_forged_coloring_certificate_is_refused() {
    let (ring, search) = (COLOR.replace("search", "other"), COLOR.replace("ring", "other"));
    let not_proved = |claimed, proved| Violation::BoundNotProved { claimed, proved };
    for (text, good, bad, refusal) in [
        (&ring, "[4, 0]]", "[4, 1]]", Violation::NotAClique { first: 1, second: 4 }),
        (&ring, ", [4, 0]]", "]", Violation::EvenRing { cliques: 4 }),
        (&ring, "[4, 0]]", "[4]]", not_proved(3.0, 2.0)),
        (&ring, r#""bound": 3"#, r#""bound": 4"#, not_proved(4.0, 3.0)),
        (&ring, r#"version": 2"#, r#"version": 1"#, not_proved(3.0, 2.0)),
        (&search, "2, 3, 4]", "2, 3]", Violation::FalseSearch { step: 4 }),
        (&search, "2, 3, 4]", "2, 3, 4, 4]", Violation::FalseSearch { step: 5 }),
        (&search, "2, 3, 4]", "2, 3, 3]", Violation::FalseSearch { step: 4 }),
        (&search, "2, 3, 4]", "2, 3, 5]", Violation::FalseSearch { step: 4 }),
        (&search, r#""bound": 3"#, r#""bound": 4"#, Violation::FalseSearch { step: 5 }),
    ] {
        assert_eq!(color(&text.replace(good, bad)), Err(refusal), "{bad}");
    }
}
