//! Tables as people and their tools write them.

mod common;

use common::*;
use rectsolve_io::{
    Columns, Decimal, Document, Geometry, Header, NewColumn, Point, ReadOptions, Value, Warning,
    Weight, WriteAs,
};

const CLEAN: &str = "name,x1,y1,x2,y2,weight\nZürich,0,0.5,2,3,4.25\nBern,-1,1,1200.5,2,7\n";

fn clean_boxes() -> Boxes {
    vec![([0.0, 0.5, 2.0, 3.0], 4.25), ([-1.0, 1.0, 1200.5, 2.0], 7.0)]
}

fn dialects() -> Vec<Vec<u8>> {
    let semicolons = CLEAN.replace(',', ";");
    let texts = [
        CLEAN.to_owned(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "|"),
        CLEAN.replace(',', ", "),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replacen('\n', "\r\n", 1),
        CLEAN.replace('\n', ",\n"),
        CLEAN.replace("x1,y1,x2,y2,weight", " X Min,Y_MIN , xMax,y-max,Score"),
        CLEAN.replace("1200.5", "\"1,200.5\""),
        CLEAN.replace("-1", "\u{2212}1"),
        CLEAN.replace("Bern", "\"Bern,\n\"\"BE\"\"\""),
        CLEAN.replace("Bern", "6\" nail"),
        format!("\u{feff}{CLEAN}"),
        format!("Survey of 2024, sheet 1\n# scale,1,25000\n\n{CLEAN}"),
        format!("[Boxes]\n{CLEAN}"),
        format!("Towns with name, x1, y1, x2, y2\n{CLEAN}"),
        format!("sep=^\n{}", CLEAN.replace(',', "^")),
        semicolons.replace('.', ","),
        semicolons.replace('.', ",").replace("1200", "1.200"),
        semicolons.replace('.', ",").replace(';', "\t"),
        semicolons,
        "x1,y1,x2,y2,weight\n0,\"0,5\",2,3,\"4,25\"\n-1,1,\"1200,5\",2,7\n".to_owned(),
        "0,0.5,2,3,4.25\n-1,1,1200.5,2,7\n".to_owned(),
        "My boxes\n0;0,5;2;3;4,25\n-1;1;1200,5;2;7\n".to_owned(),
    ];
    let mut files: Vec<_> = texts.into_iter().map(String::into_bytes).collect();
    files.push(CLEAN.chars().map(|c| u8::try_from(c).unwrap()).collect());
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        files.extend([utf16(CLEAN, to_bytes), utf16(&format!("\u{feff}{CLEAN}"), to_bytes)]);
    }
    files
}

#[test]
fn every_dialect_gives_the_clean_boxes_and_is_written_back_byte_for_byte() {
    for file in dialects() {
        assert_eq!(read(&file), clean_boxes());
        assert_eq!(read(gzip(&file)), clean_boxes());
        assert_eq!(selected(&file, &[0, 1]), file);
    }
}

#[test]
fn an_answer_in_every_dialect_is_found_in_its_input() {
    for file in dialects() {
        let document = document(&file);
        let boxes = document.boxes(&Columns::default()).unwrap();
        let answer = boxes.read_answer(&colored(&file)[..], &["color"]).unwrap();
        assert_eq!(answer.positions(), [Some(0), Some(1)]);
        assert_eq!(answer.added("color").unwrap(), ["0", "1"]);
        for chosen in [&[][..], &[1]] {
            let answer = boxes.read_answer(&selected(&file, chosen)[..], &["selected"]).unwrap();
            assert_eq!(answer.positions(), Vec::from_iter(chosen.iter().copied().map(Some)));
            assert_eq!(answer.added("selected"), None);
        }
    }
}

