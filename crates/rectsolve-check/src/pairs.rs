//! Conflicts that are given pair by pair, kept as a list of partners for each rectangle.

use crate::ProblemError;

/// Eight bytes for each pair and for each rectangle, or nothing if there is no pair.
#[derive(Debug, Default)]
pub(crate) struct Pairs {
    /// Where each list begins in `partners`, and where the last one ends.
    starts: Vec<usize>,
    /// Each list is ascending, without repeats.
    partners: Vec<u32>,
}

impl Pairs {
    /// A counting sort among `len` rectangles, and then a sort of each list.
    pub(crate) fn new(len: usize, pairs: &[(usize, usize)]) -> Result<Self, ProblemError> {
        if pairs.is_empty() {
            return Ok(Self::default());
        }
        let mut starts = vec![0; len + 1];
        for (pair, &(a, b)) in pairs.iter().enumerate() {
            if a.max(b) >= len {
                return Err(ProblemError::PairOutOfRange { pair, index: a.max(b), len });
            }
            if a == b {
                return Err(ProblemError::PairedWithItself { pair, index: a });
            }
            starts[a] += 1;
            starts[b] += 1;
        }
        (1..=len).for_each(|index| starts[index] += starts[index - 1]);
        // Each list fills from its end, which leaves `starts` at the beginnings.
        let mut partners = vec![0; 2 * pairs.len()];
        for (index, partner) in pairs.iter().rev().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            starts[index] -= 1;
            partners[starts[index]] = partner as u32;
        }

        let mut kept = 0;
        for index in 0..len {
            let list = starts[index]..starts[index + 1];
            partners[list.clone()].sort_unstable();
            starts[index] = kept;
            for at in list {
                if kept == starts[index] || partners[kept - 1] != partners[at] {
                    partners[kept] = partners[at];
                    kept += 1;
                }
            }
        }
        starts[len] = kept;
        partners.truncate(kept);
        partners.shrink_to_fit();
        Ok(Self { starts, partners })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.partners.is_empty()
    }

    #[inline]
    pub(crate) fn partners(&self, index: usize) -> &[u32] {
        if self.is_empty() {
            &[]
        } else {
            &self.partners[self.starts[index]..self.starts[index + 1]]
        }
    }
}
