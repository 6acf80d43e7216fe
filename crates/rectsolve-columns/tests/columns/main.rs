//! What columns mean, tried on tables in memory.

mod arrays;
mod doubts;
mod geometries;
mod names;
mod rounding;
mod times;

use rectsolve_columns::{Arrays, Columns, Items, Rect};

/// A header and rows of text, with `|` between rows and `;` between cells.
fn table(text: &str) -> Arrays<'_> {
    let rows: Vec<Vec<_>> = text.split('|').map(|row| row.split(';').collect()).collect();
    (0..rows[0].len()).fold(Arrays::default(), |table, column| {
        table.with(rows[0][column], Vec::from_iter(rows[1..].iter().map(|it| it[column]))).unwrap()
    })
}

fn columns(change: impl FnOnce(&mut Columns)) -> Columns {
    let mut columns = Columns::default();
    change(&mut columns);
    columns
}

fn boxes_with(text: &str, columns: &Columns) -> Result<Vec<[f64; 4]>, String> {
    let table = table(text);
    let items = Items::<Rect>::read(&table, columns).map_err(|error| error.to_string())?;
    Ok(items.shapes.iter().map(|it| [it.x1, it.y1, it.x2, it.y2]).collect())
}

#[track_caller]
fn boxes(text: &str) -> Vec<[f64; 4]> {
    boxes_with(text, &Columns::default()).unwrap()
}

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let error = boxes_with(text, &Columns::default()).unwrap_err();
    assert!(error.contains(words), "{error}");
}
