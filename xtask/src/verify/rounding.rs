//! Claim 14, and the heaviest class of the copies.

use super::case::Case;
use super::slow::Scene;
use super::statement::{Evidence, Finding, Findings, Statement, require};
use super::step2::total_bound;
use rand::RngExt;
use rectsolve_mwis::paper::{self, Rounding};

/// For sums of floats that are added in different orders.
pub(super) const ROUNDOFF: f64 = 1e-9;

/// A feasible point x.
pub(super) struct Fractional<'a> {
    pub(super) scene: &'a Scene,
    /// From [`unit_weights`].
    pub(super) weights: &'a [f64],
    pub(super) x: &'a [f64],
}

pub(super) fn check(case: &Case, scene: &Scene) -> Findings {
    let (family, raw) = (case.family(), &case.instance.weights);
    let weights = &unit_weights(raw);
    let mut findings = Findings::new();
    for x in &feasible_points(case, scene) {
        let point = Fractional { scene, weights, x };
        let derandomized = paper::round_derandomized(&family, raw, x);
        let randomized = paper::round_randomized(&family, raw, x, case.seed);
        for (rounding, load, weight) in [
            (derandomized, Statement::DerandomizedLoad, Statement::DerandomizedWeight),
            (randomized, Statement::RandomizedLoad, Statement::RandomizedWeight),
        ] {
            match rounding {
                Ok(rounding) => findings.extend(point.check(&rounding, load, weight)),
                Err(error) => findings.push((load, Err(format!("wrongly refused: {error}")))),
            }
        }
    }
    findings
}

/// Two feasible points that spread over whole cliques, as an optimum seldom does.
pub(super) fn spread_points(case: &Case, scene: &Scene) -> Vec<Vec<f64>> {
    let mut rng = case.rng();
    let even = vec![1.0; scene.len()];
    let uneven = (0..scene.len()).map(|_| rng.random_range(0.0..1.0_f64).powi(3)).collect();
    let scaled = |x: Vec<f64>| {
        let load = scene.heaviest_clique(|id| x[id]);
        x.iter().map(|x| x / load).collect()
    };
    vec![scaled(even), scaled(uneven)]
}

/// Those, and the LP's solution.
fn feasible_points(case: &Case, scene: &Scene) -> Vec<Vec<f64>> {
    let mut points = spread_points(case, scene);
    // The checks of the LP report it if there is no solution.
    points
        .extend(paper::clique_lp(&case.family(), &case.instance.weights).map(|lp| lp.x().to_vec()));
    points
}

/// The greatest weight, or 1 if none is positive.
pub(super) fn weight_unit(weights: &[f64]) -> f64 {
    weights.iter().copied().filter(|&weight| weight > 0.0).reduce(f64::max).unwrap_or(1.0)
}

/// Weights from 0 to 1, so that no sum overflows.
pub(super) fn unit_weights(weights: &[f64]) -> Vec<f64> {
    let unit = weight_unit(weights);
    weights.iter().map(|weight| weight.max(0.0) / unit).collect()
}

/// m.
pub(super) fn scale(n: usize) -> usize {
    ((9.0 * (n as f64).ln()).ceil() as usize).max(1)
}

/// The weight of `chosen`, if it is an independent set, in increasing order.
pub(super) fn weigh(scene: &Scene, weights: &[f64], chosen: &[usize]) -> Result<f64, String> {
    let is_set = chosen.is_sorted_by(|a, b| a < b) && chosen.iter().all(|&id| id < scene.len());
    require!(is_set, "{chosen:?} is not a sorted set of rectangles");
    for &a in chosen {
        if let Some(b) = scene.neighbors[a].iter().find(|b| chosen.binary_search(b).is_ok()) {
            return Err(format!("{a} and {b} intersect, and are chosen together"));
        }
    }
    Ok(chosen.iter().map(|&id| weights[id]).sum())
}

impl Fractional<'_> {
    fn check(&self, rounding: &Rounding, load: Statement, weight: Statement) -> Findings {
        let y = rounding.copies();
        let share = self.share(y, &rounding.color_classes(), &rounding.heaviest_class());
        vec![
            (load, self.load(rounding.scale() as usize, y)),
            (weight, self.weight(y)),
            (Statement::HeaviestClass, share),
        ]
    }

    fn m(&self) -> usize {
        scale(self.scene.len())
    }

    fn dot(&self, amount: impl Fn(usize) -> f64) -> f64 {
        self.weights.iter().enumerate().map(|(id, weight)| weight * amount(id)).sum()
    }

    /// Whether the proof gets past its first case, in which it takes one heavy rectangle.
    fn is_spread(&self) -> bool {
        let value = self.dot(|id| self.x[id]);
        self.weights.iter().zip(self.x).all(|(&weight, &x)| x == 0.0 || weight < value / 2.0)
    }

    /// Vacuous unless to round everything up would overflow a clique.
    pub(super) fn load(&self, stated_scale: usize, y: &[u32]) -> Finding {
        let m = self.m();
        require!(stated_scale == m, "m is {stated_scale}, not {m}");
        require!(y.len() == self.x.len(), "y has {} entries, not {}", y.len(), self.x.len());
        require!(y.iter().all(|&y| y as usize <= m), "a rectangle has more than {m} copies");
        let all_up = self.scene.heaviest_clique(|id| (m as f64 * self.x[id]).ceil()) as usize;
        let mut evidence = Evidence::substantial_if(all_up > 2 * m && self.is_spread());
        let load = self.scene.heaviest_clique(|id| y[id].into()) as usize;
        evidence.at_most(load, 2 * m, "copies on one point")?;
        Ok(evidence)
    }

    pub(super) fn weight(&self, y: &[u32]) -> Finding {
        let promised = self.m() as f64 * self.dot(|id| self.x[id]) / 2.0;
        let mut evidence = Evidence::substantial_if(promised > 0.0 && self.is_spread());
        let weight = self.dot(|id| y[id].into());
        evidence.at_most_within(ROUNDOFF, promised, weight, "promised against actual weight")?;
        Ok(evidence)
    }

    /// `classes` are a coloring of the copies within Theorem 1's bound, and `answer` is the best.
    pub(super) fn share(&self, y: &[u32], classes: &[Vec<usize>], answer: &[usize]) -> Finding {
        let weight = weigh(self.scene, self.weights, answer)?;
        let mut copies = vec![0; y.len()];
        for class in classes {
            let rival = weigh(self.scene, self.weights, class)?;
            require!(rival <= weight * (1.0 + ROUNDOFF), "the class {class:?} beats the answer");
            class.iter().for_each(|&id| copies[id] += 1);
        }
        require!(copies == y, "the classes do not hold each copy once");
        require!(classes.len() <= total_bound(2 * self.m()), "{} classes", classes.len());
        let mut evidence = Evidence::substantial_if(classes.iter().any(|class| class != answer));
        let mean = self.dot(|id| y[id].into()) / classes.len().max(1) as f64;
        evidence.at_most_within(ROUNDOFF, mean, weight, "mean against heaviest class")?;
        Ok(evidence)
    }
}
