//! Colors each part as if it were the whole family.

use super::bound::Bound;
use super::budget::Budget;
use super::partial::scatter;
use super::whole::color_ranks;
use crate::coloring::count_colors;
use rectsolve_geom::Family;
use rectsolve_geom::parallel::{self, pick};
use rectsolve_geom::rank::{RankRect, deepest, rerank};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;

/// A part of up to this many rectangles is first tried with a word for each one's neighbors.
const TINY: usize = u64::BITS as usize;
/// Under a time limit, a part's work in the first pass for each of its rectangles. Each later
/// pass starts afresh with `GROWTH` times as much.
const FIRST_WORK: u64 = 1000;
const GROWTH: u64 = 4;
/// The parts with the most colors decide the count, and get this many times the others' work.
const DECIDING_WORK: u64 = 16;

struct Part<'a> {
    members: &'a [u32],
    colors: Vec<u32>,
    count: u32,
    bound: Bound,
}

/// A coloring that skips no color in any part, and a lower bound. `omega` is the clique number.
pub(crate) fn color(family: &Family, omega: u32, run: &Run) -> (Vec<u32>, Bound) {
    let (ranks, part) = (family.ranks(), |index: u32| family.part(index as usize));
    if omega <= 1 {
        return (vec![0; family.len()], Bound::of(omega));
    }
    let mut order = Vec::from_iter(0..family.len() as u32);
    if order.iter().all(|&index| part(index) == part(0)) {
        let (colors, bound) = color_ranks(ranks, omega, &Budget::new(ranks.len(), run), run);
        run.report(f64::from(count_colors(&colors)), f64::from(bound.colors));
        return (colors, bound);
    }
    order.stable_sort_by_key(|&index| part(index));
    let members = order.chunk_by(|&a, &b| part(a) == part(b));
    let mut work = run.remaining().map(|_| FIRST_WORK);
    let mut parts = parallel::map(members, |members| Part::new(ranks, members, work, run));
    loop {
        let most = parts.iter().map(|part| part.count).fold(0, u32::max);
        let lower = parts.iter().map(|part| part.bound.colors).fold(omega, u32::max);
        run.report(f64::from(most), f64::from(lower));
        let open = Vec::from_iter(parts.iter_mut().filter(|part| part.count > part.bound.colors));
        let Some(last) = work.filter(|_| !open.is_empty() && !run.should_stop()) else { break };
        let next = if open.len() == 1 { u64::MAX } else { last.saturating_mul(GROWTH) };
        parallel::for_each(open, |part| {
            let decides = part.count == most && most > lower;
            part.retry(ranks, next.saturating_mul(if decides { DECIDING_WORK } else { 1 }), run);
        });
        work = Some(next);
    }
    let (mut colors, mut bound) = (vec![0; family.len()], Bound::of(omega));
    for part in parts {
        scatter(&part.colors, part.members, &mut colors);
        bound.raise(part.bound.among(part.members));
    }
    (colors, bound)
}

impl<'a> Part<'a> {
    /// With `work` for each rectangle, or else with the budget that the part would have alone.
    fn new(ranks: &[RankRect], members: &'a [u32], work: Option<u64>, run: &Run) -> Self {
        let rects = pick(ranks, members);
        let (colors, bound) = color_tiny(&rects).unwrap_or_else(|| {
            let (rects, mut budget) = (rerank(&rects), Budget::new(rects.len(), run));
            let work = work.map_or(u64::MAX, |each| each.saturating_mul(rects.len() as u64));
            (budget.work, budget.reports) = (budget.work.min(work), false);
            color_ranks(&rects, deepest(&rects).map_or(0, |(_, depth)| depth as u32), &budget, run)
        });
        Self { members, count: count_colors(&colors), colors, bound }
    }

    fn retry(&mut self, ranks: &[RankRect], work: u64, run: &Run) {
        if !run.should_stop() {
            let Self { colors, count, bound, .. } = Self::new(ranks, self.members, Some(work), run);
            self.bound.raise(bound);
            if count < self.count {
                (self.colors, self.count) = (colors, count);
            }
        }
    }
}

/// First fit in smallest-last order, if there are few `rects` and it needs only ω colors. O(n²).
fn color_tiny(rects: &[RankRect]) -> Option<(Vec<u32>, Bound)> {
    if rects.len() > TINY {
        return None;
    }
    let words = |test: fn(&RankRect, &RankRect) -> bool| {
        let word =
            |own| rects.iter().rev().fold(0, |word, it| word << 1 | u64::from(test(own, it)));
        Vec::from_iter(rects.iter().map(word))
    };
    let neighbors = words(RankRect::meets);
    let mut order = Vec::from_iter(0..rects.len());
    let mut left = u64::MAX;
    for end in (0..rects.len()).rev() {
        let fewest = (0..=end).min_by_key(|&at| (neighbors[order[at]] & left).count_ones())?;
        order.swap(fewest, end);
        left &= !(1 << order[end]);
    }
    let (mut colors, mut classes) = (vec![0; rects.len()], [0_u64; TINY]);
    for next in order {
        let color = classes.iter().position(|class| class & neighbors[next] == 0)?;
        (colors[next], classes[color]) = (color as u32, classes[color] | 1 << next);
    }

    // Some deepest point is on a left side and on a bottom side.
    let columns = words(|own, it| (it.x1..=it.x2).contains(&own.x1));
    let rows = words(|own, it| (it.y1..=it.y2).contains(&own.y1));
    let count = count_colors(&colors);
    let is_as_deep = |column: &u64| rows.iter().any(|row| (column & row).count_ones() == count);
    columns.iter().any(is_as_deep).then(|| (colors, Bound::of(count)))
}
