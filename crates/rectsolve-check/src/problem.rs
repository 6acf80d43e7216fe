//! A selection problem: rectangles, weights and constraints.

use crate::cell::{Cell, cells};
use crate::exact::{ExactSum, Rounding};
use crate::{ProblemError, pairs::Pairs, sweep::find_overlap, tree::Tree};
use rectsolve_geom::{Family, Rect};
use std::{cmp::Ordering, collections::HashMap, sync::Arc};

/// What the required rectangles and the obstacles leave open for one rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Standing {
    /// A selection may take it or leave it.
    Free,
    /// Every selection has it.
    Required,
    /// A required rectangle overlaps it, shares its group or is paired with it.
    Excluded {
        /// One such required rectangle.
        by: usize,
    },
    /// It conflicts with an obstacle, whether or not it is also excluded.
    Obstructed {
        /// One such obstacle.
        obstacle: usize,
    },
}

/// A family with weights and constraints, known to have a valid selection.
///
/// The constraints may be set in any order. Setting one again replaces it.
///
/// ```
/// use rectsolve_check::{Family, Problem, Standing};
///
/// let family = Family::new([[0.0, 0.0, 2.0, 2.0], [1.0, 1.0, 3.0, 3.0]])?;
/// let problem = Problem::new(&family, &[3.0, 5.0])?.with_required(&[0])?;
/// assert_eq!(problem.standing(1), Standing::Excluded { by: 0 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem<'a> {
    family: &'a Family,
    weights: &'a [f64],
    /// Sorted, without repeats.
    required: Vec<usize>,
    required_in_group: HashMap<u32, usize>,
    pairs: Arc<Pairs>,
    /// Ranks from 0, or empty if there are no tiers.
    tiers: Vec<u32>,
    at_most: Option<usize>,
    // Each of these has an entry for every rectangle, or is empty if all would be `None`.
    groups: Vec<Option<u32>>,
    /// A required rectangle that it overlaps; for a required one, itself.
    required_met: Vec<Option<usize>>,
    required_partner: Vec<Option<u32>>,
    obstacle_met: Vec<Option<usize>>,
}

impl<'a> Problem<'a> {
    /// A problem with one weight for each rectangle, and no constraint but overlap. O(n).
    ///
    /// # Errors
    ///
    /// If the counts differ, a weight is not finite, or the positive weights' total overflows.
    pub fn new(family: &'a Family, weights: &'a [f64]) -> Result<Self, ProblemError> {
        check_weights(family, weights)?;
        Ok(Self {
            family,
            weights,
            required: Vec::new(),
            required_in_group: HashMap::new(),
            pairs: Arc::default(),
            tiers: Vec::new(),
            at_most: None,
            groups: Vec::new(),
            required_met: Vec::new(),
            required_partner: Vec::new(),
            obstacle_met: Vec::new(),
        })
    }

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
    pub fn with_obstacles(mut self, obstacles: &[Rect]) -> Result<Self, ProblemError> {
        let in_any_part = |rect| Cell::new(rect, 0, self.family.touching());
        let mut obstacle_cells = Vec::with_capacity(obstacles.len());
        for (index, obstacle) in obstacles.iter().enumerate() {
            obstacle.validate(index).map_err(ProblemError::Obstacle)?;
            obstacle_cells.extend(in_any_part(obstacle).map(|cell| (cell, index)));
        }
        self.obstacle_met = Vec::new();
        if !obstacle_cells.is_empty() {
            let tree = Tree::new(obstacle_cells);
            let rects = self.family.rects().iter();
            self.obstacle_met.extend(rects.map(|rect| tree.find_meeting(&in_any_part(rect)?)));
        }
        self.reconciled()
    }

