//! Encodings, and files of kinds that cannot be read.

mod common;

use common::*;
use rectsolve_io::{Columns, Document, WriteAs};

fn in_encoding(file: &[u8], name: &str) -> Document {
    Document::read(file, &options(|it| it.encoding = Some(name.into()))).unwrap()
}

#[test]
fn characters_with_two_codes_come_back_as_the_bytes_that_they_were() {
    for (encoding, name, meaning) in [
        // NEC's and IBM's codes for one character, a private one, and a last byte that is a bar.
        ("shift_jis", &b"\xed\x40\xfa\x5c\xf0\x40\x83\x7c"[..], "纊纊\u{e000}ポ"),
        // A character of JIS X 0212, which no encoder writes.
        ("euc-jp", b"\x8f\xb0\xa1\xa4\xa2", "丂あ"),
        // The second code of a numeral, and a code from Hong Kong that is two characters.
        ("big5", b"\xa2\xcc\xa4\x51\x88\x62", "十十\u{ca}\u{304}"),
    ] {
        let fill = |pattern: &str| Vec::from_iter(pattern.split('%').map(str::as_bytes)).join(name);
        for (file, answer) in [
            ("%\nx|y|w|h|name\n0|0|1|1|%\n0|0|1|1|%||\n", "%\nx|y|w|h|name|color\n0|0|1|1|%|1\n"),
            (
                r#"{"%":1,"features":[{"bbox":[0,0,1,1]},{"properties":{"name":"%"},"bbox":[0,0,1,1]}]}"#,
                r#"{"%":1,"features":[{"properties":{"name":"%","color":1},"bbox":[0,0,1,1]}]}"#,
            ),
        ] {
            let document = in_encoding(&fill(file), encoding);
            let boxes = document.boxes(&Columns::default()).unwrap();
            assert_eq!(boxes.texts("name").unwrap()[1], meaning);
            let (mut same, mut colored) = (Vec::new(), Vec::new());
            boxes.write(&mut same, &[0, 1], &[]).unwrap();
            boxes.write(&mut colored, &[1], &[position_as_color()]).unwrap();
            assert_eq!((same, colored), (fill(file), fill(answer)));
        }
    }
}

#[test]
fn a_stray_byte_spoils_no_other_text() {
    let file = ["name,x,y,w,h\n東京,0,0,1,1\nZürich,0,0,1,1\n".as_bytes(), b"Gen\xe8ve,0,0,1,1\n"]
        .concat();
    let document = document(&file);
    let boxes = document.boxes(&Columns::default()).unwrap();
    assert_eq!(boxes.texts("name").unwrap(), ["東京", "Zürich", "Genève"]);
    assert_eq!(selected(&file, &[2]), b"name,x,y,w,h\nGen\xe8ve,0,0,1,1\n");
    for position in 0..3 {
        let answer = boxes.read_answer(&selected(&file, &[position])[..], &[]).unwrap();
        assert_eq!(answer.positions(), [Some(position)]);
    }
}

#[test]
fn any_encoding_can_be_written_as_plain_text() {
    let table = "name;x;y;w;h\r\nGenève;0;0;1;1\r\n";
    let latin = Vec::from_iter(table.chars().map(|c| u8::try_from(c).unwrap()));
    for file in [latin, utf16(&format!("\u{feff}{table}"), u16::to_le_bytes)] {
        assert_eq!(
            text(written_as(WriteAs::Text, &document(file), &Columns::default(), &[])),
            table
        );
    }
}

#[test]
fn encodings_go_by_their_common_names() {
    for (names, bytes, meaning) in [
        (&["latin-1", "Latin_1", "ISO8859-1", "ansi", "win1252"][..], &b"\xe9"[..], "é"),
        (&["utf8", "UTF_8", "utf-8-sig"], b"\xc3\xa9", "é"),
        (&["cp932", "ShiftJIS", "sjis"], b"\x82\xa0", "あ"),
        (&["euc_jp", "eucjp"], b"\xa4\xa2", "あ"),
        (&["windows1251", "cp-1251"], b"\xff", "я"),
        (&["mac_roman"], b"\x8e", "é"),
    ] {
        for name in names {
            let document = in_encoding(&[bytes, b",x,y\n"].concat(), name);
            assert_eq!(document.columns()[0], meaning, "{name}");
        }
    }
    assert!(Document::read(&b""[..], &options(|it| it.encoding = Some("é-8".into()))).is_err());
}

#[test]
fn other_kinds_are_named_with_a_way_to_convert_them() {
    for (file, kind, tool) in [
        (&b"PAR1\x15\x04\x15"[..], "Parquet", "duckdb"),
        (b"\0\0\x27\x0a\0\0\0\0", "shapefile", "ogr2ogr"),
        (b"SQLite format 3\0\x10", "GeoPackage", "ogr2ogr"),
        (b"\xd0\xcf\x11\xe0\xa1", ".xls", "save it as .xlsx"),
        (b"<?xml version='1.0'?>\n<kml></kml>", "XML", "ogr2ogr"),
        (b" <rows>\n<row x='1' y='2'/>\n</rows>\n", "XML", "read_xml"),
        (&utf16("\u{feff}<rows/>", u16::to_le_bytes), "XML", "read_xml"),
    ] {
        assert!(refusal(file).contains(kind) && refusal(file).contains(tool), "{}", refusal(file));
    }
    assert_eq!(read("<b>Plots</b>\nx,y,w,h\n0,0,1,1\n").len(), 1);
}
