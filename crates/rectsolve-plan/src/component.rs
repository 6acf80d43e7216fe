//! The search on one independent model: its best plan, its best bound, and the steps for both.

use crate::budget::Budget;
use crate::construct::{complete, construct};
use crate::improve::{Search, merge};
use crate::model::{Model, Put, Score};
use crate::prove::{Order, Prices, Sheet, branch};
use crate::random::Random;
use rectsolve_check::plan::{Goal, Grid, Money, Problem, gain_bound};
use rectsolve_geom::parallel;

/// The exact bound is worked out anew once the estimate has closed this share of the gap.
const WORTH_CHECKING: f64 = 0.01;

pub(crate) struct Component {
    pub model: Model,
    pub puts: Vec<Put>,
    pub score: Score,
    ideal: Score,
    pub prover: Prover,
    tolls: Vec<f64>,
    random: Random,
}

/// All that is proved, and the state of the steps that prove it.
#[derive(Default)]
pub(crate) struct Prover {
    /// On the gain of every valid plan.
    bound: Money,
    /// The prices of the certificate, and what they prove.
    pub grids: Vec<Grid>,
    pub count_price: f64,
    priced_bound: Money,
    /// Whether no plan is better in value, and whether none is in the tie-breaks either.
    pub is_optimal: bool,
    pub is_done: bool,
    /// Whether there is no valid plan.
    pub is_refuted: bool,
    prices: Option<Box<Prices>>,
    sheet: Option<Option<Box<Sheet>>>,
    is_too_large_to_branch: bool,
}

/// The shares of a round's work.
#[derive(Clone, Copy)]
pub(crate) struct Shares {
    pub prices: f64,
    pub branching: f64,
    pub sheet: f64,
}

impl Component {
    pub(crate) fn new(problem: &Problem, model: Model, random: Random) -> Self {
        let puts = construct(&model);
        let bound = bound_at(problem, &model, &[], 0.0).expect("there are no prices");
        let mut component = Self {
            score: Score::of(&model, &puts),
            ideal: Score::ideal(&model),
            prover: Prover { bound, priced_bound: bound, ..Prover::default() },
            tolls: Vec::new(),
            model,
            puts,
            random,
        };
        component.review();
        component
    }

    /// On the gain of this plan and of the best one.
    pub(crate) fn bound(&self) -> Money {
        if self.prover.is_optimal { self.score.gain() } else { self.prover.bound }
    }

    fn review(&mut self) {
        let Self { score, ideal, prover, .. } = self;
        let meets_bound = self.model.tiers == 1 && score.gain() >= prover.bound;
        prover.is_optimal |= score.is_valid() && (meets_bound || score.value() == ideal.value());
        prover.is_done |= score == ideal;
    }

    pub(crate) fn offer(&mut self, puts: Vec<Put>) {
        self.puts = merge(&self.model, std::mem::take(&mut self.puts), puts);
        self.score = Score::of(&self.model, &self.puts);
        self.review();
    }

    /// Prices come first, since the search goes by them.
    pub(crate) fn price(&mut self, problem: &Problem, budget: Budget) {
        self.prover.price(problem, &self.model, &self.score, budget);
        self.review();
    }

    /// Proves and improves side by side. `chains` is as for a [`Search`].
    pub(crate) fn work(
        &mut self,
        problem: &Problem,
        shares: Shares,
        chains: usize,
        budget: Budget,
    ) {
        let Self { model, puts, score, prover, tolls, random, .. } = self;
        *tolls = prover.prices(problem, model).tolls(model);
        let is_proved = prover.is_optimal;
        let is_priced = is_proved || prover.prices(problem, model).is_settled();
        let pricing = if is_priced { 0.0 } else { shares.prices };
        let has_sheet = !is_proved
            && prover.sheet.get_or_insert_with(|| Sheet::of(model).map(Box::new)).is_some();
        let searching = match prover.is_too_large_to_branch {
            _ if has_sheet => shares.sheet,
            true => 0.0,
            false => shares.branching,
        };
        let search = Search { model, tolls, is_proved, chains: if has_sheet { 1 } else { chains } };
        let prove = || {
            prover.price(problem, model, score, budget.share(pricing));
            prover.search(model, score, budget.share(searching))
        };
        let improve = || search.improve(puts, random, budget.share(1.0 - pricing - searching));
        let (found, improved) = parallel::join(prove, improve);
        self.offer(complete(&self.model, improved));
        found.into_iter().for_each(|puts| self.offer(puts));
    }

