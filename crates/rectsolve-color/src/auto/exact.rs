//! Exact search: decides whether a connected graph has a coloring with a few colors.
//!
//! It backtracks in DSATUR's order, and at a dead end jumps back to the last vertex to blame.
//! Vertices that take part in dead ends move up the order, and the search restarts ever less
//! often, so that it comes to work on the obstruction alone, even inside a large graph.

use super::adjacency::Adjacency;
use super::partial::UNCOLORED;
use super::refutation::{Branch, Refutation};

/// A set of colors is one word. Past that, backtracking has little hope anyway.
pub(crate) const MAX_PALETTE: u32 = u64::BITS;
/// Work before the first restart. Each later stretch is half as long again, so one suffices.
const FIRST_STRETCH: u64 = 1 << 14;

pub(crate) enum Verdict {
    /// A coloring within the palette, which skips no color.
    Colored(Vec<u32>),
    /// With the steps that show it, if they were recorded.
    Impossible(Option<Vec<u32>>),
}

#[derive(Clone, Copy)]
struct Vertex {
    color: u32,
    /// Its place in `choices` while it has a color, and in `frontier` while it is there.
    place: u32,
    /// The colors of its neighbors.
    blocked: u64,
    dead_ends: u32,
}

/// A vertex being tried in one color after another.
struct Choice {
    vertex: u32,
    untried: u64,
    /// The colors in use before it.
    used: u32,
    /// The length of `trail` before it.
    mark: usize,
    /// The earlier choices that ruled out the colors tried so far.
    culprits: Vec<u32>,
    /// Why each of those failed, if that is recorded.
    branches: Vec<Branch>,
}

/// A search that can be paused.
pub(crate) struct Exact {
    palette: u32,
    vertices: Vec<Vertex>,
    choices: Vec<Choice>,
    /// The uncolored vertices that have a colored neighbor.
    frontier: Vec<u32>,
    /// The vertices for which each choice blocked its color.
    trail: Vec<u32>,
    buffer: Vec<u32>,
    spent: u64,
    restart_at: u64,
    /// The dead ends since the last restart, unless they are not wanted or were too many.
    record: Option<Refutation>,
    records: bool,
}

impl Exact {
    /// For a graph of `len` vertices, and a `palette` from 1 to [`MAX_PALETTE`].
    pub(crate) fn new(len: usize, palette: u32, records: bool) -> Self {
        Self {
            palette,
            vertices: vec![Vertex { color: UNCOLORED, place: 0, blocked: 0, dead_ends: 0 }; len],
            choices: Vec::new(),
            frontier: Vec::new(),
            trail: Vec::new(),
            buffer: Vec::new(),
            spent: 0,
            restart_at: FIRST_STRETCH,
            record: records.then(Refutation::default),
            records,
        }
    }

    pub(crate) fn palette(&self) -> u32 {
        self.palette
    }

    /// Searches for about `work`, unless a verdict ends it for good. Restarts begin at `start`.
    pub(crate) fn advance(
        &mut self,
        adjacency: &Adjacency,
        start: u32,
        work: u64,
    ) -> Option<Verdict> {
        let pause_at = self.spent + work;
        while self.spent < pause_at {
            if self.spent >= self.restart_at {
                self.restart_at = self.spent + self.spent / 2;
                self.retreat_to(0);
                self.record = self.records.then(Refutation::default);
            }
            if self.choices.len() == self.vertices.len() {
                return Some(Verdict::Colored(self.vertices.iter().map(|v| v.color).collect()));
            }
            self.choose(self.most_constrained().unwrap_or(start));
            while !self.try_next_color(adjacency) {
                if !self.jump_back(adjacency) {
                    return Some(Verdict::Impossible(self.record.as_ref().map(Refutation::steps)));
                }
            }
        }
        None
    }

    /// A vertex with one color left or none, else the one with the fewest for its dead ends.
    fn most_constrained(&self) -> Option<u32> {
        let (mut best, mut best_free, mut best_weight) = (None, 1, 0);
        for &id in &self.frontier {
            let vertex = &self.vertices[id as usize];
            let free = u64::from(self.palette - vertex.blocked.count_ones());
            if free == 0 {
                return Some(id);
            }
            let weight = u64::from(vertex.dead_ends) + 1;
            if (free - 1) * best_weight < best_free * weight {
                (best, best_free, best_weight) = (Some(id), free - 1, weight);
            }
        }
        best
    }

