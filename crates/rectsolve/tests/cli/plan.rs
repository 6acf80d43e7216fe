//! `plan`, and the check of its answers.

use crate::sandbox::{Outcome, Sandbox};
use serde_json::json;

/// A and B fill the day between them, and C is too long for its window.
const JOBS: &str =
    "job,release,deadline,hours,weight\nA,0,7,3,5\nB,0,4,4,16\nC,0,2,3,9\nD,1,6,5,2\n";

/// Plans a `table`, and has `check` confirm the answer with the same flags.
#[track_caller]
fn planned(table: &str, flags: &str) -> Outcome {
    checked(&Sandbox::with(&[("in.csv", table)]), flags)
}

#[track_caller]
fn checked(sandbox: &Sandbox, flags: &str) -> Outcome {
    let outcome =
        sandbox.run(&format!("plan in.csv {flags} --certificate c --report r")).succeeds();
    sandbox.write("out.csv", &outcome.stdout);
    sandbox.run(&format!("check in.csv out.csv {flags} --certificate c --report s")).succeeds();
    for field in ["chosen", "weight", "cost", "value", "certified_bound"] {
        assert_eq!(sandbox.json("r")[field], sandbox.json("s")[field], "{field}");
    }
    outcome
}

#[track_caller]
fn refused(table: &str, flags: &str, cause: &str) {
    Sandbox::with(&[("in.csv", table)]).run(&format!("plan in.csv {flags}")).fails(1, cause);
}

#[test]
fn windows_and_lengths_need_no_flag_and_each_row_has_its_reason() {
    let outcome = planned(JOBS, "--all");
    assert_eq!(outcome.cells("placed_start"), "4|0||");
    assert_eq!(outcome.cells("blocked_by"), "||too long for its window|2");
    assert!(outcome.stderr.contains("row 3 (line 4) is too large for its window"));
    assert!(outcome.stderr.contains("placed 2 of 4 items: value 21,"), "{}", outcome.stderr);
}

#[test]
fn places_are_spelled_as_the_windows_are() {
    for (window, length, flags, end) in [
        ("8.3,9", "0.3", "", "8.6"),
        ("0.30000000000000004,1", "0.7", "", "1"),
        ("2030-05-01 09:00,2030-05-02 09:00", "PT90M", "", "2030-05-01 10:30"),
        ("2030-05-01T23:00+02:00,2030-05-03T09:00Z", "1:30", "", "2030-05-02T00:30+02:00"),
        ("31.05.2030,30.06.2030", "2", "--unit days", "02.06.2030"),
        ("5/31/2030 11:10 AM,6/1/2030 9:00 AM", "1h", "--step 0:30", "5/31/2030 12:30 PM"),
        ("9:00,17:00", "20", "--unit minutes --step 25", "9:30"),
        ("2030-05-01,", "36 hours", "--empty-end open", "2030-05-02 12:00"),
    ] {
        let outcome = planned(&format!("release,deadline,duration\n{window},{length}\n"), flags);
        assert_eq!(outcome.cells("placed_end"), end, "{window}");
    }
    let outcome = planned("job;release;deadline;hours\nA;1;9;1,5\n", "");
    assert_eq!(outcome.cells("placed_end"), "2,5");
}

#[test]
fn numbers_with_too_many_digits_stay_in_their_windows_and_keep_the_bound_true() {
    let third = "0.6666666666666666";
    let table = format!(
        "release,deadline,length\n{}{third},9999,{third}\n",
        format!("0,2,{third}\n").repeat(3)
    );
    let outcome = planned(&table, "");
    assert!(
        outcome.stderr.contains("placed 4 of 4") && outcome.stderr.contains("11 decimal places")
    );
    let alone = planned(&format!("release,deadline,length\n{third},9999,1\n"), "");
    assert_eq!(alone.cells("placed_start"), third);
}

#[test]
fn a_workbook_gets_dates_that_are_read_back() {
    let table = "job,release,deadline,minutes\nA,2030-05-01,2030-05-02,90\n";
    let sandbox = Sandbox::with(&[("in.csv", table)]);
    sandbox.run("color in.csv --interval release,deadline -o in.xlsx").succeeds();
    for input in ["in.csv", "in.xlsx"] {
        sandbox.run(&format!("plan {input} -o out.xlsx")).succeeds();
        sandbox.run(&format!("check {input} out.xlsx")).succeeds();
        // Only a typed date is spelled with its seconds.
        let as_text = sandbox.run("select out.xlsx --interval placed_start,placed_end");
        assert_eq!(as_text.cells("placed_end"), "2030-05-01 01:30:00");
    }
}

