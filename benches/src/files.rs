//! Reading each format from memory, and writing an answer back.

use crate::{Input, time};
use criterion::Criterion;
use rectsolve_io::{Columns, Document, NewColumn, ReadOptions, Rect, Value};
use xtask::families::Shape::Uniform;

pub(crate) fn run(c: &mut Criterion) {
    let cases = (&[Uniform][..], &[2_000, 200_000][..]);
    let formats =
        [("csv", csv as fn(Input) -> String), ("wkt", wkt), ("geojson", geojson), ("coco", coco)];
    for (format, text_of) in formats {
        time(c, &format!("files/read_{format}"), cases, text_of, |text| {
            read(text).boxes(&Columns::default()).unwrap().len()
        });
    }
    time(c, "files/read_and_write_csv", cases, csv, |text| {
        let document = read(text);
        let boxes = document.boxes(&Columns::default()).unwrap();
        let all: Vec<usize> = (0..boxes.len()).collect();
        let color = NewColumn::new("color", |index| Value::Number((index % 20) as f64));
        boxes.write(std::io::sink(), &all, &[color]).unwrap();
    });
}

fn read(text: &str) -> Document {
    Document::read(text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn records(input: &Input, separator: &str, record: impl Fn(Rect, f64) -> String) -> String {
    let boxes = input.family.rects().iter().zip(&input.weights);
    boxes.map(|(&rect, &weight)| record(rect, weight)).collect::<Vec<_>>().join(separator)
}

fn csv(input: Input) -> String {
    let rows =
        records(&input, "\n", |Rect { x1, y1, x2, y2 }, w| format!("{x1},{y1},{x2},{y2},{w}"));
    format!("x1,y1,x2,y2,weight\n{rows}\n")
}

fn wkt(input: Input) -> String {
    let rows = records(&input, "\n", |Rect { x1, y1, x2, y2 }, w| {
        format!(r#""POLYGON (({x1} {y1}, {x2} {y1}, {x2} {y2}, {x1} {y2}, {x1} {y1}))",{w}"#)
    });
    format!("geometry,weight\n{rows}\n")
}

fn geojson(input: Input) -> String {
    let features = records(&input, ",\n", |Rect { x1, y1, x2, y2 }, w| {
        let ring = format!("[[{x1},{y1}],[{x2},{y1}],[{x2},{y2}],[{x1},{y2}],[{x1},{y1}]]");
        let geometry = format!(r#"{{"type":"Polygon","coordinates":[{ring}]}}"#);
        format!(r#"{{"type":"Feature","properties":{{"weight":{w}}},"geometry":{geometry}}}"#)
    });
    format!(r#"{{"type":"FeatureCollection","features":[{features}]}}"#)
}

fn coco(input: Input) -> String {
    let results = records(&input, ",\n", |Rect { x1, y1, x2, y2 }, w| {
        format!(r#"{{"image_id":1,"bbox":[{x1},{y1},{},{}],"score":{w}}}"#, x2 - x1, y2 - y1)
    });
    format!("[{results}]")
}
