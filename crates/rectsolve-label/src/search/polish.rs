//! Adding labels where there is room, and moving them to better spots. Neither loses weight.

use super::solution::Solution;
use crate::model::{Candidate, Candidates, cost};
use crate::plane::{grown, minus, moved, nearest};
use crate::{Markers, Point};
use std::collections::VecDeque;

/// A label slides by half its height, and by each of this many halvings of that.
const HALVINGS: i32 = 6;

const TURNS_PER_POLL: usize = 32;

/// Ends with no label that has a better spot free or can slide nearer, and no room for another,
/// unless the deadline comes first.
pub(crate) fn polish(solution: &mut Solution<'_>, candidates: &mut Candidates<'_>) {
    solution.fill_with_leaders(candidates, |_| true);
    while !candidates.deadline.is_past() {
        let waiting = vec![Vec::new(); solution.order.len()];
        let any_moved = Polisher { solution, candidates, waiting }.move_labels();
        let is_unclear =
            |label: &Candidate| price(solution, candidates, label) >= cost::RIVALS[0].1.into();
        let unclear = Vec::from_iter(solution.chosen().filter(is_unclear).map(|it| it.place()));
        let any_new = candidates.complete(unclear.into_iter());
        if !((any_moved && solution.fill(candidates, |_| true)) || any_new) {
            return;
        }
    }
    solution.fill(candidates, |_| true);
}

/// The cost of `candidate`, with that of rivals among the markers that come with labels.
fn price(solution: &Solution<'_>, candidates: &Candidates<'_>, candidate: &Candidate) -> u32 {
    let rules = solution.rules;
    let may_have_rivals = rules.layout.nearest_marker
        && rules.layout.markers == Markers::Labeled
        && !candidate.has_leader
        && candidate.position.has_marker()
        && candidates.preferred(candidate.place()) != Some(candidate);
    let is_within = |&(times, _): &(f64, u16)| {
        let near = grown(&candidate.rect, times * rules.gap());
        let rival = solution.labels.find_near(candidate.place(), &near, |place, extent| {
            extent.candidate.position.has_marker()
                && rules.is_rival(candidate, extent.point, rules.radius(place), times)
        });
        rival.is_some()
    };
    let rival = may_have_rivals.then(|| cost::RIVALS.into_iter().find(is_within)).flatten();
    u32::from(candidate.cost) + rival.map_or(0, |(_, cost)| cost.into())
}

struct Polisher<'s, 'a> {
    solution: &'s mut Solution<'a>,
    candidates: &'s Candidates<'s>,
    /// For each place, those that found its label in their way, and try again when it moves.
    waiting: Vec<Vec<u32>>,
}

impl Polisher<'_, '_> {
    /// Every move lowers the total cost or shortens a leader by a step, so they come to an end.
    /// Returns whether there was one.
    fn move_labels(&mut self) -> bool {
        let mut is_queued = vec![true; self.waiting.len()];
        let (mut queue, mut any) = (VecDeque::from(self.solution.order.clone()), false);
        for turn in 0_usize.. {
            let is_late = turn % TURNS_PER_POLL == 0 && self.candidates.deadline.is_past();
            let Some(place) = queue.pop_front().filter(|_| !is_late) else { break };
            is_queued[place] = false;
            let Some(current) = self.solution.get(place) else { continue };
            let moved = self.jump(current).or_else(|| self.slide(current).then_some(place));
            for moved in moved.into_iter().flat_map(|other| [place, other]) {
                any = true;
                let waiting = std::mem::take(&mut self.waiting[moved]);
                for next in waiting.into_iter().map(|next| next as usize).chain([moved]) {
                    if !std::mem::replace(&mut is_queued[next], true) {
                        queue.push_back(next);
                    }
                }
            }
        }
        any
    }

    fn price(&self, candidate: &Candidate) -> u32 {
        price(self.solution, self.candidates, candidate)
    }

    /// A place in the way of `candidate`, which its own place then waits for.
    fn blocker(&mut self, candidate: &Candidate) -> Option<usize> {
        let blocker = self.solution.labels.find_collision(candidate, |_| true)?;
        if self.waiting[blocker].last() != Some(&candidate.owner) {
            self.waiting[blocker].push(candidate.owner);
        }
        Some(blocker)
    }

    /// Moves `current` to a better spot that is free, or that is beside its marker and has one
    /// occupant, which can step aside for less than is gained. Returns the last place that moved.
    fn jump(&mut self, current: Candidate) -> Option<usize> {
        let (place, candidates, price) = (current.place(), self.candidates, self.price(&current));
        for better in candidates.of(place).iter().take_while(|it| u32::from(it.cost) < price) {
            let Some(gain) = price.checked_sub(self.price(better)).filter(|&gain| gain > 0) else {
                continue;
            };
            let Some(neighbor) = self.blocker(better) else {
                self.solution.set(place, Some(better));
                return Some(place);
            };
            if better.has_leader
                || self.solution.labels.find_collision(better, |it| it != neighbor).is_some()
            {
                continue;
            }
            let (rules, occupant) = (self.solution.rules, self.solution.get(neighbor)?);
            let budget = gain + self.price(&occupant);
            let least_saving =
                rules.saving(&occupant) + rules.saving(&current) - rules.saving(better);
            self.solution.set(place, Some(better));
            let mut asides =
                candidates.of(neighbor).iter().take_while(|it| u32::from(it.cost) < budget);
            if let Some(aside) = asides.find(|it| {
                rules.saving(it) >= least_saving
                    && self.price(it) < budget
                    && self.blocker(it).is_none()
            }) {
                self.solution.set(neighbor, Some(aside));
                return Some(neighbor);
            }
            self.solution.set(place, Some(&current));
        }
        None
    }

    /// Draws a label in along its leader, or along either axis, until it touches something.
    /// Returns whether it moved.
    fn slide(&mut self, start: Candidate) -> bool {
        let (place, rules) = (start.place(), self.solution.rules);
        if !start.has_leader || self.candidates.preferred(place) == Some(&start) {
            return false;
        }
        let (size, mut label) = (rules.places[place].size, start);
        let longest = size.height.min(size.width).max(rules.gap()) / 2.0;
        for step in (0..=HALVINGS).map(|halvings| longest / f64::from(1 << halvings)) {
            // Steps grow while they succeed, so that a long way takes few.
            let mut stride = step;
            while stride >= step {
                match self.step(&label, stride) {
                    Some(nearer) => (label, stride) = (nearer, 2.0 * stride),
                    None => stride /= 4.0,
                }
            }
        }
        self.solution.set(place, Some(&label));
        label != start
    }

    /// A free spot `step` away from `label`, whose leader is shorter by a fair part of that.
    fn step(&mut self, label: &Candidate, step: f64) -> Option<Candidate> {
        let (place, rules) = (label.place(), self.solution.rules);
        let (point, length) = (rules.places[place].point, rules.distance(label));
        let toward = minus(point, nearest(&label.rect, point));
        let along = Point::new(toward.x * step / length, toward.y * step / length);
        let across = Point::new(toward.x.clamp(-step, step), 0.0);
        let down = Point::new(0.0, toward.y.clamp(-step, step));
        [along, across, down].into_iter().find_map(|by| {
            let nearer = rules.with_leader(place, moved(&label.rect, by))?;
            let is_free = length - rules.distance(&nearer) > step / 8.0
                && self.blocker(&nearer).is_none()
                && self.candidates.obstructions.violation(&nearer).is_none();
            is_free.then(|| self.candidates.priced(nearer)).filter(|it| it.cost <= label.cost)
        })
    }
}
