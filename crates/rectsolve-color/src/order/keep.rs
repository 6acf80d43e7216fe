//! Keeps the order, and as many rectangles as possible in their *homes*, their earlier colors.
//!
//! A rectangle at home lifts those above it. Say that it *ousts* each one that it lifts past its
//! own home. That relation is a partial order, and some rectangles can all stay at home exactly if
//! none ousts another. So the most that can stay are a largest antichain.

use super::antichain::largest_antichain;
use super::stack::{Stack, TOP};
use crate::auto::Budget;
use crate::blocks::Blocks;
use rectsolve_check::ColoringProblem;
use rectsolve_geom::rank::Index;
use rectsolve_run::Run;
use std::collections::BTreeMap;

/// The work of a tree search, and of each rectangle that it finds.
const SEARCH_WORK: u64 = 256;
const FOUND_WORK: u64 = 16;

/// The colors that move the fewest, given the `lowest`, and whether that is proved.
pub(super) fn nearest(
    problem: &ColoringProblem,
    stack: &Stack,
    lowest: &[u32],
    run: &Run,
) -> (Vec<u32>, bool) {
    let Blocks { of_row: blocks, earlier_counts: mut limits } = Blocks::of(problem);
    for (&block, &color) in blocks.iter().zip(lowest) {
        limits[block as usize] = limits[block as usize].max(color + 1);
    }
    let ceiling = |unit: usize| problem.pin(unit).unwrap_or(limits[blocks[unit] as usize] - 1);
    let highest = stack.hang_down(|unit| ceiling(unit as usize));
    let home = |row| problem.earlier(row).filter(|it| (lowest[row]..=highest[row]).contains(it));
    let homes = Vec::from_iter((0..lowest.len()).map(home));

    let (pairs, is_complete) = oustings(problem, stack, &homes, run);
    let stays = largest_antichain(homes.len(), &pairs);
    let send_home = |is_sent: &dyn Fn(usize) -> bool| {
        stack.build_up(|unit, least, _| {
            let sent =
                stack.members(&unit).iter().map(|&row| row as usize).filter(|&it| is_sent(it));
            let home = sent.filter_map(|row| homes[row]).filter(|&home| home >= least).min();
            problem.pin(unit as usize).or(home).unwrap_or(least)
        })
    };
    let mut colors = send_home(&|row| stays[row]);
    if !is_complete {
        colors = std::cmp::min_by_key(colors, send_home(&|_| true), |it| problem.moved(it));
    }
    (colors, is_complete)
}

/// Who ousts whom, and whether the budget was enough to list them all.
fn oustings(
    problem: &ColoringProblem,
    stack: &Stack,
    homes: &[Option<u32>],
    run: &Run,
) -> (Vec<(u32, u32)>, bool) {
    // A unit that is lifted no higher than this ousts nobody, so a small change stays local.
    let harmless = stack.hang_down(|unit| {
        stack.members(&unit).iter().filter_map(|&row| homes[row as usize]).fold(TOP, u32::min)
    });
    let (ranks, budget) = (problem.family().ranks(), Budget::new(homes.len(), run));
    let (index, mut places) = (Index::new(ranks), vec![0; homes.len()]);
    for (place, unit) in stack.sequence.iter().enumerate() {
        stack.members(unit).iter().for_each(|&row| places[row as usize] = place);
    }
    let (mut pairs, mut lifted, mut spent) = (Vec::new(), BTreeMap::new(), 0);
    for (source, home) in homes.iter().enumerate() {
        lifted.extend(home.filter(|&home| home > harmless[source]).map(|it| (places[source], it)));
        while let Some((place, color)) = lifted.pop_first() {
            if spent > budget.work || pairs.len() > budget.edges || run.should_stop() {
                return (pairs, false);
            }
            for &row in stack.members(&stack.sequence[place]) {
                if homes[row as usize].is_some_and(|home| home < color) {
                    pairs.push((source as u32, row));
                }
                spent += SEARCH_WORK;
                index.for_each_meeting(&ranks[row as usize], |other| {
                    spent += FOUND_WORK;
                    if places[other as usize] > place && color >= harmless[other as usize] {
                        let least = lifted.entry(places[other as usize]).or_default();
                        *least = (color + 1).max(*least);
                    }
                });
            }
        }
    }
    (pairs, true)
}
