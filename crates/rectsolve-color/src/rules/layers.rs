//! Puts the rows that `select` has chosen in their layers.

use super::fewest::{Descent, Lower};
use super::keep;
use super::piece::Piece;
use super::rounds::Rounds;
use super::whole::{finish, first_colors, pieces};
use crate::auto::Budget;
use crate::intervals::{are_intervals, lowest_free};
use rectsolve_check::ColoringProblem;
use rectsolve_geom::parallel;
use rectsolve_run::Run;

/// The costliest move counts this much, and each at least 1. A sum of 2³⁰ of them fits.
const COST_SCALE: f64 = (1 << 30) as f64;

/// What [`fit_layers`] works within. For the rectsolve crates alone.
#[derive(Clone, Copy)]
pub struct Layers<'a> {
    /// The number of layers in each part.
    pub count: &'a (dyn Fn(u32) -> u32 + Sync),
    /// What it costs to move each rectangle, if not all cost the same. None is negative.
    pub move_costs: Option<&'a [f64]>,
    /// Valid layers, if any are known. The answer then exists, and costs no more.
    pub known: Option<&'a [u32]>,
    /// For each of up to three searches, in units of 1 to 2 ns. Intervals without pins need none
    /// to get valid layers.
    pub work: u64,
}

impl std::fmt::Debug for Layers<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Layers").field("work", &self.work).finish_non_exhaustive()
    }
}

/// A layer for each rectangle of `problem`, which has no sets and no order: below its part's count,
/// at its pin, and with the least cost of moves that can be found. `None` if no layers are found.
///
/// Intervals with no pin and no earlier layer take the lowest free one, as in `color`.
pub fn fit_layers(problem: &ColoringProblem, layers: Layers<'_>, run: &Run) -> Option<Vec<u32>> {
    let family = problem.family();
    let count_at = |row: usize| (layers.count)(family.part(row));
    let is_plain = problem.pinned_count() == 0 && !problem.has_earlier();
    if is_plain && are_intervals(family) {
        let lowest = lowest_free(family);
        return (0..family.len()).all(|row| lowest[row] < count_at(row)).then_some(lowest);
    }
    let limit = |piece: &Piece| count_at(piece.rows[0] as usize);
    let dearest =
        layers.move_costs.unwrap_or_default().iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let cost =
        |row: usize| layers.move_costs.map_or(0.0, |costs| costs[row] / dearest * COST_SCALE);
    let home = |row: usize| {
        let earlier = problem.earlier(row).filter(|&layer| layer < count_at(row))?;
        Some((earlier, 1 + cost(row) as i64))
    };
    let budget = Budget { work: layers.work, ..Budget::new(family.len(), run) };
    let pieces = pieces(problem, home, &budget);
    let is_possible = |piece: &Piece| Lower::of(piece).colors <= limit(piece);
    if layers.known.is_none() && parallel::map(&pieces, is_possible).contains(&false) {
        return None;
    }
    let limits = Vec::from_iter(pieces.iter().map(limit));
    let near = keep::from_homes(&pieces, &limits, &mut Rounds::new(layers.work), run);
    let found = parallel::map(pieces.iter().zip(near), |(piece, near)| {
        let other = match layers.known {
            Some(known) => Some(piece.read(known)),
            None if near.is_some() => near.clone(),
            None => {
                let work = layers.work / family.len() as u64 * piece.rows.len() as u64;
                from_scratch(piece, limit(piece), &Budget { work, ..budget }, run)
            }
        };
        Some(keep::nearest(piece, near, other?, limit(piece)))
    });
    let mut colors = found.into_iter().collect::<Option<Vec<_>>>()?;
    keep::move_fewest(&pieces, &mut colors, &limits, &mut Rounds::new(layers.work), run);
    Some(finish(&pieces, colors, family.len(), run))
}

fn from_scratch(piece: &Piece, limit: u32, budget: &Budget, run: &Run) -> Option<Vec<u32>> {
    let mut descent = Descent::new(piece, first_colors(piece, budget, run));
    let mut rounds = Rounds::new(budget.work);
    while descent.count > limit {
        if descent.work_one_round(limit, rounds.next(2, run)?, run).colors > limit {
            return None;
        }
    }
    Some(descent.colors)
}
