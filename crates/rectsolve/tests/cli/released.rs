//! The flags, defaults and report fields of every release. These lists only grow.

use crate::sandbox::{ROW, Sandbox};

const POINTS: &str = "name,x,y,weight\nAsh,100,100,2\nBirch,104,100,1\n";

/// Each flag, with every word that it took, or else with a value.
const OF_ALL: &str = "--report r; -q; --quiet; --touching conflict|allow; --padding 1; --by 1,2; \
    --weight weight; --unweighted; --format csv|tsv|table|CSV; --delimiter ,; --header 1; \
    --decimal point|.; --encoding utf-8; --skip-invalid; --threads 1; --flip-y; \
    --date-order dmy|mdy; --sheet s; --quote double|\"|none";
const OF_SOLVERS: &str = "-o o; --output o; --svg s; --time-limit 1; --seed 7; \
    --effort fast|default|thorough; --algorithm auto";
const OF_BOXES: &str = "--box x1,y1,x2,y2; --xywh x1,y1,x2,y2; --cxcywh x1,y1,x2,y2; --wkt shape; \
    --interval x1,x2";
const OF_CHOOSING: &str = "--all; --selected-column s; --blocked-by-column b; --require pinned; \
    --obstacles walls; --prefer earlier; --tier t; --at-most 3";
const OF_LABEL: &str = "--zoom 3; --font-size 9|size; --font f; --positions 4|8; --column-prefix p; \
    --xy x,y; --text-size w,h; --size 800x600; --zooms 3-5; --frame -1,-1,9,9; --wrap 80; \
    --word-space 2; --markers labeled|all; --marker-size 0|size; --leaders 0|60; \
    --obstacle-shapes lakes; --repeat-distance 0|100";
const OTHER_DIALECTS: &str = "--format geojson|ndjson|geojsonl|geojsonseq|coco|json|xlsx; \
    --delimiter tab; --header none; --decimal comma|,";

#[test]
fn every_flag_and_word_is_still_taken() {
    let sandbox = Sandbox::with(&[]);
    let proving = "--certificate c; --certificate-version 1|2; --algorithm paper";
    let commands: [(&str, &[&str]); 5] = [
        ("select in", &[OF_SOLVERS, OF_BOXES, OF_CHOOSING, proving, "--group g"]),
        ("color in", &[OF_SOLVERS, OF_BOXES, proving, "--color-column c"]),
        ("label in --text name", &[OF_SOLVERS, OF_CHOOSING, OF_LABEL, "--beside-greedy --svg s"]),
        ("check in out --text name", &[OF_CHOOSING, OF_LABEL]),
        ("check in out --certificate in", &[OF_BOXES, OF_CHOOSING, "--group g; --color-column c"]),
    ];
    for (command, lists) in commands {
        for flag in [lists, &[OF_ALL, OTHER_DIALECTS]].concat().join("; ").split("; ") {
            let (name, words) = flag.split_once(' ').unwrap_or((flag, ""));
            for word in words.split('|') {
                // Only a command line that is in order gets as far as the missing file.
                sandbox.run(&format!("{command} {name} {word}")).fails(1, "cannot read in");
            }
        }
    }
}

#[test]
fn every_default_stands() {
    let sandbox = Sandbox::with(&[("boxes", ROW), ("points", POINTS)]);
    let solving = "--touching conflict --padding 0 --effort default --algorithm auto --seed 0";
    let reasons = "--selected-column selected --blocked-by-column blocked_by --weight weight";
    for (command, defaults) in [
        ("select boxes -o out --certificate -", "--certificate-version 1".to_owned()),
        ("select boxes -o out --at-most 1 --certificate -", "--certificate-version 2".to_owned()),
        ("color boxes -o out --certificate -", "--certificate-version 1".to_owned()),
        ("select boxes --all", format!("{solving} {reasons}")),
        ("color boxes", format!("{solving} --color-column color")),
        (
            "label points --text name --all",
            format!("{solving} {reasons} --font-size 12 --positions 4 --markers labeled"),
        ),
    ] {
        let rows = |flags: &str| sandbox.run(&format!("{command} {flags}")).succeeds().stdout;
        assert_eq!(rows(""), rows(&defaults), "{command}");
    }
}

#[test]
fn every_report_field_is_still_written() {
    let sandbox = Sandbox::with(&[("boxes", ROW), ("points", POINTS)]);
    let (weights, colors) = ("chosen weight upper_bound", "colors lower_bound");
    for (command, fields, more) in [
        ("select boxes -o out --certificate c", weights, "certified_bound stop"),
        ("check boxes out --certificate c", weights, "certified_bound"),
        ("color boxes -o out --certificate c", colors, "certified_bound stop"),
        ("check boxes out --certificate c", colors, "certified_bound"),
        ("label points --text name -o labels", weights, "stop"),
        ("check points labels --text name", weights, ""),
    ] {
        sandbox.run(&format!("{command} --report r")).succeeds();
        let report = sandbox.json("r");
        for field in
            format!("rectangles skipped gap optimal seconds {fields} {more}").split_whitespace()
        {
            let has_its_type = match field {
                "optimal" => report[field].is_boolean(),
                "stop" => report[field] == "finished",
                _ => report[field].is_number(),
            };
            assert!(has_its_type, "{command}: {field} in {report}");
        }
        if command.contains("-o out") {
            assert_eq!(sandbox.json("c")["format_version"], 1);
        }
    }
}

#[test]
fn every_new_column_keeps_its_name_and_place() {
    let sandbox =
        Sandbox::with(&[("spans", "start,end\n0,1\n"), ("points", "name,x,y\nAsh,8,47\n")]);
    let label = "name,x,y,position,x1,y1,x2,y2";
    for (command, header) in [
        ("select spans", "start,end".to_owned()),
        ("select spans --all", "start,end,selected,blocked_by".to_owned()),
        ("color spans", "start,end,color".to_owned()),
        ("label points --text name --all", format!("{label},selected,blocked_by")),
        ("label points --text name --leaders 0", format!("{label},leader_x,leader_y")),
        ("label points --text name --zooms 3-5", format!("{label},minzoom")),
        ("label points --text name --size 80x60", format!("{label},point_x,point_y")),
    ] {
        assert_eq!(sandbox.run(command).succeeds().stdout.lines().next(), Some(&*header));
    }
}
