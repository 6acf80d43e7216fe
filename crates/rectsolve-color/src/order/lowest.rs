//! Gives each unit the lowest color that it can have. No coloring has any of them lower.

use super::keep;
use super::stack::{Stack, Support, TOP};
use crate::{ColorError, Coloring};
use rectsolve_check::{ColoringCertificate, ColoringProblem};
use rectsolve_run::{Run, Stop};

pub(crate) fn color(problem: &ColoringProblem, run: &Run) -> Result<Coloring, ColorError> {
    let (stack, len) = (Stack::new(problem)?, problem.family().len());
    let (mut supports, mut fault) = (vec![None; len], None);
    let mut colors = stack.build_up(|unit, least, support| {
        let pin = problem.pin(unit as usize);
        if let Some((row, below)) = support.filter(|_| least > pin.unwrap_or(TOP)) {
            let (first, second) = (below as usize, row as usize);
            fault.get_or_insert(ColorError::OrderAgainstPins { first, second, color: least - 1 });
        }
        supports[unit as usize] = support.filter(|_| pin.is_none());
        pin.unwrap_or(least)
    });
    fault.map_or(Ok(()), Err)?;

    let highest = (0..len).max_by_key(|&row| colors[row]);
    let bound = highest.map_or(0, |row| colors[row] as usize + 1);
    let chain = highest.map_or_else(Vec::new, |row| chain_up_to(row, problem, &supports));
    let certificate = ColoringCertificate::new(problem.family(), Vec::new());
    run.report(bound as f64, bound as f64);
    let mut is_settled = true;
    if problem.moved(&colors).is_some_and(|moved| moved > 0) {
        (colors, is_settled) = keep::nearest(problem, &stack, &colors, run);
    }
    let stop = if is_settled { Stop::Finished } else { run.stop() };
    Ok(Coloring::with_bound(colors, bound, certificate.with_chain(chain, bound), stop))
}

/// From color 0 or from a pin, the rectangles that hold `top` up.
fn chain_up_to(top: usize, problem: &ColoringProblem, supports: &[Option<Support>]) -> Vec<usize> {
    let (mut chain, mut last) = (vec![top], top);
    while let Some((row, below)) = supports[problem.leader(last)] {
        chain.extend([row as usize, below as usize]);
        last = below as usize;
    }
    chain.dedup();
    chain.reverse();
    chain
}
