//! Workbooks, read and written.

mod common;

use calamine::{Data, Reader, Xlsx};
use common::*;
use rectsolve_columns::Table;
use rectsolve_io::{Columns, Document, Format, Header, ReadOptions, WriteAs};
use rust_xlsxwriter::{Format as Style, Workbook, Worksheet};
use std::io::{Cursor, Read, Write};
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

fn workbook(fill: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet());
    workbook.save_to_buffer().unwrap()
}

/// A title, empty rows, and a value of each type.
fn plots() -> Vec<u8> {
    workbook(|sheet| {
        let (date, time) =
            (Style::new().set_num_format("d.m.yyyy"), Style::new().set_num_format("h:mm"));
        sheet.set_name("Plots").unwrap().write(0, 0, "Plots of the north field").unwrap();
        sheet.write_row(2, 0, ["id", "x", "y", "w", "h", "sown", "at", "wet", "note"]).unwrap();
        for (row, id, x, note) in [(3, "007", 0.5, "=1+1"), (5, "008", 1.234, "two\nlines, \"so\"")]
        {
            sheet.write(row, 0, id).unwrap().write_row(row, 1, [x, 0.0, 2.0, 1.0]).unwrap();
            sheet.write_with_format(row, 5, 47_969, &date).unwrap();
            sheet.write_with_format(row, 6, 0.375, &time).unwrap();
            sheet.write(row, 7, true).unwrap().write(row, 8, note).unwrap();
        }
    })
}

/// The first sheet's cells with their types, and no formula among them.
fn cells(file: &[u8]) -> Vec<String> {
    let mut workbook = Xlsx::new(Cursor::new(file)).unwrap();
    let name = workbook.sheet_names().remove(0);
    assert!(workbook.worksheet_formula(&name).unwrap().is_empty());
    let cell = |cell: &Data| match cell {
        Data::String(text) => format!("{text:?}"),
        Data::DateTime(time) => format!("@{}", time.as_f64()),
        other => other.to_string(),
    };
    let row = |row: &[Data]| Vec::from_iter(row.iter().map(cell)).join(" ").trim().to_owned();
    workbook.worksheet_range(&name).unwrap().rows().map(row).collect()
}

/// The archive with `from` replaced by `to` in each part.
fn edited(file: &[u8], from: &str, to: &str) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(file)).unwrap();
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    for at in 0..archive.len() {
        let (mut part, mut content) = (archive.by_index(at).unwrap(), String::new());
        part.read_to_string(&mut content).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).replace(from, to);
        out.start_file(name, SimpleFileOptions::default()).unwrap();
        out.write_all(content.replace(from, to).as_bytes()).unwrap();
    }
    out.finish().unwrap().into_inner()
}

#[test]
fn values_keep_their_types() {
    let document = document(plots());
    assert_eq!(
        (document.format(), document.remarks()),
        (Format::Workbook, vec!["1 title line".into()])
    );
    assert_eq!(read(plots()), [([0.5, 0.0, 2.5, 1.0], 1.0), ([1.234, 0.0, 3.234, 1.0], 1.0)]);
    assert_eq!(
        cells(&colored(plots())),
        [
            r#""Plots of the north field""#,
            "",
            r#""id" "x" "y" "w" "h" "sown" "at" "wet" "note" "color""#,
            r#""007" 0.5 0 2 1 @47969 @0.375 true "=1+1" 0"#,
            r#""008" 1.234 0 2 1 @47969 @0.375 true "two\nlines, \"so\"" 1"#,
        ]
    );
    assert_eq!(colored(plots()), colored(plots()));
    assert_eq!(
        text(written_as(WriteAs::Text, &document, &Columns::default(), &[position_as_color()])),
        "Plots of the north field,,,,,,,,\n\nid,x,y,w,h,sown,at,wet,note,color\n\
         007,0.5,0,2,1,2031-05-01,09:00:00,TRUE,'=1+1,0\n\
         008,1.234,0,2,1,2031-05-01,09:00:00,TRUE,\"two\nlines, \"\"so\"\"\",1\n"
    );
}

#[test]
fn a_table_gets_types_only_where_they_lose_nothing() {
    let table = "Plots;7\nx;y;w;h;a;b;c\n0,50;0;1;1;007;=A1;2031-05-01T09:00\n\
        0;0;1;1;12345678901234567;1e5;2031-05-01T09:00+02:00\n";
    assert_eq!(
        cells(&written_as(WriteAs::Workbook, &document(table), &Columns::default(), &[])),
        [
            r#""Plots" "7""#,
            r#""x" "y" "w" "h" "a" "b" "c""#,
            r#"0.5 0 1 1 "007" "=A1" @47969.375"#,
            r#"0 0 1 1 "12345678901234567" "1e5" "2031-05-01T09:00+02:00""#,
        ]
    );
}

