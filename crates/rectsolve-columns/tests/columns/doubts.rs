//! Warnings where a default is probably not meant.

use crate::{columns, table};
use rectsolve_columns::{Columns, Items, Rect, Weight};
use rectsolve_geom::{Family, Touching};

fn warnings(text: &str, columns: &Columns) -> String {
    let table = table(text);
    let items = Items::<Rect>::read(&table, columns).unwrap();
    let family = Family::builder(&items.shapes).with_touching(Touching::Allow);
    let family = family.with_parts(items.parts.clone().unwrap_or(vec![0; items.shapes.len()]));
    let doubts =
        [items.doubts_about_weights(), items.doubts_about_conflicts(&family.build().unwrap())];
    items.warnings.iter().chain(doubts.iter().flatten()).map(|it| format!("{it}\n")).collect()
}

fn by(name: &str) -> Columns {
    columns(|it| it.by = vec![name.to_owned()])
}

#[test]
fn each_doubt_has_one_warning_until_it_is_settled() {
    let unweighted = columns(|it| it.weight = Weight::One);
    for (text, words, settled) in [
        ("x;y;w;h;Conf|0;0;2;2;0.5|1;1;2;2;0.7", "'Conf' is not used", unweighted.clone()),
        ("x;y;w;h;score|0;0;2;2;0|1;1;2;2;-1", "no weight in 'score'", unweighted),
        ("x;y;w;h;image_path|0;0;2;2;a|1;1;2;2;b", "'image_path' differs", by("image_path")),
        ("date;start;end|Mon;9:00;11:00|Tue;10:00;12:00", "'date' differs", by("date")),
        ("x;y;w;h;iscrowd|0;0;9;9;1|1;1;2;2;0", "marks 1 record as a crowd", by("iscrowd")),
    ] {
        let found = warnings(text, &Columns::default());
        assert!(found.contains(words) && found.lines().count() == 1, "{found}");
        assert_eq!(warnings(text, &settled), "");
    }
    let found = warnings("start;end|1;2|3;3", &Columns::default());
    assert!(found.contains("1 record of no length, the first in row 1"), "{found}");
}

#[test]
fn what_changes_nothing_has_no_warning() {
    for text in [
        "x;y;w;h;confidence|0;0;2;2;1|1;1;2;2;1",
        "x;y;w;h;confidence;score|0;0;2;2;0.5;1|1;1;2;2;0.7;1",
        "x;y;w;h;file|0;0;2;2;a|1;1;2;2;a",
        "x;y;w;h;file|0;0;2;2;a|5;5;2;2;b",
        "west;south;east;north;file|0;0;2;2;a|1;1;3;3;b",
        "x;y;w;h;iscrowd|0;0;2;2;0|1;1;2;2;0",
    ] {
        assert_eq!(warnings(text, &Columns::default()), "", "{text}");
    }
}

#[test]
fn two_spellings_of_one_name_are_pointed_out() {
    let text = "start;end;room|0;1;Café|0;1;Bar|0;1;Café|0;1;Cafe\u{301}";
    for columns in [by("room"), columns(|it| it.group = Some("room".to_owned()))] {
        assert!(warnings(text, &columns).starts_with("row 0 and row 3 spell"));
    }
    assert_eq!(warnings("start;end;room|0;1;Cafe|0;1;Cafe\u{301}", &by("room")), "");
}
