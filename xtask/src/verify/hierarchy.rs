//! Section 4 of the paper: both steps of the hierarchical coloring.

use super::case::Case;
use super::slow::Scene;
use super::snapshot::Snapshot;
use super::statement::{Findings, Statement};
use super::{step1, step2};
use rectsolve_color::paper;

pub(super) fn check(case: &Case, scene: &Scene) -> Findings {
    let family = case.family();
    let tree = Snapshot::of(&family);
    let coloring = paper::color_hierarchical(&family);
    vec![
        (Statement::GeneralPosition, step1::general_position(&tree, scene)),
        (Statement::SplittingRule, step1::splitting_rule(&tree)),
        (Statement::Proposition7, step1::proposition7(&tree)),
        (Statement::Lemma8, step1::lemma8(&tree)),
        (Statement::Lemma9, step1::lemma9(&tree)),
        (Statement::Corollary10, step1::corollary10(&tree)),
        (Statement::Lemma11, step1::lemma11(&tree)),
        (Statement::Coverings, step2::coverings(&tree)),
        (Statement::Lemma12, step2::lemma12(&tree)),
        (Statement::Lemma13, step2::lemma13(&tree)),
        (Statement::Rounds, step2::rounds(&tree)),
        (Statement::Leaves, step2::leaves(&tree)),
        (Statement::Theorem1, step2::total(&tree, scene, coloring.colors(), paper::color_bound)),
    ]
}
