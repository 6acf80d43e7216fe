//! Titles, headers and first records, and the dialects in which they are hard to tell apart.

mod common;

use common::*;
use rectsolve_columns::{Items, Rect, Table};
use rectsolve_io::{Columns, Document, Header, Quote, ReadError, ReadOptions};

/// The names, the number of records and the remarks.
fn outline(file: &str, expected: &str) -> String {
    let document = Document::read(file.as_bytes(), &expecting(expected)).unwrap();
    let (names, count) = (document.columns().join(","), document.num_records());
    format!("{names}: {count} {}", document.remarks().join("; ")).trim_end().to_owned()
}

fn flag_named_by(file: &str, options: &ReadOptions) -> String {
    let error = Document::read(file.as_bytes(), options).unwrap_err();
    let message = error.worded("in", |name, value| format!("{name}={}", value.unwrap_or_default()));
    message.strip_prefix(&format!("in: {error}; ")).unwrap().to_owned()
}

#[test]
fn a_row_that_could_be_a_record_is_one() {
    for (file, expected, found) in [
        (
            "id,area,a,b,c\np,POINT (1 1),,,\nq,POINT (2 2),1,2,3\nr,POINT (3 3),1,2,3",
            "",
            "id,area,a,b,c: 3",
        ),
        ("k,a,b,p,q,r\nu,1,2,,,\nv,,,,,\nw,3,4,5,6,7\nx,3,4,5,6,7", "2,3", "k,a,b,p,q,r: 4"),
        ("u,1,2,NA,NA,NA\nw,3,4,5,6,7\nx,3,4,5,6,7", "", "1,2,3,4,5,6: 3"),
        ("u,1,2,few,old,low\nw,3,4,5,6,7\nx,3,4,5,6,7", "1,2,3", "1,2,3,4,5,6: 3"),
        ("#1,1,2,,,\n#2,3,4,5,6,7\n#3,3,4,5,6,7", "", "1,2,3,4,5,6: 3"),
        ("town,x,y,1990,2000,2010\nUlm,1,2,3,4,5", "", "town,x,y,1990,2000,2010: 1"),
        (
            "town,e,n,1990,2000,2010\nUlm,1,2,3,4,5\nHof,1,2,3,4,5",
            "2,3",
            "town,e,n,1990,2000,2010: 2",
        ),
        ("Census\ntown,1990,2000\nUlm,1,2", "1990,2000", "town,1990,2000: 1 1 title line"),
        ("Rota,2031-05-01\n\nWho,In,Out\nAda,08:00,12:30", "", "Who,In,Out: 1 1 title line"),
        (
            "Rota\nDraft\nJob,Start,End\nMow,2 May 2031,3 May 2031",
            "",
            "Job,Start,End: 1 2 title lines",
        ),
        ("Notes on the files\nBoxes come as x y w h", "", "Notes on the files: 1"),
        ("a,0,0,1,1\nb,0,0,2,2\ngeometry", "", "1,2,3,4,5: 3"),
    ] {
        assert_eq!(outline(file, expected), found, "{file}");
    }
}

#[test]
fn a_record_above_the_header_stops_the_run_unless_the_header_is_named() {
    let sorted = "0,0,5,5,\n7,7,8,8,3\nx1,y1,x2,y2,n\n1,1,6,6,4\n";
    assert!(flag_named_by(sorted, &ReadOptions::default()).contains("header=3"));
    let third = options(|it| it.header = Header::Line(3.try_into().unwrap()));
    assert_eq!(read_with(sorted, &third, &Columns::default()).unwrap().len(), 1);
    let sparse = "Ulm,1,2,,,\ntown,e,n,a,b,c\nHof,1,2,3,4,5\nAue,1,2,3,4,5";
    assert!(flag_named_by(sparse, &expecting("e,n,town")).contains("header=2"));
}

