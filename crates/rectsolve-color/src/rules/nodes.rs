//! The plain graph whose colorings are those of a piece with pins.
//!
//! All units that are pinned to one color make one *node*, and those nodes all conflict. Any
//! coloring of the nodes can be renamed to obey the pins, with no more colors than it has or the
//! highest pin needs. So what bounds a plain coloring bounds a pinned one.

use super::piece::{Piece, merged};
use crate::auto::{Adjacency, UNCOLORED};
use rectsolve_geom::rank::{Graph, Lists};

/// Past this many different pins, their pairs are too many to list.
const MAX_PINS: usize = 2048;

pub(super) struct Nodes {
    /// Each unit's node. The pinned nodes come first.
    pub node_of: Vec<u32>,
    /// For each node, a position in the family that stands for it.
    pub rows: Vec<u32>,
    pub adjacency: Adjacency,
}

impl Nodes {
    /// `None` if the pairs are not listed.
    pub(super) fn of(piece: &Piece) -> Option<Self> {
        let Adjacency::Listed(graph) = piece.adjacency() else { return None };
        let mut pins = Vec::from_iter(piece.pins.iter().copied().filter(|&pin| pin != UNCOLORED));
        pins.sort_unstable();
        pins.dedup();
        if pins.len() > MAX_PINS {
            return None;
        }
        let (pinned, mut len) = (pins.len() as u32, pins.len());
        let node = |pin: &u32| {
            let node = pins.binary_search(pin).unwrap_or(len);
            len = len.max(node + 1);
            node as u32
        };
        let node_of = Vec::from_iter(piece.pins.iter().map(node));
        let members = Lists::by_label(&node_of, len);
        let graph = merged(graph, &node_of, &members);
        let graph = Graph::from_lists((0..len as u32).map(|node| {
            let joined = if node < pinned { pinned } else { 0 };
            let others = graph.neighbors(node).iter().copied().filter(move |&it| it >= joined);
            (0..joined).filter(move |&it| it != node).chain(others)
        }));
        let rows = members.iter().map(|units| piece.row(units[0])).collect();
        Some(Self { node_of, rows, adjacency: Adjacency::Listed(graph) })
    }
}
