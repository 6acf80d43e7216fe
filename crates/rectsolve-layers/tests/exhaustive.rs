//! Random mixtures of all the constraints, against a search through every answer.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_layers::{
    Earlier, Effort, Family, LayerError, LayerProblem, Layering, LayeringCertificate, Options,
    Problem, Rect, Touching, Verdict, check_layering, explain, select_in_layers,
};
use std::num::NonZeroUsize;
use std::time::Duration;

#[derive(Debug)]
struct Case {
    family: Family,
    weights: Vec<f64>,
    counts: [u32; 2],
    groups: Vec<Option<u32>>,
    tiers: Vec<u32>,
    pins: Vec<Option<u32>>,
    required: Vec<usize>,
    required_groups: Vec<u32>,
    earlier: Vec<Earlier>,
    obstacles: Vec<Rect>,
    at_most: Option<usize>,
}

/// Each tier's value, and then minus the moves. All are whole in halves.
type Merit = [i64; 4];

impl Case {
    fn random(seed: u64, len: usize, extent: u32) -> Self {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let [is_line, parts, groups, tiers, pins, required, earlier, obstacles, limit] =
            [0.5, 0.3, 0.4, 0.2, 0.35, 0.3, 0.5, 0.15, 0.2].map(|share| rng.random_bool(share));
        let rect = |rng: &mut ChaCha8Rng| {
            let [x, y, width, height] =
                [extent, 4, 5, 4].map(|it| f64::from(rng.random_range(0..it)));
            let (y, height) = if is_line { (0.0, 1.0) } else { (y, height) };
            Rect::from([x, y, x + width, y + height])
        };
        let family = Family::builder(Vec::from_iter((0..len).map(|_| rect(rng))))
            .with_parts(Vec::from_iter((0..len).map(|_| u32::from(parts && rng.random()))))
            .with_touching(if rng.random() { Touching::Allow } else { Touching::Conflict });
        let family = family.build().unwrap();
        let counts = [rng.random_range(1..4), rng.random_range(0..3)];
        let mut sometimes = |is_on: bool, share: f64, end: &dyn Fn(usize) -> u32| {
            let draw = |at| {
                (is_on && end(at) > 0 && rng.random_bool(share))
                    .then(|| rng.random_range(0..end(at)))
            };
            Vec::from_iter((0..len).map(draw))
        };
        let groups = sometimes(groups, 0.7, &|_| 1 + len as u32 / 3);
        let tiers =
            sometimes(tiers, 1.0, &|_| 3).into_iter().map(Option::unwrap_or_default).collect();
        let pins = sometimes(pins, 0.3, &|at| counts[family.part(at) as usize]);
        let marks = sometimes(required, 3.0 / len as f64 % 1.0, &|_| 2);
        let homes = sometimes(earlier, 0.6, &|_| 4);
        let unit = [1.0, 0.5][rng.random_range(0..2)];
        let earlier = homes.iter().enumerate().filter_map(|(index, &home)| {
            let entry = Earlier::new(index, Some(home?).filter(|_| !seed.is_multiple_of(5)));
            Some(
                entry
                    .with_cost(f64::from(rng.random_range(0..4)) * unit)
                    .with_option_gone(rng.random_bool(0.1)),
            )
        });
        Self {
            earlier: earlier.collect(),
            weights: (0..len).map(|_| f64::from(rng.random_range(-1..8)) * unit).collect(),
            required: (0..len).filter(|&at| marks[at] == Some(0)).collect(),
            required_groups: (0..len)
                .filter(|&at| marks[at] == Some(1))
                .filter_map(|at| groups[at])
                .collect(),
            obstacles: obstacles.then(|| rect(rng)).into_iter().collect(),
            at_most: limit.then(|| rng.random_range(0..len)),
            family,
            counts,
            groups,
            tiers,
            pins,
        }
    }

