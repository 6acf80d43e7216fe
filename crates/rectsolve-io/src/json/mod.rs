//! GeoJSON, COCO and plain JSON records.
//!
//! serde_json judges the syntax once. After that we only walk the text, which keeps every number's
//! digits and every object's order, and builds no tree.

mod bbox;
mod canonical;
mod columns;
mod geometry;
mod layout;
mod object;
mod read;
mod syntax;
mod walk;
mod write;

pub(crate) use layout::Layout;
pub(crate) use object::Object;
pub(crate) use read::{begins, read};
pub(crate) use write::Writer;
