//! Closes the gap between the colors and the bound, under pins and sets.
//!
//! As in `auto`, only the pieces with the most colors work, in rounds of counted work. One half of
//! a round searches for fewer colors. While that is stuck, the other half looks for a clique and
//! runs the exact search, both on the piece's [`Nodes`].

use super::cliques::largest_near;
use super::nodes::Nodes;
use super::piece::Piece;
use super::start::renamed;
use crate::auto::{Exact, MAX_PALETTE, Search, UNCOLORED, Verdict};
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use rectsolve_geom::parallel;
use rectsolve_geom::parallel::pick;
use rectsolve_geom::rank::deepest;
use rectsolve_run::Run;

/// The proofs get one part in this many of a round.
const BOUND_SHARE: u64 = 4;
/// What a unit of mean bulk weighs at first, in each of the two searches.
const BULK_WEIGHTS: [f64; 2] = [0.0, 64.0];

/// A lower bound, and what a certificate can show of it, in positions of the family.
#[derive(Clone, Default)]
pub(super) struct Lower {
    pub colors: u32,
    pub clique: Vec<u32>,
    /// With the colors that it proves.
    pub search: (u32, Vec<u32>),
}

impl Lower {
    /// What the deepest point and the highest pin show.
    pub(super) fn of(piece: &Piece) -> Self {
        let point = deepest(&piece.rects).map(|(point, _)| point).unwrap_or_default();
        let held = piece.rects.iter().zip(&piece.unit_of).filter(|(rect, _)| rect.holds(point));
        let mut held = Vec::from_iter(held.map(|(_, &unit)| unit));
        held.sort_unstable();
        held.dedup();
        // The members that hold the point spare the checker a search for where their sets meet.
        let holder = |&unit: &u32| {
            let mut members = piece.members[unit as usize].iter().map(|&it| it as usize);
            members.find(|&it| piece.rects[it].holds(point)).map(|it| piece.rows[it])
        };
        let clique = Vec::from_iter(held.iter().filter_map(holder));
        let colors = piece.count(&piece.pins).max(clique.len() as u32);
        Self { colors, clique, ..Self::default() }
    }

    /// Takes what is better in `other`.
    pub(super) fn raise(&mut self, other: Self) {
        self.colors = self.colors.max(other.colors);
        if other.clique.len() > self.clique.len() {
            self.clique = other.clique;
        }
        if other.search.0 > self.search.0 {
            self.search = other.search;
        }
    }
}

/// A piece's coloring with the fewest colors so far.
pub(super) struct Descent<'a> {
    piece: &'a Piece,
    pub colors: Vec<u32>,
    pub count: u32,
    team: Option<Box<Team>>,
}

struct Team {
    searches: [Search; 2],
    nodes: Option<Nodes>,
    exact: Option<Exact>,
    rng: Xoshiro256PlusPlus,
}

impl<'a> Descent<'a> {
    pub(super) fn new(piece: &'a Piece, colors: Vec<u32>) -> Self {
        Self { piece, count: piece.count(&colors), colors, team: None }
    }

    /// Gives each of two searches `work` to come down toward `lower`. Returns a new bound.
    pub(super) fn work_one_round(&mut self, lower: u32, work: u64, run: &Run) -> Lower {
        let (piece, adjacency) = (self.piece, self.piece.adjacency());
        let team = self.team.get_or_insert_with(|| {
            let search = |bulk| Search::new(adjacency, bulk, run.seed).fixing(&piece.pins);
            let (nodes, rng) = (Nodes::of(piece), Xoshiro256PlusPlus::seed_from_u64(run.seed));
            Team { searches: BULK_WEIGHTS.map(search), nodes, exact: None, rng }.into()
        });
        let (share, colors) = (work / BOUND_SHARE, &self.colors);
        let drop_colors = |search: &mut Search| {
            let (mut best, mut work) = (None::<Vec<u32>>, (work - share) as i64);
            loop {
                let colors = best.as_ref().unwrap_or(colors);
                let count = piece.count(colors);
                if count <= lower {
                    return best;
                }
                if search.palette() > piece.palette(count - 1) {
                    search.resume(colors, piece.palette(count - 1));
                }
                let Some(colors) = search.advance(adjacency, &mut work) else { return best };
                best = Some(colors);
            }
        };
        let [first, second] = &mut team.searches;
        let found: [_; 2] = parallel::join(|| drop_colors(first), || drop_colors(second)).into();
        let (mut found, mut bound) =
            (Vec::from_iter(found.into_iter().flatten()), Lower::default());
        if found.is_empty() {
            found.extend(team.prove(piece, lower, share, &mut bound));
        }
        if let Some(best) = found.into_iter().min_by_key(|colors| piece.count(colors)) {
            (self.count, self.colors) = (piece.count(&best), best);
        }
        self.team.take_if(|_| self.count <= lower.max(bound.colors));
        bound
    }
}

impl Team {
    /// Raises `bound` above `lower`, or finds a coloring with so many colors, or neither.
    fn prove(
        &mut self,
        piece: &Piece,
        lower: u32,
        work: u64,
        bound: &mut Lower,
    ) -> Option<Vec<u32>> {
        let Nodes { node_of, rows, adjacency } = self.nodes.as_ref()?;
        let spots = Vec::from_iter(self.searches.iter().filter_map(Search::trouble_spot));
        let (spots, exact) = (pick(node_of, &spots), &mut self.exact);
        let (start, graph) = (*spots.first()?, adjacency.graph()?);
        exact.take_if(|exact| exact.palette() != lower);
        let (clique, verdict) = parallel::join(
            || largest_near(graph, &spots, work, &mut self.rng),
            || {
                let new = || Exact::new(rows.len(), lower, true);
                let exact = (lower <= MAX_PALETTE).then(|| exact.get_or_insert_with(new))?;
                exact.advance(adjacency, start, work)
            },
        );
        (bound.colors, bound.clique) = (clique.len() as u32, pick(rows, &clique));
        match verdict? {
            Verdict::Colored(colors) => {
                let colors = renamed(piece, &pick(&colors, node_of), false);
                debug_assert!(!colors.contains(&UNCOLORED));
                return Some(colors);
            }
            Verdict::Impossible(Some(steps)) => bound.search = (lower + 1, pick(rows, &steps)),
            Verdict::Impossible(None) => {}
        }
        bound.colors = bound.colors.max(lower + 1);
        None
    }
}
