//! Colors a family whose edges are listed: only the core needs care, and the fringe follows.

use super::adjacency::Adjacency;
use super::budget::Budget;
use super::descent::{Piece, descend};
use super::greedy::{compact, dsatur, first_fit};
use super::peel::Peeling;
use super::{UNCOLORED, scatter};
use crate::coloring::count_colors;
use rayon::prelude::*;
use rectsolve_geom::rank::{DisjointSets, Graph, Lists};
use rectsolve_run::Run;

/// On a larger piece, search wins DSATUR's colors in less time than its heap takes.
const DSATUR_EDGES: usize = 1 << 16;

/// A coloring and a lower bound.
pub(super) fn color(graph: &Graph, omega: u32, budget: &Budget, run: &Run) -> (Vec<u32>, u32) {
    let peeling = Peeling::new(graph, omega);
    let mut colors = vec![UNCOLORED; graph.len()];
    first_fit(graph, peeling.core(), &mut colors);
    let mut lower = omega;
    if peeling.core().iter().any(|&vertex| colors[vertex as usize] >= omega) && !run.should_stop() {
        let components = colored_components(graph, &colors);
        let mut pieces: Vec<Piece> = (0..components.len())
            .into_par_iter()
            .map(|component| &components[component])
            .filter(|members| members.iter().any(|&vertex| colors[vertex as usize] >= omega))
            .map(|members| piece(graph, members, &colors, run))
            .collect();
        lower = descend(&mut pieces, omega, budget.work, run);
        pieces.iter().for_each(|piece| scatter(piece.colors(), piece.members(), &mut colors));
    }
    first_fit(graph, peeling.fringe(), &mut colors);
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

/// A component of the core, with the best of its greedy colorings.
fn piece<'a>(graph: &Graph, members: &'a [u32], colors: &[u32], run: &Run) -> Piece<'a> {
    let graph = graph.induced(members);
    let mut colors: Vec<u32> = members.iter().map(|&vertex| colors[vertex as usize]).collect();
    if graph.edge_count() <= DSATUR_EDGES && !run.should_stop() {
        colors = dsatur(&graph, count_colors(&colors) - 1).unwrap_or(colors);
    }
    let adjacency = Adjacency::Listed(graph);
    let colors = compact(&adjacency, &colors, run).unwrap_or(colors);
    Piece::new(members, adjacency, colors)
}
