//! The public face of Claim 14, which validates its input.

use super::claim::Claim;
use super::copies::heaviest_classes;
use super::derandomize::derandomize;
use rectsolve_geom::Family;
use rectsolve_run::{Options, Run, Stop};

/// How far past 1 a clique's sum may be. Ten tenths need not sum to 1 in floating point.
const FEASIBILITY_TOLERANCE: f64 = 1e-9;

/// Input that cannot be rounded. Rectangles are named by input position.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RoundingError {
    /// There is not one weight and one value of x for each rectangle.
    #[error("there are {expected} rectangles, {weights} weights and {values} values of x")]
    #[non_exhaustive]
    Count {
        /// The number of rectangles.
        expected: usize,
        /// The number of weights.
        weights: usize,
        /// The length of x.
        values: usize,
    },
    /// A weight is NaN or infinite.
    #[error("rectangle {index}: the weight is {value}, which is not a finite number")]
    #[non_exhaustive]
    Weight {
        /// The rectangle.
        index: usize,
        /// The weight.
        value: f64,
    },
    /// A value of x is NaN or lies outside 0 to 1.
    #[error("rectangle {index}: x is {value}, but must be from 0 to 1")]
    #[non_exhaustive]
    Value {
        /// The rectangle.
        index: usize,
        /// Its x.
        value: f64,
    },
    /// x sums to more than 1 on a clique.
    #[error(
        "x is not feasible: it sums to {load} on a clique of {} rectangles, the first of which is {}",
        clique.len(),
        clique.first().unwrap_or(&0)
    )]
    #[non_exhaustive]
    Infeasible {
        /// The clique with the greatest sum, sorted.
        clique: Vec<usize>,
        /// That sum.
        load: f64,
    },
}

/// Numbers of copies y that satisfy Claim 14: no point lies in more than 2m copies, and
/// w·y ≥ m·w·x / 2. A rectangle whose weight is zero or less has no copy.
#[derive(Clone, Debug)]
pub struct Rounding<'a> {
    family: &'a Family,
    weights: &'a [f64],
    scale: u32,
    copies: Vec<u32>,
}

/// Claim 14 by conditional expectations, for any feasible `x`.
///
/// Takes O(n log n) time if no clique has more than m fractional members. Otherwise a fractional
/// rectangle with d neighbors of positive x costs O(d² log d), and O(d·m) for each run of the
/// dynamic program, at most one for each of its maximal cliques.
///
/// # Errors
/// Unless each rectangle has a finite weight and an x of at least 0, and x sums to at most
/// 1 + 10⁻⁹ on every clique.
pub fn round_derandomized<'a>(
    family: &'a Family,
    weights: &'a [f64],
    x: &[f64],
) -> Result<Rounding<'a>, RoundingError> {
    let claim = validated(family, weights, x)?;
    let copies = to_the_end(|run| derandomize(&claim, run));
    Ok(Rounding { family, weights, scale: claim.m, copies })
}

/// Claim 14 by independent coin flips, for any feasible `x`. The same seed gives the same copies.
///
/// A draw that breaks the claim is repeated, so the expected time is O(n log n).
///
/// # Errors
/// As [`round_derandomized`].
pub fn round_randomized<'a>(
    family: &'a Family,
    weights: &'a [f64],
    x: &[f64],
    seed: u64,
) -> Result<Rounding<'a>, RoundingError> {
    let claim = validated(family, weights, x)?;
    Ok(Rounding { family, weights, scale: claim.m, copies: claim.round_randomized(seed) })
}

impl Rounding<'_> {
    /// m = ⌈9 ln n⌉, and at least 1.
    pub fn scale(&self) -> u32 {
        self.scale
    }

    /// y, in input order: m·x rounded up or down. But if one rectangle of positive x weighs half
    /// of w·x or more, it has m copies and the others none, as in the proof.
    pub fn copies(&self) -> &[u32] {
        &self.copies
    }

    /// Colors the copies by Theorem 1, and returns the classes from the heaviest down. Each is a
    /// sorted set of rectangles without conflicts, and rectangle R is in y_R of them.
    ///
    /// The cost is that of Theorem 1 on the copies, of which there are about m·Σx.
    pub fn color_classes(&self) -> Vec<Vec<usize>> {
        self.classes(usize::MAX)
    }

    /// Theorem 2's answer: the first of the [`color_classes`](Self::color_classes), if any. It
    /// weighs at least [`guaranteed_share`](super::guaranteed_share)`(n)` · w·x.
    pub fn heaviest_class(&self) -> Vec<usize> {
        self.classes(1).pop().unwrap_or_default()
    }

    fn classes(&self, wanted: usize) -> Vec<Vec<usize>> {
        let rects = self.family.ranks();
        let classes =
            to_the_end(|run| heaviest_classes(rects, self.weights, &self.copies, wanted, run));
        classes.into_iter().map(|class| class.into_iter().map(|id| id as usize).collect()).collect()
    }
}

fn validated(family: &Family, weights: &[f64], x: &[f64]) -> Result<Claim, RoundingError> {
    let expected = family.len();
    if weights.len() != expected || x.len() != expected {
        return Err(RoundingError::Count { expected, weights: weights.len(), values: x.len() });
    }
    if let Some(index) = weights.iter().position(|weight| !weight.is_finite()) {
        return Err(RoundingError::Weight { index, value: weights[index] });
    }
    let feasible = 0.0..=1.0 + FEASIBILITY_TOLERANCE;
    if let Some(index) = x.iter().position(|value| !feasible.contains(value)) {
        return Err(RoundingError::Value { index, value: x[index] });
    }
    let clique = family.heaviest_clique(x).expect("x is finite and of the right length").members;
    let load = clique.iter().map(|&index| x[index]).sum();
    if !feasible.contains(&load) {
        return Err(RoundingError::Infeasible { clique, load });
    }
    Ok(Claim::new(family.ranks(), weights, x))
}

fn to_the_end<T>(work: impl FnOnce(&Run) -> Result<T, Stop>) -> T {
    work(&Run::new(Options::default())).expect("nothing can stop this run")
}
