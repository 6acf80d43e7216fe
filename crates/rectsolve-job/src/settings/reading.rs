//! Settings that say how a file is written, where its content does not say enough.

use super::given::{Expected, Given};
use super::setting::{Entry, Form, Setting, Topic, put};
use rectsolve_columns::{Decimal, Format};
use rectsolve_io::{Header, Quote, ReadOptions};

const FORMATS: [&str; 5] = ["csv", "geojson", "coco", "json", "xlsx"];
const QUOTES: [&str; 2] = ["double", "none"];
const MARKS: [&str; 2] = ["point", "comma"];

const fn reading(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Reading, help).for_files()
}

pub(super) const ENTRIES: &[Entry<ReadOptions>] = &[
    (
        reading("format", Form::Word("FORMAT", &FORMATS), "The kind of file").with_synonyms(&[
            ("tsv", "csv"),
            ("table", "csv"),
            ("ndjson", "geojson"),
            ("geojsonl", "geojson"),
            ("geojsonseq", "geojson"),
        ]),
        |it, given| {
            let formats =
                [Format::Table, Format::GeoJson, Format::Coco, Format::Json, Format::Workbook];
            put(&mut it.format, given.word(&FORMATS, formats).map(Some))
        },
    ),
    (
        reading("sheet", Form::Value("NAME"), "A workbook's sheet [default: the first]"),
        |it, given| put(&mut it.sheet, Ok(Some(given.to_string()))),
    ),
    (
        reading("delimiter", Form::Value("CHAR"), "The character between cells, or `tab`"),
        |it, given| put(&mut it.delimiter, delimiter(given).map(Some)),
    ),
    (
        reading(
            "quote",
            Form::Word("KIND", &QUOTES),
            "Whether double quotes enclose cells, or are ordinary text",
        )
        .with_synonyms(&[("\"", "double")]),
        |it, given| put(&mut it.quote, given.word(&QUOTES, [Quote::Double, Quote::None])),
    ),
    (
        reading("decimal", Form::Word("MARK", &MARKS), "The decimal mark")
            .with_synonyms(&[(".", "point"), (",", "comma")]),
        |it, given| {
            put(&mut it.decimal, given.word(&MARKS, [Decimal::Point, Decimal::Comma]).map(Some))
        },
    ),
    (
        reading("header", Form::Value("LINE"), "The line of the column names, or `none`"),
        |it, given| put(&mut it.header, header(given)),
    ),
    (
        reading(
            "encoding",
            Form::Value("NAME"),
            "The text encoding, such as shift_jis or windows-1251",
        ),
        |it, given| put(&mut it.encoding, Ok(Some(given.to_string()))),
    ),
];

fn delimiter(given: &Given) -> Result<u8, Expected> {
    match given.to_string().as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[byte] if !matches!(byte, b'"' | b'\n' | b'\r') => Ok(byte),
        _ => Err("expected `tab` or one ASCII character other than a quote".into()),
    }
}

fn header(given: &Given) -> Result<Header, Expected> {
    match &*given.to_string() {
        "none" => Ok(Header::Absent),
        line => line
            .parse()
            .map(Header::Line)
            .or(Err("expected a line number from 1, or `none`".into())),
    }
}
