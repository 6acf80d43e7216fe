//! One flush column of labels for each part, in the vertical order of their points.

use super::level::{Outcomes, Proof};
use crate::deadline::Deadline;
use crate::model::{Axis, Candidate, Obstructions, Rules, sum_upward};
use crate::plane::{around, contains};
use crate::search::Solution;
use crate::slide::{arrange, hair, item, offer_at};
use crate::{Dropped, LabelError, Labeling, Rect, Side, Touching};
use rectsolve_check::exact::{ExactSum, Rounding};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;

/// With leaders, the column stands off by this share of the longest, so that they can be seen.
const STANDOFF: f64 = 0.3;

pub(super) fn solve(
    obstructions: &Obstructions<'_>,
    side: Side,
    run: &Run<'_>,
    deadline: Deadline<'_>,
) -> Result<Labeling, LabelError> {
    let (rules, outcomes) = (obstructions.rules, filled(obstructions, side, deadline));
    let required = rules.places.iter().filter(|place| place.required).count();
    if let Some(at_most) = rules.layout.at_most.filter(|&most| most < required) {
        return Err(LabelError::RequiredOverLimit { required, at_most });
    }
    for (index, outcome) in outcomes.iter().enumerate().filter(|it| rules.places[it.0].required) {
        match outcome {
            Ok(_) => {}
            Err(Dropped::NoText) => return Err(LabelError::RequiredWithoutText { index }),
            Err(_) => return Err(LabelError::RequiredOutOfStack { index }),
        }
    }
    let stack = Stack { obstructions, rules, side };
    let is_optimal =
        (0..outcomes.len()).all(|place| outcomes[place].is_ok() || !stack.may_fit(place));
    run.should_stop();
    Ok(Proof { bound: stack.bound(), is_optimal, stop: run.stop() }.of(rules, outcomes))
}

/// The places take their turns, and each is in the column if all before it then still fit.
pub(super) fn filled(
    obstructions: &Obstructions<'_>,
    side: Side,
    deadline: Deadline<'_>,
) -> Outcomes {
    let rules = obstructions.rules;
    let (stack, mut solution) = (Stack { obstructions, rules, side }, Solution::new(rules));
    let unfit = |place: usize| match &rules.places[place] {
        it if !it.has_text() => Dropped::NoText,
        it if stack.gain(place) <= 0.0 && !it.required => Dropped::NotPositive,
        _ => Dropped::Outside,
    };
    let mut reasons = Vec::from_iter((0..rules.places.len()).map(unfit));
    let mut turns = Vec::from_iter((0..reasons.len()).filter(|&place| stack.may_fit(place)));
    // Of two of one gain, the one that had a label moves nothing by staying.
    turns.stable_sort_by(|&a, &b| {
        let (first, second) = (&rules.places[a], &rules.places[b]);
        let by_gain =
            first.rank().cmp(&second.rank()).then(stack.gain(b).total_cmp(&stack.gain(a)));
        by_gain.then(second.has_preference().cmp(&first.has_preference()))
    });
    let mut labels = stack.columns(&turns, &mut solution, &mut reasons, deadline);
    if let Some(most) = rules.layout.at_most.filter(|&most| most < labels.len()) {
        let mut is_labeled = vec![false; reasons.len()];
        labels.iter().for_each(|label| is_labeled[label.place()] = true);
        turns.retain(|&place| is_labeled[place]);
        turns.drain(most..).for_each(|place| reasons[place] = Dropped::OverLimit);
        labels = stack.columns(&turns, &mut solution, &mut reasons, deadline);
    }
    solution.reset(labels);
    for &place in turns.iter().filter(|_| rules.layout.leaders > 0.0) {
        stack.lead(&mut solution, place);
    }
    let outcome = |(place, reason)| solution.get(place).map(|it| rules.label(&it)).ok_or(reason);
    reasons.into_iter().enumerate().map(outcome).collect()
}

struct Stack<'a> {
    obstructions: &'a Obstructions<'a>,
    rules: &'a Rules<'a>,
    side: Side,
}

