//! The free rectangles of a problem, laid out for the solvers.

use crate::scale::{Scale, Ticks};
use crate::vertices::pick;
use rayon::prelude::*;
use rectsolve_check::Problem;
use rectsolve_geom::rank::{self, RankRect};

pub(crate) const NO_GROUP: u32 = u32::MAX;

/// Rectangles of positive weight in spatial order. A *vertex* is a position in these lists.
#[derive(Clone, Default)]
pub(crate) struct Boxes {
    /// Positions in the input.
    pub(crate) rows: Vec<u32>,
    pub(crate) rects: Vec<RankRect>,
    pub(crate) weights: Vec<Ticks>,
    /// Numbered from 0. A group whose members all overlap is left out, as it adds nothing.
    pub(crate) groups: Vec<u32>,
}

impl Boxes {
    pub(crate) fn new(problem: &Problem<'_>, rows: &[u32], scale: &Scale) -> Self {
        let ranks = problem.family().ranks();
        let rows = pick(rows, &rank::spatial_order(&pick(ranks, rows)));
        let rects = pick(ranks, &rows);
        let weights = rows.par_iter().map(|&row| scale.ticks(problem.weights()[row as usize]));
        let labels: Vec<_> = rows.par_iter().map(|&row| problem.group(row as usize)).collect();
        Self { weights: weights.collect(), groups: binding_groups(&rects, &labels), rects, rows }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// `count` vertices spread evenly over the order, and so over the plane.
    pub(crate) fn sample(&self, count: usize) -> Vec<u32> {
        let count = count.min(self.len());
        (0..count).map(|at| (at * self.len() / count) as u32).collect()
    }

    /// The ascending `vertices`, renumbered from 0.
    pub(crate) fn subset(&self, vertices: &[u32]) -> Self {
        let rects = pick(&self.rects, vertices);
        let group = |&vertex: &u32| Some(self.groups[vertex as usize]).filter(|&g| g != NO_GROUP);
        let labels: Vec<_> = vertices.iter().map(group).collect();
        Self {
            rows: pick(&self.rows, vertices),
            weights: pick(&self.weights, vertices),
            groups: binding_groups(&rects, &labels),
            rects,
        }
    }
}

fn binding_groups(rects: &[RankRect], labels: &[Option<u32>]) -> Vec<u32> {
    let mut members: Vec<(u32, u32)> =
        labels.iter().zip(0..).filter_map(|(label, vertex)| Some(((*label)?, vertex))).collect();
    members.par_sort_unstable();
    let mut groups = vec![NO_GROUP; rects.len()];
    let binds = |group: &&[(u32, u32)]| {
        let narrow = |common: RankRect, &(_, vertex): &(u32, u32)| {
            common.intersection(&rects[vertex as usize])
        };
        group.iter().try_fold(rects[group[0].1 as usize], narrow).is_none()
    };
    for (group, number) in members.chunk_by(|a, b| a.0 == b.0).filter(binds).zip(0..) {
        group.iter().for_each(|&(_, vertex)| groups[vertex as usize] = number);
    }
    groups
}
