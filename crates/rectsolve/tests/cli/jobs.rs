//! `select` and `color` without constraints.

use crate::sandbox::{ROW, ROW_CHOSEN, Sandbox, tangle};

#[test]
fn select_writes_the_best_rows_as_they_were_with_a_report_and_a_picture() {
    let sandbox = Sandbox::with(&[("in.csv", ROW)]);
    let done = sandbox.run("select in.csv --report report.json --svg out.svg").succeeds();
    assert_eq!(done.stdout, ROW_CHOSEN);
    assert!(
        done.stderr.starts_with("selected 3 of 4 boxes: weight 7, upper bound 7, gap 0%, optimal")
    );
    assert!(done.stderr.ends_with("(boxes from x1,y1,x2,y2; weights from weight)\n"));
    let report = sandbox.json("report.json");
    for (field, value) in
        [("rectangles", 4.0), ("chosen", 3.0), ("weight", 7.0), ("upper_bound", 7.0)]
    {
        assert_eq!(report[field], value, "{field}");
    }
    assert_eq!(report["optimal"], true);
    assert!(report["seconds"].as_f64().unwrap() > 0.0);
    assert!(sandbox.read("out.svg").contains("3 of 4 boxes chosen"));
}

#[test]
fn color_adds_a_column_under_either_algorithm() {
    let sandbox = Sandbox::with(&[]);
    for algorithm in ["auto", "paper"] {
        let arguments = format!("color - -q --report report.json --algorithm {algorithm}");
        let done = sandbox.pipe(ROW.as_bytes(), &arguments).succeeds();
        let (rows, colors): (Vec<_>, Vec<_>) =
            done.stdout.lines().map(|line| line.rsplit_once(',').unwrap()).unzip();
        assert_eq!((rows, colors[0], &*done.stderr), (Vec::from_iter(ROW.lines()), "color", ""));
        assert!(colors[1] != colors[2] && colors[2] != colors[3]);
        assert_eq!(sandbox.json("report.json")["lower_bound"], 2);
    }
}

#[test]
fn a_taken_column_name_is_refused_with_the_flag_that_picks_another() {
    let sandbox = Sandbox::with(&[("in.csv", "x,y,w,h,Color,selected\n0,0,1,1,red,no\n")]);
    sandbox.run("color in.csv").fails(1, "--color-column");
    sandbox.run("select in.csv --all").fails(1, "--selected-column");
    for (job, flags) in
        [("color", "--color-column layer"), ("select", "--all --selected-column kept")]
    {
        sandbox.run(&format!("{job} in.csv -o out.csv --certificate c.json {flags}")).succeeds();
        sandbox.run(&format!("check in.csv out.csv --certificate c.json {flags}")).succeeds();
    }
    assert_eq!(
        sandbox.read("out.csv"),
        "x,y,w,h,Color,selected,kept,blocked_by\n0,0,1,1,red,no,1,\n"
    );
}

#[test]
fn a_bad_row_stops_the_run_unless_it_is_skipped() {
    let sandbox = Sandbox::with(&[("in.csv", &ROW.replace("02,1,", "02,one,"))]);
    let complaint = "row 2 (line 3), column 'x1': 'one' is not a number";
    sandbox.run("select in.csv").fails(1, &format!("error: in.csv: {complaint}"));
    let done = sandbox.run("select in.csv --skip-invalid -q --report report.json").succeeds();
    assert_eq!(done.stderr, format!("warning: in.csv: skipped 1 invalid record:\n  {complaint}\n"));
    assert_eq!(done.stdout, ROW_CHOSEN);
    assert_eq!(sandbox.json("report.json")["skipped"], 1);
}

#[test]
fn an_unclear_file_gets_the_flag_that_settles_it() {
    for (file, flag, value) in [
        ("a,b,c,d\n0,0,1,1\n", "--box", "a,b,c,d"),
        ("x1\ty1\tx2\ty2\n0\t0\t1,234\t1\n", "--decimal", "comma"),
        ("[{\"bbox\":[0,0,1,1]}]", "--format", "coco"),
        ("a,b\nPOINT (0 0),POINT (1 1)\n", "--wkt", "b"),
    ] {
        let sandbox = Sandbox::with(&[("in", file)]);
        sandbox.run("select in").fails(1, flag);
        assert_eq!(sandbox.run(&format!("select in {flag} {value}")).succeeds().stdout, file);
    }
}

#[test]
fn extreme_numbers_give_the_optimum_and_an_overflow_is_an_error() {
    let file = "id,x1,y1,x2,y2,weight\n\
        a,0,0,1e-300,1e-300,1.0000000000000002\nb,1e-300,0,1e300,1e300,1\nc,-1e300,-2,1e300,-1,1e15\n";
    let sandbox =
        Sandbox::with(&[("in.csv", file), ("huge.csv", "0,0,1,1,1e308\n2,2,3,3,1e308\n")]);
    assert_eq!(sandbox.run("select in.csv").ids(), "a c");
    sandbox.run("select huge.csv").fails(1, "overflows");
    sandbox.run("color in.csv --padding 1.7976931348623157e308").fails(1, "row 2 (line 3)");
}

#[test]
fn an_empty_family_has_an_empty_answer() {
    for file in ["x1,y1,x2,y2\n", "{\"type\":\"FeatureCollection\",\"features\":[]}"] {
        let sandbox = Sandbox::with(&[("in", file)]);
        for job in ["color", "select"] {
            sandbox.run(&format!("{job} in -o out --certificate c --svg s --report r")).succeeds();
            assert_eq!(sandbox.json("r")["optimal"], true);
            sandbox.run("check in out --certificate c").succeeds();
        }
        assert_eq!(sandbox.read("out"), file);
    }
}

#[test]
fn threads_do_not_change_the_answer() {
    let sandbox = Sandbox::with(&[("in.csv", &tangle(1500))]);
    for job in ["select", "color"] {
        let on = |threads| sandbox.run(&format!("{job} in.csv --effort fast --threads {threads}"));
        assert!(on(1).succeeds().stdout == on(3).succeeds().stdout);
    }
}

#[test]
fn with_no_time_auto_still_answers_and_paper_fails() {
    let sandbox = Sandbox::with(&[("in.csv", &tangle(1500))]);
    for job in ["select", "color"] {
        sandbox
            .run(&format!("{job} in.csv --time-limit 0 -o out.csv --certificate c.json"))
            .succeeds();
        sandbox.run("check in.csv out.csv --certificate c.json").succeeds();
        sandbox
            .run(&format!("{job} in.csv --time-limit 0 --algorithm paper"))
            .fails(1, "time limit");
    }
}
