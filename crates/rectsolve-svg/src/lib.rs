//! Pictures of answers, as SVG: a [`Picture`] of selected or colored boxes.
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

mod caption;
mod frame;
mod map;
mod page;
mod palette;
mod panel;
mod picture;
#[cfg(test)]
mod tests;
mod text;

pub use frame::YAxis;
// For the other crates of this version alone.
#[doc(hidden)]
pub use map::{GridLine, Lettering, Map, Mark, Outline, Sheet, TextLine};
pub use picture::Picture;
pub use rectsolve_geom::Rect;

/// Refuses arguments that do not fit together, before anything is written.
fn ensure(holds: bool, otherwise: &'static str) -> std::io::Result<()> {
    if holds {
        return Ok(());
    }
    Err(std::io::Error::new(std::io::ErrorKind::InvalidInput, otherwise))
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
