//! GeoJSON, COCO and plain JSON records.

mod common;

use common::*;
use rectsolve_io::{Columns, Format, Point, Warning};

const LINE: &str = r#"{"type":"Feature","properties":{"id":"007","weight":2.50},"geometry":{"type":"LineString","coordinates":[[4,2,100],[1,6,-100]]}}"#;
const SCENE: &str =
    r#"{"bbox":[0,1,-5,2,3,5],"geometry":null,"properties":{"weight":"3"},"type":"Feature"}"#;

fn collection(features: &[&str]) -> String {
    format!("{{\"features\": [\n{}\n], \"type\": \"FeatureCollection\"}}\n", features.join(",\n"))
}

fn feature(members: &str) -> String {
    format!(r#"{{"type":"Feature",{members}}}"#)
}

#[test]
fn every_container_gives_the_same_boxes_and_is_written_back_byte_for_byte() {
    for file in [
        collection(&[LINE, SCENE]).into_bytes(),
        utf16(&format!("\u{feff}{}", collection(&[LINE, SCENE])), u16::to_le_bytes),
        format!("[{LINE}, {SCENE}]").into_bytes(),
        format!("{LINE}\r\n{SCENE}\r\n").into_bytes(),
        format!("\x1e{LINE}\n\x1e{SCENE}\n").into_bytes(),
        format!("{LINE}\n{SCENE}").replace(',', ",\n  ").into_bytes(),
    ] {
        assert_eq!(read(&file), [([1.0, 2.0, 4.0, 6.0], 2.5), ([0.0, 1.0, 2.0, 3.0], 3.0)]);
        assert_eq!(selected(&file, &[0, 1]), file);
        assert_eq!(read(selected(&file, &[1])), [([0.0, 1.0, 2.0, 3.0], 3.0)]);
        let document = document(&file);
        let boxes = document.boxes(&Columns::default()).unwrap();
        assert_eq!(boxes.read_answer(&selected(&file, &[])[..], &[]).unwrap().positions(), []);
    }
    assert_eq!(read(collection(&[])), []);
    assert_eq!(read("[]"), []);
}

#[test]
fn a_new_property_goes_last_in_the_style_of_its_neighbors() {
    for (members, answer) in [
        (
            r#""properties":{ "b": 1.50, "a": [] }"#,
            r#""properties":{ "b": 1.50, "a": [], "color": 0 }"#,
        ),
        (r#""properties":{}"#, r#""properties":{"color":0}"#),
        (r#""properties":null,"id":1"#, r#""properties":{"color":0},"id":1"#),
        (r#""id":1"#, r#""id":1,"properties":{"color":0}"#),
    ] {
        let [file, answer] =
            [members, answer].map(|it| feature(&format!(r#""bbox":[0,0,1,1],{it}"#)));
        assert_eq!(text(colored(&file)), answer);
        let document = document(&file);
        let boxes = document.boxes(&Columns::default()).unwrap();
        assert_eq!(
            boxes.read_answer(answer.as_bytes(), &["color"]).unwrap().positions(),
            [Some(0)]
        );
    }
}

#[test]
fn the_antimeridian_and_missing_geometry_are_warnings() {
    let features = [
        feature(r#""geometry":null"#),
        feature(r#""bbox":[177,-20,-178,-16]"#),
        feature(r#""geometry":{"type":"GeometryCollection","geometries":[]}"#),
    ];
    let file = collection(&features.each_ref().map(String::as_str));
    assert_eq!(read(&file), [([-180.0, -20.0, 180.0, -16.0], 1.0)]);
    let document = document(&file);
    let warnings = document.boxes(&Columns::default()).unwrap().warnings;
    assert!(matches!(
        warnings[..],
        [Warning::NoGeometry { count: 2, .. }, Warning::Antimeridian { count: 1, .. }]
    ));
    assert!(warnings[1].to_string().ends_with("feature 2 (line 3)"));
}

#[test]
fn a_bad_feature_is_named_and_can_be_skipped() {
    let weighing = |weight| feature(&format!(r#""bbox":[0,0,1,1],"properties":{{{weight}}}"#));
    for (bad, complaint) in [
        (feature(r#""bbox":[0,5,1,1]"#), "field 'bbox': '[0,5,1,1]' is an inverted box"),
        (feature(r#""bbox":[5e5,0,4e5,1]"#), "is an inverted box"),
        (feature(r#""bbox":[0,0,1]"#), "is not an array of four or six numbers"),
        (feature(r#""geometry":{"type":"Point","coordinates":[1]}"#), "is not a position"),
        (feature(r#""geometry":{"type":"Point","coordinates":[1,1e999]}"#), "not a finite number"),
        (feature(r#""geometry":{"type":"Circle","coordinates":[1,1]}"#), "not a GeoJSON geometry"),
        (weighing(r#""weight":NaN"#), "field 'weight': 'NaN' is not a finite number"),
        (weighing(r#""weight":-Infinity"#), "'-Infinity' is not a finite number"),
        (weighing(r#""weight":"1,234""#), "'1,234' is not a number"),
        (weighing(""), "field 'weight': the value is missing"),
        (r#"{"type":"Topology"}"#.to_owned(), "'Topology' is not 'Feature'"),
        ("17".to_owned(), "'17' is not an object"),
        (LINE[..50].to_owned(), "invalid JSON"),
    ] {
        let file = format!("{LINE}\n\n{bad}\n{SCENE}\n");
        let error = refusal(&file);
        assert!(error.starts_with("feature 2 (line 3)") && error.contains(complaint), "{error}");
        let kept = read_with(&file, &options(|_| ()), &columns(|it| it.skip_invalid = true));
        assert_eq!(kept.unwrap().len(), 2);
    }
}

#[test]
fn a_malformed_document_is_refused_whole() {
    let cut_short = collection(&[LINE, SCENE]).replace("\n]", "");
    assert!(refusal(format!("// exported today\n{LINE}")).ends_with("at line 1 column 1"));
    assert!(refusal(cut_short).starts_with("invalid JSON"));
    assert!(refusal(format!("[\n{LINE}\n{SCENE}\n]")).contains("line 3"));
    assert_eq!(refusal("[".repeat(100_000)), "line 1: past the limit of 128 levels of nesting");
}

#[test]
fn coco_boxes_are_parted_by_image() {
    let records = r#"[{"image_id":7,"bbox":[1,2,3,4],"score":0.5},
        {"image_id":3,"bbox":[1,2,3,4],"score":1}, {"image_id":7.0,"bbox":[0,0,0,0],"score":1}]"#;
    let annotations = format!(r#"{{"images":[{{"id":7}}],"annotations":{records},"info":{{}}}}"#);
    for file in [records, &annotations] {
        assert_eq!(read(file)[0], ([1.0, 2.0, 4.0, 6.0], 0.5));
        let document = document(file);
        let boxes = document.boxes(&Columns::default()).unwrap();
        assert_eq!((document.format(), boxes.parts), (Format::Coco, Some(vec![0, 1, 0])));
        assert!(text(colored(file)).contains(r#""score":0.5,"color":0}"#));
        assert!(
            refusal(file.replace(r#""image_id":3,"#, ""))
                .contains("'image_id': the value is missing")
        );
        assert!(refusal(file.replace("3,4]", "-3,4]")).contains("inverted"));
    }
    let emptied = r#"{"images":[{"id":7}],"annotations":[],"info":{}}"#;
    assert_eq!(text(selected(&annotations, &[])), emptied);
}

#[test]
fn plain_records_use_the_names_of_tables_and_a_bare_bbox_is_not_guessed() {
    assert_eq!(read(r#"[{"xmin":1,"ymin":2,"xmax":4,"ymax":6}]"#), [([1.0, 2.0, 4.0, 6.0], 1.0)]);
    let bare = r#"[{"bbox":[1,2,3,4]}]"#;
    assert!(refusal(bare).contains("the columns are 'bbox'"));
    let coco = options(|it| it.format = Some(Format::Coco));
    assert_eq!(read_with(bare, &coco, &Columns::default()).unwrap()[0].0, [1.0, 2.0, 4.0, 6.0]);
}

#[test]
fn only_points_are_points() {
    let town = feature(
        r#""geometry":{"type":"Point","coordinates":[8,47]},"properties":{"n\u0061me":"Z\u00fcrich"}"#,
    );
    let towns = document(&town);
    let points = towns.points(&Columns::default()).unwrap();
    assert_eq!(points.shapes, [Point { x: 8.0, y: 47.0 }]);
    assert_eq!(points.texts("name").unwrap(), ["Zürich"]);
    let error = document(LINE).points(&Columns::default()).unwrap_err();
    assert!(error.to_string().ends_with("is not a point"));
}

#[test]
fn an_answer_may_be_respelled_but_not_edited() {
    let document = document(collection(&[LINE, SCENE]));
    let boxes = document.boxes(&Columns::default()).unwrap();
    let positions =
        |answer: &str| boxes.read_answer(answer.as_bytes(), &[]).unwrap().positions().to_vec();
    let respelled =
        LINE.replace(r#""id":"007","weight":2.50"#, r#""weight": 25e-1, "id": "\u003007""#);
    assert_eq!(positions(&format!("{SCENE}\n{respelled}\n{SCENE}")), [Some(1), Some(0), None]);
    for edited in
        [LINE.replace("2.50", "2.51"), LINE.replace("[4,", "[3,"), LINE.replace("007", "7")]
    {
        assert_eq!(positions(&edited), [None]);
    }
}

#[test]
fn a_bare_geometry_is_a_feature_with_no_properties() {
    let (point, nested) = (
        r#"{"type":"Point","coordinates":[1,2]}"#,
        r#"{"geometries":[{"coordinates":[[0,1],[3,4]],"type":"LineString"}],"type":"GeometryCollection"}"#,
    );
    for file in [format!("{point}\n{nested}\n"), format!("[{point},{nested}]")] {
        assert_eq!(read(&file), [([1.0, 2.0, 1.0, 2.0], 1.0), ([0.0, 1.0, 3.0, 4.0], 1.0)]);
        assert_eq!(text(selected(&file, &[0, 1])), file);
        let (document, answer) = (document(&file), text(colored(&file)));
        assert!(
            answer.contains(&feature(&format!(r#""geometry":{point},"properties":{{"color":0}}"#)))
        );
        let boxes = document.boxes(&Columns::default()).unwrap();
        let answer = boxes.read_answer(answer.as_bytes(), &["color"]).unwrap();
        assert_eq!(answer.positions(), [Some(0), Some(1)]);
    }
}

#[test]
fn a_foreign_member_is_not_taken_for_the_records() {
    for file in [
        feature(r#""bbox":[1,2,4,6],"features":[{}],"annotations":[]"#),
        format!(r#"{{"annotations":[],"type":"FeatureCollection","features":[{LINE}]}}"#),
        r#"{"features":[],"images":[],"annotations":[{"image_id":1,"bbox":[1,2,3,4]}]}"#.to_owned(),
        r#"{"x":1,"y":2,"w":3,"h":4,"features":[0.5,0.25]}"#.to_owned(),
        r#"{"image_id":1,"bbox":[1,2,3,4],"features":[]}"#.to_owned(),
    ] {
        assert_eq!(
            Vec::from_iter(read(&file).iter().map(|it| it.0)),
            [[1.0, 2.0, 4.0, 6.0]],
            "{file}"
        );
    }
    assert!(refusal(format!(r#"{{"features":[{LINE}],"features":[{SCENE}]}}"#)).contains("twice"));
}

#[test]
fn nested_objects_give_columns() {
    let file = r#"[{"score":0.5,"box":{"x1":1,"y1":2,"x2":4,"y2":6}}]"#;
    assert_eq!(read(file), [([1.0, 2.0, 4.0, 6.0], 0.5)]);
    assert!(text(colored(file)).ends_with(r#""y2":6},"color":0}]"#));
    let deep = r#"{"Geometry":{"Bounds":{"L":1,"T":2,"R":4,"B":6}}}"#;
    let names = ["L", "T", "R", "B"].map(|side| format!("Geometry.Bounds.{side}")).join(",");
    assert_eq!(
        read_with(deep, &expecting(&names), &corners(&names)).unwrap()[0].0,
        [1.0, 2.0, 4.0, 6.0]
    );
    let both = r#"{"x":1,"y":2,"w":3,"h":4,"box":{"x1":0,"y1":0,"x2":9,"y2":9}}"#;
    assert_eq!(read(both)[0].0, [1.0, 2.0, 4.0, 6.0]);
}

#[test]
fn coco_sizes_are_added_in_decimal_and_masks_alone_are_named() {
    assert_eq!(read(r#"[{"image_id":1,"bbox":[0.1,0.7,0.2,0.1]}]"#)[0].0, [0.1, 0.7, 0.3, 0.8]);
    let masks = r#"[{"image_id":1,"segmentation":{"size":[9,9],"counts":"ab"},"score":1}]"#;
    for file in [masks, &format!(r#"{{"annotations":{masks}}}"#)] {
        assert!(refusal(file).contains("lack 'bbox'"));
    }
}

#[test]
fn a_feature_gives_its_whole_geometry() {
    use geo_types::{Geometry, GeometryCollection, MultiPolygon, line_string, point, polygon};
    let whole = |geometry: &str| {
        let document = document(feature(&format!(r#""geometry":{geometry}"#)));
        let mut record = rectsolve_columns::Table::record(&document);
        assert!(record.load(0).is_ok());
        record.own_geometry().ok()
    };
    let rings = "[[[[0,0],[9,0],[9,9],[0,0]],[[5,1],[8,1],[8,4],[5,1]]]]";
    let holed = polygon!(
        exterior: [(x: 0.0, y: 0.0), (x: 9.0, y: 0.0), (x: 9.0, y: 9.0)],
        interiors: [[(x: 5.0, y: 1.0), (x: 8.0, y: 1.0), (x: 8.0, y: 4.0)]],
    );
    let parts = format!(
        r#"{{"type":"Point","coordinates":[1,2,3]}},{{"type":"Point","coordinates":[]}},
        {{"type":"LineString","coordinates":[[0,1],[2,3]]}},{{"type":"MultiPolygon","coordinates":{rings}}}"#
    );
    let expected = GeometryCollection(vec![
        point!(x: 1.0, y: 2.0).into(),
        line_string![(x: 0.0, y: 1.0), (x: 2.0, y: 3.0)].into(),
        MultiPolygon(vec![holed]).into(),
    ]);
    assert_eq!(
        whole(&format!(r#"{{"type":"GeometryCollection","geometries":[{parts}]}}"#)),
        Some(Some(Geometry::GeometryCollection(expected)))
    );
    assert_eq!(whole("null"), Some(None));
    assert_eq!(whole(r#"{"type":"Polygon","coordinates":[[0,0],[1,1]]}"#), None);
}

#[test]
fn the_deepest_geometry_is_read_and_found_in_another_order() {
    let points = format!("{}{}[4,6]{}", "[".repeat(20), "[1,2],".repeat(5000), "]".repeat(20));
    let nested = |open: &str, close: &str| {
        let inner = format!(r#"{{"type":"MultiPoint","coordinates":{points}}}"#);
        feature(&format!(r#""geometry":{}{inner}{}"#, open.repeat(50), close.repeat(50)))
    };
    let document = document(nested(r#"{"type":"GeometryCollection","geometries":["#, "]}"));
    let boxes = document.boxes(&Columns::default()).unwrap();
    assert_eq!(boxes.shapes, [rectsolve_io::Rect::new(1.0, 2.0, 4.0, 6.0)]);
    let answer = nested(r#"{"geometries":["#, r#"],"type":"GeometryCollection"}"#);
    assert_eq!(boxes.read_answer(answer.as_bytes(), &[]).unwrap().positions(), [Some(0)]);
}