    /// Branching alone, which settles most small models at once.
    pub(crate) fn branch(&mut self, budget: Budget) {
        let found = self.prover.branch(&self.model, &self.score, budget);
        found.into_iter().for_each(|puts| self.offer(puts));
    }

    /// Frees what only the search needs.
    pub(crate) fn rest(&mut self) {
        (self.prover.prices, self.prover.sheet, self.tolls) = (None, None, Vec::new());
    }
}

fn bound_at(problem: &Problem, model: &Model, grids: &[Grid], count_price: f64) -> Option<Money> {
    let items = Vec::from_iter(model.items.iter().map(|item| item.source));
    gain_bound(problem, &items, grids, count_price, Goal::Value).ok()
}

impl Prover {
    fn prices(&mut self, problem: &Problem, model: &Model) -> &mut Prices {
        self.prices.get_or_insert_with(|| Box::new(Prices::on_value(problem, model)))
    }

    fn price(&mut self, problem: &Problem, model: &Model, score: &Score, budget: Budget) {
        let (proved, gain) = (self.priced_bound as f64, score.gain() as f64);
        if budget.work == 0 || budget.is_out_of_time() || (score.is_valid() && proved <= gain) {
            return;
        }
        let prices = self.prices(problem, model);
        // With no valid plan, nothing says how low a bound can go.
        let target =
            if score.is_valid() { gain } else { gain.min(prices.estimate()) - 0.1 * gain.abs() };
        prices.lower(model, target, target + 1e-9 * target.abs(), budget);
        if proved - prices.estimate() > WORTH_CHECKING * (proved - target)
            && !budget.is_out_of_time()
        {
            let (grids, count_price) = prices.grids(model, problem.value(1));
            let bound = bound_at(problem, model, &grids, count_price);
            if let Some(bound) = bound.filter(|&bound| bound < self.priced_bound) {
                (self.grids, self.count_price, self.priced_bound) = (grids, count_price, bound);
                self.bound = self.bound.min(bound);
            }
        }
    }

    /// A valid plan that is better than one with `score`.
    fn search(&mut self, model: &Model, score: &Score, budget: Budget) -> Option<Vec<Put>> {
        let Some(Some(sheet)) = self.sheet.as_mut().filter(|_| !self.is_optimal) else {
            return self.branch(model, score, budget);
        };
        let losses =
            model.modes.iter().map(|it| it.gain.min(0) * Money::from(model.items[it.item].copies));
        let least = if score.is_valid() { score.gain() } else { losses.sum::<Money>() - 1 };
        sheet.bound = sheet.bound.min(self.bound);
        let found = sheet.search(model, least, budget);
        self.bound = sheet.bound;
        self.is_refuted |= !score.is_valid() && sheet.bound <= least;
        found
    }

    fn branch(&mut self, model: &Model, score: &Score, budget: Budget) -> Option<Vec<Put>> {
        let (mut found, mut score) = (None::<Vec<Put>>, score.clone());
        for order in [Order::ByValue, Order::WithTieBreaks] {
            if budget.work == 0
                || self.is_done
                || self.is_optimal != (order == Order::WithTieBreaks)
            {
                continue;
            }
            let outcome = branch(model, &score, order, budget);
            self.is_too_large_to_branch = outcome.is_none();
            let outcome = outcome?;
            found = outcome.puts.or(found);
            found.iter().for_each(|puts| score = Score::of(model, puts));
            self.is_refuted |= outcome.is_exhaustive && !score.is_valid();
            self.is_optimal |= outcome.is_exhaustive && score.is_valid();
            self.is_done |= outcome.is_exhaustive && order == Order::WithTieBreaks;
        }
        found
    }
}
