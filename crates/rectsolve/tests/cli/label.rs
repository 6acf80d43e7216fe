//! `label`, from points to rows and maps.

use crate::sandbox::Sandbox;
use serde_json::{Value, json};

/// Two towns that share a spot, a neighbor, and two rows that want no label.
const TOWNS: &str = "\
id,name,x,y,weight,pin,sheet
01,Alder,100,100,5,,a
02,Birch,100,100,3,yes,b
03,Cedar,125,100,4,,a
04,,400,100,9,,a
05,Elm,500,100,0,,a
";

fn towns() -> Sandbox {
    Sandbox::with(&[("towns.csv", TOWNS)])
}

/// The cells of one column of a table without quotes.
pub(crate) fn column(table: &str, name: &str) -> Vec<String> {
    let mut rows = table.lines().map(|row| Vec::from_iter(row.split(',')));
    let at = rows.next().unwrap().iter().position(|cell| *cell == name).unwrap();
    rows.map(|row| row[at].to_owned()).collect()
}

fn label(sandbox: &Sandbox, flags: &str) -> String {
    sandbox.run(&format!("label towns.csv --text name {flags}")).succeeds().stdout
}

fn number(table: &str, name: &str) -> f64 {
    column(table, name)[0].parse().unwrap()
}

#[test]
fn placed_rows_keep_their_cells_and_gain_a_position_and_a_box() {
    let sandbox = towns();
    let rows = label(&sandbox, "--report report.json");
    assert!(rows.starts_with(
        "id,name,x,y,weight,pin,sheet,position,x1,y1,x2,y2\n01,Alder,100,100,5,,a,upper-left,"
    ));
    assert_eq!(column(&rows, "position"), ["upper-left", "upper-right"]);
    assert_eq!((number(&rows, "x2"), number(&rows, "y2")), (97.0, 100.0));
    let report = sandbox.json("report.json");
    let figures = ["chosen", "weight", "upper_bound", "optimal"].map(|name| report[name].clone());
    assert_eq!(figures, [json!(2), json!(9.0), json!(9.0), json!(true)]);
}

#[test]
fn all_gives_the_reason_for_each_dropped_point() {
    let sandbox = towns();
    sandbox.write("lake.csv", "x1,y1,x2,y2\n110,50,200,150\n");
    let rows = label(&sandbox, "--all --obstacles lake.csv");
    assert_eq!(column(&rows, "selected"), ["1", "0", "0", "0", "0"]);
    assert_eq!(
        column(&rows, "blocked_by"),
        ["", "1", "obstacle", "no text", "weight not positive"]
    );
    assert_eq!(column(&rows, "x1")[1], "");
}

#[test]
fn constraints_change_who_is_labeled() {
    let sandbox = towns();
    let ids = |flags| column(&label(&sandbox, flags), "id").join(" ");
    assert_eq!(ids("--require pin"), "02 03");
    assert_eq!(ids("--by sheet"), "01 02 03");
    assert_eq!(ids("--padding 15"), "01");
}

#[test]
fn only_eight_positions_fit_a_label_in_a_slot() {
    let sandbox = Sandbox::with(&[
        ("towns.csv", "name,x,y\nAlder,0,0\n"),
        ("walls.csv", "x1,y1,x2,y2\n-99,-20,99,-10\n-99,10,99,20\n"),
    ]);
    let positions = |count| {
        column(&label(&sandbox, &format!("--obstacles walls.csv --positions {count}")), "position")
    };
    assert!(positions(4).is_empty());
    assert_eq!(positions(8), ["right"]);
}

#[test]
fn an_error_names_the_required_points_that_do_not_fit() {
    let sandbox = Sandbox::with(&[("towns.csv", &TOWNS.replace("5,,a", "5,1,a"))]);
    let outcome = sandbox.run("label towns.csv --text name --require pin");
    assert!(outcome.stderr.contains("\"Alder\" in row 1"), "{}", outcome.stderr);
    outcome.fails(1, "\"Birch\" in row 2");
}

