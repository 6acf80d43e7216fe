//! The fixture is a file of version 3, which every release must go on reading. Never edit it.

use rectsolve_check::{
    Bounds, Certificate, ColoringProblem, ColoringProblemBuilder, ColoringProblemError, Family,
    Violation, check_coloring_problem,
};
use serde_json::{Value, from_str};

const COLOR: &str = include_str!("../fixtures/color-v3.json");
const COLORS: [u32; 6] = [0, 0, 1, 1, 2, 2];

/// Three sets of two intervals. Each two sets overlap, though no point lies in all three.
fn family() -> Family {
    let spans = [(0, 4), (21, 21), (2, 6), (11, 11), (10, 14), (20, 24)];
    Family::new(spans.map(|(x1, x2)| [x1, 0, x2, 1].map(f64::from))).unwrap()
}

fn in_sets(family: &Family) -> ColoringProblemBuilder<'_> {
    ColoringProblem::builder(family).with_together([0, 0, 1, 1, 2, 2].map(Some))
}

fn check(rules: ColoringProblemBuilder, colors: &[u32], text: &str) -> Result<Bounds, Violation> {
    check_coloring_problem(&rules.build().unwrap(), colors, &from_str(text).unwrap())
}

/// The fixture with one of its three proofs.
fn only(proof: &str) -> String {
    let mut fields: Value = from_str(COLOR).unwrap();
    for other in ["clique", "search", "chain"].into_iter().filter(|&it| it != proof) {
        fields[other] = Value::Array(Vec::new());
    }
    fields.to_string()
}

#[test]
fn the_fixture_is_what_this_release_writes_and_each_proof_suffices() {
    let written = serde_json::to_value(from_str::<Certificate>(COLOR).unwrap()).unwrap();
    assert_eq!(written, from_str::<Value>(COLOR).unwrap());
    let family = family();
    for text in [COLOR, &only("clique"), &only("search"), &only("chain")] {
        assert!(check(in_sets(&family).with_keep_order(true), &COLORS, text).unwrap().optimal);
    }
}

#[test]
fn a_proof_holds_only_under_its_rules() {
    let family = family();
    let plain = || ColoringProblem::builder(&family);
    let apart = Violation::NotAClique { first: 0, second: 4 };
    assert_eq!(check(plain(), &COLORS, &only("clique")), Err(apart));
    assert_eq!(check(plain(), &COLORS, &only("search")), Err(Violation::FalseSearch { step: 3 }));
    assert_eq!(check(in_sets(&family), &COLORS, &only("chain")), Err(Violation::OtherOrder));
    let broken = check(plain().with_keep_order(true), &COLORS, &only("chain"));
    assert_eq!(broken, Err(Violation::FalseChain { step: 2 }));
}

#[test]
fn a_forged_proof_is_refused() {
    let family = family();
    let not_proved = |proved| Violation::BoundNotProved { claimed: 3.0, proved };
    for (proof, good, bad, refusal) in [
        ("clique", "[0,2,4]", "[0,1,2]", Violation::NotAClique { first: 0, second: 1 }),
        ("search", "[1,3,5]", "[1,0,5]", Violation::FalseSearch { step: 1 }),
        ("chain", "[0,2,3,4]", "[2,0,1,5]", Violation::FalseChain { step: 1 }),
        ("chain", "[0,2,3,4]", "[0,2,3,6]", Violation::FalseChain { step: 3 }),
        ("chain", "[0,2,3,4]", "[0,1,0,2]", not_proved(2.0)),
        ("chain", r#"version":3"#, r#"version":2"#, not_proved(0.0)),
    ] {
        let forged = only(proof).replace(good, bad);
        assert_eq!(check(in_sets(&family).with_keep_order(true), &COLORS, &forged), Err(refusal));
    }
}

#[test]
fn rules_that_do_not_fit_are_refused() {
    let family = family();
    let pinned = |pins: [Option<u32>; 6]| in_sets(&family).with_pins(pins).build().unwrap_err();
    let clash = ColoringProblemError::PinsClash { first: 0, second: 2, color: 7 };
    assert_eq!(pinned([None, Some(7), None, Some(7), None, None]), clash);
    let apart = ColoringProblemError::PinnedApart { first: 2, second: 3 };
    assert_eq!(pinned([None, None, Some(1), Some(2), None, None]), apart);
    assert_eq!(pinned([Some(u32::MAX); 6]), ColoringProblemError::PinTooHigh { index: 0 });
    let count = ColoringProblemError::Count { list: "earlier colors", expected: 6, found: 7 };
    assert_eq!(in_sets(&family).with_earlier([Some(0); 7]).build().unwrap_err(), count);
}
