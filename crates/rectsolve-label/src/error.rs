//! Why there is no labeling.

use crate::{Dropped, Rect};
use rectsolve_check::ProblemError;
use rectsolve_geom::InputError;
use rectsolve_mwis::SelectError;

/// Why there is no labeling. An `index` is that of a place, from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LabelError {
    /// A coordinate is not finite, or so large that rounding would distort the marker.
    #[error("place {index} is at ({x}, {y}), but coordinates must lie within ±{limit:e}")]
    #[non_exhaustive]
    Point {
        /// The place.
        index: usize,
        /// Its x.
        x: f64,
        /// Its y.
        y: f64,
        /// 10¹² marker radii.
        limit: f64,
    },
    /// A label's width or height is negative, not finite, or past the limit on coordinates.
    #[error("place {index} has a label of {width} by {height}, which is negative or too large")]
    #[non_exhaustive]
    Size {
        /// The place.
        index: usize,
        /// Its label's width.
        width: f64,
        /// Its label's height.
        height: f64,
    },
    /// A weight is NaN or infinite.
    #[error("place {index} weighs {weight}, which is not a finite number")]
    #[non_exhaustive]
    Weight {
        /// The place.
        index: usize,
        /// Its weight.
        weight: f64,
    },
    /// The weights of all candidate positions add up to more than an `f64` holds.
    #[error("the total weight overflows; scale the weights down")]
    WeightOverflow,
    /// The marker's radius is not a positive number of a usable size.
    #[error("the marker radius is {0}, but must be positive and finite")]
    MarkerRadius(f64),
    /// A required place has no text.
    #[error("place {index} is required, but has no text")]
    #[non_exhaustive]
    RequiredWithoutText {
        /// The place.
        index: usize,
    },
    /// Every position of a required place meets an obstacle.
    #[error(
        "place {index} is required, but obstacles, such as number {obstacle}, leave it no room"
    )]
    #[non_exhaustive]
    RequiredObstructed {
        /// The place.
        index: usize,
        /// The index of one of the obstacles.
        obstacle: usize,
    },
    /// The solver found no way to label all required places.
    #[error("place {index} is required, but place {by} and other required places leave it no room")]
    #[non_exhaustive]
    RequiredBlocked {
        /// A place that was left over.
        index: usize,
        /// A required place in its way.
        by: usize,
        /// Whether no way exists. If not, more effort may find one.
        proved: bool,
    },
    /// [`Algorithm::Paper`](crate::Algorithm::Paper) was asked for.
    #[error("the paper's algorithm does not take groups, and the positions of a label are a group")]
    PaperAlgorithm,
    /// The padding is invalid.
    #[error(transparent)]
    Input(#[from] InputError),
    /// An obstacle is invalid.
    #[error(transparent)]
    Problem(ProblemError),
    /// The solver refused its input.
    #[error(transparent)]
    Select(#[from] SelectError),
    /// A place's marker radius, word space or move cost is negative, not finite, or past the limit on
    /// coordinates.
    #[error("place {index} has a {field} of {value}, which is negative or too large")]
    #[non_exhaustive]
    PlaceLength {
        /// The place.
        index: usize,
        /// The name of the field.
        field: &'static str,
        /// Its value.
        value: f64,
    },
    /// A length of the layout is out of its range.
    #[error("the layout's {field} is {value}, which is too small or too large")]
    #[non_exhaustive]
    LayoutLength {
        /// The name of the field.
        field: &'static str,
        /// Its value.
        value: f64,
    },
    /// The frame has no area, or is not finite.
    #[error("the frame from ({}, {}) to ({}, {}) has no area, or is not finite", .0.x1, .0.y1, .0.x2, .0.y2)]
    Frame(Rect),
    /// A shape has a coordinate that is not finite or is past the limit, or a negative margin.
    #[error("shape {shape} has a coordinate or a margin that is out of range")]
    #[non_exhaustive]
    Shape {
        /// Its index among the shapes.
        shape: usize,
    },
    /// The zooms are no range within 0 to 30.
    #[error("zooms must rise from the first to the last, and lie between 0 and 30")]
    Zooms,
    /// There are zooms, and also a frame or obstacles.
    #[error("a frame and obstacles are in one zoom's pixels, so they cannot go with zooms")]
    PixelsWithZooms,
    /// The frame, the shapes or the markers leave a required place no position.
    #[error("place {index} is required, but the frame, shapes or markers leave it no room")]
    #[non_exhaustive]
    RequiredWithoutRoom {
        /// The place.
        index: usize,
        /// What is in its way.
        reason: Dropped,
    },
    /// Two required places of one name are within the repeat distance.
    #[error("places {of} and {index} are required, but have one name and are too near")]
    #[non_exhaustive]
    RequiredRepeats {
        /// One of them.
        index: usize,
        /// The other.
        of: usize,
    },
    /// More places are required than may be labeled.
    #[error("{required} places are required, but at most {at_most} may be labeled")]
    #[non_exhaustive]
    RequiredOverLimit {
        /// How many are required.
        required: usize,
        /// The limit.
        at_most: usize,
    },
    /// A place's area is not among the layout's, or has a coordinate that is not finite or is past
    /// the limit.
    #[error("the area of place {index} is missing, or has a coordinate that is out of range")]
    #[non_exhaustive]
    Area {
        /// The place.
        index: usize,
    },
    /// There is a stack, and something that cannot go with one.
    #[error(
        "a stack needs all markers, and cannot go with zooms, a list of positions or a repeat distance"
    )]
    Stack,
    /// The column of a stack is too short or too narrow for its required places.
    #[error("place {index} is required, but does not fit in the stack")]
    #[non_exhaustive]
    RequiredOutOfStack {
        /// A place that was left over.
        index: usize,
    },
}

impl From<ProblemError> for LabelError {
    fn from(error: ProblemError) -> Self {
        match error {
            ProblemError::WeightOverflow => Self::WeightOverflow,
            other => Self::Problem(other),
        }
    }
}
