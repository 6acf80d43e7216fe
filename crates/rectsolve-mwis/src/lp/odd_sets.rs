//! Finds odd sets of sites that the fractional solution violates.
//!
//! For 2t + 1 sites, Σ ⌊held(v) / 2⌋ · x(v) ≤ t. A violated one is sought as an odd cycle of nearly
//! full cliques: it is violated if, all the way round, less than 1 of their capacity is not
//! shared with the clique before or the clique after. That is a shortest path, searched from
//! each clique in turn.

use super::Lp;
use super::peaks::PeakFinder;
use super::row::{Grower, Row, Site, Sites};
use crate::instance::{Instance, those_where};
use crate::tune;
use rayon::prelude::*;
use rectsolve_geom::rank::{Lists, RankRect};
use rectsolve_run::Run;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Values closer than this to 0 or 1 count as whole.
const FRACTIONAL: f32 = 0.01;
/// Members of a clique that the search tells apart: the bits of a mask.
const MAX_MEMBERS: usize = 32;
/// Starting cliques that one task takes. It knows only of its own cuts.
const STARTS_PER_TASK: usize = 1024;

/// New rows, at most one through each nearly full clique.
pub(super) fn violated(instance: &Instance, lp: &Lp, run: &Run<'_>) -> (Vec<Row>, u64) {
    let pool = Pool::new(instance, lp);
    let starts: Vec<u32> = (0..pool.cliques.len() as u32).collect();
    let task = |search: &mut Search, starts: &[u32]| {
        let mut rows = Vec::new();
        let mut grower = Grower::default();
        let mut used = vec![0_u8; starts.len()];
        let reuse = tune("REUSE", 1.0) as u8;
        for (place, &start) in starts.iter().enumerate() {
            if place % 64 == 0 && run.should_stop() {
                break;
            }
            if used[place] < reuse
                && let Some(cycle) = search.odd_cycle(&pool, start)
            {
                for &clique in &cycle {
                    if let Some(used) = used.get_mut(clique.wrapping_sub(starts[0]) as usize) {
                        *used = used.saturating_add(1);
                    }
                }
                rows.extend(pool.row_of(&cycle, instance, lp, &mut grower));
            }
        }
        (rows, std::mem::take(&mut search.work))
    };
    let tasks = starts.par_chunks(STARTS_PER_TASK).map_init(|| Search::new(&pool), task);
    let (rows, work): (Vec<_>, Vec<u64>) = tasks.unzip();
    (rows.into_iter().flatten().collect(), work.iter().sum::<u64>() + 100 * instance.len() as u64)
}

/// The nearly full cliques of the fractional vertices.
struct Pool {
    /// A member, and the common region; or no region, for the member's group.
    cliques: Vec<(u32, Option<RankRect>)>,
    /// The greatest members of each clique, and their values.
    members: Lists,
    x: Vec<f32>,
    /// For each vertex, its cliques, each times [`MAX_MEMBERS`] plus the vertex's place in it.
    places: Lists,
}

impl Pool {
    fn new(instance: &Instance, lp: &Lp) -> Self {
        let is_fractional = |x: f32| (FRACTIONAL..1.0 - FRACTIONAL).contains(&x);
        let x: Vec<f32> = lp.x.iter().map(|&x| if is_fractional(x) { x } else { 0.0 }).collect();
        let least_load = tune("POOL", 0.75);
        let greatest = |members: &[u32]| {
            let mut members: Vec<u32> =
                members.iter().copied().filter(|&v| x[v as usize] > 0.0).collect();
            members.sort_by(|&a, &b| x[b as usize].total_cmp(&x[a as usize]));
            members.truncate(MAX_MEMBERS);
            members
        };
        let on_left_side = |finder: &mut PeakFinder, vertex: u32| {
            let mut found = Vec::new();
            finder.scan(instance, &x, vertex, least_load, |peak| {
                if peak.members.len() > 1 {
                    found.push(((vertex, Some(peak.region)), greatest(peak.members)));
                }
            });
            found
        };
        let support =
            those_where(x.len(), |vertex| x[vertex] > 0.0).into_par_iter().with_min_len(512);
        let mut found: Vec<_> =
            support.map_init(PeakFinder::default, on_left_side).flatten_iter().collect();
        for group in instance.members.iter() {
            if group.iter().map(|&v| x[v as usize]).sum::<f32>() > least_load {
                found.push(((group[0], None), greatest(group)));
            }
        }
        let (mut cliques, mut members) = (Vec::new(), Lists::default());
        for (clique, own) in found {
            cliques.push(clique);
            members.push(own);
        }
        let cliques_of = members.transposed(x.len());
        let places = Lists::build(x.len(), |vertex, places| {
            places.extend(cliques_of[vertex].iter().map(|&clique| {
                let place = members[clique as usize].iter().position(|&v| v as usize == vertex);
                clique * MAX_MEMBERS as u32 + place.expect("transposed") as u32
            }));
        });
        Self { cliques, members, x, places }
    }

    /// The sum of the values of those members of `clique` that `mask` marks.
    fn load(&self, clique: u32, mut mask: u32) -> f32 {
        let (members, mut load) = (&self.members[clique as usize], 0.0);
        while mask != 0 {
            load += self.x[members[mask.trailing_zeros() as usize] as usize];
            mask &= mask - 1;
        }
        load
    }