    fn problem(&self) -> Option<LayerProblem<'_>> {
        let mut base = Problem::new(&self.family, &self.weights).ok()?;
        base = base.with_groups(&self.groups).ok()?.with_obstacles(&self.obstacles).ok()?;
        base = base.with_tiers(&self.tiers).ok()?;
        base = self.at_most.into_iter().try_fold(base, Problem::with_at_most).ok()?;
        let problem = LayerProblem::by_part(base, &self.counts).ok()?.with_pins(&self.pins).ok()?;
        let problem =
            problem.with_required(&self.required).ok()?.with_earlier(&self.earlier).ok()?;
        problem.with_required_groups(&self.required_groups).ok()
    }

    fn merit(&self, placed: &[(usize, u32)]) -> Merit {
        let mut merit = [0; 4];
        placed
            .iter()
            .for_each(|&(at, _)| merit[self.tiers[at] as usize] += (2.0 * self.weights[at]) as i64);
        for entry in &self.earlier {
            if !placed.iter().any(|&(at, layer)| at == entry.index && entry.is_kept_in(layer)) {
                merit[self.tiers[entry.index] as usize] -= (2.0 * entry.cost) as i64;
                merit[3] -= 1;
            }
        }
        merit
    }

    /// The best answer that extends `placed` with rectangles from `next` on, and has the `needed`
    /// items, each of which is named by one of its rectangles.
    fn best(&self, placed: &mut Vec<(usize, u32)>, next: usize, needed: &[usize]) -> Option<Merit> {
        let are_mates = |a: usize, b: usize| {
            a == b || self.groups[a].is_some() && self.groups[a] == self.groups[b]
        };
        if next == self.weights.len() {
            let has = |&index: &usize| {
                let own = self.required.iter().find(|&&it| are_mates(it, index));
                placed.iter().any(|&(at, _)| own.map_or(are_mates(at, index), |&own| own == at))
            };
            return needed.iter().all(has).then(|| self.merit(placed));
        }
        let mut best = self.best(placed, next + 1, needed);
        let rect = self.family.rects()[next];
        let meets = |obstacle: &Rect| {
            let both = Family::builder([rect, *obstacle]).with_touching(self.family.touching());
            both.build().unwrap().conflicts(0, 1)
        };
        if self.at_most == Some(placed.len())
            || !self.obstacles.is_empty() && self.obstacles.iter().any(meets)
        {
            return best;
        }
        for layer in 0..self.counts[self.family.part(next) as usize] {
            let clashes = |&(at, own): &(usize, u32)| {
                are_mates(at, next) || own == layer && self.family.conflicts(at, next)
            };
            if self.pins[next].is_none_or(|pin| pin == layer) && !placed.iter().any(clashes) {
                placed.push((next, layer));
                best = best.max(self.best(placed, next + 1, needed));
                placed.pop();
            }
        }
        best
    }

    fn optimum(&self) -> Option<Merit> {
        let is_marked =
            |&at: &usize| self.groups[at].is_some_and(|it| self.required_groups.contains(&it));
        let needed = (0..self.weights.len()).filter(is_marked).chain(self.required.clone());
        self.best(&mut Vec::new(), 0, &Vec::from_iter(needed))
    }

    fn merit_of(&self, found: &Layering) -> Merit {
        self.merit(&Vec::from_iter(
            found.chosen().iter().copied().zip(found.layers().iter().copied()),
        ))
    }
}

fn value(merit: Merit) -> f64 {
    merit[..3].iter().sum::<i64>() as f64 / 2.0
}

fn checked_bound(problem: &LayerProblem<'_>, found: &Layering) -> f64 {
    let bounds = check_layering(problem, found.chosen(), found.layers(), found.certificate());
    assert_eq!(bounds.as_ref().map(|it| it.value), Ok(found.tally().value));
    bounds.unwrap().bound
}

#[test]
fn small_problems_are_solved_exactly_with_the_fewest_moves() {
    let (mut solved, mut refuted) = (0, 0);
    for seed in 0..3000 {
        let case = Case::random(seed, 1 + seed as usize % 8, 5);
        let Some(problem) = case.problem() else { continue };
        match (select_in_layers(&problem, Options::default()), case.optimum()) {
            (Ok(found), Some(best)) => {
                assert_eq!(case.merit_of(&found), best, "seed {seed}: {case:?}");
                assert_eq!(found.tally().moved as i64, -best[3], "seed {seed}");
                assert!(found.is_optimal(), "seed {seed}: {case:?}");
                assert_eq!(found.upper_bound(), value(best), "seed {seed}");
                assert!(checked_bound(&problem, &found) >= value(best), "seed {seed}");
                let verdicts = explain(&problem, found.chosen(), found.layers());
                assert!(!verdicts.contains(&Verdict::Unblocked), "seed {seed}: {case:?}");
                solved += 1;
            }
            (Err(LayerError::Infeasible { items, .. }), None) => {
                assert_eq!(case.best(&mut Vec::new(), 0, &items), None, "seed {seed}: {items:?}");
                refuted += 1;
            }
            (found, best) => {
                panic!("seed {seed}: {found:?} where the best is {best:?}, in {case:?}")
            }
        }
    }
    assert!(solved > 2000 && refuted > 30, "{solved} solved, {refuted} refuted");
}