#[test]
fn mixed_encodings_are_kept_and_get_a_warning() {
    let warnings = |file: &[u8], options: &ReadOptions| {
        Document::read(file, options).unwrap().boxes(&Columns::default()).unwrap().warnings
    };
    let mixed = [CLEAN.as_bytes(), b"Gen\xe8ve,0,0,1,1,1\n"].concat();
    assert!(matches!(
        warnings(&mixed, &ReadOptions::default())[..],
        [Warning::MixedEncodings { utf8_line: 2, other_line: 4, .. }]
    ));
    assert_eq!(selected(&mixed, &[0, 1, 2]), mixed);
    assert_eq!(warnings(&mixed, &options(|it| it.encoding = Some("latin1".into()))), []);
    for file in dialects() {
        assert_eq!(warnings(&file, &ReadOptions::default()), []);
    }
}

#[test]
fn empty_rows_are_no_records() {
    let file = CLEAN.replace("Bern", "\n  \n,,,,,\n\"\",\"\"\nBern") + "\n\n\x1a";
    assert_eq!(read(&file), clean_boxes());
    assert_eq!(text(selected(&file, &[0, 1])), CLEAN);
    assert_eq!(read("x1,y1,x2,y2\n"), []);
    assert_eq!(refusal(" \n"), "the file is empty");
}

#[test]
fn the_usual_names_are_recognized() {
    for file in [
        "minx,miny,maxx,maxy\n1,2,4,6",
        "North,South,East,West\n6,2,4,1",
        "min_longitude,min_latitude,max_longitude,max_latitude\n1,2,4,6",
        "x0,y0,x1,y1\n1,2,4,6",
        "# x1,y1,x2,y2\n1,2,4,6",
        "x,y,w,h\n1,2,3,4",
        "x,y,W,w,h\n1,2,9,3,4",
        "left,top,width,height\n1,2,3,4",
        "x_center,y_center,width,height\n2.5,4,3,4",
        "width,height,xmin,ymin,xmax,ymax\n640,480,1,2,4,6",
        "width,height,bbox_x,bbox_y,bbox_width,bbox_height\n640,480,1,2,3,4",
        "left,top,right,bottom\n1,2,4,6",
        "left,top,right,bottom\n1,6,4,2",
        "name,outline\nPoint (Reyes),\"LINESTRING (4 2, 1 6)\"",
        "WKT\nPOLYGON ((1 2, 4 2, 4 6, 1 2))",
        "id|geom\n1|SRID=4326;MULTIPOINT(1 2 9,4 6 9)",
        "id;geometry\n1;GeometryCollection (Point Z (1 2 0), Point Z (4 6 0))",
    ] {
        assert_eq!(read(file), [([1.0, 2.0, 4.0, 6.0], 1.0)], "{file}");
    }
}

#[test]
fn named_columns_override_the_usual_ones() {
    let file = "Calls,2024,5,17,9\nBegin (s),End (s),Low,High,score,rank\n1,4,2,6,0.5,3\n";
    let names = ["begin (s)", "LOW", "2", "High"].map(String::from);
    let options = options(|it| it.expected_names = names.to_vec());
    let mut columns = columns(|it| it.geometry = Geometry::Corners(names));
    assert_eq!(read_with(file, &options, &columns).unwrap(), [([1.0, 2.0, 4.0, 6.0], 0.5)]);
    columns.weight = Weight::Column("rank".into());
    assert_eq!(read_with(file, &options, &columns).unwrap()[0].1, 3.0);
    columns.weight = Weight::Column("size".into());
    let error = read_with(file, &options, &columns).unwrap_err().to_string();
    assert!(error.starts_with("there is no column 'size'; the columns are 'Begin (s)', "));
    assert_eq!(read("x,y,w,h,score,weight\n0,0,1,1,2,3")[0].1, 3.0);
}

