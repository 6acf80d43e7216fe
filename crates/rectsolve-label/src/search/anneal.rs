//! Simulated annealing, one place at a time.
//!
//! A visit fetches the labels within a place's reach once, and weighs each of its candidates
//! against them: its worth, less its cost, less the labels that it would push out, plus noise. The
//! best is taken, and a place that it pushed out is visited next, so that chains of moves are
//! found. Noise is drawn first, so most candidates fail at the first label that they meet; and that
//! label is tried first for the next candidate.

use super::noise::Noise;
use super::solution::Solution;
use crate::Rect;
use crate::model::{Candidate, Candidates, Extent, cost};
use crate::plane::{NOWHERE, hull};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rectsolve_run::Run;
use std::collections::BTreeSet;

/// How a round of annealing goes. All is in the weight of one label.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// The heat at the start, and at the end.
    pub hot: f32,
    pub cold: f32,
    /// What the longest leader costs.
    pub price: f32,
}

impl Schedule {
    fn price_of(self, spot: &Candidate) -> f32 {
        f32::from(spot.cost) * (self.price / f32::from(cost::LONGEST_LEADER))
    }
}

/// The most places in a row that are visited because the last one pushed them out.
const CHAIN: usize = 8;

/// What it costs a place without a label to push out one of a later tier: next to nothing.
const LATER_TIER: f32 = 0.02;

const WORK_PER_POLL: u64 = 20_000;

/// The work of a visit apart from its candidates, and of a move, counted in candidates.
pub(super) const VISIT_WORK: u64 = 24;

/// A label near the visited place.
struct Neighbor {
    extent: Extent,
    /// What is lost by pushing it out.
    loss: f32,
}

pub(super) struct Annealer<'s, 'a> {
    solution: &'s mut Solution<'a>,
    candidates: &'s Candidates<'s>,
    rng: &'s mut ChaCha8Rng,
    /// Holds the hulls of all candidates of each place; found at its first visit.
    reaches: Vec<Rect>,
    noise: Noise,
    /// Under a limit on the count: each place's priority in the solution's order, and those of the labeled.
    priorities: Option<(Vec<u32>, BTreeSet<u32>)>,
    neighbors: Vec<Neighbor>,
    /// The neighbors, with those first that were last in the way.
    suspects: Vec<u32>,
    /// The places that the last move pushed out.
    ousted: Vec<usize>,
    work: u64,
    schedule: Schedule,
}

impl<'s, 'a> Annealer<'s, 'a> {
    pub(super) fn new(
        solution: &'s mut Solution<'a>,
        candidates: &'s Candidates<'s>,
        rng: &'s mut ChaCha8Rng,
        schedule: Schedule,
    ) -> Self {
        let noise = Noise::new(rng);
        let priorities = solution.rules.layout.at_most.map(|_| {
            let mut priorities = vec![0; solution.order.len()];
            solution
                .order
                .iter()
                .zip(0..)
                .for_each(|(&place, priority)| priorities[place] = priority);
            let labeled = solution.chosen().map(|label| priorities[label.place()]).collect();
            (priorities, labeled)
        });
        let reaches = vec![NOWHERE; solution.order.len()];
        let (neighbors, suspects, ousted) = Default::default();
        Self {
            solution,
            candidates,
            rng,
            reaches,
            noise,
            priorities,
            neighbors,
            suspects,
            ousted,
            work: 0,
            schedule,
        }
    }

    /// Visits the `active` places at random, and any that lose their labels, while it cools or
    /// until there are `enough` labels.
    pub(super) fn cool(&mut self, mut active: Vec<usize>, work: u64, enough: usize, run: &Run<'_>) {
        let mut is_active = vec![false; self.reaches.len()];
        active.iter().for_each(|&place| is_active[place] = true);
        let mut next_poll = 0;
        while self.work < work && self.solution.count < enough {
            if self.work >= next_poll {
                if run.should_stop() {
                    return;
                }
                next_poll = self.work + WORK_PER_POLL;
            }
            let Schedule { hot, cold, .. } = self.schedule;
            let heat = hot + (cold - hot) * self.work as f32 / work as f32;
            let mut place = active[self.rng.random_range(0..active.len() as u32) as usize];
            for _ in 0..=CHAIN {
                self.visit(place, heat);
                for &ousted in &self.ousted {
                    if !std::mem::replace(&mut is_active[ousted], true) {
                        active.push(ousted);
                    }
                }
                let Some(&next) = self.ousted.first() else { break };
                place = next;
            }
        }
    }

