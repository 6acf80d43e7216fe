//! Decides a patch from left to right, by dynamic programming over what each lane still admits.
//!
//! A *state* has a word for each lane, with a bit for each of the next 64 entries that the lane
//! refuses; a word for the entries whose item is settled; and the count, if that is limited. Lanes
//! that nothing tells apart are sorted, so that their permutations are one state. Where the states
//! outnumber the width, the most promising stay. If that never happens the answer is optimal.
//!
//! A state's *promise* is a Lagrangian bound. Each item is paid a fee up front, and each lane then
//! takes what it likes best of the entries to come, at their worth less that fee.

use crate::order::{Key, Packing, Term, WIDE};
use crate::patch::{Choice, Entry, Patch};
use crate::piece::{NONE, Ticks};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;
use std::cmp::Reverse;

/// Entries that are this far apart must have no conflict and no item in common.
pub(crate) const WINDOW: usize = 64;
const WORK_PER_POLL: u64 = 1 << 20;
const SKIP: u8 = u8::MAX;

/// What each item is paid up front. Any fees give a true bound.
#[derive(Clone, Copy)]
pub(crate) enum Fees<'a> {
    Everything,
    /// A row's best worth less its cover.
    Gains(&'a [Ticks]),
}

pub(crate) struct Outcome {
    /// The best that was found, if that is as good as the answer to beat.
    pub(crate) choice: Option<Choice>,
    /// Whether nothing is better than that, or else than the answer to beat.
    pub(crate) is_exhaustive: bool,
    pub(crate) work: u64,
}

/// `None` if the patch's conflicts or items reach beyond the window.
pub(crate) fn search(
    patch: &Patch<'_>,
    to_beat: Option<&[Term]>,
    fees: Fees<'_>,
    width: usize,
    run: &Run<'_>,
) -> Option<Outcome> {
    let terms = (0..patch.entries.len()).flat_map(|entry| {
        let row = patch.piece.row(patch.entries[entry].row);
        [row.best_term(), row.term(NONE)]
    });
    let packing = Packing::new(terms);
    if packing.words() == 1 {
        return Some(Beam::<1>::new(patch, &packing, fees)?.search(&packing, to_beat, width, run));
    }
    let outcome = Beam::<WIDE>::new(patch, &packing, fees)?.search(&packing, to_beat, width, run);
    Some(Outcome { is_exhaustive: outcome.is_exhaustive && packing.words() <= WIDE, ..outcome })
}

/// One entry. Bit k of each word stands for the entry k places on.
#[derive(Clone, Copy)]
struct Step<const N: usize> {
    rivals: u64,
    later_options: u64,
    /// The entries that are their item's only one.
    singles: u64,
    fee: Key<N>,
    is_required: bool,
}

struct Beam<'a, const N: usize> {
    patch: &'a Patch<'a>,
    steps: Vec<Step<N>>,
    /// The patch's lanes, with those that nothing tells apart side by side.
    lanes: Vec<usize>,
    /// For each of those places, the first that is like it.
    firsts: Vec<usize>,
    /// These three go by entry, then by place. The key less the fee; the bits that are never open;
    /// and the most that the lane can add from there on.
    margins: Vec<Key<N>>,
    barred: Vec<u64>,
    outlooks: Vec<Key<N>>,
    all_fees: Key<N>,
}

/// The states after some steps.
struct Level<const N: usize> {
    words: Vec<u64>,
    /// Of each: its worth less the fees of the settled items, and its promise.
    values: Vec<(Key<N>, Key<N>)>,
    /// Of each: the state before it, and the place taken.
    links: Vec<(u32, u8)>,
}

impl<const N: usize> Level<N> {
    const EMPTY: Self = Self { words: Vec::new(), values: Vec::new(), links: Vec::new() };

    fn keep_best(&mut self, width: usize, size: usize) {
        let mut kept = Vec::from_iter(0..self.values.len());
        kept.select_nth_unstable_by_key(width, |&state| (Reverse(self.values[state].1), state));
        kept.truncate(width);
        kept.sort_unstable();
        for (new, &old) in kept.iter().enumerate() {
            self.words.copy_within(old * size..(old + 1) * size, new * size);
            (self.values[new], self.links[new]) = (self.values[old], self.links[old]);
        }
        self.words.truncate(width * size);
        self.values.truncate(width);
        self.links.truncate(width);
    }
}

