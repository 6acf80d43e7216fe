//! The fixtures are files of version 1, which every release must go on reading. Never edit them.

use crate::cases::{config, finite};
use proptest::prelude::*;
use rectsolve_check::{
    Certificate, ColoringCertificate, Family, Price, Problem, SelectionCertificate, Site, Touching,
    Violation, check_coloring, check_selection,
};
use serde_json::{Error, Map, Value, from_str};

const SELECT: &str = include_str!("../fixtures/select-v1.json");
const COLOR: &str = include_str!("../fixtures/color-v1.json");
const COLORS: [u32; 7] = [0, 1, 0, 0, 0, 1, 0];

/// The family of both fixtures.
fn family() -> Family {
    let spans = [(0, 1), (1, 2), (0, 1), (5, 6), (10, 11), (11, 13), (13, 14)];
    Family::builder(spans.map(|(x1, x2)| [x1, 0, x2, 1].map(f64::from)))
        .with_touching(Touching::Allow)
        .with_padding(0.5)
        .with_parts(vec![0, 0, 1, 0, 0, 0, 0])
        .build()
        .unwrap()
}

#[test]
fn the_select_fixture_proves_its_bound() {
    let family = family();
    let groups = [None, None, Some(0), Some(0), Some(1), None, Some(1)];
    let problem = Problem::new(&family, &[2.5, 1.0, 4.25, 0.25, 3.0, 3.0, 3.0]).unwrap();
    let problem = problem.with_groups(&groups).unwrap();
    let bounds = check_selection(&problem, &[0, 2, 5], &from_str(SELECT).unwrap()).unwrap();
    assert_eq!((bounds.value, bounds.bound, bounds.optimal), (9.75, 9.75, true));
}

