//! Random tables in random dialects: each gives its own boxes, or an error that names an option.

mod common;

use common::*;
use proptest::prelude::*;
use proptest::{collection::vec, option, sample::select};
use rectsolve_io::{Cause, Document, Quote, ReadError};

const NAMES: [&str; 9] = ["elm", "Ulm", "é", "#7", "NA", "x", "\"", "\"open", "6\""];
const TITLES: [&[&str]; 6] = [
    &["Survey"],
    &["Plot", "7"],
    &["# scale", "25000"],
    &["Drawn", "2031-05-01"],
    &[""],
    &["By", "A B"],
];

#[derive(Clone, Debug)]
struct Record {
    name: &'static str,
    sides: [f64; 4],
    /// Empty in a sparse row.
    extras: Vec<Option<u16>>,
    note: &'static str,
}

#[derive(Clone, Copy, Debug)]
enum Top {
    Usual,
    Unusual,
    None,
}

#[derive(Clone, Debug)]
struct Style {
    delimiter: &'static str,
    line_end: &'static str,
    decimal_comma: bool,
    /// Otherwise a quote in a name is a stray one.
    quotes_properly: bool,
    title: Vec<&'static [&'static str]>,
    pads_title: bool,
    top: Top,
    years: bool,
}

fn records() -> impl Strategy<Value = Vec<Record>> {
    let sides = [-40..40, -40..40, 0..40, 0..40]
        .prop_map(|[x, y, w, h]| [x, y, x + w, y + h].map(|it| f64::from(it) / 4.0));
    (0..8usize).prop_flat_map(move |extras| {
        let extras =
            prop_oneof![vec(option::weighted(0.9, 0..3000u16), extras), Just(vec![None; extras])];
        let record = (select(&NAMES[..]), sides.clone(), extras, select(&NAMES[..]));
        vec(
            record.prop_map(|(name, sides, extras, note)| Record { name, sides, extras, note }),
            1..7,
        )
    })
}

fn styles() -> impl Strategy<Value = Style> {
    let marks =
        (select(&[",", ";", "\t", "|", " ", "  ", ", "][..]), select(&["\n", "\r\n", "\r"][..]));
    let top = (vec(select(&TITLES[..]), 0..3), select(&[Top::Usual, Top::Unusual, Top::None][..]));
    (marks, top, any::<[bool; 4]>()).prop_map(|((delimiter, line_end), (title, top), flags)| {
        let [comma, quotes_properly, pads_title, years] = flags;
        let decimal_comma = comma && !delimiter.contains(',');
        Style { delimiter, line_end, decimal_comma, quotes_properly, title, pads_title, top, years }
    })
}

fn table(records: &[Record], style: &Style) -> String {
    let (extras, is_spaced) = (records[0].extras.len(), style.delimiter.starts_with(' '));
    let owned = |cells: &[&str]| Vec::from_iter(cells.iter().map(|it| it.to_string()));
    let mut rows = Vec::from_iter(style.title.iter().map(|cells| owned(cells)));
    if style.pads_title {
        rows.iter_mut().for_each(|row| row.resize(6 + extras, String::new()));
    }
    let extra_name = |at| if style.years { format!("{}", 2001 + at) } else { format!("n{at}") };
    let header = |names| [owned(names), (0..extras).map(extra_name).collect(), owned(&["note"])];
    match style.top {
        Top::Usual => rows.push(header(&["name", "x1", "y1", "x2", "y2"]).concat()),
        Top::Unusual => rows.push(header(&["name", "t0", "f0", "t1", "f1"]).concat()),
        Top::None => {}
    }
    let text = |text: &str| match style.quotes_properly {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text.to_owned(),
    };
    let number =
        |it: &f64| it.to_string().replace('.', if style.decimal_comma { "," } else { "." });
    let missing = if is_spaced { "NA" } else { "" };
    for record in records {
        let mut row = vec![text(record.name)];
        row.extend(record.sides.iter().map(number));
        row.extend(
            record.extras.iter().map(|it| it.map_or(missing.to_owned(), |it| it.to_string())),
        );
        row.push(text(record.note));
        rows.push(row);
    }
    rows.iter().map(|row| row.join(style.delimiter) + style.line_end).collect()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_table_is_misread(records in records(), style in styles()) {
        let file = table(&records, &style);
        let expected = Vec::from_iter(records.iter().map(|record| (record.sides, 1.0)));
        let (mut options, columns) = (expecting("2,3,4,5"), corners("2,3,4,5"));
        let has_strays = !style.quotes_properly && file.contains('"');
        match read_with(&file, &options, &columns) {
            Ok(boxes) => prop_assert_eq!(boxes, expected.clone(), "{}", file),
            Err(ReadError::AmbiguousQuote { .. }) if has_strays => {}
            Err(ReadError::Record(bad)) if has_strays && bad.cause == Cause::OpenQuote => {}
            Err(error) => prop_assert!(false, "{error}\n{file}"),
        }

        // With the option that those errors name, the answer is right too, and is found again.
        options.quote = if has_strays { Quote::None } else { Quote::Detect };
        prop_assert_eq!(read_with(&file, &options, &columns)?, expected, "{}", file);
        let document = Document::read(file.as_bytes(), &options)?;
        let (boxes, mut out) = (document.boxes(&columns)?, Vec::new());
        let chosen = Vec::from_iter((0..boxes.len()).step_by(2));
        boxes.write(&mut out, &chosen, &[position_as_color()])?;
        let answer = boxes.read_answer(&out[..], &["color"])?;
        prop_assert_eq!(answer.positions(), Vec::from_iter(chosen.iter().copied().map(Some)));
        let colors = Vec::from_iter(chosen.iter().map(usize::to_string));
        prop_assert_eq!(answer.added("color").unwrap(), colors);
    }
}
