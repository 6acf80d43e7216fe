//! The free rectangles of a problem, laid out for the solvers, and who conflicts with whom.

use crate::scale::{Scale, Ticks, estimate};
use rayon::prelude::*;
use rectsolve_check::Problem;
use rectsolve_geom::rank::{self, DisjointSets, Graph, Index, Lists, RankRect};

pub(crate) const NO_GROUP: u32 = u32::MAX;

/// Edges are listed up to this many plus [`EDGES_PER_VERTEX`], which bounds memory by the input.
const EDGES_ALWAYS: usize = 16 << 20;
const EDGES_PER_VERTEX: usize = 24;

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

    pub(crate) fn conflict(&self, a: u32, b: u32) -> bool {
        let (a, b) = (a as usize, b as usize);
        let same_group = self.groups[a] == self.groups[b] && self.groups[a] != NO_GROUP;
        a != b && (same_group || self.rects[a].meets(&self.rects[b]))
    }
}

/// The `items` at `places`.
pub(crate) fn pick<T: Copy + Send + Sync>(items: &[T], places: &[u32]) -> Vec<T> {
    places.par_iter().with_min_len(1 << 14).map(|&place| items[place as usize]).collect()
}

/// The positions below `count` that pass `test`.
pub(crate) fn those_where(count: usize, test: impl Fn(usize) -> bool + Sync) -> Vec<u32> {
    (0..count as u32)
        .into_par_iter()
        .with_min_len(1 << 14)
        .filter(|&at| test(at as usize))
        .collect()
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

/// Boxes with their conflicts.
pub(crate) struct Instance {
    pub(crate) boxes: Boxes,
    /// The weights as the heuristics see them.
    pub(crate) estimates: Vec<f32>,
    /// The vertices of each group.
    pub(crate) members: Lists,
    conflicts: Conflicts,
}

enum Conflicts {
    Listed(Graph),
    /// Too many to list: they are looked up each time.
    Indexed(Index),
}

impl Instance {
    pub(crate) fn new(boxes: Boxes) -> Self {
        let max_edges = EDGES_ALWAYS + EDGES_PER_VERTEX * boxes.len();
        Self::with_edge_limit(boxes, max_edges)
    }

    pub(crate) fn with_edge_limit(boxes: Boxes, max_edges: usize) -> Self {
        let members = group_members(&boxes);
        let group_edges: usize = members.iter().map(|group| group.len().pow(2) / 2).sum();
        let overlaps = (max_edges.checked_sub(group_edges))
            .and_then(|max_edges| Graph::of_ordered_rects(&boxes.rects, max_edges));
        let conflicts = match overlaps {
            Some(graph) if members.is_empty() => Conflicts::Listed(graph),
            Some(graph) => {
                Conflicts::Listed(Graph::from_sorted(Lists::build(boxes.len(), |v, list| {
                    let start = list.len();
                    list.extend_from_slice(graph.neighbors(v as u32));
                    list.extend(distant_mates(&boxes, &members, v));
                    list[start..].sort_unstable();
                })))
            }
            None => Conflicts::Indexed(Index::new(&boxes.rects)),
        };
        Self::assemble(boxes, members, conflicts)
    }

    fn assemble(boxes: Boxes, members: Lists, conflicts: Conflicts) -> Self {
        let estimates =
            boxes.weights.par_iter().with_min_len(1 << 14).map(|&w| estimate(w)).collect();
        Self { boxes, estimates, members, conflicts }
    }

    /// The ascending `vertices`, renumbered from 0.
    pub(crate) fn subset(&self, vertices: &[u32]) -> Self {
        let boxes = self.boxes.subset(vertices);
        match self.graph() {
            Some(graph) => {
                let members = group_members(&boxes);
                Self::assemble(boxes, members, Conflicts::Listed(graph.induced(vertices)))
            }
            None => Self::new(boxes),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.boxes.len()
    }

    /// The conflict graph, unless it is too dense to list.
    pub(crate) fn graph(&self) -> Option<&Graph> {
        match &self.conflicts {
            Conflicts::Listed(graph) => Some(graph),
            Conflicts::Indexed(_) => None,
        }
    }

    /// The vertices that conflict with `vertex`, in no set order. May overwrite `buffer`.
    #[inline]
    pub(crate) fn neighbors<'a>(&'a self, vertex: u32, buffer: &'a mut Vec<u32>) -> &'a [u32] {
        match &self.conflicts {
            Conflicts::Listed(graph) => graph.neighbors(vertex),
            Conflicts::Indexed(index) => {
                buffer.clear();
                index.for_each_meeting(&self.boxes.rects[vertex as usize], |other| {
                    buffer.extend((other != vertex).then_some(other));
                });
                buffer.extend(distant_mates(&self.boxes, &self.members, vertex as usize));
                buffer
            }
        }
    }

    /// The vertices of each connected component, ascending.
    pub(crate) fn components(&self) -> Lists {
        if let Some(graph) = self.graph() {
            return graph.components();
        }
        let mut sets = DisjointSets::new(self.len());
        let overlapping = Lists::by_label(&rank::components(&self.boxes.rects), self.len());
        for set in overlapping.iter().chain(self.members.iter()) {
            set.windows(2).for_each(|pair| sets.unite(pair[0], pair[1]));
        }
        let (labels, count) = sets.into_labels();
        Lists::by_label(&labels, count)
    }
}

fn group_members(boxes: &Boxes) -> Lists {
    let grouped = boxes.groups.iter().filter(|&&group| group != NO_GROUP);
    let Some(&last) = grouped.max() else { return Lists::default() };
    let own_group = |vertex: usize, list: &mut Vec<u32>| {
        list.extend(Some(boxes.groups[vertex]).filter(|&group| group != NO_GROUP));
    };
    Lists::build(boxes.len(), own_group).transposed(last as usize + 1)
}

/// The members of the group of `vertex` that do not overlap it.
fn distant_mates<'a>(
    boxes: &'a Boxes,
    members: &'a Lists,
    vertex: usize,
) -> impl Iterator<Item = u32> + 'a {
    let group = boxes.groups[vertex];
    let mates = if group == NO_GROUP { &[] } else { &members[group as usize] };
    mates
        .iter()
        .copied()
        .filter(move |&mate| !boxes.rects[mate as usize].meets(&boxes.rects[vertex]))
}
