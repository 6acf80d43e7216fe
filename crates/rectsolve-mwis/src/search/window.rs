//! Cuts the core into windows, and anneals one of them with everything around it held fixed.

use super::anneal::{Annealer, LANES, MAX_WEIGHT};
use super::merge::{Merger, Ties};
use super::{Core, Recipe};
use crate::greedy::flagged;
use crate::instance::pick;
use crate::tune;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};
use rectsolve_geom::rank::{Graph, Lists};
use rectsolve_run::Run;

/// Edges of one window, at the most, so that a dense core gets smaller windows.
const MAX_ENTRIES: usize = 1 << 19;
/// The heaviest vertex of a window is at most this many times a typical one, as 16 bits cannot
/// tell light vertices apart beside a much heavier one.
const MAX_SPREAD: f32 = 128.0;

/// Splits the core into windows of about equal size, grown breadth first from random vertices.
pub(super) fn partition(core: &Core, rng: &mut impl Rng) -> Lists {
    let count = core.instance.len();
    let size = count.div_ceil(count.div_ceil(tune("WINDOW", 4096.0) as usize).max(1));
    // Runs of consecutive vertices, in random order: the leftovers between windows then gather
    // with their neighbors.
    let mut runs: Vec<usize> = (0..count).step_by(size.max(1)).collect();
    runs.shuffle(rng);
    let offset = rng.random_range(0..count.max(1));
    let mut seeds =
        runs.into_iter().flat_map(|run| run..count.min(run + size)).map(|at| (at + offset) % count);
    let (mut windows, mut taken, mut buffer) = (Lists::default(), vec![false; count], Vec::new());
    while windows.total() < count {
        windows.push_with(|queue| {
            let (first, mut entries) = (queue.len(), 0);
            let mut next = first;
            while queue.len() - first < size && entries < MAX_ENTRIES {
                if next == queue.len() {
                    let Some(seed) = seeds.find(|&seed| !taken[seed]) else { break };
                    taken[seed] = true;
                    queue.push(seed as u32);
                }
                let neighbors = core.instance.neighbors(queue[next], &mut buffer);
                for &neighbor in neighbors {
                    if queue.len() - first < size
                        && !std::mem::replace(&mut taken[neighbor as usize], true)
                    {
                        queue.push(neighbor);
                    }
                }
                (next, entries) = (next + 1, entries + neighbors.len());
            }
            queue[first..].sort_unstable();
        });
    }
    windows
}

/// The part of a window that is free to change.
pub(super) struct Window {
    /// In the core's numbering.
    vertices: Vec<u32>,
    graph: Graph,
}

impl Window {
    /// Those of the ascending `vertices` that the recipe admits and that `base` leaves room for.
    pub(super) fn new(
        core: &Core,
        vertices: &[u32],
        base: &[bool],
        recipe: &Recipe,
        rng: &mut impl Rng,
    ) -> Self {
        let weight = |vertex: u32| core.instance.estimates[vertex as usize];
        let mut typical: [f32; 5] =
            std::array::from_fn(|_| weight(vertices[rng.random_range(..vertices.len())]));
        typical.sort_by(f32::total_cmp);
        let max_weight = MAX_SPREAD * typical[2];
        let is_admitted = |&v: &u32| {
            weight(v) <= max_weight
                && (base[v as usize] || core.shortfall[v as usize] <= recipe.max_shortfall)
        };
        let admitted: Vec<u32> = vertices.iter().copied().filter(is_admitted).collect();
        let mut buffer = Vec::new();
        let is_fixed =
            |&other: &u32| base[other as usize] && admitted.binary_search(&other).is_err();
        let has_room =
            |&vertex: &u32| !core.instance.neighbors(vertex, &mut buffer).iter().any(is_fixed);
        let vertices: Vec<u32> = admitted.iter().copied().filter(has_room).collect();
        let Some(graph) = core.instance.graph().map(|graph| graph.induced(&vertices)) else {
            let graph = core.instance.subset(&vertices).graph().cloned();
            return graph.map_or(Self { vertices: vec![], graph: Graph::default() }, |graph| {
                Self { vertices, graph }
            });
        };
        // By degree, so that the processor predicts where each loop over neighbors ends.
        let mut order: Vec<u32> = (0..vertices.len() as u32).collect();
        if tune("SORT", 1.0) > 0.0 {
            order.sort_by_key(|&vertex| graph.neighbors(vertex).len());
        }
        Self { vertices: pick(&vertices, &order), graph: graph.induced(&order) }
    }

