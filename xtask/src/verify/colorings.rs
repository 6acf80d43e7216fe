//! Lemma 3, Corollary 4, Lemma 5 and Proposition 6.
//!
//! A special case is tried on the whole family, where it must succeed or name a pair that breaks
//! its precondition, and then on a maximal subfamily that meets the precondition.

use super::case::Case;
use super::exhaustive::is_colorable;
use super::slow::{Scene, cross, holds, meet, nested, vertical};
use super::statement::{Evidence, Finding, Findings, Statement, require};
use rand::RngExt;
use rectsolve_color::Coloring;
use rectsolve_color::paper::{self, PreconditionError};
use rectsolve_geom::{Family, Point, Rect};
use std::collections::BTreeSet;

/// The search for a 3-coloring is exponential, and the sharp family is smaller than this.
const MAX_FOR_SHARPNESS: usize = 128;

type Attempt = Result<Coloring, PreconditionError>;

/// A result with a precondition on intersecting pairs.
struct SpecialCase<'a> {
    statement: Statement,
    allows: &'a dyn Fn(usize, usize) -> bool,
    /// Colors the subfamily with these ids.
    color: &'a dyn Fn(&Family, &[usize]) -> Attempt,
    bound: &'a dyn Fn(usize) -> usize,
    /// A family without such a pair says nothing that a simpler result does not.
    telling_pair: fn(&Rect, &Rect) -> bool,
}

pub(super) fn check(case: &Case, scene: &Scene) -> Findings {
    let (s, points) = random_points(case, scene);
    let pair =
        |test: fn(&Rect, &Rect) -> bool, a: usize, b: usize| test(&scene.rects[a], &scene.rects[b]);
    let pierces = |a: usize, b: usize| points[a].iter().any(|&p| holds(&scene.rects[b], p));
    let special_cases = [
        SpecialCase {
            statement: Statement::Lemma3,
            allows: &|a, b| !pair(cross, a, b) || pierces(a, b) || pierces(b, a),
            color: &|family, ids| {
                paper::color_sparse(family, &ids.iter().map(|&id| &points[id]).collect::<Vec<_>>())
            },
            bound: &|omega| sparse_bound(s, omega),
            telling_pair: cross,
        },
        SpecialCase {
            statement: Statement::Corollary4,
            allows: &|a, b| !pair(cross, a, b),
            color: &|family, _| paper::color_without_crossings(family),
            bound: &|omega| sparse_bound(0, omega),
            telling_pair: meet,
        },
        SpecialCase {
            statement: Statement::Lemma5,
            allows: &|_, _| true,
            color: &|family, _| Ok(paper::color_asplund_grunbaum(family)),
            bound: &quadratic_bound,
            telling_pair: cross,
        },
        SpecialCase {
            statement: Statement::CrossingOrNested,
            allows: &|a, b| pair(cross, a, b) || pair(nested, a, b),
            color: &|family, _| paper::color_crossing_or_nested(family),
            bound: &|omega| omega,
            telling_pair: meet,
        },
        SpecialCase {
            statement: Statement::Vertical,
            allows: &|a, b| pair(vertical, a, b),
            color: &|family, _| paper::color_vertical(family),
            bound: &|omega| (3 * omega).saturating_sub(2),
            telling_pair: |a, b| !cross(a, b) && !nested(a, b),
        },
    ];
    let mut findings: Findings = special_cases.iter().flat_map(|c| c.check(case, scene)).collect();
    let colors = paper::color_vertical(&case.family()).map_or(0, |coloring| coloring.num_colors());
    findings.push((Statement::VerticalIsSharp, sharpness(scene, colors)));
    findings
}

