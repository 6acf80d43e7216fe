//! The spots that each place may take, and which of them are better.

use super::obstructions::Obstructions;
use super::rings;
use super::rules::{Candidate, Rules};
use crate::plane::moved;
use crate::{Dropped, Place, Point, Position, Rect};
use rectsolve_geom::parallel;
use std::ops::Range;

/// What a spot costs. From the least up: a less customary position, another marker close by, a
/// leader by its length, and a label that a reader would give to another marker.
pub(crate) mod cost {
    pub(super) const POSITION: u16 = 40;
    pub(crate) const LEADER: u16 = 1500;
    pub(crate) const LONGEST_LEADER: u16 = 7000;
    /// For a leader through an obstacle, such as a legend, and for one over another marker.
    pub(super) const OVER_OBSTACLE: u16 = 2000;
    pub(super) const OVER_MARKER: u16 = 1200;
    /// For another marker within so many times the gap to the label's own, dearest first.
    pub(crate) const RIVALS: [(f64, u16); 2] = [(1.0, 10_500), (4.0, 600)];
    /// For any spot but a preferred one. It is more than a neighbor can gain by any other cost.
    pub(crate) const LEAVING: u16 = 12_000;
}

const PLACES_PER_TASK: usize = 128;
/// A side this near to its point, as a share of the box, is level with it.
const LEVEL: f64 = 1e-7;

pub(crate) struct Candidates<'a> {
    pub obstructions: &'a Obstructions<'a>,
    pub rules: &'a Rules<'a>,
    all: Vec<Candidate>,
    /// Each place's candidates, with the cheapest first, or why it has none.
    lists: Vec<Result<Range<usize>, Dropped>>,
    /// Whether a place's list has all the leaders that it can have.
    is_complete: Vec<bool>,
}

impl<'a> Candidates<'a> {
    /// The spots beside the markers, and the preferred ones.
    pub(crate) fn new(obstructions: &'a Obstructions<'a>) -> Self {
        let (rules, count) = (obstructions.rules, obstructions.rules.places.len());
        let lists = vec![Ok(0..0); count];
        let mut candidates =
            Self { obstructions, rules, all: Vec::new(), lists, is_complete: vec![false; count] };
        candidates.list(&Vec::from_iter(0..count), false);
        candidates
    }

    /// Adds the spots with leaders for those of `places` that lack them. Returns whether any did.
    pub(crate) fn complete(&mut self, places: impl Iterator<Item = usize>) -> bool {
        let places = Vec::from_iter(places.filter(|&place| !self.is_complete[place]));
        self.list(&places, true);
        !places.is_empty()
    }

    pub(crate) fn is_complete(&self, place: usize) -> bool {
        self.is_complete[place]
    }

    pub(crate) fn of(&self, place: usize) -> &[Candidate] {
        self.lists[place].as_ref().map_or(&[], |range| &self.all[range.clone()])
    }

