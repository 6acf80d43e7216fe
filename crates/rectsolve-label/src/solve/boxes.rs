//! Candidates without leaders, as a problem for the solver.
//!
//! Most conflicts are overlaps of footprints. Those of one place need no group where they all hold
//! its marker. The rest are listed as pairs: repeated names, labels that meet around the world,
//! and texts that run into one another at a later zoom.

use crate::model::{Candidate, ConflictIndex, Rules};
use crate::plane::{NOWHERE, grown, hull, meet, moved};
use crate::{LabelError, Markers, Options, Point};
use rectsolve_check::Problem;
use rectsolve_geom::Family;
use rectsolve_mwis::{Selection, select_from};
use std::collections::HashMap;

/// The most conflicts that are looked at to list the pairs. Past this, local search is quicker.
const MOST_CONFLICTS: usize = 4_000_000;
const MOST_CONFLICTS_EACH: usize = 16;

/// The side of a cell in which no two points are a repeat distance apart, in that distance.
const CELL: f64 = 0.7;

pub(crate) struct Boxes {
    pub members: Vec<Candidate>,
    pub family: Family,
    groups: Option<Vec<Option<u32>>>,
    pairs: Vec<(usize, usize)>,
}

/// What a selection must keep to, besides having no conflicts.
#[derive(Default)]
pub(crate) struct Limits {
    pub tiers: Option<Vec<i64>>,
    pub at_most: Option<usize>,
}

impl Boxes {
    /// `None` if there are too many pairs.
    pub(crate) fn new(
        rules: &Rules<'_>,
        members: Vec<Candidate>,
    ) -> Result<Option<Self>, LabelError> {
        let layout = rules.layout;
        let group_of = groups(rules);
        let Some(pairs) = pairs(rules, &members, &group_of) else { return Ok(None) };
        let family = Family::builder(members.iter().map(|member| rules.footprint(member)))
            .with_touching(layout.touching)
            .with_padding(layout.padding)
            .with_parts(Vec::from_iter(members.iter().map(|it| rules.places[it.place()].part)))
            .build()?;
        let needs_groups = layout.markers == Markers::All
            || layout.repeat_distance > 0.0
            || layout.tried().iter().any(|position| !position.has_marker())
            || (0..rules.places.len()).any(|place| rules.radius(place) < rules.gap());
        let groups =
            needs_groups.then(|| members.iter().map(|it| Some(group_of[it.place()])).collect());
        Ok(Some(Self { members, family, groups, pairs }))
    }

    /// Keeps the members at the positions `start` unless it gains by a change.
    pub(crate) fn select(
        &self,
        weights: &[f64],
        limits: &Limits,
        start: &[usize],
        options: Options<'_>,
    ) -> Result<Selection, LabelError> {
        let mut problem = Problem::new(&self.family, weights)?.with_conflicts(&self.pairs)?;
        if let Some(groups) = &self.groups {
            problem = problem.with_groups(groups)?;
        }
        if let Some(tiers) = &limits.tiers {
            problem = problem.with_tiers(tiers)?;
        }
        if let Some(at_most) = limits.at_most {
            problem = problem.with_at_most(at_most)?;
        }
        Ok(select_from(&problem, start, options)?)
    }

    pub(crate) fn chosen(&self, selection: &Selection) -> Vec<Candidate> {
        selection.chosen().iter().map(|&at| self.members[at]).collect()
    }

    /// The positions of the members that pass `test`.
    pub(crate) fn positions(&self, test: impl Fn(&Candidate) -> bool) -> Vec<usize> {
        (0..self.members.len()).filter(|&at| test(&self.members[at])).collect()
    }
}

/// For each place a group that holds at most one label: the first place of its name in its cell of
/// a grid, or else itself.
pub(super) fn groups(rules: &Rules<'_>) -> Vec<u32> {
    let (side, mut firsts) = (CELL * rules.layout.repeat_distance, HashMap::new());
    let group = |place: usize| {
        let Point { x, y } = rules.places[place].point;
        // Cells that are too small for their numbers to be exact hold no group.
        let cell = [x, y].map(|along| (along / side).floor());
        let key = rules.name_key(place).filter(|_| cell.iter().all(|it| it.abs() < 1e12));
        key.map_or(place, |key| *firsts.entry((key, cell.map(|it| it as i64))).or_insert(place))
            as u32
    };
    (0..rules.places.len()).map(group).collect()
}

/// The conflicts among `members` that neither an overlap of footprints nor a group shows.
fn pairs(rules: &Rules<'_>, members: &[Candidate], groups: &[u32]) -> Option<Vec<(usize, usize)>> {
    let layout = rules.layout;
    // Footprints that hold their points only move apart as the map grows.
    let may_drift = layout.zooms.is_some() && layout.markers == Markers::All;
    if !may_drift && layout.repeat_distance == 0.0 && rules.wraps.len() == 1 {
        return Some(Vec::new());
    }
    let mut namesakes = HashMap::new();
    for key in (0..rules.places.len()).filter_map(|place| rules.name_key(place)) {
        *namesakes.entry(key).or_insert(0_usize) += 1;
    }
    let world = members.iter().fold(NOWHERE, |all, member| hull(&all, &rules.extent(member).hull));
    let is_involved = |member: &Candidate| {
        let hull = grown(&rules.extent(member).hull, rules.gap());
        may_drift
            || rules.name_key(member.place()).is_some_and(|key| namesakes[&key] > 1)
            || rules.wraps[1..].iter().any(|&x| meet(&moved(&hull, Point::new(x, 0.0)), &world))
    };
    let positions = Vec::from_iter((0..members.len()).filter(|&at| is_involved(&members[at])));
    let involved = Vec::from_iter(positions.iter().map(|&at| members[at]));
    let conflicts = ConflictIndex::of(rules, &involved);
    let (mut pairs, mut left) = (Vec::new(), MOST_CONFLICTS + MOST_CONFLICTS_EACH * members.len());
    for (slot, member) in involved.iter().enumerate() {
        let (body, mut seen) = (conflicts.get(slot)?.body, 0);
        let mut note = |other: usize| {
            let overlaps =
                conflicts.get(other).is_some_and(|it| layout.touching.conflict(&body, &it.body));
            if other < slot
                && !overlaps
                && groups[member.place()] != groups[involved[other].place()]
            {
                pairs.push((positions[other], positions[slot]));
            }
            seen += 1;
            false
        };
        conflicts.find_namesake(member.place(), &mut note);
        if may_drift || rules.wraps.len() > 1 {
            conflicts.find_collision(member, note);
        }
        left = left.checked_sub(seen)?;
    }
    Some(pairs)
}
