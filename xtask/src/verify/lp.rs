//! The clique LP, and Theorem 2 from end to end.

use super::case::Case;
use super::exhaustive::{MAX_FOR_OPTIMUM, optimum};
use super::rounding::{ROUNDOFF, scale, unit_weights, weigh, weight_unit};
use super::slow::Scene;
use super::statement::{Evidence, Finding, Findings, Statement, require};
use super::step2::total_bound;
use minilp::{ComparisonOp, OptimizationDirection};
use rectsolve_mwis::{Algorithm, Effort, Options, Problem, paper, select_with};

/// The LP written out has up to n² rows, and minilp is a plain simplex.
const MAX_FOR_MINILP: usize = 150;

/// How far our LP's value may fall short of the true one. Its first-order method stops early.
const LP_TOLERANCE: f64 = 1e-3;

/// How far minilp's value may be from the true one.
const SIMPLEX_TOLERANCE: f64 = 1e-6;

/// What the library claims, in the unit of `weights`.
#[derive(Clone)]
pub(super) struct Claims<'a> {
    pub(super) scene: &'a Scene,
    pub(super) weights: Vec<f64>,
    pub(super) x: Vec<f64>,
    pub(super) value: f64,
    pub(super) upper_bound: f64,
    pub(super) stated_share: f64,
    /// Of the derandomized rounding of `x`, with the heaviest first.
    pub(super) classes: Vec<Vec<usize>>,
    pub(super) paper_answer: Vec<usize>,
    pub(super) auto_answer: Vec<usize>,
}

pub(super) fn check(case: &Case, scene: &Scene) -> Findings {
    match Claims::of(case, scene) {
        Ok(claims) => vec![
            (Statement::Composition, claims.composition()),
            (Statement::Theorem2, claims.theorem2()),
            (Statement::Sandwich, claims.sandwich()),
            (Statement::LpValue, claims.lp_value()),
        ],
        Err(error) => vec![(Statement::Theorem2, Err(format!("no answer: {error}")))],
    }
}

impl<'a> Claims<'a> {
    pub(super) fn of(case: &Case, scene: &'a Scene) -> anyhow::Result<Self> {
        let (family, weights) = (case.family(), &case.instance.weights);
        let lp = paper::clique_lp(&family, weights)?;
        let problem = Problem::new(&family, weights)?;
        let answer = |options| select_with(&problem, options).map(|best| best.chosen().to_vec());
        let fast = Options::default().with_effort(Effort::Fast);
        Ok(Self {
            scene,
            weights: unit_weights(weights),
            x: lp.x().to_vec(),
            value: lp.value() / weight_unit(weights),
            upper_bound: lp.upper_bound() / weight_unit(weights),
            stated_share: paper::guaranteed_share(family.len()),
            classes: paper::round_derandomized(&family, weights, lp.x())?.color_classes(),
            paper_answer: answer(Options::default().with_algorithm(Algorithm::Paper))?,
            auto_answer: answer(fast)?,
        })
    }

    fn answers(&self) -> Result<[f64; 2], String> {
        let weight = |answer| weigh(self.scene, &self.weights, answer);
        Ok([weight(&self.paper_answer)?, weight(&self.auto_answer)?])
    }

    /// The guarantee is too weak to notice a step that is skipped or replaced, so this compares
    /// the answer with the steps taken one by one. Vacuous if all the classes are one set.
    pub(super) fn composition(&self) -> Finding {
        let (answer, first) = (&self.paper_answer, self.classes.first().map_or(&[][..], |it| it));
        require!(answer == first, "the answer {answer:?} is not the first class, {first:?}");
        let weight = weigh(self.scene, &self.weights, answer)?;
        for class in &self.classes {
            let rival = weigh(self.scene, &self.weights, class)?;
            require!(rival <= weight * (1.0 + ROUNDOFF), "the class {class:?} beats the answer");
        }
        Ok(Evidence::substantial_if(self.classes.iter().any(|class| class != answer)))
    }

    /// Both algorithms keep the guarantee.
    pub(super) fn theorem2(&self) -> Finding {
        let m = scale(self.scene.len());
        let share = m as f64 / 2.0 / total_bound(2 * m) as f64;
        require!(
            self.stated_share == share,
            "the stated share {} is not {share}",
            self.stated_share
        );
        let mut evidence = Evidence::substantial_if(self.value > 0.0);
        for answer in self.answers()? {
            evidence.at_most_within(0.0, share * self.value, answer, "promise against answer")?;
        }
        Ok(evidence)
    }

    /// The ratio is the optimum's, to the LP's bound.
    pub(super) fn sandwich(&self) -> Finding {
        let answers = self.answers()?;
        let is_small = self.scene.len() <= MAX_FOR_OPTIMUM;
        let best =
            if is_small { optimum(self.scene, &self.weights) } else { answers[0].max(answers[1]) };
        for answer in answers {
            require!(answer <= best * (1.0 + ROUNDOFF), "an answer of {answer} beats {best}");
        }
        require!(
            best * (1.0 - LP_TOLERANCE) <= self.value,
            "the LP's {} is under {best}",
            self.value
        );
        let mut evidence =
            Evidence::substantial_if(is_small && self.scene.pairs().next().is_some());
        evidence.at_most_within(ROUNDOFF, best, self.upper_bound, "optimum against LP bound")?;
        Ok(evidence)
    }

    /// The ratio is the shortfall against minilp, to the tolerance.
    pub(super) fn lp_value(&self) -> Finding {
        let Self { scene, x, value, upper_bound, .. } = self;
        require!(x.len() == scene.len() && x.iter().all(|&x| x >= 0.0), "x is malformed");
        let load = scene.heaviest_clique(|id| x[id]);
        require!(load <= 1.0 + ROUNDOFF, "x sums to {load} on a clique");
        let worth: f64 = self.weights.iter().zip(x).map(|(weight, x)| weight * x).sum();
        require!((worth - value).abs() <= ROUNDOFF * worth, "x is worth {worth}, not {value}");
        if scene.len() > MAX_FOR_MINILP || scene.pairs().next().is_none() {
            return Ok(Evidence::default());
        }
        let exact = self.solve_written_out()?;
        let fits = *value <= exact * (1.0 + SIMPLEX_TOLERANCE)
            && exact <= upper_bound * (1.0 + SIMPLEX_TOLERANCE);
        require!(fits, "minilp finds {exact}, outside {value} to {upper_bound}");
        let mut evidence = Evidence::substantial_if(true);
        let shortfall = (exact - value).max(0.0);
        evidence.at_most_within(
            0.0,
            shortfall,
            LP_TOLERANCE * exact,
            "shortfall against minilp",
        )?;
        Ok(evidence)
    }

    /// One row for each maximal clique.
    fn solve_written_out(&self) -> Result<f64, String> {
        let mut lp = minilp::Problem::new(OptimizationDirection::Maximize);
        let x: Vec<_> = self.weights.iter().map(|&weight| lp.add_var(weight, (0.0, 1.0))).collect();
        for clique in self.scene.maximal_cliques() {
            lp.add_constraint(clique.iter().map(|&id| (x[id], 1.0)), ComparisonOp::Le, 1.0);
        }
        lp.solve().map(|solution| solution.objective()).map_err(|error| format!("minilp: {error}"))
    }
}
