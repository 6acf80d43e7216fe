//! The numbers by which users know rows: from 1 in a file, and from 0 in arrays.

use rectsolve_columns::{Format, Index};

fn first(index: &Index<'_>) -> usize {
    usize::from(index.table().format() != Format::Arrays)
}

/// The number of the item at `position`.
pub(crate) fn number(index: &Index<'_>, position: usize) -> usize {
    index.row(position) - 1 + first(index)
}

/// The position of the item with this `number`, if there is one.
pub(crate) fn position(index: &Index<'_>, number: usize) -> Option<usize> {
    index.position(number + 1 - first(index))
}