#[test]
fn each_copy_is_a_row() {
    let table = "x1,y1,x2,y2,w,h,n\n0,0,4,2,2,1,3\n0,0,4,2,2,1,3\n";
    let outcome = planned(table, "--length w --height h --copies n --weight-by-size --all");
    assert!(outcome.stderr.contains("placed 4 of 6 copies: value 8,"), "{}", outcome.stderr);
    let limited = planned(table, "--length w --height h --copies n --layers 2 --at-most 5");
    assert_eq!(limited.stdout.lines().count(), 1 + 5);
    let apart = planned(
        "x1,y1,x2,y2,h,n\n0,0,1,3,1,3\n",
        "--height h --copies n --step 1 --touching conflict",
    );
    assert_eq!(apart.cells("placed_y1"), "0|1.1");
}

#[test]
fn rates_steps_and_padding_count_the_unit() {
    let table =
        "release,deadline,hours,rate,must\n9:00,9:00,0,,\n8:00,10:00,1,50,1\n8:00,17:00,1,6,1\n";
    let flags = "--require must --delay-cost rate --unit hours --padding 0.25";
    let outcome = planned(&table.replace("9:00,9:00,0,,\n", ""), flags);
    assert_eq!(outcome.cells("placed_start"), "8:00|9:30");
    assert!(outcome.stderr.contains("weight 0, cost 9, value -9,"), "{}", outcome.stderr);
    assert!(planned(table, "--step 15").stderr.contains("--step counts seconds"));
    let lengthened = planned("release,deadline,hours\n0,1,1\n0,4,1\n", "--min-length 3");
    assert_eq!(lengthened.cells("placed_end"), "1|4");
}

#[test]
fn options_take_their_own_parts_pins_and_obstacles() {
    let table = "job,room,release,deadline,hours,layer\nA,x,0,4,4,\nA,y,0,6,4,1\nB,y,0,6,4,\n";
    let sandbox =
        Sandbox::with(&[("in.csv", table), ("closed.csv", "room,start,end\nx,3,9\n,0,1\n")]);
    let flags = "--group job --by room --layers 2 --pin layer --obstacles closed.csv --obstacles-by room --all";
    let outcome = checked(&sandbox, flags);
    assert_eq!(outcome.cells("placed_start"), "|1|1");
    assert_eq!(outcome.cells("layer"), "|1|0");
    assert_eq!(outcome.cells("blocked_by"), "obstacle||");
}

#[test]
fn an_earlier_plan_moves_only_for_a_gain_above_its_cost() {
    let earlier = "job,release,deadline,hours,weight,placed_start,placed_end\nA,0,9,3,10,2.5,5.5\nZ,0,9,1,1,0,1\n";
    let table = "job,release,deadline,hours,weight\nA,0,8,3,10\nB,0,8,5,4\n";
    let sandbox = Sandbox::with(&[("in.csv", table), ("old.csv", earlier)]);
    for (cost, figures) in [("50%", [1, 0, 10]), ("3", [2, 1, 11])] {
        checked(&sandbox, &format!("--prefer old.csv --id job --move-cost {cost}"));
        let report = sandbox.json("r");
        assert_eq!(
            ["chosen", "moved", "value"].map(|it| report[it].as_f64()),
            figures.map(|it| Some(it.into()))
        );
    }
    sandbox.run("plan old.csv").fails(1, "--column-prefix");
    sandbox.run("plan in.csv --prefer in.csv").fails(1, "no column 'placed_start'");
}