    fn choose(&mut self, vertex: u32) {
        /// Ranking a vertex of the frontier costs about as much as this many neighbors.
        const RANKING_WORK: u64 = 3;
        self.spent += RANKING_WORK * self.frontier.len() as u64;
        let used = self
            .choices
            .last()
            .map_or(0, |last| last.used.max(self.vertices[last.vertex as usize].color + 1));
        // The unused colors are interchangeable, so one stands for all.
        let allowed = u64::MAX >> (u64::BITS - self.palette.min(used + 1));
        let untried = allowed & !self.vertices[vertex as usize].blocked;
        self.leave_frontier(vertex);
        self.vertices[vertex as usize].place = self.choices.len() as u32;
        let mark = self.trail.len();
        let (culprits, branches) = Default::default();
        self.choices.push(Choice { vertex, untried, used, mark, culprits, branches });
    }

    /// Colors the last choice, which is uncolored, unless it has no color left to try.
    fn try_next_color(&mut self, adjacency: &Adjacency) -> bool {
        let Some(choice) = self.choices.last_mut().filter(|c| c.untried != 0) else { return false };
        let color = choice.untried.trailing_zeros();
        choice.untried ^= 1 << color;
        self.vertices[choice.vertex as usize].color = color;
        let neighbors = adjacency.neighbors(choice.vertex, &mut self.buffer);
        self.spent += 2 * adjacency.work(neighbors);
        for &id in neighbors {
            let other = &mut self.vertices[id as usize];
            if other.color == UNCOLORED && other.blocked >> color & 1 == 0 {
                if other.blocked == 0 {
                    other.place = self.frontier.len() as u32;
                    self.frontier.push(id);
                }
                other.blocked |= 1 << color;
                self.trail.push(id);
            }
        }
        true
    }

    /// The last choice has run out of colors. Uncolors the latest choice to blame, if there is one.
    fn jump_back(&mut self, adjacency: &Adjacency) -> bool {
        let Some(stuck) = self.choices.last_mut() else { return false };
        let mut culprits = std::mem::take(&mut stuck.culprits);
        let node = self.record.as_mut().and_then(|it| it.add(stuck.vertex, &stuck.branches));
        self.record.take_if(|_| node.is_none());
        // Of the neighbors that hold a color, the earliest is enough to explain it.
        let mut earliest = [u32::MAX; MAX_PALETTE as usize];
        let neighbors = adjacency.neighbors(stuck.vertex, &mut self.buffer);
        for &id in neighbors {
            let other = &self.vertices[id as usize];
            if let Some(first) = earliest.get_mut(other.color as usize) {
                *first = other.place.min(*first);
            }
        }
        let dead_ends = &mut self.vertices[stuck.vertex as usize].dead_ends;
        *dead_ends = dead_ends.saturating_add(1);
        culprits.extend(earliest[..self.palette as usize].iter().filter(|&&at| at != u32::MAX));
        self.spent += 2 * adjacency.work(neighbors) + 8 * culprits.len() as u64;
        culprits.sort();
        culprits.dedup();
        let Some(latest) = culprits.pop() else { return false };
        self.retreat_to(latest as usize + 1);
        let blamed = &mut self.choices[latest as usize];
        blamed.culprits.append(&mut culprits);
        blamed
            .branches
            .extend(node.map(|node| (self.vertices[blamed.vertex as usize].color, node)));
        self.uncolor_last();
        true
    }

    fn retreat_to(&mut self, depth: usize) {
        while self.choices.len() > depth {
            self.uncolor_last();
            let Some(Choice { vertex, .. }) = self.choices.pop() else { return };
            if self.vertices[vertex as usize].blocked != 0 {
                self.vertices[vertex as usize].place = self.frontier.len() as u32;
                self.frontier.push(vertex);
            }
        }
    }

