//! Simulated annealing over steps of ruin and recreate.
//!
//! The first level of the score that a step changes decides its fate. Each level has a thermostat
//! that holds the share of accepted losses to a schedule, so no scale of values has to be known.

use super::floors::Floors;
use super::layout::Layout;
use super::sequences::Sequences;
use super::step::Stepper;
use crate::budget::Budget;
use crate::model::{Model, Put, Score};
use crate::random::Random;
use std::ops::Range;

/// The phase from which no loss is accepted, and the sum of the starts counts.
const TIDY_FROM: f64 = 0.97;

/// The share of the first acceptance that is left at the end.
const LAST_WARMTH: f64 = 0.02;

/// A thermostat that has settled changes its temperature by at most this share for each loss.
const SLOWEST_PACE: f64 = 0.01;

/// The steps between two updates of the schedule.
const BATCH: usize = 32;

/// A stretch of a cooling schedule.
#[derive(Clone)]
pub(super) struct Cooling {
    /// Within 0, the hottest, and 1.
    pub phases: Range<f64>,
    /// The share of losses that is accepted at phase 0.
    pub acceptance: f64,
    /// Whether the value is proved optimal, so that only the tie-breaks can improve.
    pub is_proved: bool,
}

#[derive(Clone, Copy, Default)]
struct Thermostat {
    temperature: f64,
    accepted: f64,
}

impl Thermostat {
    fn accepts(&mut self, loss: f64, target: f64, random: &mut Random) -> bool {
        if self.temperature == 0.0 || (self.accepted == 0.0 && self.temperature > loss) {
            self.temperature = 0.02 * loss;
        }
        let pace = (1.0 / (2.0 + self.accepted)).max(SLOWEST_PACE);
        let is_accepted = loss < self.temperature * random.exponential();
        self.temperature *= 1.0 + pace * (target - f64::from(u8::from(is_accepted)));
        self.accepted += f64::from(u8::from(is_accepted));
        is_accepted
    }
}

/// The best plan met if the schedule runs to its end, and else the last. `tolls` has an estimate
/// for each mode of the price of its room.
pub(super) fn anneal(
    model: &Model,
    tolls: &[f64],
    puts: &[Put],
    cooling: &Cooling,
    random: Random,
    budget: Budget,
) -> Vec<Put> {
    if model.is_flat {
        run(model, Stepper::<Sequences>::new(model, tolls, puts, random), cooling, budget)
    } else {
        run(model, Stepper::<Floors>::new(model, tolls, puts, random), cooling, budget)
    }
}

fn run<'a, L: Layout<'a>>(
    model: &Model,
    mut stepper: Stepper<'a, L>,
    cooling: &Cooling,
    budget: Budget,
) -> Vec<Put> {
    let Range { start, end } = cooling.phases;
    let mut best = stepper.layout.puts();
    let mut score = Score::of(model, &best);
    let mut best_score = score.clone();
    let (stays, starts) = (model.tiers + 1, model.tiers + 2);
    let mut thermostats = vec![Thermostat::default(); starts];
    let mut meter = budget.start();
    while meter.spend(std::mem::take(&mut stepper.ledger.work)) {
        let phase = (start + (end - start) * meter.progress()) / TIDY_FROM;
        let is_tidy = phase >= 1.0 || (cooling.is_proved && phase >= 0.5);
        // The earlier a tier, the sooner it is cold.
        let target = |level: usize, is_valid: bool| {
            let warmth = match level {
                0 if is_valid => 0.0,
                0 => 1.0 - 0.9 * phase,
                _ if level == stays => 1.0 - phase,
                _ if cooling.is_proved => 0.0,
                _ => 1.0 - phase * model.tiers as f64 / level as f64,
            };
            if warmth > 0.0 { cooling.acceptance * (LAST_WARMTH + warmth * warmth) } else { 0.0 }
        };
        for _ in 0..BATCH {
            let is_valid = stepper.is_valid();
            let is_accepted = stepper.propose(is_tidy) && {
                let change = &stepper.ledger.change.0;
                // While items are missing, nothing else may hold the search back.
                let levels = if !is_valid { 1 } else { starts + usize::from(is_tidy) };
                match change[..levels].iter().position(|&it| it != 0) {
                    Some(level) if change[level] < 0 => {
                        let (loss, target) = (-change[level] as f64, target(level, is_valid));
                        !is_tidy
                            && target > 0.0
                            && thermostats[level].accepts(loss, target, &mut stepper.random)
                    }
                    _ => true,
                }
            };
            if !is_accepted {
                stepper.undo();
                continue;
            }
            score.0.iter_mut().zip(&stepper.ledger.change.0).for_each(|(sum, it)| *sum += it);
            stepper.commit();
            if end >= 1.0 && !is_tidy && score.0[..starts] > best_score.0[..starts] {
                best = stepper.layout.puts();
                best_score.clone_from(&score);
                stepper.ledger.work += best.len() / 2;
            }
        }
    }
    debug_assert_eq!(score, Score::of(model, &stepper.layout.puts()));
    if end < 1.0 || score >= best_score { stepper.layout.puts() } else { best }
}