#[test]
fn an_answer_of_any_kind_is_found_unless_it_is_edited() {
    let table = "Plots;7;8\nx;y;w;h;at;\n0,50;0;1;1;08:00;\n2;0;1,0;1;=two;\n";
    for file in [plots(), table.into(), "0 0 1 1\n0 0 2 1.50\n".into()] {
        let (document, columns) = (document(&file), Columns::default());
        let boxes = document.boxes(&columns).unwrap();
        for kind in [WriteAs::Input, WriteAs::Text, WriteAs::TextWithTabs, WriteAs::Workbook] {
            let answer = written_as(kind, &document, &columns, &[position_as_color()]);
            let answer = boxes.read_answer(&answer[..], &["color"]).unwrap();
            assert_eq!(answer.positions(), [Some(0), Some(1)], "{kind:?} {document:?}");
            assert_eq!(answer.added("color").unwrap(), ["0", "1"]);
        }
    }
    let document = document(plots());
    let boxes = document.boxes(&Columns::default()).unwrap();
    let positions = |file: Vec<u8>| boxes.read_answer(&file[..], &[]).unwrap().positions().to_vec();
    assert_eq!(positions(edited(&plots(), ">007<", ">7<")), [None, Some(1)]);
    assert_eq!(positions(edited(&plots(), ">1.234<", ">1.235<")), [Some(0), None]);
    assert_eq!(positions(selected(plots(), &[])), []);
}

#[test]
fn the_first_visible_sheet_is_read_unless_one_is_named() {
    let mut book = Workbook::new();
    for (x, name) in ["Lists", "May", "June"].into_iter().enumerate() {
        let sheet =
            book.add_worksheet().set_name(name).unwrap().set_hidden(x == 0).set_active(x == 1);
        sheet.write_row(0, 0, [x as f64, 0.0, 9.0, 9.0]).unwrap();
    }
    let file = book.save_to_buffer().unwrap();
    let on = |name: &str| {
        read_with(&file, &options(|it| it.sheet = Some(name.into())), &Columns::default())
    };
    assert_eq!((read(&file)[0].0[0], on("june").unwrap()[0].0[0]), (1.0, 2.0));
    assert_eq!(document(&file).remarks(), ["sheet 'May'"]);
    let error = on("July").unwrap_err().to_string();
    assert_eq!(error, "there is no sheet 'July'; the sheets are 'May', 'June', 'Lists'");

    let mut covered = Workbook::new();
    covered.add_worksheet().write(0, 0, "Read me first").unwrap();
    covered.add_worksheet();
    assert!(refusal(covered.save_to_buffer().unwrap()).ends_with("are 'Sheet1', 'Sheet2'"));
}

#[test]
fn what_a_spreadsheet_shows_is_what_is_read() {
    let file = workbook(|sheet| {
        sheet.write_row(4, 1, ["room", "x", "y", "w", "h"]).unwrap();
        sheet.merge_range(5, 1, 6, 1, "12", &Style::new()).unwrap().write(7, 1, 12).unwrap();
        (5..8).for_each(|row| _ = sheet.write_row(row, 2, [1.234, 0.0, 1.0, 1.0]).unwrap());
        sheet.write(6, 3, "0,5").unwrap().write(7, 8, "a note under no name").unwrap();
    });
    let fifth = options(|it| it.header = Header::Line(5.try_into().unwrap()));
    for options in [ReadOptions::default(), fifth] {
        let document = Document::read(&file[..], &options).unwrap();
        let boxes = document.boxes(&columns(|it| it.by = vec!["room".into()])).unwrap();
        assert_eq!((boxes.shapes[1].x1, boxes.shapes[1].y1), (1.234, 0.5));
        assert_eq!(boxes.parts, Some(vec![0, 0, 0]));
        assert_eq!(boxes.place(2).to_string(), "row 3 (sheet row 8)");
    }
    let from_1904 = document(edited(&plots(), "<workbookPr ", "<workbookPr date1904=\"1\" "));
    let boxes = from_1904.boxes(&Columns::default()).unwrap();
    assert_eq!(
        [&boxes.texts("sown").unwrap()[0], &boxes.texts("at").unwrap()[0]],
        ["2035-05-02", "09:00:00"]
    );
}

#[test]
fn a_formula_is_its_result_and_without_one_is_a_bad_value() {
    let file = workbook(|sheet| {
        sheet.set_formula_result_default("3").write_row(0, 0, ["x", "y", "w", "h"]).unwrap();
        (0..4).for_each(|column| _ = sheet.write_formula(1, column, "=1+2").unwrap());
    });
    assert_eq!(read(&file), [([3.0, 3.0, 6.0, 6.0], 1.0)]);
    let error = refusal(edited(&file, "</f><v>3</v>", "</f>"));
    assert!(error.starts_with("row 1 (sheet row 2), column 'x': the formula '=1+2'"), "{error}");
}