#[test]
fn a_bad_record_is_named_with_its_place_field_and_value() {
    for (row, complaint) in [
        ("b,0,abc,1,1,1", ", column 'y1': 'abc' is not a number"),
        ("b,0,0,1,1,NaN", ", column 'weight': 'NaN' is not a finite number"),
        ("b,0,0,1e999,1,1", ", column 'x2': '1e999' is not a finite number"),
        ("b,0,0,1,1", ", column 'weight': the value is missing"),
        ("b,5,0,1,1,1", ", column 'x2': the box is inverted: '1' is less than '5' in 'x1'"),
        ("b,c,0,0,1,1,1", ": there are 7 cells, but the table has 6 columns"),
        ("\"b,0,0,1,1,1", ": a quote is opened and never closed"),
        ("b,0,\x1b[2J,1,1,1", ", column 'y1': '\\u{1b}[2J' is not a number"),
    ] {
        let file = format!("id,x1,y1,x2,y2,weight\r\n\"a\nb\",0,0,1,1,1\n\r{row}\n\"z\",0,0,1,1,9");
        assert_eq!(refusal(&file), format!("row 2 (line 5){complaint}"));

        let document = document(&file);
        let boxes = document.boxes(&columns(|it| it.skip_invalid = true)).unwrap();
        assert_eq!((&boxes.weights[..], boxes.row(1)), (&[1.0, 9.0][..], 3));
        assert!(matches!(boxes.warnings[..], [Warning::Skipped { count: 1, .. }]));
    }
}

#[test]
fn what_would_be_misread_is_refused() {
    for (file, complaint) in [
        ("left,top,right,bottom\n0,0,1,1\n0,1,1,0\n0,2,1,3", "row 2 (line 3), column 'bottom'"),
        ("x,y,w,h,id\n0,0,1,1,1\n0,1,1,2", "there are 4 cells, but the table has 5 columns"),
        ("x,y,w,h\n1e20,0,-1,1", "'-1' is a negative size"),
        ("x,y,w,h\n1e308,0,1e308,1", "past the largest finite number"),
        ("0,zero,1,1\n0,0,1,1\n0,0,1,1", "row 1 (line 1), column '2'"),
        ("x1;y1;x2;y2\n0,5;0,5;1.5;2", "'1.5' has another decimal mark"),
        ("x1,y1,x2,y2\n0,0,\"1,234\",2", "could be decimal or could group thousands"),
        ("x1;y1;x2;y2\n0;0;1.234;2\n0;0;999;2", "could be decimal or could group thousands"),
        ("id,x1,y1,x2,y2\na,1,1,2,2\nb,3,3,4,4\nTotal,4,4,6,6", "row of totals"),
        ("x1,y1,x2,y2,x1\n0,0,1,1,0", "columns 1 and 5 are both named 'x1'"),
        ("xmin,ymin,xmax,ymax,west,south,east,north\n", "or in west,south,east,north"),
        ("a,b,c,d\n0,0,1,1", "the columns are 'a', 'b', 'c', 'd'"),
        ("1,0,0,1,1,1", "there is no header, so the columns are numbered 1 to 6"),
        ("a;b|c\nd;e|f", "separated by ';' or by '|'"),
        ("wkt\nPOINT (1 2) POINT (3 4)", "text follows the geometry"),
        ("wkt\nPOINT (1 1e999)", "not finite"),
        ("PK\x03\x04...", "Excel workbook"),
    ] {
        assert!(refusal(file).contains(complaint), "{}", refusal(file));
    }
    assert_eq!(read("id,x1,y1,x2,y2\na,1,1,2,2\nb,3,3,4,4\nTotal,4,4,6,7").len(), 3);
    assert_eq!(refusal(b"\xef\xbb\xbfx1\n\xff"), "line 2: the text is not valid UTF-8");
    assert!(refusal(&gzip(CLEAN.as_bytes())[..30]).contains("cut short"));
}

