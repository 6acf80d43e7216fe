//! Row-weighting search: looks for a coloring with one color fewer.
//!
//! It uncolors one class. Then, again and again, an uncolored vertex takes the color whose
//! holders among its neighbors weigh least, and they lose theirs. A vertex that had to evict its
//! own weight or more becomes heavier than those it evicted. So the weights learn which vertices
//! are hard to place, and the conflicts drain toward those that are easy.

use super::adjacency::Adjacency;
use super::partial::UNCOLORED;
use crate::coloring::count_colors;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// All weights are halved when one passes this, so that their sums stay meaningful in 32 bits.
const WEIGHT_CAP: u32 = 1 << 20;

/// The weight of a vertex that must keep its color. Any sum with it saturates.
const FIXED: u32 = u32::MAX;

/// Side by side, since the inner loop reads both.
#[derive(Clone, Copy)]
struct Cell {
    color: u32,
    weight: u32,
}

/// A partial coloring with no conflict, and weights that it keeps from one palette to the next.
pub(crate) struct Search {
    cells: Vec<Cell>,
    /// The number of colors allowed, which is also the color of the uncolored.
    palette: u32,
    uncolored: Vec<u32>,
    rng: Xoshiro256PlusPlus,
    costs: Vec<u32>,
    buffer: Vec<u32>,
}

impl Search {
    /// A search that waits for [`undercut`](Self::undercut). A vertex of mean bulk starts at
    /// `bulk_weight`; at 0, all start equal.
    pub(crate) fn new(adjacency: &Adjacency, bulk_weight: f64, seed: u64) -> Self {
        let bulks = || (0..adjacency.len() as u32).map(|vertex| adjacency.bulk(vertex));
        let scale = bulk_weight * adjacency.len() as f64 / bulks().sum::<f64>();
        let weight = |bulk: f64| ((bulk * scale) as u32).clamp(1, WEIGHT_CAP / 2);
        Self {
            cells: bulks().map(|bulk| Cell { color: 0, weight: weight(bulk) }).collect(),
            palette: u32::MAX,
            uncolored: Vec::new(),
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
            costs: Vec::new(),
            buffer: Vec::new(),
        }
    }

    /// The vertices that have a color in `pins` are never evicted. Such a search goes by
    /// [`resume`](Self::resume).
    pub(crate) fn fixing(mut self, pins: &[u32]) -> Self {
        let pinned = self.cells.iter_mut().zip(pins).filter(|(_, pin)| **pin != UNCOLORED);
        pinned.for_each(|(cell, _)| cell.weight = FIXED);
        self
    }

    /// Starts from those of `colors` that are in the `palette`, which is not empty.
    pub(crate) fn resume(&mut self, colors: &[u32], palette: u32) {
        self.palette = palette;
        self.cells
            .iter_mut()
            .zip(colors)
            .for_each(|(cell, &color)| cell.color = palette.min(color));
        self.uncolored =
            (0..colors.len() as u32).filter(|&v| colors[v as usize] >= palette).collect();
    }

    pub(crate) fn palette(&self) -> u32 {
        self.palette
    }

    /// A vertex that the search has yet to place.
    pub(crate) fn trouble_spot(&self) -> Option<u32> {
        self.uncolored.first().copied()
    }

    /// Starts from `colors`, which has two colors or more, without its lightest class.
    pub(crate) fn undercut(&mut self, colors: &[u32]) {
        let last = count_colors(colors) - 1;
        let mut totals = vec![0u64; last as usize + 1];
        for (cell, &color) in self.cells.iter().zip(colors) {
            totals[color as usize] += u64::from(cell.weight);
        }
        let lightest = (0..=last).min_by_key(|&color| totals[color as usize]).unwrap_or(last);
        self.palette = last;
        self.uncolored.clear();
        for ((cell, &color), vertex) in self.cells.iter_mut().zip(colors).zip(0..) {
            cell.color = if color == last { lightest } else { color };
            if color == lightest {
                cell.color = last;
                self.uncolored.push(vertex);
            }
        }
    }

    /// Searches until `work` is spent, or every vertex has a color and those are returned.
    /// Only a newcomer evicts, so no class ever empties.
    pub(crate) fn advance(&mut self, adjacency: &Adjacency, work: &mut i64) -> Option<Vec<u32>> {
        while !self.uncolored.is_empty() {
            if *work <= 0 {
                return None;
            }
            let vertex = self.take_uncolored();
            *work -= self.place(vertex, adjacency) as i64;
        }
        *work -= self.cells.len() as i64;
        Some(self.cells.iter().map(|cell| cell.color).collect())
    }

    /// The heavier of two at random: the light ones are better placed last.
    fn take_uncolored(&mut self) -> u32 {
        let count = self.uncolored.len() as u32;
        let [a, b] = [(); 2].map(|()| self.rng.random_range(0..count) as usize);
        let weight = |at: usize| self.cells[self.uncolored[at] as usize].weight;
        self.uncolored.swap_remove(if weight(a) >= weight(b) { a } else { b })
    }

    /// Gives `vertex` its cheapest color, and returns the work done.
    fn place(&mut self, vertex: u32, adjacency: &Adjacency) -> u64 {
        let neighbors = adjacency.neighbors(vertex, &mut self.buffer);
        let work = adjacency.work(neighbors) + u64::from(self.palette);
        self.costs.clear();
        self.costs.resize(self.palette as usize + 1, 0);
        let (cells, costs) = (&mut self.cells[..], &mut self.costs[..]);
        for &other in neighbors {
            let Cell { color, weight } = cells[other as usize];
            costs[color as usize] = costs[color as usize].saturating_add(weight);
        }
        let (color, cost) = cheapest(&costs[..self.palette as usize], &mut self.rng);
        if cost == FIXED {
            self.uncolored.push(vertex);
            return work;
        }
        if cost > 0 {
            for &other in neighbors {
                if cells[other as usize].color == color {
                    cells[other as usize].color = self.palette;
                    self.uncolored.push(other);
                }
            }
        }
        let weight = cells[vertex as usize].weight.max(cost.min(WEIGHT_CAP) + 1);
        cells[vertex as usize] = Cell { color, weight };
        if weight <= WEIGHT_CAP {
            return work;
        }
        let loose = cells.iter_mut().filter(|cell| cell.weight != FIXED);
        loose.for_each(|cell| cell.weight = cell.weight.div_ceil(2));
        work + cells.len() as u64
    }
}

/// A color of least cost, the first from a random start, and that cost.
fn cheapest(costs: &[u32], rng: &mut Xoshiro256PlusPlus) -> (u32, u32) {
    let least = costs.iter().copied().fold(u32::MAX, u32::min);
    let start = rng.random_range(0..costs.len() as u32) as usize;
    let first_from = |start| costs[start..].iter().position(|&c| c == least).map(|at| start + at);
    let color = first_from(start).or_else(|| first_from(0)).expect("some color has the least cost");
    (color as u32, least)
}
