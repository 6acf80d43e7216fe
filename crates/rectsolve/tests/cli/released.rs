//! The flags, defaults and report fields of every release. These lists only grow.

use crate::sandbox::{ROW, Sandbox};

const POINTS: &str = "name,x,y,weight\nAsh,100,100,2\nBirch,104,100,1\n";

/// Each flag, with every word that it took, or else with a value.
const OF_ALL: &str = "--report r; -q; --quiet; --touching conflict|allow; --padding 1; --by 1,2; \
    --weight weight; --unweighted; --format csv|tsv|table|CSV; --delimiter ,; --header 1; \
    --decimal point|.; --encoding utf-8; --skip-invalid; --threads 1";
const OF_SOLVERS: &str = "-o o; --output o; --svg s; --flip-y; --time-limit 1; --seed 7; \
    --effort fast|default|thorough; --algorithm auto";
const OF_BOXES: &str = "--box x1,y1,x2,y2; --xywh x1,y1,x2,y2; --wkt shape";
const OF_CHOOSING: &str = "--all; --selected-column s; --blocked-by-column b; --require pinned; \
    --obstacles walls; --prefer earlier";
const OF_LABEL: &str = "--zoom 3; --font-size 9; --font f; --positions 4|8; --column-prefix p; \
    --beside-greedy --svg s; --xy x,y";
const OTHER_DIALECTS: &str = "--format geojson|ndjson|geojsonl|geojsonseq|coco|json; \
    --delimiter tab; --header none; --decimal comma|,";

#[test]
fn every_flag_and_word_is_still_taken() {
    let sandbox = Sandbox::with(&[]);
    let proving = "--certificate c; --algorithm paper";
    let commands: [(&str, &[&str]); 4] = [
        ("select in", &[OF_SOLVERS, OF_BOXES, OF_CHOOSING, proving, "--group g"]),
        ("color in", &[OF_SOLVERS, OF_BOXES, proving, "--color-column c"]),
        ("label in --text name", &[OF_SOLVERS, OF_CHOOSING, OF_LABEL]),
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
        ("select boxes --all", format!("{solving} {reasons}")),
        ("color boxes", format!("{solving} --color-column color")),
        (
            "label points --text name --all",
            format!("{solving} {reasons} --font-size 12 --positions 4"),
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
        ("label points --text name", weights, "stop"),
    ] {
        sandbox.run(&format!("{command} --report r")).succeeds();
        let report = sandbox.json("r");
        for field in format!("rectangles skipped gap optimal seconds {fields} {more}").split(' ') {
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
