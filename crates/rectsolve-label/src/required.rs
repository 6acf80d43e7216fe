//! Places that must get a label, in whichever position suits the rest.
//!
//! The solver can require a box, but not one box of several. So a required place stands in the
//! solver's problem with a bonus for its weight, large enough that dropping it never pays.
//! Whatever the bonuses are, the solver's bound less their sum bounds the weight of the other
//! places in any labeling that has all required ones.

use crate::board::{Board, Entry, envelope};
use crate::candidates::Candidates;
use crate::{Dropped, LabelError, Options};
use rectsolve_check::Problem;
use rectsolve_geom::{Family, rank};
use rectsolve_mwis::select_from;
use rectsolve_run::Run;
use rstar::RTree;
use std::ops::ControlFlow;

pub(crate) struct Required {
    /// A candidate for each required place, without conflicts.
    pub witness: Vec<usize>,
    /// The cluster of each required place. Those of two clusters never conflict.
    clusters: Vec<Option<usize>>,
    /// For each cluster.
    bonuses: Vec<f64>,
}

impl Required {
    pub(crate) fn new(candidates: &Candidates<'_>, run: &Run<'_>) -> Result<Self, LabelError> {
        let members =
            Vec::from_iter((0..candidates.len()).filter(|&c| candidates.place(c).required));
        let mut clusters = vec![None; candidates.places.len()];
        if !candidates.places.iter().any(|place| place.required) {
            return Ok(Self { witness: Vec::new(), clusters, bonuses: Vec::new() });
        }
        let witness = find_witness(candidates, &members, run)?;
        let ranks = candidates.footprints.ranks();
        let components =
            rank::components(&Vec::from_iter(members.iter().map(|&member| ranks[member])));
        let mut entries = Vec::new();
        for (&member, &component) in members.iter().zip(&components) {
            clusters[candidates.owners[member]] = Some(component as usize);
            entries.push(Entry::new(envelope(&ranks[member]).into(), component as usize));
        }
        let count = components.iter().max().map_or(0, |&last| last as usize + 1);
        Ok(Self {
            witness,
            clusters,
            bonuses: bonuses(candidates, &RTree::bulk_load(entries), count),
        })
    }

    /// What `place` weighs for the solver, if it is required.
    pub(crate) fn bonus(&self, place: usize) -> Option<f64> {
        self.clusters[place].map(|cluster| self.bonuses[cluster])
    }

    /// `chosen`, except that a cluster that lacks a label takes the witness's positions.
    pub(crate) fn restore<'a>(
        &self,
        candidates: &'a Candidates<'a>,
        chosen: &[usize],
    ) -> Board<'a> {
        let cluster = |candidate: usize| self.clusters[candidates.owners[candidate]];
        let mut lacking = vec![0_usize; self.bonuses.len()];
        self.clusters.iter().flatten().for_each(|&cluster| lacking[cluster] += 1);
        chosen
            .iter()
            .filter_map(|&candidate| cluster(candidate))
            .for_each(|cluster| lacking[cluster] -= 1);
        if lacking.iter().all(|&count| count == 0) {
            return Board::new(candidates, chosen);
        }
        let lacks =
            |candidate: &usize| cluster(*candidate).is_some_and(|cluster| lacking[cluster] > 0);
        let mut board =
            Board::new(candidates, &Vec::from_iter(self.witness.iter().copied().filter(lacks)));
        for &candidate in chosen {
            board.offer(candidate);
        }
        board
    }
}

/// Each cluster's bonus exceeds the weight of all optional places that can get in its way. So
/// giving a cluster that lacks a label the witness's positions is always a gain.
fn bonuses(candidates: &Candidates<'_>, required: &RTree<Entry>, clusters: usize) -> Vec<f64> {
    let ranks = candidates.footprints.ranks();
    let optional = || {
        let places = candidates.places.iter().enumerate();
        places.filter(|(index, place)| !place.required && !candidates.of(*index).is_empty())
    };
    // On the scale of the weights, so that it does not drown them.
    let least = optional().map(|(_, place)| place.weight).reduce(f64::min).unwrap_or(1.0);
    let mut bonuses = vec![least; clusters];
    let mut last_counted = vec![None; clusters];
    for (index, place) in optional() {
        for rect in &ranks[candidates.of(index)] {
            for entry in required.locate_in_envelope_intersecting(envelope(rect)) {
                if last_counted[entry.data].replace(index) != Some(index) {
                    // Doubling leaves room for the rounding of this sum.
                    bonuses[entry.data] += 2.0 * place.weight;
                }
            }
        }
    }
    bonuses
}

/// Labels the required places alone: greedily if that works, and with the solver if not.
fn find_witness(
    candidates: &Candidates<'_>,
    members: &[usize],
    run: &Run<'_>,
) -> Result<Vec<usize>, LabelError> {
    let is_required = |place: usize| candidates.places[place].required;
    let required = Vec::from_iter((0..candidates.places.len()).filter(|&place| is_required(place)));
    for &index in &required {
        match candidates.hopeless(index) {
            Some(Dropped::Obstructed { obstacle }) => {
                return Err(LabelError::RequiredObstructed { index, obstacle });
            }
            Some(_) => return Err(LabelError::RequiredWithoutText { index }),
            None => {}
        }
    }
    let mut board = Board::new(candidates, &[]);
    for &member in members.iter().filter(|&&member| candidates.is_preferred(member)) {
        board.offer(member);
    }
    board.fill(is_required);
    let mut proved = false;
    if required.iter().any(|&place| board.chosen()[place].is_none()) {
        let start = (0..members.len())
            .filter(|&at| board.chosen()[candidates.owners[members[at]]] == Some(members[at]));
        let chosen;
        (chosen, proved) =
            most_labels(candidates, members, &Vec::from_iter(start), required.len(), run)?;
        board = Board::new(candidates, &chosen);
        board.fill(is_required);
    }
    for &index in &required {
        if let Err(Dropped::Blocked { by }) = board.outcome(index) {
            return Err(LabelError::RequiredBlocked { index, by, proved });
        }
    }
    Ok(board.candidates())
}

/// As many of `members` as the solver can fit, and whether it proved that fewer than `goal` do.
fn most_labels(
    candidates: &Candidates<'_>,
    members: &[usize],
    start: &[usize],
    goal: usize,
    run: &Run<'_>,
) -> Result<(Vec<usize>, bool), LabelError> {
    let ranks = candidates.footprints.ranks();
    let sides = |&member: &usize| {
        let rect = ranks[member];
        [rect.x1, rect.y1, rect.x2, rect.y2].map(f64::from)
    };
    let (family, weights) = (Family::new(members.iter().map(sides))?, vec![1.0; members.len()]);
    // The caller hears nothing, and so cannot cancel, until there is a first report.
    run.report(0.0, candidates.places.iter().map(|place| place.weight.max(0.0)).sum());
    let time_limit = run.remaining();
    let mut options = Options::default()
        .with_effort(run.effort)
        .with_seed(run.seed)
        .with_skip_certificate(true)
        .with_progress(|progress| {
            // With a limit the solver would go on after it has shown the goal to be out of reach.
            let is_hopeless = time_limit.is_some() && progress.bound < goal as f64;
            if is_hopeless || run.should_stop() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
    options.time_limit = time_limit;
    let selection = select_from(&Problem::new(&family, &weights)?, start, options)?;
    let chosen = selection.chosen().iter().map(|&at| members[at]).collect();
    Ok((chosen, selection.upper_bound() < goal as f64))
}