impl<'a, const N: usize> Beam<'a, N> {
    fn new(patch: &'a Patch<'a>, packing: &Packing, fees: Fees<'_>) -> Option<Self> {
        let (count, steps) = (patch.entries.len(), steps(patch, packing, fees)?);
        let (lanes, firsts) = alike_lanes(patch);
        let places = lanes.len();
        let mut margins = vec![Key::ZERO; count * places];
        let mut barred = vec![0; (count + 1) * places];
        let mut outlooks = vec![Key::ZERO; (count + 1) * places];
        for entry in (0..count).rev() {
            // Only the rivals right after it count here, which for intervals is all of them.
            let after = entry + 1 + (steps[entry].rivals >> 1).trailing_ones() as usize;
            for (place, &lane) in lanes.iter().enumerate() {
                let (at, is_open) =
                    (entry * places + place, patch.entries[entry].lanes >> lane & 1 == 1);
                barred[at] = barred[at + places] << 1 | u64::from(!is_open);
                outlooks[at] = outlooks[at + places];
                if is_open {
                    margins[at] = packing.key(patch.term(entry, lane)) - steps[entry].fee;
                    outlooks[at] = outlooks[at].max(margins[at] + outlooks[after * places + place]);
                }
            }
        }
        let lasts = steps.iter().filter(|step| step.later_options == 0);
        let all_fees = lasts.fold(Key::ZERO, |sum, step| sum + step.fee);
        Some(Self { patch, steps, lanes, firsts, margins, barred, outlooks, all_fees })
    }

    fn search(
        &self,
        packing: &Packing,
        to_beat: Option<&[Term]>,
        width: usize,
        run: &Run<'_>,
    ) -> Outcome {
        let sum = |terms: &[Term]| terms.iter().fold(Key::ZERO, |sum, &it| sum + packing.key(it));
        let least = to_beat.map(|terms| sum(terms) - self.all_fees);
        let (places, size) = (self.lanes.len(), self.lanes.len() + 2);
        let start = [&self.barred[..places], &[0, 0]].concat();
        let mut level =
            Level { words: start.clone(), values: vec![(Key::ZERO, Key::ZERO)], ..Level::EMPTY };
        let mut outcome = Outcome { choice: None, is_exhaustive: true, work: 0 };
        let (mut next, mut slots, mut state) = (Level::<N>::EMPTY, Vec::new(), start.clone());
        let (mut history, mut next_poll) = (Vec::new(), WORK_PER_POLL);
        for entry in 0..self.steps.len() {
            let open = self.patch.entries[entry].lanes.count_ones() as usize;
            slots.clear();
            slots.resize((2 * level.values.len() * (open + 1)).next_power_of_two(), u32::MAX);
            for (before, (words, &(value, _))) in
                level.words.chunks(size).zip(&level.values).enumerate()
            {
                let is_new = |&place: &usize| {
                    place == self.firsts[place] || words[place] != words[place - 1]
                };
                let takes = (0..places).filter(|&place| words[place] & 1 == 0).filter(is_new);
                for place in takes.map(|place| place as u8).chain([SKIP]) {
                    outcome.work += 20 + 6 * (size * N) as u64;
                    state.copy_from_slice(words);
                    let Some(gain) = self.advance(entry, place, &mut state) else { continue };
                    let promise = value + gain + self.outlook(entry + 1, &state);
                    if least.is_none_or(|least| promise >= least) {
                        self.sort(&mut state, |_, _| ());
                        insert(
                            &mut next,
                            &mut slots,
                            &state,
                            (value + gain, promise),
                            (before as u32, place),
                        );
                    }
                }
                if outcome.work >= next_poll {
                    next_poll += WORK_PER_POLL;
                    if run.should_stop() {
                        return Outcome { is_exhaustive: false, ..outcome };
                    }
                }
            }
            if next.values.len() > width {
                next.keep_best(width, size);
                outcome.is_exhaustive = false;
            }
            history.push(std::mem::take(&mut next.links));
            std::mem::swap(&mut level, &mut next);
            next.words.clear();
            next.values.clear();
        }
        let best = (0..level.values.len()).max_by_key(|&state| level.values[state].0);
        Outcome { choice: best.map(|state| self.replay(&history, state, start)), ..outcome }
    }

    /// Moves `state` past `entry`, which takes `place`. Returns what that adds to its value, or
    /// `None` if it breaks a rule.
    #[inline]
    fn advance(&self, entry: usize, place: u8, state: &mut [u64]) -> Option<Key<N>> {
        let (step, places) = (&self.steps[entry], self.lanes.len());
        let (lanes, [settled, count]) = state.split_last_chunk_mut()?;
        let mut gain = Key::ZERO;
        if place != SKIP {
            lanes[place as usize] |= step.rivals;
            *settled |= step.later_options;
            *count += u64::from(self.patch.room.is_some());
            gain = self.margins[entry * places + place as usize];
        } else if step.later_options == 0 && *settled & 1 == 0 {
            gain = (!step.is_required).then_some(gain - step.fee)?;
        }
        *settled >>= 1;
        let mut refused = u64::MAX;
        for (lane, barred) in lanes.iter_mut().zip(&self.barred[(entry + 1) * places..]) {
            *lane = *lane >> 1 | barred | *settled;
            refused &= *lane;
        }
        // An item whose only entry no lane admits is lost now.
        let mut lost = refused & step.singles >> 1 & !*settled;
        *settled |= lost;
        while lost != 0 {
            let step = &self.steps[entry + 1 + lost.trailing_zeros() as usize];
            gain = (!step.is_required).then_some(gain - step.fee)?;
            lost &= lost - 1;
        }
        self.patch.room.is_none_or(|room| *count <= room as u64).then_some(gain)
    }

