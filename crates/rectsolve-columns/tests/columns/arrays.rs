//! Columns that are arrays in memory.

use rectsolve_columns::{Arrays, Cell, Columns, Items, Rect};

fn three_boxes() -> Arrays<'static> {
    let sides = [("x1", 0.0), ("y1", 0.0), ("x2", 1.0), ("y2", 1.0)];
    sides
        .into_iter()
        .fold(Arrays::default(), |table, (name, side)| table.with(name, vec![side; 3]).unwrap())
}

#[test]
fn numbers_keep_every_bit() {
    let weights = [0.1 + 0.2, f64::MIN_POSITIVE, -f64::MAX];
    let table = three_boxes().with("weight", &weights[..]).unwrap();
    let boxes: Items<Rect> = Items::read(&table, &Columns::default()).unwrap();
    assert_eq!(boxes.weights, weights);
}

#[test]
fn keys_are_equal_where_the_values_are() {
    let table = three_boxes()
        .with("long", vec![i64::MAX, i64::MAX - 1, i64::MAX])
        .and_then(|it| it.with("mixed", vec![Cell::Number(-0.0), Cell::Empty, Cell::Integer(0)]))
        .and_then(|it| it.with("gaps", vec![f64::NAN, 2.5, 2.5]))
        .and_then(|it| it.with("pinned", vec![false, true, false]))
        .unwrap();
    let mut columns = Columns::default();
    columns.by = vec!["long".into(), "mixed".into()];
    (columns.group, columns.require) = (Some("gaps".into()), Some("pinned".into()));
    let boxes: Items<Rect> = Items::read(&table, &columns).unwrap();
    assert_eq!(boxes.parts, Some(vec![0, 1, 0]));
    assert_eq!(boxes.index.part_name(0), "9223372036854775807, 0");
    assert_eq!(boxes.groups, Some(vec![None, Some(0), Some(0)]));
    assert_eq!(boxes.required, [1]);
}

#[test]
fn errors_count_rows_from_zero() {
    let table = three_boxes().with("weight", vec![1.0, 1.0, f64::NAN]).unwrap();
    let error = Items::<Rect>::read(&table, &Columns::default()).unwrap_err();
    assert_eq!(error.to_string(), "row 2, column 'weight': 'NaN' is not a finite number");
    let error = three_boxes().with("weight", vec![1.0]).unwrap_err();
    assert_eq!(error.to_string(), "'weight' has 1 values, but there are 3 rows");
}
