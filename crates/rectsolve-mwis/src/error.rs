//! The error of the entry points.

use rectsolve_check::ProblemError;
use rectsolve_run::Stop;

/// Why there is no selection.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SelectError {
    /// The weights or the constraints are not valid.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// A preferred position is not one of the family's.
    #[error("rectangle {index} is preferred, but there are only {count} rectangles")]
    #[non_exhaustive]
    PreferredOutOfRange {
        /// The position.
        index: usize,
        /// The number of rectangles.
        count: usize,
    },
    /// [`Algorithm::Paper`](crate::Algorithm::Paper) was given groups.
    #[error("the paper's algorithm does not take groups, as its guarantee does not cover them")]
    PaperWithGroups,
    /// [`Algorithm::Paper`](crate::Algorithm::Paper) was stopped before its end.
    #[error("the paper's algorithm {0}, and has no partial answer")]
    Stopped(Stop),
    /// [`Algorithm::Paper`](crate::Algorithm::Paper) was given pairs, tiers or a limit on the count.
    #[error(
        "the paper's algorithm does not take {constraint}, as its guarantee does not cover them"
    )]
    #[non_exhaustive]
    PaperWithConstraint {
        /// What it was given, in words.
        constraint: &'static str,
    },
}
