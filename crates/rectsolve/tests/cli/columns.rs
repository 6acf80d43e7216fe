//! What columns mean to the command: intervals, dates, exact sums and the warnings about defaults.

use crate::sandbox::{Outcome, Sandbox};
use serde_json::{Value, json};

const SHIFTS: &str = "\
id,start,end
a,2026-05-04 06:00,2026-05-04 14:00
b,2026-05-04 14:00,2026-05-04 22:00
c,2026-05-04 22:30,2026-05-05 06:00
";

#[test]
fn intervals_obey_touching_and_padding_in_seconds() {
    let sandbox = Sandbox::with(&[("in", SHIFTS)]);
    for (flags, chosen, colors) in [
        ("", 2, 2),
        ("--touching allow", 3, 1),
        ("--touching allow --padding 900", 2, 2),
        ("--padding 899", 2, 2),
        ("--padding 15300", 1, 3),
    ] {
        for (job, field, expected) in [("select", "chosen", chosen), ("color", "colors", colors)] {
            let done = sandbox.run(&format!("{job} in -o out --certificate c --report r {flags}"));
            assert!(done.succeeds().stderr.contains(" 3 intervals: "));
            assert_eq!(sandbox.json("r")[field], expected, "{job} {flags}");
            sandbox.run(&format!("check in out --certificate c {flags}")).succeeds();
        }
    }
}

#[test]
fn obstacles_of_intervals_are_intervals_of_the_same_clock() {
    let sandbox = Sandbox::with(&[
        ("in", SHIFTS),
        ("closed", "from,to\n4/5/2026 15:00,4/5/2026 16:00\n"),
        ("hours", "from,to\n15:00,16:00\n"),
        ("boxes", "x1,y1,x2,y2\n0,0,1,1\n"),
    ]);
    let select = |flags| sandbox.run(&format!("select in --touching allow --obstacles {flags}"));
    select("closed").fails(1, "--date-order dmy");
    assert_eq!(select("closed --date-order dmy").ids(), "a c");
    assert_eq!(select("closed --date-order mdy").ids(), "a b c");
    select("hours").fails(1, "hours: these are intervals of times with no date, but in has");
    select("boxes").fails(1, "these are boxes of numbers");
    sandbox.run("select boxes --obstacles hours").fails(1, "but boxes has boxes of numbers");
}

#[test]
fn what_is_unclear_names_its_flag() {
    let sandbox = Sandbox::with(&[]);
    let yolo = b"3,0.5,0.5,0.2,0.2\n7,0.55,0.5,0.2,0.2\n";
    sandbox.pipe(yolo, "select -").fails(1, "--cxcywh");
    assert_eq!(
        sandbox.pipe(yolo, "select - --cxcywh 2,3,4,5").succeeds().stdout.lines().count(),
        1
    );
    let ticks = b"start,end\n0,9007199254740992\n9007199254740993,9007199254749999\n";
    sandbox.pipe(ticks, "color -").fails(1, "rounding would change whether they conflict");
    sandbox.pipe(ticks, "color - --touching allow").succeeds();
}

#[test]
fn a_doubtful_default_warns_in_the_jobs_where_it_matters() {
    let sandbox =
        Sandbox::with(&[("in", "Image Name,x,y,w,h,conf\np,0,0,4,4,0.2\nq,1,1,4,4,0.9\n")]);
    let select = sandbox.run("select in -q").succeeds().stderr;
    assert!(select.contains("--weight conf") && select.contains("--by 'Image Name'"), "{select}");
    let color = sandbox.run("color in -q").succeeds().stderr;
    assert!(!color.contains("--weight") && color.contains("--by"), "{color}");
    assert_eq!(sandbox.run("select in -q --by 1 --weight conf").succeeds().stderr, "");
}