#[test]
fn an_answer_cannot_hide_a_record_in_its_title() {
    let second = options(|it| it.header = Header::Line(2.try_into().unwrap()));
    let named = Document::read(&b"Plot,7,2031\nid,x1,y1,x2,y2\na,0,0,2,2\n"[..], &second).unwrap();
    let bare = document("0,0,2,2\n1,1,3,3\n");
    for (input, answer) in [
        (&named, "b,1,1,3,3\nid,x1,y1,x2,y2\na,0,0,2,2\n"),
        (&document("id,x1,y1,x2,y2\na,0,0,2,2\n"), "# 1,1,3,3\nid,x1,y1,x2,y2\na,0,0,2,2\n"),
        (&bare, "Kept\n# b,1,1,3,3\n0,0,2,2\n0,0,2,2\n"),
    ] {
        let items = Items::<Rect>::read(input, &Columns::default()).unwrap();
        assert!(input.read_earlier_answer(&items.index, answer.as_bytes(), &[]).is_ok());
        let error = input.read_answer(&items.index, answer.as_bytes(), &[]);
        assert!(matches!(error, Err(ReadError::RecordInTitle { .. })), "{answer}: {error:?}");
    }
    let positions = |input: &Document, answer: &str| {
        let boxes = input.boxes(&Columns::default()).unwrap();
        boxes.read_answer(answer.as_bytes(), &[]).unwrap().positions().to_vec()
    };
    assert_eq!(positions(&bare, "1,,,\n0,0,2,2\n"), [None, Some(0)]);
    assert_eq!(positions(&named, "Plot;7;2031\nid;x1;y1;x2;y2\na;0;0;2;2\n"), [Some(0)]);
}

#[test]
fn quotes_that_would_swallow_records_need_a_word() {
    for (file, count) in [
        ("x\ty\tw\th\tword\n0\t0\t4\t1\t\"Good\n5\t0\t4\t1\tday\"\n", 2),
        ("x,y,w,h,kind\n0,0,1,1,elm\n2,0,1,1,\"\n4,0,1,1,\"\n6,0,1,1,ash\n", 4),
        ("size,x,y,w,h,n\n\"a,0,0,1,1,\n3\",2,0,1,1,7\n", 2),
        ("x,y,w,h,\"note\n0,0,1,1,2\"\n2,0,1,1,a\n", 2),
    ] {
        assert!(flag_named_by(file, &ReadOptions::default()).contains("quote=none"), "{file}");
        let quoted = |quote| Document::read(file.as_bytes(), &options(|it| it.quote = quote));
        assert_eq!(quoted(Quote::Double).unwrap().num_records(), count - 1);
        let literal = quoted(Quote::None).unwrap();
        let (boxes, mut out) = (literal.boxes(&Columns::default()).unwrap(), Vec::new());
        boxes.write(&mut out, &Vec::from_iter(0..count), &[]).unwrap();
        assert_eq!(text(out), file);
    }
    for file in ["\"a,0,0,1,1,6\"\nb,2,0,1,1,c\n", "id,x,y,w,h,n\n\"a,0,0,1,1,6\"\n"] {
        assert!(flag_named_by(file, &ReadOptions::default()).contains("quote=none"), "{file}");
    }
    for file in [
        "x,y,note,w,h\n0,0,\"two\nlines\",1,1\n",
        "x,y,w,h,mask\n0,0,1,1,\"[[1,2,3,4,5],\n[1,2,3,4,5]]\"\n",
    ] {
        assert_eq!(read(file), [([0.0, 0.0, 1.0, 1.0], 1.0)]);
    }
}

#[test]
fn spaces_separate_where_nothing_else_does() {
    for file in [
        "1 2 4.5 6\n",
        "  1   2 \t4.5  6 \n",
        "1 2 4,5 6\n",
        "1,0 2,0 4,5 6,0\n",
        "# x1 y1 x2 y2\n1 2 4.5 6\n",
        "# made by some tool\n1 2 4.5 6\n",
        "Boxes, as measured\nname x1 y1 x2 y2\n\"Old Town\" 1 2 4.5 6\n",
    ] {
        assert_eq!(read(file), [([1.0, 2.0, 4.5, 6.0], 1.0)], "{file}");
        let (document, answer) = (document(file), colored(file));
        let boxes = document.boxes(&Columns::default()).unwrap();
        let answer = boxes.read_answer(&answer[..], &["color"]).unwrap();
        assert_eq!(
            (answer.positions(), answer.added("color").unwrap()),
            (&[Some(0)][..], vec!["0".into()])
        );
    }
    assert_eq!(read("1 100,2 200,3 300,4 400\n"), [([1100.0, 2200.0, 3300.0, 4400.0], 1.0)]);
    assert_eq!(outline("image,bbox\na.jpg,\"[1, 2, 3, 4]\"\n", ""), "image,bbox: 1");
    assert!(refusal("id x1 y1 x2 y2 note\n1 2 4 6 9\n").contains("there are 5 cells"));
    assert!(refusal("id x1 y1 x2 y2\nPier 39 1 2 4 6\n").contains("there are 6 cells"));
}