    /// The rectangles.
    #[inline]
    pub fn family(&self) -> &'a Family {
        self.family
    }

    /// The weights, in input order.
    #[inline]
    pub fn weights(&self) -> &'a [f64] {
        self.weights
    }

    /// The required rectangles, in input order.
    pub fn required(&self) -> &[usize] {
        &self.required
    }

    /// Whether any rectangle is in a group.
    pub fn has_groups(&self) -> bool {
        !self.groups.is_empty()
    }

    /// The group of a rectangle.
    ///
    /// # Panics
    ///
    /// If `index` is out of range.
    #[inline]
    pub fn group(&self, index: usize) -> Option<u32> {
        self.entry(&self.groups, index)
    }

    /// Whether any pair is given by [`with_conflicts`](Self::with_conflicts).
    pub fn has_conflicts(&self) -> bool {
        !self.pairs.is_empty()
    }

    /// The rectangles that are paired with this one: ascending, without repeats. O(1).
    ///
    /// # Panics
    ///
    /// If `index` is out of range.
    #[inline]
    pub fn partners(&self, index: usize) -> &[u32] {
        self.assert_in_range(index);
        self.pairs.partners(index)
    }

    /// Whether the rectangles have tiers, even if all have the same.
    pub fn has_tiers(&self) -> bool {
        !self.tiers.is_empty()
    }

    /// How many different tiers come before that of a rectangle: 0 if there are no tiers.
    ///
    /// # Panics
    ///
    /// If `index` is out of range.
    #[inline]
    pub fn tier(&self, index: usize) -> u32 {
        self.assert_in_range(index);
        self.tiers.get(index).copied().unwrap_or(0)
    }

    /// The most rectangles that a selection may have.
    pub fn at_most(&self) -> Option<usize> {
        self.at_most
    }

    /// How many of those the required ones leave.
    #[doc(hidden)]
    #[inline]
    pub fn room(&self) -> Option<usize> {
        self.at_most.map(|count| count - self.required.len())
    }

    /// Whether a rectangle is for the solver to decide: free, worth something, and not kept out
    /// by required ones that use up the count.
    #[doc(hidden)]
    #[inline]
    pub fn is_open(&self, index: usize) -> bool {
        self.weights[index] > 0.0
            && self.standing(index) == Standing::Free
            && self.room() != Some(0)
    }

    /// The same constraints with other weights, which must be 0 for the required rectangles.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    #[doc(hidden)]
    pub fn reweighted<'b>(&self, weights: &'b [f64]) -> Result<Problem<'b>, ProblemError>
    where
        'a: 'b,
    {
        check_weights(self.family, weights)?;
        Ok(Problem { weights, ..self.clone() })
    }

    /// Whether it has a constraint that a checker of version 1 does not know.
    #[doc(hidden)]
    pub fn needs_version_2(&self) -> bool {
        self.has_conflicts() || self.has_tiers() || self.at_most.is_some()
    }

    /// Whether a rectangle is free, required or ruled out. O(1).
    ///
    /// # Panics
    ///
    /// If `index` is out of range.
    #[inline]
    pub fn standing(&self, index: usize) -> Standing {
        if let Some(obstacle) = self.entry(&self.obstacle_met, index) {
            return Standing::Obstructed { obstacle };
        }
        let in_group = || self.required_in_group.get(&self.group(index)?).copied();
        let paired = || self.entry(&self.required_partner, index).map(|by| by as usize);
        match self.entry(&self.required_met, index).or_else(in_group).or_else(paired) {
            None => Standing::Free,
            Some(by) if by == index => Standing::Required,
            Some(by) => Standing::Excluded { by },
        }
    }

    #[inline]
    fn entry<T: Copy>(&self, entries: &[Option<T>], index: usize) -> Option<T> {
        self.assert_in_range(index);
        *entries.get(index)?
    }

    #[inline]
    fn assert_in_range(&self, index: usize) {
        let len = self.weights.len();
        assert!(index < len, "there is no rectangle {index} among {len}");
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

fn check_weights(family: &Family, weights: &[f64]) -> Result<(), ProblemError> {
    if weights.len() != family.len() {
        return Err(ProblemError::WeightCount { expected: family.len(), found: weights.len() });
    }
    if let Some(index) = weights.iter().position(|weight| !weight.is_finite()) {
        return Err(ProblemError::WeightNotFinite { index, weight: weights[index] });
    }
    check_total(weights.iter().map(|weight| weight.max(0.0)))
}

fn check_total(weights: impl Iterator<Item = f64>) -> Result<(), ProblemError> {
    let total: ExactSum = weights.collect();
    let fits = [Rounding::Up, Rounding::Down].iter().all(|&way| total.to_f64(way).is_finite());
    if fits { Ok(()) } else { Err(ProblemError::WeightOverflow) }
}
