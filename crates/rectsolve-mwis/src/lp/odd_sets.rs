//! Finds odd sets of sites that the fractional solution violates.
//!
//! For 2t + 1 sites, Σ ⌊held(v) / 2⌋ · x(v) ≤ t. Violated ones are sought as odd cycles in a pool of
//! nearly full cliques, each of which is then grown to a maximal one.

use super::Lp;
use super::odd_cycle::CycleSearch;
use super::peaks::PeakFinder;
use super::row::{Grower, Row, Site, Sites};
use super::separate::scan_allowance;
use crate::instance::Instance;
use crate::vertices::those_where;
use rayon::prelude::*;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{Lists, RankRect};
use rectsolve_run::Run;

/// Values closer than this to 0 or 1 count as whole.
const FRACTIONAL: f32 = 0.01;
/// Members of a clique that the search tells apart: the bits of a mask.
pub(super) const MAX_MEMBERS: usize = 32;
/// Starting cliques that one task takes. It knows only of its own cuts.
const STARTS_PER_TASK: usize = 512;
/// A prime near the golden section of that, which spreads the first starts evenly.
const FIRST_START_STRIDE: usize = 317;
/// A clique with less load than this wastes too much to be on a violated cycle often.
const LEAST_LOAD: f32 = 0.6;
/// A row violated by less is not worth its entries.
pub(super) const LEAST_VIOLATION: f32 = 0.03;
/// Puts a vertex ahead of any that has only its merit.
const REACH_BONUS: f32 = 100.0;
/// The pool keeps this many cliques on one left side, the fullest. A long box can have hundreds.
const CLIQUES_PER_VERTEX: usize = 12;
/// The searches of one call end at this much work for each unit of reach: a fixed part, and a part
/// for each vertex. Only a support that is deep or crosses a lot gets there.
const WORK_PER_REACH: (usize, usize) = (1 << 20, 60);

/// New rows, at most one through each nearly full clique, and the work done. Each search visits
/// up to `reach` cliques.
pub(super) fn violated(
    instance: &Instance,
    lp: &Lp,
    reach: usize,
    run: &Run<'_>,
) -> (Vec<Row>, u64) {
    let scan_work = lp.x.iter().filter(|&&x| x > 0.0).count() * instance.neighbor_cost();
    if scan_work > scan_allowance(instance) {
        return (Vec::new(), 0);
    }
    let (pool, pool_work) = Pool::new(instance, lp);
    let starts: Vec<u32> = (0..pool.cliques.len() as u32).collect();
    let allowance = reach * (WORK_PER_REACH.0 + WORK_PER_REACH.1 * instance.len());
    let task_allowance = (allowance / starts.len().div_ceil(STARTS_PER_TASK).max(1)) as u64;
    let task = |search: &mut CycleSearch, starts: &[u32]| {
        let mut rows = Vec::new();
        let mut grower = Grower::default();
        let mut used = vec![false; starts.len()];
        // Each call begins elsewhere, in case it cannot finish.
        let first = lp.restarts * FIRST_START_STRIDE % starts.len();
        for place in (first..starts.len()).chain(0..first) {
            if search.work > task_allowance || (place % 64 == 0 && run.should_stop()) {
                break;
            }
            if !used[place]
                && let Some(cycle) = search.odd_cycle(&pool, starts[place], reach)
            {
                for &clique in &cycle {
                    if let Some(used) = used.get_mut(clique.wrapping_sub(starts[0]) as usize) {
                        *used = true;
                    }
                }
                rows.extend(pool.row_of(&cycle, instance, lp, &mut grower));
            }
        }
        (rows, std::mem::take(&mut search.work))
    };
    let tasks = starts.par_chunks(STARTS_PER_TASK).map_init(|| CycleSearch::new(&pool), task);
    let (rows, work): (Vec<_>, Vec<u64>) = tasks.unzip();
    (
        rows.into_iter().flatten().collect(),
        work.iter().sum::<u64>() + (8 * scan_work + pool_work) as u64,
    )
}

/// The nearly full cliques of the fractional vertices.
pub(super) struct Pool {
    /// A member, and the common region; or no region, for the member's group.
    cliques: Vec<(u32, Option<RankRect>)>,
    /// The members of each clique, greatest first.
    pub(super) members: Lists,
    /// The fractional values; the others are 0.
    pub(super) x: Vec<f32>,
    /// For each vertex, its cliques, each times [`MAX_MEMBERS`] plus the vertex's place in it.
    pub(super) places: Lists,
}

impl Pool {
    /// Also the work done beyond one look at each neighbor.
    fn new(instance: &Instance, lp: &Lp) -> (Self, usize) {
        let is_fractional = |x: f32| (FRACTIONAL..1.0 - FRACTIONAL).contains(&x);
        let x: Vec<f32> = lp.x.iter().map(|&x| if is_fractional(x) { x } else { 0.0 }).collect();
        let greatest = |mut members: Vec<u32>| {
            members.retain(|&v| x[v as usize] > 0.0);
            members.sort_by(|&a, &b| x[b as usize].total_cmp(&x[a as usize]));
            members.truncate(MAX_MEMBERS);
            members
        };
        let on_left_sides = |vertices: &[u32]| {
            let (mut finder, mut found, mut peaks) =
                (PeakFinder::default(), Vec::new(), Vec::new());
            for &vertex in vertices {
                finder.scan(instance, &x, vertex, LEAST_LOAD, |peak| {
                    if peak.members.len() > 1 {
                        peaks.push((peak.load, peak.region, peak.members.to_vec()));
                    }
                });
                if peaks.len() > CLIQUES_PER_VERTEX {
                    peaks.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
                }
                let kept = peaks.drain(..).take(CLIQUES_PER_VERTEX);
                found.extend(
                    kept.map(|(_, region, members)| ((vertex, Some(region)), greatest(members))),
                );
            }
            (found, finder.extra_work)
        };
        let support = those_where(x.len(), |vertex| x[vertex] > 0.0);
        let (mut found, mut work) = (Vec::new(), 0);
        for (own, extra_work) in parallel::map(support.chunks(STARTS_PER_TASK), on_left_sides) {
            found.extend(own);
            work += extra_work;
        }
        for group in instance.members.iter() {
            if group.iter().map(|&v| x[v as usize]).sum::<f32>() > LEAST_LOAD {
                found.push(((group[0], None), greatest(group.to_vec())));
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
        (Self { cliques, members, x, places }, work)
    }

    /// The sum of the values of those members of `clique` that `mask` marks.
    pub(super) fn load(&self, clique: u32, mut mask: u32) -> f32 {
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
                lp.merit(instance, vertex) + if reaches { REACH_BONUS } else { 0.0 }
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
        (load > (cycle.len() / 2) as f32 + LEAST_VIOLATION)
            .then(|| Row::new(Sites::Odd(sites.into()), members))
    }
}
