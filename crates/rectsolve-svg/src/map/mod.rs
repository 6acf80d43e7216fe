//! A finished map of markers and text.

mod caption;
mod ground;
mod lettering;
mod parts;
mod view;
mod write;

pub use parts::{GridLine, Lettering, Map, Mark, Outline, Sheet, TextLine};
