//! What becomes of a setting when a front end cuts the rows into tiles, and solves each apart.

/// Where a setting keeps its meaning, from the most splits to the fewest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// In any split: [`Candidates`](crate::Candidates) have taken it in, row by row.
    Read,
    /// In any split, if the job of each tile gets it too.
    EachTile,
    /// Where no conflict crosses from one tile to another.
    NoConflicts,
    /// The same, if the rows that share a value of its columns also share a tile.
    NoSharedValues,
    /// Where all rows are in one tile. This holds for a setting that says nothing else.
    OneTile,
    /// In none, for this reason.
    Never(&'static str),
}

impl Split {
    pub(super) const ONE_PROCESS: Self = Self::Never("belongs to a run in one process");
}