/// Checks `answer` against a certificate of version 0.1.0 with these `fields`.
fn check_old(input: &str, answer: &str, fields: Value) -> Outcome {
    let mut certificate = json!({"format_version": 1, "job": "select", "padding": 0.0});
    certificate.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    let sandbox = Sandbox::with(&[("in", input), ("out", answer), ("c", &certificate.to_string())]);
    sandbox.run(&format!(
        "check in out --certificate c --touching {}",
        fields["touching"].as_str().unwrap()
    ))
}

#[test]
fn a_certificate_from_sums_in_floats_holds_as_far_as_it_is_true() {
    const CAUSE: &str = "now added in decimal";
    let priced = |touching: &str, bound: f64, x: f64| json!({"touching": touching, "bound": bound, "prices": [{"price": 1.0, "site": [x, 0.0]}]});
    // In floats both boxes start just before 0.1.
    let centers = "cx,cy,w,h\n0.3,0,0.4,1\n0.3,0,0.4,2\n";
    check_old(centers, "cx,cy,w,h\n0.3,0,0.4,1\n", priced("conflict", 1.0, 0.3 - 0.2)).succeeds();
    check_old(centers, "cx,cy,w,h\n", priced("conflict", 0.0, 0.3 - 0.2))
        .fails(1, "needs the flags");

    // In floats 0.1 + 0.7 is short of 0.8, and 0.1 + 0.2 is past 0.3.
    let touch = "x,y,w,h\n0.1,0,0.7,1\n0.8,0,1,1\n";
    check_old(touch, touch, priced("conflict", 2.0, 0.1)).fails(1, CAUSE);
    let (abut, first) = ("x,y,w,h\n0.1,0,0.2,1\n0.3,0,1,1\n", "x,y,w,h\n0.1,0,0.2,1\n");
    check_old(abut, first, priced("allow", 1.0, 0.3)).fails(1, "the bound 1 is false");

    // A third box makes two colors necessary all the same.
    let clique = json!({"job": "color", "touching": "allow", "bound": 2, "clique": [0, 1]});
    let colored = "x,y,w,h,color\n0.1,0,0.2,1,0\n0.3,0,1,1,1\n";
    check_old(abut, colored, clique.clone()).fails(1, CAUSE);
    check_old(&format!("{abut}1,0,1,1\n"), &format!("{colored}1,0,1,1,0\n"), clique).succeeds();
}

#[test]
fn a_table_with_no_header_names_the_flag_for_one() {
    let sandbox = Sandbox::with(&[("in", "1,0,0,1,1,1\n")]);
    sandbox.run("select in").fails(1, "--header LINE");
    sandbox.run("select in --interval a,b").fails(1, "--header LINE");
}

#[test]
fn an_earlier_answer_may_have_another_title() {
    let rows = "id,x1,y1,x2,y2\na,0,0,2,2\nb,1,1,3,3\n";
    let last = "Week,10,2031\nid,x1,y1,x2,y2\nb,1,1,3,3\n";
    let sandbox = Sandbox::with(&[("in", &format!("Week,11,2031\n{rows}")), ("last", last)]);
    let solved = sandbox.run("select in --prefer last --certificate c").succeeds();
    assert_eq!(solved.stdout, last.replace("10", "11"));
    sandbox.run("check in last --certificate c").fails(1, "line 1");
}

#[test]
fn a_tier_is_read_with_its_record_and_is_no_weight() {
    let gap = "id,start,end,t\na,0,2,\nb,1,3,2\nc,2,4,1\n";
    let sandbox = Sandbox::with(&[("bare", "0,0,1,1,0\n5,5,6,6,7\n"), ("gap", gap)]);
    let solved = sandbox.run("select bare --tier 5").succeeds();
    assert_eq!(solved.stdout, sandbox.read("bare"));
    assert!(!solved.stderr.contains("weights from"), "{}", solved.stderr);
    sandbox.run("select gap --tier t").fails(1, "column 't': the value is missing; --skip-invalid");
    assert_eq!(sandbox.run("select gap --tier t --skip-invalid").ids(), "c");
}
