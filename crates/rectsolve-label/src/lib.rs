//! Labels for the points of a map or a plot: the heaviest set that fits, with a proved bound.
//!
//! ```
//! use rectsolve_label::{Font, Mercator, Place, Position, label};
//!
//! let (font, map) = (Font::default(), Mercator::new(8.0)?);
//! let mut places = Vec::new();
//! for (name, longitude, latitude) in [("Zürich", 8.55, 47.37), ("Baden", 8.31, 47.40)] {
//!     places.push(Place::new(map.project(longitude, latitude)?, font.measure(name, 12.0).size));
//! }
//! let labeling = label(&places)?;
//! assert!(labeling.is_optimal());
//! let positions: Vec<_> = labeling.outcomes().iter().flatten().map(|label| label.position).collect();
//! assert_eq!(positions, [Position::UpperRight, Position::UpperLeft]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The model
//!
//! A label in one position takes up its *footprint*: the smallest rectangle that holds its text box
//! and its own marker. Footprints grow by the padding, and those of one part may not conflict. So
//! no label covers another label or the marker of a labeled point, and no two such markers overlap.
//! Obstacles keep out padded text boxes, but not markers, so the markers themselves can be
//! obstacles. The upper bound holds for all labelings of this model.

mod board;
mod candidates;
mod error;
mod font;
mod labeling;
mod layout;
mod mercator;
mod place;
mod position;
mod required;
mod solve;

pub use error::LabelError;
pub use font::{Font, FontError, Line};
pub use labeling::{Dropped, Label, Labeling};
pub use layout::Layout;
pub use mercator::{Mercator, MercatorError};
pub use place::{Place, Size};
pub use position::{Position, Positions, UnknownPosition};
pub use rectsolve_geom::{Point, Rect, Touching};
pub use rectsolve_run::{Algorithm, Effort, Options, Progress, Stop};
pub use solve::{greedy, label, label_with};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