    /// Place by place.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Candidate> {
        (0..self.lists.len()).flat_map(|place| self.of(place))
    }

    /// The places that have candidates.
    pub(crate) fn places(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.lists.len()).filter(|&place| self.lists[place].is_ok())
    }

    /// Why `place` has no candidates.
    pub(crate) fn exclusion(&self, place: usize) -> Option<Dropped> {
        self.lists[place].as_ref().err().copied()
    }

    /// The candidate of `place` where its earlier label was.
    pub(crate) fn preferred(&self, place: usize) -> Option<&Candidate> {
        let prefers = self.rules.places[place].has_preference();
        self.of(place).first().filter(|first| prefers && first.cost == 0)
    }

    /// `candidate` with its cost, if it is not the preferred one.
    pub(crate) fn priced(&self, candidate: Candidate) -> Candidate {
        let rules = self.rules;
        let mut cost = candidate.position as u16 * cost::POSITION;
        if let Some(leader) = rules.extent(&candidate).leader() {
            let share = rules.distance(&candidate) / rules.layout.leaders;
            cost = cost::LEADER + (share * f64::from(cost::LONGEST_LEADER - cost::LEADER)) as u16;
            cost += u16::from(self.obstructions.crosses_obstacle(leader)) * cost::OVER_OBSTACLE;
            let part = rules.places[candidate.place()].part;
            cost += u16::from(self.obstructions.crosses_marker(leader, part)) * cost::OVER_MARKER;
        } else if rules.layout.nearest_marker {
            let mut rivals = cost::RIVALS.into_iter();
            cost += rivals
                .find(|it| self.obstructions.has_rival(&candidate, it.0))
                .map_or(0, |it| it.1);
        }
        if rules.places[candidate.place()].has_preference() {
            cost += cost::LEAVING;
        }
        Candidate { cost, ..candidate }
    }

    fn list(&mut self, places: &[usize], with_leaders: bool) {
        let tasks = parallel::map(places.chunks(PLACES_PER_TASK), |places| {
            let mut found = Vec::new();
            let counts =
                Vec::from_iter(places.iter().map(|&it| self.push(it, with_leaders, &mut found)));
            (places, counts, found)
        });
        for (places, counts, found) in tasks {
            let mut end = self.all.len();
            for (&place, count) in places.iter().zip(counts) {
                let start = end;
                end += count.unwrap_or(0);
                self.lists[place] = count.map(|_| start..end);
                self.is_complete[place] = with_leaders
                    || matches!(count, Err(Dropped::NoText | Dropped::NotPositive))
                    || self.rules.layout.leaders < self.rules.shortest_leader(place);
            }
            self.all.extend(found);
        }
    }

    /// Appends the candidates of the place `at` to `found`, and counts them.
    fn push(
        &self,
        at: usize,
        with_leaders: bool,
        found: &mut Vec<Candidate>,
    ) -> Result<usize, Dropped> {
        let (rules, place) = (self.rules, &self.rules.places[at]);
        if !place.has_text() {
            return Err(Dropped::NoText);
        }
        if place.weight <= 0.0 && !place.required {
            return Err(Dropped::NotPositive);
        }
        let positions = rules.layout.positions.list();
        let earlier_far = place
            .preferred_offset
            .and_then(|offset| rules.with_leader(at, centered(place, offset)));
        let is_kept =
            |position: &Position| earlier_far.is_none() && place.preferred == Some(*position);
        let earlier =
            earlier_far.or(positions.iter().find(|it| is_kept(it)).map(|&it| rules.beside(at, it)));
        let beside = positions.iter().filter(|it| !is_kept(it)).map(|&it| rules.beside(at, it));
        let far = with_leaders.then(|| rings::boxes(rules, at)).into_iter().flatten();
        let others = beside.chain(far.filter_map(|rect| rules.with_leader(at, rect)));

        let (start, mut reason) = (found.len(), (0, Dropped::Outside));
        let mut is_clear = |candidate: &Candidate| {
            let Some(violation) = self.obstructions.violation(candidate) else { return true };
            if violation.0 > reason.0 {
                reason = violation;
            }
            false
        };
        found.extend(earlier.filter(&mut is_clear));
        found.extend(others.filter(is_clear).map(|candidate| self.priced(candidate)));
        found[start..].sort_by_key(|candidate| candidate.cost);
        if found.len() == start { Err(reason.1) } else { Ok(found.len() - start) }
    }
}

/// The box of `place` whose middle is `offset` from its point. A side that was level with the point
/// stays so despite rounding, since that names the position.
fn centered(place: &Place, offset: Point) -> Rect {
    let sides = |middle: f64, length: f64| {
        let sides = [middle - length / 2.0, middle + length / 2.0];
        sides.map(|side| if side.abs() < LEVEL * length { 0.0 } else { side })
    };
    let ([x1, x2], [y1, y2]) =
        (sides(offset.x, place.size.width), sides(offset.y, place.size.height));
    moved(&Rect::new(x1, y1, x2, y2), place.point)
}
