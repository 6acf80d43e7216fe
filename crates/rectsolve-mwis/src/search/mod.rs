//! Local search on the core: the vertices that the LP's prices do not rule out.
//!
//! A *pass* cuts the core into windows, anneals each, and merges the results into the best
//! answer. The best answer soon beats any single pass nearly everywhere, so passes also build up
//! *challengers*: independent answers, which are merged in as they grow and then start afresh.

mod anneal;
mod merge;
mod window;

pub(crate) use merge::{Merger, Ties};

use crate::greedy::{by_score, flagged, marked, take_in_order};
use crate::instance::{Instance, pick, those_where};
use crate::lp::Lp;
use crate::tune;
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use rectsolve_run::Run;
use window::Window;

/// The vertices worth searching, with what the LP says of them.
pub(crate) struct Core {
    instance: Instance,
    /// In the numbering of the whole instance.
    vertices: Vec<u32>,
    x: Vec<f32>,
    /// By what share of its weight the prices on each vertex exceed it.
    shortfall: Vec<f32>,
    /// The typical weight of what the LP chooses around each vertex.
    scales: Vec<f32>,
}

impl Core {
    /// The `open` vertices that are `chosen` or fall short by at most `max_shortfall`.
    pub(crate) fn new(
        whole: &Instance,
        lp: &Lp,
        open: &[bool],
        chosen: &[bool],
        max_shortfall: f32,
    ) -> Self {
        let shortfall =
            |v: usize| if lp.x[v] > 0.0 { 0.0 } else { -lp.reduced[v] / whole.estimates[v] };
        let vertices =
            those_where(whole.len(), |v| open[v] && (chosen[v] || shortfall(v) <= max_shortfall));
        let instance = whole.subset(&vertices);
        let x: Vec<f32> = vertices.iter().map(|&v| lp.x[v as usize].min(1.0)).collect();
        let scale = |buffer: &mut Vec<u32>, vertex: u32| {
            // A little of its own weight decides where the LP chooses nothing nearby.
            let own = (instance.estimates[vertex as usize], x[vertex as usize] + 0.01);
            let around = instance
                .neighbors(vertex, buffer)
                .iter()
                .map(|&v| (instance.estimates[v as usize], x[v as usize]));
            let (total, count) =
                around.chain([own]).fold((0.0, 0.0), |sum, (w, x)| (sum.0 + w * x, sum.1 + x));
            total / count
        };
        let scales = (0..vertices.len() as u32)
            .into_par_iter()
            .with_min_len(1 << 12)
            .map_init(Vec::new, scale)
            .collect();
        let shortfall = vertices.iter().map(|&vertex| shortfall(vertex as usize)).collect();
        Self { instance, vertices, x, shortfall, scales }
    }

    pub(crate) fn len(&self) -> usize {
        self.vertices.len()
    }

    /// A greedy pass by LP value, with some noise.
    fn rounded(&self, rng: &mut impl Rng) -> Vec<bool> {
        let noise: Vec<f32> = self.x.iter().map(|_| rng.random()).collect();
        let score =
            |v: usize| (self.x[v] + 0.01) * (1.0 + noise[v]) / (1.0 + self.shortfall[v].max(0.0));
        marked(self.len(), &take_in_order(&self.instance, by_score(0..self.len() as u32, score)))
    }
}

/// How one window is annealed. Temperatures and pulls are shares of a vertex's scale.
#[derive(Clone, Copy)]
pub(crate) struct Recipe {
    pub(crate) max_shortfall: f32,
    hot: f32,
    cold: f32,
    /// Extra weight in proportion to the LP value. It fades as the window cools.
    toward_lp: f32,
    /// Extra weight on the answer that is being improved. It fades too.
    toward_base: f32,
    stages: usize,
    sweeps_per_stage: usize,
    stages_per_mix: usize,
}

impl Recipe {
    /// For a first answer.
    pub(crate) fn quick() -> Self {
        Self {
            max_shortfall: tune("QDELTA", 0.1),
            hot: tune("QHI", 0.2),
            cold: 0.03,
            toward_lp: tune("QBETA", 0.8),
            toward_base: 0.0,
            stages: tune("QST", 6.0) as usize,
            sweeps_per_stage: tune("QSW", 6.0) as usize,
            stages_per_mix: tune("QMIX", 2.0) as usize,
        }
    }

    /// No one setting suits all inputs, and varied ones give more varied answers to merge.
    fn random(rng: &mut impl Rng) -> Self {
        Self {
            max_shortfall: rng.random_range(tune("D0", 0.05)..=tune("D1", 0.25)),
            hot: rng.random_range(tune("H0", 0.2)..=tune("H1", 0.35)),
            cold: tune("LO", 0.03),
            toward_lp: rng.random_range(tune("B0", 0.0)..=tune("B1", 0.6)),
            toward_base: rng.random_range(tune("K0", 0.0)..=tune("K1", 0.0)),
            stages: tune("ST", 16.0) as usize,
            sweeps_per_stage: tune("SW", 10.0) as usize,
            stages_per_mix: tune("MIX", 2.0) as usize,
        }
    }
}

