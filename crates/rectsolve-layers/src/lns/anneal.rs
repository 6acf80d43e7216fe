//! Simulated annealing on a patch. A move puts an entry in a lane, and drops what is in its way.
//!
//! A table has, for each entry and lane, the worth of the chosen rivals there. So a move is priced
//! in constant time, and only a move that is made costs as much as its conflicts.

use crate::order::Term;
use crate::patch::{Choice, Patch};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::rank::Lists;
use rectsolve_run::Run;

const WORK_PER_TRY: u64 = 5;
const WORK_PER_UPDATE: u64 = 2;
const STAGES: u32 = 64;
/// In typical worths. The first is drawn from this range, as no one suits every problem.
const FIRST_TEMPERATURES: std::ops::Range<f64> = 0.08..0.28;
const LAST_TEMPERATURE: f64 = 0.025;
/// A tier counts so many times the next, and a required item so many times the first.
const TIER_FACTOR: f64 = 6.0;
const MOST_TIERS: usize = 6;
/// What a kept row counts beyond its worth, in typical worths.
const KEPT_WORTH: f64 = 0.03;
/// A sweep tries one exchange of two lanes for so many chosen entries.
const ENTRIES_PER_SWAP: usize = 6;
const LONGEST_CHAIN: usize = 16;
const OUT: u8 = u8::MAX;
const NO_ENTRY: u32 = u32::MAX;

/// How many entries `work` can anneal well.
pub(super) fn entries_for(work: u64, round: u32) -> usize {
    (work >> (12 + round.min(3))).clamp(48, 4096) as usize
}

struct State {
    lanes: usize,
    rivals: Lists,
    items: Vec<u32>,
    /// These two go by entry, then by lane.
    worths: Vec<f32>,
    losses: Vec<f32>,
    /// The lane of each entry, and the chosen entry of each item.
    places: Vec<u8>,
    taken: Vec<u32>,
    /// The worth that each item has now.
    held: Vec<f32>,
    count: usize,
    total: f64,
    work: u64,
    chain: Vec<u32>,
}

/// The best answer that it passes through, and the work done.
pub(super) fn search(
    patch: &Patch<'_>,
    work: u64,
    rng: &mut ChaCha8Rng,
    run: &Run<'_>,
) -> (Option<Choice>, u64) {
    let mut state = State::new(patch);
    let open = |entry: usize| patch.open_lanes(entry).map(move |lane| (entry as u32, lane as u8));
    let moves = Vec::from_iter((0..patch.entries.len()).flat_map(open));
    if moves.is_empty() {
        return (None, 0);
    }
    // A small patch is searched out long before.
    let work = work.min((moves.len() as u64).pow(2) << 10);
    let thresholds = Vec::from_iter((0..1024).map(|_| (1.0 - rng.random::<f32>()).ln()));
    let (first, mut noise) = (rng.random_range(FIRST_TEMPERATURES), rng.random::<u64>() | 1);
    let (mut best, mut best_total) = (state.places.clone(), f64::NEG_INFINITY);
    for stage in 1..=STAGES {
        let temperature =
            first * (LAST_TEMPERATURE / first).powf(f64::from(stage) / f64::from(STAGES));
        while state.work < work * u64::from(stage) / u64::from(STAGES) {
            state.work += WORK_PER_TRY * moves.len() as u64;
            for &(entry, lane) in &moves {
                noise = noise.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
                let threshold = thresholds[(noise >> 54) as usize] * temperature as f32;
                let gain = state.gain(entry as usize, lane);
                if gain > threshold && state.places[entry as usize] != lane {
                    state.try_move(entry as usize, lane, gain - threshold, patch.room, noise);
                }
            }
            for _ in 0..state.count.div_ceil(ENTRIES_PER_SWAP) {
                noise = noise.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
                let (entry, lane) =
                    moves[((((noise >> 22) & 0xffff_ffff) * moves.len() as u64) >> 32) as usize];
                let threshold = thresholds[(noise >> 54) as usize] * temperature as f32;
                state.try_swap(patch, entry as usize, lane, threshold);
            }
            if stage > STAGES / 2 && state.total > best_total {
                best_total = state.total;
                best.clone_from(&state.places);
            }
        }
        if run.should_stop() {
            break;
        }
    }
    (Some(best.iter().map(|&lane| (lane != OUT).then_some(lane.into())).collect()), state.work)
}

impl State {
    fn new(patch: &Patch<'_>) -> Self {
        let (count, lanes) = (patch.entries.len(), patch.lanes.len());
        let mut later = Lists::default();
        (0..count).for_each(|entry| later.push(patch.later_rivals(entry).map(|it| it as u32)));
        let (earlier, mut rivals) = (later.transposed(count), Lists::default());
        // The entries of one item exclude each other anyway.
        for entry in 0..count {
            let all = earlier[entry].iter().chain(&later[entry]).copied();
            rivals.push(all.filter(|&other| patch.item(other as usize) != patch.item(entry)));
        }
        let mut items = Vec::from_iter(0..count as u32);
        for (entry, next) in patch.next_options().into_iter().enumerate() {
            next.into_iter().for_each(|next| items[next] = items[entry]);
        }
        let mut state = Self {
            work: 30 * (rivals.total() + count * lanes) as u64,
            worths: worths(patch),
            losses: vec![0.0; count * lanes],
            places: vec![OUT; count],
            taken: vec![NO_ENTRY; count],
            held: vec![0.0; count],
            count: 0,
            total: 0.0,
            chain: Vec::new(),
            lanes,
            rivals,
            items,
        };
        let present =
            patch.entries.iter().enumerate().filter_map(|(at, it)| Some((at, it.present?)));
        present.for_each(|(entry, lane)| state.put(entry, lane as u8));
        state
    }