#[test]
fn an_earlier_position_stays_when_its_reason_is_gone() {
    let sandbox = towns();
    for flags in ["", "--all"] {
        sandbox.write("towns.csv", TOWNS);
        sandbox.write("earlier.csv", &label(&sandbox, flags));
        sandbox.write("towns.csv", "id,name,x,y,weight\n01,Alder,100,100,6\n");
        assert_eq!(column(&label(&sandbox, ""), "position"), ["upper-right"]);
        assert_eq!(column(&label(&sandbox, "--prefer earlier.csv"), "position"), ["upper-left"]);
    }
    sandbox
        .run("label towns.csv --text name --prefer towns.csv")
        .fails(1, "no column \"position\"");
}

#[test]
fn geojson_is_projected_with_the_poles_clamped() {
    let feature = |name: &str, latitude: f64| {
        let geometry = json!({"type": "Point", "coordinates": [0.0, latitude]});
        json!({"type": "Feature", "properties": {"name": name}, "geometry": geometry})
    };
    let input = json!({"type": "FeatureCollection", "features": [feature("Null <Island>", 0.0), feature("Pole", -90.0)]});
    let sandbox = Sandbox::with(&[("towns.csv", &input.to_string())]);
    let answer: Value = serde_json::from_str(&label(&sandbox, "--zoom 3 --svg map.svg")).unwrap();
    let corner = |at: usize| {
        ["x1", "y2"].map(|name| answer["features"][at]["properties"][name].as_f64().unwrap())
    };
    assert_eq!([corner(0), corner(1)], [[1027.0, 1024.0], [1027.0, 2048.0]]);
    assert_eq!(answer["features"][1]["geometry"], input["features"][1]["geometry"]);
    let map = sandbox.read("map.svg");
    assert!(map.contains(">Null &lt;Island&gt;</text>") && map.contains(">60°S</text>"));
    assert!(map.contains("2 of 2 points labeled"));
}

#[test]
fn upper_is_north_for_degrees_and_follows_the_flip() {
    let sandbox = Sandbox::with(&[("towns.csv", "name,lon,lat\nAlder,8.5,47\n")]);
    let outcome = sandbox.run("label towns.csv --text name").succeeds();
    assert!(outcome.stderr.contains("pass --zoom"));
    assert_eq!(number(&outcome.stdout, "y1"), 47.0);
    sandbox.write("towns.csv", "name,x,y\nAlder,8.5,47\n");
    assert_eq!(number(&label(&sandbox, ""), "y2"), 47.0);
    assert_eq!(number(&label(&sandbox, "--flip-y"), "y1"), 47.0);
}

#[test]
fn missing_and_garbled_texts_get_a_warning() {
    let sandbox = towns();
    let warnings = || sandbox.run("label towns.csv --text name --quiet").succeeds().stderr;
    assert!(warnings().contains("there is no text for 1 point, first in row 4 (line 5)"));
    let mixed = b"name,x,y\nZ\xc3\xbcrich,0,0\nGen\xe8ve,0,0\n";
    std::fs::write(sandbox.path("towns.csv"), mixed).unwrap();
    let run = sandbox.run("label towns.csv --text name -o labels.csv").succeeds();
    assert!(run.stderr.contains("line 3 is not") && run.stderr.contains("--encoding"));
    sandbox.write("towns.csv", "name,x,y\nZürich,0,0\n");
    assert_eq!(warnings(), "");
}

#[test]
fn boxes_follow_the_font_and_its_size() {
    let sandbox = Sandbox::with(&[("towns.csv", "name,x,y\nlililili,0,0\n")]);
    std::fs::write(sandbox.path("mono.ttf"), dejavu::sans_mono::regular()).unwrap();
    let width = |flags| {
        let rows = label(&sandbox, flags);
        number(&rows, "x2") - number(&rows, "x1")
    };
    assert!(width("--font-size 24") > 1.9 * width(""));
    assert!(width("--font mono.ttf --svg map.svg") > 2.0 * width(""));
    assert!(sandbox.read("map.svg").contains("@font-face"));
    sandbox.write("towns.csv", "name,x,y\n東京,0,0\n");
    assert!(
        sandbox.run("label towns.csv --text name").succeeds().stderr.contains("the font lacks")
    );
    assert!(width("") >= 24.0);
}

