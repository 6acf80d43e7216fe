//! The risk of one more copy of R: the expected number of maximal cliques through R that the other
//! copies fill exactly to the limit.
//!
//! The cliques are found afresh for each R, as there may be n² in all. The dynamic program runs on
//! the most dangerous first, and only until Chernoff's bound on the rest decides the comparison.

use super::claim::Count;
use rectsolve_geom::rank::{self, RankPoint, RankRect};
use rectsolve_run::{Run, Stop};

/// Added to a running sum of chances, to cover what rounding took from it.
const MEAN_SLACK: f64 = 1e-9;

/// R and the rectangles that meet it. R is in each of their maximal cliques, which are therefore
/// the maximal cliques through R of the whole family.
pub(super) struct Neighborhood {
    limit: u32,
    rects: Vec<RankRect>,
    counts: Vec<Count>,
}

/// Sums over the members of a clique.
#[derive(Clone, Copy, Default)]
struct Load {
    settled: i32,
    most: i32,
    mean: f64,
}

impl Load {
    fn add(&mut self, count: Count, sign: i32) {
        self.settled += sign * count.settled as i32;
        self.most += sign * count.most() as i32;
        self.mean += f64::from(sign) * count.chance;
    }

    /// An upper bound on the probability of exactly `limit` copies; `None` if that cannot happen.
    fn chernoff(self, limit: i32) -> Option<f64> {
        (self.settled..=self.most).contains(&limit).then(|| {
            let (room, mean) = (f64::from(limit - self.settled), self.mean + MEAN_SLACK);
            if room <= mean { 1.0 } else { (room - mean + room * (mean / room).ln()).exp() }
        })
    }
}

impl Neighborhood {
    pub(super) fn new(limit: u32) -> Self {
        Self { limit, rects: Vec::new(), counts: Vec::new() }
    }

    pub(super) fn push(&mut self, rect: RankRect, count: Count) {
        self.rects.push(rect);
        self.counts.push(count);
    }

    pub(super) fn risk_exceeds(mut self, threshold: f64, run: &Run) -> Result<bool, Stop> {
        if self.counts.iter().map(|count| count.most()).sum::<u32>() < self.limit {
            return Ok(false);
        }
        self.rects = rank::rerank(&self.rects);
        let mut cliques = Vec::new();
        self.for_each_maximal_clique(run, |point, load| {
            cliques.extend(load.chernoff(self.limit as i32).map(|bound| (bound, point)));
        })?;
        cliques.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let mut rest = 0.0;
        for (bound, _) in &mut cliques {
            rest += *bound;
            *bound = rest;
        }
        let mut risk = 0.0;
        for &(rest, point) in cliques.iter().rev() {
            if risk > threshold || risk + rest <= threshold {
                break;
            }
            run.poll()?;
            risk += self.chance_to_be_full(point);
        }
        Ok(risk > threshold)
    }

    /// The dynamic program: the probability of exactly `limit` copies on `point`.
    fn chance_to_be_full(&self, point: RankPoint) -> f64 {
        let held = self.rects.iter().zip(&self.counts).filter(|(rect, _)| rect.holds(point));
        let members = held.map(|(_, &count)| count);
        let room = (self.limit - members.clone().map(|count| count.settled).sum::<u32>()) as usize;
        // Entry j + 1 is the probability that j of the members so far are rounded up.
        let (mut table, mut next) = (vec![0.0; room + 2], vec![0.0; room + 2]);
        table[1] = 1.0;
        for Count { chance, .. } in members.filter(|count| count.is_open()) {
            for (entry, before) in next[1..].iter_mut().zip(table.windows(2)) {
                *entry = before[0] * chance + before[1] * (1.0 - chance);
            }
            std::mem::swap(&mut table, &mut next);
        }
        table[room + 1]
    }

    /// Visits a point and the load of each maximal clique, in O(d²) time for d rectangles.
    ///
    /// A clique is met at its leftmost right side, between a bottom side and the next top side. It
    /// is maximal if no rectangle has ended on that stretch of y since the last one began.
    fn for_each_maximal_clique(
        &self,
        run: &Run,
        mut visit: impl FnMut(RankPoint, Load),
    ) -> Result<(), Stop> {
        let mut owner_of_x = vec![0; 2 * self.rects.len()];
        for (id, rect) in self.rects.iter().enumerate() {
            (owner_of_x[rect.x1 as usize], owner_of_x[rect.x2 as usize]) = (id, id);
        }
        let mut last_began = vec![false; owner_of_x.len()];
        // The sorted (y, is a bottom side, count) of the rectangles on the sweep line.
        let mut line: Vec<(u32, bool, Count)> = Vec::new();
        for (x, id) in (0..).zip(owner_of_x) {
            let rect = self.rects[id];
            let begins = x == rect.x1;
            let stretch = |low: u32, high: u32| low as usize..=high as usize;
            if !begins && last_began[stretch(rect.y1, rect.y2)].contains(&true) {
                run.poll()?;
                let mut load = Load::default();
                for pair in line.windows(2).take_while(|pair| pair[0].0 < rect.y2) {
                    let ((y, is_bottom, count), (next_y, next_is_bottom, _)) = (pair[0], pair[1]);
                    load.add(count, if is_bottom { 1 } else { -1 });
                    let is_peak = is_bottom && !next_is_bottom && y >= rect.y1;
                    if is_peak && !last_began[stretch(y, next_y)].contains(&false) {
                        visit(RankPoint { x, y }, load);
                    }
                }
            }
            last_began[stretch(rect.y1, rect.y2)].fill(begins);
            for (y, is_bottom) in [(rect.y1, true), (rect.y2, false)] {
                let place = line.partition_point(|side| side.0 < y);
                if begins {
                    line.insert(place, (y, is_bottom, self.counts[id]));
                } else {
                    line.remove(place);
                }
            }
        }
        Ok(())
    }
}
