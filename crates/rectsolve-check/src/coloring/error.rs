//! Why the rules of a coloring are refused. Positions count from 0.

use thiserror::Error;

/// Rules that do not suit the family, or that no coloring can obey.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum ColoringProblemError {
    /// A list does not have one entry for each rectangle.
    #[error("there are {found} entries of {list} for {expected} rectangles")]
    Count {
        /// Which list.
        list: &'static str,
        /// The number of rectangles.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// A pin is `u32::MAX`, which would leave no number for the count of colors.
    #[error("rectangle {index} is pinned above the highest color, {}", u32::MAX - 1)]
    PinTooHigh {
        /// The rectangle.
        index: usize,
    },
    /// Two rectangles overlap, and their pins, or those of their sets, are the same.
    #[error("rectangles {first} and {second} overlap, but both are pinned to color {color}")]
    PinsClash {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
        /// Their pin.
        color: u32,
    },
    /// Two rectangles of one set have different pins.
    #[error("rectangles {first} and {second} must keep together, but have different pins")]
    PinnedApart {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
}
