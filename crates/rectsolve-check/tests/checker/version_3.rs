//! The fixtures of version 3, which every release must go on reading. Never edit them.

use rectsolve_check::plan::{self, Area, Placement, Row, Spec, check_plan};
use rectsolve_check::{Certificate, Earlier, Family, LayerProblem, Problem, check_layering};
use serde_json::{Value, from_str};

const SELECT: &str = include_str!("../fixtures/select-v3.json");
const PLAN: &str = include_str!("../fixtures/plan-v3.json");

/// Four stays share a night in two rooms. One is pinned to the room that another had earlier.
fn select(text: &str, layers: [u32; 2]) -> Result<(f64, f64), String> {
    let family = Family::new([0.0, 1.0, 2.0, 2.0].map(|x| [x, 0.0, x + 2.0, 1.0])).unwrap();
    let problem =
        LayerProblem::new(Problem::new(&family, &[6.0, 1.0, 3.0, 1.0]).unwrap(), 2).unwrap();
    let problem = problem.with_pins(&[None, None, Some(1), None]).unwrap();
    let problem = problem.with_earlier(&[Earlier::new(1, Some(1)).with_cost(1.0)]).unwrap();
    let certificate = from_str(text).map_err(|error| error.to_string())?;
    let bounds = check_layering(&problem, &[0, 2], &layers, &certificate);
    bounds.map(|it| (it.value, it.bound)).map_err(|violation| violation.to_string())
}

#[test]
fn the_fixtures_prove_their_answers_optimal_and_are_what_this_release_writes() {
    assert_eq!(select(SELECT, [0, 1]), Ok((8.0, 8.0)));
    let job = |item| Row::new(item, Area::interval(0, 3), 3).with_weight(6.0);
    let problem = plan::Problem::new(Spec::new(vec![job(0), job(1)])).unwrap();
    let bounds = check_plan(&problem, &[Placement::new(1, 0, 0, 0)], &from_str(PLAN).unwrap());
    assert!(bounds.unwrap().optimal);
    for text in [SELECT, PLAN] {
        let written = serde_json::to_value(from_str::<Certificate>(text).unwrap()).unwrap();
        assert_eq!(written, from_str::<Value>(text).unwrap());
    }
}

#[test]
fn a_price_in_one_layer_counts_only_there_and_only_in_version_3() {
    assert!(
        select(&SELECT.replace(r#""layer": 1"#, r#""layer": 0"#), [0, 1])
            .unwrap_err()
            .contains("proves only")
    );
    assert!(select(SELECT, [1, 0]).unwrap_err().contains("pinned"));
    assert!(select(SELECT, [1, 1]).unwrap_err().contains("overlap"));
    let older = from_str::<Certificate>(&SELECT.replace(r#"version": 3"#, r#"version": 2"#));
    assert!(older.unwrap_err().to_string().contains("needs format_version 3"));
}