impl Stack<'_> {
    /// Toward the column.
    fn sign(&self) -> f64 {
        if self.side == Side::Right { 1.0 } else { -1.0 }
    }

    fn gain(&self, at: usize) -> f64 {
        let place = &self.rules.places[at];
        let is_kept = place.preferred == Some(self.side.position());
        sum_upward(place.weight, if is_kept { self.rules.stake(at) } else { 0.0 })
    }

    /// How far out the column's flush edge may be for `place`, counted toward the column.
    fn edges(&self, at: usize) -> [f64; 2] {
        let place = &self.rules.places[at];
        let wall = |frame: Rect| (self.sign() * frame.x1).max(self.sign() * frame.x2);
        let wall = self.rules.layout.frame.map_or(f64::INFINITY, wall);
        [self.sign() * place.point.x + self.rules.offset(at), wall - place.size.width]
    }

    fn may_fit(&self, at: usize) -> bool {
        let (place, [least, most]) = (&self.rules.places[at], self.edges(at));
        let holds = |frame: Rect| {
            contains(&frame, &around(place.point, 0.0)) && place.size.height <= frame.y2 - frame.y1
        };
        place.has_text()
            && (place.required || self.gain(at) > 0.0)
            && least <= most
            && self.rules.layout.frame.is_none_or(holds)
    }

    /// The labels of all parts. `scratch` is where they are tried.
    fn columns(
        &self,
        turns: &[usize],
        scratch: &mut Solution<'_>,
        reasons: &mut [Dropped],
        deadline: Deadline<'_>,
    ) -> Vec<Candidate> {
        let (rules, mut by_part) = (self.rules, turns.to_vec());
        by_part.stable_sort_by_key(|&place| rules.places[place].part);
        let mut labels = Vec::new();
        for turns in by_part.chunk_by(|&a, &b| rules.places[a].part == rules.places[b].part) {
            let edge = self.edge(turns);
            let is_served =
                |&place: &usize| (self.edges(place)[0]..=self.edges(place)[1]).contains(&edge);
            let homes = Vec::from_iter(
                turns.iter().copied().filter(is_served).map(|it| self.home(it, edge)),
            );
            let mut column = self.column(&homes, hair(rules, &homes), scratch, reasons, deadline);
            // Labels that may touch can fill a frame to the last hair.
            if column.len() < homes.len() && rules.layout.touching == Touching::Allow {
                let tight = self.column(&homes, 0.0, scratch, reasons, deadline);
                column = if tight.len() > column.len() {
                    tight
                } else {
                    self.column(&homes, hair(rules, &homes), scratch, reasons, deadline)
                };
            }
            labels.extend(column);
        }
        labels
    }

    /// The edge that serves the required places and the most gain, and then is nearest to them.
    fn edge(&self, places: &[usize]) -> f64 {
        let events = places
            .iter()
            .flat_map(|&it| [(self.edges(it)[0], 1.0, it), (self.edges(it)[1], -1.0, it)]);
        let mut events = Vec::from_iter(events);
        events.stable_sort_by(|a, b| a.0.total_cmp(&b.0).then(f64::total_cmp(&b.1, &a.1)));
        // Each rank has its own sum, and only the first few can decide.
        let mut ranks = Vec::from_iter(places.iter().map(|&it| self.rules.places[it].rank()));
        ranks.dedup();
        let (mut served, mut best) = ([0.0; 4], ([f64::MIN; 4], 0.0));
        for (edge, sign, at) in events {
            let place = &self.rules.places[at];
            let rank = ranks.partition_point(|&rank| rank < place.rank()).min(served.len() - 1);
            served[rank] += sign * if place.required { 1.0 } else { self.gain(at) };
            if sign > 0.0 && served >= best.0 {
                best = (served, edge);
            }
        }
        let edges =
            places.iter().map(|&it| self.edges(it)).filter(|it| (it[0]..=it[1]).contains(&best.1));
        edges.fold(best.1 + STANDOFF * self.rules.layout.leaders, |edge, it| edge.min(it[1]))
    }

    /// In the column, level with its point.
    fn home(&self, place: usize, edge: f64) -> Candidate {
        let home = self.rules.beside(place, self.side.position());
        let [a, b] = [edge, edge + self.rules.places[place].size.width].map(|it| self.sign() * it);
        let (mut x1, mut x2) = (a.min(b), a.max(b));
        if let Some(frame) = self.rules.layout.frame {
            (x1, x2) = (x1.max(frame.x1), x2.min(frame.x2));
        }
        Candidate { rect: Rect { x1, x2, ..home.rect }, ..home }
    }

    /// The labels of those of `homes` that fit, in turn. The others get their reasons.
    fn column(
        &self,
        homes: &[Candidate],
        hair: f64,
        scratch: &mut Solution<'_>,
        reasons: &mut [Dropped],
        deadline: Deadline<'_>,
    ) -> Vec<Candidate> {
        let (rules, obstructions) = (self.rules, self.obstructions);
        let is_due =
            |it: &&Candidate| rules.places[it.place()].required || !deadline.is_long_past();
        let to_item = |it: &Candidate| (*it, item(obstructions, it, Axis::Y, None, hair));
        let mut all = Vec::from_iter(homes.iter().take_while(is_due).map(to_item).enumerate());
        homes[all.len()..].iter().for_each(|it| reasons[it.place()] = Dropped::NotReached);
        let height = |it: &Candidate| (rules.places[it.place()].point.y + 0.0, it.owner);
        all.stable_sort_by(|(_, a), (_, b)| {
            height(&a.0).0.total_cmp(&height(&b.0).0).then(a.0.owner.cmp(&b.0.owner))
        });
        let mut turns = Vec::from_iter(0..all.len());
        turns.stable_sort_by_key(|&at| all[at].0);
        let (homes, items): (Vec<_>, Vec<_>) = all.into_iter().map(|(_, it)| it).unzip();
        let positions = arrange(&items, &turns, deadline);

        let mut labels = Vec::new();
        for (home, position) in homes.iter().zip(positions) {
            _ = position
                .is_some_and(|position| offer_at(scratch, obstructions, home, Axis::Y, position));
            labels.extend(scratch.get(home.place()));
        }
        for (home, item) in
            homes.iter().zip(&items).filter(|it| scratch.get(it.0.place()).is_none())
        {
            let next = labels.partition_point(|it| height(it) < height(home));
            let neighbor = labels.get(next).or(labels.last()).filter(|_| !item.free.is_empty());
            let blocked = neighbor.map(|it| Dropped::Blocked { by: it.place() });
            let reason = blocked.or_else(|| obstructions.violation(home).map(|it| it.1));
            reasons[home.place()] = reason.unwrap_or(Dropped::Outside);
        }
        labels.iter().for_each(|label| scratch.set(label.place(), None));
        labels
    }

    /// Gives the label of `place` a leader if one can reach it.
    fn lead(&self, solution: &mut Solution<'_>, place: usize) {
        let Some(label) = solution.get(place) else { return };
        let led = self
            .rules
            .with_leader(place, label.rect)
            .map(|it| Candidate { position: label.position, ..it });
        let is_free = |it: &Candidate| {
            self.obstructions.violation(it).is_none() && solution.blocker(it).is_none()
        };
        if let Some(led) = led.filter(is_free) {
            solution.set(place, Some(&led));
        }
    }

    /// In each part, the best gains of as many labels as the frame has room for if they are the lowest.
    fn bound(&self) -> f64 {
        let (rules, layout) = (self.rules, self.rules.layout);
        let mut places = Vec::from_iter((0..rules.places.len()).filter(|&it| self.may_fit(it)));
        places.stable_sort_by_key(|&place| rules.places[place].part);
        let room = layout
            .frame
            .map_or(f64::INFINITY, |it| (it.y2 - it.y1 + 2.0 * layout.padding) * (1.0 + 1e-9));
        let falling = |a: &(bool, f64), b: &(bool, f64)| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1));
        let mut gains = Vec::new();
        for part in places.chunk_by(|&a, &b| rules.places[a].part == rules.places[b].part) {
            let mut heights = Vec::from_iter(
                part.iter().map(|&it| rules.places[it].size.height + 2.0 * layout.padding),
            );
            heights.stable_sort_by(f64::total_cmp);
            let sums = heights.iter().scan(0.0, |sum, height| {
                *sum += height;
                Some(*sum)
            });
            let mut best =
                Vec::from_iter(part.iter().map(|&it| (rules.places[it].required, self.gain(it))));
            best.stable_sort_by(falling);
            gains.extend(best.into_iter().take(sums.take_while(|&sum| sum <= room).count()));
        }
        gains.stable_sort_by(falling);
        gains.truncate(layout.at_most.unwrap_or(usize::MAX));
        gains.iter().map(|it| it.1).collect::<ExactSum>().to_f64(Rounding::Up)
    }
}