    /// About the nanoseconds that [`solve`](Self::solve) takes.
    pub(super) fn work(&self, recipe: &Recipe) -> u64 {
        let sweep = 4 * self.vertices.len() + 2 * self.graph.edge_count();
        (sweep
            * (recipe.stages * recipe.sweeps_per_stage
                + 25 * (recipe.stages / recipe.stages_per_mix + 2))) as u64
    }

    /// Anneals a population, crossing its members on the way, and returns their best merge.
    pub(super) fn solve(
        &self,
        core: &Core,
        base: &[bool],
        recipe: &Recipe,
        rng: &mut impl Rng,
        run: &Run<'_>,
    ) -> Vec<u32> {
        let (graph, count) = (&self.graph, self.vertices.len());
        let ticks = pick(&core.instance.boxes.weights, &self.vertices);
        let [weights, scales, x] =
            [&core.instance.estimates, &core.scales, &core.x].map(|all| pick(all, &self.vertices));
        let pull: Vec<f32> = (0..count)
            .map(|v| {
                let kept = f32::from(base[self.vertices[v] as usize]);
                scales[v] * (recipe.toward_lp * x[v] + recipe.toward_base * kept)
            })
            .collect();
        let greatest =
            (0..count).fold(f32::MIN_POSITIVE, |most, v| (weights[v] + pull[v]).max(most));
        let narrow = |value: f32| {
            ((value / greatest * f32::from(MAX_WEIGHT) + 0.5) as i16).clamp(1, MAX_WEIGHT)
        };
        let scales: Vec<i16> = scales.into_iter().map(narrow).collect();
        let mut annealer = Annealer::new(graph, &scales, rng);
        let mut merger = Merger::new(count);
        for stage in 1..=recipe.stages {
            let left = (recipe.stages - stage) as f32 / (recipe.stages - 1) as f32;
            annealer.reweigh((0..count).map(|v| narrow(weights[v] + left * pull[v])));
            for _ in 0..recipe.sweeps_per_stage {
                annealer.sweep(recipe.cold + left * (recipe.hot - recipe.cold));
            }
            if stage == recipe.stages || run.should_stop() {
                break;
            }
            if stage % recipe.stages_per_mix == 0 {
                let parents: Vec<Vec<bool>> = (0..LANES).map(|lane| annealer.get(lane)).collect();
                let mut child = Vec::new();
                for (lane, parent) in parents.iter().enumerate() {
                    let mate = &parents[(lane + rng.random_range(1..LANES)) % LANES];
                    child.clone_from(parent);
                    merger.merge(graph, &ticks, &mut child, flagged(mate), Ties::Old);
                    annealer.set(lane, &child);
                }
            }
        }
        for share in [0.6, 0.3, 0.0, 0.0] {
            annealer.sweep(share * recipe.cold);
        }
        let mut population: Vec<Vec<bool>> = (0..LANES).map(|lane| annealer.get(lane)).collect();
        while population.len() > 1 {
            let mates = population.split_off(population.len() / 2);
            for (member, mate) in population.iter_mut().zip(mates) {
                merger.merge(graph, &ticks, member, flagged(&mate), Ties::Old);
            }
        }
        flagged(&population[0]).map(|vertex| self.vertices[vertex as usize]).collect()
    }
}
