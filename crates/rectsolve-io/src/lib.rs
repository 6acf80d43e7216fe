//! Reads rectangles from the files that users have, and writes answers back in the same form.
//!
//! A [`Document`] is a table, workbook, GeoJSON or COCO file in memory; its format and dialect are told from
//! its content. [`Document::boxes`] and [`Document::points`] interpret its records as [`Items`],
//! and [`Items::write`] copies any of them back out, with every cell as it was.
//!
//! ```
//! use rectsolve_io::{Columns, Document, NewColumn, ReadOptions, Rect, Value};
//!
//! let file = "id;xmin;ymin;xmax;ymax\n007;0;0;1,5;1\n008;1;0;3;1\n";
//! let document = Document::read(file.as_bytes(), &ReadOptions::default())?;
//! let boxes = document.boxes(&Columns::default())?;
//! assert_eq!(boxes.shapes[0], Rect::new(0.0, 0.0, 1.5, 1.0));
//!
//! let mut answer = Vec::new();
//! boxes.write(&mut answer, &[0], &[NewColumn::new("color", |_| Value::Number(3.0))])?;
//! assert_eq!(answer, b"id;xmin;ymin;xmax;ymax;color\n007;0;0;1,5;1;3\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Reading and writing take time and memory in step with the file, and use rayon's current pool.

mod answer;
mod body;
mod copier;
mod document;
mod encoding;
mod error;
mod foreign;
mod items;
mod json;
mod limits;
mod matching;
mod naming;
mod options;
mod span;
mod table;
mod typed_options;
mod unpack;
mod workbook;
mod write;

pub use answer::Answer;
pub use document::Document;
pub use error::{ReadError, WriteError};
pub use items::Items;
pub use limits::Limit;
pub use options::{Header, Quote, ReadOptions, WriteAs};
pub use rectsolve_columns::{
    BadRecord, Cause, ColumnError, Columns, Decimal, Format, Geometry, NewColumn, Place, Shape,
    Value, Warning, Weight,
};
pub use rectsolve_geom::{Point, Rect};
pub use rectsolve_svg as svg;

/// Property tests that try the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
