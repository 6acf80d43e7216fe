//! A few whole components, with their best answer, their bounds and the solvers at work on them.

use crate::greedy::{complete, flagged};
use crate::instance::{Instance, those_where};
use crate::lp::{Dual, Lp};
use crate::scale::{Scale, Ticks};
use crate::search::{Core, Merger, Recipe, Search, Ties};
use crate::{exact, prefer, tune};
use rayon::prelude::*;
use rectsolve_geom::rank::Lists;
use rectsolve_run::Run;

pub(super) struct Shard {
    pub(super) instance: Instance,
    components: Lists,
    component_of: Vec<u32>,
    pub(super) chosen: Vec<bool>,
    /// For each component, the least bound proved so far, by any means.
    bounds: Vec<Ticks>,
    lp: Lp,
    /// The best prices so far. There are none until the LP has run.
    dual: Option<Dual>,
    search: Search,
    exact_work: u64,
    /// Rounds of cuts to skip before the next, and the pause after one that finds little.
    cut_pause: (usize, usize),
}

impl Shard {
    /// Starts from the preferred rectangles, merged with a greedy answer.
    pub(super) fn new(
        instance: Instance,
        components: Lists,
        is_preferred: &[bool],
        search: Search,
    ) -> Self {
        let weights = &instance.boxes.weights;
        let mut chosen = vec![false; instance.len()];
        complete(&instance, &mut chosen);
        let preferred = prefer::start(&instance, is_preferred);
        Merger::new(instance.len()).merge(
            &instance,
            weights,
            &mut chosen,
            preferred,
            Ties::Offered,
        );
        let mut component_of = vec![0; instance.len()];
        for (vertices, component) in components.iter().zip(0..) {
            vertices.iter().for_each(|&vertex| component_of[vertex as usize] = component);
        }
        let bounds = components
            .iter()
            .map(|vertices| vertices.iter().map(|&v| weights[v as usize]).sum())
            .collect();
        let lp = Lp::new(&instance, &chosen);
        Self {
            instance,
            components,
            component_of,
            chosen,
            bounds,
            lp,
            dual: None,
            search,
            exact_work: 0,
            cut_pause: (0, 0),
        }
    }

    pub(super) fn value(&self) -> Ticks {
        flagged(&self.chosen).map(|vertex| self.instance.boxes.weights[vertex as usize]).sum()
    }

    pub(super) fn bound(&self) -> Ticks {
        self.bounds.iter().sum()
    }

    pub(super) fn is_solved(&self) -> bool {
        self.value() == self.bound()
    }

    /// About the nanoseconds spent so far, counted without a clock.
    pub(super) fn work(&self) -> u64 {
        self.lp.work + self.search.work + self.exact_work
    }

    /// For each component, how far its answer is from its bound.
    fn gaps(&self) -> Vec<Ticks> {
        let mut gaps = self.bounds.clone();
        for vertex in flagged(&self.chosen).map(|vertex| vertex as usize) {
            gaps[self.component_of[vertex] as usize] -= self.instance.boxes.weights[vertex];
        }
        gaps
    }

    /// For each vertex, whether its component is not yet solved.
    pub(super) fn open(&self) -> Vec<bool> {
        let gaps = self.gaps();
        self.component_of.iter().map(|&component| gaps[component as usize] > 0).collect()
    }

