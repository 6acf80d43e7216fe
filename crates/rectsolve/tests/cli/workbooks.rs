//! Workbooks as inputs, answers and earlier answers, and what an output's name decides.

use crate::sandbox::{ROW, ROW_CHOSEN, Sandbox};
use std::fs;

fn with_workbook() -> Sandbox {
    let sandbox = Sandbox::with(&[("in.csv", &format!("Plots\n\n{ROW}"))]);
    sandbox.run("color in.csv -o in.xlsx --color-column n").succeeds();
    sandbox
}

#[test]
fn the_name_decides_the_kind_and_each_kind_is_checked() {
    let sandbox = with_workbook();
    let is_zip = |name| fs::read(sandbox.path(name)).unwrap().starts_with(b"PK");
    for (name, zipped) in
        [("a.XLSX", true), ("a", true), ("a.csv", false), ("a.tsv", false), ("a.csv.gz", false)]
    {
        let solved =
            sandbox.run(&format!("select in.xlsx --all -o {name} --certificate c")).succeeds();
        assert!(solved.stderr.contains("1 title line") && !solved.stderr.contains("warning"));
        assert_eq!(is_zip(name), zipped, "{name}");
        sandbox.run(&format!("check in.xlsx {name} --all --certificate c")).succeeds();
        sandbox.run(&format!("select in.xlsx --prefer {name}")).succeeds();
    }
    assert!(sandbox.read("a.tsv").contains("\n01\t0\t0\t2\t1\t3\t"));
    assert!(
        sandbox.run("select in.xlsx --sheet sheet1").succeeds().stdout.contains("\n01,0,0,2,1,3,")
    );
    sandbox
        .run("select in.xlsx --sheet May")
        .fails(1, "the sheets are 'Sheet1'; name one with --sheet");
    sandbox.run("select in.xlsx -o a.ods").fails(2, "not as .ods");
}

#[test]
fn a_name_of_another_kind_gets_a_warning() {
    let sandbox = Sandbox::with(&[("in", ROW), ("json", r#"[{"x":0,"y":0,"w":1,"h":1}]"#)]);
    assert!(
        sandbox
            .run("select in -o a.json -q")
            .succeeds()
            .stderr
            .contains("will hold delimited text")
    );
    assert!(sandbox.run("select json -o a.xlsx -q").succeeds().stderr.contains("will hold JSON"));
    assert_eq!(
        [sandbox.read("a.json"), sandbox.read("a.xlsx")],
        [ROW_CHOSEN, &sandbox.read("json")]
    );
}

#[test]
fn an_input_workbook_is_never_replaced() {
    let sandbox = with_workbook();
    let before = fs::read(sandbox.path("in.xlsx")).unwrap();
    sandbox.run("select in.xlsx -o in.xlsx").fails(2, "formulas and other sheets");
    sandbox.run("select in.csv --prefer in.xlsx -o in.xlsx").fails(2, "formulas and other sheets");
    assert_eq!(fs::read(sandbox.path("in.xlsx")).unwrap(), before);
}

#[test]
fn obstacles_come_from_the_named_sheet_if_it_is_there() {
    let sandbox = Sandbox::with(&[("in.csv", "id,start,end\na,0,1\nb,5,6\n")]);
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, ends) in [("Open", [0, 1]), ("Closed", [5, 6])] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write_row(0, 0, ["start", "end"]).unwrap().write_row(1, 0, ends).unwrap();
    }
    fs::write(sandbox.path("two.xlsx"), workbook.save_to_buffer().unwrap()).unwrap();
    assert_eq!(sandbox.run("select in.csv --obstacles two.xlsx --sheet Closed").ids(), "a");
    assert_eq!(sandbox.run("select in.csv --obstacles two.xlsx --sheet May").ids(), "b");
}
