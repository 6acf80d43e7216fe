//! Intervals, which fit in K layers exactly if no point has more than K of them.

use crate::piece::{NONE, Piece};
use rectsolve_geom::parallel;
use rectsolve_geom::rank::DepthTree;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The points from the first up to the second.
pub(crate) type Span = (u32, u32);

/// The points at which some intervals are too many: one for each such maximal clique.
pub(crate) struct Line {
    /// Each point lies on the left side of this row.
    pub(crate) lefts: Vec<u32>,
    pub(crate) capacities: Vec<u32>,
    /// The points that each of the intervals holds.
    pub(crate) spans: Vec<Span>,
}

impl Line {
    /// Of `rows`, from left to right, where `capacity` of them may share a point of a row.
    pub(crate) fn new(piece: &Piece<'_>, rows: &[u32], capacity: impl Fn(u32) -> u32) -> Self {
        let key = |(&row, at): (&u32, u64)| u64::from(piece.row(row).rect.x2) << 32 | at;
        let mut ends = Vec::from_iter(rows.iter().zip(0..).map(key));
        parallel::sort(&mut ends);
        let (mut lefts, mut capacities) = (Vec::new(), Vec::new());
        let (mut spans, mut begun) = (vec![(0, 0); rows.len()], 0);
        for (ended, end) in ends.into_iter().enumerate() {
            let before = begun;
            while rows.get(begun).is_some_and(|&row| u64::from(piece.row(row).rect.x1) <= end >> 32)
            {
                spans[begun].0 = lefts.len() as u32;
                begun += 1;
            }
            let last = rows[begun - 1];
            if begun > before && begun - ended > capacity(last) as usize {
                lefts.push(last);
                capacities.push(capacity(last));
            }
            spans[end as u32 as usize].1 = lefts.len() as u32;
        }
        Self { lefts, capacities, spans }
    }

    /// Of all the rows, in their zones' layers.
    pub(crate) fn of_piece(piece: &Piece<'_>) -> Self {
        Self::new(piece, &Vec::from_iter(0..piece.len() as u32), |row| piece.layers_at(row))
    }

    /// Of a line [of the piece](Self::of_piece): those of `order` that fit in their turn, from left
    /// to right. Homes and pins play no part.
    pub(crate) fn fill(&self, piece: &Piece<'_>, order: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let (mut room, mut is_taken) =
            (Room::new(&self.capacities), vec![false; piece.items.len()]);
        let mut takes = |row: u32| {
            let is_taken = &mut is_taken[piece.row(row).item as usize];
            let is_wanted = !*is_taken && piece.row(row).best_term().is_gain();
            is_wanted
                && room.take(&[self.spans[row as usize]])
                && !std::mem::replace(is_taken, true)
        };
        let taken = order.into_iter().filter(|&row| takes(row));
        let mut rows = Vec::from_iter(taken.take(piece.limit.unwrap_or(usize::MAX)));
        rows.sort_unstable();
        rows
    }
}

/// What is left of the capacities of some points.
pub(crate) struct Room(DepthTree<i32>);

impl Room {
    pub(crate) fn new(capacities: &[u32]) -> Self {
        let (mut excess, mut first) = (DepthTree::new(capacities.len()), 0);
        for same in capacities.chunk_by(|a, b| a == b) {
            excess.add(first..first + same.len(), -(same[0] as i32));
            first += same.len();
        }
        Self(excess)
    }

    pub(crate) fn has(&self, spans: &[Span]) -> bool {
        spans.iter().all(|&(from, to)| from == to || self.0.max_in(from as usize..to as usize) < 0)
    }

    /// Takes one from each point of `spans`, if each has one left.
    pub(crate) fn take(&mut self, spans: &[Span]) -> bool {
        let fits = self.has(spans);
        for &(from, to) in spans.iter().filter(|(from, to)| fits && from < to) {
            self.0.add(from as usize..to as usize, 1);
        }
        fits
    }
}

/// The answer that gives `rows`, which are from left to right and nowhere too many, any layers.
pub(crate) fn stack(piece: &Piece<'_>, rows: &[u32]) -> Vec<u32> {
    let mut answer = vec![NONE; piece.len()];
    for zone in rows.chunk_by(|&a, &b| piece.row(a).zone == piece.row(b).zone) {
        let mut ends = BinaryHeap::new();
        for &row in zone {
            let rect = piece.row(row).rect;
            let has_ended = ends.peek().is_some_and(|&Reverse((end, _))| end < rect.x1);
            let freed = has_ended.then(|| ends.pop()).flatten();
            answer[row as usize] = freed.map_or(ends.len() as u32, |Reverse((_, layer))| layer);
            ends.push(Reverse((rect.x2, answer[row as usize])));
        }
    }
    answer
}
