//! Lowers the bounds of a shard's components: by the LP, by cuts, and by solving them outright.

use super::components::Components;
use super::tree::Tree;
use crate::exact;
use crate::instance::Instance;
use crate::lp::{self, Dual, Lp};
use crate::scale::{Scale, Ticks, estimate};
use crate::vertices::{flagged, those_where};
use rectsolve_run::Run;

/// Cuts are sought once the LP's error is below this: before, they would cut off only noise.
const CUT_ERROR: f64 = 0.004;
/// The reach of the search for cuts starts short, and doubles whenever it finds few.
const FIRST_REACH: usize = 60;
const LAST_REACH: usize = 480;
/// Few is less than one cut for this many vertices.
const FEW_CUTS: usize = 400;
/// The LP is finished once the cuts have run dry and its error is below this.
const FINAL_ERROR: f64 = 2e-5;
/// Or after this many restarts.
const MAX_RESTARTS: usize = 150;
/// Branch and cut is tried where a component's gap is at most this many times its greatest weight.
const TREE_GAP: f32 = 3.0;
/// And where it has at most this many vertices, as each node holds a copy of what is left.
const TREE_VERTICES: usize = 50_000;
/// A greedy cover by cliques beats an LP whose error is above this.
const COVER_ERROR: f64 = 0.25;

pub(super) struct Prover {
    pub(super) lp: Lp,
    /// For each component, the least bound proved so far, by any means.
    pub(super) bounds: Vec<Ticks>,
    /// The best prices so far. There are none until the LP has run.
    dual: Option<Dual>,
    has_cover: bool,
    reach: usize,
    /// The component that branch and cut is working on.
    tree: Option<(usize, Tree)>,
    pub(super) exact_work: u64,
    tree_work: u64,
}

/// What every step of a prover needs to know.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a, 'r> {
    pub(super) instance: &'a Instance,
    pub(super) components: &'a Components,
    pub(super) scale: &'a Scale,
    pub(super) run: &'a Run<'r>,
}

impl Prover {
    pub(super) fn new(instance: &Instance, components: &Components, start: &[bool]) -> Self {
        let bounds = components.sums((0..).zip(instance.boxes.weights.iter().copied()));
        Self {
            lp: Lp::new(instance, start),
            bounds,
            dual: None,
            has_cover: false,
            reach: FIRST_REACH,
            tree: None,
            exact_work: 0,
            tree_work: 0,
        }
    }

    /// About the nanoseconds spent so far.
    pub(super) fn work(&self) -> u64 {
        self.lp.work + self.exact_work + self.tree_work
    }

    /// Runs the LP until its error is at most `error`, or its work in all reaches `max_work`.
    pub(super) fn relax(&mut self, setting: Setting<'_, '_>, error: f64, max_work: u64) {
        let before = self.lp.restarts;
        while self.lp.error > error
            && self.lp.work < max_work
            && self.lp.restarts < MAX_RESTARTS
            && !setting.run.should_stop()
        {
            self.lp.restart(setting.instance, setting.run);
        }
        if self.lp.restarts > before {
            self.record_prices(setting);
        }
    }

    /// Takes a bound from one greedy pass, unless it has one or the LP has got further.
    pub(super) fn cover(&mut self, setting: Setting<'_, '_>) {
        if self.lp.error > COVER_ERROR && !std::mem::replace(&mut self.has_cover, true) {
            self.record(setting, lp::cover(setting.instance));
        }
    }

    /// Spends about `work` on the bounds, given each component's best weight. Returns the
    /// independent sets that it came upon.
    pub(super) fn advance(
        &mut self,
        setting: Setting<'_, '_>,
        values: &[Ticks],
        work: u64,
    ) -> Vec<Vec<u32>> {
        let until = self.work() + work;
        // Nodes shrink, so past the first cuts a tree closes a small gap sooner than more cuts do.
        let has_tree = self.reach > FIRST_REACH && self.easiest(setting, values).is_some();
        self.tighten(setting, if has_tree { work / 4 } else { work });
        let mut found = Vec::new();
        // Each attempt starts afresh, so it waits until it can have twice the work of all before.
        if self.work() >= 6 * self.exact_work {
            found.push(self.solve_outright(setting, values, 2 * self.exact_work));
        }
        while self.work() < until
            && !setting.run.should_stop()
            && let Some((component, mut tree)) = self.next_tree(setting, values)
        {
            let before = tree.work;
            tree.advance(values[component], until - self.work(), setting.scale, setting.run);
            self.tree_work += tree.work - before;
            self.bounds[component] = self.bounds[component].min(tree.bound());
            // A better set leaves `values` out of date until the shard has merged it. A tree
            // that did no work has ended or given up.
            let must_pause = tree.found.is_some() || tree.work == before;
            found.extend(tree.found.take());
            self.tree = Some((component, tree));
            if must_pause {
                break;
            }
        }
        found
    }

