//! What a table's columns mean: boxes, intervals or points, weights, parts, groups and marks.
//!
//! A [`Table`] is [`Arrays`] in memory, or a file that `rectsolve-io` has read. [`Items::read`]
//! interprets it as [`Columns`] ask, in time and memory in step with the table, on rayon's current
//! pool.

mod answer;
mod arrays;
mod axes;
mod cell;
mod coordinate_values;
mod coordinates;
mod date_text;
mod detect;
mod direction;
mod doubts;
mod error;
mod extract;
mod geometry_column;
mod identity;
mod index;
mod items;
mod key;
mod lengths;
mod missing;
mod moment;
mod names;
mod new_column;
mod number;
mod outline;
mod pairs;
mod place;
mod plan;
mod point_list;
mod quote;
mod repeats;
mod request;
mod rounding;
mod sample;
mod schemes;
mod shape;
mod single;
mod sizes;
mod source;
mod spelling;
mod sum;
mod table;
mod warning;
mod well_known_binary;
mod well_known_text;
mod windows;

pub use answer::Answer;
pub use arrays::{Array, Arrays, UnequalLengths};
pub use axes::Axes;
pub use cell::Cell;
pub use error::{BadRecord, Cause, ColumnError};
pub use index::Index;
pub use items::Items;
pub use moment::{Clock, Moment, TimeUnit};
pub use new_column::{NewColumn, Value};
pub use number::Decimal;
pub use place::{Format, Place};
pub use rectsolve_geom::{Point, Rect};
pub use request::{Columns, DateOrder, Geometry, OPEN_END, Weight};
pub use shape::Shape;
pub use table::Table;
pub use warning::Warning;

/// For the crates of this version that implement [`Table`] or word its errors.
#[doc(hidden)]
pub mod parts {
    pub use crate::answer::pair_up;
    pub use crate::date_text::is_time;
    pub use crate::doubts::{WholeDay, is_same_part};
    pub use crate::error::Fault;
    pub use crate::identity::{Former, Ids};
    pub use crate::lengths::names_start_and_length;
    pub use crate::missing::{is_gap, is_sheet_error};
    pub use crate::names::{BOXES, POINTS, Scheme, WKT, customary, folded};
    pub use crate::number::{
        EXACT_DIGITS, finite, finite_plain, is_number, parse, push_number, short,
    };
    pub use crate::outline::begins as begins_as_geometry;
    pub use crate::pairs::names_interval;
    pub use crate::point_list::is_point_list;
    pub use crate::quote::{printable, quoted};
    pub use crate::sample::is_value;
    pub use crate::shape::{Envelope, Found};
    pub use crate::single::widened;
    pub use crate::table::Record;
    pub use crate::well_known_text::MAX_NESTING;
    pub use crate::windows::{
        FIXED_PLACES, Fixed, Measure, ONE, Quantity, Suspect, TimeWriter, fixed, fixed_time,
        length_columns, seconds, window_columns,
    };
}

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
