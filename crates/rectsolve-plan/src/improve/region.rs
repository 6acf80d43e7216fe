//! A share of a large plan, as a model of its own.

use super::tiles::Share;
use crate::free::corners_in;
use crate::model::{Item, Lane, Mode, Model, Put, Space};
use rectsolve_check::plan::Area;

pub(super) struct Region {
    pub model: Model,
    pub tolls: Vec<f64>,
    pub puts: Vec<Put>,
    /// What its modes and lanes are in the whole. Both are in order.
    modes: Vec<usize>,
    lanes: Vec<usize>,
}

impl Region {
    /// `is_in_use` tells which modes of the whole have a placement.
    pub(super) fn of(whole: &Model, tolls: &[f64], share: &Share, is_in_use: &[bool]) -> Self {
        let mut region = Self {
            model: Model {
                modes: Vec::new(),
                items: Vec::new(),
                spaces: Vec::new(),
                lanes: Vec::new(),
                at_most: share.at_most,
                ..*whole
            },
            tolls: Vec::new(),
            puts: Vec::new(),
            modes: Vec::new(),
            lanes: Vec::new(),
        };
        region.add_spaces(whole, share);
        region.add_items(whole, share, is_in_use);
        region.tolls = region.modes.iter().map(|&mode| tolls[mode]).collect();
        let lower = |put: &Put| Put {
            lane: region.lanes.partition_point(|&it| it < put.lane),
            mode: region.modes.partition_point(|&it| it < put.mode),
            ..*put
        };
        region.puts = share.puts.iter().map(lower).collect();
        region
    }

    /// Placements of the region as placements of the whole.
    pub(super) fn lift(&self, puts: Vec<Put>) -> Vec<Put> {
        let lift = |put: Put| Put { lane: self.lanes[put.lane], mode: self.modes[put.mode], ..put };
        puts.into_iter().map(lift).collect()
    }

    fn add_spaces(&mut self, whole: &Model, share: &Share) {
        let open: Vec<_> = share.lanes.iter().filter(|(_, room)| !room.is_empty()).collect();
        for own in open.chunk_by(|a, b| whole.lanes[a.0].space == whole.lanes[b.0].space) {
            let (space, begin) = (self.model.spaces.len(), self.lanes.len());
            for &&(lane, room) in own {
                let fixed = share.fixed.iter().filter(|it| it.lane == lane);
                let fixed = fixed.map(|it| whole.area(it)).collect();
                self.model.lanes.push(Lane { space, layer: whole.lanes[lane].layer, room, fixed });
                self.lanes.push(lane);
            }
            let source = &whole.spaces[whole.lanes[own[0].0].space];
            let hull = own.iter().map(|it| it.1).fold(own[0].1, Area::hull);
            let before =
                &source.obstacles[..source.obstacles.partition_point(|it| it.x1 < hull.x2)];
            let obstacles = before.iter().filter(|it| it.meets(&hull)).copied().collect();
            let lanes = begin..self.lanes.len();
            self.model.spaces.push(Space { hull, lanes, obstacles, ..*source });
        }
    }

    fn add_items(&mut self, whole: &Model, share: &Share, is_in_use: &[bool]) {
        let mut own_modes: Vec<usize> = share.puts.iter().map(|put| put.mode).collect();
        own_modes.sort_unstable();
        for allotment in &share.items {
            let (source, begin) = (&whole.items[allotment.item], self.modes.len());
            for at in source.modes.clone() {
                let is_open = !whole.modes[at].stays
                    || (allotment.is_home && !is_in_use[at])
                    || own_modes.binary_search(&at).is_ok();
                if let Some(mode) = self.narrowed(&whole.modes[at]).filter(|_| is_open) {
                    self.model.modes.push(mode);
                    self.modes.push(at);
                }
            }
            if self.modes.len() > begin {
                let urgency = if allotment.is_required { source.urgency } else { 0 };
                let (modes, copies) = (begin..self.modes.len(), allotment.copies);
                self.model.items.push(Item { modes, copies, urgency, ..*source });
            }
        }
        let mut levels: Vec<usize> = self.model.modes.iter().map(|mode| mode.level).collect();
        levels.sort_unstable();
        levels.dedup();
        self.model.tiers = levels.len();
        for mode in &mut self.model.modes {
            mode.level = 1 + levels.partition_point(|&it| it < mode.level);
        }
    }

    /// `mode` as one of the next item, if it has a corner in the region.
    fn narrowed(&self, mode: &Mode) -> Option<Mode> {
        let rank = |lane: usize| self.lanes.partition_point(|&it| it < lane);
        let lanes = rank(mode.lanes.start)..rank(mode.lanes.end);
        let space = self.model.lanes[lanes.clone()].first()?.space;
        let corners = corners_in(mode, &self.model.spaces[space].hull, self.model.step)?;
        let (item, gain) = (self.model.items.len(), mode.gain_at(corners.x1));
        Some(Mode { item, space, corners, lanes, gain, ..*mode })
    }
}