/// The search's memory between passes.
pub(crate) struct Search {
    rng: ChaCha8Rng,
    challengers: Vec<Challenger>,
    pub(crate) work: u64,
}

struct Challenger {
    /// In the numbering of the whole instance, as the core changes.
    chosen: Vec<bool>,
    passes_left: usize,
}

impl Search {
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(stream);
        Self { rng, challengers: Vec::new(), work: 0 }
    }

    /// Rounds the LP, and improves `chosen` by one quick pass.
    pub(crate) fn first_pass(&mut self, core: &Core, chosen: &mut [bool], run: &Run<'_>) {
        let mut best = pick(chosen, &core.vertices);
        let rounded = core.rounded(&mut self.rng);
        Merger::new(core.len()).merge(
            &core.instance,
            &core.instance.boxes.weights,
            &mut best,
            flagged(&rounded),
            Ties::Old,
        );
        self.work += pass(core, &mut best, &mut self.rng, |_| Recipe::quick(), run).1;
        core.vertices
            .iter()
            .zip(best)
            .for_each(|(&vertex, is_chosen)| chosen[vertex as usize] = is_chosen);
    }

    /// Improves `chosen` by passes, until their work reaches `work`.
    pub(crate) fn improve(&mut self, core: &Core, chosen: &mut [bool], work: u64, run: &Run<'_>) {
        let (graph, weights) = (&core.instance, &core.instance.boxes.weights);
        let mut best = pick(chosen, &core.vertices);
        let mut merger = Merger::new(core.len());
        if self.challengers.is_empty() {
            let count = if core.len() > 4 * 4096 { 1 } else { 2 };
            self.challengers.extend((0..count).map(|number| Challenger {
                chosen: chosen.to_vec(),
                passes_left: if number == 0 { tune("FIRSTLIFE", 6.0) as usize } else { 0 },
            }));
        }
        let until = self.work + work;
        while self.work < until && !run.should_stop() {
            let seeds: Vec<u64> = self.challengers.iter().map(|_| self.rng.random()).collect();
            let advance = |(challenger, seed): (&mut Challenger, u64)| {
                let mut rng = ChaCha8Rng::seed_from_u64(seed);
                let mut own = if challenger.passes_left == 0 {
                    challenger.passes_left =
                        rng.random_range(tune("L0", 3.0) as usize..=tune("L1", 12.0) as usize);
                    core.rounded(&mut rng)
                } else {
                    pick(&challenger.chosen, &core.vertices)
                };
                let (offers, work) = pass(core, &mut own, &mut rng, Recipe::random, run);
                challenger.passes_left -= 1;
                challenger.chosen.fill(false);
                flagged(&own)
                    .for_each(|v| challenger.chosen[core.vertices[v as usize] as usize] = true);
                (own, offers, work)
            };
            let results: Vec<_> = self.challengers.par_iter_mut().zip(seeds).map(advance).collect();
            for (own, offers, work) in results {
                for offer in offers {
                    merger.merge(graph, weights, &mut best, offer, Ties::Offered);
                }
                merger.merge(graph, weights, &mut best, flagged(&own), Ties::Offered);
                self.work += work;
            }
        }
        core.vertices
            .iter()
            .zip(best)
            .for_each(|(&vertex, is_chosen)| chosen[vertex as usize] = is_chosen);
    }
}

/// Anneals every window once and merges the results into `base`. Returns them, and the work.
fn pass(
    core: &Core,
    base: &mut [bool],
    rng: &mut ChaCha8Rng,
    recipe: impl Fn(&mut ChaCha8Rng) -> Recipe + Sync,
    run: &Run<'_>,
) -> (Vec<Vec<u32>>, u64) {
    let windows = window::partition(core, rng);
    let seeds: Vec<u64> = (0..windows.len()).map(|_| rng.random()).collect();
    let solve = |(number, seed): (usize, u64)| {
        if run.should_stop() {
            return (Vec::new(), 0);
        }
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let recipe = recipe(&mut rng);
        let window = Window::new(core, &windows[number], base, &recipe, &mut rng);
        (window.solve(core, base, &recipe, &mut rng, run), window.work(&recipe) + 50_000)
    };
    let (offers, work): (Vec<Vec<u32>>, Vec<u64>) =
        seeds.into_par_iter().with_max_len(1).enumerate().map(solve).unzip();
    let mut merger = Merger::new(core.len());
    for offer in &offers {
        merger.merge(
            &core.instance,
            &core.instance.boxes.weights,
            base,
            offer.iter().copied(),
            Ties::Offered,
        );
    }
    (offers, work.iter().sum::<u64>() + 1)
}
