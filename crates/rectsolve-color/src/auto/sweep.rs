//! Best-fit coloring by a sweep from left to right, which looks at no edges.
//!
//! On the sweep line, each color is a stack of disjoint intervals with gaps between them. A
//! rectangle goes into the gap that it fits most snugly, which keeps tall gaps for tall
//! rectangles, and opens a color only if no gap fits. O(n log n) time for each gap compared,
//! and O(n) memory, however deep the pile.

use super::gaps::GapTree;
use rectsolve_geom::rank::RankRect;
use rectsolve_run::Run;

/// Gaps to compare for a rectangle. On deep piles, any number more saves under 0.5% of the colors.
pub(super) const CAREFUL_GAPS: usize = 32;
/// Half the time, for 2% more colors.
pub(super) const QUICK_GAPS: usize = 4;
/// Sides passed between two looks at the clock.
const POLL_EVERY: u32 = 4096;
/// Slack below this share of the mean height is too little for any other rectangle to use.
const USELESS_SLACK: f32 = 0.1;
/// The slot of no interval.
const OPEN: u32 = u32::MAX;

/// An interval on the sweep line, or the floor of a color. It owns the gap above it.
#[derive(Clone, Copy, Default)]
struct Shelf {
    color: u32,
    /// Where the sweep leaves it behind.
    end: u32,
    /// The slots of its neighbors in its color.
    above: u32,
    below: u32,
}

/// Color c has its floor in slot c, and a rectangle is in slot n + y2, so slots rise with y.
struct Line {
    rects: usize,
    colors: u32,
    shelves: Vec<Shelf>,
    /// The top of each shelf's gap.
    ceilings: GapTree,
    useless_slack: f32,
}

/// Colors `rects`, whose sides are 0 to 2n − 1 on each axis, and skips no color. Compares up to
/// `gaps` gaps for each rectangle, and no more than [`QUICK_GAPS`] once the run has stopped.
pub(super) fn color(rects: &[RankRect], mut gaps: usize, run: &Run) -> Vec<u32> {
    let mut owners = vec![0; 2 * rects.len()];
    for (rect, id) in rects.iter().zip(0u32..) {
        (owners[rect.x1 as usize], owners[rect.x2 as usize]) = (id, id);
    }
    let mut line = Line::new(rects);
    let mut colors = vec![0; rects.len()];
    for (&id, x) in owners.iter().zip(0..) {
        if x % POLL_EVERY == 0 && run.should_stop() {
            gaps = gaps.min(QUICK_GAPS);
        }
        let rect = &rects[id as usize];
        if x == rect.x1 {
            let below = line.snuggest(rect, gaps).unwrap_or_else(|| line.open_color());
            colors[id as usize] = line.insert(rect, below);
        } else {
            line.remove(rect);
        }
    }
    colors
}

impl Line {
    fn new(rects: &[RankRect]) -> Self {
        let total_height: u64 = rects.iter().map(|rect| u64::from(rect.y2 - rect.y1)).sum();
        Self {
            rects: rects.len(),
            colors: 0,
            shelves: vec![Shelf::default(); 3 * rects.len()],
            ceilings: GapTree::new(3 * rects.len()),
            useless_slack: USELESS_SLACK * total_height as f32 / rects.len() as f32,
        }
    }

    /// The best of the first `gaps` gaps that hold `rect`, going down from its bottom side.
    fn snuggest(&self, rect: &RankRect, gaps: usize) -> Option<usize> {
        let (mut slot, mut best, mut best_fit) = (self.rects + rect.y1 as usize, None, 0.0);
        for _ in 0..gaps {
            let Some(next) = self.ceilings.last_above(slot, rect.y2) else { break };
            slot = next;
            let fit = self.fit(rect, slot);
            if best.is_none() || fit > best_fit {
                (best, best_fit) = (Some(slot), fit);
            }
        }
        best
    }

    /// Higher where the neighbors below and above are close, and stay beside `rect` for long.
    fn fit(&self, rect: &RankRect, slot: usize) -> f32 {
        let side = |slack: u32, end: u32| {
            let alongside = end.min(rect.x2) - rect.x1;
            (alongside + (rect.x2 - rect.x1)) as f32 / (slack as f32 + self.useless_slack)
        };
        let shelf = &self.shelves[slot];
        let end_above = self.shelves.get(shelf.above as usize).map_or(u32::MAX, |above| above.end);
        side(rect.y1 - slot.saturating_sub(self.rects) as u32, shelf.end)
            + side(self.ceilings.get(slot) - rect.y2, end_above)
    }

    fn open_color(&mut self) -> usize {
        let slot = self.colors as usize;
        self.shelves[slot] = Shelf { color: self.colors, end: u32::MAX, above: OPEN, below: OPEN };
        self.ceilings.set(slot, 2 * self.rects as u32);
        self.colors += 1;
        slot
    }

    /// Puts `rect` in the gap of the slot `below`, and returns its color.
    fn insert(&mut self, rect: &RankRect, below: usize) -> u32 {
        let slot = self.rects + rect.y2 as usize;
        let shelf = Shelf { end: rect.x2, below: below as u32, ..self.shelves[below] };
        self.shelves[slot] = shelf;
        self.link(below as u32, slot as u32);
        self.link(slot as u32, shelf.above);
        self.ceilings.set(slot, self.ceilings.get(below));
        self.ceilings.set(below, rect.y1);
        shelf.color
    }

    fn remove(&mut self, rect: &RankRect) {
        let slot = self.rects + rect.y2 as usize;
        let Shelf { above, below, .. } = self.shelves[slot];
        self.link(below, above);
        self.ceilings.set(below as usize, self.ceilings.get(slot));
        self.ceilings.set(slot, 0);
    }

    fn link(&mut self, below: u32, above: u32) {
        self.shelves[below as usize].above = above;
        if above != OPEN {
            self.shelves[above as usize].below = below;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{assert_proper, scattered, unhurried};
    use crate::coloring::count_colors;
    use rectsolve_geom::rank::deepest;

    #[test]
    fn a_color_is_opened_only_when_all_others_are_blocked() {
        for seed in 0..60 {
            let rects = scattered(1 + 3 * seed as usize, 0.5 + seed as f64, seed);
            let colors = color(&rects, 1 + seed as usize % 9, &unhurried());
            assert_proper(&rects, &colors);
            for color in 0..count_colors(&colors) {
                let class = |wanted| rects.iter().zip(&colors).filter(move |(_, c)| **c == wanted);
                let (opener, _) = class(color).min_by_key(|(rect, _)| rect.x1).unwrap();
                let blocks =
                    |(other, _): (&RankRect, _)| other.x1 < opener.x1 && other.meets(opener);
                assert!((0..color).all(|earlier| class(earlier).any(blocks)));
            }
        }
    }

    #[test]
    fn a_deep_pile_stays_near_its_depth() {
        let rects = scattered(20_000, 500.0, 1);
        let omega = deepest(&rects).unwrap().1 as f64;
        assert!(f64::from(count_colors(&color(&rects, CAREFUL_GAPS, &unhurried()))) < 1.12 * omega);
    }
}
