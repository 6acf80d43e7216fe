//! Sets a problem's constraints, and tests the required rectangles against them.

use crate::cell::{Cell, cells};
use crate::problem::{Problem, check_total};
use crate::{ProblemError, pairs::Pairs, sweep::find_overlap, tree::Tree};
use rectsolve_geom::Rect;
use std::{cmp::Ordering, sync::Arc};

impl Problem<'_> {
    /// Allows at most one rectangle of each group, across all parts. `None` is no group. O(n).
    ///
    /// # Errors
    ///
    /// If there is not one entry for each rectangle, or two required rectangles share a group.
    pub fn with_groups(mut self, groups: &[Option<u32>]) -> Result<Self, ProblemError> {
        let expected = self.family.len();
        if groups.len() != expected {
            return Err(ProblemError::GroupCount { expected, found: groups.len() });
        }
        self.groups = if groups.iter().any(Option::is_some) { groups.to_vec() } else { Vec::new() };
        self.reconciled()
    }

    /// Allows at most one rectangle of each pair, wherever they lie and whatever their parts.
    /// A pair may repeat, in either order. Keeps 8 bytes for each pair, and sorts the
    /// [`partners`](Self::partners) of each rectangle.
    ///
    /// # Errors
    ///
    /// If a position is out of range or paired with itself, or both of a pair are required.
    pub fn with_conflicts(mut self, pairs: &[(usize, usize)]) -> Result<Self, ProblemError> {
        self.pairs = Arc::new(Pairs::new(self.family.len(), pairs)?);
        self.reconciled()
    }

    /// Ranks the selections tier by tier, lowest number first: the best is heaviest in the first
    /// tier, and among those that tie there, heaviest in the next, and so on. No weight in later
    /// tiers makes up for a loss in an earlier one. `tiers` may be integers or floats. O(n log n).
    ///
    /// # Errors
    ///
    /// If there is not one tier for each rectangle, or one is NaN.
    pub fn with_tiers<T: PartialOrd>(mut self, tiers: &[T]) -> Result<Self, ProblemError> {
        let expected = self.family.len();
        if tiers.len() != expected {
            return Err(ProblemError::TierCount { expected, found: tiers.len() });
        }
        if let Some(index) = tiers.iter().position(|tier| tier.partial_cmp(tier).is_none()) {
            return Err(ProblemError::TierNotANumber { index });
        }
        let mut order: Vec<usize> = (0..expected).collect();
        order.sort_unstable_by(|&a, &b| tiers[a].partial_cmp(&tiers[b]).unwrap_or(Ordering::Equal));
        self.tiers = vec![0; expected];
        for (members, rank) in order.chunk_by(|&a, &b| tiers[a] == tiers[b]).zip(0..) {
            members.iter().for_each(|&index| self.tiers[index] = rank);
        }
        Ok(self)
    }

    /// Allows no more than `count` rectangles, over all parts and with the required ones.
    ///
    /// # Errors
    ///
    /// If more than that are required.
    pub fn with_at_most(mut self, count: usize) -> Result<Self, ProblemError> {
        self.at_most = Some(count);
        self.reconciled()
    }

    /// Requires these rectangles, whatever they weigh. Costs one tree search for each rectangle.
    ///
    /// # Errors
    ///
    /// If a position is out of range, two of them overlap, share a group or are paired, one meets
    /// an obstacle, they are too many, or their total weight overflows.
    pub fn with_required(mut self, required: &[usize]) -> Result<Self, ProblemError> {
        let (family, len) = (self.family, self.family.len());
        if let Some(&index) = required.iter().find(|&&index| index >= len) {
            return Err(ProblemError::RequiredOutOfRange { index, len });
        }
        self.required = required.to_vec();
        self.required.sort_unstable();
        self.required.dedup();
        check_total(self.required.iter().map(|&index| self.weights[index]))?;

        let required_cells = cells(family, self.required.iter().copied());
        if let Some((first, second)) = find_overlap(required_cells.clone()) {
            return Err(ProblemError::RequiredOverlap { first, second });
        }
        self.required_met = Vec::new();
        if !required.is_empty() {
            let tree = Tree::new(required_cells);
            self.required_met.extend((0..len).map(|i| tree.find_meeting(&Cell::of(family, i)?)));
            required.iter().for_each(|&index| self.required_met[index] = Some(index));
        }
        self.reconciled()
    }

    /// Rules out every rectangle, of any part, that conflicts with one of `obstacles`, which are
    /// not padded. Costs one tree search for each rectangle.
    ///
    /// # Errors
    ///
    /// If an obstacle is not a valid rectangle, or meets a required one.
    pub fn with_obstacles(self, obstacles: &[Rect]) -> Result<Self, ProblemError> {
        self.with_obstacles_in_parts(obstacles.iter().map(|&rect| (rect, None)))
    }

    /// As [`with_obstacles`](Self::with_obstacles), where each stands in one part, or with `None`
    /// in all.
    ///
    /// # Errors
    ///
    /// As [`with_obstacles`](Self::with_obstacles).
    pub fn with_obstacles_in_parts(
        mut self,
        obstacles: impl IntoIterator<Item = (Rect, Option<u32>)>,
    ) -> Result<Self, ProblemError> {
        let (family, touching) = (self.family, self.family.touching());
        let (mut in_all, mut in_one) = (Vec::new(), Vec::new());
        for (index, (obstacle, part)) in obstacles.into_iter().enumerate() {
            obstacle.validate(index).map_err(ProblemError::Obstacle)?;
            let cell = Cell::new(&obstacle, part.unwrap_or(0), touching).map(|cell| (cell, index));
            if part.is_some() { in_one.extend(cell) } else { in_all.extend(cell) }
        }
        self.obstacle_met = Vec::new();
        if !in_all.is_empty() || !in_one.is_empty() {
            let (in_all, in_one) = (Tree::new(in_all), Tree::new(in_one));
            self.obstacle_met.extend(family.rects().iter().enumerate().map(|(index, rect)| {
                let met = in_all.find_meeting(&Cell::new(rect, 0, touching)?);
                met.or_else(|| in_one.find_meeting(&Cell::of(family, index)?))
            }));
        }
        self.reconciled()
    }

    /// Tests the required rectangles against the other constraints set so far.
    fn reconciled(mut self) -> Result<Self, ProblemError> {
        if let Some(at_most) = self.at_most.filter(|&count| count < self.required.len()) {
            return Err(ProblemError::TooManyRequired { required: self.required.len(), at_most });
        }
        self.required_in_group.clear();
        self.required_partner.clear();
        if self.has_conflicts() && !self.required.is_empty() {
            self.required_partner.resize(self.weights.len(), None);
        }
        for &index in &self.required {
            if let Some(obstacle) = self.entry(&self.obstacle_met, index) {
                return Err(ProblemError::RequiredObstructed { index, obstacle });
            }
            if let Some(group) = self.group(index)
                && let Some(first) = self.required_in_group.insert(group, index)
            {
                return Err(ProblemError::RequiredShareGroup { first, second: index, group });
            }
            if let Some(first) = self.entry(&self.required_partner, index) {
                return Err(ProblemError::RequiredPaired { first: first as usize, second: index });
            }
            for &partner in self.pairs.partners(index) {
                self.required_partner[partner as usize] = Some(index as u32);
            }
        }
        Ok(self)
    }
}
