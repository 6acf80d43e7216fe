//! Cuts a large plan into shares that can be improved independently. O(n log n).
//!
//! Related lanes form groups, and each group's plane is tiled. A placement belongs to its tile,
//! and an item's spare copies go to tiles that its windows meet.

use crate::free::contains;
use crate::model::{Model, Put};
use crate::random::Random;
use rectsolve_check::plan::Area;
use rectsolve_geom::sorting::StableSort;

/// A group has at least so many lanes, where there are.
const GROUP_LANES: usize = 8;

/// What a tile of a group of lanes may use.
#[derive(Default)]
pub(super) struct Share {
    /// Each lane in order, with its room.
    pub lanes: Vec<(usize, Area)>,
    pub puts: Vec<Put>,
    /// The placements that cross its border.
    pub fixed: Vec<Put>,
    /// In order of item.
    pub items: Vec<Allotment>,
    pub at_most: usize,
}

pub(super) struct Allotment {
    pub item: usize,
    pub copies: u32,
    /// One share answers for a required item, and may use the modes that stay and are not in use.
    pub is_home: bool,
    pub is_required: bool,
}

impl Share {
    pub(super) fn weight(&self) -> usize {
        4 * self.puts.len() + self.items.len()
    }
}

/// A k-d tree, whose leaves are shares.
enum Tiling {
    Tile(usize),
    Split { is_along_x: bool, at: i64, halves: Box<[Tiling; 2]> },
}

impl Tiling {
    fn share_at(&self, x: i64, y: i64) -> usize {
        match self {
            Self::Tile(share) => *share,
            Self::Split { is_along_x, at, halves } => {
                halves[usize::from(if *is_along_x { x } else { y } >= *at)].share_at(x, y)
            }
        }
    }
}

/// Shares of at most about `size` placements, and the placements that are in none.
pub(super) fn cut(
    model: &Model,
    puts: &[Put],
    size: usize,
    random: &mut Random,
) -> (Vec<Share>, Vec<Put>) {
    let mut by_lane = vec![Vec::new(); model.lanes.len()];
    puts.iter().for_each(|put| by_lane[put.lane].push(*put));
    let mut cutter = Cutter { model, size, random, shares: Vec::new(), outside: Vec::new() };
    let (mut tilings, mut group_of) = (Vec::new(), vec![0; model.lanes.len()]);
    for group in cutter.groups(&by_lane) {
        group.iter().for_each(|&lane| group_of[lane] = tilings.len());
        let share = Share {
            lanes: group.iter().map(|&lane| (lane, model.lanes[lane].room)).collect(),
            puts: group.iter().flat_map(|&lane| &by_lane[lane]).copied().collect(),
            ..Share::default()
        };
        tilings.push(cutter.tile(share));
    }
    cutter.allot(|put| tilings[group_of[put.lane]].share_at(put.x, put.y));

    let Cutter { mut shares, outside, random, .. } = cutter;
    let (spare, count) = (model.at_most - puts.len(), shares.len());
    let lucky = random.below(count);
    for (at, share) in shares.iter_mut().enumerate() {
        let extra = spare / count + usize::from((at + lucky) % count < spare % count);
        share.at_most =
            if model.at_most == usize::MAX { usize::MAX } else { share.puts.len() + extra };
    }
    (shares, outside)
}

struct Cutter<'a> {
    model: &'a Model,
    size: usize,
    random: &'a mut Random,
    shares: Vec<Share>,
    outside: Vec<Put>,
}