#[test]
fn a_genome_browsers_settings_are_a_title() {
    let top = "browser position chrX:1-900\nbrowser hide all\ntrack name=\"my peaks\" useScore=1\n";
    for rows in ["chrX\t10\t20\nchrX\t15\t30\n", "chrX 10 20\nchrX 15 30\n"] {
        assert_eq!(outline(&format!("{top}{rows}"), "2,3"), "1,2,3: 2 3 title lines");
    }
    assert_eq!(outline("#chrom\tfrom\tto\nchrX\t10\t20\n", "2,3"), "#chrom,from,to: 1");
}

#[test]
fn only_bare_rows_with_tabs_or_spaces_may_have_extra_cells() {
    let file = "a\t0\t0\t1\t1\nb\t0\t0\t2\t2\tNM:i:1\t7\nc\t0\t0\t3\t3\n";
    let (corners, answer) = (corners("2,3,4,5"), "a\t0\t0\t1\t1\t\t\t0\n");
    for (file, answer) in [
        (file.to_owned(), answer.to_owned()),
        (file.replace('\t', " "), "a 0 0 1 1 NA NA 0\n".to_owned()),
    ] {
        let document = document(&file);
        let (boxes, mut out) = (document.boxes(&corners).unwrap(), Vec::new());
        boxes.write(&mut out, &[0], &[position_as_color()]).unwrap();
        assert_eq!((boxes.len(), text(out)), (3, answer.clone()));
        for answer in [&answer, file.lines().next().unwrap()] {
            assert_eq!(boxes.read_answer(answer.as_bytes(), &[]).unwrap().positions(), [Some(0)]);
        }
    }
    for file in [file.replace('\t', ","), format!("id\ta\tb\tc\td\n{file}")] {
        let error = read_with(file, &ReadOptions::default(), &corners).unwrap_err();
        assert!(error.to_string().contains("there are 7 cells"), "{error}");
    }
}

/// In quadratic time, this would take minutes.
#[test]
fn an_answer_under_a_very_wide_header_is_found() {
    let names = String::from_iter((0..20_000).map(|column| format!(",n{column}")));
    let rows = String::from_iter((0..20_000).map(|row| format!("{row},0,1,1\n")));
    let file = format!("x,y,w,h{names}\n{rows}");
    let document = document(&file);
    let boxes = document.boxes(&Columns::default()).unwrap();
    let answer = boxes.read_answer(format!("Kept\n{file}").as_bytes(), &[]).unwrap();
    assert!(answer.positions().iter().copied().eq((0..20_000).map(Some)));
}

#[test]
fn a_timestamp_in_a_title_is_no_record() {
    for (title, header, record, expected) in [
        ("Created,2031-05-02,10:15:00", "id,geom", "1,POINT(1 1)", ""),
        ("Exported,2031-05-02,10:15:00", "name,lon,lat", "Ulm,10,48", ""),
        ("2031-05-02,10:15:00", "x,y,name", "1,2,Ulm", ""),
        ("Period,2031-05-02,2031-05-09", "name,a,b,c,d", "q,0,0,1,1", "2,3,4,5"),
    ] {
        for count in 1..4 {
            let file = format!("{title}\n{header}\n{}", format!("{record}\n").repeat(count));
            assert_eq!(outline(&file, expected), format!("{header}: {count} 1 title line"));
        }
    }
    let sorted = "Mow,2031-05-02,2031-05-03\nJob,Start,End\nSow,2031-05-04,2031-05-05";
    assert!(flag_named_by(sorted, &ReadOptions::default()).contains("header=2"));
}

#[test]
fn a_calendar_does_not_outvote_its_tasks() {
    let dates = String::from_iter((1..=30).map(|day| format!(",2031-05-{day:02}")));
    let days = String::from_iter((1..=30).map(|day| format!(",{day}")));
    for top in [
        format!("Task,Start,End{dates}"),
        format!("Task,Start,End{days}"),
        format!(",,{dates}\nTask,Start,End{}", ",M".repeat(30)),
        format!(",,{dates}\nTask,Start,End{days}"),
    ] {
        for count in [1, 6] {
            let file = format!("{top}\n{}", "Mow,2031-05-02,2031-05-03\n".repeat(count));
            assert_eq!(read(&file).len(), count, "{file}");
        }
    }
}