#[test]
fn the_greedy_map_can_stand_beside_the_answer() {
    let sandbox = towns();
    label(&sandbox, "--svg map.svg --beside-greedy");
    let map = sandbox.read("map.svg");
    assert!(
        map.contains("heaviest first: 1 label, weight 5<")
            && map.contains("rectsolve: 2 labels, weight 9<")
    );
}

#[test]
fn bad_input_and_bad_usage_name_their_cause() {
    let sandbox = towns();
    let run = |flags: &str| sandbox.run(&format!("label towns.csv {flags}"));
    run("--text title").fails(1, "title");
    run("--text name --font towns.csv").fails(1, "not a TrueType or OpenType font");
    run("--text name --zoom 3").fails(1, "latitude 100 is not between");
    run("--text name --zoom 31").fails(2, "between 0 and 30");
    run("--text name --font-size 0").fails(2, "--font-size");
    run("--text name --positions 5").fails(2, "--positions");
    run("--text name --algorithm paper").fails(2, "groups");
    sandbox.write("towns.csv", "name,x,y,position\nAlder,0,0,goalkeeper\n");
    run("--text name").fails(1, "--column-prefix");
    assert_eq!(
        column(&label(&sandbox, "--column-prefix label_"), "label_position"),
        ["upper-right"]
    );
}

#[test]
fn no_points_give_no_labels_and_an_empty_map() {
    let sandbox = Sandbox::with(&[("towns.csv", "name,lon,lat\n")]);
    assert_eq!(label(&sandbox, "--zoom 2 --svg map.svg"), "name,lon,lat,position,x1,y1,x2,y2\n");
    assert!(sandbox.read("map.svg").contains("0 of 0 points labeled"));
}

#[test]
fn a_reach_or_distance_of_0_places_labels_as_its_absence_does() {
    let sandbox = towns();
    let plain = label(&sandbox, "");
    for flags in ["--leaders 0", "--repeat-distance 0"] {
        let with_flag = label(&sandbox, flags);
        for name in ["id", "position", "x1", "y1"] {
            assert_eq!(column(&with_flag, name), column(&plain, name), "{flags}");
        }
    }
}

/// Labels `in.csv`, and has `check` confirm the answer with the same flags.
fn checked(table: &str, flags: &str) -> String {
    let sandbox = Sandbox::with(&[("in.csv", table)]);
    let answer = sandbox.run(&format!("label in.csv --text name {flags}")).succeeds().stdout;
    sandbox.write("out.csv", &answer);
    sandbox.run(&format!("check in.csv out.csv --text name {flags}")).succeeds();
    answer
}

fn numbers(table: &str, name: &str) -> Vec<f64> {
    column(table, name).iter().map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn listed_positions_are_tried_in_their_order() {
    let table = "name,x,y\nAlder,100,100\n";
    assert_eq!(column(&checked(table, "--positions left,center"), "position"), ["left"]);
    let centered = checked(table, "--positions center,left");
    let middle = (numbers(&centered, "x1")[0] + numbers(&centered, "x2")[0]) / 2.0;
    assert!((middle - 100.0).abs() < 1e-6, "{centered}");
}

#[test]
fn a_stack_is_flush_and_in_the_order_of_its_points() {
    let stack = checked("name,x,y\nA,100,52\nBirch,90,50\nCedar,100,51\n", "--stack right");
    let (lefts, tops) = (numbers(&stack, "x1"), numbers(&stack, "y1"));
    assert!(lefts.len() == 3 && lefts.iter().all(|&left| left == lefts[0] && left > 100.0));
    assert!(tops[1] < tops[2] && tops[2] < tops[0], "{stack}");
}