    #[inline]
    fn gain(&self, entry: usize, lane: u8) -> f32 {
        let at = entry * self.lanes + lane as usize;
        self.worths[at] - self.losses[at] - self.held[self.items[entry] as usize]
    }

    /// Under a limit a chosen entry may have to go, which must cost less than the `slack`.
    fn try_move(&mut self, entry: usize, lane: u8, slack: f32, room: Option<usize>, noise: u64) {
        let own = self.taken[self.items[entry] as usize];
        let is_in_way = |state: &Self, other: u32| state.places[other as usize] == lane;
        if room == Some(self.count)
            && own == NO_ENTRY
            && !self.rivals[entry].iter().any(|&other| is_in_way(self, other))
        {
            let other = (noise >> 20) as usize % self.places.len();
            if self.places[other] == OUT || self.held[self.items[other] as usize] > slack {
                return;
            }
            self.remove(other);
        }
        if own != NO_ENTRY {
            self.remove(own as usize);
        }
        for at in 0..self.rivals[entry].len() {
            if is_in_way(self, self.rivals[entry][at]) {
                self.remove(self.rivals[entry][at] as usize);
            }
        }
        self.put(entry, lane);
    }

    /// Exchanges `lane` and the lane of `entry` along their Kempe chain, if that gains more than the
    /// `threshold`. No single move can do so without a loss.
    fn try_swap(&mut self, patch: &Patch<'_>, entry: usize, lane: u8, threshold: f32) {
        let own = self.places[entry];
        if own == OUT || own == lane || self.losses[entry * self.lanes + lane as usize] == 0.0 {
            return;
        }
        let (mut chain, mut gain, mut next) = (std::mem::take(&mut self.chain), 0.0, 0);
        chain.clear();
        chain.push(entry as u32);
        while let Some(&member) = chain.get(next).filter(|_| chain.len() <= LONGEST_CHAIN) {
            let (member, other) = (member as usize, own ^ lane ^ self.places[member as usize]);
            if patch.entries[member].lanes >> other & 1 == 0 {
                break;
            }
            gain += self.worths[member * self.lanes + other as usize]
                - self.held[self.items[member] as usize];
            for &rival in &self.rivals[member] {
                if self.places[rival as usize] == other && !chain.contains(&rival) {
                    chain.push(rival);
                }
            }
            (next, self.work) = (next + 1, self.work + 10 + self.rivals[member].len() as u64);
        }
        for &member in chain.iter().filter(|_| next == chain.len() && gain > threshold) {
            let other = own ^ lane ^ self.places[member as usize];
            self.remove(member as usize);
            self.put(member as usize, other);
        }
        self.chain = chain;
    }

    fn put(&mut self, entry: usize, lane: u8) {
        let (item, worth) =
            (self.items[entry] as usize, self.worths[entry * self.lanes + lane as usize]);
        (self.places[entry], self.taken[item], self.held[item]) = (lane, entry as u32, worth);
        self.count += 1;
        self.spread(entry, lane, worth);
    }

    fn remove(&mut self, entry: usize) {
        let (item, lane) = (self.items[entry] as usize, self.places[entry]);
        self.spread(entry, lane, -self.held[item]);
        (self.places[entry], self.taken[item], self.held[item]) = (OUT, NO_ENTRY, 0.0);
        self.count -= 1;
    }

    fn spread(&mut self, entry: usize, lane: u8, worth: f32) {
        let rivals = &self.rivals[entry];
        rivals
            .iter()
            .for_each(|&it| self.losses[it as usize * self.lanes + lane as usize] += worth);
        self.total += f64::from(worth);
        self.work += 20 + WORK_PER_UPDATE * rivals.len() as u64;
    }
}

/// One number for the whole order of answers, by entry and lane. It only guides: the order itself
/// decides what is kept. They are multiples of 2⁻¹⁰, so that the table's sums hardly drift.
fn worths(patch: &Patch<'_>) -> Vec<f32> {
    let best = Vec::from_iter(patch.entries.iter().map(|it| patch.piece.row(it.row).best_term()));
    let mut tiers = Vec::from_iter(best.iter().map(|it| it.tier));
    tiers.sort_unstable();
    tiers.dedup();
    let typical = best.iter().map(|it| it.worth.abs() as f64).sum::<f64>() / best.len() as f64;
    let steps = tiers.len().min(MOST_TIERS) as f64 / tiers.len() as f64;
    let factor = |tier: u32| {
        TIER_FACTOR.powf(steps * (tiers.len() - tiers.partition_point(|&it| it <= tier)) as f64)
    };
    let scaled = |term: Term| term.worth as f64 / typical.max(1.0) * factor(term.tier);
    let required = TIER_FACTOR * best.iter().map(|&it| scaled(it).abs()).fold(1.0, f64::max);
    let worth = |term: Term| {
        let extra = [(term.is_kept, KEPT_WORTH), (term.is_required, required)];
        let worth = scaled(term) + extra.iter().filter(|it| it.0).map(|it| it.1).sum::<f64>();
        ((worth * 1024.0).round() / 1024.0) as f32
    };
    let of_entry =
        |entry: usize| (0..patch.lanes.len()).map(move |lane| worth(patch.term(entry, lane)));
    (0..patch.entries.len()).flat_map(of_entry).collect()
}