#[test]
fn options_settle_what_is_ambiguous() {
    let x2 = |file: &str, options: ReadOptions| {
        read_with(file, &options, &Columns::default()).unwrap()[0].0[2]
    };
    let file = "x1\ty1\tx2\ty2\n0\t0\t1,234\t2";
    assert_eq!(x2(file, options(|it| it.decimal = Some(Decimal::Point))), 1234.0);
    assert_eq!(x2(file, options(|it| it.decimal = Some(Decimal::Comma))), 1.234);
    assert_eq!(x2("0 0 3 1", options(|it| it.delimiter = Some(b' '))), 3.0);
    let second_line = Header::Line(2.try_into().unwrap());
    assert_eq!(x2("x,y,w,h\nx1,y1,x2,y2\n1,1,5,5", options(|it| it.header = second_line)), 5.0);

    let japanese = b"name,x1,y1,x2,y2\n\x93\x8c\x8b\x9e,0,0,1,1\n";
    let options = options(|it| it.encoding = Some("shift_jis".into()));
    let document = rectsolve_io::Document::read(&japanese[..], &options).unwrap();
    assert_eq!(document.boxes(&Columns::default()).unwrap().texts("name").unwrap(), ["東京"]);
    assert_eq!(selected(japanese, &[0]), japanese);
}

#[test]
fn the_limits_refuse() {
    let deep = format!("wkt\n{}", "GEOMETRYCOLLECTION(".repeat(100_000));
    assert!(refusal(deep).contains("128 levels of nesting"));
    assert!(refusal("a,".repeat(70_000)).contains("65536 columns"));
    let bomb = gzip(&vec![b'\n'; 1 << 20]).repeat(300);
    assert!(refusal(bomb).contains("256 MiB decompressed"));
}

#[test]
fn new_cells_follow_the_dialect_and_land_under_their_names() {
    for (file, answer) in [
        (
            "x1,y1,x2,y2,note\r\n0,0,1,1\r\n0,0,1,1,a,,",
            "x1,y1,x2,y2,note,color\r\n0,0,1,1,,0\r\n0,0,1,1,a,1\r\n",
        ),
        ("\"x\",\"y\",\"w\",\"h\"\n0,0,1,1\n", "\"x\",\"y\",\"w\",\"h\",\"color\"\n0,0,1,1,0\n"),
        ("x, y, w, h\n0, 0, 1, 1\n", "x, y, w, h, color\n0, 0, 1, 1, 0\n"),
        ("Title\n0|0|1|1\n", "Title\n0|0|1|1|0\n"),
    ] {
        assert_eq!(text(colored(file)), answer);
    }
    let document = document("x,y,w,h\n0,0,\"1,5\",1\n");
    let boxes = document.boxes(&Columns::default()).unwrap();
    let added = [
        NewColumn::new("a", |_| Value::Number(0.25)),
        NewColumn::new("b", |_| Value::Empty),
        NewColumn::new("c", |_| Value::Text("say \"hi\"".into())),
    ];
    let mut out = Vec::new();
    boxes.write(&mut out, &[0], &added).unwrap();
    assert_eq!(text(out), "x,y,w,h,a,b,c\n0,0,\"1,5\",1,\"0,25\",,\"say \"\"hi\"\"\"\n");
    assert_eq!(
        boxes.check_new_names(&["W"]).unwrap_err().to_string(),
        "there is already a column 'W'"
    );
}

#[test]
fn parts_and_groups_count_in_order_of_first_appearance() {
    let rows = ["b,1,g,yes", "a,1,,0", "b,1,h,", "b,01,g,TRUE"];
    let file = format!("day,room,team,pin,x,y,w,h\n{},0,0,1,1", rows.join(",0,0,1,1\n"));
    let columns = columns(|it| {
        it.by = vec!["day".into(), "room".into()];
        (it.group, it.require) = (Some("team".into()), Some("pin".into()));
    });
    let document = document(&file);
    let boxes = document.boxes(&columns).unwrap();
    assert_eq!(boxes.parts, Some(vec![0, 1, 0, 2]));
    assert_eq!(boxes.part_name(2), "b, 01");
    assert_eq!(boxes.groups, Some(vec![Some(0), None, Some(1), Some(0)]));
    assert_eq!(boxes.required, [0, 3]);
    let error = read_with(file.replace("yes", "maybe"), &ReadOptions::default(), &columns);
    assert!(error.unwrap_err().to_string().contains("column 'pin': 'maybe' is none of"));
}