#[test]
fn the_color_fixture_proves_its_bound_and_no_more() {
    assert!(check_coloring(&family(), &COLORS, &from_str(COLOR).unwrap()).unwrap().optimal);
    let raised = from_str(&COLOR.replace(r#""bound": 2"#, r#""bound": 3"#)).unwrap();
    let refusal = Violation::BoundNotProved { claimed: 3.0, proved: 2.0 };
    assert_eq!(check_coloring(&family(), &COLORS, &raised), Err(refusal));
}

#[test]
fn the_fixtures_are_what_this_release_writes() {
    for text in [SELECT, COLOR] {
        let written = serde_json::to_value(from_str::<Certificate>(text).unwrap()).unwrap();
        assert_eq!(written, from_str::<Value>(text).unwrap());
    }
}

#[test]
fn malformed_files_are_refused_with_the_cause() {
    for (text, good, bad, cause) in [
        (SELECT, r#"version": 1"#, r#"version": 4, "prices": 0"#, "unknown format_version 4"),
        (SELECT, r#""format_version": 1,"#, "", "missing field `format_version`"),
        (SELECT, "select", "pack", "expected one of `select`, `color`, `plan`"),
        (SELECT, "allow", "maybe", "expected `conflict` or `allow`"),
        (SELECT, "prices", "costs", "missing field `prices`"),
        (SELECT, "[1.0, 1.0]", "[1.0]", "expected a site"),
        (SELECT, "[1.0, 1.0]", "[1.0, 1.0, 0, 0]", "expected a site"),
        (SELECT, "[1.0, 1.0]", "null", "exactly one of `site` and `odd_set`"),
        (SELECT, "[1.0, 1.0]", r#"[1, 1], "part": 1"#, "unknown field `part`"),
        (SELECT, r#"site": [1.0, 1.0]"#, r#"clique": [0, 1]"#, "prices[0] needs format_version 2"),
        (SELECT, "2.5", "1e999", "number out of range"),
        (COLOR, "clique", "rows", "missing field `clique`"),
        (COLOR, r#""bound": 2"#, r#""bound": 2.5"#, "expected a number of colors"),
        (COLOR, COLOR, "7", "expected a rectsolve certificate"),
    ] {
        let error = from_str::<Certificate>(&text.replace(good, bad)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert!(from_str::<SelectionCertificate>(COLOR).unwrap_err().to_string().contains("`job`"));
    assert!(from_str::<ColoringCertificate>(SELECT).unwrap_err().to_string().contains("`job`"));
}

#[test]
fn version_1_ignores_the_names_that_version_2_took() {
    for (text, names) in [(SELECT, ["stages", "factors"]), (COLOR, ["ring", "search"])] {
        for name in names {
            let foreign = text.replacen('{', &format!(r#"{{"{name}": {{"by": ["me"]}},"#), 1);
            assert_eq!(from_str::<Certificate>(&foreign).unwrap(), from_str(text).unwrap());
            let later = foreign.replace(r#"version": 1"#, r#"version": 2"#);
            let error = from_str::<Certificate>(&later).unwrap_err().to_string();
            assert!(error.contains(&format!("`{name}` is not a list")), "{error}");
        }
    }
}

/// The fields of `text`, in the order of their names, after `edit`.
fn edited(text: &str, edit: impl FnOnce(&mut Map<String, Value>)) -> Result<Certificate, Error> {
    let mut fields = from_str(text).unwrap();
    edit(&mut fields);
    from_str(&Value::Object(fields).to_string())
}

#[test]
fn each_mandatory_field_is_missed_by_name_in_any_order() {
    for (text, own) in [(SELECT, "prices"), (COLOR, "clique")] {
        assert_eq!(edited(text, |_| {}).unwrap(), from_str(text).unwrap());
        for name in ["format_version", "job", "touching", "padding", "bound", own] {
            let error = edited(text, |fields| drop(fields.remove(name))).unwrap_err().to_string();
            assert!(error.contains(&format!("missing field `{name}`")), "{error}");
            assert!(edited(text, |fields| fields[name] = Value::Null).is_err(), "{name}");
        }
    }
}

#[test]
fn a_whole_number_is_known_by_its_value() {
    for (text, plain, respelled, broken) in [
        (SELECT, r#"version": 1"#, r#"version": 1.0"#, r#"version": 1.5"#),
        (SELECT, r#""group": 0"#, r#""group": 0e3"#, r#""group": -1"#),
        (SELECT, "1.0, 1]", "1.0, 1.0]", "1.0, 0.5]"),
        (COLOR, "[0, 1]", "[0.0, 1e0]", "[0, 1.25]"),
        (COLOR, r#""bound": 2"#, r#""bound": 2.0"#, r#""bound": "2""#),
    ] {
        assert!(text.contains(plain), "{plain}");
        let read = |new| from_str::<Certificate>(&text.replace(plain, new));
        assert_eq!(read(respelled).unwrap(), from_str(text).unwrap());
        assert!(read(broken).is_err(), "{broken}");
    }
}

#[test]
fn the_other_jobs_fields_are_ignored_whatever_they_hold() {
    let others = [(SELECT, ["clique", "ring", "search"]), (COLOR, ["prices", "stages", "factors"])];
    for ((text, names), version) in others.into_iter().flat_map(|it| [(it, 1), (it, 2)]) {
        let read = |names: &[&str]| {
            edited(text, |fields| {
                fields["format_version"] = version.into();
                fields.extend(names.iter().map(|&name| (name.into(), "anything".into())));
            })
        };
        assert_eq!(read(&names).unwrap(), read(&[]).unwrap());
    }
}

#[test]
fn an_infinite_bound_is_not_written_as_null() {
    let certificate = SelectionCertificate::new(&family(), vec![], f64::INFINITY);
    assert!(serde_json::to_string(&certificate).is_err());
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_number_reads_back(x in finite(), y in finite(), part in any::<u32>(), price in finite(), bound in finite()) {
        let prices = vec![Price::new(Site::Point { x, y, part }, price)];
        let certificate = SelectionCertificate::new(&family(), prices, bound);
        let text = serde_json::to_string(&certificate).unwrap();
        prop_assert_eq!(from_str::<SelectionCertificate>(&text).unwrap(), certificate);
    }
}
