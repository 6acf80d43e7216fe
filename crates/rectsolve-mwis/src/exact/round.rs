//! One round: reduce every patch of a partition in parallel, and join the pieces into a graph.

use super::bits::{Bits, MAX_WORDS};
use super::budget::{Budget, Interrupt};
use super::piece::{Job, Piece, Survivor};
use super::remainder::Remainder;
use super::trail::{Step, lift};
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{Graph, Lists};
use std::borrow::Cow;
use std::ops::Range;

const GONE: u32 = u32::MAX;

/// What a round did, and how to undo it.
pub(super) struct Round {
    pub offset: i128,
    pub work: u64,
    /// The position in the partition of each vertex before the round.
    positions: Vec<u32>,
    patches: Vec<PatchRecord>,
    /// The slot of each vertex after the round.
    slots: Vec<u16>,
}

struct PatchRecord {
    /// Its positions in the partition.
    before: Range<usize>,
    /// Its vertices after the round.
    after: Range<usize>,
    trail: Vec<Step>,
}

impl Round {
    /// Runs the round, sharing `work_limit` among the patches by their size. An interrupt
    /// abandons it, because joining patches that were not reduced would only delay the stop.
    pub(super) fn run(
        job: &Job,
        work_limit: u64,
        interrupt: Interrupt,
    ) -> Option<(Self, Remainder<'static>)> {
        let ranges = &job.partition.patches;
        let work_per_vertex = work_limit / job.partition.order.len() as u64;
        let reduce = |range: &Range<usize>| {
            let budget = Budget::new(work_per_vertex * range.len() as u64, interrupt);
            (!interrupt()).then(|| job.reduce(range.clone(), budget))
        };
        let mut pieces: Vec<Piece> =
            parallel::map(ranges, reduce).into_iter().collect::<Option<_>>()?;

        let mut end = 0;
        let records = pieces.iter_mut().zip(ranges).map(|(piece, before)| {
            let after = end..end + piece.survivors.len();
            end = after.end;
            PatchRecord { before: before.clone(), after, trail: std::mem::take(&mut piece.trail) }
        });
        let patches: Vec<PatchRecord> = records.collect();
        let remainder = Remainder {
            graph: Cow::Owned(join(job, &pieces, &patches)),
            weights: gather(&pieces, |survivor| survivor.vertex.weight).into(),
            origins: gather(&pieces, |survivor| survivor.vertex.origin),
            passed: gather(&pieces, |survivor| survivor.passed),
        };
        let round = Self {
            offset: pieces.iter().map(|piece| piece.offset).sum(),
            work: pieces.iter().map(|piece| piece.work).sum(),
            positions: job.partition.positions.clone(),
            patches,
            slots: gather(&pieces, |survivor| survivor.slot),
        };
        Some((round, remainder))
    }

    /// Turns an independent set of the graph after the round into one of the graph before it.
    pub(super) fn lift(&self, chosen: &[bool]) -> Vec<bool> {
        let mut by_position = vec![false; self.positions.len()];
        let flags = split(&mut by_position, self.patches.iter().map(|patch| patch.before.len()));
        parallel::for_each(self.patches.iter().zip(flags), |(patch, flags)| {
            let mut set = Bits::<MAX_WORDS>::EMPTY;
            for v in patch.after.clone().filter(|&v| chosen[v]) {
                set.insert(self.slots[v].into());
            }
            lift(&patch.trail, set).iter().for_each(|slot| flags[slot] = true);
        });
        self.positions.iter().map(|&position| by_position[position as usize]).collect()
    }
}

/// Cuts `items` into consecutive slices of these lengths.
fn split<T>(mut items: &mut [T], lengths: impl Iterator<Item = usize>) -> Vec<&mut [T]> {
    lengths.map(|length| items.split_off_mut(..length).expect("the lengths add up")).collect()
}

/// One field of every survivor.
fn gather<T: Clone + Default + Send>(
    pieces: &[Piece],
    field: impl Fn(&Survivor) -> T + Sync,
) -> Vec<T> {
    let lengths = pieces.iter().map(|piece| piece.survivors.len());
    let mut all = vec![T::default(); lengths.clone().sum()];
    parallel::for_each(pieces.iter().zip(split(&mut all, lengths)), |(piece, fields)| {
        fields.iter_mut().zip(&piece.survivors).for_each(|(to, from)| *to = field(from));
    });
    all
}

/// The graph of all survivors: the edges within each piece, and those between frozen vertices.
fn join(job: &Job, pieces: &[Piece], patches: &[PatchRecord]) -> Graph {
    let loaded = |patch: &PatchRecord, slot: u16| {
        job.partition.order[patch.before.start + usize::from(slot)]
    };
    let mut new_ids = vec![GONE; job.partition.order.len()];
    for (piece, patch) in pieces.iter().zip(patches) {
        for (survivor, id) in piece.survivors.iter().zip(patch.after.clone()) {
            if survivor.is_frozen {
                new_ids[loaded(patch, survivor.slot) as usize] = id as u32;
            }
        }
    }
    let lists_of = |(piece, patch): (&Piece, &PatchRecord)| {
        let mut lists = Lists::default();
        let mut inside = piece.neighbors.iter().map(|&u| patch.after.start as u32 + u32::from(u));
        for survivor in &piece.survivors {
            lists.push_with(|list| {
                let start = list.len();
                list.extend(inside.by_ref().take(survivor.vertex.degree as usize));
                if survivor.is_frozen {
                    let before = job.remainder.graph.neighbors(loaded(patch, survivor.slot));
                    let ids = before.iter().map(|&u| new_ids[u as usize]);
                    list.extend(ids.filter(|&u| u != GONE && !patch.after.contains(&(u as usize))));
                    list[start..].sort();
                }
            });
        }
        lists
    };
    let occupied = pieces.iter().zip(patches).filter(|(piece, _)| !piece.survivors.is_empty());
    Graph::from_sorted(Lists::concat(parallel::map(occupied, lists_of)))
}
