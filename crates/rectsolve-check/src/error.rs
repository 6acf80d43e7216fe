//! Why a problem is refused. Positions count from 0.

use rectsolve_geom::InputError;
use thiserror::Error;

/// Weights or constraints that make no problem, or one that has no answer.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// There is not one weight for each rectangle.
    #[error("there are {found} weights for {expected} rectangles")]
    WeightCount {
        /// The number of rectangles.
        expected: usize,
        /// The number of weights.
        found: usize,
    },
    /// A weight is NaN or infinite.
    #[error("rectangle {index} has the weight {weight}, which is not a finite number")]
    WeightNotFinite {
        /// The rectangle.
        index: usize,
        /// Its weight.
        weight: f64,
    },
    /// The positive weights, or the required ones, add up to more than an `f64` holds.
    #[error("the total weight overflows a 64-bit float; scale the weights down")]
    WeightOverflow,
    /// There is not one entry of the groups for each rectangle.
    #[error("there are {found} group entries for {expected} rectangles")]
    GroupCount {
        /// The number of rectangles.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// A required position is past the end of the family.
    #[error("rectangle {index} is required, but there are only {len} rectangles")]
    RequiredOutOfRange {
        /// The position.
        index: usize,
        /// The number of rectangles.
        len: usize,
    },
    /// Two required rectangles conflict.
    #[error("rectangles {first} and {second} are both required, but they overlap")]
    RequiredOverlap {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// Two required rectangles are in one group.
    #[error("rectangles {first} and {second} are both required, but they share group {group}")]
    RequiredShareGroup {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
        /// Their group.
        group: u32,
    },
    /// A required rectangle conflicts with an obstacle.
    #[error("rectangle {index} is required, but it meets obstacle {obstacle}")]
    RequiredObstructed {
        /// The rectangle.
        index: usize,
        /// The obstacle.
        obstacle: usize,
    },
    /// An obstacle is not a valid rectangle.
    #[error("among the obstacles, {0}")]
    Obstacle(InputError),
    /// A position in a given pair is past the end of the family.
    #[error("pair {pair} has rectangle {index}, but there are only {len} rectangles")]
    #[non_exhaustive]
    PairOutOfRange {
        /// Its position among the pairs.
        pair: usize,
        /// The position that it names.
        index: usize,
        /// The number of rectangles.
        len: usize,
    },
    /// A given pair names one rectangle twice.
    #[error("pair {pair} puts rectangle {index} in conflict with itself")]
    #[non_exhaustive]
    PairedWithItself {
        /// Its position among the pairs.
        pair: usize,
        /// The rectangle.
        index: usize,
    },
    /// Two required rectangles are a given pair.
    #[error("rectangles {first} and {second} are both required, but they are given as a conflict")]
    RequiredPaired {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// There is not one tier for each rectangle.
    #[error("there are {found} tiers for {expected} rectangles")]
    TierCount {
        /// The number of rectangles.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// A tier is NaN.
    #[error("the tier of rectangle {index} is not a number")]
    TierNotANumber {
        /// The rectangle.
        index: usize,
    },
    /// More rectangles are required than a selection may have.
    #[error("at most {at_most} may be chosen, but the required rectangles number {required}")]
    TooManyRequired {
        /// The number of required rectangles.
        required: usize,
        /// The limit.
        at_most: usize,
    },
}
