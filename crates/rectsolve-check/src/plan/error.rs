//! Why a problem, a plan or a certificate is refused. Positions count from 0.

use super::{MAX_COPIES, MAX_TICKS};
use thiserror::Error;

/// The first fault found in a [`Spec`](super::Spec).
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each field is the position of what it is named for")]
pub enum SpecError {
    /// A row's item or part is past the end of their list.
    #[error("row {row} names an item or a part that does not exist")]
    Unlisted { row: usize },
    /// A window is inverted along x or y.
    #[error("the window of row {row} ends before it starts")]
    InvertedWindow { row: usize },
    /// A length or a height is below 0.
    #[error("row {row} has a negative length or height")]
    NegativeSize { row: usize },
    /// A side or a size is beyond [`MAX_TICKS`].
    #[error("row {row} has a side or a size beyond {MAX_TICKS} ticks")]
    TooManyTicks { row: usize },
    /// An amount of money is infinite or not a number.
    #[error("row {row} has a weight or a cost that is not finite")]
    NotFinite { row: usize },
    /// A delay cost is below 0.
    #[error("row {row} has a negative delay cost")]
    NegativeDelayCost { row: usize },
    /// The copies up to this item exceed [`MAX_COPIES`].
    #[error("item {item} takes the copies past the limit of {MAX_COPIES}")]
    TooManyCopies { item: usize },
    /// An obstacle is inverted, or beyond [`MAX_TICKS`].
    #[error("obstacle {obstacle} ends before it starts, or has a side beyond {MAX_TICKS} ticks")]
    Obstacle { obstacle: usize },
    /// An earlier placement names no row that exists, or its cost is negative or not finite.
    #[error("earlier placement {earlier} has an unknown row, or a negative or infinite cost")]
    Earlier { earlier: usize },
    /// The step is not positive, or beyond [`MAX_TICKS`].
    #[error("the step must be from 1 to {MAX_TICKS} ticks")]
    Step,
    /// The padding is negative, or beyond [`MAX_TICKS`].
    #[error("the padding must be from 0 to {MAX_TICKS} ticks")]
    Padding,
    /// The unit of delay is not positive, or beyond [`MAX_TICKS`].
    #[error("the unit of delay must be from 1 to {MAX_TICKS} ticks")]
    DelayTicks,
    /// Touching is a conflict, and there is no step.
    #[error("touching can be a conflict only with a step, since no start comes first after an end")]
    ConflictNeedsStep,
    /// The amounts of money overflow.
    #[error("the weights and costs add up to more than the greatest float")]
    Overflow,
}

/// The first fault found in a plan or in its certificate. A `placement` is a position in the plan.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each field is the position of what it is named for")]
pub enum Fault {
    /// A placement's row is past the last.
    #[error("placement {placement} is of a row that does not exist")]
    UnknownRow { placement: usize },
    /// A placement is not wholly in its window.
    #[error("placement {placement} leaves its window")]
    OutsideWindow { placement: usize },
    /// A start is off the step.
    #[error("placement {placement} does not start at a multiple of the step")]
    OffStep { placement: usize },
    /// A placement's layer is past the last of its part.
    #[error("placement {placement} is in a layer that its part does not have")]
    UnknownLayer { placement: usize },
    /// A placement ignores its row's pin.
    #[error("placement {placement} is not in the layer to which it is pinned")]
    OffPin { placement: usize },
    /// A placement conflicts with an obstacle.
    #[error("placement {placement} meets obstacle {obstacle}")]
    Obstructed { placement: usize, obstacle: usize },
    /// Two placements of one part and layer conflict.
    #[error("placements {first} and {second} overlap")]
    Overlap { first: usize, second: usize },
    /// A placement is one more than its item has copies.
    #[error("placement {placement} is one too many of item {item}")]
    TooOften { placement: usize, item: usize },
    /// A required item has no placement.
    #[error("item {item} is required, but it is not placed")]
    RequiredMissing { item: usize },
    /// The plan has `found` placements, which exceeds the `limit`.
    #[error("there are {found} placements, but at most {limit} are allowed")]
    TooMany { found: usize, limit: usize },
    /// A grid is malformed or out of order.
    #[error(
        "grid {grid} of the certificate needs rising lines, a price of at least 0 for each cell, \
         and a place after the grid before it"
    )]
    BadGrid { grid: usize },
    /// The price on the count is negative or has no limit to rest on, or the prices overflow.
    #[error("the certificate's prices are negative or too great, or price a limit that is not set")]
    BadPrices,
    /// The bound that is `claimed` is below the one that is `proved`.
    #[error("the certificate claims a bound of {claimed}, but proves only {proved}")]
    BoundNotProved { claimed: f64, proved: f64 },
}
