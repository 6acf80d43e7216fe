//! Some rows and some layers, to be decided while all else stays.

use crate::order::Term;
use crate::piece::{NONE, Piece};
use rectsolve_geom::sorting::StableSort;

/// So many fit in the bits of [`Entry::lanes`].
pub(crate) const MOST_LANES: usize = 128;

/// One layer of one zone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Lane {
    pub(crate) zone: u32,
    pub(crate) layer: u32,
}

impl Lane {
    /// Stands for all the layers that are not in the patch. Nothing conflicts there.
    pub(crate) const OUTSIDE: Self = Self { zone: NONE, layer: NONE };
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) row: u32,
    /// A bit for each lane that is open to it.
    pub(crate) lanes: u128,
    /// The layer that its row has outside, which it may keep or lose; or else [`NONE`].
    pub(crate) outside: u32,
    /// Its lane in the present answer.
    pub(crate) present: Option<usize>,
}

/// A lane, or none, for each entry.
pub(crate) type Choice = Vec<Option<usize>>;

pub(crate) struct Patch<'a> {
    pub(crate) piece: &'a Piece<'a>,
    /// Those that are inside are from left to right.
    pub(crate) entries: Vec<Entry>,
    pub(crate) lanes: Vec<Lane>,
    /// The most entries that may be chosen.
    pub(crate) room: Option<usize>,
}

impl<'a> Patch<'a> {
    /// All of a piece, with as many layers as can matter. `None` if those are too many.
    pub(crate) fn whole(piece: &'a Piece<'a>) -> Option<Self> {
        let (mut lanes, mut entries) = (Vec::new(), Vec::with_capacity(piece.len()));
        for rows in piece.rows.chunk_by(|a, b| a.zone == b.zone) {
            let (zone, first) = (rows[0].zone, lanes.len());
            let mut homes = Vec::from_iter(rows.iter().map(|it| it.home).filter(|&it| it != NONE));
            homes.sort_unstable();
            homes.dedup();
            let others = (0..piece.zones[zone as usize].layers).filter(|it| !homes.contains(it));
            let layers = homes.iter().copied().chain(others.take(rows.len()));
            lanes.extend(layers.take(MOST_LANES + 1).map(|layer| Lane { zone, layer }));
            if lanes.len() > MOST_LANES {
                return None;
            }
            for own in rows {
                let open = (first..lanes.len()).filter(|&lane| own.may_take(lanes[lane].layer));
                let (row, lanes) = (entries.len() as u32, open.map(|lane| 1 << lane).sum());
                entries.push(Entry { row, lanes, outside: NONE, present: None });
            }
        }
        Some(Self { piece, entries, lanes, room: piece.limit })
    }

    /// The layer that `entry` has in `lane`.
    pub(crate) fn layer(&self, entry: usize, lane: Option<usize>) -> u32 {
        match lane.map(|lane| self.lanes[lane]) {
            None => NONE,
            Some(Lane::OUTSIDE) => self.entries[entry].outside,
            Some(lane) => lane.layer,
        }
    }

    pub(crate) fn term(&self, entry: usize, lane: usize) -> Term {
        self.piece.row(self.entries[entry].row).term(self.layer(entry, Some(lane)))
    }

    pub(crate) fn item(&self, entry: usize) -> u32 {
        self.piece.row(self.entries[entry].row).item
    }

    pub(crate) fn open_lanes(&self, entry: usize) -> impl Iterator<Item = usize> + use<> {
        let mut left = self.entries[entry].lanes;
        std::iter::from_fn(move || {
            let lane = (left != 0).then(|| left.trailing_zeros() as usize);
            left &= left.wrapping_sub(1);
            lane
        })
    }

    /// The later entries that cannot share a lane with `entry`, ascending.
    pub(crate) fn later_rivals(&self, entry: usize) -> impl Iterator<Item = usize> {
        let rect = |at: usize| &self.piece.row(self.entries[at].row).rect;
        let is_inside = |at: &usize| self.entries[*at].outside == NONE;
        let end = if is_inside(&entry) { self.entries.len() } else { 0 };
        let near =
            (entry + 1..end).filter(is_inside).take_while(move |&at| rect(at).x1 <= rect(entry).x2);
        near.filter(move |&at| rect(at).meets(rect(entry)))
    }

    /// For each entry, the next one of its item.
    pub(crate) fn next_options(&self) -> Vec<Option<usize>> {
        let mut by_item = Vec::from_iter(0..self.entries.len());
        by_item.stable_sort_by_key(|&entry| self.item(entry));
        let mut next = vec![None; by_item.len()];
        for pair in by_item.windows(2).filter(|pair| self.item(pair[0]) == self.item(pair[1])) {
            next[pair[0]] = Some(pair[1]);
        }
        next
    }
}
