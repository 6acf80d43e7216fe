//! A finished map of markers and text.

mod axes;
mod caption;
mod ground;
mod lettering;
mod parts;
mod view;
mod write;

pub use parts::{Axis, GridLine, Lettering, Map, Mark, Outline, Sheet, TextLine};