#[test]
fn a_bad_row_is_named_with_its_cause() {
    let (numbers, dates) =
        ("release,deadline,duration,n\n0,9,1,1\n", "release,deadline,duration\n9:00,");
    refused(
        &format!("{numbers}0,9,-1,1\n"),
        "",
        "row 2 (line 3), column 'duration': '-1' is a negative length",
    );
    refused(&format!("{numbers}9,0,1,1\n"), "", "the end '0' is before the start '9'");
    refused(&format!("{numbers}0,9,1:30,1\n"), "", "but the windows are plain numbers");
    refused(
        &format!("{numbers}0,9,1,1e9\n"),
        "--copies n",
        "more copies than the limit of 10000000",
    );
    refused(
        &format!("{numbers}0,9,1,2\n"),
        "--copies n --group release",
        "but give it 1 and 2 --copies",
    );
    refused(
        &format!("{numbers}0,,,1\n"),
        "--empty-end open",
        "row 2 (line 3) has no end, and no size",
    );
    refused(
        &format!("{numbers}0,1,2,1\n"),
        "--require n",
        "row 2 (line 3) is required, but it is too large",
    );
    refused(numbers, "--step 0:15", "--step is a length of time");
    refused(numbers, "--height n", "--height needs windows that are boxes");
    refused(
        &format!("{dates}17:00,90\n"),
        "",
        "'90' has no unit, and the windows are times; pass --unit",
    );
    refused(&format!("{dates}17:00,P1M\n"), "", "such as 1:30 or PT90M");
    refused("release,deadline,hours,minutes\n0,9,1,30\n", "", "'hours' or in 'minutes'");
    assert_eq!(planned(&format!("{numbers}0,9,x,1\n"), "--skip-invalid").cells("placed_end"), "1");
    let sandbox = Sandbox::with(&[("in.csv", numbers)]);
    sandbox.run("plan in.csv --touching conflict").fails(2, "needs --step");
    sandbox.run("plan in.csv --algorithm paper").fails(2, "does not slide");
}

#[test]
fn unused_columns_get_a_warning() {
    let warnings = planned("x1,y1,x2,y2,width,height,cost,qty\n0,0,9,9,1,1,2,3\n", "-q").stderr;
    for cure in ["--length width", "--height height", "--cost cost", "--copies qty"] {
        assert!(warnings.contains(cure), "{warnings}");
    }
    assert_eq!(planned("job,release,deadline,hours\nA,0,9,1\n", "-q").stderr, "");
}

#[test]
fn check_refuses_doctored_plans_and_certificates() {
    let sandbox = Sandbox::with(&[("in.csv", JOBS)]);
    let answer = checked(&sandbox, "--all").stdout;
    for (from, to, cause) in [
        ("5,4,7,", "5,3.999,6.999,", "row 1 (line 2) and row 2 (line 3) overlap"),
        ("5,4,7,", "5,4.5,7.5,", "leaves its window"),
        ("5,4,7,", "5,4,6,", "another length"),
        ("5,4,7,1", "5,4,7,0", "must say whether it is placed"),
        ("5,4,7,", "5,,,", "the value is missing"),
        ("A,0,7", "A,0,8", "not from the input"),
        ("0,2\n", "0,3\n", "no placed row"),
    ] {
        assert!(answer.contains(from), "{from}");
        sandbox.write("bad.csv", &answer.replace(from, to));
        sandbox.run("check in.csv bad.csv --certificate c").fails(1, cause);
        sandbox.run("check in.csv bad.csv").fails(1, cause);
    }
    sandbox.run("check in.csv out.csv --step 3").fails(1, "multiple of --step");
    let mut certificate = sandbox.json("c");
    certificate["bound"] = json!(10);
    sandbox.write("d", &certificate.to_string());
    sandbox.run("check in.csv out.csv --certificate d").fails(1, "claims a bound of 10");
    sandbox.run("select in.csv --interval release,deadline -o s.csv --certificate s").succeeds();
    sandbox.run("check in.csv s.csv --certificate s --length hours").fails(2, "has no --length");
}

#[test]
fn the_picture_has_every_window_and_keeps_names_as_text() {
    let sandbox = Sandbox::with(&[("in.csv", &JOBS.replace("A,", "<A>,"))]);
    sandbox.run("plan in.csv --svg p.svg").succeeds();
    let svg = sandbox.read("p.svg");
    let counts =
        ["window", "placed", "left-out"].map(|it| svg.matches(&format!("class=\"{it}\"")).count());
    assert_eq!(counts, [4, 2, 2]);
    assert!(
        svg.contains("&lt;A&gt;") && svg.contains("no room beside B") && svg.contains("value 21")
    );
}
