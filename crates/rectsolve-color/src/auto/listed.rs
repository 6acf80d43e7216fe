//! Colors a family whose edges are listed: only the core needs care, and the fringe follows.

use super::adjacency::Adjacency;
use super::bound::Bound;
use super::budget::Budget;
use super::descent::{Piece, descend};
use super::greedy::{compact, dsatur, first_fit};
use super::partial::UNCOLORED;
use super::peel::Peeling;
use crate::coloring::count_colors;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{DisjointSets, Graph, Lists, RankRect};
use rectsolve_run::Run;

/// On a larger piece, search saves the same colors in less time than DSATUR and compaction.
const GREEDY_EDGES: usize = 1 << 16;

/// The density is judged on one rectangle in this many, and on at most this many squared.
const SAMPLE_STRIDE: usize = 32;

/// The graph of `rects`, which are in spatial order, unless it has more than about `max_edges`.
pub(super) fn graph(rects: &[RankRect], max_edges: usize) -> Option<Graph> {
    if is_pile(rects, max_edges) { None } else { Graph::of_ordered_rects(rects, max_edges) }
}

/// Whether `rects` seem to have far more than `max_edges` edges.
pub(crate) fn is_pile(rects: &[RankRect], max_edges: usize) -> bool {
    // A sample spares listing a pile only to give up. Spread along the spatial order, it misses
    // the pairs that are close, so it errs toward listing.
    let stride = SAMPLE_STRIDE.max(rects.len() / SAMPLE_STRIDE.pow(2));
    let sample: Vec<RankRect> = rects.iter().step_by(stride).copied().collect();
    let sampled_edges: usize = (sample.iter().enumerate())
        .map(|(at, rect)| sample[..at].iter().filter(|other| other.meets(rect)).count())
        .sum();
    // One huge rectangle in the sample must not pass for a pile.
    sampled_edges > 2 * sample.len() && sampled_edges > 2 * max_edges / stride / stride
}

/// A coloring and a lower bound.
pub(super) fn color(
    rects: &[RankRect],
    graph: &Graph,
    omega: u32,
    budget: &Budget,
    run: &Run,
) -> (Vec<u32>, Bound) {
    let peeling = Peeling::new(graph, omega);
    let mut colors = vec![UNCOLORED; graph.len()];
    first_fit(graph, peeling.core(), 0, &mut colors);
    let mut lower = Bound::of(omega);
    if peeling.core().iter().any(|&vertex| colors[vertex as usize] >= omega) && !run.should_stop() {
        let components = colored_components(graph, &colors);
        let mut places = vec![0; graph.len()];
        for members in components.iter() {
            members.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
        }
        let has_excess =
            |members: &&[u32]| members.iter().any(|&vertex| colors[vertex as usize] >= omega);
        let mut pieces = parallel::map(components.iter().filter(has_excess), |members| {
            piece(graph, members, &places, &colors, run)
        });
        lower = descend(rects, &mut pieces, omega, budget, run);
        pieces.iter().for_each(|piece| piece.write_colors(&mut colors));
    }
    peeling.color_fringe(graph, &mut colors);
    (colors, lower)
}

/// The connected components of the vertices that have a color, each ascending.
fn colored_components(graph: &Graph, colors: &[u32]) -> Lists {
    let is_colored = |vertex: &u32| colors[*vertex as usize] != UNCOLORED;
    let colored: Vec<u32> = (0..graph.len() as u32).filter(is_colored).collect();
    let mut places = vec![0; graph.len()];
    let mut sets = DisjointSets::new(colored.len());
    for (&vertex, place) in colored.iter().zip(0..) {
        places[vertex as usize] = place;
        let earlier = graph.neighbors(vertex).iter().copied().take_while(|&other| other < vertex);
        earlier.filter(is_colored).for_each(|other| sets.unite(places[other as usize], place));
    }
    let (labels, count) = sets.into_labels();
    let by_label = Lists::by_label(&labels, count);
    Lists::build(count, |label, members| {
        members.extend(by_label[label].iter().map(|&place| colored[place as usize]));
    })
}

/// A component of the core, with the best of its greedy colorings. `places` has each core
/// vertex's position in its component.
fn piece<'a>(
    graph: &Graph,
    members: &'a [u32],
    places: &[u32],
    colors: &[u32],
    run: &Run,
) -> Piece<'a> {
    // A piece can be nearly the whole graph, and `Graph::induced` would hold its edges twice.
    let graph = Graph::from_lists(members.iter().map(|&vertex| {
        let in_core = graph.neighbors(vertex).iter().filter(|&&v| colors[v as usize] != UNCOLORED);
        in_core.map(|&other| places[other as usize])
    }));
    let mut colors: Vec<u32> = members.iter().map(|&vertex| colors[vertex as usize]).collect();
    let is_small = graph.edge_count() <= GREEDY_EDGES && !run.should_stop();
    if is_small {
        colors = dsatur(&graph, count_colors(&colors) - 1).unwrap_or(colors);
    }
    let adjacency = Adjacency::Listed(graph);
    if is_small {
        colors = compact(&adjacency, &colors, run).unwrap_or(colors);
    }
    Piece::new(members, adjacency, colors)
}
