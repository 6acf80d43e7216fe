//! Colors intervals by a sweep that looks ahead to the pins and the homes. O(n log n).
//!
//! An interval takes its pin, or its home if that is free. Any other takes the free color that is
//! claimed again soonest after its end. If none stays free so long, it opens a color; and if the
//! palette has no more, it takes the one that is claimed last, whose claimant must move in turn.

use super::piece::Piece;
use crate::auto::UNCOLORED;
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// Where a color is next claimed, if it never is.
const NEVER: u32 = u32::MAX;

#[derive(Clone, Default)]
struct Lane {
    /// The starts of the intervals yet to come that are pinned to it or at home in it, falling.
    pins: Vec<u32>,
    claims: Vec<u32>,
    is_busy: bool,
}

struct Lanes {
    lanes: Vec<Lane>,
    /// The colors below this are open.
    open: u32,
    /// The open colors that are not busy, by their next claim.
    free: BTreeSet<(u32, u32)>,
}

/// Colors a piece that is on a line, from `open` colors up to `palette`, and minds the homes if
/// told to. Only pins, or a line deeper than the palette, can leave an interval uncolored.
pub(super) fn sweep(piece: &Piece, open: u32, palette: u32, minds_homes: bool) -> Vec<u32> {
    let claim = |unit: u32| match piece.is_pinned(unit) || !minds_homes {
        true => piece.pins[unit as usize],
        false => piece.home(unit),
    };
    let mut lanes = Lanes { lanes: Vec::new(), open: 0, free: BTreeSet::new() };
    for unit in piece.units().rev().filter(|&unit| claim(unit) != UNCOLORED) {
        let (lane, start) = (lanes.lane(claim(unit)), piece.rects[unit as usize].x1);
        lane.claims.push(start);
        lane.pins.extend(piece.is_pinned(unit).then_some(start));
    }
    (0..open.min(palette)).for_each(|_| lanes.open_one());

    let (mut colors, mut busy) = (vec![UNCOLORED; piece.len()], BinaryHeap::new());
    for unit in piece.units() {
        let (rect, own) = (piece.rects[unit as usize], claim(unit));
        while let Some(&Reverse((_, color))) =
            busy.peek().filter(|it: &&Reverse<(u32, u32)>| it.0.0 < rect.x1)
        {
            busy.pop();
            lanes.change(color, |lane| lane.is_busy = false);
        }
        if own != UNCOLORED {
            lanes.change(own, |lane| {
                lane.claims.pop();
                lane.pins.pop_if(|_| piece.is_pinned(unit));
            });
        }
        let stays = own < palette && lanes.lane(own).admits(rect.x2);
        let Some(color) = stays.then_some(own).or_else(|| lanes.choose(rect.x2, palette)) else {
            continue;
        };
        lanes.change(color, |lane| lane.is_busy = true);
        busy.push(Reverse((rect.x2, color)));
        colors[unit as usize] = color;
    }
    colors
}

impl Lane {
    fn admits(&self, end: u32) -> bool {
        !self.is_busy && self.pins.last().is_none_or(|&start| start > end)
    }

    fn next_claim(&self) -> u32 {
        self.claims.last().copied().unwrap_or(NEVER)
    }
}

impl Lanes {
    fn lane(&mut self, color: u32) -> &mut Lane {
        if self.lanes.len() <= color as usize {
            self.lanes.resize(color as usize + 1, Lane::default());
        }
        &mut self.lanes[color as usize]
    }

    fn change(&mut self, color: u32, change: impl FnOnce(&mut Lane)) {
        let before = self.lane(color).next_claim();
        self.free.remove(&(before, color));
        let lane = &mut self.lanes[color as usize];
        change(lane);
        if color < self.open && !lane.is_busy {
            self.free.insert((lane.next_claim(), color));
        }
    }

    fn open_one(&mut self) {
        self.open += 1;
        self.change(self.open - 1, |_| ());
    }

    fn choose(&mut self, end: u32, palette: u32) -> Option<u32> {
        loop {
            if let Some(&(_, color)) = self.free.range((end, 0)..).next() {
                return Some(color);
            }
            if self.open == palette {
                let mut colors = self.free.iter().rev().map(|&(_, color)| color);
                return colors.find(|&color| self.lanes[color as usize].admits(end));
            }
            self.open_one();
        }
    }
}