    /// Tries to solve open components outright, on the vertices that a better answer could hold.
    pub(super) fn prove(&mut self, work: u64, scale: &Scale, run: &Run<'_>) {
        let Some(whole) = self.instance.graph() else { return };
        let gaps = self.gaps();
        // What the prices allow above the best answer. A vertex of greater surplus is of no use.
        let room = self.dual.as_ref().map(|dual| {
            let mut room = self.costs(dual);
            (room.iter_mut().zip(&self.bounds).zip(&gaps))
                .for_each(|((room, bound), gap)| *room -= bound - gap + scale.step);
            (room, &dual.surplus)
        });
        let vertices = those_where(self.instance.len(), |vertex| {
            let component = self.component_of[vertex] as usize;
            gaps[component] > 0
                && room.as_ref().is_none_or(|(room, surplus)| surplus[vertex] <= room[component])
        });
        let induced = (vertices.len() < whole.len()).then(|| whole.induced(&vertices));
        let weights = &self.instance.boxes.weights;
        let steps: Vec<Ticks> = vertices
            .par_iter()
            .with_min_len(1 << 12)
            .map(|&v| scale.steps(weights[v as usize]))
            .collect();
        let outcome = exact::solve(induced.as_ref().unwrap_or(whole), &steps, work, run);
        self.exact_work += outcome.work;

        let found = flagged(&outcome.chosen).map(|place| vertices[place as usize]);
        Merger::new(whole.len()).merge(whole, weights, &mut self.chosen, found, Ties::Old);
        let mut is_proved = vec![true; gaps.len()];
        for (&vertex, _) in vertices.iter().zip(&outcome.proved).filter(|(_, proved)| !**proved) {
            is_proved[self.component_of[vertex as usize] as usize] = false;
        }
        for (component, gap) in self.gaps().into_iter().enumerate().filter(|&(c, _)| is_proved[c]) {
            self.bounds[component] -= gap;
        }
    }

    /// Runs the LP until its error is at most `error`, or for `max_restarts` in all.
    pub(super) fn relax(&mut self, error: f64, max_restarts: usize, scale: &Scale, run: &Run<'_>) {
        let before = self.lp.restarts;
        while self.lp.error > error && self.lp.restarts < max_restarts && !run.should_stop() {
            self.lp.restart(&self.instance, run);
        }
        if self.lp.restarts > before {
            self.record(self.lp.dual(&self.instance), scale);
        }
    }

    /// Rounds the LP and anneals briefly.
    pub(super) fn round_off(&mut self, run: &Run<'_>) {
        if !run.should_stop() {
            let core = Core::new(
                &self.instance,
                &self.lp,
                &self.open(),
                &self.chosen,
                Recipe::quick().max_shortfall,
            );
            self.search.first_pass(&core, &mut self.chosen, run);
        }
    }

    /// Works on the answer and on the bound side by side.
    pub(super) fn improve(&mut self, work: u64, scale: &Scale, run: &Run<'_>) {
        if run.should_stop() {
            return;
        }
        let core =
            Core::new(&self.instance, &self.lp, &self.open(), &self.chosen, tune("D1", 0.25));
        let Self { instance, lp, search, chosen, cut_pause, .. } = self;
        let tighten = || {
            let until = lp.work + (work as f32 * tune("LPSHARE", 0.4)) as u64;
            let before = lp.restarts;
            while lp.work < until && !run.should_stop() {
                if lp.error < f64::from(tune("CUTERR", 0.002)) {
                    if cut_pause.0 > 0 {
                        cut_pause.0 -= 1;
                        if lp.error < 2e-5 {
                            break;
                        }
                    } else {
                        let added = lp.cut(instance, run);
                        cut_pause.1 =
                            if added * 1000 > instance.len() { 1 } else { 2 * cut_pause.1 + 1 };
                        cut_pause.0 = cut_pause.1;
                    }
                }
                lp.restart(instance, run);
            }
            (lp.restarts > before).then(|| lp.dual(instance))
        };
        let ((), dual) = rayon::join(|| search.improve(&core, chosen, work, run), tighten);
        if let Some(dual) = dual {
            self.record(dual, scale);
        }
    }

    /// The best prices, or the trivial ones if the LP never ran.
    pub(super) fn take_dual(&mut self) -> Dual {
        self.dual.take().unwrap_or_else(|| self.lp.dual(&self.instance))
    }

    /// What `dual` proves for each component.
    fn costs(&self, dual: &Dual) -> Vec<Ticks> {
        let mut costs = vec![0; self.components.len()];
        for priced in &dual.prices {
            costs[self.component_of[priced.vertex as usize] as usize] += priced.cost();
        }
        costs
    }

    fn record(&mut self, dual: Dual, scale: &Scale) {
        for (component, cost) in self.costs(&dual).into_iter().enumerate() {
            self.bounds[component] = self.bounds[component].min(scale.floor(cost));
        }
        if self.dual.as_ref().is_none_or(|best| dual.bound() <= best.bound()) {
            self.dual = Some(dual);
        }
    }
}
