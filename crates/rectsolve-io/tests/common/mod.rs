//! Shorthands that the test files share.
#![allow(dead_code, reason = "each test file uses some")]

use proptest::test_runner::{Config, RngSeed};
use rectsolve_io::{
    Columns, Document, Geometry, NewColumn, ReadError, ReadOptions, Rect, Value, WriteAs,
};

pub(crate) type Boxes = Vec<([f64; 4], f64)>;

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

pub(crate) fn document(file: impl AsRef<[u8]>) -> Document {
    Document::read(file.as_ref(), &ReadOptions::default()).unwrap()
}

pub(crate) fn columns(set: impl FnOnce(&mut Columns)) -> Columns {
    let mut columns = Columns::default();
    set(&mut columns);
    columns
}

pub(crate) fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

/// Options for a caller that wants the columns with these `names`.
pub(crate) fn expecting(names: &str) -> ReadOptions {
    options(|it| it.expected_names = names.split_terminator(',').map(String::from).collect())
}

pub(crate) fn corners(names: &str) -> Columns {
    let names = expecting(names).expected_names.try_into().unwrap();
    columns(|it| it.geometry = Geometry::Corners(names))
}

pub(crate) fn read_with(
    file: impl AsRef<[u8]>,
    options: &ReadOptions,
    columns: &Columns,
) -> Result<Boxes, ReadError> {
    let document = Document::read(file.as_ref(), options)?;
    let boxes = document.boxes(columns)?;
    let sides = |rect: &Rect| [rect.x1, rect.y1, rect.x2, rect.y2];
    Ok(boxes.shapes.iter().map(sides).zip(boxes.weights).collect())
}

#[track_caller]
pub(crate) fn read(file: impl AsRef<[u8]>) -> Boxes {
    let (file, options, columns) = (file.as_ref(), ReadOptions::default(), Columns::default());
    match read_with(file, &options, &columns) {
        Ok(boxes) => boxes,
        Err(error) => panic!("{error}\nin {:?}", String::from_utf8_lossy(file)),
    }
}

#[track_caller]
pub(crate) fn refusal(file: impl AsRef<[u8]>) -> String {
    read_with(file, &ReadOptions::default(), &Columns::default()).unwrap_err().to_string()
}

/// The file with the boxes at `positions` alone.
pub(crate) fn selected(file: impl AsRef<[u8]>, positions: &[usize]) -> Vec<u8> {
    let mut out = Vec::new();
    document(file).boxes(&Columns::default()).unwrap().write(&mut out, positions, &[]).unwrap();
    out
}

pub(crate) fn position_as_color() -> NewColumn<'static> {
    NewColumn::new("color", |position| Value::Number(position as f64))
}

/// Every box, in another `kind` of file.
pub(crate) fn written_as(
    kind: WriteAs,
    document: &Document,
    columns: &Columns,
    added: &[NewColumn<'_>],
) -> Vec<u8> {
    let boxes = rectsolve_columns::Items::<Rect>::read(document, columns).unwrap();
    let (all, mut out) = (Vec::from_iter(0..boxes.index.len()), Vec::new());
    document.write_as(kind, &boxes.index, &mut out, &all, added).unwrap();
    out
}

/// The file with each box's position as its `color`.
pub(crate) fn colored(file: impl AsRef<[u8]>) -> Vec<u8> {
    let document = document(file);
    let boxes = document.boxes(&Columns::default()).unwrap();
    let mut out = Vec::new();
    boxes.write(&mut out, &Vec::from_iter(0..boxes.len()), &[position_as_color()]).unwrap();
    out
}

pub(crate) fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
