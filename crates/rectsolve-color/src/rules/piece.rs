//! A connected part of a problem, in numbers of its own.
//!
//! A *unit* is a set of rectangles that keep together, or a rectangle in no set. A unit's *homes*
//! are the colors that its rectangles had earlier. Colors are numbered without the wide gaps that
//! pins and homes may leave, so that a huge one costs nothing.

use crate::auto::{Adjacency, UNCOLORED, is_pile};
use crate::intervals::sort_for_reading;
use rectsolve_check::ColoringProblem;
use rectsolve_geom::parallel::pick;
use rectsolve_geom::rank::{DisjointSets, Graph, Lists, RankRect, components};
use rectsolve_geom::sorting::StableSort;
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

/// A color, and what a unit gains by taking it.
pub(super) type Home = (u32, i64);

pub(super) struct Piece {
    /// Positions in the family, in the order in which intervals are read.
    pub rows: Vec<u32>,
    pub rects: Vec<RankRect>,
    /// Each rectangle's unit. Units are numbered by their first rectangle.
    pub unit_of: Vec<u32>,
    pub members: Lists,
    /// For each unit, or [`UNCOLORED`].
    pub pins: Vec<u32>,
    /// Unit by unit, the best first. A pinned unit has none.
    homes: Vec<Home>,
    home_starts: Vec<u32>,
    /// A color below the number of units is itself. These are the higher ones, rising.
    high_colors: Vec<u32>,
    max_edges: usize,
    adjacency: OnceLock<Adjacency>,
}

/// The rows of each connected part of `problem`, where a set connects its members.
pub(super) fn connected_rows(problem: &ColoringProblem) -> Lists {
    let mut labels = components(problem.family().ranks());
    if problem.has_sets() {
        let mut joined = DisjointSets::new(labels.len());
        (0..labels.len()).for_each(|row| joined.unite(labels[row], labels[problem.leader(row)]));
        labels = pick(&joined.into_labels().0, &labels);
    }
    Lists::by_label(&labels, labels.iter().max().map_or(0, |&last| last as usize + 1))
}

impl Piece {
    /// `home` gives a row's earlier color, and what keeping it gains. Up to `max_edges` pairs may
    /// be listed, once they are needed.
    pub(super) fn new(
        problem: &ColoringProblem,
        rows: &[u32],
        home: impl Fn(usize) -> Option<Home>,
        max_edges: usize,
    ) -> Self {
        let mut rows = rows.to_vec();
        sort_for_reading(problem.family(), &mut rows);
        let (unit_of, len) = units(problem, &rows);
        let members = Lists::by_label(&unit_of, len);
        let row_of = |member: &u32| rows[*member as usize] as usize;
        let pin = |members: &[u32]| problem.pin(row_of(&members[0])).unwrap_or(UNCOLORED);
        let mut pins = Vec::from_iter(members.iter().map(pin));
        let (mut homes, mut home_starts, mut own) = (Vec::new(), vec![0], Vec::new());
        for (members, &pin) in members.iter().zip(&pins) {
            own.clear();
            own.extend(members.iter().filter(|_| pin == UNCOLORED).map(row_of).filter_map(&home));
            own.retain(|&(color, gain)| color != UNCOLORED && gain > 0);
            own.sort_unstable();
            let start = homes.len();
            let total = |same: &[Home]| (same[0].0, same.iter().map(|home| home.1).sum());
            homes.extend(own.chunk_by(|a, b| a.0 == b.0).map(total));
            homes[start..].stable_sort_by_key(|home: &Home| Reverse(home.1));
            home_starts.push(homes.len() as u32);
        }
        let named = pins.iter_mut().chain(homes.iter_mut().map(|home| &mut home.0));
        let high = Vec::from_iter(named.filter(|it| (len as u32..UNCOLORED).contains(it)));
        let mut high_colors = Vec::from_iter(high.iter().map(|color| **color));
        high_colors.sort_unstable();
        high_colors.dedup();
        for color in high {
            *color = (len + high_colors.partition_point(|it| it < color)) as u32;
        }
        let (rects, adjacency) = (pick(problem.family().ranks(), &rows), OnceLock::new());
        Self {
            rows,
            rects,
            unit_of,
            members,
            pins,
            homes,
            home_starts,
            high_colors,
            max_edges,
            adjacency,
        }
    }

    /// The number of units.
    pub(super) fn len(&self) -> usize {
        self.pins.len()
    }

