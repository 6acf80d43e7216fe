//! A selection problem in which rectangles conflict only within a layer.

use super::{Earlier, LayerProblemError};
use crate::cell::cells;
use crate::problem::check_total;
use crate::{Problem, ProblemError, sweep::find_overlap};
use rectsolve_geom::Family;
use std::collections::HashMap;

#[derive(Clone, Debug)]
enum Counts {
    InEveryPart(u32),
    ByPart(Vec<u32>),
}

/// A [`Problem`] with several rooms, lanes or pages, numbered from 0. Two rectangles that overlap
/// may both be chosen, in different layers.
///
/// An *item* is a group, or a rectangle that is in none. The constraints may be set in any order,
/// and setting one again replaces it. Whether all required items fit is for the solver to find.
/// Methods that take a position may panic if it is out of range.
///
/// ```
/// use rectsolve_check::{Family, LayerProblem, Problem};
///
/// let family = Family::new([[0.0, 0.0, 2.0, 1.0], [1.0, 0.0, 3.0, 1.0]])?;
/// let rooms = LayerProblem::new(Problem::new(&family, &[3.0, 5.0])?, 2)?.with_required(&[0, 1])?;
/// assert!(rooms.clone().with_pins(&[Some(1), None]).is_ok());
/// assert!(rooms.with_pins(&[Some(1), Some(1)]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LayerProblem<'a> {
    pub(super) base: Problem<'a>,
    counts: Counts,
    /// Each of these two is sorted, without repeats.
    required: Vec<usize>,
    required_groups: Vec<u32>,
    required_in_group: HashMap<u32, usize>,
    /// Each of these two has an entry for every rectangle, or is empty.
    pins: Vec<Option<u32>>,
    pub(super) earlier: Vec<Option<Earlier>>,
}

impl<'a> LayerProblem<'a> {
    /// The same weights, groups, tiers, obstacles, limit and required rectangles, with `layers`
    /// layers in every part. Their number costs neither time nor memory.
    ///
    /// # Errors
    ///
    /// If the problem has given conflicts.
    pub fn new(problem: Problem<'a>, layers: u32) -> Result<Self, LayerProblemError> {
        if problem.has_conflicts() {
            return Err(LayerProblemError::GivenConflicts);
        }
        let (required_groups, required_in_group, pins, earlier) = Default::default();
        let (required, counts) = (problem.required.clone(), Counts::InEveryPart(layers));
        let base = problem.with_required(&[])?;
        Self { base, counts, required, required_groups, required_in_group, pins, earlier }
            .reconciled()
    }

    /// As [`new`](Self::new), where part p has `layers[p]` layers.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new), and if a part has no entry.
    pub fn by_part(problem: Problem<'a>, layers: &[u32]) -> Result<Self, LayerProblemError> {
        let family = problem.family;
        let mut parts = (0..family.len()).map(|index| family.part(index));
        if let Some(part) = parts.find(|&part| part as usize >= layers.len()) {
            return Err(LayerProblemError::PartWithoutCount { part });
        }
        let mut used = vec![0; layers.len()];
        (0..family.len()).map(|at| family.part(at) as usize).for_each(|it| used[it] = layers[it]);
        Ok(Self { counts: Counts::ByPart(used), ..Self::new(problem, 0)? })
    }

    /// A rectangle with a number takes that layer, if it is chosen at all.
    ///
    /// # Errors
    ///
    /// If there is not one entry for each rectangle, a pin names no layer, or the pins of two
    /// required rectangles clash.
    pub fn with_pins(mut self, pins: &[Option<u32>]) -> Result<Self, LayerProblemError> {
        let expected = self.family().len();
        if pins.len() != expected {
            return Err(LayerProblemError::PinCount { expected, found: pins.len() });
        }
        for (index, pin) in pins.iter().enumerate().filter_map(|(at, pin)| Some((at, (*pin)?))) {
            let count = self.layers(self.family().part(index));
            if pin >= count {
                return Err(LayerProblemError::PinTooHigh { index, pin, count });
            }
        }
        self.pins = if pins.iter().any(Option::is_some) { pins.to_vec() } else { Vec::new() };
        self.reconciled()
    }

    /// Requires these rectangles, whatever they weigh. Here they may overlap.
    ///
    /// # Errors
    ///
    /// If a position is out of range, two share a group or clash by their pins, one meets an
    /// obstacle, or they are too many.
    pub fn with_required(mut self, required: &[usize]) -> Result<Self, LayerProblemError> {
        let len = self.family().len();
        if let Some(&index) = required.iter().find(|&&index| index >= len) {
            return Err(ProblemError::RequiredOutOfRange { index, len }.into());
        }
        self.required = distinct(required);
        self.reconciled()
    }

    /// Requires some rectangle of each of these groups, whatever it weighs.
    ///
    /// # Errors
    ///
    /// If a group has no member, or they are too many.
    pub fn with_required_groups(mut self, groups: &[u32]) -> Result<Self, LayerProblemError> {
        let known = distinct(&Vec::from_iter(self.base.groups.iter().flatten().copied()));
        if let Some(&group) = groups.iter().find(|group| known.binary_search(group).is_err()) {
            return Err(LayerProblemError::EmptyGroup { group });
        }
        self.required_groups = distinct(groups);
        self.reconciled()
    }

