//! Holds an answer's rows against the input's.

use crate::Error;
use crate::note::{ANSWER, note};
use rectsolve_columns::{Answer, Index};

/// Each of the answer's rows among the items of `index`.
pub(crate) fn positions(index: &Index<'_>, answer: &Answer<'_>) -> Result<Vec<usize>, Error> {
    let found = answer.positions().iter().enumerate().map(|(row, position)| {
        position.filter(|&position| position < index.len()).ok_or_else(|| {
            let complaint = " is not from the input: it is new, edited or repeated";
            Error::about(ANSWER, note![answer.place(row), complaint])
        })
    });
    found.collect()
}

pub(crate) fn require_every_row(index: &Index<'_>, positions: &[usize]) -> Result<(), Error> {
    let mut present = vec![false; index.len()];
    positions.iter().for_each(|&position| present[position] = true);
    match present.iter().position(|&present| !present) {
        Some(missing) => {
            Err(Error::about(ANSWER, note!["the input's ", index.place(missing), " is missing"]))
        }
        None => Ok(()),
    }
}

/// pandas writes a column of integers with gaps as `3.0`.
pub(crate) fn whole_number(cell: &str) -> Option<u32> {
    cell.strip_suffix(".0").unwrap_or(cell).parse().ok()
}
