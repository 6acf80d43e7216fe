//! Pictures of answers, as SVG: a [`Picture`] of selected or colored boxes or intervals.
//!
//! It takes plain slices and knows no solver. The same input gives the same bytes.
//!
//! ```
//! use rectsolve_svg::{Picture, Rect, YAxis};
//!
//! let rects = [Rect::new(0.0, 0.0, 4.0, 2.0), Rect::new(3.0, 1.0, 6.0, 3.0)];
//! let mut svg = Vec::new();
//! Picture::new(&rects).with_y_axis(YAxis::Up).write_selection(&mut svg, &[1], 5.0, 5.0)?;
//! assert!(String::from_utf8_lossy(&svg).contains("1 of 2 boxes chosen"));
//! # Ok::<(), std::io::Error>(())
//! ```

mod axis;
mod caption;
mod frame;
mod gantt;
mod grid;
mod map;
mod page;
mod palette;
mod panel;
mod picture;
mod plan;
mod subject;
#[cfg(test)]
mod tests;
mod text;
mod ticks;

pub use frame::YAxis;
// For the other crates of this version alone.
#[doc(hidden)]
pub use map::{Axis, GridLine, Lettering, Map, Mark, Outline, Sheet, TextLine};
pub use picture::Picture;
#[doc(hidden)]
pub use plan::{Piece, PlanPicture};
pub use rectsolve_geom::Rect;
pub use ticks::Scale;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