#[test]
fn points_come_from_the_usual_names() {
    for file in ["x,y\n8,47", "name;Latitude;Lng\na;47;8", "8,47", "wkt\nPOINT (8 47)"] {
        let document = document(file);
        assert_eq!(
            document.points(&Columns::default()).unwrap().shapes,
            [Point { x: 8.0, y: 47.0 }]
        );
    }
    let document = document("x,y,lon,lat,pop\n1,2,8,47,\"1,200.5\"");
    let points = document.points(&columns(|it| it.geometry = Geometry::DetectDegrees)).unwrap();
    assert_eq!((points.shapes[0].x, points.y_runs_down), (8.0, false));
    assert_eq!(points.numbers("pop").unwrap(), [1200.5]);
}

#[test]
fn y_runs_up_on_maps_and_down_in_images() {
    for (file, down) in [
        ("west,south,east,north\n1,2,4,6", false),
        ("x1,y1,x2,y2\n-114.7,34.2,-112.5,37", false),
        ("left,top,right,bottom\n1,6,4,2", false),
        ("left,top,right,bottom\n1,2,4,6", true),
        ("xmin,ymin,xmax,ymax\n788,841,854,905", true),
        ("x1,y1,x2,y2\n0.1,0.2,0.3,0.4", true),
    ] {
        assert_eq!(document(file).boxes(&Columns::default()).unwrap().y_runs_down, down, "{file}");
    }
}

#[test]
fn an_earlier_answer_is_found_by_rows_first_and_then_by_coordinates_and_part() {
    let now = document("id,day,x1,y1,x2,y2\na,1,0,0,1,1\nb,1,0,0,1,1\nc,2,0,0,1,1\nd,1,5,5,6,6\n");
    let boxes = now.boxes(&columns(|it| it.by = vec!["day".into()])).unwrap();
    let earlier = "id,day,x1,y1,x2,y2,selected\n\
        old,1,0.0,0,1,1,1\na,1,0,0,1,1,1\nd,1,5,5,6,6,0\nold,3,0,0,1,1,1\nold,1,0,0,1,1,1\n";
    let answer = boxes.read_answer(earlier.as_bytes(), &["selected"]).unwrap();
    assert_eq!(answer.positions(), [None, Some(0), Some(3), None, None]);
    let rows = answer.marked_rows("selected").unwrap();
    assert_eq!(rows, [0, 1, 3, 4]);
    assert_eq!(boxes.find_again(&answer, &rows).unwrap(), [Some(1), Some(0), None, None]);
}

/// The starts of the intervals in two numbered columns.
#[track_caller]
fn starts(file: &str, ends: &str) -> Vec<f64> {
    let options = expecting(ends);
    let interval = Geometry::Interval(options.expected_names.clone().try_into().unwrap());
    let boxes = read_with(file, &options, &columns(|it| it.geometry = interval)).unwrap();
    boxes.iter().map(|(sides, _)| sides[0]).collect()
}

#[test]
fn a_list_in_a_cell_does_not_decide_the_separator() {
    for between in ["\t", " ", ";", "|"] {
        for list in ["255,0,0", "4,9,2,7,1,8,3,3,5,6,6,2,", "1,2,3 0,7,9"] {
            let file = format!("chrX 10 90 a 0 - {list}\nchrX 20 70 b 0 + {list}\n");
            assert_eq!(
                starts(&file.replace(' ', between), "2,3"),
                [10.0, 20.0],
                "{between:?} {list}"
            );
        }
    }
    for list in ["1;2;3;4;5;6;7", "1|2|3|4|5|6|7", "1 2 3 4 5 6 7"] {
        assert_eq!(
            starts(&format!("a,10,90,{list}\nb,20,70,{list}\n"), "2,3"),
            [10.0, 20.0],
            "{list}"
        );
    }
}

