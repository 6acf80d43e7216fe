//! The size of text, from a font's own tables.

mod line;
mod runs;
mod wrap;

pub use line::{Font, FontError, Line};
pub use wrap::Paragraph;