    fn uncolor_last(&mut self) {
        let Some(&Choice { vertex, mark, .. }) = self.choices.last() else { return };
        let color = std::mem::replace(&mut self.vertices[vertex as usize].color, UNCOLORED);
        for at in mark..self.trail.len() {
            let id = self.trail[at];
            let blocked = self.vertices[id as usize].blocked ^ 1 << color;
            if blocked == 0 {
                self.leave_frontier(id);
            }
            self.vertices[id as usize].blocked = blocked;
        }
        self.trail.truncate(mark);
    }

    fn leave_frontier(&mut self, id: u32) {
        let Vertex { place, blocked, .. } = self.vertices[id as usize];
        if blocked != 0 {
            self.frontier.swap_remove(place as usize);
            if let Some(&moved) = self.frontier.get(place as usize) {
                self.vertices[moved as usize].place = place;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::cycle;
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
    use rectsolve_geom::rank::Graph;

    /// Decides in many short turns, to exercise pausing.
    fn colorable(graph: &Graph, palette: u32) -> bool {
        let (adjacency, len) = (Adjacency::Listed(graph.clone()), graph.len() as u32);
        let mut exact = Exact::new(graph.len(), palette, true);
        match (0..).find_map(|turn| exact.advance(&adjacency, turn % len, 500)).unwrap() {
            Verdict::Impossible(steps) => {
                let steps = steps.unwrap();
                assert!(len > 100 || follow(graph, palette, &mut Vec::new(), &steps).is_empty());
                false
            }
            Verdict::Colored(colors) => {
                for (&color, vertex) in colors.iter().zip(0..) {
                    assert!(color < palette);
                    assert!(graph.neighbors(vertex).iter().all(|&v| colors[v as usize] != color));
                }
                true
            }
        }
    }

    /// Tries each color for the first of `steps` as a checker does, and returns the steps left.
    fn follow<'a>(
        graph: &Graph,
        palette: u32,
        path: &mut Vec<(u32, u32)>,
        steps: &'a [u32],
    ) -> &'a [u32] {
        let (vertex, mut rest) = (steps[0], &steps[1..]);
        assert!(path.iter().all(|step| step.0 != vertex));
        for color in 0..palette.min(1 + path.iter().map(|step| step.1 + 1).max().unwrap_or(0)) {
            if !path.iter().any(|step| step.1 == color && graph.adjacent(step.0, vertex)) {
                path.push((vertex, color));
                rest = follow(graph, palette, path, rest);
                path.pop();
            }
        }
        rest
    }

    fn extends(graph: &Graph, palette: u32, colors: &mut Vec<u32>) -> bool {
        let vertex = colors.len() as u32;
        colors.len() == graph.len()
            || (0..palette.min(vertex + 1)).any(|color| {
                colors.truncate(vertex as usize);
                colors.push(color);
                graph.neighbors(vertex).iter().all(|&v| colors.get(v as usize) != Some(&color))
                    && extends(graph, palette, colors)
            })
    }

    #[test]
    fn it_agrees_with_plain_backtracking() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..600 {
            let (len, density) = (rng.random_range(2..24u32), rng.random_range(0.05..0.5));
            let mut lists = vec![Vec::new(); len as usize];
            for (a, b) in (0..len).flat_map(|b| (0..b).map(move |a| (a, b))) {
                if a + 1 == b || rng.random_bool(density) {
                    lists[a as usize].push(b);
                    lists[b as usize].push(a);
                }
            }
            let graph = Graph::from_lists(lists);
            let least = (1..).find(|&palette| extends(&graph, palette, &mut Vec::new())).unwrap();
            assert!(colorable(&graph, least));
            assert!(!colorable(&graph, least - 1));
        }
    }

    #[test]
    fn long_cycles_outlast_the_restarts() {
        assert!(colorable(&cycle(20_000), 2));
        assert!(!colorable(&cycle(20_001), 2));
    }

    #[test]
    fn the_largest_palette_works() {
        let clique = |n: u32| Graph::from_lists((0..n).map(|a| (0..n).filter(move |&b| b != a)));
        assert!(colorable(&clique(MAX_PALETTE), MAX_PALETTE));
        assert!(!colorable(&clique(MAX_PALETTE + 1), MAX_PALETTE));
    }
}
