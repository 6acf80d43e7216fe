//! The upper bound that prices prove.
//!
//! A rectangle's *cover* is the sum, over the constraints, of price times its coefficient. The free
//! rectangles of a selection obey every constraint, so their covers add up to at most
//! Σ price · capacity. Each weighs its cover plus at most max(0, weight − cover).
//!
//! Covers are summed in fixed point from prices rounded down, which can only raise the bound.
//! Everything else is exact.

use crate::cell::{Spot, cells};
use crate::exact::{ExactSum, Quantum};
use crate::{Constraint, Price, Problem, Site, sweep::add_values_held, tree::Tree};
use std::collections::HashMap;

/// No coefficient exceeds its constraint's capacity, so no cover exceeds Σ price · capacity.
/// Giving that sum this many bits keeps every cover, and every partial sum, inside an `i128`.
const COVER_BITS: u32 = 126;

/// No selection weighs more than this. The prices must be finite and not negative, and the odd
/// sets odd, the cliques true, and a limit on the count the problem's own.
pub fn upper_bound(problem: &Problem, prices: &[Price]) -> ExactSum {
    let weights = problem.weights();
    let mut bound = ExactSum::default();
    for Price { constraint, price } in prices {
        bound.add_times(*price, constraint.capacity(problem.required().len()));
    }
    let quantum = bound.quantum(COVER_BITS);

    let uncovered: Vec<usize> =
        (0..weights.len()).filter(|&index| problem.is_open(index)).collect();
    let integral = uncovered.iter().all(|&index| weights[index].fract() == 0.0);
    let covers = Covers::new(problem, prices.iter(), quantum, uncovered, weights);
    for &index in &covers.uncovered {
        bound.add(weights[index]);
        bound.add_quanta(-covers.quanta[index], quantum);
    }

    if integral {
        bound.floor();
    }
    problem.required().iter().for_each(|&index| bound.add(weights[index]));
    bound
}

pub(crate) struct Covers<'a> {
    problem: &'a Problem<'a>,
    /// The cover past which a rectangle adds nothing to the bound.
    needs: &'a [f64],
    quantum: Quantum,
    /// The cover of each rectangle, kept up for as long as it is uncovered.
    pub(crate) quanta: Vec<i128>,
    /// The rectangles that need more than their cover.
    uncovered: Vec<usize>,
}

impl<'a> Covers<'a> {
    /// The covers of the rectangles `uncovered`.
    pub(crate) fn new<'p>(
        problem: &'a Problem<'a>,
        prices: impl Iterator<Item = &'p Price> + Clone,
        quantum: Quantum,
        uncovered: Vec<usize>,
        needs: &'a [f64],
    ) -> Self {
        let mut covers = Self { problem, needs, quantum, quanta: vec![0; needs.len()], uncovered };
        covers.add_plain(prices.clone());
        covers.add_odd_sets(prices);
        covers
    }

    /// Adds the prices of all but the odd sets.
    fn add_plain<'p>(&mut self, prices: impl Iterator<Item = &'p Price>) {
        let (mut spots, mut for_all) = (Vec::new(), 0_i128);
        let mut groups: HashMap<u32, i128> = HashMap::new();
        for Price { constraint, price } in prices {
            let price = self.quantum.down(*price);
            match *constraint {
                Constraint::Site(Site::Point { x, y, part }) => {
                    spots.push((Spot::new(x, y, part), price));
                }
                Constraint::Site(Site::Group(group)) => *groups.entry(group).or_default() += price,
                Constraint::Clique(ref members) => {
                    members.iter().for_each(|&index| self.quanta[index] += price);
                }
                // With no room this price has no cost, and so no limit. Then nothing is uncovered.
                Constraint::AtMost(_) => for_all = for_all.saturating_add(price),
                Constraint::OddSet(_) => {}
            }
        }
        let cells = cells(self.problem.family(), self.uncovered.iter().copied());
        add_values_held(spots, &cells, &mut self.quanta);
        for &index in &self.uncovered {
            let price = self.problem.group(index).and_then(|group| groups.get(&group));
            self.quanta[index] += price.unwrap_or(&0) + for_all;
        }
        self.drop_covered();
    }

    fn add_odd_sets<'p>(&mut self, prices: impl Iterator<Item = &'p Price>) {
        let mut odd_sets: Vec<&Price> =
            prices.filter(|price| matches!(price.constraint, Constraint::OddSet(_))).collect();
        if odd_sets.is_empty() {
            return;
        }
        // From left to right, so that one search finds in the cache what the last ones touched.
        odd_sets.sort_by_cached_key(|price| match price.constraint.sites()[0] {
            Site::Point { x, y, part } => Spot::new(x, y, part).x,
            Site::Group(_) => 0,
        });
        let tree = Tree::new(cells(self.problem.family(), self.uncovered.iter().copied()));
        let mut members: HashMap<u32, Vec<usize>> = HashMap::new();
        for &index in &self.uncovered {
            if let Some(group) = self.problem.group(index) {
                members.entry(group).or_default().push(index);
            }
        }

        // For the odd set at hand, how many sites each rectangle holds; zero between sets.
        let mut held = vec![0; self.quanta.len()];
        let (mut holders, mut spots) = (Vec::new(), Vec::new());
        for Price { constraint, price } in odd_sets {
            let sites = constraint.sites();
            let mut hold = |index: usize, count: usize| {
                if held[index] == 0 {
                    holders.push(index);
                }
                held[index] += count;
            };
            spots.clear();
            for site in sites {
                match *site {
                    Site::Point { x, y, part } => spots.push(Spot::new(x, y, part)),
                    Site::Group(group) => {
                        members.get(&group).into_iter().flatten().for_each(|&index| hold(index, 1));
                    }
                }
            }
            // One point alone counts for nothing, unless a group makes it a pair.
            let at_least = if spots.len() == sites.len() { 2 } else { 1 };
            tree.for_each_holding(&mut spots, at_least, &mut hold);
            let price = self.quantum.down(*price);
            for index in holders.drain(..) {
                self.quanta[index] += price * (std::mem::take(&mut held[index]) / 2) as i128;
            }
        }
        self.drop_covered();
    }

    fn drop_covered(&mut self) {
        self.uncovered.retain(|&index| self.quantum.up(self.needs[index]) > self.quanta[index]);
    }
}