#[test]
fn a_run_with_no_time_is_valid_and_its_bound_true() {
    for seed in 0..600 {
        let case = Case::random(seed, 7, 5);
        let (Some(problem), Some(best)) = (case.problem(), case.optimum()) else { continue };
        let found = select_in_layers(&problem, Options::default().with_time_limit(Duration::ZERO));
        let found = found.unwrap();
        assert!(checked_bound(&problem, &found) >= found.upper_bound(), "seed {seed}");
        assert!(found.upper_bound() >= value(best), "seed {seed}");
        assert!(!found.is_optimal() || case.merit_of(&found)[..3] == best[..3], "seed {seed}");
    }
}

#[test]
fn larger_problems_get_one_valid_answer_on_any_number_of_threads() {
    for seed in 0..40 {
        let case = Case::random(seed, 300, 40);
        let Some(problem) = case.problem() else { continue };
        let solve = |threads: usize, seed: u64| {
            let options = Options::default().with_effort(Effort::Fast).with_seed(seed);
            select_in_layers(&problem, options.with_threads(NonZeroUsize::new(threads).unwrap()))
        };
        let (Ok(found), Ok(other)) = (solve(1, 0), solve(2, 1)) else { continue };
        assert_eq!(solve(3, 0).as_ref(), Ok(&found), "seed {seed}");
        assert!(checked_bound(&problem, &found) >= other.tally().value, "seed {seed}");
        let is_beaten = case.merit_of(&other)[..3] > case.merit_of(&found)[..3];
        assert!(!(found.is_optimal() && is_beaten), "seed {seed}");
    }
}

#[test]
fn the_checker_refuses_doctored_answers_and_bounds() {
    let mut refused = 0;
    for seed in 0..400 {
        let case = Case::random(seed, 7, 4);
        let Some(problem) = case.problem() else { continue };
        let Ok(found) = select_in_layers(&problem, Options::default()) else { continue };
        let (chosen, layers, proof) = (found.chosen(), found.layers(), found.certificate());
        let lower = LayeringCertificate::new(
            &case.family,
            proof.prices().to_vec(),
            found.tally().value - 0.5,
        );
        assert!(check_layering(&problem, chosen, layers, &lower).is_err(), "seed {seed}");
        // The answer is the best, so whatever would improve it must break a rule.
        for (extra, layer) in (0..7).flat_map(|extra| (0..4).map(move |layer| (extra, layer))) {
            let mut placed = Vec::from_iter(chosen.iter().copied().zip(layers.iter().copied()));
            placed.retain(|it| it.0 != extra);
            placed.push((extra, layer));
            placed.sort_unstable();
            if case.merit(&placed) > case.merit_of(&found) {
                let (chosen, layers): (Vec<_>, Vec<_>) = placed.into_iter().unzip();
                assert!(check_layering(&problem, &chosen, &layers, proof).is_err(), "seed {seed}");
                refused += 1;
            }
        }
    }
    assert!(refused > 1000, "{refused}");
}

#[test]
fn layers_beyond_the_rows_cost_nothing() {
    let family =
        Family::new((0..50).map(|at| [0.0, f64::from(at), 1.0, f64::from(at) + 9.0])).unwrap();
    let problem = LayerProblem::new(Problem::new(&family, &[1.0; 50]).unwrap(), u32::MAX).unwrap();
    let mut pins = [None; 50];
    pins[7] = Some(u32::MAX - 1);
    let found = select_in_layers(&problem.with_pins(&pins).unwrap(), Options::default()).unwrap();
    assert_eq!(
        (found.chosen().len(), found.layers()[7], found.is_optimal()),
        (50, u32::MAX - 1, true)
    );
}
