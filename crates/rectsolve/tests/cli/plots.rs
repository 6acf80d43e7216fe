//! `label` for plots and for maps with shapes and zooms, and `check` of its answers.

use crate::label::column;
use crate::sandbox::Sandbox;

const CARS: &str = "name,tons,economy\nAnt,1.5,30\nBee,1.9,27\nCod,2.6,21\n,3.4,18\nEel,5.5,10\n";

fn label(sandbox: &Sandbox, flags: &str) -> String {
    sandbox.run(&format!("label in.csv --text name {flags}")).succeeds().stdout
}

fn numbers(table: &str, name: &str) -> Vec<f64> {
    column(table, name).iter().map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn data_units_are_fitted_with_y_up_or_get_a_warning() {
    let sandbox = Sandbox::with(&[("in.csv", CARS)]);
    let flags = "--xy tons,economy --markers all";
    let warnings = |more: &str| {
        sandbox.run(&format!("label in.csv --text name -q {flags} {more}")).succeeds().stderr
    };
    assert!(warnings("").contains("--size"));
    assert_eq!(warnings("--size 400x300 --svg plot.svg"), "");
    assert!(
        sandbox.read("plot.svg").contains(">20</text>")
            && sandbox.read("plot.svg").contains(">economy</text>")
    );
    let rows = label(&sandbox, &format!("{flags} --size 400x300"));
    let (x, y) = (numbers(&rows, "point_x"), numbers(&rows, "point_y"));
    assert_eq!((x[0] + x[3], y[0] + y[3]), (400.0, 300.0));
    assert!(x[0] < 40.0 && y[0] < 30.0);
    assert_eq!(numbers(&rows, "y2"), y);
}

#[test]
fn all_names_each_way_to_be_dropped() {
    let points = "name,x,y,weight,icon\nOut,-5,50,1,\nWet,150,50,1,\nHid,300,50,1,\n,300,50,1,90\n\
                  Two,450,50,9,\nTwo,450,90,8,\nLast,550,50,1,\n";
    let lake = "wkt\n\"POLYGON((100 0,200 0,200 99,100 99,100 0))\"\n";
    let sandbox = Sandbox::with(&[("in.csv", points), ("lake.csv", lake)]);
    let flags = "--frame -1,0,600,100 --obstacle-shapes lake.csv --markers all --marker-size icon \
                 --repeat-distance 50 --at-most 1 --all";
    let rows = label(&sandbox, flags);
    sandbox.write("lake.csv", "x1,y1,x2,y2\n100,0,200,99\n");
    assert_eq!(label(&sandbox, flags), rows);
    let reasons = [
        "frame",
        "obstacle shape",
        "marker of row 4",
        "no text",
        "",
        "repeat of row 5",
        "limit reached",
    ];
    assert_eq!(column(&rows, "blocked_by"), reasons);
    sandbox.write("out.csv", &rows);
    sandbox.run(&format!("check in.csv out.csv --text name {flags}")).succeeds();
}

#[test]
fn a_tier_beats_any_weight() {
    let sandbox =
        Sandbox::with(&[("in.csv", "name,x,y,weight,rank\nBig,0,0,1e9,2\nTop,0,0,1,-0.5\n")]);
    assert_eq!(column(&label(&sandbox, "--tier rank"), "name"), ["Top"]);
}

#[test]
fn names_keep_a_word_space_once_any_newer_flag_is_given() {
    let points = "name,x,y\nAlder,0,0\nAlder,72,0\n";
    let walls = "x1,y1,x2,y2\n-99,-99,-2,99\n74,-99,199,99\n-99,1,199,99\n";
    let sandbox = Sandbox::with(&[("in.csv", points), ("walls.csv", walls)]);
    let count = |flags: &str| {
        label(&sandbox, &format!("--obstacles walls.csv {flags}")).lines().count() - 1
    };
    assert_eq!(
        ["", "--word-space 4", "--markers all", "--markers all --word-space 0"].map(count),
        [2, 1, 1, 2]
    );
}

#[test]
fn check_accepts_leaders_and_names_what_is_wrong() {
    let points =
        format!("name;x;y\n{}", String::from_iter((1..=9).map(|it| format!("Shop {it};0,5;0\n"))));
    let sandbox = Sandbox::with(&[("in.csv", &points)]);
    let flags = "--markers all --leaders 70";
    let rows = label(&sandbox, flags);
    assert!(
        rows.starts_with("name;x;y;position;x1;y1;x2;y2;leader_x;leader_y\n")
            && rows.contains(";;\n")
    );
    sandbox.write("out.csv", &rows);
    assert_eq!(
        label(&sandbox, &format!("{flags} --prefer out.csv --seed 5")).matches(";;\n").count(),
        rows.matches(";;\n").count()
    );
    let check = |flags: &str| sandbox.run(&format!("check in.csv out.csv {flags}"));
    assert!(
        check(&format!("--text name {flags}"))
            .succeeds()
            .stdout
            .contains("valid labeling of 9 of 9")
    );
    check("--text name --markers all --leaders 4").fails(1, "longer than --leaders");
    check(&format!("--text name {flags} --padding 9")).fails(1, "is too near that of \"Shop");
    check(&format!("--text name {flags} --font-size 20")).fails(1, "not the size of its text");
    check(&format!("--text name {flags} --frame 0,-99,99,99")).fails(1, "not inside the frame");
    check(flags).fails(2, "--certificate, or for a labeling --text");
    check("--text name --group name").fails(2, "--group does not apply");
}

#[test]
fn each_label_has_one_first_zoom_and_its_box_there() {
    let sandbox = Sandbox::with(&[("in.csv", "name,lon,lat,weight\nBig,0,0,2\nSmall,-0.5,0,1\n")]);
    let rows = label(&sandbox, "--zooms 1-6 --svg map.svg");
    assert_eq!(numbers(&rows, "minzoom"), [1.0, 4.0]);
    assert_eq!(numbers(&rows, "y2"), [256.0, 2048.0]);
    assert!(sandbox.read("map.svg").contains("in.csv at zoom 6"));
}

#[test]
fn a_limit_under_zooms_goes_to_the_best_of_the_last_zoom() {
    let towns = "name,lon,lat,weight\nA,8,47,100\nB,8.001,47,100\nC,20,40,1\n";
    let rows = label(&Sandbox::with(&[("in.csv", towns)]), "--zooms 5-14 --at-most 2");
    assert_eq!(column(&rows, "name"), ["A", "B"]);
}

#[test]
fn leaders_of_later_zooms_are_kept() {
    let town =
        |at: u32| format!("Town,{},{}\n", f64::from(at * 7 % 23) / 40.0, f64::from(at % 9) / 40.0);
    let towns = format!("name,lon,lat\n{}", String::from_iter((0..40).map(town)));
    let sandbox = Sandbox::with(&[("in.csv", &towns)]);
    let earlier = label(&sandbox, "--zooms 7-9 --leaders 40");
    let has_leader = column(&earlier, "leader_x").into_iter().map(|it| !it.is_empty());
    assert!(has_leader.zip(numbers(&earlier, "minzoom")).any(|(has, zoom)| has && zoom > 7.0));
    sandbox.write("earlier.csv", &earlier);
    let later =
        label(&sandbox, "--zooms 7-9 --leaders 40 --prefer earlier.csv --seed 5 --effort fast");
    for name in ["position", "minzoom"] {
        assert_eq!(column(&later, name), column(&earlier, name));
    }
    let ends = numbers(&later, "x1").into_iter().zip(numbers(&earlier, "x1"));
    assert!(ends.into_iter().all(|(now, before)| (now - before).abs() < 1e-6));
}

#[test]
fn a_gap_among_sizes_does_not_change_their_decimal_mark() {
    let sandbox = Sandbox::with(&[("in.csv", "name;x;y;w;h\na;0;0;;\nb;900;500;40,125;12\n")]);
    let rows = label(&sandbox, "--text-size w,h").replace(';', "\t");
    assert!(rows.contains("\t903\t488\t943.125\t500"), "{rows}");
}

#[test]
fn the_world_wraps_and_areas_are_labeled_inside() {
    let sandbox = Sandbox::with(&[("in.csv", "name,lon,lat\nWest,179.99,5\nEast,-179.99,5\n")]);
    assert_eq!(["--zoom 3", "--zoom 12"].map(|it| label(&sandbox, it).lines().count() - 1), [1, 2]);
    sandbox.write("in.csv", "name\twkt\nHook\tPOLYGON((0 0,90 0,90 10,10 10,10 90,0 90,0 0))\n");
    let rows = label(&sandbox, "").replace(',', " ").replace('\t', ",");
    for name in ["point_x", "point_y"] {
        assert!((5.0..7.0).contains(&numbers(&rows, name)[0]), "{rows}");
    }
}

#[test]
fn bad_sizes_and_flags_that_cannot_combine_name_their_cause() {
    let sandbox = Sandbox::with(&[("in.csv", "name,x,y,px\nA,1,1,3\nB,50,50,-2\n")]);
    let run = |flags: &str| sandbox.run(&format!("label in.csv --text name {flags}"));
    run("--frame 0,0,9,0").fails(2, "no area");
    run("--size -5x5").fails(2, "needs an area");
    run("--size infx5").fails(2, "finite");
    run("--marker-size -1").fails(2, "--marker-size");
    run("--leaders nan").fails(2, "--leaders");
    run("--zooms 9-6").fails(2, "the lower first");
    run("--zooms 6-9 --size 9x9").fails(2, "--zooms cannot be used with --size");
    run("--marker-size px").fails(1, "row 2 (line 3): --marker-size is -2, which is negative");
    sandbox.run("label in.csv").fails(2, "--text");
}
