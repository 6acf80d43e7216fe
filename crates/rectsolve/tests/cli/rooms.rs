//! `select` in layers, and the check of its answers.

use crate::sandbox::{Outcome, Sandbox};
use serde_json::json;

/// All three meet at 2, and D follows.
const STAYS: &str = "\
id,start,end,weight,room,must
A,0,3,5,,
B,1,4,4,,
C,2,5,3,,
D,6,7,1,,
";

/// Selects, and has `check` confirm the answer with the same flags.
#[track_caller]
fn checked(sandbox: &Sandbox, flags: &str) -> Outcome {
    let outcome =
        sandbox.run(&format!("select in.csv {flags} --certificate c --report r")).succeeds();
    sandbox.write("out.csv", &outcome.stdout);
    sandbox.run(&format!("check in.csv out.csv {flags} --certificate c --report s")).succeeds();
    assert_eq!(sandbox.json("r")["certified_bound"], sandbox.json("s")["certified_bound"]);
    outcome
}

fn stays(table: &str) -> Sandbox {
    Sandbox::with(&[("in.csv", table)])
}

#[test]
fn any_number_of_layers_is_filled_from_the_top_with_a_proof() {
    for (count, ids, layers) in [
        (0, "", ""),
        (1, "A|D", "0|0"),
        (2, "A|B|D", "0|1|0"),
        (4_000_000_000u32, "A|B|C|D", "0|1|2|0"),
    ] {
        let sandbox = stays(STAYS);
        let outcome = checked(&sandbox, &format!("--layers {count}"));
        assert_eq!((&*outcome.cells("id"), &*outcome.cells("layer")), (ids, layers));
        assert_eq!(sandbox.json("r")["optimal"], json!(true));
    }
}

#[test]
fn a_required_pin_closes_one_room() {
    let sandbox = stays(&format!("{STAYS}Repairs,0,5,0,0,1\n"));
    let outcome = checked(&sandbox, "--layers 2 --pin room --require must");
    assert_eq!(outcome.cells("id"), "A|D|Repairs");
    assert!(outcome.cells("layer").starts_with("1|"));
}

#[test]
fn a_guest_gives_way_only_to_a_gain_above_the_cost_of_the_move() {
    let sandbox = stays("id,start,end,weight\nA,0,3,100\nB,1,4,104\n");
    sandbox.write("old.csv", "id,start,end,weight,layer\nA,0,2,100,0\n");
    for (cost, id, moved, value) in [("5%", "A", 0, 100), ("3", "B", 1, 101)] {
        let flags = format!("--layers 1 --prefer old.csv --id id --move-cost {cost}");
        assert_eq!(checked(&sandbox, &flags).cells("id"), id);
        let report = sandbox.json("r");
        assert_eq!(report["moved"], json!(moved));
        assert_eq!(report["value"].as_f64(), Some(value.into()));
    }
}

#[test]
fn a_required_group_takes_the_option_that_costs_the_others_least() {
    let table = "id,start,end,weight,job,must\nA,0,1,9,a,\nB,2,3,5,b,\nC,0,1,1,c,1\nD,2,3,1,c,1\n";
    assert_eq!(checked(&stays(table), "--group job --require-group must").cells("id"), "A|D");
}

#[test]
fn check_refuses_a_doctored_answer() {
    let sandbox = stays(&STAYS.replace("D,6,7,1,,", "D,6,7,1,1,"));
    let flags = "--layers 2 --pin room";
    let answer = checked(&sandbox, flags).stdout;
    let with_layer = |id: char, layer: &str| {
        let rows = answer.lines().map(|row| match row.rsplit_once(',') {
            Some((cells, _)) if row.starts_with(id) => format!("{cells},{layer}\n"),
            _ => format!("{row}\n"),
        });
        String::from_iter(rows)
    };
    let layer_of_a = &answer.lines().nth(1).unwrap().rsplit(',').next().unwrap().to_owned();
    for doctored in [with_layer('B', layer_of_a), with_layer('A', "2"), with_layer('D', "0")] {
        sandbox.write("out.csv", &doctored);
        let outcome = sandbox.run(&format!("check in.csv out.csv {flags} --certificate c"));
        assert_eq!(outcome.code, Some(1), "{doctored}{}", outcome.stderr);
    }
}

#[test]
fn rules_that_cannot_hold_are_refused_by_their_rows() {
    for (rows, flags, cause) in [
        ("A,0,3,1,2,\n", "--layers 2 --pin room", "row 1"),
        ("A,0,3,1,0,1\nB,1,4,1,0,1\n", "--layers 2 --pin room --require must", "row 2"),
        ("A,0,3,1,1,\nB,1,4,1,2,\n", "--layers room", "row 2"),
        ("A,0,3,1,,1\nB,1,4,1,,1\n", "--group id --require-group must", "row 2"),
    ] {
        stays(&format!("id,start,end,weight,room,must\n{rows}"))
            .run(&format!("select in.csv {flags}"))
            .fails(1, cause);
    }
}