#[test]
fn what_is_damaged_or_unpacks_to_too_much_is_refused() {
    let file = plots();
    assert!(refusal(&file[..file.len() / 2]).starts_with("not a readable Excel workbook"));
    assert!(refusal(edited(&file, "r=\"I6\"", "r=\"I9999999\"")).starts_with("not a readable"));
    assert!(refusal(edited(&file, "workbook.xml", "roads.shp")).contains("zipped shapefile"));
    assert_eq!(refusal(workbook(|_| ())), "the file is empty");
    // The unpacked size in the first entry of the archive's directory.
    let at = file.windows(4).position(|it| it == b"PK\x01\x02").unwrap() + 24;
    for (size, complaint) in [(u32::MAX - 1, "1 GiB"), (1 << 29, "256 MiB"), (1, "not a readable")]
    {
        let claiming = [&file[..at], &size.to_le_bytes(), &file[at + 4..]].concat();
        assert!(refusal(&claiming).contains(complaint), "{}", refusal(&claiming));
    }
    let far_right =
        workbook(|sheet| (0..17_000).for_each(|row| _ = sheet.write(row, 16_000, 1).unwrap()));
    assert!(refusal(far_right).contains("256 MiB"));
}

#[test]
fn a_formula_without_a_result_names_no_part_or_group() {
    let file = workbook(|sheet| {
        sheet.set_formula_result_default("3").write_row(0, 0, ["x", "y", "w", "h", "k"]).unwrap();
        sheet.write_row(1, 0, [0, 0, 1, 1]).unwrap().write_formula(1, 4, "=1+2").unwrap();
    });
    let uncomputed = edited(&file, "</f><v>3</v>", "</f>");
    assert_eq!(read(&uncomputed).len(), 1);
    for keyed in [columns(|it| it.by = vec!["k".into()]), columns(|it| it.group = Some("k".into()))]
    {
        assert!(read_with(&file, &ReadOptions::default(), &keyed).is_ok());
        let error = read_with(&uncomputed, &ReadOptions::default(), &keyed).unwrap_err();
        assert!(error.to_string().contains("'=1+2' was saved without its result"), "{error}");
    }
}

#[test]
fn codes_that_are_one_number_stay_text() {
    let input = document("code,n,x,y,w,h\n1.1,7,0,0,1,1\n1.10,7,0.0,0,1,1\n2,8.50,0,0,1,1\n");
    let file = written_as(WriteAs::Workbook, &input, &Columns::default(), &[]);
    assert_eq!(
        cells(&file)[1..],
        [r#""1.1" 7 0 0 1 1"#, r#""1.10" 7 0 0 1 1"#, r#""2" 8.5 0 0 1 1"#]
    );
    let boxes = input.boxes(&Columns::default()).unwrap();
    assert_eq!(boxes.read_answer(&selected(&file, &[1])[..], &[]).unwrap().positions(), [Some(1)]);
}

#[test]
fn a_zero_is_no_result_where_every_formula_awaits_calculation() {
    let with_results = |results: [&str; 2]| {
        workbook(|sheet| {
            sheet.write_row(0, 0, ["start", "end"]).unwrap();
            for (row, result) in (1..).zip(results) {
                sheet.write(row, 0, 0).unwrap().write_formula(row, 1, "=A2*2").unwrap();
                sheet.set_formula_result(row, 1, result);
            }
        })
    };
    let zeros = with_results(["0", "0"]);
    assert!(refusal(&zeros).contains("'=A2*2' was saved without its result"));
    assert_eq!(read(edited(&zeros, "fullCalcOnLoad=\"1\"", "")).len(), 2);
    assert_eq!(read(with_results(["0", "4"])).len(), 2);
}

#[test]
fn dates_stay_dates_in_a_format_of_any_number_and_up_to_the_last_day() {
    let file = workbook(|sheet| {
        sheet.write_row(0, 0, ["start", "end"]).unwrap();
        let date = Style::new().set_num_format("d.m.yyyy");
        sheet.write_row_with_format(1, 0, [47_969, 2_958_465], &date).unwrap();
    });
    // Apple Numbers counts its own formats from 59.
    let file = edited(&file, "numFmtId=\"164\"", "numFmtId=\"59\"");
    assert_eq!(cells(&selected(&file, &[0]))[1], "@47969 @2958465");
    let rows = written_as(WriteAs::Text, &document(file), &Columns::default(), &[]);
    assert_eq!(text(rows), "start,end\n2031-05-01,9999-12-31\n");
}

#[test]
fn text_that_a_spreadsheet_would_compute_stays_text() {
    for (note, expected) in
        [("-A1*B1", "'-A1*B1"), ("+Tax", "'+Tax"), ("@B2", "'@B2"), ("-5", "-5"), ("--", "--")]
    {
        let input = document(workbook(|sheet| {
            sheet.write_row(0, 0, ["start", "end", "note"]).unwrap();
            sheet.write_row(1, 0, [0, 1]).unwrap().write(1, 2, note).unwrap();
        }));
        let rows = written_as(WriteAs::Text, &input, &Columns::default(), &[]);
        let answer = input.boxes(&Columns::default()).unwrap().read_answer(&rows[..], &[]).unwrap();
        assert_eq!(answer.positions(), [Some(0)]);
        assert_eq!(text(rows), format!("start,end,note\n0,1,{expected}\n"));
    }
}
