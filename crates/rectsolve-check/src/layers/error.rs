//! Why a problem in layers is refused. Positions count from 0.

use crate::ProblemError;
use thiserror::Error;

/// Layers, pins or an earlier answer that make no problem, or one that plainly has no answer.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
pub enum LayerProblemError {
    /// A fault that a problem in one layer can have too.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The problem has pairs from [`Problem::with_conflicts`](crate::Problem::with_conflicts).
    #[error("given conflicts do not go with layers")]
    GivenConflicts,
    /// The numbers of layers end before this part.
    #[error("there is no number of layers for part {part}")]
    #[non_exhaustive]
    PartWithoutCount {
        /// The part.
        part: u32,
    },
    /// There is not one entry of the pins for each rectangle.
    #[error("there are {found} pin entries for {expected} rectangles")]
    #[non_exhaustive]
    PinCount {
        /// The number of rectangles.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// A pin names a layer that its part does not have.
    #[error(
        "rectangle {index} is pinned to layer {pin}, but layers count from 0 and number {count}"
    )]
    #[non_exhaustive]
    PinTooHigh {
        /// The rectangle.
        index: usize,
        /// Its pin.
        pin: u32,
        /// The layers of its part.
        count: u32,
    },
    /// Two required rectangles overlap, and are pinned to one layer.
    #[error(
        "rectangles {first} and {second} are required and pinned to layer {layer}, but overlap"
    )]
    #[non_exhaustive]
    PinsClash {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
        /// Their pin.
        layer: u32,
    },
    /// A required group has no member.
    #[error("group {group} is required, but no rectangle is in it")]
    #[non_exhaustive]
    EmptyGroup {
        /// The group.
        group: u32,
    },
    /// A position of the earlier answer is past the end of the family, or is there twice.
    #[error("the earlier answer has rectangle {index}, which does not exist or is there twice")]
    #[non_exhaustive]
    EarlierPosition {
        /// The position.
        index: usize,
    },
    /// The cost of a move is negative or not finite.
    #[error("rectangle {index} costs {cost} to move, which is not a finite number from 0")]
    #[non_exhaustive]
    MoveCost {
        /// The rectangle.
        index: usize,
        /// Its cost.
        cost: f64,
    },
}
