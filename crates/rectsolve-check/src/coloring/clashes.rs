//! Finds two rectangles that may not have the colors that they have.

use super::ColoringProblem;
use crate::cell::cells;
use crate::{sweep::find_overlap, tree::Tree};

impl ColoringProblem<'_> {
    /// Two rectangles, lesser first, that overlap and have one color, and are not of one set.
    pub(crate) fn find_clash(
        &self,
        color: impl Fn(usize) -> Option<u32>,
    ) -> Option<(usize, usize)> {
        let colored = |index| Some((color(index)?, index));
        let mut by_color = Vec::from_iter((0..self.family().len()).filter_map(colored));
        by_color.sort_unstable();
        by_color.chunk_by(|a, b| a.0 == b.0).find_map(|class| {
            let cells = cells(self.family(), class.iter().map(|&(_, index)| index));
            if !self.has_sets() {
                return find_overlap(cells);
            }
            let set = |index| self.leader(index) as u32;
            Tree::new(cells).find_rising(set, set).map(|(a, b)| (a.min(b), a.max(b)))
        })
    }
}
