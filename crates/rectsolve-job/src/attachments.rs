//! The data that a job takes besides its table.

use crate::{ObstacleShapes, Obstacles, Preference};
use rectsolve_columns::Answer;

/// What the settings of [`Form::Data`](crate::Form::Data) bring to a job. Start from the default.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Attachments<'a> {
    /// Boxes to keep clear of.
    pub obstacles: Obstacles,
    /// Points, lines and areas to keep text off.
    pub obstacle_shapes: ObstacleShapes,
    /// An earlier answer to start from.
    pub prefer: Option<Answer<'a>>,
    /// An earlier labeling to start from, with an entry for each of the table's records; or none.
    pub preferences: Vec<Option<Preference>>,
    /// A TrueType or OpenType font.
    pub font: Option<Vec<u8>>,
}
