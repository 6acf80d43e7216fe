//! The primal-dual hybrid gradient method, with Pock and Chambolle's diagonal steps. Each step is
//! reflected and averaged with the last restart, as in Lu and Yang's restarted Halpern iteration.
//!
//! The items' constraints are kept by projection, so the only duals are the prices of points.

use super::program::Program;
use rectsolve_run::Run;

/// A restart is due once the steps are this much shorter than the first, or have lasted this share
/// of all steps.
const SUFFICIENT_DECAY: f64 = 0.2;
const LONGEST_SHARE: f64 = 0.36;
const WORK_PER_POLL: u64 = 1 << 20;

/// The amounts of the columns, or the prices of the points.
struct Side {
    /// The last step's result, which is within the bounds.
    result: Vec<f64>,
    current: Vec<f64>,
    anchor: Vec<f64>,
    rates: Vec<f64>,
}

impl Side {
    fn new(start: Vec<f64>, rates: Vec<f64>) -> Self {
        Self { result: start.clone(), current: start.clone(), anchor: start, rates }
    }

    /// The squared distance from the result to `other`, in the metric of the steps.
    fn distance(&self, other: &[f64]) -> f64 {
        let terms = self.result.iter().zip(other).zip(&self.rates);
        terms.map(|((a, b), rate)| (a - b) * (a - b) / rate).sum()
    }

    fn blend(&mut self, pull: f64) {
        for ((current, result), anchor) in
            self.current.iter_mut().zip(&self.result).zip(&self.anchor)
        {
            *current = (1.0 - pull) * (2.0 * result - *current) + pull * anchor;
        }
    }

    fn restart(&mut self) {
        self.current.copy_from_slice(&self.result);
        self.anchor.copy_from_slice(&self.result);
    }
}

pub(super) struct Pdhg {
    pub(super) program: Program,
    primal: Side,
    dual: Side,
    /// Lengthens the primal steps, and shortens the dual ones.
    pub(super) balance: f64,
    steps: u64,
    since_restart: u64,
    first_residual: f64,
}

impl Pdhg {
    pub(super) fn new(program: Program, amounts: Vec<f64>, prices: Vec<f64>, balance: f64) -> Self {
        let mut rates = Vec::new();
        for (columns, _) in &program.items {
            // One rate for the item, which keeps its projection Euclidean.
            let points = |column| program.spans(column).iter().map(|it| it.1 - it.0).sum::<u32>();
            let most = columns.clone().map(points).fold(1, u32::max);
            rates.extend(columns.clone().map(|_| 1.0 / f64::from(most)));
        }
        let mut depths = Vec::new();
        program.loads(&vec![1.0; amounts.len()], &mut depths);
        let dual_rates = depths[..prices.len()].iter().map(|it| 0.99 / it.max(1.0)).collect();
        let (primal, dual) = (Side::new(amounts, rates), Side::new(prices, dual_rates));
        Self { program, primal, dual, balance, steps: 0, since_restart: 0, first_residual: 0.0 }
    }

    pub(super) fn amounts(&self) -> &[f64] {
        &self.primal.result
    }

    pub(super) fn prices(&self) -> &[f64] {
        &self.dual.result
    }

    pub(super) fn steps(&self) -> u64 {
        self.steps
    }

    /// Takes so many steps, or fewer if the run is stopped. Returns the work done.
    pub(super) fn iterate(&mut self, steps: u64, run: &Run<'_>) -> u64 {
        let (mut sums, mut scratch) = (Vec::new(), vec![0.0; self.primal.result.len()]);
        let steps_per_poll = WORK_PER_POLL / self.program.size() + 1;
        for _ in 0..steps {
            self.step(&mut sums, &mut scratch);
            (self.steps, self.since_restart) = (self.steps + 1, self.since_restart + 1);
            if self.since_restart % 16 == 1 && self.is_due() {
                self.restart();
            } else {
                let pull = 1.0 / (self.since_restart + 1) as f64;
                self.primal.blend(pull);
                self.dual.blend(pull);
            }
            if self.steps.is_multiple_of(steps_per_poll) && run.should_stop() {
                break;
            }
        }
        steps * self.program.size()
    }

    fn step(&mut self, sums: &mut Vec<f64>, scratch: &mut [f64]) {
        let Self { program, primal, dual, balance, .. } = self;
        program.gains(&dual.current, sums, scratch);
        let moves = primal.current.iter().zip(&primal.rates).zip(&*scratch);
        for (result, ((current, rate), gain)) in primal.result.iter_mut().zip(moves) {
            *result = current + *balance * rate * gain;
        }
        for (columns, is_required) in &program.items {
            project(&mut primal.result[columns.clone()], *is_required);
        }
        for (ahead, (result, current)) in
            scratch.iter_mut().zip(primal.result.iter().zip(&primal.current))
        {
            *ahead = 2.0 * result - current;
        }
        program.loads(scratch, sums);
        let excesses = sums.iter().zip(&program.capacities).map(|(load, capacity)| load - capacity);
        let (moves, slowing) = (dual.current.iter().zip(&dual.rates).zip(excesses), 1.0 / *balance);
        for (result, ((current, rate), excess)) in dual.result.iter_mut().zip(moves) {
            *result = (current + slowing * rate * excess).max(0.0);
        }
    }

    fn is_due(&mut self) -> bool {
        let residual = self.primal.distance(&self.primal.current) / self.balance
            + self.dual.distance(&self.dual.current) * self.balance;
        if self.since_restart == 1 {
            self.first_residual = residual;
            return false;
        }
        residual <= SUFFICIENT_DECAY * SUFFICIENT_DECAY * self.first_residual
            || self.since_restart as f64 >= LONGEST_SHARE * self.steps as f64
    }

    /// Also moves the balance halfway to the ratio of the distances that the two sides have come.
    fn restart(&mut self) {
        let ratio =
            self.primal.distance(&self.primal.anchor) / self.dual.distance(&self.dual.anchor);
        if ratio.is_normal() {
            self.balance = (self.balance * ratio.sqrt()).sqrt().clamp(1e-4, 1e7);
        }
        self.primal.restart();
        self.dual.restart();
        self.since_restart = 0;
    }
}

/// The nearest amounts that are not negative and add up to at most 1, or to exactly 1. Michelot's
/// method: the level that they are cut at only rises.
#[inline]
fn project(amounts: &mut [f64], is_required: bool) {
    if let [only] = amounts {
        *only = if is_required { 1.0 } else { only.clamp(0.0, 1.0) };
        return;
    }
    let (mut level, mut before) = (if is_required { f64::NEG_INFINITY } else { 0.0 }, usize::MAX);
    loop {
        let above = amounts.iter().filter(|&&amount| amount > level);
        let (sum, count) = above.fold((0.0, 0), |(sum, count), amount| (sum + amount, count + 1));
        let next = (sum - 1.0) / count as f64;
        if count >= before || count == 0 || next <= level {
            break;
        }
        (level, before) = (next, count);
    }
    amounts.iter_mut().for_each(|amount| *amount = (*amount - level).max(0.0));
}
