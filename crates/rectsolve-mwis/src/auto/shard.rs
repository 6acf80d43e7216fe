//! A few whole components, with their best answer and the solvers at work on them.

use super::components::Components;
use super::plan::Plan;
use super::prover::{Prover, Setting};
use crate::answer::{Answer, certified_prices};
use crate::greedy::{complete, heaviest_set};
use crate::instance::Instance;
use crate::prefer;
use crate::scale::{Scale, Ticks};
use crate::search::{Merger, Search, Ties};
use crate::vertices::{flagged, tabulate};
use rectsolve_check::Problem;
use rectsolve_geom::rank::Lists;
use rectsolve_run::Run;

pub(super) struct Shard {
    instance: Instance,
    components: Components,
    chosen: Vec<bool>,
    /// The weight of `chosen` in each component.
    values: Vec<Ticks>,
    prover: Prover,
    search: Search,
}

impl Shard {
    /// Starts from the preferred rectangles, merged with a greedy answer.
    pub(super) fn new(
        instance: Instance,
        components: Lists,
        is_preferred: &[bool],
        search: Search,
    ) -> Self {
        let (components, chosen) = (Components::new(components), heaviest_set(&instance));
        let (prover, preferred) =
            (Prover::new(&instance, &components, &chosen), prefer::start(&instance, is_preferred));
        let mut shard = Self { instance, components, chosen, values: Vec::new(), prover, search };
        shard.absorb([preferred]);
        shard
    }

    pub(super) fn value(&self) -> Ticks {
        self.values.iter().sum()
    }

    pub(super) fn bound(&self) -> Ticks {
        self.prover.bounds.iter().sum()
    }

    /// The number of vertices in components that are not yet solved.
    pub(super) fn open_count(&self) -> usize {
        let open = (0..self.values.len()).filter(|&component| self.is_open(component));
        open.map(|component| self.components.vertices[component].len()).sum()
    }

    /// About the nanoseconds spent so far, counted without a clock.
    pub(super) fn work(&self) -> u64 {
        self.prover.work() + self.search.work()
    }

    /// Solves outright what is sparse enough.
    pub(super) fn reduce(&mut self, plan: &Plan, scale: &Scale, run: &Run<'_>) {
        let Self { instance, components, prover, values, .. } = self;
        let work = plan.exact.for_size(instance.len());
        if work == 0 {
            return;
        }
        let found =
            prover.solve_outright(Setting { instance, components, scale, run }, values, work);
        self.absorb([found]);
    }

    /// Solves the LP roughly, and rounds it.
    pub(super) fn relax(&mut self, plan: &Plan, scale: &Scale, run: &Run<'_>) {
        let error = if self.open_count() == 0 { plan.certificate_error } else { plan.first_error };
        let Self { instance, components, prover, .. } = self;
        let work = plan.lp.for_size(instance.len());
        prover.relax(Setting { instance, components, scale, run }, error, work);
        if self.open_count() > 0 && !run.should_stop() {
            let open = self.open();
            let core = Search::first_core(&self.instance, &self.prover.lp, &open, &self.chosen);
            self.search.round_off(&core, &mut self.chosen, plan.polishes_first_answer, scale, run);
            self.absorb([]);
        }
    }

    /// Works on the answer and on the bound side by side.
    pub(super) fn improve(
        &mut self,
        search_work: u64,
        proof_work: u64,
        scale: &Scale,
        run: &Run<'_>,
    ) {
        let core = Search::core(&self.instance, &self.prover.lp, &self.open(), &self.chosen);
        let Self { instance, components, prover, search, chosen, values } = self;
        let ((), found) = rayon::join(
            || search.improve(&core, chosen, search_work, scale, run),
            || prover.advance(Setting { instance, components, scale, run }, values, proof_work),
        );
        self.absorb(found);
    }

    /// Brings the prices to the plan's accuracy, and hands everything over.
    pub(super) fn finish(
        self,
        problem: &Problem<'_>,
        plan: &Plan,
        scale: &Scale,
        run: &Run<'_>,
    ) -> Answer {
        let Self { instance, components, mut prover, mut chosen, .. } = self;
        let setting = Setting { instance: &instance, components: &components, scale, run };
        prover.relax(setting, plan.certificate_error, plan.lp.for_size(instance.len()));
        complete(&instance, &mut chosen);
        let bound: Ticks = prover.bounds.iter().sum();
        let dual = prover.into_dual(&instance);
        Answer {
            rows: flagged(&chosen).map(|vertex| instance.boxes.rows[vertex as usize]).collect(),
            bound: bound.min(dual.bound()),
            prices: certified_prices(problem, scale, &dual),
            certified: dual.bound(),
        }
    }

    fn is_open(&self, component: usize) -> bool {
        self.values[component] < self.prover.bounds[component]
    }

    /// For each vertex, whether its component is not yet solved.
    fn open(&self) -> Vec<bool> {
        tabulate(self.instance.len(), |vertex| {
            self.is_open(self.components.labels[vertex] as usize)
        })
    }

    /// Merges independent sets into the answer, and weighs it anew.
    fn absorb(&mut self, offers: impl IntoIterator<Item = Vec<u32>>) {
        let (instance, weights) = (&self.instance, &self.instance.boxes.weights);
        for offer in offers.into_iter().filter(|offer| !offer.is_empty()) {
            Merger::new(instance.len()).merge(
                instance,
                weights,
                &mut self.chosen,
                offer,
                Ties::Offered,
            );
        }
        self.values = self.components.values(weights, &self.chosen);
    }
}
