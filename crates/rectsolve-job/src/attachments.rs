//! The data that a job takes besides its table.

use crate::Obstacles;
use rectsolve_columns::Answer;

/// What the settings of [`Form::Data`](crate::Form::Data) bring to a job. Start from the default.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Attachments<'a> {
    /// Boxes to keep clear of.
    pub obstacles: Obstacles,
    /// An earlier answer to start from.
    pub prefer: Option<Answer<'a>>,
    /// A TrueType or OpenType font.
    pub font: Option<Vec<u8>>,
}