#[test]
fn comments_may_stand_anywhere() {
    let long_top = "##contig=<ID=1,length=900>\n".repeat(1000);
    for between in ["\t", " ", ","] {
        let [a, b] = ["chr1 10 90", "chr2 20 70"].map(|it| it.replace(' ', between));
        for file in [
            format!("# made by scan 2, with 3 threads\n{a}\n# second batch\n{b}\n#\n# [ok]\n"),
            format!("{long_top}{a}\n###\n{b}\n##FASTA\n>chr1\nACGT\n"),
            format!("{a}\n#checked\n{b}\n"),
        ] {
            assert_eq!(starts(&file, "2,3"), [10.0, 20.0], "{file:.99}");
        }
    }
    assert_eq!(starts("chr1\t10\t90\n#chr1\t15\t30\nchr2\t20\t70\n", "2,3"), [10.0, 20.0]);
    assert_eq!(starts("id,a,b\n#1,10,90\n# 2,20,70\n3,30,40\n", "2,3"), [10.0, 20.0, 30.0]);
}

#[test]
fn an_answer_fills_its_column_in_place_and_is_found_again() {
    let filling = columns(|it| it.filled = Some("color".into()));
    for (input, expected) in [
        ("start,color,end\n0,,1\n2, 1 ,3\n", "start,color,end\n0,0,1\n2, 1 ,3\n"),
        ("start;end;Color\n0;1\n2;3;\"\"\n", "start;end;Color\n0;1;0\n2;3;1\n"),
        (
            r#"[{"start":0,"color":null,"end":1},{"start":2,"end":3}]"#,
            r#"[{"start":0,"color":0,"end":1},{"start":2,"end":3,"color":1}]"#,
        ),
    ] {
        let input = document(input);
        let boxes = input.boxes(&filling).unwrap();
        let written = |kind| written_as(kind, &input, &filling, &[position_as_color()]);
        assert_eq!(text(written(WriteAs::Input)), expected);
        let kinds = [WriteAs::Input, WriteAs::Workbook];
        for &kind in &kinds[..if expected.starts_with('[') { 1 } else { 2 }] {
            let answer = boxes.read_answer(&written(kind)[..], &["color"]).unwrap();
            assert_eq!(answer.positions(), [Some(0), Some(1)]);
            assert_eq!(answer.added("color").unwrap(), ["0", "1"]);
        }
    }
}

#[test]
fn rows_that_differ_only_in_the_filled_column_are_told_apart_by_it() {
    let input = document("start,end,layer\n0,1,4\n0,1,5.0\n0,1,\n");
    let boxes = input.boxes(&columns(|it| it.filled = Some("layer".into()))).unwrap();
    for (layers, positions) in
        [("5", &[1][..]), ("0", &[2]), ("5 0", &[1, 2]), ("4 5 4", &[0, 1, 2])]
    {
        let rows = String::from_iter(layers.split(' ').map(|it| format!("0,1,{it}\n")));
        let answer = boxes.read_answer(format!("start,end,layer\n{rows}").as_bytes(), &["layer"]);
        assert_eq!(
            Vec::from_iter(answer.unwrap().positions().iter().flatten().copied()),
            positions
        );
    }
}

#[test]
fn bare_rows_may_start_with_four_corners() {
    let labels = "10,20,90,22,91,40,11,38,Exit\n50,5,60,5,60,9,50,9,12.50\n";
    assert_eq!(read(labels), [([10.0, 20.0, 91.0, 40.0], 1.0), ([50.0, 5.0, 60.0, 9.0], 1.0)]);
    for other in ["1,2,3,4,5,6,7,8\n", "0,0,9,9,0,0,9,9\n", "1,7,120,80,40,95,1,1\n"] {
        assert!(refusal(other).starts_with("no columns are recognized"), "{other}");
    }
}

#[test]
fn a_start_and_a_length_name_the_header() {
    let stays = "Printed,2031-04-30,\nguest,arrival,nights\nA,1970-01-01,1\n";
    assert_eq!(read(stays), [([0.0, 0.0, 86_400.0, 1.0], 1.0)]);
}