    /// Sets what an earlier answer chose. An answer's *value* is then its weight less the costs of
    /// its moves, and of two answers of one value, the one that moves fewer is better.
    ///
    /// # Errors
    ///
    /// If a position is out of range or repeated, or a cost is negative or not finite.
    pub fn with_earlier(mut self, earlier: &[Earlier]) -> Result<Self, LayerProblemError> {
        self.earlier = vec![None; if earlier.is_empty() { 0 } else { self.family().len() }];
        for &entry @ Earlier { index, cost, .. } in earlier {
            if self.earlier.get_mut(index).is_none_or(|slot| slot.replace(entry).is_some()) {
                return Err(LayerProblemError::EarlierPosition { index });
            } else if !(cost >= 0.0 && cost.is_finite()) {
                return Err(LayerProblemError::MoveCost { index, cost });
            }
        }
        self.reconciled()
    }

    fn reconciled(mut self) -> Result<Self, LayerProblemError> {
        self.required_in_group.clear();
        for &index in &self.required {
            if let Some(obstacle) = self.obstacle(index) {
                return Err(ProblemError::RequiredObstructed { index, obstacle }.into());
            }
            if let Some(group) = self.base.group(index)
                && let Some(first) = self.required_in_group.insert(group, index)
            {
                return Err(ProblemError::RequiredShareGroup { first, second: index, group }.into());
            }
        }
        let open =
            self.required_groups.iter().filter(|it| !self.required_in_group.contains_key(it));
        let required = self.required.len() + open.count();
        if let Some(at_most) = self.base.at_most.filter(|&count| count < required) {
            return Err(ProblemError::TooManyRequired { required, at_most }.into());
        }
        let pinned = self.required.iter().filter_map(|&index| Some((self.pin(index)?, index)));
        if let Some((first, second, layer)) = find_clash(self.family(), pinned.collect()) {
            return Err(LayerProblemError::PinsClash { first, second, layer });
        }
        // The base has tested the positive weights alone, and here others may count too.
        if required > 0 || !self.earlier.is_empty() {
            let may_count = |&index: &usize| {
                self.base.weights[index] > 0.0
                    || self.is_item_required(index)
                    || self.earlier(index).is_some()
            };
            let weights = (0..self.family().len()).filter(may_count);
            let weights = weights.map(|index| self.base.weights[index].abs());
            check_total(weights.chain(self.earlier.iter().flatten().map(|it| it.cost)))?;
        }
        Ok(self)
    }

    /// The weights, groups, tiers and limit. It has no required rectangles.
    pub fn base(&self) -> &Problem<'a> {
        &self.base
    }

    /// The rectangles.
    #[inline]
    pub fn family(&self) -> &'a Family {
        self.base.family
    }

    /// The number of layers in a part.
    #[inline]
    pub fn layers(&self, part: u32) -> u32 {
        match &self.counts {
            Counts::InEveryPart(count) => *count,
            Counts::ByPart(counts) => counts.get(part as usize).copied().unwrap_or(0),
        }
    }

    /// The greatest number of layers in any part.
    #[doc(hidden)]
    pub fn most_layers(&self) -> u32 {
        match &self.counts {
            Counts::InEveryPart(count) => *count,
            Counts::ByPart(counts) => counts.iter().copied().max().unwrap_or(0),
        }
    }

    /// The layer that a rectangle must take.
    #[inline]
    pub fn pin(&self, index: usize) -> Option<u32> {
        *self.pins.get(index)?
    }

    /// The required rectangles, in input order.
    pub fn required(&self) -> &[usize] {
        &self.required
    }

    /// The required groups, ascending.
    pub fn required_groups(&self) -> &[u32] {
        &self.required_groups
    }

    /// What the earlier answer says of a rectangle.
    #[inline]
    pub fn earlier(&self, index: usize) -> Option<&Earlier> {
        self.earlier.get(index)?.as_ref()
    }

    /// One obstacle that a rectangle meets.
    #[doc(hidden)]
    #[inline]
    pub fn obstacle(&self, index: usize) -> Option<usize> {
        self.base.entry(&self.base.obstacle_met, index)
    }

    /// Whether every answer has this rectangle, or another of its group.
    #[doc(hidden)]
    pub fn is_item_required(&self, index: usize) -> bool {
        match self.base.group(index) {
            Some(group) => {
                self.required_in_group.contains_key(&group)
                    || self.required_groups.binary_search(&group).is_ok()
            }
            None => self.required.binary_search(&index).is_ok(),
        }
    }

    /// Whether no obstacle, lack of layers, limit of 0 or required group mate rules it out.
    #[doc(hidden)]
    pub fn is_open(&self, index: usize) -> bool {
        let mate = self.base.group(index).and_then(|group| self.required_in_group.get(&group));
        self.obstacle(index).is_none()
            && self.layers(self.family().part(index)) > 0
            && self.base.at_most != Some(0)
            && mate.is_none_or(|&mate| mate == index)
    }
}

fn distinct<T: Ord + Copy>(list: &[T]) -> Vec<T> {
    let mut sorted = list.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    sorted
}

/// Of rectangles that each come after their layer, two that overlap in one, and that layer.
pub(super) fn find_clash(
    family: &Family,
    mut placed: Vec<(u32, usize)>,
) -> Option<(usize, usize, u32)> {
    placed.sort_unstable();
    placed.chunk_by(|a, b| a.0 == b.0).find_map(|layer| {
        let (first, second) = find_overlap(cells(family, layer.iter().map(|it| it.1)))?;
        Some((first, second, layer[0].0))
    })
}
