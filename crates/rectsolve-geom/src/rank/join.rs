//! Answers a batch of queries at once: which rectangles meet each of them?
//!
//! The batch is split again and again, and each piece keeps the rectangles that meet its hull. So
//! the queries must come in spatial order to be fast. No index is built, the passes are
//! sequential in memory, and the rectangles stay in their own order.

use super::RankRect;
use crate::parallel;

/// Four pieces a level halve the hull on both axes.
const FAN_OUT: usize = 4;
/// Queries that one task answers: enough to hide the cost of the task.
const QUERIES_PER_TASK: usize = 2048;

type GoesOn<'a> = &'a (dyn Fn() -> bool + Sync);

/// The rectangles that meet a query.
#[derive(Clone, Copy, Debug)]
pub struct Nearby<'a> {
    /// Their positions, ascending.
    pub ids: &'a [u32],
    /// The rectangles themselves.
    pub rects: &'a [RankRect],
}

/// Calls `visit(output, position of the query, what meets it)` for each query, in parallel.
///
/// Runs of consecutive queries share an output. The runs do not depend on the thread count, and
/// the outputs come back in order.
pub fn join<T: Default + Send>(
    queries: &[RankRect],
    rects: &[RankRect],
    visit: impl Fn(&mut T, usize, Nearby<'_>) + Sync,
) -> Vec<T> {
    join_while(queries, rects, &|| true, visit)
}

/// As [`join`], but leaves out the queries that it has not reached once `goes_on` is false.
pub(super) fn join_while<T: Default + Send>(
    queries: &[RankRect],
    rects: &[RankRect],
    goes_on: GoesOn<'_>,
    visit: impl Fn(&mut T, usize, Nearby<'_>) + Sync,
) -> Vec<T> {
    let ids = parallel::tabulate(rects.len(), |id| id as u32);
    split(queries, 0, Nearby { ids: &ids, rects }, goes_on, &visit)
}

fn split<T: Default + Send>(
    queries: &[RankRect],
    first: usize,
    nearby: Nearby<'_>,
    goes_on: GoesOn<'_>,
    visit: &(impl Fn(&mut T, usize, Nearby<'_>) + Sync),
) -> Vec<T> {
    if !goes_on() {
        return Vec::new();
    }
    if queries.len() <= QUERIES_PER_TASK {
        let mut output = T::default();
        let mut levels: [Sieve; QUERIES_PER_TASK.ilog(FAN_OUT) as usize + 1] = Default::default();
        descend(queries, first, nearby, &mut levels, goes_on, &mut |at, found| {
            visit(&mut output, at, found)
        });
        return vec![output];
    }
    let size = queries.len().div_ceil(FAN_OUT);
    parallel::flat_map(queries.chunks(size).enumerate(), |(number, piece)| {
        split(piece, first + number * size, Sieve::default().keep(piece, nearby), goes_on, visit)
    })
}

fn descend(
    queries: &[RankRect],
    first: usize,
    nearby: Nearby<'_>,
    levels: &mut [Sieve],
    goes_on: GoesOn<'_>,
    visit: &mut impl FnMut(usize, Nearby<'_>),
) {
    let (sieve, deeper) = levels.split_first_mut().expect("one sieve for each level of a task");
    let size = if queries.len() <= 2 * FAN_OUT { 1 } else { queries.len().div_ceil(FAN_OUT) };
    for (number, piece) in queries.chunks(size).enumerate() {
        let kept = sieve.keep(piece, nearby);
        if piece.len() == 1 {
            visit(first + number * size, kept);
        } else if goes_on() {
            descend(piece, first + number * size, kept, deeper, goes_on, visit);
        }
    }
}

#[derive(Default)]
struct Sieve {
    ids: Vec<u32>,
    rects: Vec<RankRect>,
}

impl Sieve {
    /// Those of `nearby` that meet the hull of `queries`.
    fn keep(&mut self, queries: &[RankRect], nearby: Nearby<'_>) -> Nearby<'_> {
        let hull = RankRect::hull_of(queries).expect("pieces are not empty");
        if self.ids.len() < nearby.ids.len() {
            self.ids = vec![0; nearby.ids.len()];
        }
        // Write always and advance on a hit: a branch here would be mispredicted.
        let mut count = 0;
        for (place, rect) in nearby.rects.iter().enumerate() {
            self.ids[count] = place as u32;
            count += usize::from(rect.meets(&hull));
        }
        let ids = &mut self.ids[..count];
        self.rects.clear();
        self.rects.extend(ids.iter_mut().map(|id| {
            let place = *id as usize;
            *id = nearby.ids[place];
            nearby.rects[place]
        }));
        Nearby { ids, rects: &self.rects }
    }
}
