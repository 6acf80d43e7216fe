//! A decomposition copied into plain data, which the checks read and the tests damage.

use super::slow::{Scene, cross};
use rectsolve_color::paper::{Decomposition, Node};
use rectsolve_geom::{Family, Point};
use std::collections::BTreeMap;

#[derive(Clone)]
pub(super) struct Snapshot {
    /// The family in general position.
    pub(super) scene: Scene,
    /// The nonempty sets of levels 0 to k.
    pub(super) levels: Vec<Vec<Set>>,
    pub(super) rounds: Vec<Option<usize>>,
    pub(super) colors: Vec<u32>,
}

/// S_i(w).
#[derive(Clone)]
pub(super) struct Set {
    pub(super) word: String,
    /// Each member R, with P_i(R).
    pub(super) members: BTreeMap<usize, Vec<Point>>,
    /// Each member's middle witness, with its clique. To keep all would take cubic space.
    pub(super) cliques: Vec<(usize, Point, Vec<usize>)>,
    /// T_i(w).
    pub(super) covered: Vec<usize>,
}

impl Snapshot {
    pub(super) fn of(family: &Family) -> Self {
        let view = Decomposition::new(family);
        Self {
            scene: Scene::new(view.rects()),
            levels: (0..=view.height())
                .map(|i| view.nodes(i).iter().map(Set::of).collect())
                .collect(),
            rounds: (0..family.len()).map(|r| view.round(r)).collect(),
            colors: view.colors().to_vec(),
        }
    }

    pub(super) fn k(&self) -> usize {
        self.levels.len() - 1
    }

    pub(super) fn sets(&self) -> impl Iterator<Item = &Set> {
        self.levels.iter().flatten()
    }

    /// 2^(k−i), for a set of level i.
    pub(super) fn unit(&self, set: &Set) -> usize {
        1 << (self.k() - set.word.len())
    }

    pub(super) fn set(&self, word: &str) -> Option<&Set> {
        self.levels.get(word.len())?.iter().find(|set| set.word == word)
    }

    /// V(R) ∩ S_i(w).
    pub(super) fn spanning(&self, set: &Set, r: usize) -> Vec<usize> {
        self.scene.spanning(r).into_iter().filter(|other| set.members.contains_key(other)).collect()
    }

    /// X(R) ∩ S_i(w).
    pub(super) fn crossing(&self, set: &Set, r: usize) -> Vec<usize> {
        let crosses = |&other: &usize| cross(&self.scene.rects[other], &self.scene.rects[r]);
        self.spanning(set, r).into_iter().filter(crosses).collect()
    }
}

impl Set {
    fn of(node: &Node) -> Self {
        let (mut members, mut cliques) = (BTreeMap::new(), Vec::new());
        for &r in node.members() {
            let witnesses = node.witnesses(r);
            members.insert(r, witnesses.iter().map(|witness| witness.point()).collect());
            cliques.extend(witnesses.get(witnesses.len() / 2).map(|w| (r, w.point(), w.clique())));
        }
        Self { word: node.word().to_owned(), members, cliques, covered: node.covered() }
    }

    /// As the paper writes it.
    pub(super) fn name(&self) -> String {
        format!("S_{}({})", self.word.len(), self.word)
    }

    pub(super) fn members_where(&self, keep: impl Fn(usize) -> bool) -> Vec<usize> {
        self.members.keys().copied().filter(|&r| keep(r)).collect()
    }
}