    fn visit(&mut self, place: usize, heat: f32) {
        self.ousted.clear();
        let (rules, spots) = (self.solution.rules, self.candidates.of(place));
        self.work += VISIT_WORK + spots.len() as u64;
        let current = self.solution.get(place);
        let scale = self.gather(place);
        let worth = (self.weight(place) / scale) as f32;
        // A label of the same name that is too near has to go, whichever spot is taken.
        let mut namesakes = Vec::new();
        self.solution.labels.find_namesake(place, |namesake| {
            namesakes.push(namesake);
            false
        });
        namesakes.sort_unstable();
        namesakes.dedup();
        let worth = worth
            - namesakes.iter().map(|&namesake| self.loss(place, namesake, scale)).sum::<f32>();
        self.neighbors.retain(|near| !namesakes.contains(&near.extent.candidate.place()));
        self.suspects.clear();
        self.suspects.extend(0..self.neighbors.len() as u32);
        // So has the least label, if there are too many and no other goes.
        let least = self.priorities.as_ref().and_then(|(_, labeled)| labeled.last());
        let least =
            least.filter(|_| self.solution.is_full() && current.is_none() && namesakes.is_empty());
        let least = least.map(|&priority| self.solution.order[priority as usize]);
        let least_loss = least.map_or(0.0, |least| self.loss(place, least, scale));
        if self.solution.is_full() && current.is_none() && namesakes.is_empty() && least.is_none() {
            return;
        }

        let draws = self.noise.draws(self.rng);
        let noise = move |at: usize| heat * draws(at);
        let schedule = self.schedule;
        let value = |spot: &Candidate| {
            worth + (rules.saving(spot) / scale) as f32 - schedule.price_of(spot)
        };
        let (mut best, mut choice) = (current.as_ref().map_or(0.0, value) + noise(0), None);
        for (at, spot) in spots.iter().enumerate() {
            let full_lead = value(spot) + noise(at + 1) - best;
            if full_lead <= 0.0 {
                continue;
            }
            let (extent, mut lead, mut found) = (rules.extent(spot), full_lead, 0);
            for at in 0..self.suspects.len() {
                let near = &self.neighbors[self.suspects[at] as usize];
                if rules.collide(&extent, &near.extent) {
                    self.suspects.swap(found, at);
                    (lead, found) = (lead - near.loss, found + 1);
                    if lead <= 0.0 {
                        break;
                    }
                }
            }
            lead -= if found == 0 { least_loss } else { 0.0 };
            if lead > 0.0 {
                (best, choice) = (best + lead, Some(spot));
            }
        }
        if let Some(spot) = choice.filter(|&spot| Some(*spot) != current) {
            self.take(spot, namesakes, least);
        }
    }

    /// Fetches the neighbors of `place`. Returns the weight that counts as 1 here: its own, or that
    /// of its neighbors if they are lighter, so that a heavy label is no more restless than they.
    fn gather(&mut self, place: usize) -> f64 {
        let rules = self.solution.rules;
        if self.reaches[place] == NOWHERE {
            let hulls = self.candidates.of(place).iter().map(|spot| rules.extent(spot).hull);
            self.reaches[place] = hulls.fold(NOWHERE, |all, next| hull(&all, &next));
        }
        let mut neighbors = std::mem::take(&mut self.neighbors);
        neighbors.clear();
        let (mut total, mut count) = (self.worth(place), 1.0);
        self.solution.labels.find_near(place, &self.reaches[place], |other, extent| {
            neighbors.push(Neighbor { extent: *extent, loss: 0.0 });
            if rules.places[other].rank() == rules.places[place].rank() {
                (total, count) = (total + self.worth(other), count + 1.0);
            }
            false
        });
        let scale = self.worth(place).min(total / count);
        for near in &mut neighbors {
            near.loss = self.loss(place, near.extent.candidate.place(), scale);
        }
        self.work += neighbors.len() as u64;
        self.neighbors = neighbors;
        scale
    }

    /// Required places are all worth the same.
    fn weight(&self, place: usize) -> f64 {
        let place = &self.solution.rules.places[place];
        if place.required { 1.0 } else { place.weight }
    }

    /// Positive, even for a place that is only kept to save the cost of its move.
    fn worth(&self, place: usize) -> f64 {
        let weight = self.weight(place);
        if weight > 0.0 { weight } else { self.solution.rules.most_gain(place) }
    }

    /// What it costs `place` to push out the label of `other`.
    fn loss(&self, place: usize, other: usize, scale: f64) -> f32 {
        let places = self.solution.rules.places;
        match places[other].rank().cmp(&places[place].rank()) {
            std::cmp::Ordering::Less => f32::INFINITY,
            std::cmp::Ordering::Greater if self.solution.labels.get(place).is_none() => LATER_TIER,
            std::cmp::Ordering::Greater => 1.0,
            std::cmp::Ordering::Equal => {
                let label = self.solution.labels.get(other);
                let saving = label.map_or(0.0, |it| self.solution.rules.saving(&it.candidate));
                let worth = ((self.weight(other) + saving) / scale) as f32;
                worth
                    - worth.min(1.0)
                        * label.map_or(0.0, |extent| self.schedule.price_of(&extent.candidate))
            }
        }
    }

    fn take(&mut self, spot: &Candidate, namesakes: Vec<usize>, least: Option<usize>) {
        let (rules, extent) = (self.solution.rules, self.solution.rules.extent(spot));
        let met = self.neighbors.iter().filter(|near| rules.collide(&extent, &near.extent));
        self.ousted.extend(met.map(|near| near.extent.candidate.place()).chain(namesakes));
        if self.ousted.is_empty() {
            self.ousted.extend(least);
        }
        self.ousted.iter().for_each(|&place| self.solution.set(place, None));
        self.solution.set(spot.place(), Some(spot));
        if let Some((priorities, labeled)) = &mut self.priorities {
            self.ousted.iter().for_each(|&place| _ = labeled.remove(&priorities[place]));
            labeled.insert(priorities[spot.place()]);
        }
        self.work += VISIT_WORK;
    }
}
