//! Where to anneal, and for how long.

use super::anneal::{Annealer, Schedule, VISIT_WORK};
use super::merge::keep_gains;
use super::solution::Solution;
use crate::Effort;
use crate::model::{Candidates, cost};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rectsolve_run::Run;

/// A round weighs each candidate as often as it is long. Where there are few, it weighs each up to
/// so many times more, to reach this work for each unit of its length; less, in the first round.
const MOST_EXTRA_SWEEPS: u64 = 20;
const LEAST_WORK: u64 = 120_000;
const LEAST_FIRST_WORK: u64 = 30_000;

/// A round first looks for weight, with a little regard for short leaders, which are in the way
/// less. It then spends a share of that work on shortening them: half, if all have labels.
const GAINING: Schedule = Schedule { hot: 0.2, cold: 0.04, price: 0.1 };
const TIDYING: Schedule = Schedule { hot: 0.06, cold: 0.0, price: 0.3 };
const TIDYING_SHARE: u64 = 6;

/// What a search is for.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// A label for each required place, with no others in the solution.
    Required,
    /// The greatest gain, which is at most this.
    Gain(f64),
}

/// Improves the labeling in rounds, none of which loses anything. They grow, so that a run that is
/// cut off has finished most of its work. Leaders are offered only where labels are in dispute.
pub(crate) fn improve(
    solution: &mut Solution<'_>,
    candidates: &mut Candidates<'_>,
    goal: Goal,
    run: &Run<'_>,
) {
    let places = solution.rules.places;
    let wanted = |place: usize| places[place].required || matches!(goal, Goal::Gain(_));
    let mut rng = ChaCha8Rng::seed_from_u64(run.seed);
    let planned: &[u64] = match run.effort {
        Effort::Fast => &[1],
        Effort::Thorough => &[1, 12, 120],
        _ => &[1, 12],
    };
    let timed = (0..).map(|round| 1 << (2 * round).min(round + 3).min(12));
    let rounds: Box<dyn Iterator<Item = u64>> = match (goal, run.remaining()) {
        (Goal::Gain(_), Some(_)) => Box::new(timed),
        (Goal::Gain(_), None) => Box::new(planned.iter().copied()),
        // Failing is an error, so it is worth the longest search.
        (Goal::Required, _) => Box::new([1, 4, 16, 64].into_iter()),
    };
    for (round, length) in rounds.enumerate() {
        let is_done = match goal {
            Goal::Required => {
                !candidates.places().any(|it| wanted(it) && solution.get(it).is_none())
            }
            Goal::Gain(bound) => {
                let (rules, gain) = (solution.rules, solution.gain());
                run.report(rules.value(gain), rules.value(bound.max(gain)));
                // With nothing to gain, the planned rounds still shorten the leaders.
                round >= planned.len() && (solution.is_whole(candidates) || gain >= bound)
            }
        };
        if is_done || run.should_stop() {
            return;
        }
        let active = disputed(solution, candidates, wanted);
        if active.is_empty() {
            return;
        }
        candidates.complete(active.iter().copied());
        let spots: u64 =
            active.iter().map(|&place| candidates.of(place).len() as u64 + VISIT_WORK).sum();

        let least = if round == 0 { LEAST_FIRST_WORK } else { LEAST_WORK };
        let work = length * least.clamp(spots, MOST_EXTRA_SWEEPS * spots);
        let all = candidates.places().filter(|&place| wanted(place)).count();
        let mut anneal =
            |solution: &mut Solution<'_>, schedule: Schedule, work: u64, enough: usize| {
                let old = Vec::from_iter((0..places.len()).map(|place| solution.get(place)));
                Annealer::new(solution, candidates, &mut rng, schedule).cool(
                    active.clone(),
                    work,
                    enough,
                    run,
                );
                solution.fill_with_leaders(candidates, wanted);
                keep_gains(solution, &old);
                solution.fill_with_leaders(candidates, wanted);
            };
        let is_count_enough = matches!(goal, Goal::Required) || !solution.rules.has_stakes;
        anneal(solution, GAINING, work, if is_count_enough { all } else { usize::MAX });
        if matches!(goal, Goal::Gain(_)) && !run.should_stop() {
            let share = if solution.count >= all { 2 } else { TIDYING_SHARE };
            anneal(solution, TIDYING, work / share, usize::MAX);
        }
    }
}

/// The places that could be labeled and are not, or not beside their markers, and the labeled
/// places within their reach.
pub(crate) fn disputed(
    solution: &Solution<'_>,
    candidates: &Candidates<'_>,
    wanted: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let mut is_disputed = vec![false; solution.order.len()];
    let places = candidates.places().filter(|&place| wanted(place)).enumerate();
    for (_, place) in
        places.take_while(|(turn, _)| turn % 256 != 0 || !candidates.deadline.is_past())
    {
        if solution.get(place).is_none_or(|label| label.cost >= cost::LEADER) {
            is_disputed[place] = true;
            solution.labels.find_near(place, &solution.rules.reach(place), |other, _| {
                is_disputed[other] = true;
                false
            });
        }
    }
    (0..is_disputed.len()).filter(|&place| is_disputed[place]).collect()
}
