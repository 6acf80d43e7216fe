//! The graph of which a coloring's proofs speak.
//!
//! A *node* is rectangles that must have one color: all that are pinned to it, or else a set, or
//! else one alone. It goes by its first rectangle. Two nodes conflict if both are pinned, or if a
//! rectangle of one overlaps a rectangle of the other.

use super::ColoringProblem;
use crate::cell::{Cell, cells};
use crate::tree::Tree;
use std::collections::{HashMap, HashSet};

pub(super) struct Nodes<'a> {
    pub problem: &'a ColoringProblem<'a>,
    first_pinned: HashMap<u32, usize>,
}

/// The conflicts among some of the nodes.
pub(super) struct Conflicts<'a> {
    nodes: &'a Nodes<'a>,
    tree: Tree,
    pinned: Vec<usize>,
    members: HashMap<usize, Vec<usize>>,
    /// What the nodes of several rectangles overlap, so that each is searched for once.
    overlapped: HashMap<usize, HashSet<usize>>,
}

impl<'a> Nodes<'a> {
    pub(super) fn of(problem: &'a ColoringProblem<'a>) -> Self {
        let pinned =
            (0..problem.family().len()).rev().filter_map(|at| Some((problem.pin(at)?, at)));
        Self { problem, first_pinned: pinned.collect() }
    }

    pub(super) fn node(&self, index: usize) -> usize {
        self.problem.pin(index).map_or(self.problem.leader(index), |pin| self.first_pinned[&pin])
    }

    /// Among the nodes of the rectangles at `indices`.
    pub(super) fn conflicts_among(&'a self, indices: &[usize]) -> Conflicts<'a> {
        let family = self.problem.family();
        let mut members: HashMap<_, _> =
            indices.iter().map(|&it| (self.node(it), vec![])).collect();
        let mut all = Vec::new();
        for index in 0..family.len() {
            if let Some(own) = members.get_mut(&self.node(index)) {
                own.push(index);
                all.push(index);
            }
        }
        let pinned = members.keys().copied().filter(|&it| self.problem.pin(it).is_some()).collect();
        let tree = Tree::new(cells(family, all));
        Conflicts { nodes: self, tree, pinned, members, overlapped: HashMap::new() }
    }

    /// Two of `members`, lesser first, whose nodes do not conflict. No two have the same node.
    pub(super) fn find_apart(&'a self, members: &[usize]) -> Option<(usize, usize)> {
        let (mut conflicts, mut met) = (self.conflicts_among(members), HashSet::new());
        // A pair with a free node is seen from that node, and two pinned ones conflict.
        members.iter().filter(|&&index| self.problem.pin(index).is_none()).find_map(|&index| {
            met.clear();
            conflicts.for_each(self.node(index), |other| _ = met.insert(other));
            let is_apart = |&&other: &&usize| other != index && !met.contains(&self.node(other));
            members.iter().find(is_apart).map(|&other| (other.min(index), other.max(index)))
        })
    }
}

impl Conflicts<'_> {
    /// Visits each node that conflicts with `node`, maybe more than once, and maybe itself.
    pub(super) fn for_each(&mut self, node: usize, mut visit: impl FnMut(usize)) {
        let (nodes, members) = (self.nodes, &self.members[&node]);
        if nodes.problem.pin(node).is_some() {
            self.pinned.iter().copied().for_each(&mut visit);
        }
        let search = |visit: &mut dyn FnMut(usize)| {
            for cell in members.iter().filter_map(|&it| Cell::of(nodes.problem.family(), it)) {
                self.tree.for_each_meeting(&cell, |other| visit(nodes.node(other)));
            }
        };
        if members.len() == 1 {
            return search(&mut visit);
        }
        let overlapped = self.overlapped.entry(node).or_insert_with(|| {
            let mut met = HashSet::new();
            search(&mut |other| _ = met.insert(other));
            met
        });
        overlapped.iter().copied().for_each(visit);
    }
}
