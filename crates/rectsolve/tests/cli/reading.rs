//! The flags that say how rows are read: open ends, least lengths, either order, and sizes.

use crate::sandbox::Sandbox;

/// The weight and the number of colors under `flags`, each confirmed by `check`.
#[track_caller]
fn optima(input: &str, flags: &str) -> [f64; 2] {
    let sandbox = Sandbox::with(&[("in", input)]);
    [("select", "weight"), ("color", "colors")].map(|(job, field)| {
        sandbox.run(&format!("{job} in -o out --certificate c --svg p {flags}")).succeeds();
        assert!(!["NaN", "inf"].iter().any(|it| sandbox.read("p").contains(it)));
        sandbox.run(&format!("check in out --certificate c --report r {flags}")).succeeds();
        assert_eq!(sandbox.json("r")["optimal"], true);
        sandbox.json("r")[field].as_f64().unwrap()
    })
}

#[track_caller]
fn assert_refused(input: &str, flags: &str, cure: &str) {
    Sandbox::with(&[("in", input)]).run(&format!("select in {flags}")).fails(1, cure);
}

#[test]
fn an_open_end_lies_after_every_other() {
    let terms =
        "start,end\n2019-01-01,2020-12-31\n2021-01-01,\n2090-01-01,9999-12-31\n2091-01-01,NULL\n";
    let boxes =
        r#"[{"x":0,"y":0,"w":null,"h":1}, {"x":1e15,"y":0,"w":1,"h":1}, {"x":5,"y":9,"w":1}]"#;
    for (input, expected) in [(terms, [2.0, 3.0]), (boxes, [2.0, 2.0])] {
        assert_refused(input, "", "--empty-end open");
        for flags in ["", "--touching allow", "--padding 2"] {
            assert_eq!(optima(input, &format!("--empty-end open {flags}")), expected);
        }
    }
    assert_refused("start,end\n,5\n", "--empty-end open", "column 'start': the value is missing");
    assert_refused("start,end\n1,5\n2,x\n", "--empty-end open", "'x' is not");
    assert_refused(terms, "--empty-end open --weight-by-size", "since it has no end");
}

#[test]
fn an_obstacle_may_have_no_end_but_gets_no_least_length() {
    let closed = "start,end\n0,0\n20,\n";
    let sandbox = Sandbox::with(&[("in", "id,start,end\na,1,2\nb,90,91\n"), ("closed", closed)]);
    let flags = "--obstacles closed --empty-end open --min-length 5 --svg p";
    assert_eq!(sandbox.run(&format!("select in {flags}")).ids(), "a");
}

#[test]
fn a_least_length_counts_for_conflicts_alone() {
    let calls = "start,end\n10:00,10:00\n10:10,10:12\n10:25,11:00\n";
    assert_eq!(optima(calls, "--touching allow --min-length 600"), [3.0, 1.0]);
    assert_eq!(optima(calls, "--touching allow --min-length 0:15"), [2.0, 2.0]);
    assert_eq!(optima(calls, "--min-length 0:15 --weight-by-size"), [2100.0, 2.0]);
    // In floats 0.1 + 0.2 is past 0.3.
    assert_eq!(
        optima("start,end\n0.1,0.1\n0.3,1\n", "--touching allow --min-length 0.2"),
        [2.0, 1.0]
    );
    let sandbox = Sandbox::with(&[("in", calls)]);
    assert!(sandbox.run("color in --touching allow").succeeds().stderr.contains("--min-length"));
    assert_eq!(sandbox.run("select in --min-length 60").succeeds().stdout, calls);
    sandbox.run("select in --min-length -1").fails(2, "at least 0");
}

#[test]
fn ends_may_come_in_either_order() {
    for input in [
        "start,end\n0,4\n9,3\n12,10\n",
        "x1,y1,x2,y2\n0,0,4,1\n9,1,3,0\n10,1,12,0\n",
        "x,y,w,h\n0,0,4,1\n9,1,-6,-1\n12,0,-2,1\n",
        r#"[{"image_id":1,"bbox":[0,0,4,1]}, {"image_id":1,"bbox":[9,1,-6,-1]}, {"image_id":1,"bbox":[10,0,2,1]}]"#,
    ] {
        assert_refused(input, "", "--either-order");
        assert_eq!(optima(input, "--either-order --weight-by-size"), [8.0, 2.0], "{input}");
    }
}

#[test]
fn a_row_weighs_its_length_or_its_area() {
    assert_eq!(optima("start,end,weight\n8.3,8.6,1\n8.4,8.5,9\n", "--weight-by-size"), [0.3, 2.0]);
    assert_eq!(optima("x,y,w,h\n0,0,3,3\n1,1,8,1\n", "--weight-by-size --padding 4"), [9.0, 2.0]);
    assert_refused("x,y,w,h\n0,0,3,3\n", "--weight area", "--weight-by-size");
    Sandbox::with(&[]).run("select in --weight-by-size --weight w").fails(2, "cannot be used with");
}

#[test]
fn tiers_keep_digits_that_floats_lose() {
    let bids = "id,start,end,weight,at\na,0,1,5,1700000000000000001\nb,0,1,1,1700000000000000000\n";
    assert_eq!(Sandbox::with(&[("in", bids)]).run("select in --tier at").ids(), "b");
}
