//! `check` accepts true answers in every format, and names what is wrong with false ones.

use crate::sandbox::{ROW, ROW_CHOSEN, Sandbox};
use serde_json::{Value, json};

const CHECK: &str = "check in out --certificate c";

fn solved(job: &str, file: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("in", file)]);
    sandbox.run(&format!("{job} in -o out --certificate c --report job.json")).succeeds();
    sandbox
}

#[test]
fn answers_in_every_format_pass_with_the_jobs_own_figures() {
    let feature = |x| json!({"type": "Feature", "bbox": [x, 0, x + 1, 1], "properties": null});
    let features = [0, 1, 2].map(feature);
    let results =
        [1, 1, 2].map(|image| json!({"image_id": image, "bbox": [0, 0, 1, 1], "score": 0.5}));
    for file in [
        ROW.to_owned(),
        "Title\r\n0;0;1,5;1\r\n0;0;1,5;1\r\n2;0;3;1\r\n".to_owned(),
        format!("{:#}", json!({"type": "FeatureCollection", "features": features})),
        features.iter().map(|it| format!("{it}\n")).collect(),
        json!(results).to_string(),
        json!({"images": [], "annotations": results}).to_string(),
    ] {
        for job in ["select", "select --all", "color"] {
            let sandbox = solved(job, &file);
            let done = sandbox.run(&format!("{CHECK} --report check.json")).succeeds();
            assert!(done.stdout.starts_with("valid") && done.stdout.ends_with("gap 0%, optimal\n"));
            let (ours, theirs) = (sandbox.json("check.json"), sandbox.json("job.json"));
            for (field, value) in ours.as_object().unwrap().iter().filter(|it| it.0 != "seconds") {
                assert_eq!(value, &theirs[field], "{field} of {job} on {file}");
            }
        }
    }
}

#[test]
fn a_worse_answer_passes_with_its_gap() {
    let sandbox = solved("select", ROW);
    sandbox.write("out", "id,x1,y1,x2,y2,weight\n02,1,0,4,1,5\n");
    let verdict = "valid selection of 1 of 4 boxes: weight 5, upper bound 7, gap 28.58%\n";
    assert_eq!(sandbox.run(CHECK).succeeds().stdout, verdict);
}

#[test]
fn a_false_selection_is_refused() {
    let sandbox = solved("select", ROW);
    for (answer, cause) in [
        (ROW.to_owned(), "are both chosen, but they overlap"),
        (ROW_CHOSEN.replace("9,1\n", "9,2\n"), "out: row 3 (line 4) is not from the input"),
        (format!("{ROW_CHOSEN}04,9,9,9,9,1\n"), "out: row 4 (line 5) is not from the input"),
        ("x1,y1,x2,y2\n0,0,2,1\n".to_owned(), "is not from the input"),
    ] {
        sandbox.write("out", &answer);
        sandbox.run(CHECK).fails(1, cause);
    }
}

#[test]
fn a_false_coloring_is_refused() {
    let sandbox = solved("color", ROW);
    let with = |colors: &[&str]| -> String {
        ROW.lines().zip(colors).map(|(row, color)| format!("{row},{color}\n")).collect()
    };
    for (answer, cause) in [
        (
            with(&["color", "0", "1", "1", "0"]),
            "row 2 (line 3) and row 3 (line 4) overlap, but both have color 1",
        ),
        (with(&["color", "0", "1", "0"]), "the input's row 4 (line 5) is missing"),
        (with(&["color", "0", "1", "0", "-1"]), "the color \"-1\" is not a whole number"),
        (ROW.to_owned(), "there is no column \"color\""),
    ] {
        sandbox.write("out", &answer);
        sandbox.run(CHECK).fails(1, cause);
    }
}

#[test]
fn a_false_certificate_is_refused() {
    for (job, field, value, cause) in [
        ("select", "format_version", json!(99), "unknown format_version 99"),
        ("select", "prices", json!([{"price": -1, "site": [0, 0]}]), "negative price"),
        ("select", "prices", json!([]), "claims the bound 7.0, but proves only 12.0"),
        ("select", "prices", Value::Null, "malformed certificate"),
        ("select", "padding", json!(1), "`check` needs the flags that the job had"),
        ("color", "clique", json!([0, 3]), "row 1 (line 2) and row 4 (line 5) are in its clique"),
    ] {
        let sandbox = solved(job, ROW);
        let mut certificate = sandbox.json("c");
        certificate[field] = value;
        sandbox.write("c", &certificate.to_string());
        sandbox.run(CHECK).fails(1, cause);
    }
}
