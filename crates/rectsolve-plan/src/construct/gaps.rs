//! First fit in one dimension.

use super::Packer;
use crate::model::{Mode, Model, Put};
use std::collections::BTreeMap;

/// After so many gaps that are too short, only the end of the lane is tried.
const GAPS_TRIED: usize = 24;

pub(super) struct Gaps<'a> {
    model: &'a Model,
    /// For each lane, the end of each busy stretch by its start. Stretches that touch are one.
    busy: Vec<BTreeMap<i64, i64>>,
}

impl<'a> Gaps<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        Self { model, busy: vec![BTreeMap::new(); model.lanes.len()] }
    }
}

impl Packer for Gaps<'_> {
    fn first_fit(&mut self, mode: &Mode, lane: usize) -> Option<(i64, i64)> {
        let (space, busy) = (&self.model.spaces[mode.space], &self.busy[lane]);
        let (mut x, last) = (mode.corners.x1, mode.corners.x2);
        for tried in 0.. {
            x = space.clear_from(x, mode.reach, last, self.model.step);
            if x > last {
                break;
            }
            let horizon = if tried < GAPS_TRIED { x + mode.width } else { last + mode.width };
            match busy.range(..horizon).next_back() {
                Some((_, &end)) if end > x => x = end,
                _ => return Some((x, mode.corners.y1)),
            }
        }
        None
    }

    fn take(&mut self, put: &Put) {
        let (busy, end) = (&mut self.busy[put.lane], put.x + self.model.modes[put.mode].width);
        let end = busy.remove(&end).unwrap_or(end);
        match busy.range_mut(..put.x).next_back() {
            Some((_, before)) if *before == put.x => *before = end,
            _ => drop(busy.insert(put.x, end)),
        }
    }
}