impl SpecialCase<'_> {
    fn check(&self, case: &Case, scene: &Scene) -> [(Statement, Finding); 2] {
        let all: Vec<usize> = (0..scene.len()).collect();
        let named = (self.color)(&case.family(), &all).err().map(|error| error.pair());

        let mut kept = vec![false; scene.len()];
        for a in 0..scene.len() {
            kept[a] = scene.neighbors[a].iter().all(|&b| !kept[b] || (self.allows)(a, b));
        }
        let ids: Vec<usize> = all.into_iter().filter(|&id| kept[id]).collect();
        let subfamily = scene.only(&ids);
        let coloring = (self.color)(&case.only(&ids).family(), &ids);
        let bound = (self.bound)(subfamily.clique_number());
        let finding = match coloring {
            Ok(coloring) => within_bound(&subfamily, coloring.colors(), bound, self.telling_pair),
            Err(error) => Err(format!("wrongly refused: {error}")),
        };
        [(Statement::Preconditions, refusal(scene, self.allows, named)), (self.statement, finding)]
    }
}

/// Up to s points in each rectangle, for an s from 1 to 3.
fn random_points(case: &Case, scene: &Scene) -> (usize, Vec<Vec<Point>>) {
    let mut rng = case.rng();
    let s = rng.random_range(1..=3);
    let mut between = |low: f64, high: f64| {
        let share = f64::from(rng.random_range(0..=8)) / 8.0;
        low * (1.0 - share) + high * share
    };
    let mut inside = |rect: &Rect| {
        let point = |_| Point { x: between(rect.x1, rect.x2), y: between(rect.y1, rect.y2) };
        (0..s).map(point).filter(|&point| holds(rect, point)).collect()
    };
    (s, scene.rects.iter().map(&mut inside).collect())
}

/// Lemma 3's bound.
pub(super) fn sparse_bound(s: usize, omega: usize) -> usize {
    ((2 * s + 4) * omega.saturating_sub(1)).max(1)
}

/// Lemma 5's bound.
pub(super) fn quadratic_bound(omega: usize) -> usize {
    (4 * omega * omega.saturating_sub(1)).max(1)
}

/// The number of colors, if they are a proper coloring.
pub(super) fn count_colors(scene: &Scene, colors: &[u32]) -> Result<usize, String> {
    require!(colors.len() == scene.len(), "{} colors for {} rectangles", colors.len(), scene.len());
    for (a, b) in scene.pairs() {
        require!(
            colors[a] != colors[b],
            "{:?} and {:?} share a color",
            scene.rects[a],
            scene.rects[b]
        );
    }
    Ok(colors.iter().collect::<BTreeSet<_>>().len())
}

pub(super) fn within_bound(
    scene: &Scene,
    colors: &[u32],
    bound: usize,
    telling_pair: fn(&Rect, &Rect) -> bool,
) -> Finding {
    let mut evidence = Evidence::substantial_if(scene.any_pair(telling_pair));
    evidence.at_most(count_colors(scene, colors)?, bound, "colors")?;
    Ok(evidence)
}

/// `named` is `None` if the family was accepted, and else the pair that the error names.
pub(super) fn refusal(
    scene: &Scene,
    allows: &dyn Fn(usize, usize) -> bool,
    named: Option<Option<(usize, usize)>>,
) -> Finding {
    let mut offenders = scene.pairs().filter(|&(a, b)| !allows(a, b));
    if let Some(pair) = named {
        require!(offenders.any(|o| Some(o) == pair), "the error names {pair:?}, which is no fault");
    } else if let Some((a, b)) = offenders.next() {
        return Err(format!("accepted, although {a} and {b} break the precondition"));
    }
    Ok(Evidence::substantial_if(named.is_some()))
}

/// On a vertical family of clique number 2 that has no 3-coloring, `used` must be 4.
pub(super) fn sharpness(scene: &Scene, used: usize) -> Finding {
    let is_sharp = scene.len() <= MAX_FOR_SHARPNESS
        && !scene.any_pair(|a, b| !vertical(a, b))
        && scene.clique_number() == 2
        && !is_colorable(scene, 3);
    require!(!is_sharp || used == 4, "{used} colors, where 4 are needed and promised");
    Ok(Evidence { substantial: is_sharp, ratio: is_sharp.then_some(used as f64 / 4.0) })
}