    pub(super) fn units(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    pub(super) fn has_sets(&self) -> bool {
        self.len() < self.rows.len()
    }

    /// Whether its units are single rectangles that one horizontal line cuts.
    pub(super) fn is_on_a_line(&self) -> bool {
        let highest_bottom = self.rects.iter().map(|rect| rect.y1).fold(0, u32::max);
        !self.has_sets() && self.rects.iter().all(|rect| rect.y2 >= highest_bottom)
    }

    /// The position in the family of a unit's first rectangle.
    pub(super) fn row(&self, unit: u32) -> u32 {
        self.rows[self.members[unit as usize][0] as usize]
    }

    #[inline]
    pub(super) fn is_pinned(&self, unit: u32) -> bool {
        self.pins[unit as usize] != UNCOLORED
    }

    #[inline]
    pub(super) fn homes(&self, unit: u32) -> &[Home] {
        let [start, end] = [unit, unit + 1].map(|it| self.home_starts[it as usize] as usize);
        &self.homes[start..end]
    }

    /// A unit's best home, or [`UNCOLORED`].
    #[inline]
    pub(super) fn home(&self, unit: u32) -> u32 {
        self.homes(unit).first().map_or(UNCOLORED, |home| home.0)
    }

    /// What a unit loses in `color`, against its best home.
    #[inline]
    pub(super) fn loss(&self, unit: u32, color: u32) -> i64 {
        let homes = self.homes(unit);
        let gain = |home: Option<&Home>| home.map_or(0, |home| home.1);
        gain(homes.first()) - gain(homes.iter().find(|home| home.0 == color))
    }

    pub(super) fn total_loss(&self, colors: &[u32]) -> i64 {
        self.units().map(|unit| self.loss(unit, colors[unit as usize])).sum()
    }

    /// The problem's number for one of the piece's colors.
    pub(super) fn name(&self, color: u32) -> u32 {
        (color as usize).checked_sub(self.len()).map_or(color, |high| self.high_colors[high])
    }

    /// How many of the piece's colors are below the problem's color `limit`.
    pub(super) fn palette(&self, limit: u32) -> u32 {
        limit.min(self.len() as u32) + self.high_colors.partition_point(|&it| it < limit) as u32
    }

    /// The highest of `colors` plus 1, in the problem's numbers.
    pub(super) fn count(&self, colors: &[u32]) -> u32 {
        let highest = colors.iter().filter(|&&color| color != UNCOLORED).max();
        highest.map_or(0, |&color| self.name(color) + 1)
    }

    /// The units' colors from their rows' places in `all`. A high color that is nobody's pin or
    /// home has no number here, and gives way to an unused one.
    pub(super) fn read(&self, all: &[u32]) -> Vec<u32> {
        let names = Vec::from_iter(self.units().map(|unit| all[self.row(unit) as usize]));
        let used: HashSet<u32> = names.iter().copied().collect();
        let (mut unused, mut stand_ins) =
            (self.units().filter(|it| !used.contains(it)), HashMap::new());
        let color = |name: u32| match self.palette(name) {
            color if color < self.palette(name + 1) => color,
            _ => *stand_ins.entry(name).or_insert_with(|| unused.next().unwrap_or(UNCOLORED)),
        };
        names.into_iter().map(color).collect()
    }

    /// Writes the units' `colors` to their rows' places in `all`.
    pub(super) fn write(&self, colors: &[u32], all: &mut [u32]) {
        for (&row, &unit) in self.rows.iter().zip(&self.unit_of) {
            all[row as usize] = self.name(colors[unit as usize]);
        }
    }

    /// Which units conflict.
    pub(super) fn adjacency(&self) -> &Adjacency {
        // Not `get_or_init`, in which a thread that waits for the listing could wait for itself.
        if let Some(adjacency) = self.adjacency.get() {
            return adjacency;
        }
        let is_sparse = !is_pile(&self.rects, self.max_edges);
        let graph = is_sparse.then(|| Graph::of_rects(&self.rects, self.max_edges)).flatten();
        let adjacency = match (graph, self.has_sets()) {
            (Some(graph), false) => Adjacency::Listed(graph),
            (Some(graph), true) => Adjacency::Listed(merged(&graph, &self.unit_of, &self.members)),
            (None, false) => Adjacency::indexed(self.rects.clone()),
            (None, true) => Adjacency::of_sets(&self.rects, &self.unit_of, &self.members),
        };
        self.adjacency.get_or_init(|| adjacency)
    }
}

/// The unit of each of `rows`, and the number of units.
fn units(problem: &ColoringProblem, rows: &[u32]) -> (Vec<u32>, usize) {
    let mut sets = DisjointSets::new(rows.len());
    if problem.has_sets() {
        let leaders = rows.iter().map(|&row| problem.leader(row as usize));
        let mut by_leader = Vec::from_iter(leaders.zip(0..));
        by_leader.sort_unstable();
        let same = by_leader.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        same.for_each(|pair| sets.unite(pair[0].1, pair[1].1));
    }
    sets.into_labels()
}

/// `graph` with the vertices of each label, which are its `members`, made one.
pub(super) fn merged(graph: &Graph, labels: &[u32], members: &Lists) -> Graph {
    let mut seen_by = vec![UNCOLORED; members.len()];
    Graph::from_lists(members.iter().zip(0..).map(|(members, label)| {
        seen_by[label as usize] = label;
        let met = members.iter().flat_map(|&it| graph.neighbors(it)).map(|&it| labels[it as usize]);
        Vec::from_iter(
            met.filter(|&it| std::mem::replace(&mut seen_by[it as usize], label) != label),
        )
    }))
}
