//! From places to a labeling: candidates, the solver, and then the customary positions.

use crate::board::Board;
use crate::candidates::Candidates;
use crate::required::Required;
use crate::{Algorithm, Dropped, Label, LabelError, Labeling, Layout, Options, Place, Stop};
use rectsolve_check::Problem;
use rectsolve_check::exact::{ExactSum, Rounding, sum};
use rectsolve_mwis::{Selection, select_from};
use rectsolve_run::Run;
use std::ops::ControlFlow;
use std::time::Duration;

/// Labels `places` with the default [`Layout`] and [`Options`]; see [`label_with`].
///
/// # Errors
/// If a place is invalid, or the required ones cannot all be labeled.
pub fn label(places: &[Place]) -> Result<Labeling, LabelError> {
    label_with(places, &Layout::default(), Options::default())
}

/// Gives labels to as heavy a set of `places` as it can.
///
/// However the solver stops, the labeling is valid and its bound is true. No label is left with
/// its preferred position or a more customary one free, and no dropped place has room for its
/// label. The work outside the solver is O(n log n) for labels of like sizes.
///
/// # Errors
/// If a place or the layout is invalid, the required places cannot all be labeled, or `options`
/// ask for [`Algorithm::Paper`].
pub fn label_with(
    places: &[Place],
    layout: &Layout,
    options: Options<'_>,
) -> Result<Labeling, LabelError> {
    if options.algorithm == Algorithm::Paper {
        return Err(LabelError::PaperAlgorithm);
    }
    Run::start(options, |run| {
        let candidates = Candidates::new(places, layout)?;
        candidates.footprints.ranks();
        // Settling takes about as long as ranking did, and has to fit in the time limit too.
        let reserve = run.elapsed();
        let required = Required::new(&candidates, run)?;
        let offset = offset(places, &required)?;
        let selection = solve(&candidates, &required, &offset, reserve, run)?;
        let mut board = required.restore(&candidates, selection.chosen());
        board.settle();

        let labeled = || (0..places.len()).filter(|&place| board.chosen()[place].is_some());
        let weight = sum(labeled().map(|place| places[place].weight));
        let mut bound = offset;
        bound.add(selection.upper_bound());
        // The solver's optimum has every required place, unless the bonuses failed their purpose.
        let kept = |&candidate: &usize| candidates.place(candidate).required;
        let complete =
            selection.chosen().iter().copied().filter(kept).count() == required.witness.len();
        let all_labeled = labeled().count() == candidates.owners.chunk_by(usize::eq).count();
        let optimal = (selection.is_optimal() && complete) || all_labeled;
        Ok(Labeling {
            outcomes: (0..places.len()).map(|place| board.outcome(place)).collect(),
            weight,
            upper_bound: if optimal { weight } else { bound.to_f64(Rounding::Up).max(weight) },
            optimal,
            stop: if selection.stop() == Stop::TimeLimit { Stop::TimeLimit } else { run.stop() },
        })
    })
}

/// The baseline that most renderers use: each place in turn, heaviest first, takes its most
/// customary free position. Required places go first, but may be dropped. O(n log n).
///
/// # Errors
/// If a place or the layout is invalid.
pub fn greedy(
    places: &[Place],
    layout: &Layout,
) -> Result<Vec<Result<Label, Dropped>>, LabelError> {
    let candidates = Candidates::new(places, layout)?;
    let mut board = Board::new(&candidates, &[]);
    board.fill(|_| true);
    Ok((0..places.len()).map(|place| board.outcome(place)).collect())
}

/// What turns a weight in the solver's problem into the weight of a labeling.
fn offset(places: &[Place], required: &Required) -> Result<ExactSum, LabelError> {
    let mut offset = ExactSum::default();
    let mut magnitude = 0.0;
    for (index, place) in places.iter().enumerate() {
        let bonus = required.bonus(index);
        magnitude += bonus.map_or(place.weight.max(0.0), |bonus| bonus + place.weight.abs());
        if magnitude == f64::INFINITY {
            return Err(LabelError::WeightOverflow);
        }
        if let Some(bonus) = bonus {
            offset.add(place.weight);
            offset.add(-bonus);
        }
    }
    Ok(offset)
}

fn solve(
    candidates: &Candidates<'_>,
    required: &Required,
    offset: &ExactSum,
    reserve: Duration,
    run: &Run<'_>,
) -> Result<Selection, LabelError> {
    let weight = |&owner: &usize| required.bonus(owner).unwrap_or(candidates.places[owner].weight);
    let weights = Vec::from_iter(candidates.owners.iter().map(weight));
    let start = start(candidates, required);

    let offset = offset.to_f64(Rounding::Nearest);
    let mut options = Options::default()
        .with_effort(run.effort)
        .with_seed(run.seed)
        .with_skip_certificate(true)
        .with_progress(|progress| {
            run.report(progress.value + offset, progress.bound + offset);
            if run.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    options.time_limit = run.remaining().map(|remaining| remaining.saturating_sub(reserve));
    Ok(select_from(&Problem::new(&candidates.footprints, &weights)?, &start, options)?)
}

/// Candidates for the solver to keep unless it gains by a change: the preferred ones, and one for
/// each required place. Preferred ones that conflict are left for the solver to choose among.
fn start(candidates: &Candidates<'_>, required: &Required) -> Vec<usize> {
    let preferred = Vec::from_iter(
        (0..candidates.len()).filter(|&candidate| candidates.is_preferred(candidate)),
    );
    if required.witness.is_empty() {
        return preferred;
    }
    let mut board = Board::new(candidates, &[]);
    for &candidate in &preferred {
        board.offer(candidate);
    }
    board.fill(|place| candidates.places[place].required);
    required.restore(candidates, &board.candidates()).candidates()
}