impl Cutter<'_> {
    /// Grows each group by lanes to which its placements could move.
    fn groups(&mut self, by_lane: &[Vec<Put>]) -> Vec<Vec<usize>> {
        let (model, random) = (self.model, &mut *self.random);
        let mut order: Vec<usize> = (0..by_lane.len()).collect();
        random.shuffle(&mut order);
        let wanted = if model.is_flat {
            GROUP_LANES + random.below(GROUP_LANES)
        } else {
            1 + random.below(3)
        };
        let (mut is_taken, mut groups) = (vec![false; by_lane.len()], Vec::new());
        let (mut group, mut placed) = (Vec::<usize>::new(), 0);
        for _ in 0..by_lane.len() {
            let related = (0..8).find_map(|_| {
                let puts = &by_lane[*group.get(random.below(group.len()))?];
                let item = model.modes[puts.get(random.below(puts.len()))?.mode].item;
                let mode = random.among(&model.items[item].modes);
                Some(random.among(&model.modes[mode].lanes)).filter(|&lane| !is_taken[lane])
            });
            let mut others = std::iter::from_fn(|| order.pop());
            let lane = related.or_else(|| others.find(|&it| !is_taken[it])).expect("one is left");
            (is_taken[lane], placed) = (true, placed + by_lane[lane].len());
            group.push(lane);
            if group.len() >= wanted && 2 * placed >= self.size {
                groups.push(std::mem::take(&mut group));
                placed = 0;
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
        groups.iter_mut().for_each(|group| group.sort_unstable());
        groups
    }

    fn tile(&mut self, mut share: Share) -> Tiling {
        let Some((is_along_x, at)) = self.split(&mut share.puts) else {
            self.shares.push(share);
            return Tiling::Tile(self.shares.len() - 1);
        };
        let tile = Area::new(i64::MIN, i64::MIN, i64::MAX, i64::MAX);
        let tiles = match is_along_x {
            true => [Area { x2: at, ..tile }, Area { x1: at, ..tile }],
            false => [Area { y2: at, ..tile }, Area { y1: at, ..tile }],
        };
        let model = self.model;
        let mut halves = tiles.map(|tile| Share {
            lanes: share.lanes.iter().map(|&(lane, room)| (lane, room.within(tile))).collect(),
            fixed: share.fixed.iter().filter(|it| model.area(it).meets(&tile)).copied().collect(),
            ..Share::default()
        });
        for put in share.puts {
            let (area, [low, high]) = (model.area(&put), &mut halves);
            if model.is_flat && put.x < at {
                // The border of a lane gives way to a placement that crosses it.
                let end = put.x + model.modes[put.mode].width;
                if end > at {
                    let lane = low.lanes.partition_point(|it| it.0 < put.lane);
                    (low.lanes[lane].1.x2, high.lanes[lane].1.x1) = (end, end);
                }
                low.puts.push(put);
            } else if model.is_flat || contains(&tiles[1], &area) {
                high.puts.push(put);
            } else if contains(&tiles[0], &area) {
                low.puts.push(put);
            } else {
                low.fixed.push(put);
                high.fixed.push(put);
                self.outside.push(put);
            }
        }
        let halves = Box::new(halves.map(|half| self.tile(half)));
        Tiling::Split { is_along_x, at, halves }
    }

    /// A line with placements on both sides, across the axis along which more of them line up.
    fn split(&mut self, puts: &mut [Put]) -> Option<(bool, i64)> {
        if puts.len() <= self.size {
            return None;
        }
        let areas = || puts.iter().map(|put| self.model.area(put));
        let hull = areas().reduce(Area::hull)?;
        let along =
            areas().map(|it| (it.x2 - it.x1) as f64).sum::<f64>() / (hull.x2 - hull.x1) as f64;
        let across =
            areas().map(|it| (it.y2 - it.y1) as f64).sum::<f64>() / (hull.y2 - hull.y1) as f64;
        let is_along_x = self.model.is_flat || along < across * (0.5 + 1.5 * self.random.unit());
        let side = |put: &Put| if is_along_x { put.x } else { put.y };
        let rank = (puts.len() as f64 * (0.3 + 0.4 * self.random.unit())) as usize;
        puts.stable_sort_by_key(side);
        let at = puts[rank..].iter().map(side).find(|&at| at > side(&puts[0]))?;
        Some((is_along_x, at))
    }

    /// Gives each share the copies that it holds, and deals out those that are not placed.
    fn allot(&mut self, share_at: impl Fn(&Put) -> usize) {
        let (model, random) = (self.model, &mut *self.random);
        let mut held: Vec<(usize, usize)> = Vec::new();
        for (share, it) in self.shares.iter().enumerate() {
            held.extend(it.puts.iter().map(|put| (model.modes[put.mode].item, share)));
        }
        held.sort_unstable();
        let (outside, mut held) = (model.uses(&self.outside), held.into_iter().peekable());
        let mut dealt: Vec<(usize, u32)> = Vec::new();
        for (item, it) in model.items.iter().enumerate() {
            dealt.clear();
            dealt
                .extend(std::iter::from_fn(|| held.next_if(|it| it.0 == item)).map(|it| (it.1, 1)));
            let placed = dealt.len();
            let mut spare = it.copies - outside[item] - placed as u32;
            for draws in (1..=spare.min(2 * self.shares.len() as u32)).rev() {
                let mode = random.among(&it.modes);
                let (lanes, span) = (&model.modes[mode].lanes, model.modes[mode].span());
                let (x, y) =
                    (random.between(span.x1, span.x2 - 1), random.between(span.y1, span.y2 - 1));
                dealt.push((
                    share_at(&Put { lane: random.among(lanes), x, y, mode }),
                    spare / draws,
                ));
                spare -= spare / draws;
            }
            let home = dealt.get(random.below(placed)).map(|it| it.0);
            dealt.sort_unstable();
            for own in dealt.chunk_by(|a, b| a.0 == b.0) {
                let (share, copies) = (own[0].0, own.iter().map(|it| it.1).sum());
                let is_home = home == Some(share);
                let is_required = is_home && it.is_required() && outside[item] == 0;
                let allotment = Allotment { item, copies, is_home, is_required };
                self.shares[share].items.push(allotment);
            }
        }
    }
}
