//! The entry points, which choose the algorithm.

use crate::auto::{self, Proof};
use crate::coloring::{Coloring, count_colors, largest_clique};
use crate::{intervals, order, paper, rules};
use rectsolve_check::{ColoringCertificate, ColoringProblem};
use rectsolve_geom::Family;
use rectsolve_run::{Algorithm, CertificateVersion, Options, Run, Stop};

/// Why there is no coloring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ColorError {
    /// [`Algorithm::Paper`] was stopped before it finished.
    #[error("the paper's algorithm {0}, and has no partial answer; `auto` always has one")]
    Stopped(Stop),
    /// [`Algorithm::Paper`] was given pins, sets, an order or an earlier answer.
    #[error("the paper's algorithm knows no pins, sets, order or earlier answer; `auto` does")]
    RulesForPaper,
    /// The order puts a rectangle above its pin, or above the highest color that there is.
    #[error(
        "rectangle {second} must lie above rectangle {first}, whose color is at least {color}, \
         but the pins leave it no room"
    )]
    #[non_exhaustive]
    OrderAgainstPins {
        /// The earlier of two that overlap.
        first: usize,
        /// The later one.
        second: usize,
        /// The lowest color that the earlier one can have.
        color: u32,
    },
    /// The order puts a set both above and below another.
    #[error(
        "rectangle {second} must lie above rectangle {first}, but the overlaps of their sets also \
         put it below"
    )]
    #[non_exhaustive]
    OrderAgainstSets {
        /// The earlier of two that overlap.
        first: usize,
        /// The later one.
        second: usize,
    },
}

/// Colors `family` with as few colors as a fixed budget of work can find.
///
/// It returns as soon as the answer is proved optimal, and otherwise within seconds. The answer
/// is the same on every run, and has at most [`paper::color_bound`] colors. Conflicting pairs are
/// listed only up to a fixed number or 16 a rectangle, so time is about O(n log n) plus the
/// budget, and memory is O(n), however deep the rectangles pile.
///
/// Each part is numbered from 0 and has no more colors than it would alone. So each part that is
/// not proved optimal spends a budget of its own.
///
/// Intervals, which are rectangles with one range of y, take the lowest free color in order of
/// their start, the longer first, and then in input order. That is optimal.
pub fn color(family: &Family) -> Coloring {
    color_auto(family, &Run::new(Options::default()))
}

/// As [`color`], with a choice of algorithm, effort, time limit, seed, threads and progress.
///
/// Under [`Algorithm::Auto`], a run that is cancelled or out of time returns the best coloring so
/// far and a true bound. If there is none yet it first makes one, in O(n log n).
///
/// # Errors
/// Only under [`Algorithm::Paper`], if the time limit or the callback stops it.
pub fn color_with(family: &Family, options: Options<'_>) -> Result<Coloring, ColorError> {
    Run::start(options, |run| match run.algorithm {
        Algorithm::Paper => color_by_paper(family, run).map_err(ColorError::Stopped),
        _ => Ok(color_auto(family, run)),
    })
}

/// As [`color_with`], under pins, sets, an order to keep and an earlier answer.
///
/// ```
/// use rectsolve_color::{ColoringProblem, Family, Options, color_problem};
///
/// // The first guest has checked in to room 1, and the second was promised room 2.
/// let stays = Family::new([[0.0, 0.0, 4.0, 1.0], [1.0, 0.0, 3.0, 1.0], [2.0, 0.0, 6.0, 1.0]])?;
/// let problem = ColoringProblem::builder(&stays)
///     .with_pins([Some(1), None, None])
///     .with_earlier([Some(1), Some(2), None])
///     .build()?;
/// let rooms = color_problem(&problem, Options::default())?;
/// assert_eq!(rooms.colors(), [1, 2, 0]);
/// assert_eq!(problem.moved(rooms.colors()), Some(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A kept order is solved exactly, by a tree search for each rectangle. Pins, sets and the fewest
/// moves are hard even on intervals, and are searched for within the budget.
///
/// # Errors
/// If the order cannot be kept beside the pins or the sets, or [`Algorithm::Paper`] is given any
/// rule or is stopped.
pub fn color_problem(
    problem: &ColoringProblem,
    options: Options<'_>,
) -> Result<Coloring, ColorError> {
    if !problem.has_rules() && !problem.has_earlier() {
        return color_with(problem.family(), options);
    }
    Run::start(options, |run| match run.algorithm {
        Algorithm::Paper => Err(ColorError::RulesForPaper),
        _ if problem.keeps_order() => order::color(problem, run),
        _ => Ok(rules::color(problem, run)),
    })
}

fn color_auto(family: &Family, run: &Run) -> Coloring {
    let certificate = begin(family, run);
    if intervals::are_intervals(family) {
        let colors = intervals::lowest_free(family);
        run.report(certificate.bound() as f64, certificate.bound() as f64);
        return Coloring::with_bound(colors, certificate.bound(), certificate, Stop::Finished);
    }
    let (colors, lower) = auto::color(family, certificate.bound() as u32, run);
    // The clock may have run out just as the proof came in.
    let stop = if count_colors(&colors) == lower.colors { Stop::Finished } else { run.stop() };
    let widen = |list: Vec<u32>| list.into_iter().map(|index| index as usize).collect();
    let adds = |proof: &(u32, Proof)| {
        certificate.format_version() > 1 && proof.0 as usize > certificate.bound()
    };
    let certificate = match lower.proof.filter(adds) {
        Some((bound, Proof::Ring(ring))) => {
            certificate.with_ring(ring.into_iter().map(widen).collect(), bound as usize)
        }
        Some((bound, Proof::Search(steps))) => {
            certificate.with_search(widen(steps), bound as usize)
        }
        None => certificate,
    };
    Coloring::with_bound(colors, lower.colors as usize, certificate, stop)
}

fn color_by_paper(family: &Family, run: &Run) -> Result<Coloring, Stop> {
    let certificate = begin(family, run);
    let colors = paper::color_ranks(family.ranks(), run)?;
    Ok(Coloring::with_bound(colors, certificate.bound(), certificate, Stop::Finished))
}

/// Finds the bound and reports it beside a color for each rectangle, so the caller can cancel.
fn begin(family: &Family, run: &Run) -> ColoringCertificate {
    let certificate = largest_clique(family);
    run.report(family.len() as f64, certificate.bound() as f64);
    match run.certificate_version {
        CertificateVersion::V1 => certificate,
        _ => certificate.in_version_2(),
    }
}
