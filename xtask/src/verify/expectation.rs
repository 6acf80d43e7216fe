//! The steps of the derandomized rounding: none may lower the conditional expectation of
//! ξ = w·y − (m·n·w·x / 2) · (maximal cliques with over 2m copies).

use super::case::Case;
use super::rounding::{ROUNDOFF, scale, spread_points, unit_weights};
use super::slow::Scene;
use super::statement::{Evidence, Finding, Findings, Statement, require};
use rectsolve_geom::{Family, Rect};
use rectsolve_mwis::paper;

/// Each step runs the dynamic program afresh for every clique that it touches.
const MAX_RECTANGLES: usize = 256;

/// Rectangles of weight 1 and x = 1 that are added, each in a part of its own. With them no
/// rectangle weighs half of w·x, so the proof gets past its first case even on a single pile.
const BALLAST: usize = 3;

/// A rounding, from which its steps can be replayed. The ballast comes last.
#[derive(Clone)]
pub(super) struct Walk {
    weights: Vec<f64>,
    /// m·x.
    means: Vec<f64>,
    /// The maximal cliques, unless none can overflow.
    cliques: Vec<Vec<usize>>,
    pub(super) y: Vec<u32>,
}

/// Checks the leftmost rectangles of positive weight, which keeps piles whole.
pub(super) fn check(case: &Case, _: &Scene) -> Findings {
    let (rects, weights) = (&case.instance.rects, unit_weights(&case.instance.weights));
    let mut ids: Vec<usize> = (0..case.len()).filter(|&id| weights[id] > 0.0).collect();
    ids.sort_by(|&a, &b| rects[a].x1.total_cmp(&rects[b].x1));
    ids.truncate(MAX_RECTANGLES);
    let small = case.only(&ids);
    let scene = small.scene();
    let check = |x: Vec<f64>| {
        (Statement::Expectation, Walk::of(&small, &scene, &x).and_then(|walk| walk.check()))
    };
    spread_points(&small, &scene).into_iter().map(check).collect()
}

impl Walk {
    pub(super) fn of(case: &Case, scene: &Scene, x: &[f64]) -> Result<Self, String> {
        let with_ballast = |values: &[f64]| [values, &[1.0; BALLAST]].concat();
        let (weights, x) = (with_ballast(&unit_weights(&case.instance.weights)), with_ballast(x));
        let rects = [&case.instance.rects[..], &[Rect::new(0.0, 0.0, 1.0, 1.0); BALLAST]].concat();
        let parts = (0..x.len()).map(|id| (id + 1).saturating_sub(case.len()) as u32);
        let family = Family::builder(rects).with_touching(case.touching);
        let family = family.with_parts(Vec::from_iter(parts)).build().expect("they were valid");
        let rounding = paper::round_derandomized(&family, &weights, &x);
        let y = rounding.map_err(|error| format!("wrongly refused: {error}"))?.copies().to_vec();

        let m = scale(x.len()) as f64;
        let means: Vec<f64> = x.iter().map(|x| m * x).collect();
        let can_overflow = scene.heaviest_clique(|id| means[id].ceil()) > 2.0 * m;
        let cliques = if can_overflow { scene.maximal_cliques() } else { Vec::new() };
        Ok(Self { weights, means, cliques, y })
    }

    /// The order in which the rectangles are fixed: heaviest first, with ties in input order.
    pub(super) fn order(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.y.len());
        order.sort_by(|&a, &b| self.weights[b].total_cmp(&self.weights[a]));
        order
    }

    /// The ratio is m·w·x / 2, to the first expectation. Vacuous if all was rounded up.
    pub(super) fn check(&self) -> Finding {
        let (n, mut means) = (self.y.len(), self.means.clone());
        let dot = |means: &[f64]| self.weights.iter().zip(means).map(|(w, y)| w * y).sum::<f64>();
        let promised = dot(&means) / 2.0;
        let overflow = |clique: &[usize], means: &[f64]| {
            chance_to_exceed(2 * scale(n), clique.iter().map(|&id| means[id]))
        };
        let expectation = |means: &[f64], overflows: &[f64]| {
            dot(means) - n as f64 * promised * overflows.iter().sum::<f64>()
        };
        let mut overflows: Vec<f64> = self.cliques.iter().map(|it| overflow(it, &means)).collect();
        let mut before = expectation(&means, &overflows);
        let mut evidence = Evidence::default();
        evidence.at_most_within(ROUNDOFF, promised, before, "promised weight against E[ξ]")?;
        for id in self.order() {
            let (y, mean) = (f64::from(self.y[id]), means[id]);
            require!((y - mean).abs() < 1.0, "y of {id} is {y}, which is not m·x rounded: {mean}");
            evidence.substantial |= y < mean;
            means[id] = y;
            for (chance, clique) in overflows.iter_mut().zip(&self.cliques) {
                if clique.binary_search(&id).is_ok() {
                    *chance = overflow(clique, &means);
                }
            }
            let after = expectation(&means, &overflows);
            let holds = after >= before - ROUNDOFF * promised;
            require!(holds, "E[ξ] falls from {before} to {after} when {id} gets {y} copies");
            before = after;
        }
        Ok(evidence)
    }
}

/// The probability that `means` add up to more than `limit`, each rounded up or down at random.
fn chance_to_exceed(limit: usize, means: impl Iterator<Item = f64> + Clone) -> f64 {
    let settled: usize = means.clone().map(|mean| mean as usize).sum();
    // Entry j is the probability that j of the members so far are rounded up.
    let mut chances = vec![1.0];
    for up in means.map(f64::fract).filter(|&up| up > 0.0) {
        let mut one_fewer = 0.0;
        chances.push(0.0);
        for chance in &mut chances {
            (*chance, one_fewer) = (*chance * (1.0 - up) + one_fewer * up, *chance);
        }
    }
    chances.iter().skip((limit + 1).saturating_sub(settled)).sum()
}
