//! A selection problem: rectangles, weights and constraints.

use crate::exact::{ExactSum, Rounding};
use crate::{ProblemError, pairs::Pairs};
use rectsolve_geom::Family;
use std::{collections::HashMap, sync::Arc};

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
    pub(crate) family: &'a Family,
    pub(crate) weights: &'a [f64],
    /// Sorted, without repeats.
    pub(crate) required: Vec<usize>,
    pub(crate) required_in_group: HashMap<u32, usize>,
    pub(crate) pairs: Arc<Pairs>,
    /// Ranks from 0, or empty if there are no tiers.
    pub(crate) tiers: Vec<u32>,
    pub(crate) at_most: Option<usize>,
    // Each of these has an entry for every rectangle, or is empty if all would be `None`.
    pub(crate) groups: Vec<Option<u32>>,
    /// A required rectangle that it overlaps; for a required one, itself.
    pub(crate) required_met: Vec<Option<usize>>,
    pub(crate) required_partner: Vec<Option<u32>>,
    pub(crate) obstacle_met: Vec<Option<usize>>,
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
    pub(crate) fn entry<T: Copy>(&self, entries: &[Option<T>], index: usize) -> Option<T> {
        self.assert_in_range(index);
        *entries.get(index)?
    }

    #[inline]
    fn assert_in_range(&self, index: usize) {
        let len = self.weights.len();
        assert!(index < len, "there is no rectangle {index} among {len}");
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

pub(crate) fn check_total(weights: impl Iterator<Item = f64>) -> Result<(), ProblemError> {
    let total: ExactSum = weights.collect();
    let fits = [Rounding::Up, Rounding::Down].iter().all(|&way| total.to_f64(way).is_finite());
    if fits { Ok(()) } else { Err(ProblemError::WeightOverflow) }
}
