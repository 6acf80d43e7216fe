//! Random files: none panics, and what we write reads back the same, here and in other readers.

mod common;

use common::*;
use proptest::prelude::*;
use proptest::{collection::vec, sample::select};
use rectsolve_io::{Columns, Document, Format, NewColumn, ReadOptions, Value};
use serde_json::{Value as Json, json};

const FORMATS: [Option<Format>; 5] =
    [None, Some(Format::Table), Some(Format::GeoJson), Some(Format::Coco), Some(Format::Json)];

/// A text, a box and a weight.
type Record = (String, [f64; 4], f64);

fn records() -> impl Strategy<Value = Vec<Record>> {
    let number = || prop_oneof![(-9..9).prop_map(f64::from), -1e4..1e4, Just(1e300), Just(5e-324)];
    let sides = [number(), number(), number(), number()]
        .prop_map(|[a, b, c, d]| [a.min(b), c.min(d), a.max(b), c.max(d)]);
    vec(("[a0é東,;|\t\r\n\"\\\\{\\] ]{0,6}", sides, number()), 1..8)
}

fn table(records: &[Record], delimiter: u8, quote_all: bool) -> Vec<u8> {
    let style = if quote_all { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).quote_style(style).from_writer(Vec::new());
    writer.write_record(["name", "x1", "y1", "x2", "y2", "weight"]).unwrap();
    for (name, sides, weight) in records {
        let numbers = sides.iter().chain([weight]).map(|number| format!("{number:?}"));
        writer.write_record([name.clone()].into_iter().chain(numbers)).unwrap();
    }
    writer.into_inner().unwrap()
}

fn geojson(records: &[Record]) -> Json {
    let feature = |(name, [x1, y1, x2, y2], weight): &Record| {
        let ring = [[x1, y2], [x2, y2], [x2, y1], [x1, y2]];
        let geometry = json!({"type": "Polygon", "coordinates": [ring]});
        json!({"type": "Feature", "geometry": geometry, "properties": {"name": name, "weight": weight}})
    };
    json!({"type": "FeatureCollection", "features": Vec::from_iter(records.iter().map(feature))})
}

fn coco(records: &[Record]) -> Json {
    let record = |(name, [x, y, ..], score): &Record| json!({"image_id": 1, "bbox": [x, y, 0, 0], "name": name, "score": score});
    records.iter().map(record).collect()
}

fn boxes_of(records: &[Record]) -> Boxes {
    records.iter().map(|&(_, sides, weight)| (sides, weight)).collect()
}

/// Good files of each format with a few bytes replaced or cut, which get much further than noise.
fn damaged_files() -> impl Strategy<Value = Vec<u8>> {
    let file = (records(), 0..5).prop_map(|(records, kind)| match kind {
        0 => table(&records, b';', false),
        1 => geojson(&records).to_string().into_bytes(),
        2 => coco(&records).to_string().into_bytes(),
        3 => {
            let features = geojson(&records)["features"].as_array().unwrap().clone();
            features.iter().flat_map(|it| format!("{it}\n").into_bytes()).collect()
        }
        _ => b"id|wkt\n1|MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))\n2|POINT Z (1 2 3)\n".to_vec(),
    });
    let byte = prop_oneof![any::<u8>(), select(b"\"\\,;:.[]{}()\n\r -e0N".to_vec())];
    (file, vec((any::<prop::sample::Index>(), byte, any::<bool>()), 1..4)).prop_map(
        |(mut file, edits)| {
            for (index, byte, cut) in edits {
                let at = index.index(file.len());
                file.splice(at..=at, (!cut).then_some(byte));
            }
            file
        },
    )
}

/// Whatever is read from `bytes` must be valid, and be found again in what is written.
fn survive(bytes: &[u8], format: Option<Format>) {
    let Ok(document) = Document::read(bytes, &options(|it| it.format = format)) else { return };
    let lenient = columns(|it| it.skip_invalid = true);
    let _ = document.points(&lenient);
    let _ = document.boxes(&Columns::default()).map_err(|error| error.to_string());
    let Ok(boxes) = document.boxes(&lenient) else { return };
    assert!(boxes.shapes.iter().all(|rect| rect.validate(0).is_ok()));
    assert!(boxes.weights.iter().all(|weight| weight.is_finite()));
    let (all, mut out) = (Vec::from_iter(0..boxes.len()), Vec::new());
    boxes.write(&mut out, &all, &[NewColumn::new("color", |_| Value::Number(0.0))]).unwrap();
    let found = boxes.read_answer(&out[..], &["color"]).map(|it| it.positions().to_vec());
    let expected = Vec::from_iter(all.into_iter().map(Some));
    assert_eq!(found.map_err(|it| it.to_string()), Ok(expected), "{}", bytes.escape_ascii());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn noise_never_panics(bytes in vec(any::<u8>(), 0..60), text in "[0-9,;\"\n\\[\\]{}:a é]{0,40}") {
        for format in FORMATS {
            survive(&bytes, format);
            survive(text.as_bytes(), format);
            survive(&[&[0x1f, 0x8b][..], &bytes].concat(), format);
        }
    }

    #[test]
    fn damaged_files_never_panic(file in damaged_files()) {
        for format in FORMATS {
            survive(&file, format);
        }
    }

    #[test]
    fn tables_agree_with_the_csv_crate(
        records in records(),
        delimiter in select(b",;\t|".to_vec()),
        quote_all in any::<bool>(),
    ) {
        let file = table(&records, delimiter, quote_all);
        prop_assert_eq!(read(&file), boxes_of(&records));
        let names = Vec::from_iter(records.iter().map(|record| record.0.trim()));
        let document = Document::read(&file[..], &ReadOptions::default())?;
        prop_assert_eq!(document.boxes(&Columns::default())?.texts("name")?, names);

        let rows = |file: &[u8]| -> Vec<_> {
            let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).from_reader(file);
            reader.records().map(Result::unwrap).collect()
        };
        let mut expected = rows(&file);
        expected.iter_mut().zip(0..).for_each(|(row, color)| row.push_field(&format!("{color}")));
        prop_assert_eq!(rows(&colored(&file)), expected);
    }

    #[test]
    fn json_agrees_with_serde_json(records in records(), pretty in any::<bool>()) {
        let written = |value: &Json| if pretty { format!("{value:#}") } else { value.to_string() };
        let (mut features, mut results) = (geojson(&records), coco(&records));
        let files = [written(&features), written(&results)];
        prop_assert_eq!(read(&files[0]), boxes_of(&records));
        let corners = records.iter().map(|&(_, [x, y, ..], score)| ([x, y, x, y], score));
        prop_assert_eq!(read(&files[1]), Vec::from_iter(corners));

        for color in 0..records.len() {
            features["features"][color]["properties"]["color"] = color.into();
            results[color]["color"] = color.into();
        }
        for (file, expected) in files.iter().zip([features, results]) {
            prop_assert_eq!(serde_json::from_slice::<Json>(&colored(file))?, expected);
        }
    }
}

#[test]
fn a_file_of_many_chunks_keeps_its_rows_and_their_order() {
    let record = |at: u32| (format!("two\n\"lines\" {at}"), [0.0, 0.0, 1.0, 1.0], f64::from(at));
    let records = Vec::from_iter((0..140_000).map(record));
    let file = table(&records, b',', false);
    assert!(read(&file) == boxes_of(&records));
    assert!(selected(&file, &Vec::from_iter(0..records.len())) == file);
}