    /// Gives the open components to the exact solver, without the vertices that no better answer
    /// holds. Returns what it chose, which the bounds now count on.
    pub(super) fn solve_outright(
        &mut self,
        setting: Setting<'_, '_>,
        values: &[Ticks],
        work: u64,
    ) -> Vec<u32> {
        let Setting { instance, components, scale, run } = setting;
        let Some(whole) = instance.graph() else { return Vec::new() };
        let priced = self.dual.as_ref().map(|dual| (components.bounds(dual), &dual.surplus));
        let vertices = those_where(instance.len(), |vertex| {
            let component = components.labels[vertex] as usize;
            let is_useful = |(bounds, surplus): &(Vec<Ticks>, &Vec<Ticks>)| {
                bounds[component] - surplus[vertex] >= values[component] + scale.step
            };
            self.bounds[component] > values[component] && priced.as_ref().is_none_or(is_useful)
        });
        let weights = &instance.boxes.weights;
        let induced = (vertices.len() < whole.len()).then(|| whole.induced(&vertices));
        let outcome = exact::solve(
            induced.as_ref().unwrap_or(whole),
            &scale.steps(weights, &vertices),
            work,
            run,
        );
        // An attempt that gave up early is charged half its allowance, so that the next gets more.
        self.exact_work += outcome.work.max(if self.dual.is_some() { work / 2 } else { 1 });

        let found: Vec<u32> =
            flagged(&outcome.chosen).map(|place| vertices[place as usize]).collect();
        let found_values =
            components.sums(found.iter().map(|&vertex| (vertex, weights[vertex as usize])));
        let unproved = vertices.iter().zip(&outcome.proved).filter(|(_, proved)| !**proved);
        let unproved = components.sums(unproved.map(|(&vertex, _)| (vertex, 1)));
        for component in (0..values.len()).filter(|&component| unproved[component] == 0) {
            self.bounds[component] = values[component].max(found_values[component]);
        }
        found
    }

    /// The best prices, or the trivial ones if the LP never ran.
    pub(super) fn into_dual(self, instance: &Instance) -> Dual {
        self.dual.unwrap_or_else(|| self.lp.dual(instance))
    }

    /// Runs the LP with cuts for about `work`, unless it is finished.
    fn tighten(&mut self, setting: Setting<'_, '_>, work: u64) {
        let Setting { instance, run, .. } = setting;
        let (before, until) = (self.lp.restarts, self.lp.work + work);
        while self.lp.work < until && self.lp.restarts < MAX_RESTARTS && !run.should_stop() {
            if self.reach > LAST_REACH && self.lp.error < FINAL_ERROR {
                break;
            }
            if self.reach <= LAST_REACH && self.lp.error < CUT_ERROR {
                if self.lp.cut(instance, self.reach, run) * FEW_CUTS < instance.len() {
                    self.reach *= 2;
                }
                self.lp.restart(instance, run);
            }
            self.lp.restart(instance, run);
        }
        if self.lp.restarts > before {
            self.record_prices(setting);
        }
    }

    /// The search under way if its component is still open, or else a new one.
    fn next_tree(&mut self, setting: Setting<'_, '_>, values: &[Ticks]) -> Option<(usize, Tree)> {
        match self.tree.take().filter(|&(component, _)| self.bounds[component] > values[component])
        {
            Some(current) => Some(current),
            None => self.easiest(setting, values).map(|component| {
                let vertices = &setting.components.vertices[component];
                (component, Tree::new(setting.instance, &self.lp, vertices, self.bounds[component]))
            }),
        }
    }

    /// The open component that branch and cut is most likely to finish, if it may finish any.
    fn easiest(&self, setting: Setting<'_, '_>, values: &[Ticks]) -> Option<usize> {
        let Setting { instance, components, .. } = setting;
        instance.graph()?;
        let relative_gap = |component: usize| {
            let (gap, vertices) =
                (self.bounds[component] - values[component], &components.vertices[component]);
            (gap > 0 && vertices.len() <= TREE_VERTICES).then(|| {
                let weights = vertices.iter().map(|&vertex| instance.estimates[vertex as usize]);
                (estimate(gap) / weights.fold(0.0, f32::max), component)
            })
        };
        let hopeful =
            (0..values.len()).filter_map(relative_gap).filter(|&(gap, _)| gap <= TREE_GAP);
        hopeful.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, component)| component)
    }

    fn record_prices(&mut self, setting: Setting<'_, '_>) {
        self.record(setting, self.lp.dual(setting.instance));
    }

    fn record(&mut self, setting: Setting<'_, '_>, dual: Dual) {
        for (least, bound) in self.bounds.iter_mut().zip(setting.components.bounds(&dual)) {
            *least = setting.scale.floor(bound).min(*least);
        }
        if self.dual.as_ref().is_none_or(|best| dual.bound() <= best.bound()) {
            self.dual = Some(dual);
        }
    }
}
