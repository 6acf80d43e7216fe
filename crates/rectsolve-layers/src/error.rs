//! The error of the entry point.

use rectsolve_run::Stop;

/// Why there is no selection in layers. An item is named by the position of its first rectangle.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LayerError {
    /// It is proved that the required items cannot all fit.
    #[error("the required items of the rectangles {items:?} cannot all fit")]
    #[non_exhaustive]
    Infeasible {
        /// Some that cannot fit even by themselves, ascending. They are few, if not the fewest.
        items: Vec<usize>,
    },
    /// The search ended before all required items had a place. They may fit all the same.
    #[error("the search {stop} with no place for the required items of the rectangles {missing:?}")]
    #[non_exhaustive]
    NotFound {
        /// Those that the best attempt leaves out, ascending.
        missing: Vec<usize>,
        /// What ended it.
        stop: Stop,
    },
    /// The options ask for the paper's algorithm.
    #[error("the paper's algorithm does not take layers, as its guarantee does not cover them")]
    PaperAlgorithm,
}
