//! Lays the units on each other, with a tree search for each rectangle and no list of pairs.

use crate::ColorError;
use crate::peaks::Peaks;
use rectsolve_check::ColoringProblem;
use rectsolve_geom::rank::{Lists, RankRect};

/// The highest color. One more is still a number, as the count of colors must be.
pub(super) const TOP: u32 = u32::MAX - 1;

/// A rectangle of a unit, and the one that it lies on.
pub(super) type Support = (u32, u32);

pub(super) struct Stack<'a> {
    ranks: &'a [RankRect],
    empty: Peaks,
    /// By unit, if there are sets.
    members: Option<Lists>,
    /// The units, each after all that lie below it.
    pub sequence: Vec<u32>,
}

impl<'a> Stack<'a> {
    pub(super) fn new(problem: &ColoringProblem<'a>) -> Result<Self, ColorError> {
        let ranks = problem.family().ranks();
        let (empty, sequence) = (Peaks::new(ranks), Vec::from_iter(0..ranks.len() as u32));
        let mut stack = Self { ranks, empty, members: None, sequence };
        if problem.has_sets() {
            let leaders = Vec::from_iter((0..ranks.len()).map(|row| problem.leader(row) as u32));
            stack.members = Some(Lists::by_label(&leaders, ranks.len()));
            stack.sequence = stack.sort(&leaders)?;
        }
        Ok(stack)
    }

    pub(super) fn members<'s>(&'s self, unit: &'s u32) -> &'s [u32] {
        self.members.as_ref().map_or(std::slice::from_ref(unit), |all| &all[*unit as usize])
    }

    /// Depth first, from each unit to the earlier rectangles that it meets.
    fn sort(&self, leaders: &[u32]) -> Result<Vec<u32>, ColorError> {
        // The highest is the earliest of those that wait, and the latest of those that are done.
        let (mut waiting, mut done) = (self.empty.clone(), self.empty.clone());
        (0..leaders.len() as u32).for_each(|row| waiting.set(row, !row));
        let (mut sequence, mut path) = (Vec::new(), Vec::new());
        let mut is_reached = vec![false; leaders.len()];
        for &root in leaders {
            path.push((root, 0));
            path.pop_if(|_| is_reached[root as usize]);
            while let Some((unit, cleared)) = path.last_mut() {
                let (unit, members) = (*unit, self.members(&leaders[*unit as usize]));
                if !std::mem::replace(&mut is_reached[unit as usize], true) {
                    members.iter().for_each(|&row| waiting.set(row, 0));
                }
                if let Some(&row) = members.get(*cleared) {
                    match waiting.highest(&self.ranks[row as usize], !row) {
                        Some((_, below)) => path.push((leaders[below as usize], 0)),
                        None => *cleared += 1,
                    }
                    continue;
                }
                // A later rectangle is done first only if it also has to lie below this unit.
                for &row in members {
                    if let Some((_, later)) = done.highest(&self.ranks[row as usize], row + 1) {
                        let (first, second) = (row as usize, later as usize);
                        return Err(ColorError::OrderAgainstSets { first, second });
                    }
                }
                members.iter().for_each(|&row| done.set(row, row + 1));
                sequence.push(unit);
                path.pop();
            }
        }
        Ok(sequence)
    }

    /// A color for each rectangle. `choose` gives a unit's, from the least that lies above those
    /// before it and what makes that the least.
    pub(super) fn build_up(
        &self,
        choose: impl FnMut(u32, u32, Option<Support>) -> u32,
    ) -> Vec<u32> {
        self.lay(self.sequence.iter(), choose)
    }

    /// The highest colors that keep the order, and keep each unit at or below its `ceiling`.
    pub(super) fn hang_down(&self, ceiling: impl Fn(u32) -> u32) -> Vec<u32> {
        let depth = |unit, least: u32, _| least.max(TOP - ceiling(unit));
        self.lay(self.sequence.iter().rev(), depth).into_iter().map(|depth| TOP - depth).collect()
    }

    fn lay<'s>(
        &self,
        units: impl Iterator<Item = &'s u32>,
        mut choose: impl FnMut(u32, u32, Option<Support>) -> u32,
    ) -> Vec<u32> {
        let (mut laid, mut levels) = (self.empty.clone(), vec![0; self.ranks.len()]);
        for unit in units {
            let (mut least, mut support) = (0, None);
            for &row in self.members(unit) {
                if let Some((above, below)) = laid.highest(&self.ranks[row as usize], least) {
                    (least, support) = (above, Some((row, below)));
                }
            }
            let level = choose(*unit, least, support);
            for &row in self.members(unit) {
                levels[row as usize] = level;
                laid.set(row, level.saturating_add(1));
            }
        }
        levels
    }
}