    #[inline]
    fn outlook(&self, entry: usize, state: &[u64]) -> Key<N> {
        (0..self.lanes.len()).fold(Key::ZERO, |sum, place| {
            let first = self.steps.len().min(entry + state[place].trailing_ones() as usize);
            sum + self.outlooks[first * self.lanes.len() + place]
        })
    }

    #[inline]
    fn sort(&self, state: &mut [u64], mut swapped: impl FnMut(usize, usize)) {
        for (mut place, &first) in self.firsts.iter().enumerate() {
            while place > first && state[place] < state[place - 1] {
                state.swap(place, place - 1);
                swapped(place, place - 1);
                place -= 1;
            }
        }
    }

    /// Follows the links back from the `last` state, and then the lanes forward through each sort.
    fn replay(&self, history: &[Vec<(u32, u8)>], mut last: usize, mut state: Vec<u64>) -> Choice {
        let mut places = vec![SKIP; history.len()];
        for (place, links) in places.iter_mut().zip(history).rev() {
            (last, *place) = (links[last].0 as usize, links[last].1);
        }
        let mut lanes = self.lanes.clone();
        let take = |(entry, place): (usize, u8)| {
            let lane = lanes.get(place as usize).copied();
            self.advance(entry, place, &mut state);
            self.sort(&mut state, |a, b| lanes.swap(a, b));
            lane
        };
        places.into_iter().enumerate().map(take).collect()
    }
}

/// Adds a state, or improves its equal. `slots` is a hash table of the states, at most half full.
#[inline]
fn insert<const N: usize>(
    level: &mut Level<N>,
    slots: &mut [u32],
    state: &[u64],
    value: (Key<N>, Key<N>),
    link: (u32, u8),
) {
    let mix =
        |hash: u64, &word: &u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mut slot = (mix(state.iter().fold(0, mix), &0) >> 32) as usize;
    loop {
        slot = (slot + 1) & (slots.len() - 1);
        let known = slots[slot] as usize;
        if slots[slot] == u32::MAX {
            slots[slot] = level.values.len() as u32;
            level.words.extend_from_slice(state);
            level.values.push(value);
            return level.links.push(link);
        } else if level.words[known * state.len()..][..state.len()] == *state {
            if value.0 > level.values[known].0 {
                (level.values[known], level.links[known]) = (value, link);
            }
            return;
        }
    }
}

fn steps<const N: usize>(
    patch: &Patch<'_>,
    packing: &Packing,
    fees: Fees<'_>,
) -> Option<Vec<Step<N>>> {
    let next_options = patch.next_options();
    let mut steps = Vec::with_capacity(next_options.len());
    for (entry, own) in patch.entries.iter().enumerate() {
        let bit = |other: usize| (other - entry < WINDOW).then(|| 1_u64 << (other - entry));
        let options = std::iter::successors(next_options[entry], |&other| next_options[other]);
        let term = patch.piece.row(own.row).best_term();
        let fee = match fees {
            Fees::Everything => packing.key(term),
            Fees::Gains(covers) => {
                packing.key(Term { worth: (term.worth - covers[own.row as usize]).max(0), ..term })
            }
        };
        steps.push(Step {
            rivals: patch.later_rivals(entry).map(bit).sum::<Option<u64>>()?,
            later_options: options.map(bit).sum::<Option<u64>>()?,
            singles: u64::from(next_options[entry].is_none()),
            fee: fee.max(Key::ZERO),
            is_required: term.is_required,
        });
    }
    // An item's fee is the greatest of its entries'.
    let pairs = next_options.iter().enumerate().filter_map(|(entry, next)| Some((entry, (*next)?)));
    for (entry, next) in pairs.clone() {
        (steps[next].fee, steps[next].singles) = (steps[next].fee.max(steps[entry].fee), 0);
    }
    pairs.rev().for_each(|(entry, next)| steps[entry].fee = steps[next].fee);
    (1..steps.len()).rev().for_each(|entry| steps[entry - 1].singles |= steps[entry].singles << 1);
    Some(steps)
}

/// The lanes in an order that puts those together which admit the same entries at the same worths,
/// and for each the place of the first that is like it.
fn alike_lanes(patch: &Patch<'_>) -> (Vec<usize>, Vec<usize>) {
    let traits = Vec::from_iter((0..patch.lanes.len()).map(|lane| {
        let of = |entry: &Entry| {
            let is_home = patch.piece.row(entry.row).home == patch.lanes[lane].layer;
            (entry.lanes >> lane & 1) as u8 * (1 + u8::from(is_home))
        };
        Vec::from_iter(patch.entries.iter().map(of))
    }));
    let mut lanes = Vec::from_iter(0..traits.len());
    lanes.stable_sort_by_key(|&lane| &traits[lane]);
    let first = |&lane: &usize| lanes.partition_point(|&other| traits[other] < traits[lane]);
    let firsts = lanes.iter().map(first).collect();
    (lanes, firsts)
}