    /// The row of an odd cycle of cliques, if it is violated.
    fn row_of(
        &self,
        cycle: &[u32],
        instance: &Instance,
        lp: &Lp,
        grower: &mut Grower,
    ) -> Option<Row> {
        let (mut sites, mut held) = (Vec::<Site>::new(), Vec::new());
        let rects = &instance.boxes.rects;
        for (place, &clique) in cycle.iter().enumerate() {
            let beside = [1, cycle.len() - 1]
                .map(|step| self.cliques[cycle[(place + step) % cycle.len()] as usize].1);
            // A vertex counts only if it holds two sites, so those that reach another come first.
            let merit = |vertex: usize| {
                let reaches = beside.iter().flatten().any(|region| region.meets(&rects[vertex]));
                lp.merit(instance, vertex) + if reaches { 100.0 } else { 0.0 }
            };
            let row = match self.cliques[clique as usize] {
                (anchor, Some(region)) => grower.grow(instance, anchor, region, merit),
                (member, None) => Row::of_group(instance, member),
            };
            let Sites::One(site) = row.sites else { unreachable!("a clique is one site") };
            sites.push(site);
            held.extend_from_slice(&row.members);
        }
        held.sort_unstable();
        sites.sort_unstable();
        let halves = held.chunk_by(|a, b| a == b).flat_map(|repeats| &repeats[..repeats.len() / 2]);
        let members: Vec<u32> = halves.copied().collect();
        let load: f32 = members.iter().map(|&vertex| lp.x[vertex as usize]).sum();
        (load > (cycle.len() / 2) as f32 + tune("VIOL", 0.05))
            .then(|| Row::new(Sites::Odd(sites.into()), members))
    }
}

/// The best known way to a clique, by a path of even or of odd length.
#[derive(Clone, Copy, Default)]
struct Label {
    /// The search that wrote it.
    stamp: u32,
    is_settled: bool,
    /// The capacity wasted by the cliques before this one.
    waste: f32,
    /// The load that this clique shares with the one before, and which members carry it.
    shared: f32,
    mask: u32,
    previous: u32,
}

struct Search {
    /// Two for each clique: by an even and by an odd number of steps.
    labels: Vec<Label>,
    stamp: u32,
    heap: BinaryHeap<Reverse<(u32, u32)>>,
    /// For each clique, what it shares with the one being expanded: load and mask.
    overlap: Vec<(f32, u32)>,
    touched: Vec<u32>,
    work: u64,
}

impl Search {
    fn new(pool: &Pool) -> Self {
        let count = pool.cliques.len();
        let labels = vec![Label::default(); 2 * count];
        Self {
            labels,
            stamp: 0,
            heap: BinaryHeap::new(),
            overlap: vec![(0.0, 0); count],
            touched: vec![],
            work: 0,
        }
    }

    /// Grows paths from `start` until an even and an odd one meet with little enough waste.
    fn odd_cycle(&mut self, pool: &Pool, start: u32) -> Option<Vec<u32>> {
        self.stamp += 1;
        self.heap.clear();
        // The start's members are split in two: the greatest leaves it, and the rest come back.
        let all = u32::MAX >> (MAX_MEMBERS - pool.members[start as usize].len());
        let back = all & !1;
        let origin = 2 * start;
        self.labels[origin as usize] = Label {
            stamp: self.stamp,
            shared: pool.load(start, back),
            mask: back,
            previous: origin,
            ..Label::default()
        };
        self.heap.push(Reverse((0, origin)));
        let (step_cost, max_settled) = (tune("STEP", 0.02), tune("SETTLE", 200.0) as usize);
        let limit = 1.0 - 2.0 * tune("VIOL", 0.05);
        let mut best: Option<(f32, u32)> = None;
        let mut settled = 0;
        while let Some(Reverse((_, state))) = self.heap.pop() {
            let label = self.labels[state as usize];
            if label.is_settled {
                continue;
            }
            settled += 1;
            if settled > max_settled || best.is_some_and(|(waste, _)| label.waste >= waste) {
                break;
            }
            self.labels[state as usize].is_settled = true;
            let clique = state / 2;
            for (place, &member) in pool.members[clique as usize].iter().enumerate() {
                if label.mask >> place & 1 == 0 {
                    for &entry in &pool.places[member as usize] {
                        let overlap = &mut self.overlap[entry as usize / MAX_MEMBERS];
                        if overlap.1 == 0 {
                            self.touched.push(entry / MAX_MEMBERS as u32);
                        }
                        overlap.0 += pool.x[member as usize];
                        overlap.1 |= 1 << (entry % MAX_MEMBERS as u32);
                    }
                }
            }
            self.work += 60 + 20 * self.touched.len() as u64;
            for next in self.touched.drain(..) {
                let (shared, mask) = std::mem::take(&mut self.overlap[next as usize]);
                let waste = label.waste + (1.0 - label.shared - shared).max(0.0) + step_cost;
                if next == clique || waste >= limit {
                    continue;
                }
                let next_state = 2 * next + (1 - state % 2);
                if next == start {
                    // The start's own waste was counted as if all of `back` came back.
                    let waste = waste + pool.load(start, back & !mask);
                    if next_state % 2 == 1 && waste < best.map_or(limit, |best| best.0) {
                        best = Some((waste, state));
                    }
                    continue;
                }
                let known = &mut self.labels[next_state as usize];
                if known.stamp != self.stamp || (!known.is_settled && waste < known.waste) {
                    *known = Label {
                        stamp: self.stamp,
                        is_settled: false,
                        waste,
                        shared,
                        mask,
                        previous: state,
                    };
                    self.heap.push(Reverse((waste.to_bits(), next_state)));
                }
            }
        }
        let before = |&state: &u32| (state != origin).then(|| self.labels[state as usize].previous);
        Some(std::iter::successors(Some(best?.1), before).map(|state| state / 2).collect())
    }
}
